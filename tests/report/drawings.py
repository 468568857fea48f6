"""Every chart of every straining firm, drawn once for all the tests that look at them."""

from functools import cache

from aitg_tui.report import charts
from aitg_tui.scoring.outlook import outlook_of
from aitg_tui.scoring.scorecard import scorecard_of
from aitg_tui.scoring.tornado import tornado
from tests.report.firms import EXTREMES, seeded

FIRMS = [*EXTREMES, *range(25)]


def charts_of(assessment):
    card = scorecard_of(assessment)
    drawn = [
        charts.dimensions_chart(card),
        charts.waterfall_chart(card),
        charts.distribution_chart(card),
        charts.tornado_chart(card, tornado(card)),
        charts.trajectory_chart(card, outlook_of(card)),
        charts.landscape_chart(card),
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
