"""Scales with round ticks whose labels are exact and keep apart."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count

from aitg_tui.common import display
from aitg_tui.report.charts.canvas import GRID, MUTED, RULE, Canvas, Pen
from aitg_tui.report.charts.lettering import LINE, SMALL, text_width

Show = Callable[[float], str]
_SPACE_ACROSS, _SPACE_DOWN = 16, 34
_MOST_TICKS = 8


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    start: float
    end: float
    ticks: dict[float, str]

    def __call__(self, value: float) -> float:
        """Where the value lies on the canvas; at an end, if it is off the scale."""
        share = (float(value) - self.low) / (self.high - self.low)
        return self.start + min(max(share, 0), 1) * (self.end - self.start)


def plain_tick(value: float) -> str:
    return display.number(value, 0)


def money_ticks(currency: str) -> Show:
    """$1.5B rather than $1.50B."""
    return lambda value: re.sub(r"\.0+(?=\D)|(?<=\.\d)0(?=\D)", "", display.money(value, currency))


def _steps(low: float, high: float) -> Iterator[float]:
    """Ever larger round steps: whole, and none finer than the three digits in which money is shown."""
    finest = 10.0 ** (math.floor(math.log10(max(abs(low), abs(high), 100))) - 2)
    for power in count():
        for factor in (1, 2, 5):
            if (step := finest * factor * 10**power) >= (high - low) / _MOST_TICKS:
                yield step


def _ticks(low: float, high: float, show: Show, fits: Callable[[float, list[str]], bool]) -> dict[float, str]:
    """The closest ticks that fit. `fits` takes the share of the axis between two ticks, and the labels."""
    for step in _steps(low, high):
        ticks = {n * step: show(n * step) for n in range(math.ceil(low / step), math.floor(high / step) + 1)}
        if len(ticks) < 2 or fits(step / (high - low), list(ticks.values())):
            break
    return ticks


def extent(values: Iterable[float], padding: float = 0.0) -> tuple[float, float]:
    """The span of the values, widened where they are too close for ticks to tell them apart."""
    low, high = min(values := list(values)), max(values)
    room = max(padding * (high - low), (max(0.03 * max(abs(low), abs(high)), 2) - (high - low)) / 2)
    return low - room, high + room


def across(low: float, high: float, start: float, end: float, show: Show) -> Axis:
    def fits(share: float, labels: list[str]) -> bool:
        return share * (end - start) >= max(text_width(label, SMALL) for label in labels) + _SPACE_ACROSS

    return Axis(low, high, start, end, _ticks(low, high, show, fits))


def upward(low: float, high: float, bottom: float, top: float, show: Show) -> Axis:
    ticks = _ticks(low, high, show, lambda share, _: share * (bottom - top) >= _SPACE_DOWN)
    return Axis(low, high, bottom, top, ticks)


def money_upward(canvas: Canvas, values: Iterable[float], height: float, currency: str) -> tuple[Axis, float]:
    """An upright axis of money with its grid, below what is there; and where the plot starts, right of its labels."""
    top = canvas.bottom + 12
    axis = upward(*extent([0, *values], 0.1), top + height, top, money_ticks(currency))
    left = canvas.left + max((text_width(label, SMALL) for label in axis.ticks.values()), default=0) + 8
    draw_upward(canvas, axis, left, canvas.right)
    canvas.line([(left, axis(0)), (canvas.right, axis(0))], Pen(RULE))
    canvas.bottom = axis.start
    return axis, left


def draw_across(canvas: Canvas, axis: Axis, title: str = "") -> None:
    """At the bottom of what is there."""
    y, taken = canvas.bottom, -math.inf
    canvas.line([(axis.start, y), (axis.end, y)], Pen(RULE))
    for value, label in axis.ticks.items():
        canvas.line([(axis(value), y), (axis(value), y + 4)], Pen(RULE))
        # A label that would cross the edge moves inward, or goes if it would then touch its neighbor.
        half = text_width(label, SMALL) / 2
        x = min(max(axis(value), half + 1), canvas.width - half - 1)
        if x - half > taken:
            canvas.text(x, y + 13, label, "middle", size=SMALL, color=MUTED)
            taken = x + half + 2
    canvas.bottom += LINE + 7
    canvas.note(title, "middle", (axis.start, axis.end))


def draw_upward(canvas: Canvas, axis: Axis, left: float, right: float) -> None:
    for value, label in axis.ticks.items():
        canvas.line([(left, axis(value)), (right, axis(value))], Pen(GRID))
        canvas.text(left - 6, axis(value), label, "end", size=SMALL, color=MUTED)
