"""A plan's actions by quarter."""

import datetime
from collections.abc import Callable

from aitg_tui.assessment.parts import ActionStatus
from aitg_tui.planning.plan import Plan
from aitg_tui.planning.schedule import QUARTER, quarter_name
from aitg_tui.report import charts
from aitg_tui.report.chart_data import TimelineTask, Tone
from aitg_tui.report.document import Chart
from aitg_tui.report.sections.phrases import counted

MOST_QUARTERS = 24
"""A longer plan is drawn by the year."""
_TONES: dict[ActionStatus, Tone] = {"planned": Tone.LIGHT, "started": Tone.MID, "done": Tone.DARK}


def period_words(plan: Plan) -> str:
    """To follow "runs"."""
    first, last = quarter_name(plan.schedule[0].start), quarter_name(max(slot.due for slot in plan.schedule))
    return f"in {first}" if first == last else f"from {first} to {last}"


def _quarter(day: datetime.date) -> int:
    return (12 * day.year + day.month - 1) // QUARTER


def _columns(start: datetime.date, end: datetime.date) -> tuple[list[str], Callable[[datetime.date], int]]:
    """Their names, and the one in which a day falls."""
    quarters = range(_quarter(start), _quarter(end) + 1)
    if len(quarters) > MOST_QUARTERS:
        return [str(year) for year in range(start.year, end.year + 1)], lambda day: day.year - start.year
    firsts = [datetime.date(quarter // 4, quarter % 4 * QUARTER + 1, 1) for quarter in quarters]
    return [quarter_name(day) for day in firsts], lambda day: _quarter(day) - quarters.start


def timeline(plan: Plan) -> Chart:
    """For a plan with at least one action. Each is named by its topic, as in the table of actions."""
    slots = plan.schedule
    names, column_of = _columns(slots[0].start, max(slot.due for slot in slots))
    statuses = {slot.action.entry.status for slot in slots}
    tones = {"planned": Tone.MID} if statuses == {"planned"} else _TONES
    tasks = [
        TimelineTask(
            slot.action.title, column_of(slot.start), column_of(slot.due), tone=tones[slot.action.entry.status]
        )
        for slot in slots
    ]
    legend = {tone: status.capitalize() for status, tone in _TONES.items() if status in statuses}
    title = f"The work runs {period_words(plan)}"
    at_once = max(sum(other.start <= slot.start <= other.due for other in slots) for slot in slots)
    if at_once > 1:
        title += f", with up to {counted(at_once, 'action')} at once"
    return charts.timeline_chart(title, names, tasks, None if statuses == {"planned"} else legend)
