"""What a set of actions costs and brings, and how sure that is."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from aitg_tui.common import display
from aitg_tui.model.arrays import Array
from aitg_tui.model.keys import POOLS
from aitg_tui.model.simulation import Percentiles
from aitg_tui.model.survey import SPLIT
from aitg_tui.model.value import HOLD_YEARS
from aitg_tui.planning.actions import Action
from aitg_tui.planning.valuation import Timing, Valuation
from aitg_tui.scoring import whatif
from aitg_tui.scoring.scorecard import Scorecard


@dataclass(frozen=True)
class CaseRange:
    """The spread of a business case over the draws."""

    yearly_gain: Percentiles
    npv: Percentiles
    one_off_cost: Percentiles
    chance_of_loss: float


@dataclass(frozen=True)
class BusinessCase:
    valuation: Valuation
    actions: Sequence[Action]

    @property
    def card(self) -> Scorecard:
        return self.valuation.card

    @cached_property
    def scores(self) -> Array:
        """By component, once every action is done."""
        targets = {action.key: action.end for action in self.actions}
        return np.asarray(whatif.scores_at(self.card, [whatif.todays_levels(self.card) | targets])[0])

    @cached_property
    def aitg(self) -> float:
        """What a new assessment would give, once every action is done."""
        return float(self.scores[:SPLIT].mean())

    @cached_property
    def adri(self) -> float:
        return float(self.card.engine.run(replace(self.card.firm, scores=self.scores)).adri)

    @cached_property
    def pool_gains(self) -> Array:
        return self.valuation.pool_gains(self.card.firm.scores, self.scores)

    @property
    def yearly_gain(self) -> float:
        """Once all of it has arrived, before running costs."""
        return float(self.pool_gains.sum())

    @property
    def one_off_cost(self) -> float:
        return float(sum(action.cost for action in self.actions))

    @property
    def running_cost(self) -> float:
        return float(sum(action.running for action in self.actions))

    @property
    def placeholder_share(self) -> float:
        """Of the one-off cost."""
        placeholders = sum(action.cost for action in self.actions if action.placeholder)
        return placeholders / self.one_off_cost if placeholders else 0.0

    @cached_property
    def timing(self) -> Timing:
        return self.valuation.timing(self.scores[SPLIT:])

    @property
    def long_cash_flows(self) -> list[float]:
        """From year 0 to the last in which it may pay back, before tax."""
        return [0.0 - self.one_off_cost, *(self.yearly_gain * self.timing.shares - self.running_cost).tolist()]

    @property
    def cash_flows(self) -> list[float]:
        return self.long_cash_flows[: HOLD_YEARS + 1]

    @property
    def cash_value(self) -> float:
        """The cash flows, discounted: the first part of the NPV."""
        return float(self.valuation.cash_value(self.yearly_gain, self.one_off_cost, self.running_cost, self.timing))

    @property
    def terminal_value(self) -> float:
        return float(self.valuation.terminal_value(self.yearly_gain, self.running_cost, self.timing))

    @property
    def npv(self) -> float:
        return self.cash_value + self.terminal_value

    @property
    def payback_year(self) -> int | None:
        """None if it takes over ten years, or if there is nothing to pay back."""
        totals = np.cumsum(self.long_cash_flows)
        paid = [year for year, total in enumerate(totals) if year and total >= 0]
        return paid[0] if paid and self.actions else None

    @property
    def deepest_outlay(self) -> float:
        """The most cash that is out at a year's end, in the first five years."""
        return max(0.0, -float(np.cumsum(self.cash_flows).min()))

    @property
    def cost_spread(self) -> float:
        parameters = self.card.parameters
        return parameters.cost_spread + parameters.placeholder_spread * self.placeholder_share

    @cached_property
    def range(self) -> CaseRange:
        return _simulated(self)

    def rough(self, amount: float) -> str:
        """An amount for prose, in two significant digits."""
        return display.rough_money(amount, self.card.assessment.company.currency)

    def rough_range(self, spread: Percentiles) -> str:
        return f"{self.rough(spread.p10)} to {self.rough(spread.p90)}"


def _percentiles(draws: Array) -> Percentiles:
    return Percentiles(*np.percentile(draws, [10, 50, 90]).tolist())


@dataclass(frozen=True)
class CaseDraws:
    yearly_gain: Array
    npv: Array
    one_off_cost: Array


def case_draws(case: BusinessCase, shared: np.random.Generator, own: np.random.Generator, draws: int) -> CaseDraws:
    """`shared` draws what the model assumes of every firm, and `own` what is this one's: accounts, delivery, costs."""
    valuation, parameters = case.valuation, case.card.parameters

    def either_way(half_width: Array | float, *shape: int) -> Array:
        return half_width * shared.uniform(-1, 1, (draws, *shape))

    lows, highs = np.array(parameters.uplift_lows), np.array(parameters.uplift_highs)
    uplifts = 1 + either_way((highs - lows) / (highs + lows), len(POOLS))
    estimated = np.array([line.estimated for line in valuation.lines])
    lines = np.exp(parameters.norm_spread * estimated * own.standard_normal((draws, len(POOLS))))
    scale = valuation.scale_with(np.clip(parameters.vendor_scale + either_way(parameters.vendor_scale_spread), 0, 1))
    delivery = own.triangular(0, 1, 2, draws)
    costs = np.exp(case.cost_spread * own.standard_normal(draws))
    multiple = np.maximum(0, valuation.exit_multiple + either_way(parameters.multiple_spread))

    rescaled = scale / valuation.scale if valuation.scale else 0.0
    gain = (uplifts * lines) @ case.pool_gains * rescaled * delivery
    npv = valuation.npv(gain, case.one_off_cost * costs, case.running_cost * costs, case.timing, multiple)
    return CaseDraws(gain, npv, case.one_off_cost * costs)


def _simulated(case: BusinessCase) -> CaseRange:
    generator = np.random.default_rng(case.card.parameters.seed)
    draws = case_draws(case, generator, generator, case.card.parameters.draws)
    return CaseRange(
        yearly_gain=_percentiles(draws.yearly_gain),
        npv=_percentiles(draws.npv),
        one_off_cost=_percentiles(draws.one_off_cost),
        chance_of_loss=float((draws.npv < 0).mean()),
    )
