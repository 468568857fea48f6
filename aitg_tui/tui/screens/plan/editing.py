"""What each of the Plan's keys changes, and what the user is told of it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, Context

from aitg_tui.assessment.assessment import Changes
from aitg_tui.common.text import listed
from aitg_tui.planning import edits
from aitg_tui.planning.actions import Action
from aitg_tui.planning.plan import Plan
from aitg_tui.scoring import whatif
from aitg_tui.scoring.scorecard import Scorecard, scorecard_of

ACCEPTED = "The proposal is now your plan."


@dataclass(frozen=True)
class PlanEdit:
    changes: Changes
    """Empty where it is refused. The remark then says why."""
    remark: str
    cursor_at: str | None = None


def accepting(plan: Plan) -> Changes:
    """Whoever edits a proposal means to keep the rest of it."""
    return edits.accept(plan) if plan.proposed and plan.case.actions else {}


def _edit(plan: Plan, make: Callable[[Scorecard], Changes], remark: str, cursor_at: str | None = None) -> PlanEdit:
    if not (accepted := accepting(plan)):
        return PlanEdit(make(plan.card), remark, cursor_at)
    card = scorecard_of(plan.card.assessment.edited(accepted))
    return PlanEdit({**accepted, **make(card)}, f"{ACCEPTED} {remark}".strip(), cursor_at)


def accept(plan: Plan, *, replaces: bool) -> PlanEdit:
    more = "u brings back the one before." if replaces else "Enter edits an action."
    return PlanEdit(accepting(plan), f"{ACCEPTED} {more}")


def add(plan: Plan, key: str) -> PlanEdit:
    if any(action.key == key for action in plan.case.actions):
        return PlanEdit({}, f"{key} is in the plan already. On the Actions page, + takes it further.")
    return _edit(plan, lambda card: edits.add_action(card, key), f"Added {key}.", key)


def drop(plan: Plan, action: Action) -> PlanEdit:
    remark = f"Dropped {action.key}, also from later proposals. u undoes it."
    return _edit(plan, lambda card: edits.drop_action(card, action.key), remark)


def clear(plan: Plan) -> PlanEdit:
    """What was entered for the actions is kept, and comes back with them."""
    empty = replace(plan, case=replace(plan.case, actions=[]))
    changes = edits.accept(empty)
    return PlanEdit(changes, "The plan is empty. u undoes it." if changes else "")


def budget_for(cost: float) -> Changes:
    """Rounded up to three digits, as a budget would be written."""
    return {"financials.budget": float(Context(3, ROUND_CEILING).create_decimal(f"{cost:.2f}"))}


def aim_at(plan: Plan, action: Action, level: float) -> PlanEdit:
    if level <= action.start:
        return PlanEdit({}, f"{action.key} stands at {action.start:g} today, so its target must be higher. d drops it.")
    if level == action.end:
        return PlanEdit({}, f"{action.key} aims at {level:g} already.")
    entry = action.entry
    given = {"cost": entry.cost is not None or entry.running is not None, "wording": bool(entry.action)}
    own = listed(name for name, is_given in given.items() if is_given)
    remark = f"{action.key} now aims at {level:g}. Check your {own} for it: enter." if own else ""
    return _edit(plan, lambda card: edits.set_target(card, action.key, level), remark)


def aim_by(plan: Plan, action: Action, steps: int) -> PlanEdit:
    size, _, highest = whatif.step_size(action.key)
    return aim_at(plan, action, min(round(action.end + steps * size, 9), highest))
