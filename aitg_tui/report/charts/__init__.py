"""The report's charts, each as SVG and as the figures that it shows.

No meaning rests on color alone: series differ in darkness, outline or dash, and figures are written out.
"""

from aitg_tui.report.charts.budget import budget_chart
from aitg_tui.report.charts.cash_flows import cash_flow_chart
from aitg_tui.report.charts.dimensions import dimensions_chart
from aitg_tui.report.charts.distribution import distribution_chart
from aitg_tui.report.charts.landscape import landscape_chart
from aitg_tui.report.charts.progress import DimensionProgress, progress_chart
from aitg_tui.report.charts.timeline import timeline_chart
from aitg_tui.report.charts.tornado import tornado_chart
from aitg_tui.report.charts.trajectory import trajectory_chart
from aitg_tui.report.charts.waterfall import waterfall_chart

CHART_NAMES = (
    "budget",
    "cash-flows",
    "dimensions",
    "distribution",
    "landscape",
    "progress",
    "timeline",
    "tornado",
    "trajectory",
    "waterfall",
)

__all__ = [
    "CHART_NAMES",
    "DimensionProgress",
    "budget_chart",
    "cash_flow_chart",
    "dimensions_chart",
    "distribution_chart",
    "landscape_chart",
    "progress_chart",
    "timeline_chart",
    "tornado_chart",
    "trajectory_chart",
    "waterfall_chart",
]
