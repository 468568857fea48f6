"""The sheet's table, read into a row for each question. Nothing here knows what was edited."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from aitg_tui.common.errors import BadValueError, Fault
from aitg_tui.common.numbers import DecimalMark, parse_money, parse_number, quoted
from aitg_tui.common.text import listed, suggest
from aitg_tui.intake.plan_sheet.dates import order_in, parse_date
from aitg_tui.intake.plan_sheet.layout import AMOUNTS, COLUMNS, ESTIMATE, PLACEHOLDER, Value
from aitg_tui.intake.plan_sheet.recognizing import is_stamp
from aitg_tui.intake.plan_sheet.stamp import PlanStamp, digest
from aitg_tui.model.keys import COMPONENTS
from aitg_tui.scoring import whatif
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.tables.reading import Cell, CellGrid, CellRow, CellTable, checked, find_table, folded, text_of
from aitg_tui.tables.remarks import is_summary

_REQUIRED = ("question", "target")
_ONLY_SHOWN = ("title", "today", "basis")
_CHOICES: dict[str, dict[str, tuple[str, ...]]] = {
    "status": {
        "planned": ("not started", "to do", "todo", "open"),
        "started": ("in progress", "ongoing", "under way", "underway"),
        "done": ("complete", "completed", "finished"),
    },
    "basis": {PLACEHOLDER: (), ESTIMATE: ()},
}
_GUARD = re.compile(r"^'(?=\s*[-=+@＝])")
"""The apostrophe that keeps a CSV's text from being run as a formula."""
_THOUSANDS = re.compile(r"(?<![\d.,' ])( ?[1-9]\d{0,2})[.,](\d{3})(?=\s*([^\w\s.,']|[A-Z]{3})?$)")
"""No cost has three decimals, so 160.000 and 160,000 € are thousands wherever they were saved."""


@dataclass(frozen=True)
class PlanRow:
    key: str
    source: CellRow
    values: dict[str, Value]
    """By column, without those that the sheet lacks or that could not be read."""


def _amount(cell: Cell, decimal: DecimalMark, currency: str) -> float:
    if isinstance(cell, str):
        cell = _THOUSANDS.sub(r"\1\2", cell)
    try:
        amount = parse_money(cell, decimal, currency)
    except BadValueError as error:
        if re.search(r"\d", text_of(cell)):
            raise
        raise BadValueError(error.cause, "Write it like 160,000, or 0; or clear it for a placeholder.") from None
    if amount < 0:
        raise BadValueError(f"{quoted(cell)} is below zero.", "Give a cost as a positive amount.")
    return amount


def _choice(cell: Cell, column: str) -> str:
    for choice, others in _CHOICES[column].items():
        if folded(cell) in (choice, *others):
            return choice
    raise BadValueError(f"{quoted(cell)} is not a {column}.", f"Use {listed(_CHOICES[column], 'or')}.")


def _plan_table(grids: Sequence[CellGrid], currency: str) -> CellTable:
    headings = {name: [column.heading, *column.other_headings] for name, column in COLUMNS.items()}
    for name in AMOUNTS:
        headings[name] += [f"{heading} {currency}" for heading in headings[name]]
    return find_table(grids, {name: headings[name] for name in _REQUIRED}, headings)


