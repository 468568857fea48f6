"""What a reader must know before relying on a business case, and which input would firm it up most."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from aitg_tui.common.display import percent
from aitg_tui.common.text import count, listed, some
from aitg_tui.model.survey import SPLIT
from aitg_tui.planning.accounts import LINE_NAMES
from aitg_tui.planning.business_case import BusinessCase
from aitg_tui.planning.plan import Plan
from aitg_tui.planning.proposal import movable
from aitg_tui.planning.schedule import prerequisites
from aitg_tui.scoring import whatif

NOTABLE_SHARE_OF_EBITDA = 0.1
_P90 = 1.2816  # of the standard normal


@dataclass(frozen=True)
class Caution:
    """Something that a reader of the business case must be told."""

    key: str
    title: str
    text: str


@dataclass(frozen=True)
class WantedInput:
    """An input that is only estimated, and how far the NPV moves over its likely range."""

    path: str
    name: str
    swing: float


def wanted_inputs(case: BusinessCase) -> list[WantedInput]:
    """The one to get first comes first."""
    valuation, parameters, found = case.valuation, case.card.parameters, []
    accounts = valuation.accounts
    for line in accounts.from_norms:
        ends = []
        for factor in _likely_ends(parameters.norm_spread):
            # The odds are scaled, not the share, which for direct costs could pass the whole of revenue.
            part, rest = accounts.amounts[line] * factor, accounts.revenue - accounts.amounts[line]
            amounts = {**accounts.amounts, line: accounts.revenue * part / (part + rest)}
            ends.append(BusinessCase(replace(valuation, accounts=replace(accounts, amounts=amounts)), case.actions).npv)
        found.append(WantedInput(f"financials.{line}", f"the firm's own {LINE_NAMES[line]}", max(ends) - min(ends)))
    for action in (action for action in case.actions if action.placeholder):
        others = [other for other in case.actions if other is not action]
        ends = [
            BusinessCase(valuation, [*others, replace(action, cost=action.cost * by, running=action.running * by)]).npv
            for by in _likely_ends(parameters.cost_spread + parameters.placeholder_spread)
        ]
        found.append(WantedInput(f"plan.{action.key}.cost", f"a quote for “{action.title}”", max(ends) - min(ends)))
    found.sort(key=lambda item: -item.swing)
    # The multiple is a judgment rather than a fact to fetch, so it comes last.
    assessment = case.card.assessment
    if assessment.financials.exit_multiple is None and "exit_multiple" not in assessment.parameters:
        swing = valuation.terminal_value(
            case.yearly_gain, case.running_cost, case.timing, 1.6 * parameters.multiple_spread
        )
        found.append(WantedInput("financials.exit_multiple", "the firm's own EBITDA multiple", float(swing)))
    return [item for item in found if item.swing > 0]


def _likely_ends(spread: float) -> tuple[float, float]:
    return math.exp(-_P90 * spread), math.exp(_P90 * spread)


def rests_on(case: BusinessCase) -> str:
    """What the case takes from norms and placeholders, in a sentence or two."""
    from_norms = [LINE_NAMES[line] for line in case.valuation.accounts.from_norms]
    placeholders = sum(action.placeholder for action in case.actions)
    accounts = "The gain applies the framework's rates to the firm's own accounts."
    if from_norms:
        accounts = f"The gain rests on industry norms for {listed(from_norms)}, not on the firm's own figures."
    if not placeholders:
        return f"{accounts} Every action has been costed."
    if placeholders == len(case.actions):
        return f"{accounts} Every cost is a placeholder, scaled to the firm's size."
    are = "is a placeholder" if placeholders == 1 else "are placeholders"
    share = percent(case.placeholder_share)
    return f"{accounts} {placeholders} of the {len(case.actions)} costs {are}, making up {share} of the total."


def why_nothing_pays(plan: Plan) -> str:
    """For a plan with no action."""
    card, case = plan.card, plan.case
    if not plan.proposed:
        return "No target is above today's answers, so there is nothing to cost."
    if len(plan.curve.offers) > 1:
        least = card.money(plan.curve.offers[1].cost)
        return f"No plan within {card.money(plan.budget or 0)} pays for itself. The smallest that does costs {least}."
    if not movable(case.valuation):
        return "No answer can be raised: each is at the top, open, set aside, or waiting for its evidence."
    if (card.firm.scores[:SPLIT] >= card.ceiling).all():
        return "Every dimension is at or past the industry's ceiling, so the model counts no gain from going further."
    reason = "at this firm's size, the steps would cost more than they bring"
    if card.standing.capped:
        reason = "the steps that remain would cost more than they bring, and some answers first need their evidence"
    elif card.ir >= 8:
        reason = "the firm is so near its industry's ceiling that the steps would cost more than they bring"
    return f"No plan pays for itself: {reason}."


def cautions_of(plan: Plan) -> list[Caution]:
    return [*_on_the_accounts(plan.case), *(_on_the_result(plan) if plan.case.actions else ()), *_on_the_actions(plan)]


def _on_the_accounts(case: BusinessCase) -> Iterator[Caution]:
    accounts, company = case.valuation.accounts, case.card.assessment.company
    if company.currency != "USD" and company.usd_rate is None:
        text = f"One {company.currency} is taken as one US dollar, which may misjudge the firm's scale and its costs."
        yield Caution("usd_rate", "The exchange rate is missing", text)
    if accounts.other_costs < -0.005 * accounts.revenue:
        norms = [LINE_NAMES[line] for line in accounts.from_norms]
        cause = f"The industry's norm for {listed(norms)} does not fit this firm." if norms else "One of them is wrong."
        text = (
            f"EBITDA, payroll and direct costs come to {case.rough(-accounts.other_costs)} more than revenue. {cause}"
        )
        yield Caution("accounts", "The accounts do not add up", text)


def _on_the_result(plan: Plan) -> Iterator[Caution]:
    case, accounts = plan.case, plan.case.valuation.accounts
    ebitda = accounts.amounts["ebitda"]
    if case.yearly_gain > NOTABLE_SHARE_OF_EBITDA * max(ebitda, 0):
        whose = "the EBITDA that is usual in the industry" if "ebitda" in accounts.from_norms else "EBITDA"
        size = (
            f"It is {percent(case.yearly_gain / ebitda)} of {whose}" if ebitda > 0 else "The firm has no EBITDA today"
        )
        text = f"{size}. In McKinsey's 2025 survey, most firms that saw any effect of AI on profit put it under 5%."
        yield Caution("large_gain", "The gain is large", text)
    if case.npv < 0:
        text = f"At these costs it loses {case.rough(-case.npv)} in today's money."
        yield Caution("loses", "The plan does not pay", text)
    elif case.cash_value < 0:
        text = f"Once discounted, its first five years fall {case.rough(-case.cash_value)} short of its cost."
        yield Caution("late_value", "It pays only if the gain lasts", text)
    if plan.budget is not None and case.one_off_cost > plan.budget + 0.005:
        text = f"It costs {case.card.money(case.one_off_cost)}, against a budget of {case.card.money(plan.budget)}."
        yield Caution("over_budget", "The plan is over budget", text)


def _on_the_actions(plan: Plan) -> Iterator[Caution]:
    card, actions = plan.card, plan.case.actions
    if claimed := [action.title for action in actions if action.key in card.standing.capped]:
        text = (
            f"The firm claims more than it has shown on {some(claimed, 3)}. If so, that gain is already being earned."
        )
        yield Caution("claimed", "Part of the plan may be done already", text)
    if hiring := [action for action in actions if action.underpriced]:
        pay = plan.case.rough(sum(action.payroll for action in hiring))
        text = f"The hires for {some([action.title for action in hiring], 3)} would cost roughly {pay} a year."
        yield Caution("underpriced", "A placeholder is too low", f"{text} The case leaves that out.")
    reached = whatif.todays_levels(card) | {action.key: action.end for action in actions}
    missing = {
        whatif.title_of(card, key): None
        for action in actions
        for _, key, level in prerequisites(action)
        if reached.get(key, level) < level and key not in card.standing.capped
    }
    if missing:
        text = f"Some actions usually follow work on {some(list(missing), 3)}, which is neither in it nor costed."
        yield Caution("groundwork", "The plan leaves out groundwork", text)
    before = card.assessment.previous.levels if card.assessment.previous else {}
    targets = card.assessment.previous.targets if card.assessment.previous else {}
    begun = [
        action.title
        for action in actions
        if not action.placeholder and targets.get(action.key) == action.end and before.get(action.key, 0) < action.start
    ]
    if begun:
        text = f"Since the last round, work has begun on {some(begun, 3)}. The case counts the cost as it is entered."
        yield Caution("begun", f"{count(len(begun), 'cost')} may be partly spent", text)
