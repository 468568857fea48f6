"""From rich renderables to lines of segments. Lines of text are remembered, since most outlive a key press."""

import textwrap
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult
from rich.segment import Segment
from rich.style import Style
from rich.text import Span, Text

Drawing: TypeAlias = RenderableType | Callable[[int], RenderableType]
"""A renderable, or a function that makes one for a width."""
SegmentRow: TypeAlias = tuple[Segment, ...]


class HangingText:
    """Text that wraps beside a lead, not beneath it."""

    def __init__(self, lead: Text, body: Text) -> None:
        self.lead, self.body = lead, body

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        indent = self.lead.cell_len
        for number, line in enumerate(self.body.wrap(console, max(options.max_width - indent, 8))):
            yield from Text.assemble(" " * indent if number else self.lead, line).render(console)
            yield Segment.line()


class LaidOutLine:
    """One line that is laid out already."""

    def __init__(self, row: SegmentRow) -> None:
        self.row = row

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        yield from (*self.row, Segment.line())


class _FrozenText(NamedTuple):
    plain: str
    style: str | Style
    spans: tuple[Span, ...]

    @classmethod
    def of(cls, text: Text) -> "_FrozenText":
        return cls(text.plain, text.style, tuple(text.spans))

    def thawed(self) -> Text:
        return Text(self.plain, self.style, spans=list(self.spans))


def _rendered(console: Console, renderable: RenderableType, width: int) -> list[SegmentRow]:
    options = console.options.update(width=width, height=None, highlight=False, markup=False)
    return [tuple(line) for line in console.render_lines(renderable, options)]


@lru_cache(maxsize=2048)
def _text_rows(console: Console, width: int, body: _FrozenText, lead: _FrozenText | None = None) -> list[SegmentRow]:
    text = Text.assemble(lead.thawed(), body.thawed()) if lead else body.thawed()
    if "\n" in text.plain or "\t" in text.plain or (room := width - text.cell_len) < 0:
        return _rendered(console, HangingText(lead.thawed(), body.thawed()) if lead else text, width)
    # It fits on one line, which spares rich's wrapping.
    segments = text.render(console) if text.spans else [Segment(text.plain, console.get_style(text.style or "none"))]
    return [(*segments, Segment(" " * room))]


def _rows(console: Console, renderable: RenderableType, width: int) -> Iterator[SegmentRow]:
    match renderable:
        case Group():
            for part in renderable.renderables:
                yield from _rows(console, part, width)
        case str() | Text():
            yield from _text_rows(
                console, width, _FrozenText.of(Text(renderable) if isinstance(renderable, str) else renderable)
            )
        case LaidOutLine():
            yield renderable.row
        case HangingText():
            yield from _text_rows(console, width, _FrozenText.of(renderable.body), _FrozenText.of(renderable.lead))
        case _:
            yield from _rendered(console, renderable, width)


def draw(console: Console, drawing: Drawing, width: int) -> list[SegmentRow]:
    """Every row is exactly this wide."""
    width = max(width, 1)
    return list(_rows(console, drawing(width) if callable(drawing) else drawing, width))


def cut(text: str | Text, width: int, *, pad: bool = False) -> Text:
    """One line of at most this width."""
    line = Text(" ".join(text.split("\n")).expandtabs(1)) if isinstance(text, str) else text.copy()
    line.truncate(max(width, 1), overflow="ellipsis", pad=pad)
    return line


def labeled_lines(label: str, label_width: int, figures: Text | str, style: Style | str = "") -> list[Text]:
    """A row of a table. A label that is too long goes on beneath itself."""
    first, *rest = textwrap.wrap(label, max(label_width - 1, 8), subsequent_indent="  ") or [""]
    return [
        Text.assemble(cut(first, label_width, pad=True), figures, style=style),
        *(Text(line, style) for line in rest),
    ]


def spread(left: Text, right: Text, width: int) -> Text:
    """One line with a part at each end; the left one gives way."""
    right = cut(right, width * 2 // 3)
    return Text.assemble(cut(left, width - right.cell_len - 1, pad=True), " ", right)
