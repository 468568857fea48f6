"""How one plan differs from another, in words."""

from aitg_tui.common import display
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import listed, one_line
from aitg_tui.intake.plan_sheet.layout import AMOUNTS, COLUMNS, ENTRY_FIELDS, Value, cells_of, suggested_in
from aitg_tui.planning.plan import Plan
from aitg_tui.planning.schedule import Slot


def name_of(column: str) -> str:
    return "due date" if column == "due" else COLUMNS[column].heading.lower()


def in_words(column: str, value: Value, currency: str) -> str:
    if isinstance(value, int | float):
        every_digit = max(3, len(f"{value:.0f}".rstrip("0")))
        return display.money(value, currency, significant=every_digit) if column in AMOUNTS else f"{value:g}"
    if value is None:
        return "none"
    return quoted(one_line(str(value))) if column in ("action", "owner") else str(value)


def _edits(before: Slot, after: Slot, currency: str) -> list[str]:
    old, new = cells_of(before), cells_of(after)
    edits = []
    for column in ("target", *ENTRY_FIELDS):
        was, now = in_words(column, old[column], currency), in_words(column, new[column], currency)
        name = name_of(column)
        if column in suggested_in(after):
            if column not in suggested_in(before):
                edits.append(f"{name} back to the suggested {now}")
        elif old[column] != new[column]:
            edits.append(f"action reworded as {now}" if column == "action" else f"{name} from {was} to {now}")
        elif column in suggested_in(before):
            edits.append(f"{name} confirmed as {now}")
    return edits


def _followed(before: Slot, after: Slot, columns: tuple[str, ...]) -> bool:
    still_ours = suggested_in(before) & suggested_in(after)
    return any(cells_of(before)[column] != cells_of(after)[column] for column in columns if column in still_ours)


def differences(before: Plan, after: Plan) -> list[str]:
    """A line for each action that differs, then the suggestions that moved because of them."""
    old, new = ({slot.action.key: slot for slot in plan.schedule} for plan in (before, after))
    currency = after.card.assessment.company.currency
    lines = [f"Dropped {key}: {slot.action.move}." for key, slot in old.items() if key not in new]
    for key, slot in new.items():
        if key not in old:
            cost = in_words("cost", cells_of(slot)["cost"], currency)
            basis = "a placeholder of " if slot.action.placeholder else ""
            lines.append(f"Added {key}: {slot.action.move}, at {basis}{cost}.")
        elif edits := _edits(old[key], slot, currency):
            lines.append(f"Changed {key}: {'; '.join(edits)}.")
    for columns, what in ((("start", "due"), "suggested dates"), (AMOUNTS, "suggested costs")):
        if moved := [key for key in new if key in old and _followed(old[key], new[key], columns)]:
            lines.append(f"As a result, the {what} changed for {listed(moved)}.")
    return lines
