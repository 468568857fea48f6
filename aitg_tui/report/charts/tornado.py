"""How far the value moves when one input at a time goes to the ends of its range."""

from collections.abc import Sequence

from aitg_tui.report.chart_data import Bars, Quantity, Series, Tone
from aitg_tui.report.charts.axes import extent, money_ticks
from aitg_tui.report.charts.canvas import DARK, INK, LIGHT, Canvas, Pen, chart
from aitg_tui.report.charts.rows import RowLabel, draw_rows
from aitg_tui.report.document import Chart
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.tornado import Swing

MOST_ROWS = 8
_AXIS = "Value to be had (ΔEV)"
_BASE = Pen(INK, 1.2)


def _label(card: Scorecard, swing: Swing) -> RowLabel:
    settings = " to ".join(f"({setting})" if ", " in setting else setting for setting in swing.settings)
    return RowLabel(
        swing.label, " to ".join(map(card.money, swing.values)), f"{swing.origin.capitalize()}; tried from {settings}"
    )


def _data(card: Scorecard, swings: Sequence[Swing]) -> Bars:
    series = []
    for end, (name, tone) in enumerate([("At the first setting", Tone.LIGHT), ("At the second", Tone.DARK)]):
        values = [swing.values[end] for swing in swings]
        series.append(Series(name, values, tone, [card.money(value) for value in values]))
    measure = Quantity(_AXIS, card.assessment.company.currency)
    return Bars([swing.label for swing in swings], series, measure, base=card.delta_ev)


def tornado_chart(card: Scorecard, swings: Sequence[Swing]) -> Chart:
    """Shows the first few of `swings`, which come widest first."""
    shown = swings[:MOST_ROWS]
    labels, base = [_label(card, swing) for swing in shown], f"As assessed, {card.money(card.delta_ev)}"
    nothing = "No input moves the value"

    def draw(canvas: Canvas) -> None:
        if not shown:
            canvas.note(f"{nothing}.")
            return
        span = extent([card.delta_ev, *(value for swing in shown for value in swing.values)], 0.02)
        rows = draw_rows(canvas, labels, span, money_ticks(card.assessment.company.currency), _AXIS)
        for lane, swing in zip(rows.lanes, shown, strict=True):
            # The longer goes first, since both may lie on one side.
            ends = sorted(zip(swing.values, (LIGHT, DARK), strict=True), key=lambda end: -abs(end[0] - card.delta_ev))
            for value, fill in ends:
                canvas.bar(rows.axis(card.delta_ev), rows.axis(value), lane.middle - 7, lane.middle + 7, fill)
        rows.rule(card.delta_ev, _BASE)
        canvas.legend([(LIGHT, "At the first setting"), (DARK, "At the second"), (_BASE, base)])

    figures = "; ".join(f"{row.name}: {row.figure}" for row in labels) or nothing
    alt = f"The value (ΔEV) as each input alone goes from one end of its range to the other. {figures}. {base}."
    title = f"{shown[0].label} moves the value most" if shown else nothing
    return chart("tornado", title, alt, _data(card, shown), draw)
