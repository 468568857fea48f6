"""Whether a recomputed figure is the published one, to the precision that it is printed with."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from aitg_tui.common.display import number

FigureVerdict = Literal["reproduces", "differs", "inputs not published"]
FigureValue = float | str | None
"""Text for a count or a word, which must match exactly. None where nothing can be computed."""

_PRINTED = re.compile(
    r"(?P<bound>[<>≤]?)(?P<sign>[$±]?)(?P<digits>-?\d+(?:\.(?P<decimals>\d+))?)"
    r"(?: to (?P<top>[\d.]+))?(?P<unit>[%×MB]?)"
)
_UNITS = {"%": 0.01, "M": 1e6, "B": 1e9}
_SLACK = 1e-9


@dataclass(frozen=True)
class Recomputation:
    """A figure as the paper prints it, beside what its inputs give."""

    label: str
    published: str
    recomputed: FigureValue
    allowed: tuple[float, float] | None = None
    """What the inputs could give, where their rounding or a simulation's error exceeds the figure's last digit."""
    how: str = ""
    """Where it is not worked out as its topic says."""
    lacks: str = ""
    """The input that the paper does not give."""


@dataclass(frozen=True)
class Recomputed:
    """What one module works out: whole tables by topic, and single figures by key."""

    tables: Mapping[str, Iterable[Recomputation]]
    figures: Mapping[str, FigureValue]


@dataclass(frozen=True)
class DigitMatch:
    """How near a recomputed figure comes to the printed digits."""

    shown: str
    """The recomputed figure, printed as the published one is."""
    close: bool
    """Within one unit of the last printed digit: the paper computes from its own rounded figures."""
    exact: bool


def rounded_from(printed: str) -> tuple[float, float]:
    """The least and the greatest amount that print as "$7.8B" does. A whole number, as in "$420M", has two digits."""
    if not (parts := _PRINTED.fullmatch(printed)):
        raise ValueError(f"'{printed}' is not a printed figure")
    digits, unit = float(parts["digits"]), _UNITS.get(parts["unit"], 1)
    last_place = -len(parts["decimals"]) if parts["decimals"] else max(len(parts["digits"]) - 2, 0)
    half = 0.5 * 10.0**last_place
    return (digits - half) * unit, (digits + half) * unit


def match(published: str, recomputed: FigureValue) -> DigitMatch:
    if recomputed is None or isinstance(recomputed, str):
        return DigitMatch(recomputed or "–", recomputed == published, recomputed == published)
    if not (parts := _PRINTED.fullmatch(published)):
        raise ValueError(f"'{published}' is not a printed figure")
    places, printed = len(parts["decimals"] or ""), float(parts["digits"])
    value = float(recomputed) / _UNITS.get(parts["unit"], 1)
    if parts["bound"] or parts["top"]:
        tests = {"<": value < printed, ">": value > printed, "≤": value <= printed}
        close = exact = tests[parts["bound"]] if parts["bound"] else printed <= value <= float(parts["top"])
        places += not places
    else:
        units = abs(value - printed) * 10**places
        close, exact = units <= 1 + _SLACK, units <= 0.5 + _SLACK
    shown = f"{parts['sign']}{number(value, places)}{parts['unit']}".replace("$−", "−$")
    return DigitMatch(shown, close, exact)
