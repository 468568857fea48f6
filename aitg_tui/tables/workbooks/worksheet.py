"""What the readers of each kind of workbook share."""

import datetime
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from aitg_tui.common import limits
from aitg_tui.common.display import file_size
from aitg_tui.common.errors import refuse
from aitg_tui.tables.extent import Cell, CellRow

UNCALCULATED = "#UNCALCULATED!"
"""Stands for a formula whose result the file does not hold."""


@dataclass(frozen=True)
class Worksheet:
    name: str
    hidden: bool
    read_rows: Callable[[], Iterable[CellRow]]
    """They may be empty, and of any length. It is called apart, so that one sheet's fault need not stop the others."""


def cell_of(value: object) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    return str(value).replace("\u200b", "").replace("\ufeff", "").strip()


def put(cells: list[Cell], column: int, cell: Cell) -> None:
    """Sets a cell of a row, which grows to reach it."""
    cells += [""] * (column + 1 - len(cells))
    cells[column] = cell


def check_unpacked(size: int) -> None:
    if size > limits.UNPACKED_WORKBOOK_BYTES:
        limit = file_size(limits.UNPACKED_WORKBOOK_BYTES)
        raise refuse("", f"It unpacks to {file_size(size)}, over the limit of {limit}.", "Split it.")
