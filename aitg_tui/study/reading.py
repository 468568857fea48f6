"""What the study tools' tables share: required cells, names that may appear once, and notices."""

import math
import re
import unicodedata
from collections.abc import Callable, Hashable, Iterable
from pathlib import Path

from aitg_tui.common import limits
from aitg_tui.common.errors import BadValueError, Fault, refuse
from aitg_tui.common.numbers import DecimalMark, parse_number, quoted
from aitg_tui.common.text import listed, one_line
from aitg_tui.tables.reading import (
    HEADER_SEARCH_ROWS,
    CellGrid,
    CellRow,
    CellTable,
    Columns,
    find_table,
    folded,
    read_grids,
    text_of,
)
from aitg_tui.tables.remarks import is_summary

Parser = Callable[[object, DecimalMark], float]
_ASIDE = re.compile(r"\(.*\)|\[.*\]|(fy ?)?(?<!\d)20\d\d(?!\d)", re.IGNORECASE)
FIRM_HEADINGS = ("firm", "name", "company name", "firm name", "subject", "target", "unit", "item", "case", "id")


def _with_asides(columns: Columns, grids: Iterable[CellGrid]) -> Columns:
    cells = {text_of(cell) for grid in grids for row in grid.rows[:HEADER_SEARCH_ROWS] for cell in row.cells}
    bare = {cell: folded(_ASIDE.sub("", cell)) for cell in cells}
    widened = {name: [cell for cell in cells if bare[cell] in (name, *others)] for name, others in columns.items()}
    # A heading that is exact leaves the others, such as `Score (2019)` beside `Score`, unused.
    return {name: [cell for cell in found if folded(cell) == bare[cell]] or found for name, found in widened.items()}


def open_table(path: Path, required: Columns, optional: Columns | None = None, *, any_unit: bool = False) -> CellTable:
    """With `any_unit`, for figures that are only ranked, a heading may add a unit or a year: `AITG (2021)`."""
    grids = read_grids(path)
    if any_unit:
        required, optional = (_with_asides(columns, grids) for columns in (required, optional or {}))
    table = find_table(grids, required, optional)
    if not table.rows:
        raise refuse(path, "There is nothing below the headings.", "Add the rows.")
    return table


def unused_columns(table: CellTable) -> list[str]:
    unused = listed(f"'{heading}'" for heading in table.other_columns.values())
    return [f"{table.grid.path}: Columns not used: {unused}."] if unused else []


def notices_of(table: CellTable) -> list[str]:
    """How the file was read, and the columns that were not."""
    return [*table.grid.notices, *unused_columns(table)]


def without_summaries(table: CellTable, *columns: str) -> list[str]:
    """Drops the rows that one of the columns calls "Total" or the like, and says so."""
    dropped = {
        row.number: f"{table.place(row)}: '{name}' is left out as a summary."
        for row in table.rows
        for column in columns
        if is_summary(name := table.text(row, column))
    }
    table.rows = [row for row in table.rows if row.number not in dropped]
    if dropped and not table.rows:
        raise refuse(table.grid.path, "There are only summaries below the headings.", "Add the rows.")
    return list(dropped.values())


def name_key(name: str) -> str:
    """The same however a name is typed; but "C++" is not "C", as it would be by its words alone."""
    return one_line(unicodedata.normalize("NFKC", name)).casefold().rstrip(".")


def spelled_once(names: Iterable[str]) -> list[str]:
    """Each name as it was first written, however it is typed later."""
    first: dict[str, str] = {}
    return [first.setdefault(name_key(name), name) for name in names]


def name_in(table: CellTable, row: CellRow, column: str | int) -> str:
    faults = len(table.faults)
    if not (name := one_line(table.text(row, column))) and len(table.faults) == faults:
        table.faults.append(Fault(table.place(row, column), "The name is missing.", "Fill it in, or delete the row."))
    return name


def figure_in(table: CellTable, row: CellRow, column: str | int, parse: Parser, *, required: bool = True) -> float:
    """NaN for a cell that is open or bad; `table.check` raises the faults."""
    value = table.number(row, column, parse, required=required)
    return math.nan if value is None else value


def between(low: float = -limits.AMOUNT, high: float = limits.AMOUNT, parse: Parser = parse_number) -> Parser:
    def bounded(cell: object, decimal: DecimalMark) -> float:
        if (value := parse(cell, decimal)) < low:
            raise BadValueError(f"{quoted(cell)} is too low.", f"Give {low:g} or more.")
        if value > high:
            raise BadValueError(f"{quoted(cell)} is too high.", f"Give {high:g} or less.")
        return value

    return bounded


def refuse_repeats(table: CellTable, keys: Iterable[Hashable], what: str) -> None:
    """`keys` has one for each row; an empty one is passed over."""
    first: dict[Hashable, int] = {}
    for row, key in zip(table.rows, keys, strict=True):
        if key and first.setdefault(key, row.number) != row.number:
            table.faults.append(Fault(table.place(row), f"Row {first[key]} has the same {what}.", "Keep one of them."))


def one_unit(table: CellTable, columns: Iterable[str | int]) -> Parser:
    """A parser for figures in any unit, of which all or none are percentages: beside 5%, a bare 5 is unclear."""
    cells = [(row, column, table.cell(row, column)) for column in columns for row in table.rows]
    marked = any(isinstance(cell, str) and cell.endswith("%") for *_, cell in cells)

    def parse(cell: object, decimal: DecimalMark) -> float:
        text = cell.removesuffix("%").removesuffix("pp") if isinstance(cell, str) else cell
        value = parse_number(text, decimal)
        if marked and value and text == cell:
            raise BadValueError(f"{quoted(cell)} has no % sign, as others here do.", "Write them all the same way.")
        return value

    return between(parse=parse)
