"""The framework's ideal curve for a firm, under the moving frontier and beside its plan's target."""

import numpy as np

from aitg_tui.common.display import number, span
from aitg_tui.model.arrays import Array
from aitg_tui.report.chart_data import Curve, CurvePoint, Curves, Quantity, Tone
from aitg_tui.report.charts.axes import Axis, draw_across, draw_upward, plain_tick, upward
from aitg_tui.report.charts.canvas import BLUE, CEILING, DARK, INK, LIGHT, NAVY, RULE, Canvas, Pen, Point, chart
from aitg_tui.report.charts.dimensions import TOP_SCORE
from aitg_tui.report.charts.placing import Box, Labeler, along, around
from aitg_tui.report.document import Chart
from aitg_tui.scoring.outlook import MONTHS_AHEAD, MONTHS_BEHIND, Outlook
from aitg_tui.scoring.scorecard import Scorecard

_FIRM, _PEER, _PAST = Pen(NAVY, 2.6), Pen(INK, 1.3, "9 3 2 3"), Pen(RULE, 1.8, "2 3")
_TARGET = Pen(BLUE, 2, "1 3")
_IDEAL, _READY = "Ideal curve, at this firm's readiness", "Ideal curve, if fully ready"
_YEARS = {month: f"{month // 12:+}".replace("-", "−") for month in range(-MONTHS_BEHIND, MONTHS_AHEAD + 1, 12)}


def _target_name(target: float) -> str:
    return f"The plan's target, {number(target)}"


def _data(card: Scorecard, outlook: Outlook, top: float) -> Curves:
    def quarterly(scores: Array) -> list[CurvePoint]:
        return [CurvePoint(month / 12, float(scores[month])) for month in range(0, MONTHS_AHEAD + 1, 3)]

    years = MONTHS_AHEAD / 12
    ceiling = [CurvePoint(0, card.ceiling), CurvePoint(years, card.ceiling)]
    curves = [
        Curve(_IDEAL, quarterly(outlook.firm), Tone.DARK),
        Curve(_READY, quarterly(outlook.ready_peer), Tone.MUTED, "dashed"),
        Curve(f"Today's ceiling, {number(card.ceiling)}", ceiling, Tone.LOSS, "dashed"),
    ]
    if outlook.target is not None:
        level = [CurvePoint(0, outlook.target), CurvePoint(years, outlook.target)]
        curves.append(Curve(_target_name(outlook.target), level, Tone.MID, "dashed"))
    return Curves(curves, Quantity("Years from today", limits=(0, years)), Quantity("Score (AITG)", limits=(0, top)))


def trajectory_chart(card: Scorecard, outlook: Outlook) -> Chart:
    paths = np.array([outlook.firm, *(scenario.path for scenario in outlook.scenarios)])
    lowest, highest = paths.min(axis=0), paths.max(axis=0)
    low, high = card.aitg_band
    top_score = max(TOP_SCORE, card.ceiling + 0.2, float(highest.max()) + 0.2)
    today = f"Today {number(card.aitg)} ({span(card.aitg_band)})"
    ceiling = f"Today's ceiling, {number(card.ceiling)}"

    def draw(canvas: Canvas) -> None:
        canvas.note("Score (AITG)")
        top = canvas.bottom + 10
        floor = top + 210
        ticks = {float(month): label if month else "Today" for month, label in _YEARS.items()}
        x = Axis(-MONTHS_BEHIND, MONTHS_AHEAD, canvas.left + 22, canvas.right - 8, ticks)
        y = upward(0, top_score, floor, top, plain_tick)

        def points(months: Array, scores: Array) -> list[Point]:
            return [(x(month), y(score)) for month, score in zip(months, scores, strict=True)]

        draw_upward(canvas, y, x.start, x.end)
        canvas.area(points(outlook.months, highest) + points(outlook.months, lowest)[::-1], LIGHT)
        lines = [
            ([(x.start, y(card.ceiling)), (x.end, y(card.ceiling))], CEILING),
            (points(outlook.past_months, outlook.past), _PAST),
            (points(outlook.months, outlook.ready_peer), _PEER),
            (points(outlook.months, outlook.firm), _FIRM),
        ]
        entries = [(_FIRM, _IDEAL), (_PEER, _READY), (CEILING, ceiling)]
        if outlook.target is not None:
            lines.append(([(x(0), y(outlook.target)), (x.end, y(outlook.target))], _TARGET))
            entries.append((_TARGET, _target_name(outlook.target)))
        for line, pen in lines:
            canvas.line(line, pen)
        now = (x(0), y(card.aitg))
        canvas.whisker((x(0), y(low)), (x(0), y(high)))
        canvas.dot(*now, 4, DARK)
        taken = [around(now, 6), Box(x(0) - 5, y(high) - 1, x(0) + 5, y(low) + 1)]
        curves = [box for line, _ in lines for box in along(line)]
        Labeler(canvas, Box(x.start, top, x.end, floor), taken, curves).label(now, today, 9, bold=True)

        canvas.bottom = floor
        draw_across(canvas, x, "Years from today")
        canvas.legend([*entries, (LIGHT, "Range as AI itself advances"), (_PAST, "Modeled path to today")])

    years = "; ".join(
        f"year {month // 12}: {number(outlook.firm[month], 1)} ({number(lowest[month], 1)} to "
        f"{number(highest[month], 1)}), if fully ready {number(outlook.ready_peer[month], 1)}"
        for month in range(12, MONTHS_AHEAD + 1, 24)
    )
    alt = f"{today}. The ideal curve, with its range as AI itself advances: {years}. {ceiling}."
    if outlook.target is not None:
        alt += f" {_target_name(outlook.target)}."
    title = "The framework's ideal curve, which is not a forecast"
    if not card.gap:
        title = "The firm is already at or past today's ceiling"
    return chart("trajectory", title, alt, _data(card, outlook, top_score), draw)
