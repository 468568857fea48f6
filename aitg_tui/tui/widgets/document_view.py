"""A page of drawn text that scrolls and can be selected, with a cursor that stops at whatever `theme.pick` marks."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding, BindingType
from textual.geometry import Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.selection import Selection
from textual.strip import Strip

from aitg_tui.tui import theme
from aitg_tui.tui.widgets.drawing import Drawing, SegmentRow
from aitg_tui.tui.widgets.fast_text import paint_rows, refresh_changed_rows
from aitg_tui.tui.widgets.page_layout import GUTTER, CursorStop, PageLayout

LINES_A_STEP = 3
ALL_PAGES = 10_000
_CURSOR, _NO_CURSOR = Segment("▸ ", Style.parse(theme.KEY)), Segment("  ")
_SELECTED = Style(reverse=True)


def _with_selection(row: SegmentRow, start: int, end: int) -> SegmentRow:
    """Textual counts a selection in characters, and gives -1 for the end of the line."""
    text = "".join(part.text for part in row).rstrip()
    left, right = cell_len(text[:start]), cell_len(text if end == -1 else text[:end])
    strip = Strip(row)
    selected = Segment.apply_style(strip.crop(left, right), post_style=_SELECTED)
    return (*strip.crop(0, left), *selected, *strip.crop(max(left, right)))


class DocumentView(ScrollView, can_focus=True, inherit_bindings=False):
    ALLOW_MAXIMIZE = False
    COMPONENT_CLASSES: ClassVar[set[str]] = {"document-view--cursor"}
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
        Binding("pageup", "turn(-1)", show=False),
        Binding("pagedown", "turn(1)", show=False),
        Binding("home", f"turn(-{ALL_PAGES})", show=False),
        Binding("end", f"turn({ALL_PAGES})", show=False),
        Binding("enter", "choose", show=False),
        Binding("ctrl+a", "select_all", show=False),
    ]

    @dataclass
    class Chosen(Message):
        """Enter or a click has chosen a cursor stop."""

        document: "DocumentView"
        key: str

        @property
        def control(self) -> "DocumentView":
            return self.document

    def __init__(self, *columns: Drawing, id: str | None = None, focusable: bool = True, cursor: bool = True) -> None:
        """One that is not focusable has its cursor moved by its screen."""
        super().__init__(id=id)
        self.can_focus, self._has_cursor = focusable, cursor
        self._columns: Sequence[Drawing] = columns
        self._page_layout: PageLayout | None = None
        self._painted: list[SegmentRow] = []
        self._cursor: int | None = 0
        self._wanted: str | int | None = None
        self._cover_message = ""

    def show_columns(self, columns: Sequence[Drawing], *, at: str | int | None = 0, keep_place: bool = False) -> None:
        """`at` is the cursor's stop, by key or by position."""
        self._columns, self._cover_message, self._page_layout = columns, "", None
        if not keep_place:
            self._cursor, self._wanted = None, at
            self._scroll_top_to(0)
        if self.is_mounted and self.text_selection:
            self.screen.clear_selection()
        if self.styles.is_auto_height:
            self.refresh(layout=True)
        self._update()

    def point_at(self, key: str) -> None:
        """Moves the cursor to this stop, now or as soon as the page has it."""
        self._wanted = key
        self._update()

    def cover(self, message: str) -> None:
        """Hides the page until the next one is shown, and keeps the place in it."""
        self._cover_message = message
        self._update()

    @property
    def page(self) -> PageLayout:
        return self._laid_out(self.size.width or self.app.size.width)

    @property
    def key(self) -> str | None:
        """The stop under the cursor."""
        return stop.key if (stop := self._current_stop()) else None

    def _laid_out(self, width: int) -> PageLayout:
        if not self._page_layout or self._page_layout.width != width:
            self._page_layout = PageLayout(self.app.console, self._columns, width)
        return self._page_layout

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return self._laid_out(width).height

    def _current_stop(self) -> CursorStop | None:
        stops = self.page.stops if self._has_cursor else []
        if isinstance(self._wanted, int):
            self._cursor = self._wanted
        elif self._wanted is not None:
            self._cursor = next((i for i, stop in enumerate(stops) if stop.key == self._wanted), self._cursor)
        if self._cursor is None or not stops:
            return None
        self._cursor = min(self._cursor, len(stops) - 1)
        return stops[self._cursor]

    def _update(self) -> None:
        """Brings the scrollbar, the cursor and the painted rows up to date."""
        if not (self.is_mounted and self.size):
            return
        if not self._cover_message:
            self._update_scrollbar()
            stop = self._current_stop()
            if stop and isinstance(self._wanted, str):
                self._reveal(stop)
            self._wanted = None
            self._scroll_top_to(min(self._top, self.max_scroll_y))
        before, self._painted = self._painted, self._rows_in_view()
        refresh_changed_rows(self, before, self._painted)

    def _update_scrollbar(self) -> None:
        """A layout would slow the answer key. It needs none while the page fits, or the scrollbar is always there."""
        size = Size(0, max(self.page.height, self.size.height))
        if self.styles.overflow_y == "scroll":
            self.set_reactive(DocumentView.virtual_size, size)
            self.vertical_scrollbar.window_virtual_size = size.height
        else:
            self.virtual_size = size

    @property
    def _top(self) -> int:
        return self.scroll_offset.y

    def _scroll_top_to(self, top: int) -> None:
        if top != self._top:
            self.scroll_to(y=top, animate=False, force=True)
            self.vertical_scrollbar.position = self.scroll_y  # also when it is only about to appear

    def _reveal(self, stop: CursorStop) -> None:
        self._scroll_top_to(min(stop.top, max(self._top, stop.bottom - self.size.height)))

    def _rows_in_view(self) -> list[SegmentRow]:
        if self._cover_message:
            return [(Segment(f"  {self._cover_message}"),)]
        page, selection = self.page, self.text_selection
        stop = self._current_stop() if self.has_focus or not self.can_focus else None
        highlight = self.get_component_rich_style("document-view--cursor", partial=True)
        rows = []
        for y in range(self._top, min(self._top + self.size.height, page.height)):
            segments: list[Segment] = []
            for column in range(len(page.columns)):
                row = page.row(column, y)
                if selection and (span := selection.get_span(page.text_line(column, y))):
                    row = _with_selection(row, *span)
                if stop and stop.column == column and stop.top <= y < stop.bottom:
                    segments += Segment.apply_style([_CURSOR if y == stop.top else _NO_CURSOR, *row], highlight)
                else:
                    segments += (_NO_CURSOR, *row)
            rows.append(tuple(segments))
        return rows

    def render_lines(self, crop: Region) -> list[Strip]:
        if not self._painted:
            self._painted = self._rows_in_view()
        return paint_rows(self, self._painted, crop)

    def render_line(self, y: int) -> Strip:
        """Textual asks for this to learn which character is under the mouse."""
        page, y = self.page, max(min(self._top + y, self.page.height - 1), 0)
        parts = []
        for column in range(len(page.columns)):
            line = page.text_line(column, y)
            parts += [
                Strip([Segment(" ")]).apply_offsets(0, line) for _ in range(GUTTER)
            ]  # it counts as the line's start
            parts.append(Strip(page.row(column, y)).apply_offsets(0, line))
        return Strip.join(parts)

    def get_selection(self, selection: Selection) -> tuple[str, str] | None:
        return None if self._cover_message else (selection.extract(self.page.text), "\n")

    def selection_updated(self, selection: Selection | None) -> None:
        self._update()

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        self._painted = []
        super().watch_scroll_y(old_value, new_value)

    def watch_has_focus(self, has_focus: bool) -> None:
        super().watch_has_focus(has_focus)
        self._update()

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._painted = []

    def on_resize(self) -> None:
        self._update()

    def action_move(self, step: int) -> None:
        """To the next stop, unless that would jump over unread text: then the page scrolls first."""
        here, stops, height = self._current_stop(), self.page.stops, self.size.height
        entry = 0 if step > 0 else len(stops) - 1
        index = entry if self._cursor is None else self._cursor + step
        if 0 <= index < len(stops) and self._within_reach(stops[index], here):
            self._cursor, self._wanted = index, None
            self._reveal(stops[index])
            if index == 0 and stops[index].bottom <= height:
                self._scroll_top_to(0)
        else:
            self._scroll_top_to(self._top + step * LINES_A_STEP)
        self._update()

    def _within_reach(self, stop: CursorStop, here: CursorStop | None) -> bool:
        if not self.size or not here or here.column != stop.column:
            return True
        margin = self.size.height // 2
        here_is_in_view = self._in_view(here, margin)
        was_scrolled_past = (stop.top > here.top) == (stop.top < self._top)
        return self._in_view(stop, margin) or (not here_is_in_view and was_scrolled_past)

    def _in_view(self, stop: CursorStop, margin: int = 0) -> bool:
        return stop.bottom > self._top - margin and stop.top < self._top + self.size.height + margin

    def action_turn(self, pages: int) -> None:
        before = self._top
        self._scroll_top_to(before + pages * max(self.size.height - 2, 1))
        if visible := [index for index, stop in enumerate(self.page.stops) if self._in_view(stop)]:
            to_the_end = pages > 1 or (pages == 1 and self._top == before)
            self._cursor, self._wanted = visible[-1] if to_the_end else visible[0], None
        self._update()

    def action_choose(self) -> None:
        if (key := self.key) is not None and not self._cover_message:
            self.post_message(self.Chosen(self, key))

    def action_select_all(self) -> None:
        self.text_select_all()

    async def on_click(self, event: events.Click) -> None:
        # The end of a drag is no click, and the second half of a double click would land on what the first brought up.
        event.prevent_default()
        if self.text_selection or event.chain > 1 or not (place := event.get_content_offset(self)):
            return
        if action := event.style.meta.get("action"):
            await self.screen.run_action(action)
        elif (index := self.page.stop_at(place.x, self._top + place.y)) is not None:
            self._cursor = index
            self._update()
            self.action_choose()
