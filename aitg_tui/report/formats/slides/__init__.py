"""The document's slides as a PowerPoint file, with real placeholders and with charts and tables that can be edited."""

import io
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml

from aitg_tui.common.text import one_line
from aitg_tui.report.brand.profile import UNBRANDED, Brand
from aitg_tui.report.document import Document, Paragraph, Slide
from aitg_tui.report.formats.front_matter import DRAFT, credits_of, footer_of, shortened
from aitg_tui.report.formats.office.markup import markup, plain
from aitg_tui.report.formats.office.metrics import Type
from aitg_tui.report.formats.office.package import describe, saved
from aitg_tui.report.formats.slides.arrangement import arranged
from aitg_tui.report.formats.slides.deck import Deck
from aitg_tui.report.formats.slides.drawing import add_shape, blank_slide, draw_pieces, fill_placeholder, main_text
from aitg_tui.report.formats.slides.house import logo_box
from aitg_tui.report.formats.slides.layouts import BODIES, TITLES, placeholder
from aitg_tui.report.formats.slides.pieces import BULLET_INDENT, Box, Passage, Piece, TextPiece
from aitg_tui.report.formats.slides.placeholders import text_room

_CONTINUED = " (continued)"
_SMALLEST_TITLE, _LARGEST_TITLE = 17, 30
_SMALLEST_COVER_TEXT = 11
_FOOTER_SIZE = 9
_LONGEST_FACT = 110


def _write(deck: Deck, slide: Any, shape: Any, text: str, least: float) -> None:
    """As large as it fits."""
    room = text_room(deck, slide.slide_layout, shape)
    size = room.size_for([text], least)
    fill_placeholder(deck, slide, shape, room.shortened(text, size), None if size == room.font.size else size)


def _small_print(deck: Deck, text: str, area: Box) -> TextPiece:
    """At the bottom of the area."""
    passage = Passage(text, Type(_FOOTER_SIZE, stretch=deck.stretch), color="quiet")
    return TextPiece(area.below(area.bottom - passage.height(area.width)), [passage], "footnote")


def _add_notes(slide: Any, notes: str) -> None:
    if notes and (frame := slide.notes_slide.notes_text_frame) is not None:
        frame.text = plain(notes)


def _add_cover(deck: Deck, document: Document, brand: Brand) -> None:
    layout = deck.layouts.cover
    slide = blank_slide(deck, layout)
    _write(deck, slide, placeholder(layout, *TITLES), one_line(plain(document.title)), _SMALLEST_TITLE)
    subtitle = plain(f"{DRAFT}  ·  {document.subtitle}" if document.draft else document.subtitle)
    pairs = [*credits_of(document, brand), *document.cover_facts]
    facts = "  ·  ".join(f"{label}: {shortened(value, _LONGEST_FACT)}" for label, value in pairs)
    subtitle_place, facts_place = placeholder(layout, PP_PLACEHOLDER.SUBTITLE), placeholder(layout, *BODIES)
    if deck.template:
        text = "\n".join(filter(None, [subtitle, facts, brand.confidentiality]))
        if (place := subtitle_place or facts_place) is not None and place.width:
            _write(deck, slide, place, text, _SMALLEST_COVER_TEXT)
        else:
            add_shape(deck, slide, "text", _small_print(deck, text, deck.area), None, BULLET_INDENT)
        has_pictures = any(holder.element.xpath(".//p:pic") for holder in (layout, layout.slide_master))
        if deck.logo and not has_pictures:
            box = logo_box(deck.logo, Box(0.95 * deck.slide.width - 170, 24, 170, 48))
            picture = slide.shapes.add_picture(io.BytesIO(deck.logo.png), *deck.emus(box))
            picture.element.xpath("p:nvPicPr/p:cNvPr")[0].set("descr", brand.name or "Logo")
    else:
        _write(deck, slide, subtitle_place, subtitle, _SMALLEST_COVER_TEXT)
        if text := "\n".join(filter(None, [facts, brand.confidentiality])):
            _write(deck, slide, facts_place, text, _FOOTER_SIZE)
    _add_notes(slide, "\n".join(f"{label}: {value}" for label, value in document.provenance))


