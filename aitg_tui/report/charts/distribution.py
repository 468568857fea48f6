"""The simulated values as a histogram, with their percentiles and the chance of a loss."""

import math

import numpy as np

from aitg_tui.common import display
from aitg_tui.report.charts.axes import across, draw_across, extent, money_ticks
from aitg_tui.report.charts.canvas import INK, LIGHT, LOSS, MID, MUTED, Canvas, Pen, chart
from aitg_tui.report.charts.lettering import LINE, SIZE, SMALL, text_width
from aitg_tui.report.charts.placing import spread
from aitg_tui.report.document import Chart
from aitg_tui.scoring.scorecard import Scorecard

_NAMES = ("Low (P10)", "Middle (P50)", "High (P90)")
_TAIL = 0.002
"""The share of draws left off each end, so that one far draw does not squeeze the rest."""


def distribution_chart(card: Scorecard) -> Chart:
    simulation = card.simulation
    draws, marks = simulation.draws, simulation.delta_ev
    figures = [card.money(mark) for mark in marks]
    loss = f"Chance of a loss, {display.chance(simulation.chance_of_loss)}"
    runs = f"{len(draws):,} simulated outcomes"

    def draw(canvas: Canvas) -> None:
        low, high = extent(np.quantile(draws, [_TAIL, 1 - _TAIL]).tolist())
        # Zero is an edge, so that no bar mixes gains and losses.
        step = (high - low) / (32 if canvas.narrow else 56)
        edges = np.arange(math.floor(low / step), math.ceil(high / step) + 1) * step
        counts = np.histogram(draws, edges)[0]
        show = money_ticks(card.assessment.company.currency)
        x = across(edges[0], edges[-1], canvas.left + 1, canvas.right - 1, show)

        labels_end = canvas.bottom + 2 * LINE + 2
        top, floor = labels_end + 14, labels_end + 164
        used = set()
        for start, end, share in zip(edges, edges[1:], counts / counts.max(), strict=False):
            if share:
                fill = LOSS if end <= 0 else MID if marks.p10 <= (start + end) / 2 <= marks.p90 else LIGHT
                used.add(fill)
                canvas.bar(x(start) + 0.7, x(end) - 0.7, floor - share * (floor - top), floor, fill)

        pairs = list(zip(_NAMES, figures, strict=True))
        widths = [max(text_width(name, SMALL), text_width(figure, SIZE, True)) + 8 for name, figure in pairs]
        centers = spread([x(mark) for mark in marks], widths, canvas.left, canvas.right)
        for mark, center, (name, figure) in zip(marks, centers, pairs, strict=True):
            canvas.text(center, canvas.bottom + LINE / 2, name, "middle", size=SMALL, color=MUTED)
            canvas.text(center, canvas.bottom + 1.5 * LINE, figure, "middle", bold=True)
            canvas.line([(center, labels_end), (x(mark), top - 4), (x(mark), floor)], Pen(INK, 1.1))

        canvas.bottom = floor
        draw_across(canvas, x, f"Value to be had (ΔEV) in {runs}")
        gains = [(LIGHT, "Gain"), (MID, "Gain within the likely range")]
        canvas.legend([*(entry for entry in gains if entry[0] in used), (LOSS, loss)])

    p10, p50, p90 = figures
    alt = f"Of {runs}, one in ten is below {p10}, half are below {p50}, and one in ten is above {p90}."
    return chart("distribution", f"Eight in ten simulated outcomes lie between {p10} and {p90}", f"{alt} {loss}.", draw)
