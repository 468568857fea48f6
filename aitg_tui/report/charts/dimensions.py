"""The six dimensions and their mean, each with its band, against the industry's ceiling."""

from aitg_tui.common.display import number, span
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
    scores = [(item.name, item.score or 0.0, item.band or (0.0, 0.0)) for item in card.standing.dimensions]
    scores.append(("Overall (AITG)", card.aitg, card.aitg_band))
    labels = [
        RowLabel(name, f"{number(score)} ({span(band)})", strong=index == len(scores))
        for index, (name, score, band) in enumerate(scores, start=1)
    ]
    ceiling = f"Industry ceiling, {number(card.ceiling)}"

    def draw(canvas: Canvas) -> None:
        rows = draw_rows(canvas, labels, (0, max(TOP_SCORE, card.ceiling + 0.2)), plain_tick, "", 28)
        x = rows.axis
        for lane, label, (_, score, (low, high)) in zip(rows.lanes, labels, scores, strict=True):
            canvas.bar(x(0), x(score), lane.middle - 7, lane.middle + 7, MID if label.strong else LIGHT)
            canvas.whisker((x(low), lane.middle), (x(high), lane.middle))
        rows.rule(card.ceiling, CEILING)
        canvas.legend([(LIGHT, f"Score out of {TOP_SCORE}"), (RANGE, "Uncertainty band"), (CEILING, ceiling)])

    alt = f"Scores out of {TOP_SCORE}, with their bands: {'; '.join(f'{row.name} {row.figure}' for row in labels)}."
    return chart("dimensions", _title(card), f"{alt} {ceiling}.", draw)
