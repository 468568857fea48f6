"""A widget that shows a drawing. A new drawing costs no layout, and repaints only the rows that differ."""

from functools import lru_cache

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


class DrawnText(Widget):
    """It paints its own padding, and can have no border."""

    ALLOW_SELECT = False

    def __init__(self, drawing: Drawing = "", *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self._drawing = drawing
        self._drawn: tuple[int, list[SegmentRow]] | None = None
        self._painted: tuple[Size, list[SegmentRow]] | None = None

    def show(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self.redraw()

    def redraw(self) -> None:
        """For when the content has changed."""
        before, self._drawn = self._drawn, None
        grows = self.styles.height is not None and self.styles.height.is_auto
        if grows and (not before or len(self.lines(before[0])) != len(before[1])):
            self.clear_cached_dimensions()
            self.refresh(layout=True)
        self.repaint()

    def repaint(self) -> None:
        """For when the same content is shown differently."""
        before, self._painted = self._painted, None
        size = self.size
        if not before or before[0] != size or not self.display:
            self.refresh()
        elif rows := [y for y, (old, new) in enumerate(zip(before[1], self._rows(size), strict=True)) if old != new]:
            self.refresh(*(Region(0, y, size.width, 1) for y in rows))

    def lay_out(self, width: int) -> list[SegmentRow]:
        return draw(self.app.console, self._drawing, width) if self._drawing else []

    def lines(self, width: int) -> list[SegmentRow]:
        if not self._drawn or self._drawn[0] != width:
            self._drawn = width, self.lay_out(width)
        return self._drawn[1]

    def visible_rows(self, size: Size) -> list[SegmentRow]:
        return self.lines(size.width)[: size.height]

    def _rows(self, size: Size) -> list[SegmentRow]:
        if not self._painted or self._painted[0] != size:
            rows = self.visible_rows(size)
            self._painted = size, rows + [()] * (size.height - len(rows))
        return self._painted[1]

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self.lines(width))

    def render_lines(self, crop: Region) -> list[Strip]:
        rows, padding, width = self._rows(self.size), self.styles.padding, self.outer_size.width
        theme = self.rich_style, tuple(self.get_line_filters())
        inner = (y - padding.top for y in crop.line_range)
        strips = (_finished(rows[y] if 0 <= y < len(rows) else (), padding.left, width, *theme) for y in inner)
        return [strip.crop(crop.x, crop.right) for strip in strips]

    async def on_click(self, event: events.Click) -> None:
        if action := event.style.meta.get("action"):
            event.stop()
            await self.screen.run_action(action)
