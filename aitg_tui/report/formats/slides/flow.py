"""Filling slides from the top down. What does not fit goes on to the next one, and nothing is cut."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from aitg_tui.report.document import Chart
from aitg_tui.report.formats.slides.pieces import (
    PANEL_PADDING,
    ChartPiece,
    Piece,
    SlideBox,
    SlideRow,
    SlideText,
    TablePiece,
    TextPiece,
    height_of,
)
from aitg_tui.report.formats.slides.tables import MeasuredTable, split_row

GAP = 16
CAPTION_GAP = 5
_ROOM_TO_START = 60
"""What a text needs under its heading, or to begin at the bottom of a slide."""
_MOST_ROW_GROWTH = 16


class Flow:
    def __init__(self, area: SlideBox) -> None:
        self.area = self.free = area
        self.pages: list[list[Piece]] = [[]]

    def turn_page(self) -> None:
        if self.pages[-1]:
            self.pages.append([])
            self.free = self.area

    def make_room(self, height: float) -> None:
        if height > self.free.height:
            self.turn_page()

    def next_box(self, height: float) -> SlideBox:
        return replace(self.free, height=height)

    def place(self, *pieces: Piece, gap: float = GAP) -> None:
        self.pages[-1] += pieces
        self.free = self.free.below(max(piece.box.bottom for piece in pieces) + gap)

    def _take_fitting(self, waiting: list[SlideText], width: float, height: float) -> list[SlideText]:
        taken: list[SlideText] = []
        while waiting:
            passage = waiting[0]
            room = height - height_of(taken, width) - (passage.space_before if taken else 0)
            needed = passage.height(width)
            if needed + (_ROOM_TO_START if passage.is_heading else 0) <= room:
                taken.append(waiting.pop(0))
                continue
            # Only a long paragraph is divided, or one that would otherwise find no slide at all.
            starts_slide = not self.pages[-1] and all(earlier.is_heading for earlier in taken)
            if starts_slide or (needed > self.area.height / 3 and room > _ROOM_TO_START):
                first, rest = passage.split(width, room)
                taken.append(first)
                waiting[:1] = [rest] if rest else []
            break
        while waiting and taken and taken[-1].is_heading and (self.pages[-1] or len(taken) > 1):
            waiting.insert(0, taken.pop())
        return taken

    def text(
        self, passages: Sequence[SlideText], role: Literal["body", "own words"], label: SlideText | None = None
    ) -> None:
        """The label repeats on each slide that the text reaches."""
        padding = 2 * PANEL_PADDING if role == "own words" else 0
        width, waiting, labels = self.area.width - padding, list(passages), [label] if label else []
        while waiting:
            above = label.height(width) + waiting[0].space_before if label else 0
            if taken := self._take_fitting(waiting, width, self.free.height - padding - above):
                shown = [*labels, *taken]
                self.place(TextPiece(self.next_box(height_of(shown, width) + padding), shown, role))
            if waiting:
                self.turn_page()

    def caption(self, caption: SlideText | None, room_below: float) -> None:
        height = caption.height(self.area.width) if caption else 0
        self.make_room(height + CAPTION_GAP + room_below if caption else room_below)
        if caption:
            self.place(TextPiece(self.next_box(height), [caption], "caption"), gap=CAPTION_GAP)

    def table(self, table: MeasuredTable, caption: SlideText | None, room_after: float) -> None:
        """The header repeats on each slide. Rows grow a little where there is room to spare."""
        waiting, header = list(table.rows), table.header
        self.caption(caption, header.height + min(sum(row.height for row in waiting[:2]), self.area.height / 2))
        while True:
            rows: list[SlideRow] = [header]
            room = self.free.height - header.height
            while waiting and waiting[0].height <= room:
                room -= waiting[0].height
                rows.append(waiting.pop(0))
            fits_nowhere = waiting and waiting[0].height > self.area.height - header.height
            if waiting and (len(rows) == 1 or (fits_nowhere and room > _ROOM_TO_START)):
                first, rest = split_row(waiting[0], table.widths, room)
                rows.append(first)
                waiting[:1] = [rest] if rest else []
            elif not waiting:
                growth = min(max(room - room_after, 0) / len(rows), _MOST_ROW_GROWTH)
                rows = [replace(row, height=row.height + growth) for row in rows]
            self.place(TablePiece(self.next_box(sum(row.height for row in rows)), table.title, table.widths, rows))
            if not waiting:
                return
            self.turn_page()

    def chart(self, chart: Chart, caption: SlideText | None, least: float, room_after: float) -> None:
        """It fills the slide, but for the room that what follows needs, if both fit."""
        self.caption(caption, least)
        shared = self.free.height - room_after
        self.place(ChartPiece(self.next_box(shared if shared >= least else self.free.height), chart))
