"""The sheet's columns, and what a plan puts in them."""

import datetime
from typing import NamedTuple, TypeAlias

from aitg_tui.planning.schedule import Slot

Value: TypeAlias = str | float | datetime.date | None
"""None is an empty cell."""

PLACEHOLDER, ESTIMATE = "placeholder", "estimate"
"""What a cost is: ours, or the user's own."""


class PlanColumn(NamedTuple):
    heading: str
    other_headings: tuple[str, ...] = ()


COLUMNS = {
    "question": PlanColumn("Question", ("No.", "Id", "Key", "Question id")),
    "title": PlanColumn("Title"),
    "today": PlanColumn("Today"),
    "target": PlanColumn("Target", ("Target level",)),
    "action": PlanColumn("Action"),
    "owner": PlanColumn("Owner", ("Responsible", "Assigned to")),
    "start": PlanColumn("Start", ("Start date",)),
    "due": PlanColumn("Due", ("Due date", "End", "End date", "Finish", "Deadline")),
    "status": PlanColumn("Status"),
    "cost": PlanColumn("Cost", ("One-off cost",)),
    "running": PlanColumn("Running cost", ("Yearly running cost", "Running")),
    "basis": PlanColumn("Basis"),
}
ENTRY_FIELDS = ("action", "owner", "start", "due", "status", "cost", "running")
"""The columns that are fields of a `PlanEntry`, under the same names."""
AMOUNTS = ("cost", "running")


def cells_of(slot: Slot) -> dict[str, Value]:
    """By column. Our own amounts are rounded to whole units."""
    action = slot.action
    return {
        "question": action.key,
        "title": action.title,
        "today": action.start,
        "target": action.end,
        "action": action.text,
        "owner": action.owner or None,
        "start": slot.start,
        "due": slot.due,
        "status": action.entry.status,
        "cost": round(action.cost) if action.placeholder else action.cost,
        "running": round(action.running) if action.entry.running is None else action.running,
        "basis": PLACEHOLDER if action.placeholder else ESTIMATE,
    }


def suggested_in(slot: Slot) -> set[str]:
    """The columns that the playbook, the schedule or a placeholder filled."""
    return {name for name in ENTRY_FIELDS if getattr(slot.action.entry, name) in (None, "")}
