"""One measured ratio."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import NamedTuple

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


class Usage(NamedTuple):
    seconds: float
    peak_bytes: int


def run_command(*command: object) -> Usage:
    started = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode == 0, command
    return Usage(time.perf_counter() - started, 1024 * usage.ru_maxrss)


def in_turns(rounds: int, *measures: Callable[[], float]) -> list[float]:
    """Each one's median. They take turns, so that a busy moment hits all alike; a first round warms the caches."""
    samples = [[measure() for measure in measures] for _ in range(rounds + 1)]
    return [median(column) for column in zip(*samples[1:], strict=True)]
