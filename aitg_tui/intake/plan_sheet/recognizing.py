"""Keeps a plan's levels from being imported as a firm's answers."""

from collections.abc import Sequence

from aitg_tui.common.errors import refuse
from aitg_tui.tables.reading import HEADER_SEARCH_ROWS, CellGrid, folded

_MARKS = {"question", "today", "target", "action", "owner", "status"}


def refuse_plan_sheet(grids: Sequence[CellGrid]) -> None:
    for grid in grids:
        for row in grid.rows[:HEADER_SEARCH_ROWS]:
            headings = {folded(cell) for cell in row.cells if isinstance(cell, str)}
            if headings >= _MARKS and "answer" not in headings:
                remedy = f"Read its edits with `aitg plan FILE --from {grid.path}`, and keep them with --save."
                raise refuse(grid.path, "This is a plan, and holds no answers.", remedy)
