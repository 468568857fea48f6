"""The plan as a sheet for a project manager to edit. `intake.plan_sheet` reads it back."""

import csv
import datetime
import io
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, get_args

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from aitg_tui.assessment.parts import ActionStatus
from aitg_tui.common import display
from aitg_tui.common.errors import refuse
from aitg_tui.common.files import write_whole
from aitg_tui.common.text import listed
from aitg_tui.intake.blank_forms.text_forms import as_text, csv_bytes
from aitg_tui.intake.plan_sheet.dates import FIRST_YEAR, LAST_YEAR
from aitg_tui.intake.plan_sheet.layout import AMOUNTS, COLUMNS, ESTIMATE, PLACEHOLDER, Value, cells_of, suggested_in
from aitg_tui.intake.plan_sheet.stamp import stamp_of
from aitg_tui.planning.actions import possible_action
from aitg_tui.planning.plan import Plan
from aitg_tui.report.workbook import styles
from aitg_tui.report.workbook.book import A4, height_of, new_workbook, write_text
from aitg_tui.report.workbook.rules import Rule
from aitg_tui.scoring import whatif

SPARE_ROWS = 5
LAST_ROW = 199
"""Drop-downs and totals reach this far, for rows that are added."""
_TITLE_ROW, _LEAD_ROW, _TOTAL_ROW, _HEADER_ROW = range(4)
_QUESTIONS = "Questions"
_WIDTHS = {"title": 22, "today": 11, "target": 11, "action": 56, "owner": 20, "cost": 16, "running": 16}
_USUAL_WIDTH = 13
_STYLES = {
    "question": "center",
    "title": "given",
    "today": "given center",
    "target": "center",
    "action": "text",
    "owner": "text",
    "start": "date",
    "due": "date",
    "status": "center",
    "cost": "amount",
    "running": "amount",
    "basis": "center",
}
_HOW = (
    "Edit any white cell. Delete a row to drop its action; to add one, pick its question in an empty row. Gray italics"
    " are aitg's suggestions (model-written general practice, and placeholder costs): they stay so until you type over"
    " them, and return if you clear a cell. Cost is one-off and running cost yearly. You may sort, and add columns."
)


def _headings(plan: Plan) -> dict[str, str]:
    currency = plan.card.assessment.company.currency
    return {name: f"{item.heading} ({currency})" if name in AMOUNTS else item.heading for name, item in COLUMNS.items()}


def _csv_cell(value: Value) -> str:
    return f"{value:.15g}" if isinstance(value, int | float) else as_text(str(value or ""))


def _csv(plan: Plan) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow([*_headings(plan).values(), stamp_of(plan).text])
    writer.writerows([*map(_csv_cell, cells_of(slot).values()), ""] for slot in plan.schedule)
    return csv_bytes(text.getvalue())


class _Table:
    """A worksheet with a frozen header, whose rows grow to fit their text."""

    def __init__(self, workbook: Any, name: str, widths: list[float], header_row: int) -> None:
        self.sheet, self.widths = workbook.add_worksheet(name), widths
        self.format = cache(lambda style: workbook.add_format(styles.looks(style)))
        self.highlight = workbook.add_format
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        self.sheet.freeze_panes(header_row + 1, 2)
        self.sheet.repeat_rows(header_row)
        self.sheet.hide_gridlines(2)
        self.sheet.set_paper(A4)
        self.sheet.set_landscape()
        self.sheet.set_margins(0.4, 0.4, 0.5, 0.5)
        self.sheet.fit_to_pages(1, 0)

    def put(self, row: int, column: int, value: Value, style: str) -> None:
        if isinstance(value, str):
            write_text(self.sheet, row, column, value, self.format(style))
        else:
            self.sheet.write(row, column, value, self.format(style))

    def add(self, row: int, values: list[Value], cell_styles: list[str]) -> None:
        for column, (value, style) in enumerate(zip(values, cell_styles, strict=True)):
            self.put(row, column, value, style)
        self.sheet.set_row(row, max(map(height_of, values, cell_styles, self.widths)) + 4)

    def across(self, row: int, text: str, style: str) -> None:
        self.sheet.merge_range(row, 0, row, len(self.widths) - 1, "", self.format(style))
        self.put(row, 0, text, style)
        self.sheet.set_row(row, height_of(text, style, sum(self.widths)))

    def hide_in_next_column(self, text: str) -> None:
        self.sheet.write_string(0, len(self.widths), text)
        self.sheet.set_column(len(self.widths), len(self.widths), None, None, {"hidden": True})


def _actions(table: _Table, plan: Plan) -> None:
    assessment = plan.card.assessment
    kind = "proposed plan" if plan.proposed else "plan"
    table.across(_TITLE_ROW, f"{assessment.company.name}: {kind}, round {assessment.engagement.round}", "title")
    table.across(_LEAD_ROW, _HOW, "lead")
    table.add(_HEADER_ROW, list(_headings(plan).values()), ["header center"] * len(COLUMNS))
    rows = [(cells_of(slot), suggested_in(slot)) for slot in plan.schedule]
    rows += [(dict.fromkeys(COLUMNS), set())] * SPARE_ROWS
    for row, (cells, suggested) in enumerate(rows, start=_HEADER_ROW + 1):
        looks = [f"boxed {_STYLES.get(name, '')} {'suggested' if name in suggested else ''}" for name in COLUMNS]
        table.add(row, list(cells.values()), looks)
    table.sheet.autofilter(_HEADER_ROW, 0, _HEADER_ROW + len(rows), len(COLUMNS) - 1)


