"""Whether a recomputed figure is the published one, to the precision that it is printed with."""

import re
from dataclasses import dataclass
from typing import Literal, NamedTuple

from aitg_tui.common.display import number

Verdict = Literal["reproduces", "differs", "inputs not published"]
Value = float | str | None
"""Text for a count or a word, which must match exactly. None where nothing can be computed."""

_PRINTED = re.compile(
    r"(?P<bound>[<>≤]?)(?P<sign>[$±]?)(?P<digits>-?\d+(?:\.(?P<decimals>\d+))?)"
    r"(?: to (?P<top>[\d.]+))?(?P<unit>[%×MB]?)"
)
_UNITS = {"%": 0.01, "M": 1e6, "B": 1e9}
_SLACK = 1e-9


class Cell(NamedTuple):
    label: str
    published: str
    recomputed: Value


@dataclass(frozen=True)
class Match:
    shown: str
    """The recomputed figure, printed as the published one is."""
    close: bool
    """Within one unit of the last printed digit: the paper computes from its own rounded figures."""
    exact: bool


def match(published: str, recomputed: Value) -> Match:
    if recomputed is None or isinstance(recomputed, str):
        return Match(recomputed or "–", recomputed == published, recomputed == published)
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
    return Match(shown, close, exact)
