import io
import re

import pytest
from pypdf import PdfReader

from aitg_tui.report.compose import build_document
from aitg_tui.report.document import Bullets, Document, Heading, OwnWords, Paragraph, Quote, Row, Section, Table
from aitg_tui.report.formats.pdf import render_pdf
from aitg_tui.report.options import ReportOptions
from tests.report.firms import EXTREMES, LONG_URL
from tests.report.reading import pdf_pages, squeezed
from tests.support import case

UNASSIGNED = [chr(code) for code in range(0x50000, 0x50008)]
"""Unicode has nothing in this plane, so no font has either."""


def pdf_of(*blocks, short=False):
    return render_pdf(Document("Firm", "Subtitle", [("Seed", "1")], [Section("key", "Title", blocks)], short))


@pytest.fixture(scope="module")
def full():
    document = build_document(case("interview"), ReportOptions())
    return document, *render_pdf(document)


def test_the_full_report_has_a_cover_true_contents_and_page_numbers(full):
    document, content, warnings = full
    cover, contents, *_ = pages = pdf_pages(content)
    assert warnings == []
    assert dict(document.provenance)["Input fingerprint"] in next(page for page in pages if "APPENDICES" in page)
    assert dict(document.cover_facts)["Date"] in cover
    assert all(f"{number} of {len(pages)}" in page for number, page in enumerate(pages[1:], start=2))
    for number, section in document.numbered():
        heading = squeezed(f"{number} {section.title}")
        entry = next(line for line in map(squeezed, contents.splitlines()) if line.startswith(heading))
        assert heading in squeezed(pages[int(entry.removeprefix(heading)) - 1])


def test_an_ordinary_report_uses_only_the_fonts_that_come_with_the_product(full):
    pages = PdfReader(io.BytesIO(full[1])).pages
    fonts = {font.get_object()["/BaseFont"] for page in pages for font in page["/Resources"]["/Font"].values()}
    assert {re.search(r"\+([A-Za-z]+)", font)[1] for font in fonts} == {"SourceSansPro", "LibertinusSerif"}


@pytest.mark.parametrize("key", EXTREMES)
def test_the_short_report_is_two_pages(key):
    content, warnings = render_pdf(build_document(EXTREMES[key](), ReportOptions(short=True)))
    assert len(pdf_pages(content)) == 2
    assert not any("two pages" in warning for warning in warnings)


def test_a_short_report_that_cannot_fit_keeps_its_text_and_warns():
    content, (warning,) = pdf_of(Quote("line\n" * 400 + "last"), short=True)
    assert "two pages" in warning
    assert "last" in "".join(pdf_pages(content))


def test_a_long_table_repeats_its_header_and_keeps_each_row_whole():
    rows = [Row([f"start{index} {'word ' * 40}end{index}", "1"]) for index in range(70)]
    pages = pdf_pages(pdf_of(Table(["Heading", "Figure"], "lr", rows))[0])[2:]
    assert len(pages) > 2
    assert all("Heading" in page and re.findall(r"start(\d+)", page) == re.findall(r"end(\d+)", page) for page in pages)


@pytest.mark.parametrize("word", [LONG_URL, "W" * 400, "Ж" * 400])
def test_an_unbroken_word_wraps(word):
    for block in (Quote(word), Table(["a", "b", "c"], "lll", [Row([word] * 3)])):
        page = pdf_pages(pdf_of(block)[0])[2]
        assert word in squeezed(page)
        assert max(map(len, page.split())) < 130


@pytest.mark.parametrize("amount", ["−$2.56M", "−CHF 2.56M"])
def test_a_loss_never_leaves_its_sign_on_the_line_before(amount):
    page = pdf_pages(pdf_of(Quote(" ".join(f"{'i' * (index % 9)} {amount}" for index in range(200))))[0])[2]
    assert page.count(amount) == 200


def test_text_longer_than_a_page_is_not_cut_off():
    lines = [f"line{index}." for index in range(150)]
    text = "\n".join(lines)
    for block in (Quote(text), Table(["a"], "l", [Row([text])])):
        pages = pdf_pages(pdf_of(block)[0])[2:]
        assert len(pages) > 2
        assert re.findall(r"line\d+\.", "".join(pages)) == lines


def test_a_glyph_that_no_font_has_is_a_warning_with_its_remedy():
    content, (warning,) = pdf_of(Quote(f"Жёлтый {UNASSIGNED[0]} αβγ"))
    assert re.findall(r"U\+\w+", warning) == ["U+50000"]
    assert "Install a font" in warning
    assert "Жёлтый" in pdf_pages(content)[2]
    assert "(U+50004) and others" in pdf_of(Quote("".join(UNASSIGNED)))[1][0]


def test_the_same_document_and_date_give_the_same_bytes(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    content = pdf_of(Quote("text"))[0]
    assert content == pdf_of(Quote("text"))[0]
    assert str(PdfReader(io.BytesIO(content)).metadata.creation_date.date()) == "2023-11-14"


_ROWS = [Row([f"Follows{index} {'word ' * 30}", "1"]) for index in range(12)]
FOLLOWERS = {
    "a paragraph": [Paragraph("Follows " + "word " * 90)],
    "a long table": [Table(["a", "b"], "lr", _ROWS)],
    "a titled table": [Table(["a", "b"], "lr", _ROWS, "Caption")],
    "a table's preface": [Paragraph("Preface."), Table(["a", "b"], "lr", _ROWS[:6])],
    "long bullets": [Bullets([Paragraph("Follows " + "word " * 60)] * 5)],
    "own words": [OwnWords("Label", [Paragraph("Follows " + "word " * 300)])],
    "a long note": [Quote("Follows " + "word " * 300)],
}


@pytest.mark.parametrize("blocks", FOLLOWERS.values(), ids=FOLLOWERS)
def test_no_heading_is_stranded_wherever_on_the_page_it_falls(blocks):
    for lines in range(38, 50):
        filler = Section("filler", "Filler", [Paragraph("line\n" * lines)])
        headed = Section("headed", "Stranded", [Heading("Below"), *blocks])
        pages = pdf_pages(render_pdf(Document("Firm", "Subtitle", [], [filler, headed]))[0])[2:]
        assert "Follows" in next(page for page in pages if "Stranded" in page)
