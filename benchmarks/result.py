"""One measured ratio."""

import shutil
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median

AITG = shutil.which("aitg", path=Path(sys.executable).parent) or "aitg"


@dataclass(frozen=True)
class Result:
    name: str
    ours: float
    yardstick: float
    bound: float
    unit: str = "ms"
    faster: bool = False
    """The bound is how many times faster ours must be, not how many times slower it may be."""

    @property
    def ratio(self) -> float:
        return self.yardstick / self.ours if self.faster else self.ours / self.yardstick

    @property
    def holds(self) -> bool:
        return self.ratio >= self.bound if self.faster else self.ratio <= self.bound

    def __str__(self) -> str:
        scale = {"ms": 1e3, "s": 1, "MB": 1e-6}[self.unit]
        ours, yardstick = (f"{float(f'{value * scale:.3g}'):g} {self.unit}" for value in (self.ours, self.yardstick))
        bound = f"{'≥' if self.faster else '≤'} {self.bound:g}"
        verdict = "holds" if self.holds else "MISSED"
        return f"| {self.name} | {ours} | {yardstick} | {self.ratio:.2f} | {bound} | {verdict} |"


def in_turns(rounds: int, *measures: Callable[[], float]) -> list[float]:
    """Each one's median. They take turns, so that a busy moment hits all alike; a first round warms the caches."""
    samples = [[measure() for measure in measures] for _ in range(rounds + 1)]
    return [median(column) for column in zip(*samples[1:], strict=True)]
