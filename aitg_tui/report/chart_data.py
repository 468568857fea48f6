"""What a chart shows, as plain figures, for the formats that draw it themselves: slides and the terminal."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import Literal, TypeAlias


class Tone(StrEnum):
    """A mark's color by its role; the brand decides the color itself."""

    DARK = auto()
    MID = auto()
    LIGHT = auto()
    LOSS = auto()
    MUTED = auto()


@dataclass(frozen=True)
class Quantity:
    """What an axis measures."""

    title: str = ""
    currency: str = ""
    """Set for amounts of money."""
    limits: tuple[float, float] | None = None


@dataclass(frozen=True)
class Series:
    name: str
    values: Sequence[float | None]
    tone: Tone
    labels: Sequence[str] = ()
    """The values as the reader sees them, if they are to be written out."""
    ranges: Sequence[tuple[float, float]] = ()


@dataclass(frozen=True)
class Bars:
    """A bar of each series for each category."""

    categories: Sequence[str]
    series: Sequence[Series]
    measure: Quantity
    arrangement: Literal["beside", "stacked", "overlaid"] = "beside"
    upright: bool = False
    base: float = 0.0
    """Where the bars start."""
    line: Series | None = None
    """Drawn over upright bars."""


@dataclass(frozen=True)
class WaterfallStep:
    label: str
    figure: str
    start: float
    end: float
    tone: Tone
    total: bool = False


@dataclass(frozen=True)
class Waterfall:
    steps: Sequence[WaterfallStep]
    measure: Quantity


@dataclass(frozen=True)
class CurvePoint:
    x: float
    y: float
    label: str = ""


@dataclass(frozen=True)
class Curve:
    name: str
    points: Sequence[CurvePoint]
    tone: Tone
    style: Literal["line", "dashed", "dots"] = "line"


@dataclass(frozen=True)
class Curves:
    curves: Sequence[Curve]
    across: Quantity
    upward: Quantity


@dataclass(frozen=True)
class TimelineTask:
    """A bar of a timeline, from the quarter at index `start` to that at `end`, both included."""

    label: str
    start: int
    end: int
    detail: str = ""
    """Small print, such as the owner and the cost."""
    tone: Tone = Tone.MID


@dataclass(frozen=True)
class Timeline:
    quarters: Sequence[str]
    tasks: Sequence[TimelineTask]
    legend: Mapping[Tone, str] = field(default_factory=dict)

    def period(self, task: TimelineTask) -> str:
        first, last = self.quarters[task.start], self.quarters[task.end]
        return first if task.start == task.end else f"{first} to {last}"


ChartData: TypeAlias = Bars | Waterfall | Curves | Timeline
