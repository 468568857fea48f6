"""Gap against value density: this firm among the paper's, on the paper's cost basis."""

from dataclasses import replace

import numpy as np

from aitg_tui.common.display import number, percent, span, times
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.model.published import published_firms
from aitg_tui.model.simulation import Percentiles, simulate
from aitg_tui.report.chart_data import Curve, CurvePoint, Curves, Quantity, Tone
from aitg_tui.report.charts.axes import across, draw_across, draw_upward, plain_tick, upward
from aitg_tui.report.charts.canvas import DARK, PALE, RUST, Canvas, Fill, Pen, Whisker, chart
from aitg_tui.report.charts.placing import Box, Labeler, around
from aitg_tui.report.document import Chart
from aitg_tui.scoring.scorecard import Scorecard

_HIGHEST_SHOWN = 120
"""A density beyond this is drawn at the edge, or it would squeeze the published firms into a line."""
_ACROSS, _UPWARD = "Gap to the industry's ceiling, in points", "Return on cost (value density)"
_PUBLISHED, _OWN = Pen(PALE, 2), Whisker(Pen(RUST, 1.4))


def _density_at(card: Scorecard, cost_share: float) -> Percentiles:
    firm = replace(card.firm, cost=cost_share * card.firm.revenue, yearly_costs=np.zeros(0))
    return simulate(card.engine, firm).value_density


def landscape_chart(card: Scorecard) -> Chart:
    firms, cost_share = published_firms(), builtin_calibration().parameters.cost_share
    own, (least_gap, most_gap) = _density_at(card, cost_share), card.gap_band
    figures = (
        f"gap {number(card.gap)} ({span(card.gap_band)}), "
        f"return on cost {times(own.p50)} ({times(own.p10)} to {times(own.p90)})"
    )
    basis = (
        f"The {len(firms)} firms show the paper's published figures, on its cost basis of {percent(cost_share, 1)} "
        f"of revenue. This firm, on the same basis: {figures}."
    )
    if card.cost_basis != "share" or card.parameters.cost_share != cost_share:
        basis += f" At its own cost, as in the rest of this report, the return is {card.density_range}."
    lowest, highest = min(firm.density_low for firm in firms), max(firm.density_high for firm in firms)

    def draw(canvas: Canvas) -> None:
        canvas.note(_UPWARD)
        top = canvas.bottom + 12
        floor = top + 290
        y = upward(-6, min(max(highest, own.p90), _HIGHEST_SHOWN) + 2, floor, top, lambda value: times(value, 0))
        widest = max(most_gap, *(firm.gap for firm in firms))
        x = across(-0.2, widest + 0.4, canvas.left + 32, canvas.right - 2, plain_tick)
        draw_upward(canvas, y, x.start, x.end)

        here, spots = (x(card.gap), y(own.p50)), [(x(firm.gap), y(firm.density_midpoint)) for firm in firms]
        ranges = [Box(x(firm.gap) - 1, y(firm.density_high), x(firm.gap) + 1, y(firm.density_low)) for firm in firms]
        for box in ranges:
            canvas.line([(box.left + 1, box.top), (box.left + 1, box.bottom)], _PUBLISHED)
        canvas.whisker((here[0], y(own.p10)), (here[0], y(own.p90)), _OWN)
        canvas.whisker((x(least_gap), here[1]), (x(most_gap), here[1]), _OWN)
        taken = [around(here, 7), *(around(spot, 4.5) for spot in spots)]
        taken += [Box(x(least_gap), here[1] - 2, x(most_gap), here[1] + 2)]
        taken += [Box(here[0] - 2, y(own.p90), here[0] + 2, y(own.p10))]
        labeler = Labeler(canvas, Box(x.start + 1, top - 8, canvas.right, floor - 1), taken, ranges)
        labeler.label(here, "This firm (off the scale)" if own.p50 > y.high else "This firm", 10, True, RUST)
        for firm, spot in sorted(zip(firms, spots, strict=True), key=lambda pair: pair[1]):
            labeler.label(spot, firm.ticker if canvas.narrow else firm.name)
        for spot in spots:
            canvas.dot(*spot, 3.5, DARK)
        corners = [(here[0] + across, here[1] + down) for across, down in ((0, -7), (7, 0), (0, 7), (-7, 0))]
        canvas.area(corners, Fill(RUST, Pen("#fff")))

        canvas.bottom = floor
        draw_across(canvas, x, _ACROSS)
        canvas.legend([(_PUBLISHED, "Published range; the dot is its midpoint"), (_OWN, "This firm's range")])
        canvas.note(basis)
        if canvas.narrow:
            obscure = (firm for firm in firms if firm.ticker not in firm.name.split())
            canvas.note(", ".join(f"{firm.name} ({firm.ticker})" for firm in obscure) + ".")

    gaps = [firm.gap for firm in firms]
    alt = (
        f"{basis} The published gaps run from {number(min(gaps))} to {number(max(gaps))}, "
        f"and the returns from {times(lowest)} to {times(highest)}."
    )
    published = [CurvePoint(firm.gap, firm.density_midpoint) for firm in firms]
    curves = [
        Curve("Published firms, at the middle of their range", published, Tone.DARK, "dots"),
        Curve("This firm", [CurvePoint(card.gap, own.p50, "This firm")], Tone.LOSS, "dots"),
    ]
    data = Curves(curves, Quantity(_ACROSS), Quantity(_UPWARD))
    return chart("landscape", "Gap against return on cost, among the published firms", alt, data, draw)
