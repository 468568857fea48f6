"""Dates as spreadsheet programs save them. Whether the day or the month comes first is never guessed."""

import datetime
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Literal

from aitg_tui.common.errors import BadValueError
from aitg_tui.common.numbers import quoted
from aitg_tui.tables.reading import Cell, text_of

DateOrder = Literal["day", "month"] | None
"""Which comes first, where the sheet shows it."""

FIRST_YEAR, LAST_YEAR = 2000, 2099
_DAY_ZERO = datetime.date(1899, 12, 30)
_MONTHS = 12
_TIME = re.compile(r"[ T]\d\d?:\d\d[\d:.]* ?([AP]M|Z)?$", re.IGNORECASE)
_YEAR_FIRST = re.compile(r"(\d{4})[-/.] ?(\d\d?)[-/.] ?(\d\d?)\.?")
_YEAR_LAST = re.compile(r"(?P<first>\d\d?)(?P<mark>[-/.]) ?(?P<second>\d\d?)(?P=mark) ?(?P<year>\d{4}|\d\d)\.?")
_IN_WORDS = [
    f"{day_and_month} {year}" for day_and_month in ("%d %b", "%d %B", "%b %d", "%B %d") for year in ("%Y", "%y")
]


def _without_time(cell: Cell) -> str:
    return _TIME.sub("", text_of(cell))


def order_in(cells: Iterable[Cell]) -> DateOrder:
    """A 13 or more can only be a day."""
    found = [match for cell in cells if (match := _YEAR_LAST.fullmatch(_without_time(cell))) and match["mark"] != "."]
    day_first = any(int(match["first"]) > _MONTHS for match in found)
    month_first = any(int(match["second"]) > _MONTHS for match in found)
    if day_first == month_first:
        return None
    return "day" if day_first else "month"


def _year_last(match: re.Match[str], order: DateOrder) -> datetime.date:
    first, second, year = int(match["first"]), int(match["second"]), int(match["year"])
    if year < 100:
        year += FIRST_YEAR
    if second > _MONTHS:
        return datetime.date(year, first, second)
    day_first = datetime.date(year, second, first)
    if first > _MONTHS or first == second or match["mark"] == "." or order == "day":
        return day_first
    month_first = datetime.date(year, first, second)
    if order == "month":
        return month_first
    cause = f"{quoted(match[0])} could be {first} {day_first:%B} or {second} {month_first:%B}."
    raise BadValueError(cause, f"Write {day_first} or {month_first}.")


def _read(text: str, order: DateOrder) -> datetime.date:
    if re.fullmatch(r"\d{5}", text):  # a date that has lost its format
        return _DAY_ZERO + datetime.timedelta(int(text))
    if match := _YEAR_FIRST.fullmatch(text):
        return datetime.date(*map(int, match.groups()))
    if match := _YEAR_LAST.fullmatch(text):
        return _year_last(match, order)
    words = " ".join(re.findall(r"\w+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text)))
    for pattern in _IN_WORDS:
        with suppress(ValueError):
            return datetime.datetime.strptime(words, pattern).date()
    return datetime.date.fromisoformat(text)


def parse_date(cell: Cell, order: DateOrder) -> datetime.date:
    remedy = "Write it as 2027-03-31."
    try:
        date = _read(_without_time(cell), order)
    except BadValueError:
        raise
    except ValueError:
        raise BadValueError(f"{quoted(cell)} is not a date.", remedy) from None
    if not FIRST_YEAR <= date.year <= LAST_YEAR:
        raise BadValueError(f"{quoted(cell)} would be in the year {date.year}.", remedy)
    return date
