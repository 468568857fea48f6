"""Drawn text: rich renderables laid out for the widget's width. Redrawing one costs no layout of the screen."""

from collections.abc import Callable
from typing import TypeAlias

from rich.console import Console, ConsoleOptions, RenderableType, RenderResult
from rich.segment import Segment
from rich.text import Text
from textual import events
from textual.geometry import Size
from textual.strip import Strip
from textual.widget import Widget

Drawing: TypeAlias = RenderableType | Callable[[int], RenderableType]
"""A renderable, or a function that makes one for a width."""


def draw(console: Console, drawing: Drawing, width: int) -> list[Strip]:
    width = max(width, 1)
    renderable = drawing(width) if callable(drawing) else drawing
    options = console.options.update(width=width, height=None, highlight=False, markup=False)
    return [Strip(line, width) for line in console.render_lines(renderable, options)]


def cut(text: str | Text, width: int, *, pad: bool = False) -> Text:
    """One line of at most this width."""
    line = Text(" ".join(text.split("\n")).expandtabs(1)) if isinstance(text, str) else text.copy()
    line.truncate(max(width, 1), overflow="ellipsis", pad=pad)
    return line


def spread(left: Text, right: Text, width: int) -> Text:
    """One line with a part at each end; the left one gives way."""
    right = cut(right, width * 2 // 3)
    return Text.assemble(cut(left, width - right.cell_len - 1, pad=True), " ", right)


class Hanging:
    """Text that wraps beside a lead, not beneath it."""

    def __init__(self, lead: Text, body: Text) -> None:
        self.lead, self.body = lead, body

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        indent = self.lead.cell_len
        for number, line in enumerate(self.body.wrap(console, max(options.max_width - indent, 8))):
            yield from Text.assemble(" " * indent if number else self.lead, line).render(console)
            yield Segment.line()


class Sketch(Widget):
    ALLOW_SELECT = False

    def __init__(self, drawing: Drawing = "", *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self._drawing = drawing
        self._drawn: tuple[int, list[Strip]] | None = None

    def show(self, drawing: Drawing) -> None:
        height = len(self._drawn[1]) if self._drawn else None
        self._drawing, self._drawn = drawing, None
        grows = self.styles.height is not None and self.styles.height.is_auto
        self.refresh(layout=grows and len(self.lines(self.size.width)) != height)

    def lay_out(self, width: int) -> list[Strip]:
        return draw(self.app.console, self._drawing, width) if self._drawing else []

    def lines(self, width: int) -> list[Strip]:
        if not self._drawn or self._drawn[0] != width:
            self._drawn = width, self.lay_out(width)
        return self._drawn[1]

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self.lines(width))

    def render_line(self, y: int) -> Strip:
        lines, style = self.lines(self.size.width), self.rich_style
        return lines[y].apply_style(style) if y < len(lines) else Strip.blank(self.size.width, style)

    async def on_click(self, event: events.Click) -> None:
        if action := event.style.meta.get("action"):
            event.stop()
            await self.screen.run_action(action)
