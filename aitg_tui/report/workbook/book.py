"""Sheets written a row at a time, and the names and input rules that they gather on the way."""

import datetime
import io
import math
import re
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_range, xl_range_abs, xl_rowcol_to_cell

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common import clock
from aitg_tui.planning.plan import plan_of, saved_plan
from aitg_tui.report.workbook import styles
from aitg_tui.report.workbook.cells import NONE, Cell, Fixed, Formula, Input, Item, MoneyUnit, Scored, note
from aitg_tui.scoring.scorecard import Scorecard

CELL_CHARACTERS = 32_767
CUT = " … (cut here: a cell holds no more)"
TALLEST_ROW = 409
MOST_SHOWN = 5000
"""More characters than the tallest row has room for."""
A4 = 9


def new_workbook(content: io.BytesIO, assessment: Assessment, title: str) -> Any:
    font = {"font_name": styles.FONT, "font_size": 10}
    workbook = xlsxwriter.Workbook(content, {"in_memory": True, "default_format_properties": font})
    created = clock.now().astimezone(datetime.UTC)
    workbook.set_properties({"title": title, "author": assessment.engagement.assessor, "created": created})
    workbook.set_size(2200, 1400)
    return workbook


class Corner(NamedTuple):
    row: int
    column: int


@dataclass
class NamedRange:
    page: "Page"
    cell: Cell
    """The first; the others are of its kind."""
    first: Corner
    last: Corner


class Book:
    """The workbook being written, with the figures that go into it and the names defined so far."""

    def __init__(self, workbook: Any, card: Scorecard, titles: Sequence[str]) -> None:
        self.workbook, self.card = workbook, card
        self.scored = card.standing.aitg is not None
        self.plan = plan_of(card) if self.scored else saved_plan(card)
        self.unit = MoneyUnit.of(card.assessment.financials.revenue, card.assessment.company.currency)
        self.names: dict[str, NamedRange] = {}
        self.sheets = {title: workbook.add_worksheet(title) for title in titles}
        self._formats: dict[str, Any] = {}

    def format(self, style: str) -> Any:
        if style not in self._formats:
            unit = self.unit.finer if "fine" in style.split() else self.unit
            money = {"num_format": unit.number_format} if "money" in style.split() else {}
            self._formats[style] = self.workbook.add_format(styles.looks(style) | money)
        return self._formats[style]

    def define_names(self) -> None:
        fault = self.workbook.add_format(styles.FAULT)
        for name, named in self.names.items():
            sheet, corners = named.page.sheet, (*named.first, *named.last)
            self.workbook.define_name(name, f"={quote_sheetname(sheet.name)}!{xl_range_abs(*corners)}")
            if isinstance(named.cell, Input):
                broken = named.cell.rule.broken(xl_rowcol_to_cell(*named.first))
                sheet.data_validation(*corners, named.cell.rule.validation)
                sheet.conditional_format(*corners, {"type": "formula", "criteria": f"={broken}", "format": fault})


