"""Documents that hold every kind of block and chart, whatever the report itself says today."""

from functools import cache

from aitg_tui.report.chart_data import TimelineTask, Tone
from aitg_tui.report.charts import DimensionProgress, progress_chart, timeline_chart
from aitg_tui.report.document import (
    Bullets,
    Document,
    Heading,
    KeyFigure,
    KeyFigures,
    OwnWords,
    Paragraph,
    Quote,
    Row,
    Section,
    Slide,
    Table,
)
from tests.report.drawings import charts_of
from tests.report.firms import FEW_DRAWS, LONG_NAME, LONG_URL, TEXTS
from tests.support import firm

SENTENCE = "The firm's data is sound in claims, but underwriting still runs on spreadsheets that nobody owns. "
QUARTERS = [f"Q{index % 4 + 1} {2027 + index // 4}" for index in range(8)]
HOSTILE = [
    *TEXTS,
    "=HYPERLINK(A1)",
    "{=1+1}",
    '</w:t></w:r><w:fldSimple w:instr="AUTHOR"/> ]]> &#0; { PAGE }',
    "bell\a null\0 escape\x1b[2J field\x13\x14\x15 \ufffe \ud800",
    "株式会社みらい物流",
    "شركة النقل السريع",
    "חברת הובלות 2000",
]


def _document(title, sections, **settings):
    facts = [("Assessor", "Example assessor"), ("Date", "2026-11-20")]
    return Document(title, "An assessment (fictional)", [("Seed", "7")], sections, cover_facts=facts, **settings)


def _section(key, title, *blocks, **settings):
    return Section(key, title, blocks, slides=[Slide(title, blocks, f"Say: {title}")], **settings)


@cache
def ordinary():
    charts = charts_of(firm({f"Q{number}": number % 4 for number in range(1, 25)}, parameters=FEW_DRAWS))
    points = Bullets([Paragraph(SENTENCE.strip(), lead) for lead in ("Data.", "People.", "Process.")])
    figures = KeyFigures([KeyFigure(f"Figure {name}", "$1.25M", "likely $0.4M to $2.9M") for name in "ABCD"])
    rows = [Row([f"Step {number}", f"${number}00k", "CFO"], strong=number == 5) for number in range(1, 6)]
    table = Table(["Action", "Cost", "Owner"], "lrl", rows, "What each step costs")
    heat = Table(["Case", "Low", "High"], "lrr", [Row(["Base", "1", "9"], heat=[None, 0.1, 0.9])], "A heat map")
    words = OwnWords("The assessor's conclusion", [Paragraph(2 * SENTENCE + "We advise:"), points])
    note = Paragraph("Costs are placeholders until the firm gives its own.", quiet=True)
    sections = [
        _section("conclusion", "Fix the data first, then automate claims", words),
        _section("summary", "The plan pays back in its third year", figures, points, note),
        _section("costs", "Five steps cost $1.5M", table, points),
        *(_section(name, f"On the {name} chart", chart, points, note) for name, chart in charts.items()),
        _section("notes", "Notes", Heading("Said"), Quote("Two\nlines", "Note:"), heat, table, appendix=True),
    ]
    return _document("Test Freight", sections, prepared_for="The board", draft=True)


def _stressed(title, texts):
    tasks = [TimelineTask(text, index % 5, index % 5 + 2, "CFO · $1M") for index, text in enumerate(texts)]
    scores = [DimensionProgress(text[:120], 1.0, 2.5, 4.0) for text in texts]
    prose = [Paragraph(text, "Lead.") for text in texts]
    sections = [
        _section("words", title, OwnWords("Own words", [*prose, Bullets(prose)])),
        _section("figures", texts[0][:300], KeyFigures([KeyFigure(text[:200], text[:30], text) for text in texts[:6]])),
        _section("table", "Table", Table(["A", "B", "C"], "llr", [Row([text, text, "1"]) for text in texts], "All")),
        _section("timeline", "Timeline", timeline_chart("When", QUARTERS, tasks, {Tone.MID: "Planned"}), *prose[:2]),
        _section("progress", "Progress", progress_chart("How far", scores[-7:]), Bullets(prose[:3])),
    ]
    return _document(title, sections, prepared_for=title)


@cache
def lengthy():
    return _stressed(LONG_NAME * 2, [3 * SENTENCE, 40 * SENTENCE, LONG_URL, "W" * 300, *[2 * SENTENCE] * 9])


@cache
def hostile():
    return _stressed(" ".join(HOSTILE[-7:]), HOSTILE)
