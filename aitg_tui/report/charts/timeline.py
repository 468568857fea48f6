"""Tasks as bars over the quarters in which they run."""

import math
from collections.abc import Mapping, Sequence

from aitg_tui.report.chart_data import Timeline, TimelineTask, Tone
from aitg_tui.report.charts.canvas import FILLS, GRID, MUTED, RULE, Canvas, Pen, chart
from aitg_tui.report.charts.lettering import LINE, SMALL, text_width, wrapped
from aitg_tui.report.charts.rows import Lane
from aitg_tui.report.document import Chart

_LABEL_SHARE = 0.46


def _label(canvas: Canvas, task: TimelineTask, room: float) -> Lane:
    top = canvas.bottom
    canvas.bottom += 4
    for line in wrapped(task.label, room, most=2):
        canvas.text(canvas.left, canvas.bottom + LINE / 2, line)
        canvas.bottom += LINE
    for line in wrapped(task.detail, room, SMALL, most=1):
        canvas.text(canvas.left, canvas.bottom + LINE / 2, line, size=SMALL, color=MUTED)
        canvas.bottom += LINE
    canvas.bottom += 4
    return Lane(top, canvas.bottom)


def _heading(canvas: Canvas, quarters: Sequence[str], start: float, step: float) -> None:
    """Each word of a quarter's name gets a line. Where they would touch, only every few are named."""
    names = [quarter.split()[:2] for quarter in quarters]
    widest = max(text_width(word, SMALL) for words in names for word in words)
    for index in range(0, len(names), math.ceil((widest + 4) / step)):
        middle = start + index * step + max(step, widest) / 2
        if middle + widest / 2 <= canvas.width:
            for line, word in enumerate(names[index]):
                canvas.text(middle, canvas.bottom + (line + 0.5) * LINE, word, "middle", size=SMALL, color=MUTED)
    canvas.bottom += LINE * max(map(len, names)) + 3
    canvas.line([(canvas.left, canvas.bottom), (canvas.right, canvas.bottom)], Pen(RULE))


def timeline_chart(
    title: str, quarters: Sequence[str], tasks: Sequence[TimelineTask], legend: Mapping[Tone, str] | None = None
) -> Chart:
    """`quarters` are names such as "Q1 2027". `legend` says what the tasks' tones mean."""
    timeline = Timeline(quarters, tasks, legend or {})

    def draw(canvas: Canvas) -> None:
        widest = max((max(text_width(task.label), text_width(task.detail, SMALL)) for task in tasks), default=0)
        start = canvas.left if canvas.narrow else min(canvas.left + widest + 14, _LABEL_SHARE * canvas.width)
        step = (canvas.right - start) / len(quarters)
        _heading(canvas, quarters, start, step)
        for task in tasks:
            if canvas.narrow:
                top = _label(canvas, task, canvas.right - canvas.left).bottom
                lane = Lane(top - 3, top + 17)
            else:
                lane = _label(canvas, task, start - canvas.left - 12)
            for edge in range(len(quarters) + 1):
                canvas.line([(start + edge * step, lane.top), (start + edge * step, lane.bottom)], Pen(GRID))
            canvas.line([(canvas.left, lane.bottom), (canvas.right, lane.bottom)], Pen(GRID))
            left, right = start + task.start * step + 1.5, start + (task.end + 1) * step - 1.5
            canvas.bar(left, right, lane.middle - 6, lane.middle + 6, FILLS[task.tone])
            canvas.bottom = lane.bottom
        if timeline.legend:
            canvas.legend([(FILLS[tone], meaning) for tone, meaning in timeline.legend.items()])

    def told(task: TimelineTask) -> str:
        facts = (timeline.period(task), timeline.legend.get(task.tone), task.detail)
        return f"{task.label} ({', '.join(filter(None, facts))})"

    return chart("timeline", title, f"By quarter: {'; '.join(map(told, tasks))}.", timeline, draw)
