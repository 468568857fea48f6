"""Painting for what changes at every answer key: it costs no layout, and only the rows that differ are sent."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.color import Color
from textual.filter import LineFilter
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from aitg_tui.tui.widgets.drawing import Drawing, SegmentRow, draw


@lru_cache(maxsize=2048)
def _finished(row: SegmentRow, indent: int, width: int, base: Style, filters: tuple[LineFilter, ...]) -> Strip:
    padded = Segment.adjust_line_length([Segment(" " * indent), *row], width)
    segments = list(Segment.simplify(Segment.apply_style(filter(None, padded), base)))
    background = Color.from_rich_color(base.bgcolor)
    for line_filter in filters:
        segments = line_filter.apply(segments, background)
    return Strip(segments, width)


def paint_rows(widget: Widget, rows: Sequence[SegmentRow], crop: Region) -> list[Strip]:
    """For `render_lines`. It paints the widget's padding too, but no border."""
    padding, width = widget.styles.padding, widget.outer_size.width
    base, filters = widget.visual_style.rich_style, tuple(widget.get_line_filters())
    strips = []
    for y in crop.line_range:
        row = rows[y - padding.top] if 0 <= y - padding.top < len(rows) else ()
        strips.append(_finished(row, padding.left, width, base, filters).crop(crop.x, crop.right))
    return strips


def refresh_changed_rows(widget: Widget, before: Sequence[SegmentRow], after: Sequence[SegmentRow]) -> None:
    width, height = widget.size
    rows = enumerate(zip_longest(before[:height], after[:height]))
    if changed := [Region(0, y, width, 1) for y, (old, new) in rows if old != new]:
        widget.refresh(*changed)


class FastText(Widget):
    """A drawing of fixed height. Use `DrawnText` unless it is on the interview's screen."""

    ALLOW_SELECT = False

    def __init__(self, drawing: Drawing = "", *, id: str | None = None) -> None:
        super().__init__(id=id)
        self._drawing = drawing
        self._rows: list[SegmentRow] = []
        self._drawn_for: Size | None = None

    def show(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self.redraw()

    def redraw(self) -> None:
        before, painted = self._rows, self._drawn_for == self.size
        self._drawn_for = None
        if painted and self.display:
            refresh_changed_rows(self, before, self._current_rows())
        else:
            self.refresh()

    def _current_rows(self) -> list[SegmentRow]:
        if self._drawn_for != (size := self.size):
            self._drawn_for, self._rows = size, draw(self.app.console, self._drawing, size.width)
        return self._rows

    def render_lines(self, crop: Region) -> list[Strip]:
        return paint_rows(self, self._current_rows(), crop)

    async def on_click(self, event: events.Click) -> None:
        if action := event.style.meta.get("action"):
            event.stop()
            await self.screen.run_action(action)
