import io
import re
from dataclasses import replace
from itertools import accumulate, combinations

import openpyxl
import pptx
import pytest
from pptx.enum.shapes import PP_PLACEHOLDER

from aitg_tui.common.text import inert
from aitg_tui.report import charts
from aitg_tui.report.brand.profile import Brand
from aitg_tui.report.chart_data import Quantity, TimelineTask, Tone, Waterfall, WaterfallStep
from aitg_tui.report.document import Chart, Document, OwnWords, Paragraph, Row, Section, Slide, Table
from aitg_tui.report.formats.slides import render_slides
from aitg_tui.scoring.scorecard import scorecard_of
from tests.report import office
from tests.report.drawings import charts_of
from tests.report.firms import EXTREMES, FEW_DRAWS
from tests.report.office import members, schema_errors, shape_text, slides_of, slides_text
from tests.report.showcase import HOSTILE, QUARTERS, hostile, lengthy, ordinary
from tests.support import firm


def deck_of(*blocks):
    return render_slides(Document("Firm", "Subtitle", [], [Section("key", "", [], slides=[Slide("Finding", blocks)])]))


def native(chart):
    return next(shape.chart for shape in slides_of(deck_of(chart))[1].shapes if shape.has_chart)


def misplaced(content):
    """Shapes that leave their slide or cover another."""
    deck, found = pptx.Presentation(io.BytesIO(content)), []
    for slide in deck.slides:
        boxes = [(s.name, s.left, s.top, s.left + s.width, s.top + s.height) for s in slide.shapes]
        for name, left, top, right, bottom in boxes:
            if min(left, top, deck.slide_width - right, deck.slide_height - bottom) < 0:
                found.append(name)
        for one, other in combinations(boxes, 2):
            if min(one[3] - other[1], other[3] - one[1], one[4] - other[2], other[4] - one[2]) > 2:
                found.append((one[0], other[0]))
    return found


@pytest.fixture(scope="module")
def content():
    return render_slides(ordinary())


def test_it_is_valid_and_wide(content, tmp_path):
    assert schema_errors(content, tmp_path / "deck.pptx") == []
    deck = pptx.Presentation(io.BytesIO(content))
    assert deck.slide_width / deck.slide_height == pytest.approx(16 / 9)
    assert misplaced(content) == []


def test_titles_text_and_notes_are_in_placeholders_and_none_is_empty(content):
    cover, *slides = slides_of(content)
    planned = [slide for section in ordinary().sections for slide in section.slides]
    assert [slide.shapes.title.text for slide in (cover, *slides)] == ["Test Freight", *(s.title for s in planned)]
    assert [slide.notes_slide.notes_text_frame.text for slide in slides] == [slide.notes for slide in planned]
    for slide in slides:
        assert all(shape.text for shape in slide.placeholders)
        kinds = {shape.placeholder_format.type for shape in slide.placeholders}
        assert {PP_PLACEHOLDER.FOOTER, PP_PLACEHOLDER.SLIDE_NUMBER} <= kinds
        assert kinds & {PP_PLACEHOLDER.BODY, PP_PLACEHOLDER.OBJECT}


def test_exhibits_are_native_with_text_alternatives_and_in_the_themes_colors(content):
    shapes = [shape for slide in slides_of(content) for shape in slide.shapes]
    described = {shape.element.xpath("string(.//p:cNvPr/@descr)"): shape for shape in shapes}
    for chart in ordinary().charts():
        assert described[chart.alt].has_table if chart.name == "timeline" else described[chart.alt].has_chart
    drawn = [part for name, part in members(content).items() if re.match("ppt/(slide|chart)", name)]
    assert not re.search(rb'srgbClr|<p:pic>|latin typeface="[^+]', b"".join(drawn))


def test_a_charts_plot_and_its_workbook_hold_the_figures():
    chart = native(charts.cash_flow_chart("Cash", [-4e6, 1e6, 5e6], "EUR"))
    expected = {"Net gain in the year": (None, 1, 5), "Net outlay": (-4, None, None), "Running sum": (-4, -3, 2)}
    assert {series.name: series.values for plot in chart.plots for series in plot.series} == expected
    sheet = openpyxl.load_workbook(io.BytesIO(chart.part.chart_workbook.xlsx_part.blob)).active
    (unit, *_), *columns = sheet.iter_cols(values_only=True)
    assert unit == "EUR millions"
    assert {name: tuple(values) for name, *values in columns} == expected


@pytest.mark.parametrize(("start", "end"), [(2, 7), (7, 2), (-2, -7), (3, -5), (0, -4)])
def test_a_waterfalls_bar_spans_its_step_on_either_side_of_zero(start, end):
    data = Waterfall([WaterfallStep("Step", "1", start, end, Tone.LOSS)], Quantity())
    series = [(one.name, one.values[0]) for one in native(Chart("w", "", "", data, "", "")).plots[0].series]
    edges = set()
    for side in (1, -1):
        stack = [(name, value) for name, value in series if value * side > 0]
        for (name, value), reached in zip(stack, accumulate(value for _, value in stack), strict=True):
            edges |= {reached - value, reached} if name.startswith("Cost") else set()
    assert (min(edges), max(edges)) == (min(start, end), max(start, end))


def test_a_timeline_fills_the_quarters_of_each_task():
    slide = slides_of(deck_of(charts.timeline_chart("When", QUARTERS, [TimelineTask("Hire", 2, 4, "CFO")])))[1]
    header, row = next(shape.table for shape in slide.shapes if getattr(shape, "has_table", False)).rows
    filled = [
        top.text for top, cell in zip(header.cells, row.cells, strict=True) if cell.is_merge_origin or cell.is_spanned
    ]
    assert filled == ["Q3 2027", "Q4 2027", "Q1 2028"]


