"""The changes that planning makes to an assessment."""

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.planning.actions import standing_move, was_made
from aitg_tui.planning.plan import Plan
from aitg_tui.scoring import whatif
from aitg_tui.scoring.scorecard import Scorecard

_OF_ONE_MOVE = ("cost", "running", "action", "start", "due", "status", "level")


def _put_aside(assessment: Assessment, key: str) -> dict[str, object]:
    """What the user entered for the move is kept, with the level that it was for."""
    changes: dict[str, object] = {f"targets.{key}": None}
    if key in assessment.plan and key in assessment.targets:
        changes[f"plan.{key}.level"] = assessment.targets[key]
    return changes


def set_target(card: Scorecard, key: str, level: float) -> Changes:
    """Adds an action, or moves its target. What was entered for a move that has been made is cleared."""
    today = whatif.todays_levels(card)[key]
    made = {f"plan.{key}.{name}": None for name in _OF_ONE_MOVE} if was_made(card, key, today) else {}
    return {**made, f"targets.{key}": level, f"plan.{key}.skip": None, f"plan.{key}.level": None}


def add_action(card: Scorecard, key: str) -> Changes:
    """One level up, or the move that the user had costed."""
    today, (size, _, highest) = whatif.todays_levels(card)[key], whatif.step_size(key)
    return set_target(card, key, standing_move(card, key, today) or min(round(today + size, 9), highest))


def drop_action(card: Scorecard, key: str) -> Changes:
    """It stays out of later proposals too, until it is added again."""
    return {**_put_aside(card.assessment, key), f"plan.{key}.skip": True}


def accept(plan: Plan) -> Changes:
    """A proposal becomes the saved plan."""
    changes: dict[str, object] = {}
    for key in plan.card.assessment.targets:
        changes |= _put_aside(plan.card.assessment, key)
    for action in plan.case.actions:
        changes |= set_target(plan.card, action.key, action.end)
    return changes
