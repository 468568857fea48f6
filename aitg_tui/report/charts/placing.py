"""Finding room for labels among a chart's marks."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from aitg_tui.report.charts.canvas import INK, RULE, Anchor, Canvas, Pen, Point
from aitg_tui.report.charts.lettering import LINE, SMALL, text_width

_BESIDE = 7
_DIRECTIONS = [math.radians(angle) for angle in (0, 180, 270, 90, 330, 30, 210, 150, 300, 60, 240, 120)]
# What a place costs, in units of distance from its point.
_CROSSING_A_LINE, _LEADER_THROUGH_A_LABEL = 7, 40


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def holds(self, other: "Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.top <= other.top and other.bottom <= self.bottom


def around(point: Point, radius: float) -> Box:
    return Box(point[0] - radius, point[1] - radius, point[0] + radius, point[1] + radius)


def along(points: Iterable[Point]) -> list[Box]:
    """Small boxes that cover a line."""
    boxes = []
    for (x, y), (next_x, next_y) in pairwise(points):
        steps = max(1, math.ceil(math.hypot(next_x - x, next_y - y) / 4))
        boxes += [around((x + (next_x - x) * n / steps, y + (next_y - y) * n / steps), 1.5) for n in range(steps + 1)]
    return boxes


@dataclass(frozen=True)
class _Place:
    """Where a label could stand."""

    distance: float
    leader_end: Point
    box: Box
    anchor: Anchor


@dataclass
class Labeler:
    """Writes each label at the nearest free place, with a leader line if that is far."""

    canvas: Canvas
    bounds: Box
    taken: list[Box]
    """What a label never covers."""
    lines: list[Box] = field(default_factory=list)
    """What it covers only if the next free place is far off."""

    def _places(self, point: Point, width: float, clearance: float) -> Iterator[_Place]:
        """Free places, nearest first."""
        for reach in range(0, self.canvas.width, 6):
            for rank, angle in enumerate(_DIRECTIONS):
                across, down = round(math.cos(angle), 6), math.sin(angle)
                x, y = point[0] + (clearance + reach) * across, point[1] + (clearance + reach) * down
                anchor: Anchor = "start" if across > 0 else "end" if across < 0 else "middle"
                left = x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
                top = y + (down - 1) * LINE / 2
                box = Box(left, top, left + width, top + LINE)
                if self.bounds.holds(box) and not any(map(box.meets, self.taken)):
                    yield _Place(reach + rank / 4, (x, y), box, anchor)

    def label(self, point: Point, text: str, clearance: float = _BESIDE, bold: bool = False, color: str = INK) -> None:
        others = [box for box in self.taken if not box.holds(around(point, 0))]
        best, leader, least_cost = None, [], math.inf
        for place in self._places(point, text_width(text, SMALL, bold), clearance):
            if place.distance > least_cost:
                break
            line = along([point, place.leader_end]) if math.dist(point, place.leader_end) > clearance + 1 else []
            cost = place.distance + _CROSSING_A_LINE * sum(map(place.box.meets, self.lines))
            cost += _LEADER_THROUGH_A_LABEL * sum(any(map(other.meets, line)) for other in others)
            if cost < least_cost:
                best, leader, least_cost = place, line, cost
        if best is None:
            return
        box, anchor = best.box, best.anchor
        if leader:
            self.canvas.line([point, best.leader_end], Pen(RULE, 0.7))
        self.taken += [box, *leader]
        x = {"start": box.left, "middle": (box.left + box.right) / 2, "end": box.right}[anchor]
        self.canvas.text(x, box.top + LINE / 2, text, anchor, size=SMALL, bold=bold, color=color)


def spread(wanted: Sequence[float], widths: Sequence[float], left: float, right: float) -> list[float]:
    """Centers for three labels in a row, near where they are wanted. The outer two make way for the middle one."""
    first, middle, last = widths
    center = min(max(wanted[1], left + first + middle / 2), right - last - middle / 2)
    return [
        max(min(wanted[0], center - (first + middle) / 2), left + first / 2),
        center,
        min(max(wanted[2], center + (middle + last) / 2), right - last / 2),
    ]
