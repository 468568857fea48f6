"""Tables and timelines as rows of measured cells."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from aitg_tui.common.text import one_line
from aitg_tui.report.chart_data import Timeline, TimelineTask
from aitg_tui.report.document import Table
from aitg_tui.report.formats.office.columns import column_needs, column_widths, insets
from aitg_tui.report.formats.office.markup import plain
from aitg_tui.report.formats.office.metrics import Type
from aitg_tui.report.formats.slides.pieces import CELL_PADDING, SlideCell, SlideRow, SlideText

_ACROSS, _DOWN = 2 * CELL_PADDING["across"], 2 * CELL_PADDING["down"]
_SMALLEST_TYPE = 8
_TASK_SHARE = 0.5


@dataclass(frozen=True)
class MeasuredTable:
    title: str
    widths: Sequence[float]
    header: SlideRow
    rows: Sequence[SlideRow]

    @property
    def height(self) -> float:
        return self.header.height + sum(row.height for row in self.rows)


def _rooms(cells: Sequence[SlideCell], widths: Sequence[float]) -> Iterator[float]:
    for index, cell in enumerate(cells):
        yield sum(widths[index : index + max(cell.span, 1)]) - (0 if cell.is_lane else _ACROSS + cell.inset)


def _row(cells: Sequence[SlideCell], widths: Sequence[float]) -> SlideRow:
    heights = (cell.passage.height(room) for cell, room in zip(cells, _rooms(cells, widths), strict=True))
    return SlideRow(cells, max(heights) + _DOWN)


def split_row(row: SlideRow, widths: Sequence[float], height: float) -> tuple[SlideRow, SlideRow | None]:
    """For a row that is taller than a slide: what fits the height, and the rest."""
    firsts, rests = [], []
    for cell, room in zip(row.cells, _rooms(row.cells, widths), strict=True):
        first, rest = cell.passage.split(room, height - _DOWN)
        firsts.append(replace(cell, passage=first))
        rests.append(replace(cell, passage=rest or replace(first, text="")))
    return _row(firsts, widths), _row(rests, widths) if any(cell.passage.text for cell in rests) else None


def natural_width(table: Table, font: Type) -> float:
    return sum(need.most for need in column_needs(table, font, _ACROSS, math.inf))


def measured_table(table: Table, font: Type, width: float) -> MeasuredTable:
    needs = column_needs(table, font, _ACROSS, width)
    if sum(need.least for need in needs) > width and font.size > _SMALLEST_TYPE:
        return measured_table(table, replace(font, size=font.size - 1), width)
    widths, strong = column_widths(needs, width), replace(font, bold=True)
    titles = [
        SlideCell(SlideText(plain(title), strong, color="emphasis", right=side == "r"), inset=inset)
        for title, side, inset in zip(table.columns, table.align, insets(table), strict=True)
    ]
    rows = [
        [
            SlideCell(
                SlideText(plain(text), strong if row.strong else font, right=side == "r"),
                fill="wash" if row.strong else "",
                heat=row.heat[index] if index < len(row.heat) else None,
                inset=inset,
            )
            for index, (text, side, inset) in enumerate(zip(row.cells, table.align, insets(table), strict=True))
        ]
        for row in table.rows
    ]
    title = table.title or ", ".join(filter(None, table.columns))
    return MeasuredTable(title, widths, _row(titles, widths), [_row(cells, widths) for cells in rows])


def _spanning(cell: SlideCell, columns: int) -> list[SlideCell]:
    covered = replace(cell, passage=replace(cell.passage, text=""), span=0)
    return [replace(cell, span=columns), *[covered] * (columns - 1)]


def _label(timeline: Timeline, task: TimelineTask, font: Type) -> SlideText:
    """Where the bars differ in color, it says in words what this one's means."""
    state = timeline.legend.get(task.tone) if len({other.tone for other in timeline.tasks}) > 1 else None
    detail = "".join(f"  ·  {one_line(plain(fact))}" for fact in (task.detail, state) if fact)
    return SlideText(one_line(plain(task.label)) + detail, font, detail=len(detail))


def measured_timeline(title: str, timeline: Timeline, font: Type, width: float) -> MeasuredTable:
    """A column a quarter, and a task's cells filled. Unlike a chart's labels, its first column holds any length."""
    quarters = timeline.quarters
    widest = max((font.width(_label(timeline, task, font).text) for task in timeline.tasks), default=0)
    label_width = min(max(widest + _ACROSS + 8, 0.2 * width), _TASK_SHARE * width)
    step = (width - label_width) / len(quarters)
    widths = [label_width, *[step] * len(quarters)]
    small = replace(font, size=min(font.size, 11), bold=True)
    empty = SlideCell(SlideText("", small), "wash", is_lane=True)

    header = [SlideCell(SlideText("Action", replace(font, bold=True), color="emphasis"))]
    every = math.ceil((max(small.width(word) for name in quarters for word in name.split()) + 4) / step)
    for first in range(0, len(quarters), every):
        columns = min(every, len(quarters) - first)
        name = quarters[first] if columns == every else ""
        header += _spanning(SlideCell(SlideText(name, small, color="emphasis"), is_lane=True), columns)

    def cells(task: TimelineTask) -> list[SlideCell]:
        label = SlideCell(_label(timeline, task, font))
        bar = _spanning(replace(empty, fill=task.tone), task.end - task.start + 1)
        return [label, *[empty] * task.start, *bar, *[empty] * (len(quarters) - task.end - 1)]

    return MeasuredTable(title, widths, _row(header, widths), [_row(cells(task), widths) for task in timeline.tasks])
