"""The one reader of CSV, TSV, text, xlsx, xls and ods files, and of the tables within them.

table = find_table(read_grids(path), {"company": ["firm"], "score": []})
scores = [table.number(row, "score") for row in table.rows]
table.check()
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, takewhile
from pathlib import Path
from typing import TypeAlias

from aitg_tui.common import limits
from aitg_tui.common.errors import BadValueError, Fault, InputError, refuse
from aitg_tui.common.files import read_bytes
from aitg_tui.common.numbers import DecimalMark, parse_number, quoted
from aitg_tui.common.text import listed
from aitg_tui.tables import decoding, delimited
from aitg_tui.tables.blanks import is_dont_know, is_open
from aitg_tui.tables.extent import Cell as Cell
from aitg_tui.tables.extent import CellRow as CellRow
from aitg_tui.tables.extent import StrayCell, rectangle
from aitg_tui.tables.extent import column_letters as column_letters
from aitg_tui.tables.remarks import units_in
from aitg_tui.tables.workbooks.reading import is_workbook, read_sheets
from aitg_tui.tables.workbooks.worksheet import UNCALCULATED

HEADER_SEARCH_ROWS = 100

Columns: TypeAlias = Mapping[str, Sequence[str]]
"""The names of columns, each with the other headings that mean it."""

_ERROR = re.compile(r"#(N/A|NV|[A-ZÀ-Ý_/0]{3,}[!?])|Err:\d{3}")
# A number, perhaps with a unit, in which the mark cannot be a thousands separator, or the other mark must be.
_POINT, _COMMA = (
    re.compile(
        rf"^[^\d\nQqVv]{{0,4}}(?:(?:0|\d{{4,}}|\d+(?:{other}\d{{3}})+){mark}\d+|\d+{mark}(?:\d\d?|\d{{4,}})"
        rf"|\d+(?:{other}\d{{3}}){{2,}})[^\d\n]{{0,9}}$",
        re.MULTILINE,
    )
    for mark, other in (("[.]", ","), (",", "[.]"))
)
_COMMA_EITHER_WAY = re.compile(r"^[^\d\n]{0,4}\d{1,3},\d{3}[^\d\n]{0,9}$", re.MULTILINE)


@dataclass(frozen=True)
class CellGrid:
    path: Path
    sheet: str
    """The worksheet's name; empty for a text file."""
    rows: list[CellRow]
    """Those that hold anything, all of one length."""
    decimal: DecimalMark
    """The decimal mark that the text itself shows, if it shows one."""
    notices: tuple[str, ...] = ()
    hidden: bool = False
    encoding: str = ""
    """The codec that a text file was read with."""

    def cell_name(self, row: int | None = None, column: int | None = None) -> str:
        """`Sheet1!C7` or `row 7, column C`, from a row's number and a column's index. Either may be left out."""
        letters = "" if column is None else column_letters(column)
        if self.sheet and row and letters:
            return f"{self.sheet}!{letters}{row}"
        return ", ".join(filter(None, [self.sheet, f"row {row}" if row else "", letters and f"column {letters}"]))

    def place(self, row: int | None = None, column: int | None = None) -> str:
        """The cell's name after the file's, for a fault."""
        return ", ".join(filter(None, [str(self.path), self.cell_name(row, column)]))


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def folded(cell: Cell) -> str:
    """Only the words, for comparing headings and texts whatever their case, spaces and punctuation."""
    return " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text_of(cell)).casefold()))


def checked(cell: Cell) -> Cell:
    """The cell, unless it holds a spreadsheet error."""
    if cell == UNCALCULATED:
        raise BadValueError("This formula was never calculated.", "Open the file in a spreadsheet program and save it.")
    if isinstance(cell, str) and _ERROR.fullmatch(cell):
        raise BadValueError(f"The cell holds the spreadsheet error {cell}.", "Correct its formula, or clear it.")
    return cell


def _decimal_mark(rows: list[CellRow], comma_separated: bool) -> DecimalMark:
    cells = set(chain.from_iterable(row.cells for row in rows))
    text = "\n".join(cell for cell in cells if isinstance(cell, str) and ("." in cell or "," in cell))
    point, comma = _POINT.search(text), _COMMA.search(text)
    if point or comma:
        return None if point and comma else "." if point else ","
    return "." if comma_separated and not _COMMA_EITHER_WAY.search(text) else None