class Page:
    """One worksheet, written from the top down."""

    def __init__(self, book: Book, title: str, widths: Sequence[float], *, landscape: bool = False) -> None:
        self.book, self.sheet, self.widths = book, book.sheets[title], widths
        self.row = 1
        """The next row to be written, as formulas number it."""
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        self.sheet.hide_gridlines(2)
        self.sheet.set_paper(A4)
        self.sheet.set_margins(0.5, 0.5, 0.5, 0.7)
        self.sheet.fit_to_pages(1, 0)
        self.sheet.set_footer(f"&L&8&A&C&8Inputs as exported: {book.card.assessment.fingerprint}&R&8Page &P of &N")
        if landscape:
            self.sheet.set_landscape()

    def title(self, title: str, lead: str, span: int = 0) -> None:
        self.add(Fixed(title, style="title", span=span), ruled=False)
        self.add(Fixed(lead, style="lead", span=span), ruled=False)

    def heading(self, text: str) -> None:
        self.row += 1
        self.add(Fixed(text, style="heading", span=0), ruled=False)

    def header(self, *labels: str | Fixed) -> None:
        """The first label is set left, and plain ones after it right, over their figures."""
        cells = [
            replace(label, style=f"{label.style} header")
            if isinstance(label, Fixed)
            else Fixed(label, style="header right" if column else "header")
            for column, label in enumerate(labels)
        ]
        self.add(*cells, ruled=False)

    def line(self, label: str, cell: Cell, remark: str = "", *, strong: bool = False) -> None:
        self.add(label, cell, note(remark), strong=strong)

    def add(self, *items: Item, strong: bool = False, ruled: bool = True, height: float = 0) -> None:
        column = 0
        of_the_row = [name for name, applies in (("ruled", ruled), ("strong", strong)) if applies]
        for item in items:
            cell = item if isinstance(item, Cell) else Fixed(item)
            span = cell.span or len(self.widths) - column
            style = " ".join([*of_the_row, self._style(cell)])
            self._write(column, span, cell, self.book.format(style))
            width = sum(self.widths[column : column + span])
            height = max(height, height_of(getattr(cell, "value", None), cell.style, width))
            column += span
        self.sheet.set_row(self.row - 1, height)
        self.row += 1

    def highlight(self, cells: str, condition: str, looks: dict[str, str] = styles.WARNING) -> None:
        """`condition` is written for the first of the cells."""
        warning = self.book.workbook.add_format(looks)
        self.sheet.conditional_format(cells, {"type": "formula", "criteria": f"={condition}", "format": warning})

    def cells_of(self, name: str) -> str:
        named = self.book.names[name]
        return str(xl_range(*named.first, *named.last))

    def first_of(self, name: str) -> str:
        return str(xl_rowcol_to_cell(*self.book.names[name].first))

    def _style(self, cell: Cell) -> str:
        if isinstance(cell, Input):
            return f"right {cell.style} {'input review' if cell.review else 'input'}"
        if isinstance(cell, Formula) and re.fullmatch(r"[a-z]\w+", cell.text) and "own" not in cell.style.split():
            source = self.book.names.get(cell.text)
            return cell.style if source and source.page is self else f"link {cell.style}"
        return cell.style

    def _write(self, column: int, span: int, cell: Cell, looks: Any) -> None:
        row = self.row - 1
        if span > 1:
            self.sheet.merge_range(row, column, row, column + span - 1, "", looks)
        if cell.name:
            here = Corner(row, column)
            self.book.names.setdefault(cell.name, NamedRange(self, cell, here, here)).last = here
        if isinstance(cell, Formula):
            waits = isinstance(cell, Scored)
            text = f'IF(ready,{cell.text},"{NONE}")' if waits else cell.text
            value = _cached(None if waits and not self.book.scored else cell.value)
            self.sheet.write_formula(row, column, f"={text}", looks, value)
        elif isinstance(cell, Fixed | Input):
            self._write_value(row, column, cell.value, looks)

    def _write_value(self, row: int, column: int, value: str | float | None, looks: Any) -> None:
        if value is None or value == "":
            self.sheet.write_blank(row, column, None, looks)
        elif not isinstance(value, str):
            self.sheet.write_number(row, column, value, looks)
        else:
            write_text(self.sheet, row, column, value, looks)


def write_text(sheet: Any, row: int, column: int, text: str, looks: Any) -> None:
    """It stays text, whatever it starts with."""
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own markup, and write it unescaped. In pieces, it is text.
        sheet.write_rich_string(row, column, "<", "r", _fitted(text).removeprefix("<r"), looks)
    else:
        sheet.write_string(row, column, _fitted(text), looks)


def height_of(text: object, style: str, width: float) -> float:
    """Spreadsheets do not fit a row to merged cells, nor to a formula's new words, so it is reckoned here."""
    looks = styles.looks(style)
    size, lines = float(looks["font_size"]), 1
    if isinstance(text, str) and looks["text_wrap"]:
        room = max(int(width * (10 if looks.get("bold") else 11) / size) - 1, 1)
        lines = sum(len(textwrap.wrap(line, room)) or 1 for line in text[:MOST_SHOWN].split("\n"))
    return min(lines * size * 1.25 + 5, TALLEST_ROW)


def _fitted(text: str) -> str:
    """A cell's limit counts UTF-16 units."""
    units = text.encode("utf-16-le")
    if len(units) > 2 * CELL_CHARACTERS:
        return units[: 2 * (CELL_CHARACTERS - len(CUT))].decode("utf-16-le", "ignore") + CUT
    return text


def _cached(value: Any) -> str | float:
    if isinstance(value, str):
        return value
    return NONE if value is None or math.isnan(value) else float(value)
