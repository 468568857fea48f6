"""Laying out a slide's blocks: cards across the top, an exhibit beside its text, and footnotes at the bottom."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import TypeAlias, TypeGuard

from aitg_tui.report.chart_data import Bars, Timeline, Waterfall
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
    Slide,
    Table,
)
from aitg_tui.report.formats.office.markup import plain
from aitg_tui.report.formats.office.metrics import Type
from aitg_tui.report.formats.slides.flow import GAP, Flow
from aitg_tui.report.formats.slides.pieces import PANEL_PADDING, Piece, SlideBox, SlideText, TextPiece, height_of
from aitg_tui.report.formats.slides.tables import measured_table, measured_timeline, natural_width

Prose: TypeAlias = Heading | Paragraph | Bullets | Quote

_TEXT_AND_TABLE_SIZES = ((17, 14), (16, 13), (15, 12), (14, 11))
_LARGEST_BESIDE = 16
_LEAST_BESIDE = 95
"""A text that is less tall would leave its column empty, so it goes under the exhibit."""
_FOOTNOTE_SIZE = 10
_TALLEST_FOOTNOTE = 52
_EXHIBIT_SHARE = 0.63
_GUTTER = 20
_CARD_GAP = 12
_LEAST_CHART_HEIGHT = 190
_LEAST_BAR_HEIGHT = 21


def _least_height(chart: Chart) -> float:
    match chart.data:
        case Bars(upright=False) as bars:
            rows = len(bars.categories) * (len(bars.series) * 0.65 if bars.arrangement == "beside" else 1)
        case Waterfall() as waterfall:
            rows = len(waterfall.steps)
        case _:
            rows = 0
    return max(_LEAST_CHART_HEIGHT, 50 + rows * _LEAST_BAR_HEIGHT)


@dataclass(frozen=True)
class _Setter:
    """Lays out one slide at one size of type."""

    title: str
    text: Type
    cells: Type

    def passages(self, blocks: Sequence[Prose]) -> Iterator[SlideText]:
        space = 2 * (self.text.size - 10)
        for block in blocks:
            if isinstance(block, Heading):
                font = replace(self.text, bold=True)
                yield SlideText(plain(block.text), font, color="emphasis", space_before=space, is_heading=True)
                continue
            for item in block.items if isinstance(block, Bullets) else [block]:
                lead = f"{plain(item.lead)} " if item.lead else ""
                passage = SlideText(lead + plain(item.text), self.text, len(lead), space_before=space)
                if isinstance(item, Paragraph) and item.quiet:
                    passage = replace(passage, font=self.cells, color="quiet")
                yield replace(passage, bullet=isinstance(block, Bullets))

    def _caption(self, exhibit: Chart | Table) -> SlideText | None:
        if exhibit.title in ("", self.title):
            return None
        return SlideText(plain(exhibit.title), replace(self.cells, bold=True), color="quiet")

    def _card(self, item: KeyFigure, value_size: float) -> list[SlideText]:
        small, large = (
            replace(self.cells, size=min(self.cells.size, 13)),
            replace(self.text, size=value_size, bold=True),
        )
        passages = [
            SlideText(plain(item.label), small, color="quiet"),
            SlideText(plain(item.value), large, color="emphasis", space_before=3),
            SlideText(plain(item.detail), small, space_before=3),
        ]
        return [passage for passage in passages if passage.text]

    def _cards(self, flow: Flow, items: Sequence[KeyFigure]) -> None:
        across = len(items) if len(items) <= 4 else 3
        width = (flow.area.width - _CARD_GAP * (across - 1)) / across
        room, unit = width - 2 * PANEL_PADDING, replace(self.text, size=1, bold=True)
        widest = max(unit.width(item.value) for item in items) or 1
        value_size = max(16, min(math.floor(room / widest), 1.7 * self.text.size // 1))
        for first in range(0, len(items), across):
            cards = [self._card(item, value_size) for item in items[first : first + across]]
            height = max(height_of(card, room) for card in cards) + 2 * PANEL_PADDING
            if height > flow.area.height:
                flow.text([passage for card in cards for passage in card], "body")
                continue
            flow.make_room(height)
            lefts = (flow.area.left + index * (width + _CARD_GAP) for index in range(across))
            boxes = [SlideBox(left, flow.free.top, width, height) for left in lefts]
            pieces = (TextPiece(box, card, "card") for box, card in zip(boxes, cards, strict=False))
            flow.place(*pieces, gap=_CARD_GAP if first + across < len(items) else 1.4 * GAP)

    def _exhibit(self, flow: Flow, block: Chart | Table, room_after: float) -> None:
        caption = self._caption(block)
        if isinstance(block, Table):
            flow.table(measured_table(block, self.cells, flow.area.width), caption, room_after)
        elif isinstance(block.data, Timeline):
            flow.table(measured_timeline(block.alt, block.data, self.cells, flow.area.width), caption, room_after)
        else:
            flow.chart(block, caption, min(_least_height(block), 0.85 * flow.area.height), room_after)

    def _beside(self, flow: Flow, blocks: Sequence[Block]) -> bool:
        """Puts one exhibit beside its text, if that is all there is and both fit."""
        prose = [block for block in blocks if isinstance(block, Prose)]
        others = [block for block in blocks if not isinstance(block, Prose)]
        if not prose or len(others) != 1 or not isinstance(exhibit := others[0], Chart | Table):
            return False
        free = flow.free
        left = Flow(replace(free, width=_EXHIBIT_SHARE * free.width))
        if isinstance(exhibit, Table):
            suits = natural_width(exhibit, self.cells) <= left.area.width
        else:
            suits = not isinstance(exhibit.data, Timeline)
            suits = suits and free.height >= min(_least_height(exhibit), 0.85 * flow.area.height)
        narrow = replace(self, text=replace(self.text, size=min(self.text.size, _LARGEST_BESIDE)))
        passages = list(narrow.passages(prose))
        right = replace(free, left=left.area.right + _GUTTER, width=free.width - left.area.width - _GUTTER)
        needed = height_of(passages, right.width - 2 * PANEL_PADDING) + 2 * PANEL_PADDING
        if not suits or not _LEAST_BESIDE <= needed <= free.height:
            return False
        self._exhibit(left, exhibit, 0)
        if len(left.pages) > 1:
            return False
        height = max(needed, left.pages[0][-1].box.bottom - free.top)
        flow.place(*left.pages[0], TextPiece(replace(right, height=height), passages, "aside"))
        return True

    def _stack(self, flow: Flow, blocks: Sequence[Block]) -> None:
        groups = [list(group) for _, group in groupby(blocks, key=lambda block: isinstance(block, Prose) or id(block))]
        for group, following in zip(groups, [*groups[1:], []], strict=False):
            match group[0]:
                case OwnWords() as words:
                    font = replace(self.cells, bold=True)
                    label = SlideText(plain(words.label), font, color="emphasis")
                    flow.text(list(self.passages(words.parts)), "own words", label)
                case KeyFigures() as figures if figures.items:
                    self._cards(flow, figures.items)
                case Chart() | Table() as exhibit:
                    self._exhibit(flow, exhibit, self._room_for(following, flow.area))
                case _:
                    flow.text(list(self.passages([block for block in group if isinstance(block, Prose)])), "body")

    def _room_for(self, blocks: Sequence[Block], area: SlideBox) -> float:
        """The height that they take, with the gap above them."""
        trial = Flow(area)
        self._stack(trial, blocks)
        is_elastic = any(isinstance(block, Chart | Table) for block in blocks)
        return area.height / 2 if is_elastic else trial.free.top - area.top + 1

    def pages(self, blocks: Sequence[Block], area: SlideBox) -> list[list[Piece]]:
        flow = Flow(area)
        opening = 1 if blocks and isinstance(blocks[0], KeyFigures) else 0
        self._stack(flow, blocks[:opening])
        if not self._beside(flow, blocks[opening:]):
            self._stack(flow, blocks[opening:])
        return flow.pages


def _footnote(blocks: Sequence[Block], area: SlideBox, stretch: float) -> TextPiece | None:
    font = Type(_FOOTNOTE_SIZE, stretch=stretch)
    passages = [
        SlideText(plain(f"{block.lead} {block.text}".strip()), font, color="quiet")
        for block in blocks
        if _is_quiet(block)
    ]
    height = height_of(passages, area.width)
    return (
        TextPiece(area.below(area.bottom - height), passages, "footnote") if 0 < height <= _TALLEST_FOOTNOTE else None
    )


def _is_quiet(block: Block) -> TypeGuard[Paragraph]:
    return isinstance(block, Paragraph) and block.quiet


def arranged(slide: Slide, area: SlideBox, stretch: float) -> list[list[Piece]]:
    """The pieces of each slide that it takes: as few as can be, in the largest type that allows that."""
    blocks = slide.blocks
    if footnote := _footnote(blocks, area, stretch):
        blocks = [block for block in blocks if not _is_quiet(block)]
        area = replace(area, height=area.height - footnote.box.height - GAP / 2)
    best: list[list[Piece]] = []
    for text, cells in _TEXT_AND_TABLE_SIZES:
        pages = _Setter(slide.title, Type(text, stretch=stretch), Type(cells, stretch=stretch)).pages(blocks, area)
        if not best or len(pages) < len(best):
            best = pages
        if len(best) == 1:
            break
    if footnote:
        best[-1].append(footnote)
    return best