class PlanTable:
    """Bad cells are gathered in `table.faults`, to be raised together."""

    def __init__(self, grids: Sequence[CellGrid], card: Scorecard, stamp: PlanStamp) -> None:
        self.stamp, self.currency = stamp, card.assessment.company.currency
        self.table = _plan_table(grids, self.currency)
        self.notices = list(self.table.grid.notices)
        keys = [*card.assessment.instrument.by_id, *COMPONENTS]
        self._titles = {key: whatif.title_of(card, key) for key in keys}
        self._by_id = {folded(key): key for key in keys}
        self._by_title = {folded(title): key for key, title in reversed(self._titles.items())}
        dates = [self._cell(row, column) for row in self.table.rows for column in ("start", "due")]
        self._date_order = order_in(dates)
        self._check_columns()
        self.rows = self._rows()

    def fault(self, row: CellRow, column: str | int | None, cause: str, remedy: str) -> None:
        self.table.faults.append(Fault(self.table.place(row, column), cause, remedy))

    def notice(self, row: CellRow, column: str | None, text: str) -> None:
        self.notices.append(f"{self.table.place(row, column)}: {text}")

    def _cell(self, row: CellRow, column: str) -> Cell:
        return row.cells[self.table.columns[column]] if column in self.table.columns else ""

    def _check_columns(self) -> None:
        table = self.table
        for name in (name for name in COLUMNS if name not in (*table.columns, *_ONLY_SHOWN)):
            heading = COLUMNS[name].heading
            alike = [index for index, text in table.other_columns.items() if folded(text).startswith(folded(heading))]
            if alike:
                unit = f", and give whole {self.currency}" if name in AMOUNTS else ""
                cause = f"{quoted(table.other_columns[alike[0]])} is not a heading that can be read."
                self.fault(table.header, alike[0], cause, f"Head the column {heading}{unit}.")
            else:
                self.notice(table.header, None, f"No column is headed {heading}, so that stays as it is.")
        # A CSV's stamp heads an empty column, which would hide a row's spilling past the others.
        stamped = [index for index, text in table.other_columns.items() if is_stamp(text)]
        for row in table.rows:
            if any(row.cells[index] != "" for index in stamped):
                cause = "This column should be empty, so the row's cells may have shifted."
                self.fault(row, stamped[0], cause, "Clear it, and put quotes around any value that holds a comma.")

    def _rows(self) -> dict[str, PlanRow]:
        rows: dict[str, PlanRow] = {}
        for row in self.table.rows:
            key = self._key_of(row)
            if key in rows:
                cause = f"{key} is in row {rows[key].source.number} too."
                self.fault(row, "question", cause, "Keep one row for each question.")
            elif key:
                rows[key] = PlanRow(key, row, self._values(row, key))
        return rows

    def _key_of(self, row: CellRow) -> str | None:
        filled = {name: cell for name in self.table.columns if (cell := self._cell(row, name)) != ""}
        question, title = folded(filled.get("question", "")), folded(filled.get("title", ""))
        key = self._by_id.get(question) or self._by_id.get(f"q{question}") or self._by_title.get(question or title)
        if key:
            if title in self._by_title and title != folded(self._titles[key]):
                cause = f"This is the title of {self._by_title[title]}, in the row of {key}."
                self.fault(row, "title", cause, "If the row was copied, clear it. If one column was sorted, undo that.")
            return key
        if not filled or is_summary(question) or ("target" not in filled and any(map(is_summary, row.cells))):
            return None
        if set(filled) <= set(AMOUNTS) or (len(filled) == 1 and not re.fullmatch(r"q ?\d+\w?", question)):
            self.notice(row, None, "The row names no question, so it was not read.")
        elif question:
            cause = f"{quoted(filled['question'])} is not a question."
            self.fault(row, "question", cause, suggest(text_of(filled["question"]), self._titles))
        else:
            self.fault(
                row, "question", "The row names no question.", "Give the one that the action raises, such as Q7."
            )
        return None

    def _values(self, row: CellRow, key: str) -> dict[str, Value]:
        values: dict[str, Value] = {}
        for column in self.table.columns:
            try:
                values[column] = self._value(self._cell(row, column), column)
            except BadValueError as error:
                as_written = digest(column, self._cell(row, column)) == self.stamp.rows.get(key, {}).get(column)
                if not as_written and column not in ("question", "title", "today"):
                    self.fault(row, column, error.cause, error.remedy)
        return values

    def _value(self, cell: Cell, column: str) -> Value:
        if checked(cell) == "":
            return "planned" if column == "status" else None
        if column in ("today", "target"):
            return parse_number(cell, self.table.grid.decimal)
        if column in ("start", "due"):
            return parse_date(cell, self._date_order)
        if column in AMOUNTS:
            return _amount(cell, self.table.grid.decimal, self.currency)
        if column in _CHOICES:
            return _choice(cell, column)
        return _GUARD.sub("", text_of(cell))
