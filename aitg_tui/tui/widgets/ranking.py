"""A ranked list whose items need a sentence each: the figures on one line, and the sentence beneath."""

from collections.abc import Sequence
from typing import NamedTuple

from rich.console import Group, RenderableType
from rich.text import Text

from aitg_tui.tui import theme
from aitg_tui.tui.widgets.blocks import READING_WIDTH
from aitg_tui.tui.widgets.drawing import Drawing, HangingText, cut


class RankedItem(NamedTuple):
    key: str
    title: str
    words: str
    figures: Sequence[str]
    pick: str = ""
    """What choosing it gives, if not its key."""


def ranking(title: str, columns: Sequence[str], items: Sequence[RankedItem]) -> Drawing:
    widths = [2 + max(map(len, cells)) for cells in zip(columns, *(item.figures for item in items), strict=True)]

    def line(left: Text, cells: Sequence[str], width: int) -> Text:
        figures = "".join(cell.rjust(room) for cell, room in zip(cells, widths, strict=True))
        return Text.assemble(cut(left, min(width, READING_WIDTH) - len(figures), pad=True), figures)

    def drawing(width: int) -> RenderableType:
        lines: list[RenderableType] = [Text.assemble(line(Text(title), columns, width), style=theme.KEY)]
        for item in items:
            mark = theme.pick(item.pick or item.key)
            name = Text.assemble((f"{item.key:<5}", "bold"), " ".join(item.title.split()))
            lines.append(Text.assemble(line(name, item.figures, width), style=mark))
            lines.append(HangingText(Text(" " * 5), Text.assemble((item.words, mark), style=theme.QUIET)))
        return Group(*lines)

    return drawing