def _noting(grid: CellGrid, strays: Sequence[StrayCell]) -> CellGrid:
    if not strays or grid.hidden:
        return grid
    names = "; ".join(grid.cell_name(stray.row_number, stray.column) for stray in strays)
    return replace(
        grid, notices=(*grid.notices, f"{grid.path}: What lies far outside the table was not read: {names}.")
    )


def _workbook_grids(path: Path, raw: bytes) -> list[CellGrid]:
    grids = []
    for sheet in read_sheets(raw):
        decimal = _decimal_mark(sheet.rows, comma_separated=False)
        grids.append(_noting(CellGrid(path, sheet.name, sheet.rows, decimal, hidden=sheet.hidden), sheet.strays))
    return grids


def _text_grid(path: Path, raw: bytes, codec: str | None, known_texts: Iterable[str]) -> CellGrid:
    decoded = decoding.decode(raw, codec, known_texts)
    records, separator = delimited.split(decoded.text)
    rows, strays = rectangle(
        CellRow(number, list(map(str.strip, record))) for number, record in enumerate(records, start=1) if any(record)
    )
    decimal = _decimal_mark(rows, comma_separated=separator == ",")
    notices = (f"{path}: {decoded.notice}",) if decoded.notice else ()
    return _noting(CellGrid(path, "", rows, decimal, notices, encoding=decoded.codec), strays)


def read_grids(path: Path, *, encoding: str | None = None, known_texts: Iterable[str] = ()) -> list[CellGrid]:
    """A grid for each worksheet that holds anything. The content says what kind of file it is, not the name.

    A text file is read in `encoding`. Where that must be guessed, `known_texts`, which the file may hold, guide the
    guess beside the standard questionnaire's.
    """
    codec = None if encoding is None else decoding.codec_named(encoding)
    raw = read_bytes(path, limits.TABLE_BYTES)
    try:
        grids = _workbook_grids(path, raw) if is_workbook(raw) else [_text_grid(path, raw, codec, known_texts)]
    except InputError as error:
        raise error.within(path) from None
    if not any(grid.rows for grid in grids):
        raise refuse(path, "The file is empty.", "Check that it was saved in full.")
    return [grid for grid in grids if grid.rows]


@dataclass
class CellTable:
    """The rows below a header. Reading a bad cell adds to `faults`, so that `check` can raise them all at once."""

    grid: CellGrid
    header: CellRow
    rows: list[CellRow]
    columns: dict[str, int]
    """The index of each named column that was found."""
    faults: list[Fault] = field(default_factory=list)

    @property
    def other_columns(self) -> dict[int, str]:
        """The headings that no name claimed, by index."""
        named = set(self.columns.values())
        return {
            index: text_of(cell) for index, cell in enumerate(self.header.cells) if cell != "" and index not in named
        }

    @property
    def titles(self) -> list[CellRow]:
        """The rows above the header."""
        return list(takewhile(lambda row: row.number < self.header.number, self.grid.rows))

    def _index(self, column: str | int) -> int | None:
        return self.columns.get(column) if isinstance(column, str) else column

    def place(self, row: CellRow, column: str | int | None = None) -> str:
        return self.grid.place(row.number, None if column is None else self._index(column))

    def cell(self, row: CellRow, column: str | int) -> Cell:
        """By name or index. A named column that the table lacks is blank."""
        index = self._index(column)
        try:
            return "" if index is None else checked(row.cells[index])
        except BadValueError as error:
            self.faults.append(error.at(self.place(row, column)))
            return ""

    def text(self, row: CellRow, column: str | int) -> str:
        return text_of(self.cell(row, column))

    def number(
        self,
        row: CellRow,
        column: str | int,
        parse: Callable[[object, DecimalMark], float] = parse_number,
        *,
        required: bool = False,
    ) -> float | None:
        """None for a cell that is open or bad. `parse` may also be `parse_rate` or `parse_money`."""
        before = len(self.faults)
        try:
            if not (is_open(cell := self.cell(row, column)) or is_dont_know(cell)):
                return parse(cell, self.grid.decimal)
            if required and len(self.faults) == before:
                raise BadValueError("This value is missing.", "Fill it in, or delete the row.")
        except BadValueError as error:
            self.faults.append(error.at(self.place(row, column)))
        return None

    def spilled(self) -> dict[int, Fault]:
        """By number, the rows of a text file that run past the header: a stray separator has shifted their cells."""
        width = max((index + 1 for index, cell in enumerate(self.header.cells) if cell != ""), default=0)
        if self.grid.sheet or width in (0, len(self.header.cells)):
            return {}
        cause = "The row has more cells than the header, so some may be in the wrong column."
        remedy = "Put quotes around any value that holds the separator, or give the last column a heading."
        return {row.number: Fault(self.place(row), cause, remedy) for row in self.rows if any(row.cells[width:])}

    def check(self) -> None:
        if faults := [*self.spilled().values(), *self.faults]:
            raise InputError(dict.fromkeys(faults))


