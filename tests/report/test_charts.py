import json
import re
import unicodedata
from importlib.resources import files
from xml.etree import ElementTree

import pytest
import typst

from aitg_tui.model.published import published_firms
from aitg_tui.report import charts
from aitg_tui.report.charts import canvas
from aitg_tui.report.charts.axes import across, extent, money_ticks
from aitg_tui.scoring.scorecard import scorecard_of
from tests.report.drawings import FIRMS, charts_of, drawings, faults
from tests.report.firms import EXTREMES
from tests.support import CASES, case, firm

MEASURE = b"""#set text(font: "Source Sans Pro", size: 100pt)
#context [#metadata(json(bytes(sys.inputs.labels)).map(((words, weight)) =>
  measure(text(weight: weight, words)).width.pt() / 100)) <widths>]"""


def elements(svg, tag):
    return ElementTree.fromstring(svg).findall(f"{{*}}{tag}")


def words(svg):
    return [text.text for text in elements(svg, "text")]


def corners(path):
    return [tuple(map(float, point.split(","))) for point in path.get("d").strip("MZ").split()]


def scale_of(svg, first, second):
    """Reads a place across the chart as a reader does, from two of its tick labels and their values."""
    places = {text.text: float(text.get("x")) for text in elements(svg, "text") if text.get("text-anchor") == "middle"}
    (start, low), (end, high) = ((places[label], value) for label, value in (first, second))
    return lambda x: low + (x - start) / (end - start) * (high - low)


def bars(svg):
    return [corners(path) for path in elements(svg, "path") if path.get("d").endswith("Z")]


def style(text):
    return text.text, int(text.get("font-weight", 400))


@pytest.fixture(scope="module")
def ems():
    """Each label's width as typst sets it in the PDF's font."""
    labels = sorted({style(text) for key in FIRMS for svg in drawings(key) for text in elements(svg, "text")})
    fonts = [str(files("font_source_sans_pro") / "files")]
    compiler = typst.Compiler(
        MEASURE, font_paths=fonts, ignore_system_fonts=True, sys_inputs={"labels": json.dumps(labels)}
    )
    widths = json.loads(compiler.query("<widths>", field="value", one=True))
    # That font has no Japanese, whose characters are an em wide in any that has.
    return {
        label: max(width, sum(unicodedata.east_asian_width(char) == "W" for char in label[0]))
        for label, width in zip(labels, widths, strict=True)
    }


