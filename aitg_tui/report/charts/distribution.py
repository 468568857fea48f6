"""The simulated values as a histogram, with their percentiles and the share that are losses."""

import math
from itertools import pairwise

import numpy as np

from aitg_tui.common import display
from aitg_tui.model.arrays import Array
from aitg_tui.model.simulation import Percentiles
from aitg_tui.report.chart_data import Bars, Quantity, Series, Tone
from aitg_tui.report.charts.axes import across, draw_across, extent, money_ticks
from aitg_tui.report.charts.canvas import FILLS, INK, LOSS, MUTED, Canvas, Pen, chart
from aitg_tui.report.charts.lettering import LINE, SIZE, SMALL, text_width
from aitg_tui.report.charts.placing import spread
from aitg_tui.report.document import Chart
from aitg_tui.scoring.scorecard import Scorecard

_NAMES = ("Low (P10)", "Middle (P50)", "High (P90)")
_TONE_NAMES = {Tone.LOSS: "Loss", Tone.LIGHT: "Gain", Tone.MID: "Gain within the likely range"}
_TAIL = 0.002
"""The share of draws left off each end, so that one far draw does not squeeze the rest."""


def _edges(draws: Array, bars: int) -> Array:
    """Zero is an edge, so that no bar mixes gains and losses."""
    low, high = extent(np.quantile(draws, [_TAIL, 1 - _TAIL]).tolist())
    step = (high - low) / bars
    return np.arange(math.floor(low / step), math.ceil(high / step) + 1, dtype=np.float64) * step


def _tone(start: float, end: float, marks: Percentiles) -> Tone:
    if end <= 0:
        return Tone.LOSS
    return Tone.MID if marks.p10 <= (start + end) / 2 <= marks.p90 else Tone.LIGHT


def _data(card: Scorecard) -> Bars:
    draws, marks = card.simulation.draws, card.simulation.delta_ev
    edges = _edges(draws, 24)
    percents = (100 * np.histogram(draws, edges)[0] / len(draws)).tolist()
    tones = [_tone(start, end, marks) for start, end in pairwise(edges)]
    series = [
        Series(name, [percent if own == tone else None for percent, own in zip(percents, tones, strict=True)], tone)
        for tone, name in _TONE_NAMES.items()
        if tone in tones
    ]
    middles = [card.money((start + end) / 2) for start, end in pairwise(edges)]
    return Bars(middles, series, Quantity("Percent of simulated outcomes"), "overlaid", upright=True)


def distribution_chart(card: Scorecard) -> Chart:
    simulation = card.simulation
    draws, marks = simulation.draws, simulation.delta_ev
    figures = [card.money(mark) for mark in marks]
    loss = f"Loss, in {display.chance(simulation.chance_of_loss)} of these outcomes"
    runs = f"{len(draws):,} simulated outcomes"

    def draw(canvas: Canvas) -> None:
        edges = _edges(draws, 32 if canvas.narrow else 56)
        counts = np.histogram(draws, edges)[0]
        show = money_ticks(card.assessment.company.currency)
        x = across(edges[0], edges[-1], canvas.left + 1, canvas.right - 1, show)

        labels_end = canvas.bottom + 2 * LINE + 2
        top, floor = labels_end + 14, labels_end + 164
        used = set()
        for (start, end), share in zip(pairwise(edges), counts / counts.max(), strict=True):
            if share:
                tone = _tone(start, end, marks)
                used.add(tone)
                canvas.bar(x(start) + 0.7, x(end) - 0.7, floor - share * (floor - top), floor, FILLS[tone])

        pairs = list(zip(_NAMES, figures, strict=True))
        widths = [max(text_width(name, SMALL), text_width(figure, SIZE, True)) + 8 for name, figure in pairs]
        centers = spread([x(mark) for mark in marks], widths, canvas.left, canvas.right)
        for mark, center, (name, figure) in zip(marks, centers, pairs, strict=True):
            canvas.text(center, canvas.bottom + LINE / 2, name, "middle", size=SMALL, color=MUTED)
            canvas.text(center, canvas.bottom + 1.5 * LINE, figure, "middle", bold=True)
            canvas.line([(center, labels_end), (x(mark), top - 4), (x(mark), floor)], Pen(INK, 1.1))

        canvas.bottom = floor
        draw_across(canvas, x, f"Value to be had (ΔEV) in {runs}")
        gains = [(FILLS[tone], _TONE_NAMES[tone]) for tone in (Tone.LIGHT, Tone.MID) if tone in used]
        canvas.legend([*gains, (LOSS, loss)])

    p10, p50, p90 = figures
    alt = f"Of {runs}, one in ten is below {p10}, half are below {p50}, and one in ten is above {p90}."
    title = f"Eight in ten simulated outcomes lie between {p10} and {p90}"
    return chart("distribution", title, f"{alt} {loss}.", _data(card), draw)
