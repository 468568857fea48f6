"""Finding an industry by its id, its name or a code."""

import re
from collections.abc import Mapping
from typing import NamedTuple, Protocol

from aitg_tui.common.errors import BadValueError
from aitg_tui.common.text import listed, nearest


class Named(Protocol):
    """What the lookup needs of a calibration's industry."""

    @property
    def name(self) -> str: ...
    @property
    def naics(self) -> str: ...


class IndustryMatch(NamedTuple):
    key: str
    notice: str = ""
    """Says which industry was taken, unless the text was its very id or name."""


def search(industries: Mapping[str, Named], query: str) -> list[str]:
    """Ids of the industries that every word of the query fits, by id, name or NAICS code."""
    words = re.findall(r"\w+", query.casefold())

    def fits(key: str, word: str) -> bool:
        industry = industries[key]
        if word.isdecimal() and industry.naics:
            # A code such as 2300 stands for the whole of sector 23.
            stem = industry.naics[:2] if industry.naics.endswith("00") else industry.naics
            if industry.naics.startswith(word) or word.startswith(stem):
                return True
        return any(part.startswith(word) for part in re.findall(r"\w+", f"{key} {industry.name}".casefold()))

    return [key for key in industries if all(fits(key, word) for word in words)]


def match_industry(industries: Mapping[str, Named], query: str) -> IndustryMatch:
    folded = query.strip().casefold()
    if exact := [key for key, item in industries.items() if folded in (key.casefold(), item.name.casefold())]:
        return IndustryMatch(exact[0])
    found = search(industries, query) if re.search(r"\w", query) else []
    if len(found) == 1:
        return IndustryMatch(found[0], f"The industry '{query}' was taken as {industries[found[0]].name}.")
    if found:
        raise BadValueError(f"'{query}' matches {listed(found)}.", "Name one of them.")
    close = nearest(query, industries)
    hint = f"Did you mean '{close}'? " if close else ""
    raise BadValueError(f"'{query}' is not a known industry.", f"{hint}`aitg industries` lists them.")