def _column(name: str) -> int:
    return list(COLUMNS).index(name)


def _cells(name: str) -> str:
    return str(xl_range(_HEADER_ROW + 1, _column(name), LAST_ROW, _column(name)))


def _totals(table: _Table, plan: Plan) -> None:
    """Above the header, where sorting and new rows leave them alone."""
    table.sheet.set_row(_TOTAL_ROW, 22)
    table.put(_TOTAL_ROW, _column("status"), "Total", "strong right")
    for name in AMOUNTS:
        total = sum(amount for slot in plan.schedule if isinstance(amount := cells_of(slot)[name], int | float))
        looks = table.format("strong amount")
        table.sheet.write_formula(_TOTAL_ROW, _column(name), f"=SUBTOTAL(9,{_cells(name)})", looks, total)
    if plan.budget is not None:
        budget = display.money(plan.budget, plan.card.assessment.company.currency)
        table.put(_TOTAL_ROW, _column("action"), f"The budget for one-off costs is {budget}.", "lead")
        over = {"type": "cell", "criteria": ">", "value": plan.budget, "format": table.highlight(styles.WARNING)}
        table.sheet.conditional_format(xl_rowcol_to_cell(_TOTAL_ROW, _column("cost")), over)


def _guards(table: _Table, plan: Plan, questions: int) -> None:
    has_desk_scores = any(component.desk for component in plan.card.standing.components.values())
    dates = {
        "validate": "date",
        "criteria": "between",
        "minimum": datetime.date(FIRST_YEAR, 1, 1),
        "maximum": datetime.date(LAST_YEAR, 12, 31),
        "error_message": "A date, such as 2027-03-31; or empty.",
    }
    guards = {
        "question": {"validate": "list", "source": f"={_QUESTIONS}!$A$2:$A${max(questions, 1) + 1}"},
        "target": (Rule(0, 10) if has_desk_scores else Rule(choices=(1, 2, 3, 4))).validation,
        "start": dates,
        "due": dates,
        "status": Rule(choices=get_args(ActionStatus)).validation,
        **dict.fromkeys(AMOUNTS, Rule(0, optional=True).validation),
        "basis": Rule(choices=(PLACEHOLDER, ESTIMATE)).validation,
    }
    for name, guard in guards.items():
        table.sheet.data_validation(_cells(name), guard)
    for status, style in (("started", styles.UNDER_WAY), ("done", styles.FINISHED)):
        looks = {"type": "cell", "criteria": "==", "value": f'"{status}"', "format": table.highlight(style)}
        table.sheet.conditional_format(_cells("status"), looks)


def _questions(table: _Table, plan: Plan) -> int:
    """What may be added, with its next step. Returns how many there are."""
    card, planned = plan.card, {action.key: action for action in plan.case.actions}
    table.add(
        0,
        ["Question", "Title", "Today", "Its action in the plan, or its next step", "Done when"],
        ["header center"] * len(table.widths),
    )
    row = 0
    for key, level in whatif.todays_levels(card).items():
        size, _, highest = whatif.step_size(key)
        if level < highest:
            row += 1
            action = planned.get(key) or possible_action(plan.case.valuation, key, level, min(level + size, highest))
            looks = ["boxed", "boxed", "boxed center", "boxed", "boxed"]
            table.add(row, [key, action.title, level, action.text, action.done], looks)
    return row


def _xlsx(plan: Plan) -> bytes:
    content, assessment = io.BytesIO(), plan.card.assessment
    with new_workbook(content, assessment, f"Plan: {assessment.company.name}") as workbook:
        actions = _Table(workbook, "Plan", [_WIDTHS.get(name, _USUAL_WIDTH) for name in COLUMNS], _HEADER_ROW)
        questions = _Table(workbook, _QUESTIONS, [11, 28, 8, 70, 56], 0)
        _actions(actions, plan)
        _totals(actions, plan)
        _guards(actions, plan, _questions(questions, plan))
        # On both, since people delete title rows, and a CSV keeps only one sheet.
        for table in (actions, questions):
            table.hide_in_next_column(stamp_of(plan).text)
    return content.getvalue()


WRITERS: dict[str, Callable[[Plan], bytes]] = {".xlsx": _xlsx, ".csv": _csv}


def writer_for(path: Path) -> Callable[[Plan], bytes]:
    if writer := WRITERS.get(path.suffix.lower()):
        return writer
    remedy = f"End the name in {listed(WRITERS, 'or')}. For a document, use `aitg report`."
    raise refuse(path, "A plan is written as a spreadsheet.", remedy)


def write_plan_sheet(plan: Plan, path: Path, *, force: bool = False) -> None:
    write_whole(path, writer_for(path)(plan), force=force)
