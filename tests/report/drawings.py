"""Every chart of every straining firm, drawn once for all the tests that look at them."""

from dataclasses import replace
from functools import cache

from aitg_tui.report import charts
from aitg_tui.report.chart_data import CurvePoint, TimelineTask, Tone
from aitg_tui.scoring.outlook import outlook_of
from aitg_tui.scoring.scorecard import scorecard_of
from aitg_tui.scoring.tornado import tornado
from tests.report.firms import EXTREMES, seeded

FIRMS = [*EXTREMES, *range(25)]


def plan_charts(card):
    """On made-up figures of the firm's size, under its dimensions' names."""
    unit, currency = card.firm.revenue / 1000, card.assessment.company.currency
    names = [item.name for item in card.standing.dimensions]
    quarters = [f"Q{index % 4 + 1} {2027 + index // 4}" for index in range(3 + int(card.aitg * 3))]
    tasks = [TimelineTask(name, index % 2, max(index % 3, 1), "CFO · $120k") for index, name in enumerate(names)]
    steps = [CurvePoint(unit * step, unit * (9 * step**0.5 - step - 2)) for step in range(1, 13)]
    scores = [charts.DimensionProgress(item.name, None, item.score, 9.5) for item in card.standing.dimensions]
    return [
        charts.timeline_chart("The plan", quarters, tasks, {Tone.MID: "Planned"}),
        charts.budget_chart("What a budget buys", steps, replace(steps[7], label="This plan"), currency),
        charts.cash_flow_chart("It pays back", [unit * flow for flow in (-8, -0.4, 1.5, 4, 6, 6.5)], currency),
        charts.progress_chart("Progress", [*scores, charts.DimensionProgress("Overall", 2.1, 3.2, 4.3)]),
    ]


def charts_of(assessment):
    card = scorecard_of(assessment)
    drawn = [
        charts.dimensions_chart(card),
        charts.waterfall_chart(card),
        charts.distribution_chart(card),
        charts.tornado_chart(card, tornado(card)),
        charts.trajectory_chart(card, outlook_of(card)),
        charts.landscape_chart(card),
        *plan_charts(card),
    ]
    return {chart.name: chart for chart in drawn}


@cache
def drawings(key):
    """The wide and narrow SVG of each chart, for a named firm or a seed."""
    assessment = EXTREMES[key]() if key in EXTREMES else seeded(key)
    return [svg for chart in charts_of(assessment).values() for svg in (chart.svg, chart.narrow_svg)]


def faults(labels, width, height):
    """Labels that are clipped or collide. Each is its text, left, top, right and bottom."""
    found = [text for text, left, top, right, bottom in labels if min(left, top, width - right, height - bottom) < 0]
    for index, (text, left, top, right, bottom) in enumerate(labels):
        found += [
            (text, other[0])
            for other in labels[:index]
            if left < other[3] and other[1] < right and top < other[4] and other[2] < bottom
        ]
    return found
