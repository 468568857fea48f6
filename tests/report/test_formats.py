"""All formats carry the same content, and show users' text as it was typed."""

import re

import pytest

from aitg_tui.intake.load import load
from aitg_tui.report.compose import build_document
from aitg_tui.report.document import OwnWords
from aitg_tui.report.formats.html import render_html
from aitg_tui.report.formats.markdown import render_markdown
from aitg_tui.report.formats.pdf import render_pdf
from aitg_tui.report.formats.slides import render_slides
from aitg_tui.report.formats.word import render_word
from aitg_tui.report.formats.writers import write_report
from aitg_tui.report.options import ReportOptions
from tests.report.firms import TEXTS, awkward
from tests.report.office import schema_errors, slides_of, slides_text, word_text
from tests.report.reading import Page, block_texts, pdf_pages, rendered, squeezed, texts_of
from tests.report.showcase import ordinary
from tests.support import EXAMPLE, firm

READERS = {
    "markdown": lambda document: rendered(render_markdown(document, "charts")).text,
    "html": lambda document: Page(render_html(document)).text,
    "pdf": lambda document: "\n".join(pdf_pages(render_pdf(document)[0])),
    "word": lambda document: word_text(render_word(document)[0]),
}
every_format = pytest.mark.parametrize("read", READERS.values(), ids=READERS)
every_kind = pytest.mark.parametrize("kind", ["full", "short", "unfinished", "awkward", "every block"])


@pytest.fixture(scope="module")
def documents():
    example = load(EXAMPLE).assessment
    return {
        "full": build_document(example, ReportOptions()),
        "short": build_document(example, ReportOptions(short=True)),
        "unfinished": build_document(firm({"Q1": 3}), ReportOptions()),
        "awkward": build_document(awkward(), ReportOptions()),
        "every block": ordinary(),
    }


@every_format
@every_kind
def test_every_format_carries_every_figure_and_sentence_in_order(read, kind, documents):
    document = documents[kind]
    labels = {block.label for section in document.sections for block in section.blocks if isinstance(block, OwnWords)}
    text, place = squeezed(read(document)), 0
    for words in texts_of(document):
        expected = squeezed(words.upper() if words in labels and read is READERS["pdf"] else words)
        assert expected in text[place:]
        place = text.index(expected, place) + len(expected)
    for label, value in document.provenance:
        assert re.search(f"{re.escape(squeezed(label))}:?{re.escape(squeezed(value))}", text)


@every_kind
def test_the_slides_carry_all_that_the_document_gives_them(kind, documents):
    content = render_slides(documents[kind])
    text = squeezed(slides_text(content))
    for slide in (slide for section in documents[kind].sections for slide in section.slides):
        expected = [slide.title, *(words for block in slide.blocks for words in block_texts(block))]
        # What is longer than a slide has a title and a footer in its midst.
        assert [words for words in expected if squeezed(words[:100]) not in text] == []
    notes = squeezed(slides_of(content)[0].notes_slide.notes_text_frame.text)
    assert all(squeezed(f"{label}: {value}") in notes for label, value in documents[kind].provenance)


@pytest.mark.parametrize("ending", [".docx", ".pptx", ".xlsx"])
def test_the_office_formats_follow_microsofts_schemas(ending, tmp_path):
    write_report(load(EXAMPLE).assessment, path := tmp_path / f"report{ending}")
    assert schema_errors(path.read_bytes(), path) == []


@every_format
def test_every_format_carries_the_sheets_notes_and_evidence(read, documents):
    typed = re.findall(r'(?:note|url|reference) = "(.+?)"', EXAMPLE.read_text(encoding="utf-8"))
    text = squeezed(read(documents["full"]))
    assert len(typed) > 10
    assert [item for item in [*typed, "data-platform-review.txt"] if squeezed(item) not in text] == []


@every_format
def test_awkward_text_shows_as_typed(read, documents):
    text = read(documents["awkward"])
    for number, typed in enumerate(TEXTS, start=1):
        assert squeezed(f"Interviewer's note: {typed} {typed} end{number}") in squeezed(text)
        assert squeezed(f"Paper {typed} (reference") in squeezed(text)
    assert re.search(r"note: a\|b *\n+a\|b *\n+end1", text)


def test_awkward_text_makes_no_element(documents):
    assert not Page(render_html(documents["awkward"])).tags & {"script", "img"}
    assert not rendered(render_markdown(documents["awkward"])).tags & {"script", "img"}


def test_the_page_refers_to_nothing_outside_itself(documents):
    html = render_html(documents["full"])
    page = Page(html)
    anchors = {f"#{attributes['id']}" for _, attributes in page.elements if "id" in attributes}
    targets = {value for _, attributes in page.elements for name, value in attributes.items() if name.endswith("href")}
    assert targets == anchors | {"data:,"}
    assert not any("src" in attributes for _, attributes in page.elements)
    assert not re.search(r"url\(|@import|<script", html)
    assert all(chart.alt in page.text for chart in documents["full"].charts())
