import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from aitg_tui.report.chart_data import Quantity, Waterfall
from aitg_tui.report.document import Bullets, Chart, Document, Heading, Paragraph, Quote, Row, Section, Table
from aitg_tui.report.formats.markdown import render_markdown
from tests.report.reading import rendered, squeezed

PIECES = [*"\\`*_~<>&[]()!#|:-+=.$@ \na1é", "    ", "&amp;", "<b>", "1. ", "---", "```", "S*)", "https://a.b/", "[x]"]
STRUCTURE = {"h1", "h2", "h3", "p", "ul", "li", "blockquote", "table", "thead", "tbody", "tr", "th", "td", "hr", "br"}
CHART = Chart("waterfall", "Value", "Up [a lot] *fast*", Waterfall([], Quantity()), "<svg/>", "<svg/>")


def markdown_of(*blocks, folder=None):
    return render_markdown(Document("Firm", "Subtitle", [], [Section("key", "Title", blocks)]), folder)


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=9).map("".join))
@example("https://a.b/<b>")
def test_any_text_renders_as_typed_in_any_place(text):
    table = Table([text], "l", [Row([text]), Row([text], strong=True)])
    blocks = [Heading(text), Paragraph(text), Paragraph(text, text), Bullets([Paragraph(text)]), Quote(text), table]
    page = rendered(markdown_of(*blocks))
    assert squeezed(page.text) == "FirmSubtitleTitle" + squeezed(text) * 9
    assert page.tags <= STRUCTURE | {"strong", "code", "a"}


@pytest.mark.parametrize(
    "text", ["R&D at AT&T, snake_case, 2 * 3, a < b, <5% (S*) [1]", "#1 in C:\\data", "−$2M to $3M", "4.58 of 10"]
)
def test_ordinary_text_gets_no_escapes(text):
    assert f"\n{text}\n" in markdown_of(Paragraph(text))


def test_tables_line_up_raw():
    table = Table(["Name", "Value"], "lr", [Row(["日本", "1.5"]), Row(["Sum", "20"], strong=True)])
    lines = ["| Name    |  Value |", "| ------- | -----: |", "| 日本    |    1.5 |", "| **Sum** | **20** |"]
    assert "\n".join(lines) in markdown_of(table)


def test_a_note_keeps_its_line_breaks():
    page = rendered(markdown_of(Quote("one\n- two\n\n# three", "Note:")))
    assert [line for line in page.text.splitlines() if line][3:] == ["Note: one", "- two", "# three"]
    assert [tag for tag, _ in page.elements][3:-1] == ["blockquote", "p", "strong", "br", "p"]


def test_a_chart_is_a_link_into_its_folder_or_else_its_text():
    linked = rendered(markdown_of(CHART, folder="Q3 (draft) é-charts"))
    assert ("img", {"src": "Q3%20%28draft%29%20%C3%A9-charts/waterfall.svg", "alt": CHART.alt}) in linked.elements
    alone = rendered(markdown_of(CHART))
    assert "img" not in alone.tags
    assert CHART.alt in alone.text
