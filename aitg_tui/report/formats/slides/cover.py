"""The title slide."""

import io
from typing import Any

from pptx.enum.shapes import PP_PLACEHOLDER

from aitg_tui.common.text import one_line
from aitg_tui.report.brand.logo import Logo
from aitg_tui.report.brand.profile import Brand
from aitg_tui.report.document import Document
from aitg_tui.report.formats.front_matter import DRAFT, credits_of, shortened
from aitg_tui.report.formats.office.markup import plain
from aitg_tui.report.formats.slides.deck import Deck
from aitg_tui.report.formats.slides.drawing import add_notes, blank_slide, draw_pieces, fill_placeholder
from aitg_tui.report.formats.slides.footer import line_at_bottom
from aitg_tui.report.formats.slides.house import logo_box
from aitg_tui.report.formats.slides.layouts import BODIES, TITLES, placeholder
from aitg_tui.report.formats.slides.pieces import SlideBox
from aitg_tui.report.formats.slides.placeholders import text_room

_TITLE_SIZES, _TEXT_SIZES = (17, 54), (9, 18)
_LONGEST_FACT = 110
_LOGO_WIDTH, _LOGO_HEIGHT, _LOGO_MARGIN = 150, 36, 14


def _write(deck: Deck, slide: Any, shape: Any, text: str, sizes: tuple[float, float]) -> None:
    """As large as it fits, between the two sizes."""
    room = text_room(deck, slide.slide_layout, shape)
    size = room.size_for([text], *sizes)
    fill_placeholder(deck, slide, shape, room.shortened(text, size), room.stated(size))


def _add_logo(deck: Deck, slide: Any, logo: Logo, name: str) -> None:
    """In a free corner, and on white, since the template's ground may be dark."""
    left = deck.slide.width - _LOGO_WIDTH - 2 * _LOGO_MARGIN
    tops = (_LOGO_MARGIN, deck.slide.height - _LOGO_HEIGHT - _LOGO_MARGIN)
    corners = [logo_box(logo, SlideBox(left, top, _LOGO_WIDTH, _LOGO_HEIGHT)) for top in tops]
    box = min(corners, key=lambda corner: sum(corner.meets(deck.box_of(shape)) for shape in slide.shapes))
    picture = slide.shapes.add_picture(io.BytesIO(logo.on_white()), *deck.emus(box))
    picture.element.xpath("p:nvPicPr/p:cNvPr")[0].set("descr", name or "Logo")


def add_cover(deck: Deck, document: Document, brand: Brand) -> None:
    layout = deck.layouts.cover
    slide = blank_slide(deck, layout)
    _write(deck, slide, placeholder(layout, *TITLES), one_line(plain(document.title)), _TITLE_SIZES)
    subtitle = plain(f"{DRAFT}  ·  {document.subtitle}" if document.draft else document.subtitle)
    names, facts = (
        "  ·  ".join(f"{label}: {shortened(value, _LONGEST_FACT)}" for label, value in pairs)
        for pairs in (credits_of(document, brand), document.cover_facts)
    )
    small_print = "\n".join(filter(None, [names, facts, brand.confidentiality]))
    subtitle_place, body = placeholder(layout, PP_PLACEHOLDER.SUBTITLE), placeholder(layout, *BODIES)
    if deck.template:
        text = f"{subtitle}\n{small_print}".strip()
        if (place := subtitle_place or body) is not None:
            _write(deck, slide, place, text, _TEXT_SIZES)
        else:
            draw_pieces(deck, slide, [line_at_bottom(deck, text, 14)])
        # A template with a picture is taken to have its own logo.
        if deck.logo and not any(holder.element.xpath(".//p:pic") for holder in (layout, layout.slide_master)):
            _add_logo(deck, slide, deck.logo, brand.name)
    else:
        for place, text in ((subtitle_place, subtitle), (body, small_print)):
            if text:
                _write(deck, slide, place, text, _TEXT_SIZES)
    add_notes(slide, "\n".join(f"{label}: {value}" for label, value in document.provenance))
