"""A portfolio's charts: the value of the plans, and where the firms stand."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from aitg_tui.common.display import number, rough_money, span
from aitg_tui.common.text import count
from aitg_tui.portfolio.reading import Portfolio
from aitg_tui.report.chart_data import Bars, Quantity, Series, Tone
from aitg_tui.report.charts.axes import extent, money_ticks, plain_tick
from aitg_tui.report.charts.canvas import LIGHT, MID, RANGE, Canvas, chart
from aitg_tui.report.charts.dimensions import TOP_SCORE
from aitg_tui.report.charts.rows import RowLabel, draw_rows
from aitg_tui.report.document import Chart
from aitg_tui.report.portfolio.tables import PlannedRow
from aitg_tui.report.portfolio.wording import noun

MOST_BARS = 12


class _Bar(NamedTuple):
    label: RowLabel
    value: float
    likely: tuple[float, float] | None = None


def _bar_chart(name: str, title: str, bars: Sequence[_Bar], measure: Quantity, range_name: str = "") -> Chart:
    ranges = [bar.likely for bar in bars if bar.likely]
    limits = measure.limits or extent([0, *(bar.value for bar in bars), *(end for ends in ranges for end in ends)])
    ticks = money_ticks(measure.currency) if measure.currency else plain_tick

    def draw(canvas: Canvas) -> None:
        rows = draw_rows(canvas, [bar.label for bar in bars], limits, ticks, "")
        for lane, bar in zip(rows.lanes, bars, strict=True):
            fill = MID if bar.label.strong else LIGHT
            canvas.bar(rows.axis(0), rows.axis(bar.value), lane.middle - 7, lane.middle + 7, fill)
            if bar.likely:
                low, high = bar.likely
                canvas.whisker((rows.axis(low), lane.middle), (rows.axis(high), lane.middle))
        canvas.legend([(LIGHT, measure.title), (RANGE, range_name)] if ranges else [(LIGHT, measure.title)])

    # On a slide a range would run through a figure at the bar's end, so there it stands with the name.
    categories = [f"{bar.label.name}: {bar.label.figure}" if ranges else bar.label.name for bar in bars]
    figures = [] if ranges else [bar.label.figure for bar in bars]
    series = Series(measure.title, [bar.value for bar in bars], Tone.MID, figures, ranges)
    alt = f"{measure.title}: {'; '.join(f'{bar.label.name} {bar.label.figure}' for bar in bars)}."
    return chart(name, title, alt, Bars(categories, [series], replace(measure, limits=limits)), draw)


def plans_chart(portfolio: Portfolio, planned: Sequence[PlannedRow], currency: str) -> Chart:
    bars = []
    for row, plan in planned[:MOST_BARS]:
        value, low, high = (portfolio.in_common(row, amount) for amount in (plan.npv, plan.npv_p10, plan.npv_p90))
        bars.append(_Bar(RowLabel(row.company, rough_money(value, currency)), value, (low, high)))
    title = f"The {MOST_BARS} most valuable plans" if len(planned) > MOST_BARS else "What each plan is worth"
    if any(row.currency != currency for row, _ in planned):
        title += f", in {currency}"
    return _bar_chart("plans", title, bars, Quantity("Net present value", currency), "Likely range")


def _spread_chart(portfolio: Portfolio) -> Chart:
    by_point = Counter(min(int(row.ir), TOP_SCORE - 1) for row in portfolio.rows)
    bars = [
        _Bar(RowLabel(span((point, point + 1), 0), count(by_point[point], noun(portfolio))), by_point[point])
        for point in range(max(by_point), min(by_point) - 1, -1)
    ]
    measure = Quantity(f"Number of {noun(portfolio)}s", limits=(0, max(by_point.values())))
    return _bar_chart("standing", f"The {noun(portfolio)}s by relative score, out of {TOP_SCORE}", bars, measure)


def standing_chart(portfolio: Portfolio) -> Chart:
    """A bar for each firm; or where they are many, for each point of the score."""
    if len(portfolio.rows) > MOST_BARS:
        return _spread_chart(portfolio)
    bars = [_Bar(RowLabel(row.company, number(row.ir, 1)), row.ir, (row.ir_low, row.ir_high)) for row in portfolio.rows]
    if group := portfolio.group:
        label = RowLabel("Whole group", number(group.ir, 1), strong=True)
        bars.append(_Bar(label, group.ir, (group.ir_low, group.ir_high)))
    measure = Quantity(f"Relative score, out of {TOP_SCORE}", limits=(0, TOP_SCORE))
    return _bar_chart(
        "standing", f"Each {noun(portfolio)} against its industry's ceiling", bars, measure, "Uncertainty band"
    )


def dimensions_chart(portfolio: Portfolio) -> Chart:
    mean = "Mean score, weighted by revenue" if portfolio.group else "Mean score"
    bars = [_Bar(RowLabel(name, number(score, 1)), score) for name, score in portfolio.dimensions.items()]
    return _bar_chart(
        "dimensions", "The six dimensions", bars, Quantity(f"{mean}, out of {TOP_SCORE}", limits=(0, TOP_SCORE))
    )
