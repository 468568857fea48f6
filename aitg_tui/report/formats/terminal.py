"""The document's blocks as rich renderables. Text goes in as `Text`, so markup in it stays text."""

from collections.abc import Iterable, Iterator
from itertools import starmap, zip_longest
from typing import Any

from rich import box
from rich.color import Color, blend_rgb
from rich.color_triplet import ColorTriplet
from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.style import Style
from rich.table import Table as RichTable
from rich.text import Text

from aitg_tui.common.text import inert
from aitg_tui.report.chart_data import Timeline
from aitg_tui.report.document import (
    Block,
    Bullets,
    Chart,
    Heading,
    KeyFigure,
    KeyFigures,
    OwnWords,
    Paragraph,
    Quote,
    Row,
    Section,
    Table,
)
from aitg_tui.report.formats.terminal_timeline import TimelineView

_COLD, _HOT = ColorTriplet(240, 244, 246), ColorTriplet(74, 170, 200)


def _style(item: Paragraph | Row | KeyFigure, **look: Any) -> Style:
    """The metadata prints nothing. By it the application knows which lines make up which figure."""
    return Style(meta={"pick": item.figure, "item": id(item)} if item.figure else None, **look)


def _paragraph(block: Paragraph) -> Text:
    lead = (f"{inert(block.lead)} ", "bold") if block.lead else ""
    return Text.assemble(lead, inert(block.text), style=_style(block, dim=block.quiet or None))


def _cell(text: str, heat: float | None) -> Text:
    if heat is None:
        return Text(inert(text))
    shade = Color.from_triplet(blend_rgb(_COLD, _HOT, heat))
    return Text(f" {inert(text)}", Style(color="#000000", bgcolor=shade))


def _table(block: Table) -> RichTable:
    table = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 0, 0, 1))
    for index, (name, side) in enumerate(zip(block.columns, block.align, strict=True)):
        # A figure is never broken; its heading may be.
        widest = max((Text(row.cells[index]).cell_len for row in block.rows), default=0)
        least = min(widest, 20) if side == "r" else None
        table.add_column(
            Text(inert(name)), justify="right" if side == "r" else "left", overflow="fold", min_width=least
        )
    for row in block.rows:
        table.add_row(*starmap(_cell, zip_longest(row.cells, row.heat)), style=_style(row, bold=row.strong or None))
    return table


def _grid(rows: Iterable[Iterable[Text]], columns: int, gap: int) -> RichTable:
    grid = RichTable.grid(padding=(0, gap))
    for _ in range(columns):
        grid.add_column(overflow="fold")
    for row in rows:
        grid.add_row(*row)
    return grid


def render_block(block: Block) -> RenderableType | None:
    """None for a chart, unless it is a timeline."""
    match block:
        case Heading():
            return Text(inert(block.text), style="bold")
        case Paragraph():
            return _paragraph(block)
        case Bullets():
            return _grid(([Text("•"), _paragraph(item)] for item in block.items), 2, 1)
        case Quote():
            return Padding(_paragraph(Paragraph(block.text, block.lead)), (0, 0, 0, 2), expand=False)
        case KeyFigures():
            rows = (
                [Text(item.label, _style(item)), Text(item.value, style="bold"), Text(item.detail)]
                for item in block.items
            )
            return _grid(rows, 3, 2)
        case OwnWords():
            parts = (render_block(part) or "" for part in block.parts)
            return Group(Text(inert(block.label), style="bold italic"), Padding(Group(*parts), (0, 0, 0, 2)))
        case Table():
            return Group(Text(inert(block.title), style="bold"), _table(block)) if block.title else _table(block)
        case Chart(data=Timeline() as timeline):
            return Group(Text(block.title, style="bold"), TimelineView(timeline))
    return None


def _spaced(sections: Iterable[Section]) -> Iterator[RenderableType]:
    for section in sections:
        if section.title:
            yield from (Text(inert(section.title), style="bold underline"), "")
        for block in section.blocks:
            if (renderable := render_block(block)) is not None:
                yield from (renderable, "")


def render_sections(sections: Iterable[Section]) -> Group:
    return Group(*list(_spaced(sections))[:-1])
