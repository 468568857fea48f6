"""How far a sheet reaches: its limits, and the stray cells that would stretch it."""

from collections.abc import Iterable, Sequence
from heapq import nlargest
from typing import NamedTuple, TypeAlias

from aitg_tui.common import limits
from aitg_tui.common.errors import refuse

Cell: TypeAlias = str | float
"""Trimmed text, which is "" if blank, or a workbook's number. An error cell is its text, such as #REF!."""

STRAY_GAP = 50
"""So many empty columns part a stray cell from the table."""
MOST_STRAYS = 10


class CellRow(NamedTuple):
    number: int
    """As a spreadsheet program shows it, from 1."""
    cells: Sequence[Cell]

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")


class StrayCell(NamedTuple):
    row_number: int
    column: int


def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def check_extent(rows: int, columns: int, cells: int) -> None:
    for size, limit, unit in (
        (rows, limits.TABLE_ROWS, "rows"),
        (columns, limits.TABLE_COLUMNS, "columns"),
        (cells, limits.TABLE_CELLS, "cells"),
    ):
        if size > limit:
            cause = f"It spans more than {limit:,} {unit}, which is the limit."
            raise refuse("", cause, "Split it, or delete what lies far outside the table.")


def _trimmed(row: CellRow) -> CellRow:
    end = len(row.cells)
    while row.cells[end - 1] == "":
        end -= 1
    return row if end == len(row.cells) else CellRow(row.number, row.cells[:end])


def _filled_rows(rows: Iterable[CellRow]) -> list[CellRow]:
    kept: list[CellRow] = []
    cells = 0
    for row in rows:
        if filled := row.filled:
            wide = len(row.cells) > STRAY_GAP
            kept.append(_trimmed(row) if wide else row)
            cells += len(kept[-1].cells)
            if wide or len(kept) > limits.TABLE_ROWS:
                check_extent(len(kept), filled, cells)
    return kept


def _strays(rows: list[CellRow]) -> list[StrayCell]:
    """A few cells far to the right of all others. Only the longest rows can hold them."""
    longest = nlargest(MOST_STRAYS + 1, rows, key=lambda row: len(row.cells))
    cells = [StrayCell(row.number, column) for row in longest for column, cell in enumerate(row.cells) if cell != ""]
    cells.sort(key=lambda cell: cell.column)
    first_possible = max(len(cells) - MOST_STRAYS, len(cells) // 2 + 1)
    others_end = len(longest[-1].cells) - 1 if len(rows) > len(longest) else 0
    for position in range(first_possible, len(cells)):
        if cells[position].column - max(cells[position - 1].column, others_end) > STRAY_GAP:
            return cells[position:]
    return []


def rectangle(ragged: Iterable[CellRow]) -> tuple[list[CellRow], list[StrayCell]]:
    """The rows that hold anything, all of one length, and the stray cells that were left out of them."""
    rows = _filled_rows(ragged)
    width = max((len(row.cells) for row in rows), default=0)
    strays = _strays(rows) if width > STRAY_GAP else []
    if strays:
        end = strays[0].column
        rows = _filled_rows(row if len(row.cells) <= end else CellRow(row.number, row.cells[:end]) for row in rows)
        width = max(len(row.cells) for row in rows)
    check_extent(len(rows), width, len(rows) * width)
    padded = [
        row if len(row.cells) == width else CellRow(row.number, [*row.cells, *[""] * (width - len(row.cells))])
        for row in rows
    ]
    return padded, strays
