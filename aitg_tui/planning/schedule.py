"""When each action runs. Data and the management of change go first, as the paper advises."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common import clock
from aitg_tui.model.keys import COMPONENTS
from aitg_tui.planning.actions import Action

FOUNDATIONS = ("DIM", "OAC", "OCC", "DR")
QUARTER = 3
MOST_AT_ONCE = 2
"""Actions that one owner runs at the same time."""


@dataclass(frozen=True)
class Slot:
    """An action's place in the calendar: the user's dates where given, else ours."""

    action: Action
    start: datetime.date
    due: datetime.date

    @property
    def quarters(self) -> str:
        first, last = quarter_name(self.start), quarter_name(self.due)
        return first if first == last else f"{first} to {last}"


def quarter_name(day: datetime.date) -> str:
    """With the year first, so that it is not taken for a question's id."""
    return f"{day.year} Q{(day.month - 1) // QUARTER + 1}"


def _month(day: datetime.date) -> int:
    return day.year * 12 + day.month - 1


def _first_day(month: int) -> datetime.date:
    return datetime.date(min(month // 12, datetime.MAXYEAR), month % 12 + 1, 1)


def _quarter_from(month: int) -> int:
    return month + -month % QUARTER


def prerequisites(action: Action) -> Iterator[tuple[int, str, int]]:
    """Months into the action, and the question and level that should be reached by then."""
    months = 0
    for step in action.steps:
        for name in step.after:
            key, level = name.split(".")
            yield months, key, int(level)
        months += step.months


def _ready(slot: Slot, level: int) -> int:
    """The month from which the slot's answer stands at this level."""
    action, end = slot.action, _month(slot.due) + 1
    done = action.steps[: level - int(action.start)]
    return end if level == action.end else min(end, _month(slot.start) + sum(step.months for step in done))


def _supplies(other: Action, key: str, level: int) -> bool:
    return other.key == key and other.start < level <= other.end


def _earliest(action: Action, opening: int, placed: Sequence[Slot]) -> int:
    month = opening
    if action.component not in FOUNDATIONS and any(slot.action.component in FOUNDATIONS for slot in placed):
        month += QUARTER
    for into, key, level in prerequisites(action):
        month = max([month, *(_ready(slot, level) - into for slot in placed if _supplies(slot.action, key, level))])
    month = _quarter_from(month)
    owners = [slot for slot in placed if action.owner and slot.action.owner == action.owner]
    while sum(_month(slot.start) <= month <= _month(slot.due) for slot in owners) >= MOST_AT_ONCE:
        month += QUARTER
    return month


def _slot(action: Action, opening: int, placed: Sequence[Slot]) -> Slot:
    start, due = action.entry.start, action.entry.due
    if start is None:
        month = _earliest(action, opening, placed)
        if due:
            # A given deadline pulls the start forward, though not to before the plan begins.
            month = min(month, max(opening, _month(due) + 1 - action.months), _month(due))
        start = _first_day(month)
    return Slot(action, start, due or max(start, _first_day(_month(start) + action.months) - datetime.timedelta(1)))


def schedule_of(assessment: Assessment, actions: Sequence[Action]) -> list[Slot]:
    """In order of starting, from the quarter after the assessment's date."""
    opening = _quarter_from(_month(assessment.engagement.date or clock.today()) + 1)
    order = [*COMPONENTS, *assessment.instrument.by_id]
    waiting = sorted(actions, key=lambda item: (item.component not in FOUNDATIONS, order.index(item.key)))
    placed: list[Slot] = []

    def free_to_start(action: Action) -> bool:
        others = [other for other in waiting if other is not action]
        return not any(_supplies(other, key, level) for _, key, level in prerequisites(action) for other in others)

    while waiting:
        action = next(filter(free_to_start, waiting), waiting[0])
        waiting.remove(action)
        placed.append(_slot(action, opening, placed))
    return sorted(placed, key=lambda slot: slot.start)
