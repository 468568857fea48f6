"""Each year's net cash flow, and their running sum."""

from collections.abc import Sequence
from itertools import accumulate

from aitg_tui.common.display import money
from aitg_tui.report.chart_data import Bars, Quantity, Series, Tone
from aitg_tui.report.charts.axes import money_upward
from aitg_tui.report.charts.canvas import DARK, LIGHT, LOSS, MUTED, NAVY, Canvas, Pen, chart
from aitg_tui.report.charts.lettering import LINE, SMALL, text_width
from aitg_tui.report.document import Chart

_SUM = Pen(NAVY, 2)


def cash_flow_chart(title: str, flows: Sequence[float], currency: str) -> Chart:
    """`flows` start with year 0."""
    flows = [float(flow) for flow in flows]
    sums = list(accumulate(flows))
    years = [f"Year {year}" for year in range(len(flows))]
    figures = [money(flow, currency) for flow in flows]

    def draw(canvas: Canvas) -> None:
        y, left = money_upward(canvas, [*flows, *sums], 180, currency)
        step = (canvas.right - left) / len(flows)
        middles = [left + (year + 0.5) * step for year in range(len(flows))]
        for middle, flow in zip(middles, flows, strict=True):
            canvas.bar(middle - 0.28 * step, middle + 0.28 * step, y(flow), y(0), LOSS if flow < 0 else LIGHT)
        line = [(middle, y(total)) for middle, total in zip(middles, sums, strict=True)]
        canvas.line(line, _SUM)
        for point in line:
            canvas.dot(*point, 3, DARK)

        def write_row(texts: Sequence[str], color: str) -> None:
            for middle, text in zip(middles, texts, strict=True):
                canvas.text(middle, canvas.bottom + LINE / 2 + 2, text, "middle", size=SMALL, color=color)
            canvas.bottom += LINE

        def fit(texts: Sequence[str]) -> bool:
            return max(text_width(text, SMALL) for text in texts) + 3 <= step

        write_row(years if fit(years) else [str(year) for year in range(len(flows))], MUTED)
        if fit(figures):
            write_row(figures, NAVY)
        canvas.legend([(LIGHT, "Net gain in the year"), (LOSS, "Net outlay"), (_SUM, "Running sum")])

    series = [
        Series("Net gain in the year", [flow if flow >= 0 else None for flow in flows], Tone.LIGHT),
        Series("Net outlay", [flow if flow < 0 else None for flow in flows], Tone.LOSS),
    ]
    categories = [f"{year}\n{figure}" for year, figure in zip(years, figures, strict=True)]
    running = Series("Running sum", sums, Tone.DARK)
    data = Bars(categories, series, Quantity(currency=currency), "overlaid", upright=True, line=running)
    told = "; ".join(
        f"{year.lower()} {figure} ({money(total, currency)})"
        for year, figure, total in zip(years, figures, sums, strict=True)
    )
    return chart("cash-flows", title, f"Net cash flow, with the running sum: {told}.", data, draw)