def table_at(grid: CellGrid, position: int, columns: Columns) -> CellTable:
    """The table whose header is `grid.rows[position]`. Repeats of it, and a row of units, are left out."""
    header = grid.rows[position]
    table = CellTable(grid, header, [row for row in grid.rows[position + 1 :] if row.cells != header.cells], {})
    if len(table.rows) > 1 and (units := units_in(table.rows[0].cells)) is not None:
        place = table.place(table.rows.pop(0))
        if units:
            cause = f"This row holds units, such as {quoted(units[0])}, which are read only within a heading."
            raise refuse(place, cause, "Move them up, as in 'Revenue ($M)' or 'Answer (1-5)', and delete the row.")
    names = {folded(heading): name for name, others in columns.items() for heading in (*others, name)}
    for index, cell in enumerate(header.cells):
        if (name := names.get(folded(cell))) and table.columns.setdefault(name, index) != index:
            cause = f"Column {column_letters(table.columns[name])} gives the {name} too."
            table.faults.append(Fault(table.place(header, index), cause, "Keep one, or rename the other."))
    return table


def _lacking(row: CellRow, required: Columns) -> list[str]:
    headings = set(map(folded, row.cells))
    return [name for name, others in required.items() if headings.isdisjoint(map(folded, (name, *others)))]


def _header_position(grid: CellGrid, required: Columns) -> int | None:
    top = grid.rows[:HEADER_SEARCH_ROWS]
    filled = [row.filled for row in top]
    usual = Counter(filled).most_common(1)[0][0]
    for position, row in enumerate(top):
        full = filled[position] >= max(2, usual - 1) and position + 1 < len(top)
        if not _lacking(row, required) if required else full:
            return position
    return None


def find_table(
    grids: Sequence[CellGrid], required: Columns | None = None, optional: Columns | None = None
) -> CellTable:
    """The one table whose header holds every required column, below any titles and past any cover sheets.

    With nothing required, it is the largest sheet, from its first row that is about as full as the rest.
    """
    required = required or {}
    found = [(grid, position) for grid in grids if (position := _header_position(grid, required)) is not None]
    found = [item for item in found if not item[0].hidden] or found
    if not found:
        tops = [(grid, row) for grid in grids for row in grid.rows[:HEADER_SEARCH_ROWS]]
        grid, row = min(tops, key=lambda top: len(_lacking(top[1], required)))
        if 0 < len(lacking := _lacking(row, required)) < len(required):
            raise refuse(grid.place(row.number), f"No column is headed {listed(lacking, 'or')}.", "Add or rename one.")
        headings = f"the headings {listed(required)}" if required else "headings with rows below them"
        raise refuse(grids[0].path, f"No row holds {headings}.", "Add a row of headings above the data.")
    if required and len(found) > 1:
        sheets = listed(f"'{grid.sheet}'" for grid, _ in found)
        raise refuse(grids[0].path, f"The sheets {sheets} each hold such a table.", "Keep one, or hide the others.")
    grid, position = max(found, key=lambda item: len(item[0].rows) * len(item[0].rows[0].cells))
    return table_at(grid, position, {**(optional or {}), **required})
