"""Rows among the data that are about it: totals, examples and units."""

import re
from collections.abc import Iterable

_SUMMARY = re.compile(
    r"((grand|team|group|overall|portfolio|weighted) )?((sub ?)?totals?|sum|average|avg|mean|median)( score)?"
    r"|maximum|minimum|(max|min) (score|points)|weights?|sd|st(d|andard)?\.? ?dev(iation)?|variance|example"
)
_FROM_ZERO = r"0 ?(-|–|to) ?(1|4|10|100)"
_IDLE_UNIT = re.compile(rf"{_FROM_ZERO}|units?|text|name|number|score|points|pts|[-–—]")
_UNIT = re.compile(
    r"1 ?(-|–|to) ?(5|9|10)|%|pp|years?"
    r"|(in )?([$€£]|usd|eur|gbp|chf)? ?(k|'?000s|'000|thousands?|m[mn]?|millions?|bn?|billions?)? ?(usd|eur|gbp|chf)?"
)
_LONGEST = 30


def is_summary(cell: object) -> bool:
    """Whether a row that starts so only sums up the others, or shows how to fill them in."""
    return isinstance(cell, str) and bool(_SUMMARY.fullmatch(cell.casefold().rstrip(":.")))


def units_in(cells: Iterable[object]) -> list[str] | None:
    """None unless the cells are all units. Those that change no reading, such as 0–10, are left out."""
    units = []
    for cell in cells:
        if not isinstance(cell, str) or len(cell) > _LONGEST:
            return None
        if (text := cell.casefold().strip("()[]")) and not _IDLE_UNIT.fullmatch(text):
            if not _UNIT.fullmatch(text):
                return None
            units.append(cell)
    return units
