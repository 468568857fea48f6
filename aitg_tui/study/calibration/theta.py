"""θ, an industry's sensitivity to the frontier: its first estimate, and its yearly update (Barr 2026, Appendix B)."""

import unicodedata
from collections import defaultdict
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Literal

from aitg_tui.common.errors import BadValueError, Fault, refuse
from aitg_tui.common.numbers import DecimalMark, quoted
from aitg_tui.model.calibration import Calibration, Industry
from aitg_tui.study import reading
from aitg_tui.study.calibration.revision import amended
from aitg_tui.study.calibration.susceptibility import weighted_share
from aitg_tui.tables.reading import CellRow, CellTable, text_of

LEARNING_RATE = 0.30
STALL = 0.005
LOWEST, HIGHEST = 0.05, 1.50
_FLAGS = {**dict.fromkeys(("1", "yes", "y", "true"), 1.0), **dict.fromkeys(("0", "no", "n", "false"), 0.0)}


@dataclass(frozen=True)
class ThetaEstimate:
    """One industry's θ, before and after it is held within its bounds."""

    before: float
    after: float
    """The addressable score, or the automatable task density (ATD), at the two dates."""
    unbounded: float

    @property
    def theta(self) -> float:
        return round(min(max(self.unbounded, LOWEST), HIGHEST), 6)


@dataclass(frozen=True)
class ThetaEstimates:
    """The θs that one table gives, by industry."""

    method: Literal["first estimate", "update"]
    index_change: float
    industries: dict[str, ThetaEstimate]
    notices: list[str]

    @property
    def stalled(self) -> bool:
        return self.index_change < STALL

    def applied_to(self, base: Calibration) -> dict[str, Industry]:
        return {
            key: amended(base.industries[key], key, {"theta": item.theta})
            for key, item in self.industries.items()
            if item.theta != base.industries[key].theta
        }

    def as_json(self) -> dict[str, Any]:
        estimates = {key: {**asdict(item), "theta": item.theta} for key, item in self.industries.items()}
        return {"method": self.method, "stalled": self.stalled, "estimates": estimates}


@dataclass(frozen=True)
class _Task:
    """A task's weight, and whether it was automatable (1 or 0) at the two dates."""

    importance: float
    before: float
    after: float


def first_theta(before: float, after: float, index_change: float) -> float:
    """Growth is a share of the starting score, because θ multiplies the IASS: in points it would not give it back."""
    return (after / before - 1) / index_change


def updated_theta(theta: float, density_change: float, index_change: float) -> float:
    return theta if index_change < STALL else theta + LEARNING_RATE * density_change / index_change


def _industry(table: CellTable, row: CellRow, base: Calibration) -> str:
    if not (name := reading.name_in(table, row, "industry")):
        return ""
    try:
        return base.find_industry(unicodedata.normalize("NFKC", name))
    except BadValueError as error:
        table.faults.append(error.at(table.place(row, "industry")))
        return ""


def _flag(cell: object, _: DecimalMark) -> float:
    text = text_of(cell) if isinstance(cell, str | float) else ""
    if (flag := _FLAGS.get(text.casefold())) is None:
        raise BadValueError(f"{quoted(cell)} does not say whether the task is automatable.", "Write yes or no.")
    return flag


def _first_estimates(table: CellTable, keys: list[str], index_change: float) -> dict[str, ThetaEstimate]:
    if index_change < STALL:
        cause = f"{index_change:g} is too small a rise to estimate θ from."
        raise refuse("--index-change", cause, f"Use a span over which the index rose by {STALL} or more.")
    reading.refuse_repeats(table, keys, "industry (a table of tasks needs a 'task' column)")
    score = reading.between(0.01, 10)
    rows = [[reading.figure_in(table, row, when, score) for when in ("before", "after")] for row in table.rows]
    table.check()
    return {
        key: ThetaEstimate(old, new, first_theta(old, new, index_change))
        for key, (old, new) in zip(keys, rows, strict=True)
    }


def _updates(table: CellTable, keys: list[str], base: Calibration, index_change: float) -> dict[str, ThetaEstimate]:
    if lacking := {"task", "importance"} - table.columns.keys():
        raise refuse(
            table.grid.path, f"No column is headed {lacking.pop()}.", "An update needs both task and importance."
        )
    names = [reading.name_key(reading.name_in(table, row, "task")) for row in table.rows]
    reading.refuse_repeats(
        table, (key and (key, name) for key, name in zip(keys, names, strict=True)), "industry and task"
    )
    tasks: dict[str, list[_Task]] = defaultdict(list)
    for row, key in zip(table.rows, keys, strict=True):
        before, after = (reading.figure_in(table, row, when, _flag) for when in ("before", "after"))
        tasks[key].append(_Task(reading.figure_in(table, row, "importance", reading.between(0)), before, after))
    for key, own in tasks.items():
        if not any(task.importance for task in own):
            table.faults.append(Fault(str(table.grid.path), f"No task of '{key}' has any importance.", "Weight them."))
    table.check()
    estimates = {}
    for key, own in tasks.items():
        weights = [task.importance for task in own]
        before = weighted_share([task.before for task in own], weights)
        after = weighted_share([task.after for task in own], weights)
        theta = updated_theta(base.industries[key].theta, after - before, index_change)
        estimates[key] = ThetaEstimate(before, after, theta)
    return estimates


def read_estimates(path: Path, base: Calibration, index_change: float) -> ThetaEstimates:
    """A table of tasks updates θ; one with a row an industry estimates it afresh."""
    required = {"industry": (), "before": (), "after": ()}
    table = reading.open_table(path, required, {"task": (), "importance": ("weight",)})
    notices = [*reading.notices_of(table), *reading.without_summaries(table, "industry", "task")]
    keys = [_industry(table, row, base) for row in table.rows]
    if table.columns.keys() & {"task", "importance"}:
        return ThetaEstimates("update", index_change, _updates(table, keys, base, index_change), notices)
    return ThetaEstimates("first estimate", index_change, _first_estimates(table, keys, index_change), notices)
