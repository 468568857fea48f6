"""A plan's sheet, come back. Only what was edited in it changes the assessment."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.common import display
from aitg_tui.common.errors import refuse
from aitg_tui.common.text import listed
from aitg_tui.intake.plan_sheet.differences import differences
from aitg_tui.intake.plan_sheet.edits import SheetEdits
from aitg_tui.intake.plan_sheet.rows import PlanTable
from aitg_tui.intake.plan_sheet.stamp import PlanStamp, digest, stamp_in, stamp_of
from aitg_tui.intake.survey_table import own_workbook
from aitg_tui.planning.edits import drop_action, set_target
from aitg_tui.planning.plan import Plan, plan_of, saved_plan
from aitg_tui.scoring import whatif
from aitg_tui.scoring.scorecard import Scorecard, scorecard_of
from aitg_tui.tables.reading import folded, read_grids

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


def read_plan_sheet(card: Scorecard, path: Path, encoding: str | None = None) -> ReturnedPlan:
    """Raises InputError with every bad cell, and for another firm's or round's sheet."""
    assessment, current = card.assessment, plan_of(card)
    known_texts = [f"{action.text} {action.owner}" for action in current.case.actions]
    grids = read_grids(path, encoding=encoding, known_texts=known_texts)
    if own_workbook.is_own(grids):
        raise refuse(path, "This is the model's workbook, whose edits do not come back.", _WRITE_AGAIN)
    found = stamp_in(grids)
    stamp = found or stamp_of(current)
    _check_whose(stamp, assessment, path)
    sheet = PlanTable(grids, card, stamp)
    if not found:
        _check_unstamped(sheet, card)
    before = saved_plan(_changed(card, _proposal_accepted(card, stamp)))
    after = saved_plan(SheetEdits(before, sheet, stamp).applied())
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
        today = row.values.get("today")
        if key in levels and today is not None and digest("today", today) != digest("today", levels[key]):
            cause = f"{key} stands at {levels[key]:g}, so this may be another firm's or round's plan."
            sheet.fault(row.source, "today", cause, _WRITE_AGAIN)
    sheet.notices.append(
        f"{sheet.table.grid.path}: It does not say whose plan it is, so whatever differs from today's plan is an edit."
    )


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
