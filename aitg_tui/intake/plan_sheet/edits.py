"""A sheet's edits, as changes to the assessment."""

import re
from typing import Any

from aitg_tui.assessment.assessment import Changes
from aitg_tui.common.errors import InputError
from aitg_tui.common.text import listed
from aitg_tui.intake.plan_sheet.differences import in_words, name_of
from aitg_tui.intake.plan_sheet.layout import (
    AMOUNTS,
    ENTRY_FIELDS,
    ESTIMATE,
    PLACEHOLDER,
    Value,
    cells_of,
    suggested_in,
)
from aitg_tui.intake.plan_sheet.rows import PlanRow, PlanTable
from aitg_tui.intake.plan_sheet.stamp import PlanStamp, digest
from aitg_tui.planning.edits import add_action, drop_action, set_target
from aitg_tui.planning.plan import Plan
from aitg_tui.scoring import whatif
from aitg_tui.scoring.scorecard import Scorecard, scorecard_of

TINY_COST = 1000


def _lost_letters(cell: Value, text: Value) -> bool:
    """Whether a cell is the text as a code page without some of its letters has saved it."""
    if not (isinstance(cell, str) and isinstance(text, str) and "?" in cell):
        return False
    return len(cell) == len(text) and all(
        new == old or (new == "?" and not old.isascii()) for new, old in zip(cell, text, strict=True)
    )


class SheetEdits:
    """Puts a sheet's edits into a plan, which may itself have changed since the sheet was written."""

    def __init__(self, plan: Plan, sheet: PlanTable, stamp: PlanStamp) -> None:
        self.card, self.sheet, self.stamp = plan.card, sheet, stamp
        self.slots = {slot.action.key: slot for slot in plan.schedule}
        self.levels = whatif.todays_levels(plan.card)
        self.currency = plan.card.assessment.company.currency

    def applied(self) -> Scorecard:
        """Raises InputError with every bad cell."""
        changes: dict[str, Any] = {}
        for row in self.sheet.rows.values():
            changes |= self._row(row)
        absent = [key for key in self.slots if key not in self.sheet.rows]
        for key in absent:
            if key in self.stamp.rows:
                changes |= drop_action(self.card, key)
        if newer := [key for key in absent if key not in self.stamp.rows]:
            path = self.sheet.table.grid.path
            self.sheet.notices.append(f"{path}: The plan keeps {listed(newer)}, added since the sheet was written.")
        try:
            card = scorecard_of(self.card.assessment.edited(changes))
        except InputError as error:
            self._place_in_cells(error)
        self.sheet.table.check()
        return card

    def _place_in_cells(self, error: InputError) -> None:
        for fault in error.faults:
            field = re.fullmatch(r"(?:targets|plan)\.(?P<key>[^.]+)\.?(?P<column>\w*)", fault.place)
            if not field or field["key"] not in self.sheet.rows:
                raise error
            row = self.sheet.rows[field["key"]]
            self.sheet.fault(row.source, field["column"] or "target", fault.cause, fault.remedy)

    def _edited(self, row: PlanRow) -> dict[str, Value]:
        written = self.stamp.rows.get(row.key)
        shown = cells_of(self.slots[row.key]) if row.key in self.slots else {}
        edited = {}
        for column, value in row.values.items():
            if written is None:
                is_edit = value is not None and not self._is_copied(row, column)
            else:
                is_edit = digest(column, value) != written[column] and not _lost_letters(value, shown.get(column))
            if is_edit:
                edited[column] = value
        return edited

    def _is_copied(self, row: PlanRow, column: str) -> bool:
        """Whether a new row only has another action's words or placeholder, from the row that it was made from."""
        is_placeholder = column in AMOUNTS and row.values.get("basis") == PLACEHOLDER
        others = {written[column] for written in self.stamp.rows.values()}
        if (column != "action" and not is_placeholder) or digest(column, row.values[column]) not in others:
            return False
        self.sheet.notice(row.source, column, f"This is another action's, so {row.key} gets its own suggestion.")
        return True

    def _row(self, row: PlanRow) -> Changes:
        edited, is_new = self._edited(row), row.key not in self.stamp.rows
        if row.key in self.slots:
            self._note_what_the_file_keeps(row, edited)
        elif not is_new and "target" not in edited:
            self.sheet.notice(
                row.source, None, f"{row.key} has left the plan since the sheet was written, so the row was not read."
            )
            return {}
        if row.key not in self.levels:
            cause = f"{row.key} is open, does not apply, or is scored in another way, so it takes no target."
            self.sheet.fault(row.source, "question", cause, "Delete the row, or answer the question first.")
            return {}
        today = self.levels[row.key]
        if edited.get("today") is not None and digest("today", edited["today"]) != digest("today", today):
            self.sheet.notice(row.source, "today", f"{row.key} stays at {today:g}: a plan changes no answer.")
        elif not is_new and self.stamp.rows[row.key]["today"] != digest("today", today):
            self.sheet.notice(row.source, "today", f"{row.key} has moved to {today:g} since the sheet was written.")
        return {**self._target(row, edited, is_new), **self._entry(row, edited)}

    def _target(self, row: PlanRow, edited: dict[str, Value], is_new: bool) -> Changes:
        key, target, today = row.key, edited.get("target"), self.levels[row.key]
        _, _, highest = whatif.step_size(key)
        if "target" not in edited and key in self.slots:
            return {}
        if today >= highest:
            self.sheet.fault(row.source, "question", f"{key} is at the top already.", "Delete the row.")
        elif target is None and is_new:
            return add_action(self.card, key)
        elif isinstance(target, float) and today < target <= highest:
            return set_target(self.card, key, target)
        else:
            cause = (
                "The target is missing."
                if target is None
                else f"{target:g} is no target for {key}, which is at {today:g}."
            )
            remedy = f"Give a level above {today:g}, up to {highest:g}; or delete the row to drop the action."
            self.sheet.fault(row.source, "target", cause, remedy)
        return {}

    def _entry(self, row: PlanRow, edited: dict[str, Value]) -> Changes:
        entry = {column: edited[column] for column in ENTRY_FIELDS if column in edited}
        if edited.get("basis") and "cost" not in entry:
            entry["cost"] = row.values.get("cost") if edited["basis"] == ESTIMATE else None
        for column in AMOUNTS:
            if isinstance(amount := entry.get(column), float) and 0 < amount < TINY_COST:
                text = f"{self.currency} {amount:g} is tiny, as if in thousands. Write {amount:g}k if that is meant."
                self.sheet.notice(row.source, column, text)
        return {f"plan.{row.key}.{column}": value for column, value in entry.items()}

    def _note_what_the_file_keeps(self, row: PlanRow, edited: dict[str, Value]) -> None:
        """Where both have changed a value the sheet's counts, and the edit is listed like any other."""
        slot = self.slots[row.key]
        for column, kept in cells_of(slot).items():
            is_users = column in ("target", *ENTRY_FIELDS) and column not in suggested_in(slot)
            written = self.stamp.rows.get(row.key, {}).get(column)
            if is_users and column not in edited and written not in (None, digest(column, kept)):
                name, value = name_of(column), in_words(column, kept, self.currency)
                text = f"{row.key} keeps the file's {name}, {value}: the sheet's is older, and was not edited."
                self.sheet.notice(row.source, column, text)
