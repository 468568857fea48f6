"""Each dimension's score in an earlier round, now, and at the plan's target."""

from collections.abc import Sequence
from dataclasses import dataclass

from aitg_tui.common.display import number
from aitg_tui.report.chart_data import Bars, Quantity, Series, Tone
from aitg_tui.report.charts.axes import plain_tick
from aitg_tui.report.charts.canvas import FILLS, Canvas, chart
from aitg_tui.report.charts.dimensions import TOP_SCORE
from aitg_tui.report.charts.rows import RowLabel, draw_rows
from aitg_tui.report.document import Chart


@dataclass(frozen=True)
class DimensionProgress:
    name: str
    earlier: float | None
    now: float | None
    target: float | None = None


def _shown(score: float | None) -> str:
    return "–" if score is None else number(score, 1)


def progress_chart(
    title: str,
    dimensions: Sequence[DimensionProgress],
    earlier_name: str = "Earlier",
    now_name: str = "Now",
    target_name: str = "Target",
) -> Chart:
    """A series without any score is left out, so this also serves for today against a target."""
    candidates = [
        (earlier_name, [item.earlier for item in dimensions], Tone.MUTED),
        (now_name, [item.now for item in dimensions], Tone.DARK),
        (target_name, [item.target for item in dimensions], Tone.LIGHT),
    ]
    series = [
        Series(name, scores, tone, [_shown(score) for score in scores])
        for name, scores, tone in candidates
        if any(score is not None for score in scores)
    ]
    labels = [
        RowLabel(item.name, " → ".join(one.labels[index] for one in series)) for index, item in enumerate(dimensions)
    ]

    def draw(canvas: Canvas) -> None:
        rows = draw_rows(canvas, labels, (0, TOP_SCORE), plain_tick, "", 32)
        thickness = (15 if canvas.narrow else 22) / max(len(series), 2)
        for place, one in enumerate(series):
            for lane, score in zip(rows.lanes, one.values, strict=True):
                top = lane.middle + (place - len(series) / 2) * thickness
                if score is not None:
                    canvas.bar(rows.axis(0), rows.axis(score), top, top + thickness - 1, FILLS[one.tone])
        canvas.legend([(FILLS[one.tone], one.name) for one in series])

    order = " → ".join(one.name for one in series)
    alt = f"Scores out of {TOP_SCORE} ({order}): {'; '.join(f'{row.name} {row.figure}' for row in labels)}."
    data = Bars([item.name for item in dimensions], series, Quantity(limits=(0, TOP_SCORE)))
    return chart("progress", title, alt, data, draw)
