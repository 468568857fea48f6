"""The frame of a bar chart: each row has a label, a lane for its bars and a figure, in room of their own."""

from collections.abc import Sequence
from dataclasses import dataclass

from aitg_tui.report.charts.axes import Axis, Show, across, draw_across
from aitg_tui.report.charts.canvas import GRID, MUTED, Canvas, Pen
from aitg_tui.report.charts.lettering import LINE, SIZE, SMALL, text_width, wrapped

_WIDEST_LABEL = 0.38
_GUTTER = 14


@dataclass(frozen=True)
class RowLabel:
    name: str
    figure: str
    detail: str = ""
    """Small print under the name."""
    strong: bool = False


@dataclass(frozen=True)
class Lane:
    top: float
    bottom: float

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2


@dataclass(frozen=True)
class Rows:
    canvas: Canvas
    axis: Axis
    lanes: list[Lane]

    def rule(self, value: float, pen: Pen) -> None:
        """An upright line through every lane. On a phone it breaks for the labels between them."""
        whole = [Lane(self.lanes[0].top, self.lanes[-1].bottom)]
        for lane in self.lanes if self.canvas.narrow else whole:
            self.canvas.line([(self.axis(value), lane.top), (self.axis(value), lane.bottom)], pen)


def _label(canvas: Canvas, row: RowLabel, room: float, least: float) -> Lane:
    names, details = wrapped(row.name, room, bold=row.strong), wrapped(row.detail, room, SMALL)
    needed = LINE * (len(names) + len(details))
    lane = Lane(canvas.bottom, canvas.bottom + (needed if canvas.narrow else max(needed + 8, least)))
    first = lane.middle - (needed - LINE) / 2
    for index, line in enumerate(names):
        canvas.text(canvas.left, first + index * LINE, line, bold=row.strong)
    for index, line in enumerate(details, start=len(names)):
        canvas.text(canvas.left, first + index * LINE, line, size=SMALL, color=MUTED)
    canvas.text(canvas.right, first if canvas.narrow else lane.middle, row.figure, "end", bold=row.strong)
    canvas.bottom = lane.bottom
    return lane


def draw_rows(
    canvas: Canvas, labels: Sequence[RowLabel], span: tuple[float, float], show: Show, title: str, height: float = 25
) -> Rows:
    """Labels stand beside their lanes on a page, and above them on a phone."""
    figures = [text_width(row.figure, SIZE, row.strong) + _GUTTER for row in labels]
    if canvas.narrow:
        start, end, lanes = canvas.left + 1, canvas.right - 1, []
        for row, figure in zip(labels, figures, strict=True):
            canvas.bottom += 5
            top = _label(canvas, row, canvas.right - canvas.left - figure, 0).bottom + 2
            lanes.append(Lane(top, top + 16))
            canvas.bottom = lanes[-1].bottom
    else:
        widest = max(max(text_width(row.name, SIZE, row.strong), text_width(row.detail, SMALL)) for row in labels)
        room = min(widest + 1, _WIDEST_LABEL * canvas.width)
        start, end = canvas.left + room + _GUTTER, canvas.right - max(figures)
        lanes = [_label(canvas, row, room, height) for row in labels]
    rows = Rows(canvas, across(*span, start, end, show), lanes)
    for tick in rows.axis.ticks:
        rows.rule(tick, Pen(GRID))
    canvas.bottom += 2
    draw_across(canvas, rows.axis, title)
    return rows
