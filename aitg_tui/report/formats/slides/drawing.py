"""Putting measured pieces on a slide, as placeholders and native shapes."""

from collections.abc import Sequence
from typing import Any

from pptx.oxml import parse_xml

from aitg_tui.report.formats.office.markup import markup, plain
from aitg_tui.report.formats.slides.charts import add_chart
from aitg_tui.report.formats.slides.deck import Deck
from aitg_tui.report.formats.slides.layouts import BODIES, placeholder
from aitg_tui.report.formats.slides.pieces import BULLET_INDENT, CELL_PADDING, ChartPiece, Piece, TablePiece, TextPiece


def _add_shape(deck: Deck, slide: Any, macro: str, *arguments: Any) -> None:
    shapes = slide.element.cSld.spTree
    number = max(map(int, shapes.xpath(".//p:cNvPr/@id"))) + 1
    shapes.extend(list(parse_xml(markup("slide.xml", macro, deck, number, *arguments))))


def _identity(shape: Any) -> dict[str, str]:
    """The attributes by which a slide's shape names a placeholder of its layout."""
    (mark,) = shape.element.xpath("p:nvSpPr/p:nvPr/p:ph")
    return {name: mark.get(name) for name in ("type", "sz", "idx") if mark.get(name)}


def blank_slide(deck: Deck, layout: Any) -> Any:
    """Without the layout's placeholders: each is added when it is filled, so that none is left empty."""
    slide = deck.presentation.slides.add_slide(layout)
    for shape in list(slide.placeholders):
        shape.element.getparent().remove(shape.element)
    return slide


def fill_placeholder(deck: Deck, slide: Any, shape: Any, text: str, size: float | None, *, field: str = "") -> None:
    """`shape` is the layout's. Without a size, the text takes the layout's own."""
    _add_shape(deck, slide, "placeholder", shape.name, _identity(shape), text, size, field)


def add_notes(slide: Any, notes: str) -> None:
    if notes and (frame := slide.notes_slide.notes_text_frame) is not None:
        frame.text = plain(notes)


def main_text(pieces: Sequence[Piece]) -> TextPiece | None:
    """The one that goes in the layout's body, and so shows in the outline."""
    texts = (piece for piece in pieces if isinstance(piece, TextPiece) and piece.role in ("body", "aside", "own words"))
    return next(texts, None)


def draw_pieces(deck: Deck, slide: Any, pieces: Sequence[Piece]) -> None:
    body = placeholder(slide.slide_layout, *BODIES)
    for piece in pieces:
        match piece:
            case TextPiece():
                identity = _identity(body) if body is not None and piece is main_text(pieces) else None
                _add_shape(deck, slide, "text", piece, identity, BULLET_INDENT)
            case TablePiece():
                _add_shape(deck, slide, "table", piece, CELL_PADDING)
            case ChartPiece():
                add_chart(deck, slide, piece)
