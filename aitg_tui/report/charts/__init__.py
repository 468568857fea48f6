"""The report's charts, as SVG that Markdown, HTML and PDF share.

No meaning rests on color alone: series differ in darkness, outline or dash, and figures are written out.
"""

from aitg_tui.report.charts.dimensions import dimensions_chart
from aitg_tui.report.charts.distribution import distribution_chart
from aitg_tui.report.charts.landscape import landscape_chart
from aitg_tui.report.charts.tornado import tornado_chart
from aitg_tui.report.charts.trajectory import trajectory_chart
from aitg_tui.report.charts.waterfall import waterfall_chart

CHART_NAMES = ("dimensions", "distribution", "landscape", "tornado", "trajectory", "waterfall")

__all__ = [
    "CHART_NAMES",
    "dimensions_chart",
    "distribution_chart",
    "landscape_chart",
    "tornado_chart",
    "trajectory_chart",
    "waterfall_chart",
]