@pytest.mark.parametrize("key", ["loss-making $20M", "no spread", "empty pools", "tiny", "huge, in won"])
def test_every_value_of_a_straining_firm_lies_on_its_axis(key):
    for slide in slides_of(deck_of(*charts_of(EXTREMES[key]()).values())):
        for chart in (shape.chart for shape in slide.shapes if shape.has_chart):
            axis = chart.value_axis
            values = [v for plot in chart.plots for series in plot.series for v in series.values if v is not None]
            span = axis.maximum_scale - axis.minimum_scale
            assert 1 <= span / axis.major_unit <= 9
            assert all(axis.minimum_scale - span <= value <= axis.maximum_scale + 1e-9 for value in values)


@pytest.mark.parametrize(
    "block", [lambda text: OwnWords("Label", [Paragraph(text)]), lambda text: Table(["Label"], "l", [Row([text])])]
)
def test_long_text_continues_on_further_slides_whole_and_legible(block):
    words = [f"word{number}" for number in range(1500)]
    content = deck_of(block(" ".join(words)))
    _, first, *further = slides_of(content)
    assert re.findall(r"word\d+", slides_text(content)) == words
    assert (first.shapes.title.text, {slide.shapes.title.text for slide in further}) == (
        "Finding",
        {"Finding (continued)"},
    )
    assert all("Label" in "".join(map(shape_text, slide.shapes)) for slide in further)
    assert min(map(int, first.element.xpath("//a:r[contains(a:t, 'word')]/a:rPr/@sz"))) >= 1100


def test_nothing_leaves_its_slide_or_covers_another_when_all_is_long():
    assert misplaced(render_slides(lengthy())) == []


def test_users_text_stays_text_on_slides_and_in_charts_workbooks(tmp_path):
    document = hostile()
    formulas = charts.progress_chart("Names", [charts.DimensionProgress(text, 1, 2) for text in HOSTILE], "=1+1")
    extra = Section("formulas", "", [], slides=[Slide("Names", [formulas], " ".join(HOSTILE))])
    content = render_slides(replace(document, sections=[*document.sections, extra]))
    assert schema_errors(content, tmp_path / "deck.pptx") == []
    assert [text for text in HOSTILE if inert(text) not in slides_text(content)] == []
    sheet = openpyxl.load_workbook(io.BytesIO(native(formulas).part.chart_workbook.xlsx_part.blob)).active
    assert [cell.value for cell in sheet["A"][1:]] == [inert(text) for text in HOSTILE]
    assert not any(cell.data_type == "f" or cell.hyperlink for row in sheet for cell in row)


def test_a_document_that_names_no_slides_gets_one_for_each_section_of_its_body():
    sections = [Section("a", "Ranking", [Paragraph("First")]), Section("b", "Method", [], appendix=True)]
    slides = slides_of(render_slides(Document("Fund", "", [], sections)))
    assert [slide.shapes.title.text for slide in slides] == ["Fund", "Ranking"]


def test_the_same_document_and_date_give_the_same_bytes(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    chart = charts.cash_flow_chart("Cash", [-4e6, 1e6], "EUR")
    assert (content := deck_of(chart)) == deck_of(chart)
    assert not re.search(rb"python-pptx|Canny", b"".join(members(content).values()))


@pytest.mark.parametrize("make", office.SLIDE_TEMPLATES)
def test_a_template_gives_its_size_and_layouts_and_leaves_its_slides_behind(make, tmp_path):
    template = make(tmp_path)
    content = render_slides(ordinary(), Brand(slides_template=template))
    assert schema_errors(content, tmp_path / "deck.pptx") == []
    assert misplaced(content) == []
    before, after = members(template.read_bytes()), members(content)
    assert re.findall(rb"<p:sldSz.*?>", before["ppt/presentation.xml"])[0] in after["ppt/presentation.xml"]
    assert after["ppt/theme/theme1.xml"] == before["ppt/theme/theme1.xml"]
    assert [name for name, part in after.items() if office.SECRET.encode() in part] == []
    assert "The plan pays back in its third year" in [slide.shapes.title.text for slide in slides_of(content)]


def test_layouts_are_found_by_what_they_hold_not_by_name_or_place(tmp_path):
    cover, text, *_ = slides_of(render_slides(ordinary(), Brand(slides_template=office.dark_deck(tmp_path))))
    assert (cover.slide_layout.name, text.slide_layout.name) == ("Vorlage 0", "Vorlage 1")


@pytest.mark.parametrize(("level", "name"), [(0, "Data infrastructure: 1.00"), (2, "Data infrastructure")])
def test_a_score_too_low_to_hold_its_label_is_written_beside_its_name(level, name):
    chart = native(charts.dimensions_chart(scorecard_of(firm(level, parameters=FEW_DRAWS))))
    assert chart.plots[0].categories[0] == name


def test_a_template_as_libreoffice_saves_it_gets_its_missing_parts_and_stated_title_sizes(tmp_path):
    template = office.old_deck(tmp_path)
    no_styles = ("slideMaster1.xml", rb"(?s)<p:txStyles>.*</p:txStyles>", b"")
    no_views = ("presentation.xml.rels", rb"<Relationship [^>]*viewProps[^>]*>", b"")
    office.rewritten(template.read_bytes(), template, no_styles, no_views)
    content = render_slides(replace(ordinary(), sections=ordinary().sections[:2]), Brand(slides_template=template))
    assert schema_errors(content, tmp_path / "deck.pptx") == []
    assert all(slide.shapes.title.text_frame.paragraphs[0].runs[0].font.size for slide in slides_of(content))
