"""The plan's actions by quarter, each a cursor stop."""

import math

from rich.console import Group, RenderableType
from rich.text import Text

from aitg_tui.common.text import one_line
from aitg_tui.planning.plan import Plan
from aitg_tui.report.chart_data import Timeline
from aitg_tui.report.sections.timeline import timeline
from aitg_tui.tui import theme
from aitg_tui.tui.widgets.drawing import Drawing, cut

WIDEST_QUARTER = 12
WIDEST_TITLE = 32
_COLORS = {"planned": theme.ACCENT, "started": theme.CAUTION, "done": theme.GOOD}


def _heading(names: list[str], step: int) -> list[str]:
    """The years, each over its first quarter, and then the quarters if there is room for them."""
    years = quarters = ""
    for place, name in enumerate(names):
        year, _, quarter = name.partition(" ")
        if not years or (not years.endswith(year) and len(years) < place * step):
            years = years.ljust(place * step) + year
        quarters += quarter.ljust(step) if len(quarter) < step else ""
    return [line for line in (years, quarters) if line.strip()]


def timeline_drawing(plan: Plan, *, wide: bool) -> Drawing:
    chart, slots = timeline(plan).data, plan.schedule
    assert isinstance(chart, Timeline)
    titles = [Text(f"{slot.action.key:<5}").append(cut(one_line(slot.action.title), WIDEST_TITLE)) for slot in slots]
    remarks = [slot.action.entry.status.replace("planned", "") for slot in slots]
    if wide:
        remarks = [
            f"{slot.start} to {slot.due}  {status:<7} {cut(one_line(slot.action.owner), WIDEST_TITLE)}".rstrip()
            for slot, status in zip(slots, remarks, strict=True)
        ]
    left, right = max(title.cell_len for title in titles) + 2, max(map(len, remarks)) + 2

    def drawing(width: int) -> RenderableType:
        room = max(width - left - right, 8)
        step = min(WIDEST_QUARTER, max(room // len(chart.quarters), 1))
        merged = math.ceil(len(chart.quarters) / room)  # more than 1 only for a mistyped year
        lines = [Text(" " * left + line, theme.KEY) for line in _heading(list(chart.quarters[::merged]), step)]
        for slot, task, title, remark in zip(slots, chart.tasks, titles, remarks, strict=True):
            line = Text.assemble(cut(title, left, pad=True), style=theme.pick(slot.action.key))
            for column in range(math.ceil(len(chart.quarters) / merged)):
                if task.start // merged <= column <= task.end // merged:
                    line.append("▆" * step, _COLORS[slot.action.entry.status])
                else:
                    line.append("·".ljust(step), theme.QUIET)
            lines += [cut(line.append(f"  {remark}"), width), *([Text()] if wide and len(slots) <= 12 else [])]
        return Group(*lines)

    return drawing
