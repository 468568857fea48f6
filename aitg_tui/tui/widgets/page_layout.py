"""Drawings laid out in columns, and the places in them where a cursor can stand."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from rich.console import Console
from rich.segment import Segment

from aitg_tui.tui.widgets.drawing import Drawing, SegmentRow, draw

GUTTER = 2
"""Left of each column, for the cursor; and at the right edge, for the scrollbar."""
LEAST_COLUMN_WIDTH = 64


@dataclass(frozen=True)
class CursorStop:
    key: str
    column: int
    top: int
    bottom: int  # one past its last line


class _Mark(NamedTuple):
    key: str
    block: object
    """Tells apart two neighbors that have the same key."""


@lru_cache(maxsize=2048)
def _mark_of(row: SegmentRow) -> _Mark | None:
    for segment in row:
        if segment.style and "pick" in (meta := segment.style.meta):
            return _Mark(meta["pick"], meta.get("item"))
    return None


class PageLayout:
    """Columns stand side by side where there is room, and one beneath another where there is not."""

    def __init__(self, console: Console, drawings: Sequence[Drawing], width: int) -> None:
        self.width = width
        room = width - GUTTER
        if len(drawings) > 1 and room // len(drawings) >= LEAST_COLUMN_WIDTH:
            self.column_width = room // len(drawings) - GUTTER
            self.columns = [
                [(*row, Segment(" ")) for row in draw(console, drawing, self.column_width - 1)] for drawing in drawings
            ]
        else:
            self.column_width = max(room - GUTTER, 1)
            stacked: list[SegmentRow] = []
            for drawing in drawings:
                if stacked:
                    stacked.append(self.blank_row)
                stacked += draw(console, drawing, self.column_width)
            self.columns = [stacked]
        self.height = max(map(len, self.columns))
        self.stops = [stop for column in range(len(self.columns)) for stop in self._stops_in(column)]

    @property
    def blank_row(self) -> SegmentRow:
        return (Segment(" " * self.column_width),)

    def _stops_in(self, column: int) -> list[CursorStop]:
        stops, top = [], 0
        for mark, rows in groupby(self.columns[column], _mark_of):
            bottom = top + len(list(rows))
            if mark:
                stops.append(CursorStop(mark.key, column, top, bottom))
            top = bottom
        return stops

    def row(self, column: int, y: int) -> SegmentRow:
        rows = self.columns[column]
        return rows[y] if y < len(rows) else self.blank_row

    def stop_at(self, x: int, y: int) -> int | None:
        column = x // (self.column_width + GUTTER)
        return next(
            (i for i, stop in enumerate(self.stops) if stop.column == column and stop.top <= y < stop.bottom), None
        )

    def text_line(self, column: int, y: int) -> int:
        """A row's place in `text`."""
        return column * self.height + y

    @property
    def text(self) -> str:
        """One column after the other, so that a selection runs down a column and not across the page."""
        rows = (self.row(column, y) for column in range(len(self.columns)) for y in range(self.height))
        return "".join("".join(part.text for part in row).rstrip() + "\n" for row in rows)
