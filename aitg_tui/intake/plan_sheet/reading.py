"""A plan's sheet, come back. Only what was edited in it changes the assessment."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.common import display
from aitg_tui.common.errors import InputError, refuse
from aitg_tui.common.text import listed
from aitg_tui.intake.plan_sheet.differences import differences, in_words
from aitg_tui.intake.plan_sheet.layout import AMOUNTS, COLUMNS, ENTRY_FIELDS, ESTIMATE, Value, cells_of, suggested_in
from aitg_tui.intake.plan_sheet.rows import PlanRow, PlanTable
from aitg_tui.intake.plan_sheet.stamp import PlanStamp, digest, stamp_in, stamp_of
from aitg_tui.intake.survey_table import own_workbook
from aitg_tui.planning.edits import add_action, drop_action, set_target
from aitg_tui.planning.plan import Plan, plan_of, saved_plan
from aitg_tui.scoring import whatif
from aitg_tui.scoring.scorecard import Scorecard, scorecard_of
from aitg_tui.tables.reading import folded, read_grids

TINY_COST = 1000
_WRITE_AGAIN = "Write this assessment's plan to a sheet (`aitg plan FILE -o PLAN.xlsx`), and edit that."


@dataclass(frozen=True)
class ReturnedPlan:
    plan: Plan
    """With the sheet's edits."""
    changes: Changes
    """What to store, to keep it."""
    edits: list[str]
    """What changed, in words. Empty where nothing did."""
    notices: list[str]


def read_plan_sheet(card: Scorecard, path: Path) -> ReturnedPlan:
    """Raises InputError with every bad cell, and for another firm's or round's sheet."""
    assessment, current = card.assessment, plan_of(card)
    grids = read_grids(path, known_texts=[f"{action.text} {action.owner}" for action in current.case.actions])
    if own_workbook.is_own(grids):
        raise refuse(path, "This is the model's workbook, whose edits do not come back.", _WRITE_AGAIN)
    found = stamp_in(grids)
    stamp = found or stamp_of(current)
    _check_whose(stamp, assessment, path)
    sheet = PlanTable(grids, card, stamp)
    if not found:
        _check_unstamped(sheet, card)
    before = saved_plan(_changed(card, _proposal_accepted(card, stamp)))
    merge = _Merge(before, sheet, stamp)
    after = saved_plan(merge.result())
    edits = differences(before, after)
    if stamp.proposed:
        edits = [*_on_accepting(card, stamp), *edits]
    return ReturnedPlan(after, assessment.changes_to(after.card.assessment), edits, sheet.notices)


def _changed(card: Scorecard, changes: Changes) -> Scorecard:
    return scorecard_of(card.assessment.edited(changes)) if changes else card


def _check_whose(stamp: PlanStamp, assessment: Assessment, path: Path) -> None:
    name, round_number = assessment.company.name, assessment.engagement.round
    if folded(stamp.firm) != folded(name):
        raise refuse(path, f"This is the plan of '{stamp.firm}', not of '{name}'.", _WRITE_AGAIN)
    if stamp.round != round_number:
        raise refuse(path, f"This is the plan of round {stamp.round}, not of round {round_number}.", _WRITE_AGAIN)


def _check_unstamped(sheet: PlanTable, card: Scorecard) -> None:
    """With no stamp, only today's levels can show that it is somebody else's."""
    levels = whatif.todays_levels(card)
    for key, row in sheet.rows.items():
        if (
            key in levels
            and row.values.get("today") is not None
            and _differs("today", row.values["today"], levels[key])
        ):
            cause = f"{key} stands at {levels[key]:g}, so this may be another firm's or round's plan."
            sheet.fault(row.source, "today", cause, _WRITE_AGAIN)
    sheet.notices.append(
        f"{sheet.table.grid.path}: It does not say whose plan it is, so whatever differs from today's plan is an edit."
    )


def _differs(column: str, first: Value, second: Value) -> bool:
    return digest(column, first) != digest(column, second)


def _proposal_accepted(card: Scorecard, stamp: PlanStamp) -> Changes:
    """What makes the proposal, as it was written out, the saved plan."""
    if not stamp.proposed:
        return {}
    levels = whatif.todays_levels(card)
    changes: dict[str, Any] = {"financials.budget": stamp.budget}
    for key in stamp.replaces:
        if key in card.assessment.targets:
            changes |= {**drop_action(card, key), f"plan.{key}.skip": None}
    for key, target in stamp.targets.items():
        if target > levels.get(key, target):
            changes |= set_target(card, key, target)
    return changes


def _on_accepting(card: Scorecard, stamp: PlanStamp) -> list[str]:
    assessment, lines = card.assessment, []
    if any(assessment.targets.get(key) != target for key, target in stamp.targets.items()):
        lines.append("The proposal in the sheet becomes the plan.")
    if replaced := [key for key in stamp.replaces if key in assessment.targets]:
        lines.append(f"The proposal leaves out {listed(replaced)}, which the saved plan has.")
    if stamp.budget != assessment.financials.budget:
        budget = "none" if stamp.budget is None else display.money(stamp.budget, assessment.company.currency)
        lines.append(f"The budget is the proposal's: {budget}.")
    return lines


def _lost_letters(cell: Value, text: Value) -> bool:
    """Whether a cell is the text as a code page without some of its letters has saved it."""
    if not (isinstance(cell, str) and isinstance(text, str) and "?" in cell):
        return False
    return len(cell) == len(text) and all(
        new == old or (new == "?" and not old.isascii()) for new, old in zip(cell, text, strict=True)
    )


class _Merge:
    """Puts a sheet's edits into a plan, which may itself have changed since the sheet was written."""

    def __init__(self, plan: Plan, sheet: PlanTable, stamp: PlanStamp) -> None:
        self.card, self.sheet, self.stamp = plan.card, sheet, stamp
        self.slots = {slot.action.key: slot for slot in plan.schedule}
        self.levels = whatif.todays_levels(plan.card)
        self.currency = plan.card.assessment.company.currency

    def result(self) -> Scorecard:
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
            card = _changed(self.card, changes)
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
                is_edit = value is not None
            else:
                is_edit = digest(column, value) != written[column] and not _lost_letters(value, shown.get(column))
            if is_edit:
                edited[column] = value
        return edited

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
        if edited.get("today") is not None and _differs("today", edited["today"], today):
            self.sheet.notice(row.source, "today", f"{row.key} stays at {today:g}: a plan changes no answer.")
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
                name, value = COLUMNS[column].heading.lower(), in_words(column, kept, self.currency)
                text = f"The {name} of {row.key} stays {value}, which was set after the sheet was written."
                self.sheet.notice(row.source, column, text)