@pytest.mark.parametrize("key", FIRMS)
def test_labels_neither_collide_nor_clip_and_marks_stay_inside(key, ems):
    for svg in drawings(key):
        root, labels = ElementTree.fromstring(svg), []
        width, height = float(root.get("width")), float(root.get("height"))
        for text in elements(svg, "text"):
            x, baseline, size = (float(text.get(name)) for name in ("x", "y", "font-size"))
            length = ems[style(text)] * size
            left = x - length * {None: 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
            labels.append((text.text, left, baseline - 0.85 * size, left + length, baseline + 0.25 * size))
        assert labels
        assert faults(labels, width, height) == []
        assert all(0 <= x <= width and 0 <= y <= height for path in elements(svg, "path") for x, y in corners(path))
        assert not re.search(r"\b(nan|inf)\b", svg, re.IGNORECASE)


@pytest.fixture(scope="module")
def jpmorgan():
    return charts_of(case("jpmorgan"))


def test_every_chart_has_a_known_name_and_a_text_alternative(jpmorgan):
    assert sorted(jpmorgan) == sorted(charts.CHART_NAMES)
    for chart in jpmorgan.values():
        assert re.search(r"\d", chart.alt)
        for svg in (chart.svg, chart.narrow_svg):
            assert [elements(svg, tag)[0].text for tag in ("title", "desc")] == [chart.title, chart.alt]


def test_dimension_bars_and_the_ceiling_read_off_the_axis_as_the_paper_gives_them(jpmorgan):
    svg = jpmorgan["dimensions"].svg
    read = scale_of(svg, ("0", 0), ("8", 8))
    ends = [read(bar[1][0]) for bar in bars(svg)[:7]]
    assert ends == pytest.approx([8.5, 8.2, 8.5, 7.5, 7.8, 8.8, 8.22], abs=0.01)
    ceiling = next(path for path in elements(svg, "path") if path.get("stroke-dasharray"))
    assert read(corners(ceiling)[0][0]) == pytest.approx(9.38, abs=0.01)
    assert jpmorgan["dimensions"].title.startswith("Decision automation is the weakest")


def test_the_waterfall_steps_add_up_to_the_cases_value(jpmorgan):
    expected = json.loads((CASES / "jpmorgan.json").read_text(encoding="utf-8"))["value"]
    svg = jpmorgan["waterfall"].svg
    read = scale_of(svg, ("$0", 0), ("$40B", 40e9))
    *pools, terminal, interim, cost, total = [(read(bar[0][0]), read(bar[1][0])) for bar in bars(svg)[:11]]
    assert [start for start, _ in pools] == [0, *(end for _, end in pools[:-1])]
    assert pools[-1][1] == terminal[1] == interim[0] == pytest.approx(expected["terminal_value"], rel=0.005)
    assert interim[1] == cost[0]
    assert cost[1] == total[1] == pytest.approx(expected["delta_ev"], rel=0.005)


def test_a_sure_loss_is_drawn_and_titled_as_one():
    drawn = charts_of(EXTREMES["loss-making $20M"]())
    fills = [path.get("fill") for path in elements(drawn["distribution"].svg, "path") if path.get("d").endswith("Z")]
    assert set(fills) == {canvas.LOSS.color}
    assert "Loss, in over 99% of these outcomes" in words(drawn["distribution"].svg)
    assert drawn["waterfall"].title == "The program costs more than it brings"
    # 1.2% of $20M, with next to nothing captured
    assert words(drawn["waterfall"].svg).count("−$240k") == 2


def test_a_tie_names_no_weakest_dimension():
    assert "weakest" not in charts.dimensions_chart(scorecard_of(firm(2))).title


def test_a_tornado_without_swings_says_so():
    assert words(charts.tornado_chart(scorecard_of(firm(2)), []).svg) == ["No input moves the value."]


def test_the_landscape_names_every_published_firm_and_puts_ours_on_their_cost_basis():
    standard, own = (
        charts.landscape_chart(scorecard_of(firm(2, financials=financials))) for financials in ({}, {"cost": "900M"})
    )
    assert {item.name for item in published_firms()} <= set(words(own.svg))
    assert {item.ticker for item in published_firms()} <= set(words(own.narrow_svg))
    assert "published figures, on its cost basis of 1.2% of revenue" in " ".join(words(own.svg))
    assert bars(own.svg) == bars(standard.svg)
    assert "At its own cost" in own.alt
    assert "At its own cost" not in standard.alt


def test_a_firm_beyond_the_scale_is_marked_so():
    assert "This firm (off the scale)" in words(charts_of(EXTREMES["off the scale"]())["landscape"].svg)


@pytest.mark.parametrize(
    ("values", "labels"),
    [
        ((0, 2.1e9), ["$0", "$500M", "$1B", "$1.5B", "$2B"]),
        ((-240e3, -240e3), ["−$243k", "−$242k", "−$241k", "−$240k", "−$239k", "−$238k", "−$237k"]),
        ((1.0001e9, 1.0002e9), ["$990M", "$1B", "$1.01B"]),
    ],
)
def test_tick_labels_are_round_and_exact(values, labels):
    assert list(across(*extent(values), 0, 600, money_ticks("USD")).ticks.values()) == labels


def contrast(*colors):
    """The WCAG 2 contrast ratio, which depends on lightness alone."""

    def luminance(color):
        shares = [int(color[index : index + 2], 16) / 255 for index in (1, 3, 5)]
        linear = [share / 12.92 if share <= 0.04045 else ((share + 0.055) / 1.055) ** 2.4 for share in shares]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]

    dark, light = sorted(map(luminance, colors))
    return (light + 0.05) / (dark + 0.05)


def test_charts_read_in_grayscale(jpmorgan):
    inks = {text.get("fill") for chart in jpmorgan.values() for text in elements(chart.svg, "text")}
    assert min(contrast(ink, "#ffffff") for ink in inks) >= 4.5
    assert contrast(canvas.DARK.color, canvas.MID.color) > 2.5
    assert contrast(canvas.MID.color, canvas.LIGHT.color) > 2.5
    assert contrast(canvas.LOSS.outline.color, canvas.LIGHT.color) > 3
    curves = [path for path in elements(jpmorgan["trajectory"].svg, "path") if len(corners(path)) > 20]
    dashes = [path.get("stroke-dasharray") for path in curves if path.get("stroke")]
    assert len(set(dashes)) == len(dashes) == 3
