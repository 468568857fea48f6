"""Headers and footers: the logo, the draft mark, the footer's line and the page number."""

from typing import Any

from aitg_tui.report.brand.logo import read_logo
from aitg_tui.report.brand.profile import Brand
from aitg_tui.report.document import Document
from aitg_tui.report.formats.front_matter import DRAFT, footer_of
from aitg_tui.report.formats.word import styles
from aitg_tui.report.formats.word.content import Run, WordParagraph
from aitg_tui.report.formats.word.file import WordFile
from aitg_tui.report.formats.word.template import related, remove_all

_LOGO_ROOM, _COVER_LOGO_ROOM = (110, 20), (170, 50)
_PAGE_NUMBER = [Run("1", field="PAGE"), Run(" of "), Run("1", field="NUMPAGES")]


def _append(file: WordFile, margin: Any, left: WordParagraph, right: list[Run]) -> None:
    """Below whatever a template has there."""
    element = margin._element
    if not element.xpath(".//w:r | .//w:tbl | .//w:pBdr"):
        element[:] = []
    elif not (left.text or left.picture or right):
        return
    element.extend(file.elements("margin_line", left, right))


def _has(margin: Any, query: str) -> bool:
    return bool(margin._element.xpath(query))


def _remove_earlier_lines(file: WordFile) -> None:
    """A report that serves as a template would bring along another client's name, and its draft mark. A logo stays."""
    for part in [*related(file.docx, "header"), *related(file.docx, "footer")]:
        for paragraph in part.element.xpath("w:p"):
            if paragraph.style == file.style_ids[styles.MARGIN_NOTE.name]:
                remove_all(paragraph, "w:r[not(w:drawing)] | w:fldSimple")
                if not paragraph.xpath("w:r") and len(part.element) > 1:
                    part.element.remove(paragraph)


def fill_margins(file: WordFile, document: Document, brand: Brand) -> None:
    _remove_earlier_lines(file)
    section = file.docx.sections[0]
    has_cover = not document.short and not file.template
    if has_cover:
        section.different_first_page_header_footer = True
    pages = {"usual": (section.header, section.footer)}
    if file.docx.settings.odd_and_even_pages_header_footer:
        pages["even"] = (section.even_page_header, section.even_page_footer)
    if section.different_first_page_header_footer:
        pages["first"] = (section.first_page_header, section.first_page_footer)

    logo = read_logo(brand.logo) if brand.logo else None
    for kind, (header, footer) in pages.items():
        is_cover = kind == "first" and not document.short
        picture = None
        if logo and not _has(header, ".//w:drawing | .//w:pict"):
            room = _COVER_LOGO_ROOM if is_cover else _LOGO_ROOM
            picture = file.picture(logo.png, "Logo", brand.name or "Logo", room, part=header.part)
        draft = [Run(DRAFT.upper(), strong=True)] if document.draft else []
        _append(file, header, WordParagraph(styles.MARGIN_NOTE, picture=picture), draft)

        page_field = ".//w:instrText[contains(., 'PAGE')] | .//w:fldSimple[contains(@w:instr, 'PAGE')]"
        numbered = is_cover or _has(header, page_field) or _has(footer, page_field)
        line = brand.confidentiality if is_cover else footer_of(document, brand)
        _append(file, footer, WordParagraph(styles.MARGIN_NOTE, [Run(line)]), [] if numbered else _PAGE_NUMBER)
