"""The report's blocks, mixed with the application's own drawings, as one column of a page."""

from collections.abc import Iterable
from typing import TypeAlias

from rich.console import Group, RenderableType
from rich.constrain import Constrain
from rich.text import Text

from aitg_tui.report.document import Block, Heading
from aitg_tui.report.formats.terminal import render_block
from aitg_tui.tui import theme
from aitg_tui.tui.widgets.drawing import Drawing

PagePart: TypeAlias = Block | Drawing
READING_WIDTH = 110


def column(parts: Iterable[PagePart]) -> Drawing:
    kept = list(parts)

    def drawing(width: int) -> RenderableType:
        lines: list[RenderableType] = []
        for part in kept:
            if isinstance(part, Heading):
                lines.append(Text(part.text, theme.KEY))
            elif isinstance(part, Block):
                lines += [Constrain(render_block(part) or "", READING_WIDTH), ""]
            else:
                lines += [part(width) if callable(part) else part, ""]
        return Group(*lines[:-1])

    return drawing
