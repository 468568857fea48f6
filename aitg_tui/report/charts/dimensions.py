"""The six dimensions and their mean, each with its band, against the industry's ceiling."""

from aitg_tui.common.display import number, span
from aitg_tui.report.chart_data import Bars, Quantity, Series, Tone
from aitg_tui.report.charts.axes import plain_tick
from aitg_tui.report.charts.canvas import CEILING, LIGHT, MID, RANGE, Canvas, chart
from aitg_tui.report.charts.rows import RowLabel, draw_rows
from aitg_tui.report.document import Chart
from aitg_tui.scoring.scorecard import Scorecard

TOP_SCORE = 10


def _title(card: Scorecard) -> str:
    weakest, next_weakest, *_ = sorted(card.standing.dimensions, key=lambda item: item.score or 0)
    if weakest.score == next_weakest.score:
        return "The six dimensions against the industry's ceiling"
    return f"{weakest.name} is the weakest of the six dimensions"


def dimensions_chart(card: Scorecard) -> Chart:
    dimensions = card.standing.dimensions
    names = [*(item.name for item in dimensions), "Overall (AITG)"]
    scores = [*(item.score or 0.0 for item in dimensions), card.aitg]
    bands = [*(item.band or (0.0, 0.0) for item in dimensions), card.aitg_band]
    labels = [
        RowLabel(name, f"{number(score)} ({span(band)})", strong=index == len(dimensions))
        for index, (name, score, band) in enumerate(zip(names, scores, bands, strict=True))
    ]
    ceiling = f"Industry ceiling, {number(card.ceiling)}"
    top = max(TOP_SCORE, card.ceiling + 0.2)

    def draw(canvas: Canvas) -> None:
        rows = draw_rows(canvas, labels, (0, top), plain_tick, "", 28)
        x = rows.axis
        for lane, label, score, (low, high) in zip(rows.lanes, labels, scores, bands, strict=True):
            canvas.bar(x(0), x(score), lane.middle - 7, lane.middle + 7, MID if label.strong else LIGHT)
            canvas.whisker((x(low), lane.middle), (x(high), lane.middle))
        rows.rule(card.ceiling, CEILING)
        canvas.legend([(LIGHT, f"Score out of {TOP_SCORE}"), (RANGE, "Uncertainty band"), (CEILING, ceiling)])

    gaps = [max(card.ceiling - score, 0) for score in scores]
    series = [
        Series("Score, with its band", scores, Tone.MID, [number(score) for score in scores], bands),
        Series(f"Gap to the industry's ceiling of {number(card.ceiling)}", gaps, Tone.LIGHT),
    ]
    data = Bars(names, series, Quantity(limits=(0, top)), "stacked")
    alt = f"Scores out of {TOP_SCORE}, with their bands: {'; '.join(f'{row.name} {row.figure}' for row in labels)}."
    return chart("dimensions", _title(card), f"{alt} {ceiling}.", data, draw)
