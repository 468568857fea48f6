"""The document's slides as a PowerPoint file, with real placeholders and with charts and tables that can be edited."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml

from aitg_tui.common.text import one_line
from aitg_tui.report.brand.profile import UNBRANDED, Brand
from aitg_tui.report.document import Document, Paragraph, Slide
from aitg_tui.report.formats.front_matter import DRAFT, footer_of
from aitg_tui.report.formats.office.markup import markup, plain
from aitg_tui.report.formats.office.package import describe, saved
from aitg_tui.report.formats.slides.arrangement import arranged
from aitg_tui.report.formats.slides.cover import add_cover
from aitg_tui.report.formats.slides.deck import Deck
from aitg_tui.report.formats.slides.drawing import add_notes, blank_slide, draw_pieces, fill_placeholder, main_text
from aitg_tui.report.formats.slides.footer import Footer
from aitg_tui.report.formats.slides.layouts import TITLES, placeholder
from aitg_tui.report.formats.slides.pieces import Piece
from aitg_tui.report.formats.slides.placeholders import text_room

_CONTINUED = " (continued)"
_SMALLEST_TITLE, _LARGEST_TITLE = 17, 30


def _layout_for(deck: Deck, pieces: Sequence[Piece]) -> Any:
    if (text := main_text(pieces)) is None:
        return deck.layouts.title_only
    return deck.layouts.beside if deck.layouts.beside and text.box.left > deck.area.left else deck.layouts.text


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
    add_cover(deck, document, brand)
    line = footer_of(document, brand)
    footer = Footer(deck, f"{DRAFT.upper()}  |  {line}" if document.draft else line)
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
            fill_placeholder(deck, slide, placeholder(layout, *TITLES), title, room.stated(size))
            draw_pieces(deck, slide, pieces)
            footer.add_to(slide)
            add_notes(slide, "" if index else planned.notes)
    _list_notes_master(deck.presentation)
    describe(deck.presentation.core_properties, document, brand)
    return saved(deck.presentation)
