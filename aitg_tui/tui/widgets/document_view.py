"""A scrolling page of drawn text, with a cursor that stops at whatever is marked by `theme.pick`."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding, BindingType
from textual.geometry import Size
from textual.message import Message

from aitg_tui.tui import theme
from aitg_tui.tui.widgets.drawing import Drawing, SegmentRow, draw
from aitg_tui.tui.widgets.drawn_text import DrawnText

GUTTER = 2
LEAST_COLUMN_WIDTH = 64
WHEEL_LINES = 3
_CURSOR = Segment("▸ ", Style.parse(theme.KEY))
_NO_CURSOR = Segment("  ")
_THUMB, _TRACK = Segment(" ┃", Style.parse(theme.ACCENT)), Segment(" │", Style.parse(theme.QUIET))


@dataclass
class CursorStop:
    key: str
    column: int
    top: int
    bottom: int  # one past its last line


@lru_cache(maxsize=2048)
def _mark(line: SegmentRow) -> tuple[str, object] | None:
    for segment in line:
        if segment.style and "pick" in (meta := segment.style.meta):
            return meta["pick"], meta.get("item")
    return None


class DocumentView(DrawnText, can_focus=True):
    COMPONENT_CLASSES: ClassVar[set[str]] = {"reader--cursor"}
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
        Binding("pageup", "turn(-1)", show=False),
        Binding("pagedown", "turn(1)", show=False),
        Binding("home", "turn(-10000)", show=False),
        Binding("end", "turn(10000)", show=False),
        Binding("enter", "choose", show=False),
    ]

    @dataclass
    class Chosen(Message):
        reader: "DocumentView"
        key: str

        @property
        def control(self) -> "DocumentView":
            return self.reader

    def __init__(self, *columns: Drawing, id: str | None = None, focusable: bool = True) -> None:
        """One that is not focusable has its cursor moved by its screen."""
        super().__init__(id=id)
        self.can_focus = focusable
        self._columns: Sequence[Drawing] = columns
        self._laid: list[list[SegmentRow]] = []
        self._items: list[CursorStop] = []
        self._cursor: int | None = 0
        self._wanted: str | None = None
        self._top = self._column_width = 0
        self._notice = ""

    def show_columns(self, columns: Sequence[Drawing], *, at: str | int | None = 0, keep_place: bool = False) -> None:
        """Columns stand side by side where there is room. `at` is the cursor's item, by key or by position."""
        self._columns, self._notice = columns, ""
        if not keep_place:
            self._top, self._cursor = 0, None if isinstance(at, str) else at
            self._wanted = at if isinstance(at, str) else None
        self.redraw()

    def point_at(self, key: str) -> None:
        """Moves the cursor to this item, now or as soon as the page has it."""
        self._wanted = key
        self.repaint()

    def cover(self, message: str) -> None:
        """Hides the page until the next one is shown, and keeps the place in it."""
        self._notice = message
        self.repaint()

    @property
    def key(self) -> str | None:
        """The item under the cursor."""
        self.lines(self.size.width)
        self._settle_view()
        return self._items[self._cursor].key if self._items and self._cursor is not None else None

    def lay_out(self, width: int) -> list[SegmentRow]:
        room, console = width - GUTTER, self.app.console
        if len(self._columns) > 1 and room // len(self._columns) >= LEAST_COLUMN_WIDTH:
            self._column_width = each = room // len(self._columns) - GUTTER
            self._laid = [[(*line, Segment(" ")) for line in draw(console, item, each - 1)] for item in self._columns]
        else:
            self._column_width = each = max(room - GUTTER, 1)
            stacked = [line for item in self._columns for line in (*draw(console, item, each), (Segment(" " * each),))]
            self._laid = [stacked[:-1]]
        self._items = []
        for column, lines in enumerate(self._laid):
            previous = None
            for y, mark in enumerate(map(_mark, lines)):
                if mark and mark == previous:
                    self._items[-1].bottom = y + 1
                elif mark:
                    self._items.append(CursorStop(mark[0], column, y, y + 1))
                previous = mark
        if self._cursor is not None:
            self._cursor = min(self._cursor, max(len(self._items) - 1, 0))
        return max(self._laid, key=len)

    def _scroll(self, top: int) -> None:
        self._top = max(0, min(top, len(self.lines(self.size.width)) - self.size.height))

    def _in_view(self, item: CursorStop) -> bool:
        return item.bottom > self._top and item.top < self._top + self.size.height

    def _reveal(self, index: int) -> None:
        item, self._cursor = self._items[index], index
        self._scroll(min(item.top, max(self._top, item.bottom - self.size.height)))

    def _settle_view(self) -> None:
        self._scroll(self._top)
        if self._wanted is not None:
            index = next((index for index, item in enumerate(self._items) if item.key == self._wanted), None)
            if index is not None or not self._notice:
                self._wanted = None
            if index is not None:
                self._reveal(index)

    def visible_rows(self, size: Size) -> list[SegmentRow]:
        if self._notice:
            return [(Segment(f"  {self._notice}"),)]
        total, height = len(self.lines(size.width)), size.height
        self._settle_view()
        pointing = self._items and (self.has_focus or not self.can_focus)
        current = self._items[self._cursor] if pointing and self._cursor is not None else None
        highlight = self.get_component_rich_style("reader--cursor", partial=True)
        blank = (Segment(" " * self._column_width),)
        rest = Segment(" " * (size.width - GUTTER - len(self._laid) * (self._column_width + GUTTER)))
        thumb = range(self._top * height // max(total, 1), (self._top + height - 1) * height // max(total, 1) + 1)
        rows = []
        for y in range(min(height, total)):
            row, segments = self._top + y, list[Segment]()
            for column, lines in enumerate(self._laid):
                line = lines[row] if row < len(lines) else blank
                if current and current.column == column and current.top <= row < current.bottom:
                    segments += Segment.apply_style([_CURSOR if row == current.top else _NO_CURSOR, *line], highlight)
                else:
                    segments += (_NO_CURSOR, *line)
            rows.append((*segments, rest, _NO_CURSOR if total <= height else _THUMB if y in thumb else _TRACK))
        return rows

    def watch_has_focus(self, has_focus: bool) -> None:
        super().watch_has_focus(has_focus)
        self.repaint()

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._painted = None

    def action_move(self, step: int) -> None:
        """To the next item, unless that would jump over unread text: then the page scrolls first."""
        self.lines(self.size.width)
        self._settle_view()
        index = (0 if step > 0 else len(self._items) - 1) if self._cursor is None else self._cursor + step
        near, top = self.size.height // 2, self._top
        if 0 <= index < len(self._items):
            item = self._items[index]
            changes_column = self._cursor is not None and item.column != self._items[self._cursor].column
            if changes_column or (item.top < top + self.size.height + near and item.bottom > top - near):
                self._reveal(index)
            else:
                self._scroll(top + step * WHEEL_LINES)
            if index == 0 and item.bottom <= self.size.height:
                self._scroll(0)
        else:
            self._scroll(top + step * WHEEL_LINES)
        self.repaint()

    def action_turn(self, pages: int) -> None:
        before = self._top
        self._scroll(before + pages * max(self.size.height - 2, 1))
        if visible := [index for index, item in enumerate(self._items) if self._in_view(item)]:
            to_the_end = pages > 1 or (pages == 1 and self._top == before)
            self._cursor = visible[-1] if to_the_end else visible[0]
        self.repaint()

    def action_choose(self) -> None:
        if (key := self.key) is not None and not self._notice:
            self.post_message(self.Chosen(self, key))

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self._wheel(event, WHEEL_LINES)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self._wheel(event, -WHEEL_LINES)

    def _wheel(self, event: events.MouseEvent, lines: int) -> None:
        event.stop()
        self._scroll(self._top + lines)
        self.repaint()

    def on_click(self, event: events.Click) -> None:  # type: ignore[override]
        # The second half of a double click would land on whatever the first half brought up.
        if event.chain > 1 or "action" in event.style.meta or not (place := event.get_content_offset(self)):
            return
        if place.x >= self.size.width - GUTTER:
            self._scroll(
                round((len(self.lines(self.size.width)) - self.size.height) * place.y / max(self.size.height - 1, 1))
            )
        else:
            column = place.x * len(self._laid) // max(self.size.width - GUTTER, 1)
            for index, item in enumerate(self._items):
                if item.column == column and item.top <= self._top + place.y < item.bottom:
                    self._cursor = index
                    self.action_choose()
        self.repaint()