def _layout_for(deck: Deck, pieces: Sequence[Piece]) -> Any:
    if (text := main_text(pieces)) is None:
        return deck.layouts.title_only
    return deck.layouts.beside if deck.layouts.beside and text.box.left > deck.area.left else deck.layouts.text


class _Footer:
    """It goes in the layouts' placeholder, or where that is missing or too small, in a line under the content."""

    def __init__(self, deck: Deck, text: str) -> None:
        self._deck, self._text = deck, text
        places = {
            layout.part: (layout, placeholder(layout, PP_PLACEHOLDER.FOOTER))
            for layout in (deck.layouts.text, deck.layouts.title_only)
        }
        fits = all(
            shape is not None and shape.width and text_room(deck, layout, shape).fits(text, _FOOTER_SIZE)
            for layout, shape in places.values()
        )
        self._line = None if fits else _small_print(deck, text, deck.area)
        self.area_above = (
            deck.area if self._line is None else replace(deck.area, height=self._line.box.top - deck.area.top - 6)
        )

    def add_to(self, slide: Any) -> None:
        deck, layout = self._deck, slide.slide_layout
        if self._line:
            draw_pieces(deck, slide, [self._line])
        else:
            fill_placeholder(deck, slide, placeholder(layout, PP_PLACEHOLDER.FOOTER), self._text, _FOOTER_SIZE)
        if (number := placeholder(layout, PP_PLACEHOLDER.SLIDE_NUMBER)) is not None:
            fill_placeholder(deck, slide, number, str(len(deck.presentation.slides)), None, field="slidenum")


def _slides_of(document: Document) -> list[Slide]:
    """A document that names no slides gets one for each section of its body."""
    slides = [slide for section in document.sections for slide in section.slides]
    body = (section for section in document.sections if not section.appendix)
    slides = slides or [Slide(section.title or document.title, section.blocks) for section in body]
    return [replace(slide, title=one_line(plain(slide.title))) for slide in slides]


def _list_notes_master(presentation: Any) -> None:
    """python-pptx adds the part but not its entry, without which Keynote refuses the file."""
    links = [key for key, link in presentation.part.rels.items() if link.reltype == RELATIONSHIP_TYPE.NOTES_MASTER]
    if links and not presentation.element.xpath("p:notesMasterIdLst"):
        entry = parse_xml(markup("slide-master.xml", "notes_master", links[0]))
        presentation.element.xpath("p:sldMasterIdLst")[0].addnext(entry)


def render_slides(document: Document, brand: Brand = UNBRANDED) -> bytes:
    deck, slides = Deck(brand), _slides_of(document)
    _add_cover(deck, document, brand)
    line = footer_of(document, brand)
    footer = _Footer(deck, f"{DRAFT.upper()}  |  {line}" if document.draft else line)
    room = text_room(deck, deck.layouts.text, placeholder(deck.layouts.text, *TITLES))
    # Titles share one size. One that is too long even at the smallest is shortened, and stands in full below.
    fitting = [slide.title + _CONTINUED for slide in slides if room.fits(slide.title, _SMALLEST_TITLE)]
    size = room.size_for(fitting, _SMALLEST_TITLE, _LARGEST_TITLE)
    for planned in slides:
        blocks = planned.blocks if room.fits(planned.title, size) else [Paragraph("", planned.title), *planned.blocks]
        for index, pieces in enumerate(arranged(replace(planned, blocks=blocks), footer.area_above, deck.stretch)):
            layout = _layout_for(deck, pieces)
            slide = blank_slide(deck, layout)
            title = room.shortened(planned.title, size, _CONTINUED if index else "")
            fill_placeholder(deck, slide, placeholder(layout, *TITLES), title, None if size == room.font.size else size)
            draw_pieces(deck, slide, pieces)
            footer.add_to(slide)
            _add_notes(slide, "" if index else planned.notes)
    _list_notes_master(deck.presentation)
    describe(deck.presentation.core_properties, document, brand)
    return saved(deck.presentation)
