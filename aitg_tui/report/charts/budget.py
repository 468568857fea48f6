"""The best value that each budget buys."""

from collections.abc import Sequence
from itertools import pairwise

from aitg_tui.common.display import money
from aitg_tui.report.chart_data import Curve, CurvePoint, Curves, Quantity, Tone
from aitg_tui.report.charts.axes import across, draw_across, extent, money_ticks, money_upward
from aitg_tui.report.charts.canvas import BLUE, MID, RUST, Canvas, Fill, Pen, chart
from aitg_tui.report.charts.placing import Box, Labeler, along, around
from aitg_tui.report.document import Chart

_MOST_TOLD = 6


def _staircase(steps: Sequence[CurvePoint]) -> list[CurvePoint]:
    """A budget between two steps buys no more than the lower one."""
    corners = [CurvePoint(steps[0].x, steps[0].y)]
    for before, step in pairwise(steps):
        corners += [CurvePoint(step.x, before.y), CurvePoint(step.x, step.y)]
    return corners


def budget_chart(
    title: str,
    steps: Sequence[CurvePoint],
    marked: CurvePoint | None,
    currency: str,
    cost_name: str = "One-off cost",
    value_name: str = "Net present value",
) -> Chart:
    """A point's x is a cost and its y a value. `marked` stands out with its label, such as "This plan"."""
    steps = sorted(steps, key=lambda step: step.x)
    points, stairs = [*steps, marked] if marked else steps, _staircase(steps)

    def draw(canvas: Canvas) -> None:
        canvas.note(value_name)
        y, left = money_upward(canvas, (point.y for point in points), 190, currency)
        _, most = extent([0, *(point.x for point in points)], 0.04)
        x = across(0, most, left + 4, canvas.right - 2, money_ticks(currency))
        line = [(x(corner.x), y(corner.y)) for corner in stairs]
        canvas.line(line, Pen(BLUE, 2))
        for step in steps:
            canvas.dot(x(step.x), y(step.y), 2.8, MID)
        if marked:
            spot = (x(marked.x), y(marked.y))
            canvas.dot(*spot, 5.5, Fill(RUST, Pen("#fff")))
            labeler = Labeler(canvas, Box(left, y.end - 8, canvas.right, y.start), [around(spot, 7)], along(line))
            labeler.label(spot, marked.label, 10, bold=True, color=RUST)
        draw_across(canvas, x, cost_name)

    def told(point: CurvePoint) -> str:
        return f"{money(point.x, currency)} brings {money(point.y, currency)}"

    sample = [*steps[: -1 : len(steps) // _MOST_TOLD + 1], steps[-1]]
    alt = f"{value_name} against {cost_name.lower()}: {'; '.join(map(told, sample))}."
    dots = [CurvePoint(step.x, step.y) for step in steps if not marked or step.x != marked.x]
    curves = [Curve("What a budget buys", stairs, Tone.MID)]
    if dots:
        curves.append(Curve("Best plans", dots, Tone.MID, "dots"))
    if marked:
        alt += f" {marked.label}: {told(marked)}."
        curves.append(Curve(marked.label, [marked], Tone.LOSS, "dots"))
    data = Curves(curves, Quantity(cost_name, currency), Quantity(value_name, currency))
    return chart("budget", title, alt, data, draw)
