"""A firm's plan: the saved one, or a proposal."""

from dataclasses import dataclass
from functools import cached_property

from aitg_tui.planning.actions import saved_actions
from aitg_tui.planning.business_case import BusinessCase
from aitg_tui.planning.proposal import BudgetCurve, budget_curve
from aitg_tui.planning.schedule import Slot, schedule_of
from aitg_tui.planning.valuation import valuation_of
from aitg_tui.scoring.scorecard import Scorecard


@dataclass(frozen=True)
class Plan:
    """Actions with their business case, their calendar, and what other budgets would buy."""

    case: BusinessCase
    proposed: bool
    known_curve: BudgetCurve | None = None

    @property
    def card(self) -> Scorecard:
        return self.case.card

    @property
    def budget(self) -> float | None:
        return self.card.assessment.financials.budget

    @cached_property
    def schedule(self) -> list[Slot]:
        return schedule_of(self.card.assessment, self.case.actions)

    @cached_property
    def curve(self) -> BudgetCurve:
        """This takes a search, so ask for it only where it is shown."""
        return self.known_curve or budget_curve(self.case.valuation)


def saved_plan(card: Scorecard) -> Plan:
    valuation = valuation_of(card)
    return Plan(BusinessCase(valuation, saved_actions(valuation)), proposed=False)


def proposed_plan(card: Scorecard) -> Plan:
    """The best plan within the assessment's budget. It has no action where nothing pays."""
    valuation = valuation_of(card)
    curve = budget_curve(valuation)
    actions = curve.actions(curve.within(card.assessment.financials.budget))
    return Plan(BusinessCase(valuation, actions), proposed=True, known_curve=curve)


def plan_of(card: Scorecard) -> Plan:
    """What a report leads with: the saved plan, or a proposal where no target is left to reach."""
    saved = saved_plan(card)
    return saved if saved.case.actions else proposed_plan(card)
