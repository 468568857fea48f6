"""Keeps a plan's levels from being imported as a firm's answers."""

from collections.abc import Sequence

from aitg_tui.common.errors import refuse
from aitg_tui.common.text import one_line
from aitg_tui.tables.reading import HEADER_SEARCH_ROWS, CellGrid, CellRow, folded

STAMP_PREFIX = "For aitg (leave as it is): "
_HEADINGS = {"question", "title", "today", "target", "action", "owner", "start", "due", "status"}
"""All of them, since a consultant's own sheet of answers may have a few."""


def is_stamp(cell: object) -> bool:
    return isinstance(cell, str) and one_line(cell).casefold().startswith(STAMP_PREFIX.casefold())


def _marks_a_plan(row: CellRow) -> bool:
    return any(map(is_stamp, row.cells)) or ("Today" in row.cells and _HEADINGS.issubset(map(folded, row.cells)))


def refuse_plan_sheet(grids: Sequence[CellGrid]) -> None:
    for grid in grids:
        if any(map(_marks_a_plan, grid.rows[:HEADER_SEARCH_ROWS])):
            remedy = f"Read its edits with `aitg plan FILE --from {grid.path}`, and keep them with --save."
            raise refuse(grid.path, "This is a plan, and holds no answers.", remedy)
