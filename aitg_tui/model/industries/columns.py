"""The industry of a row that gives it in one column or several, such as Sector beside Industry."""

import re
from collections.abc import Mapping, Sequence

from aitg_tui.model.industries.lookup import IndustryMatch, Named, match_industry

_HEADING = re.compile(r"((gics|naics|sic) )?(sector|industry( group| id)?|sub ?industry)|(gics|naics|sic)( code)?")


def is_industry_heading(heading: str) -> bool:
    return bool(_HEADING.fullmatch(" ".join(re.findall(r"[^\W_]+", heading.casefold()))))


def match_in_columns(
    industries: Mapping[str, Named], cells: Sequence[tuple[str, str]], settled: Mapping[str, str] | None = None
) -> IndustryMatch:
    """`cells` are headings, each with the row's text below it. `settled` gives the user's own industry for a text."""
    _, text = min(cells, key=lambda cell: "sector" in cell[0].casefold())
    return match_industry(industries, (settled or {}).get(text, text))
