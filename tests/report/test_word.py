import io
import re
from dataclasses import replace

import pytest
from PIL import Image

from aitg_tui.common.text import inert
from aitg_tui.report.brand.profile import Brand
from aitg_tui.report.document import Document, Quote, Row, Section, Table
from aitg_tui.report.formats.word import render_word
from tests.report import office
from tests.report.office import members, schema_errors, word_of, word_text
from tests.report.reading import squeezed, texts_of
from tests.report.showcase import HOSTILE, hostile, ordinary

SMALL = replace(ordinary(), sections=[*ordinary().sections[:4], ordinary().sections[-1]])


def word_with(*blocks):
    return word_of(render_word(Document("Firm", "Subtitle", [], [Section("key", "Title", blocks)]))[0])


@pytest.fixture(scope="module")
def content():
    return render_word(SMALL)[0]


def test_it_is_valid_and_every_style_in_use_is_defined(content, tmp_path):
    assert schema_errors(content, tmp_path / "report.docx") == []
    file = word_of(content)
    used = set(file.element.xpath("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val"))
    assert used <= {style.style_id for style in file.styles}
    assert not file.element.xpath("//w:r/w:rPr/*[not(self::w:rStyle)]")


def test_headings_and_lists_are_words_own(content):
    file = word_of(content)
    by_style = {paragraph.text: paragraph.style.name for paragraph in file.paragraphs}
    assert by_style["Test Freight"] == "Title"
    assert [text for text, style in by_style.items() if style == "Heading 1"] == [s.title for s in SMALL.sections]
    assert (by_style["Said"], by_style["What each step costs"]) == ("Heading 2", "Caption")
    assert all(file.styles[name].paragraph_format.keep_with_next for name in ("Heading 1", "Heading 2", "Caption"))
    assert file.styles["List Bullet"].element.xpath("w:pPr/w:numPr")
    assert "•" not in word_text(content)


def test_the_contents_are_a_field_that_already_lists_and_links_every_section(content):
    body = word_of(content).element.body
    assert body.xpath("w:sdt//w:instrText")[0].text.strip().startswith("TOC ")
    entries = [link.text.split("\t") for link in body.xpath("w:sdt//w:hyperlink")]
    assert [entry[:2] for entry in entries] == [[n, s.title] for n, s in zip("1234A", SMALL.sections, strict=True)]
    assert body.xpath("w:sdt//w:hyperlink/@w:anchor") == body.xpath(".//w:bookmarkStart/@w:name")


def test_header_rows_repeat_and_only_a_very_tall_row_may_split():
    (table,) = word_with(Table(["a"], "l", [Row(["short"]), Row(["line\n" * 150])])).tables
    assert [bool(row._tr.xpath("w:trPr/w:tblHeader")) for row in table.rows] == [True, False, False]
    assert [bool(row._tr.xpath("w:trPr/w:cantSplit")) for row in table.rows] == [True, True, False]


def test_two_tables_in_a_row_stay_two():
    table = Table(["a"], "l", [Row(["1"])])
    assert not word_with(table, table).element.xpath("//w:tbl[following-sibling::*[1][self::w:tbl]]")


def test_a_chart_is_sharp_and_has_its_text_alternative(content):
    file = word_of(content)
    ((shape,), (chart,)) = file.inline_shapes, SMALL.charts()
    assert shape._inline.docPr.get("descr") == chart.alt
    pixels = Image.open(io.BytesIO(next(part for name, part in members(content).items() if name.endswith(".png"))))
    assert pixels.width / shape.width.inches > 250
    assert any(name.endswith(".svg") for name in members(content))


def test_the_footer_numbers_the_pages(content):
    fields = word_of(content).sections[0].footer._element.xpath(".//w:instrText")
    assert [field.text.strip() for field in fields] == ["PAGE", "NUMPAGES"]


def test_users_text_stays_text(tmp_path):
    content = render_word(hostile())[0]
    assert schema_errors(content, tmp_path / "report.docx") == []
    assert [text for text in HOSTILE if f"Lead. {inert(text)}" not in word_text(content)] == []
    body = word_of(content).element.body
    assert {field.text.split()[0] for field in body.xpath(".//w:instrText")} == {"TOC", "PAGEREF", "SEQ"}
    assert not body.xpath(".//w:fldSimple")


def test_a_right_to_left_name_is_one_run_that_says_so():
    runs = word_with(Quote("For شركة النقل السريع, today")).element.xpath("//w:r[w:rPr/w:rtl]")
    assert [run.text for run in runs] == ["شركة النقل السريع"]


def test_the_same_document_and_date_give_the_same_bytes(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    content = render_word(SMALL)[0]
    assert content == render_word(SMALL)[0]
    properties = word_of(content).core_properties
    assert (properties.title, properties.author, str(properties.created.date())) == ("Test Freight", "", "2023-11-14")
    assert not re.search(rb"python-docx|Canny", b"".join(members(content).values()))


@pytest.mark.parametrize("make", office.WORD_TEMPLATES)
def test_a_template_leaves_its_text_and_traces_behind(make, tmp_path):
    content = render_word(SMALL, Brand(word_template=make(tmp_path)))[0]
    assert schema_errors(content, tmp_path / "report.docx") == []
    assert [text for text in texts_of(SMALL) if squeezed(text) not in squeezed(word_text(content))] == []
    assert [name for name, part in members(content).items() if re.search(rb"Quince|jdoe|de-DE", part)] == []
    file = word_of(content)
    assert set(file.element.xpath("//w:pStyle/@w:val")) <= {style.style_id for style in file.styles}


def test_a_template_gives_its_styles_page_and_header(tmp_path):
    file = word_of(render_word(SMALL, Brand(word_template=office.german_letterhead(tmp_path)))[0])
    heading = next(paragraph for paragraph in file.paragraphs if paragraph.text == "Notes")
    assert (heading.style.style_id, heading.style.font.name) == ("berschrift1", "Times New Roman")
    (section,) = file.sections
    assert [paragraph.text.strip() for paragraph in section.header.paragraphs] == ["Muster Beratung (fiktiv)", "DRAFT"]
    assert round(section.page_width.mm) == 297
    room = section.page_width - section.left_margin - section.right_margin
    assert sum(column.width for column in file.tables[-1].columns) == pytest.approx(room, rel=0.001)


def test_an_earlier_report_as_a_template_brings_neither_its_client_nor_its_draft_mark(content, tmp_path):
    (earlier := tmp_path / "earlier.docx").write_bytes(content)
    later = render_word(replace(SMALL, title="Another Firm", draft=False), Brand(word_template=earlier))[0]
    assert schema_errors(later, tmp_path / "later.docx") == []
    assert [name for name, part in members(later).items() if re.search(rb"Test Freight|DRAFT", part)] == []
    (line,) = word_of(later).sections[0].footer.paragraphs
    assert line.text.endswith("Another Firm\t1 of 1")
