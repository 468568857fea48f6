"""The line and the number at the foot of each slide."""

from dataclasses import replace
from typing import Any

from pptx.enum.shapes import PP_PLACEHOLDER

from aitg_tui.report.formats.office.metrics import Type
from aitg_tui.report.formats.slides.deck import Deck
from aitg_tui.report.formats.slides.drawing import draw_pieces, fill_placeholder
from aitg_tui.report.formats.slides.layouts import placeholder
from aitg_tui.report.formats.slides.pieces import SlideText, TextPiece
from aitg_tui.report.formats.slides.placeholders import text_room

_SIZE = 9
_GAP = 6


def line_at_bottom(deck: Deck, text: str, size: float) -> TextPiece:
    passage, area = SlideText(text, Type(size, stretch=deck.stretch), color="quiet"), deck.area
    return TextPiece(area.below(area.bottom - passage.height(area.width)), [passage], "footnote")


class Footer:
    """It goes in the layouts' placeholder, or where that is missing or too small, in a line under the content."""

    def __init__(self, deck: Deck, text: str) -> None:
        self._deck, self._text = deck, text
        self._line = None
        self.area_above = deck.area
        if not (self._fits(deck.layouts.text) and self._fits(deck.layouts.title_only)):
            self._line = line_at_bottom(deck, text, _SIZE)
            self.area_above = replace(deck.area, height=self._line.box.top - deck.area.top - _GAP)

    def _fits(self, layout: Any) -> bool:
        shape = placeholder(layout, PP_PLACEHOLDER.FOOTER)
        return shape is not None and text_room(self._deck, layout, shape).fits(self._text, _SIZE)

    def add_to(self, slide: Any) -> None:
        deck, layout = self._deck, slide.slide_layout
        if self._line:
            draw_pieces(deck, slide, [self._line])
        else:
            fill_placeholder(deck, slide, placeholder(layout, PP_PLACEHOLDER.FOOTER), self._text, _SIZE)
        if (number := placeholder(layout, PP_PLACEHOLDER.SLIDE_NUMBER)) is not None:
            fill_placeholder(deck, slide, number, str(len(deck.presentation.slides)), None, field="slidenum")
