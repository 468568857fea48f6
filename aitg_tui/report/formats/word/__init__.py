"""The document as a Word file, in real styles, so that it is pleasant to edit."""

from collections.abc import Iterator
from dataclasses import replace

from aitg_tui.report.brand.profile import UNBRANDED, Brand
from aitg_tui.report.document import Document, Paragraph, Section
from aitg_tui.report.formats.front_matter import APPENDICES, credits_of
from aitg_tui.report.formats.office.package import describe, saved
from aitg_tui.report.formats.word import styles
from aitg_tui.report.formats.word.blocks import BlockSetter, signs_held, spaced, text_in
from aitg_tui.report.formats.word.content import Content, ContentsEntry, WordParagraph
from aitg_tui.report.formats.word.file import WordFile
from aitg_tui.report.formats.word.margins import fill_margins
from aitg_tui.report.formats.word.pages import bookmark_pages
from aitg_tui.report.formats.word.template import update_fields_on_opening

_FIRST_BODY_PAGE = 3
_LONG_TITLE = 90


def _in_line(facts: list[tuple[str, str]]) -> WordParagraph:
    return text_in(styles.SMALL_PRINT, "  ·  ".join(f"{label}: {value}" for label, value in facts))


def _cover(document: Document, brand: Brand, page_height: float) -> Iterator[WordParagraph]:
    title = text_in(styles.TITLE, document.title)
    is_large = not document.short and len(document.title) <= _LONG_TITLE
    yield replace(title, space_before=page_height / 5) if is_large else replace(title, size=18)
    yield text_in(styles.SUBTITLE, document.subtitle)
    names = credits_of(document, brand)
    if not document.short:
        for label, value in [*names, *document.cover_facts]:
            yield from (text_in(styles.LABEL, label), text_in(styles.COVER_FACT, value))
    elif names:
        yield _in_line(names)


def _heading(file: WordFile, section: Section, number: str, bookmark: int) -> WordParagraph:
    heading = replace(text_in(styles.HEADING_1, section.title), bookmark=bookmark, keep_with_next=True)
    if number and section.appendix:
        return replace(heading, list_name=styles.LETTERS)
    if number and not file.is_numbered(styles.HEADING_1):
        return replace(heading, list_name=styles.NUMBERS)
    return heading


def _with_bullet(file: WordFile, paragraph: WordParagraph) -> WordParagraph:
    """A template's style for bullet points may have lost its bullet."""
    if paragraph.style.list_name == styles.BULLETS and not file.is_numbered(paragraph.style):
        return replace(paragraph, list_name=styles.BULLETS)
    return paragraph


def _blocks(section: Section, setter: BlockSetter) -> Iterator[Content]:
    introductions = section.introductions()
    for index, block in enumerate(section.blocks):
        is_entry = section.side_leads and isinstance(block, Paragraph) and block.lead
        for item in setter.set(block, styles.ENTRY if is_entry else styles.NORMAL):
            if isinstance(item, WordParagraph) and (index in introductions or item.style.keep_with_next):
                yield replace(item, keep_with_next=True)
            else:
                yield item


def _body(file: WordFile, document: Document, setter: BlockSetter) -> Iterator[Content]:
    provenance = [_in_line(list(document.provenance))]
    for bookmark, (number, section) in enumerate(document.numbered(), start=1):
        if number == "A":
            yield replace(text_in(styles.PART, APPENDICES), new_page=True)
            yield replace(provenance.pop(), keep_with_next=True)
        if section.title:
            yield _heading(file, section, number, bookmark)
        yield from _blocks(section, setter)
    yield from provenance


def render_word(document: Document, brand: Brand = UNBRANDED) -> tuple[bytes, list[str]]:
    """The file, and warnings for the user."""
    file = WordFile(brand, short=document.short)
    setter = BlockSetter(file, list(document.charts()), short=document.short)
    body: list[Content] = [
        _with_bullet(file, signs_held(item, file)) if isinstance(item, WordParagraph) else item
        for item in spaced(list(_body(file, document, setter)))
    ]
    elements = file.elements("body", list(_cover(document, brand, file.height)))
    if not document.short:
        if isinstance(body[0], WordParagraph):
            body[0] = replace(body[0], new_page=True)
        pages = bookmark_pages(body, file.width, file.height, _FIRST_BODY_PAGE)
        entries = [
            ContentsEntry(number, section.title, bookmark, pages[bookmark])
            for bookmark, (number, section) in enumerate(document.numbered(), start=1)
            if section.title
        ]
        if entries:
            heading = replace(text_in(styles.CONTENTS_HEADING, "Contents"), new_page=True)
            elements += file.elements("contents", heading, entries, styles.CONTENTS_ENTRY)
            update_fields_on_opening(file.docx)
    file.docx.element.body[:0] = [*elements, *file.elements("body", body)]
    fill_margins(file, document, brand)
    describe(file.docx.core_properties, document, brand)
    return saved(file.docx), setter.warnings
