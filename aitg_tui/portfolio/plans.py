"""Each firm's plan in brief, and all the plans together."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from aitg_tui.model.arrays import Array
from aitg_tui.model.simulation import Percentiles
from aitg_tui.planning.business_case import BusinessCase, case_draws
from aitg_tui.planning.plan import Plan, plan_of
from aitg_tui.portfolio.batch import FirmBatch, Progress, each_firm
from aitg_tui.portfolio.currency import CommonCurrency


@dataclass(frozen=True)
class FirmPlan:
    """A firm's saved plan, or else its proposal, in its own currency. The fields' names are keys of JSON."""

    proposed: bool
    actions: int
    first_action: str
    one_off_cost: float
    running_cost: float
    yearly_gain: float
    npv: float
    npv_p10: float
    npv_p90: float
    chance_of_loss: float
    payback_year: int | None
    rests_on_norms: bool
    placeholder_share: float


@dataclass(frozen=True)
class PlansTotal:
    """The plans that have an action, added up. The fields' names are keys of JSON."""

    currency: str
    plans: int
    one_off_cost: float
    running_cost: float
    yearly_gain: float
    yearly_gain_p10: float
    yearly_gain_p90: float
    npv: float
    npv_p10: float
    npv_p90: float
    cash_value: float
    """The part of the NPV that is the first five years' cash."""
    chance_of_loss: float


def _in_brief(plan: Plan) -> FirmPlan:
    case = plan.case
    return FirmPlan(
        proposed=plan.proposed,
        actions=len(case.actions),
        first_action=plan.schedule[0].action.headline if case.actions else "",
        one_off_cost=case.one_off_cost,
        running_cost=case.running_cost,
        yearly_gain=case.yearly_gain,
        npv=case.npv,
        npv_p10=case.range.npv.p10,
        npv_p90=case.range.npv.p90,
        chance_of_loss=case.range.chance_of_loss,
        payback_year=case.payback_year,
        rests_on_norms=bool(case.valuation.accounts.from_norms),
        placeholder_share=case.placeholder_share,
    )


def _summed_draws(cases: Sequence[BusinessCase], rates: Array) -> tuple[Array, Array]:
    """Of the yearly gain and the NPV. What the model assumes errs for all firms alike; each delivers for itself."""
    parameters = cases[0].card.parameters
    gain, npv = np.zeros(parameters.draws), np.zeros(parameters.draws)
    for number, (case, rate) in enumerate(zip(cases, rates, strict=True), start=1):
        shared = np.random.default_rng(parameters.seed)
        own = shared if len(cases) == 1 else np.random.default_rng([parameters.seed, number])
        draws = case_draws(case, shared, own, parameters.draws)
        gain += rate * draws.yearly_gain
        npv += rate * draws.npv
    return gain, npv


def _total(all_cases: Sequence[BusinessCase], currency: CommonCurrency) -> PlansTotal | None:
    cases = [case for case in all_cases if case.actions]
    if not cases:
        return None
    rates = currency.rates[[bool(case.actions) for case in all_cases]]
    gain_draws, npv_draws = _summed_draws(cases, rates)
    gain, npv = (Percentiles(*np.percentile(draws, [10, 50, 90]).tolist()) for draws in (gain_draws, npv_draws))
    return PlansTotal(
        currency=currency.code,
        plans=len(cases),
        one_off_cost=float(rates @ [case.one_off_cost for case in cases]),
        running_cost=float(rates @ [case.running_cost for case in cases]),
        yearly_gain=float(rates @ [case.yearly_gain for case in cases]),
        yearly_gain_p10=gain.p10,
        yearly_gain_p90=gain.p90,
        npv=float(rates @ [case.npv for case in cases]),
        npv_p10=npv.p10,
        npv_p90=npv.p90,
        cash_value=float(rates @ [case.cash_value for case in cases]),
        chance_of_loss=float((npv_draws < 0).mean()),
    )


def plans_of(
    batches: Sequence[FirmBatch], currency: CommonCurrency | None, progress: Progress | None = None
) -> tuple[list[FirmPlan], PlansTotal | None]:
    """A proposal is a search of some tens of milliseconds. There is no total without a common currency."""
    firms, cases, briefs = each_firm(batches), [], []
    for batch, index in firms:
        plan = plan_of(batch.card_at(index))
        cases.append(plan.case)
        briefs.append(_in_brief(plan))
        if progress:
            progress(len(briefs), len(firms))
    return briefs, _total(cases, currency) if currency else None
