"""The industry of a row that gives it in one column or several, such as Sector beside Industry."""

import re
from collections.abc import Mapping, Sequence

from aitg_tui.common.errors import BadValueError
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import one_line
from aitg_tui.model.industries.lookup import Candidates, IndustryMatch, Named, candidates, match_industry

_QUALIFIER = r"(primary|main|company|business|fortune|us|uk|20\d\d|1987)"
_SCHEME = r"(gics|naics|sic|nace) ?(20\d\d|\d|rev ?2)?"
_LEVEL = r"(sub ?)?(sector|industry)( group)?"
_KIND = r"(code|id|name|title|description|classification)s?"
_HEADING = re.compile(rf"({_QUALIFIER} )*({_SCHEME}( ?{_LEVEL})?|{_LEVEL}( {_SCHEME})?)( ?{_KIND})?( {_SCHEME})?")
_FINEST_FIRST = (r"^industry( id)?$", r"sub ?industry", r"naics", r"sic|nace", r"industry(?! group)", r"group|sub", r"")


def _words(heading: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", heading.casefold()))


def is_industry_heading(heading: str) -> bool:
    return bool(_HEADING.fullmatch(_words(heading)))


def coarseness(heading: str) -> int:
    """Lowest for the columns that say the most about a firm, and highest for a sector."""
    return next(rank for rank, pattern in enumerate(_FINEST_FIRST) if re.search(pattern, _words(heading)))


def _as_settled(industries: Mapping[str, Named], found: Candidates, choice: str) -> IndustryMatch:
    try:
        key = match_industry(industries, choice).key
    except BadValueError as error:
        cause = f"The map gives no industry for {quoted(found.text)}: {error.cause}"
        raise BadValueError(cause, error.remedy, error.code) from None
    return IndustryMatch(key, f"The industry {found.described} was taken as {industries[key].name}, as the map says.")


def _narrowed(
    industries: Mapping[str, Named], finest: Candidates, others: Sequence[Candidates]
) -> IndustryMatch | None:
    """The one of several equally near industries that another column allows."""
    for other in others:
        if len(shared := set(finest.nearest) & {*other.nearest, *other.also}) == 1:
            key = shared.pop()
            notice = f"The industry {finest.described} within {other.described} was taken as {industries[key].name}."
            return IndustryMatch(key, notice)
    return None


def match_in_columns(
    industries: Mapping[str, Named], cells: Sequence[tuple[str, str]], settled: Mapping[str, str] | None = None
) -> IndustryMatch:
    """`cells` are headings, each with the row's text below it. `settled` gives the user's own industry for a text.

    The finest column that is understood decides. A sector never overrules it, but may narrow it down, and the map's
    word on a sector serves the rows that nothing finer settles.
    """
    choices = {one_line(text).casefold(): choice for text, choice in (settled or {}).items() if choice}
    filled = sorted(((heading, text) for heading, text in cells if text), key=lambda cell: coarseness(cell[0]))
    if not filled:
        raise BadValueError("The industry is missing.", "Fill it in, or delete the row.")
    columns = [(heading, candidates(industries, text, heading)) for heading, text in filled]
    mapped = [found for _, found in columns if found.text.casefold() in choices]
    understood = [(heading, found) for heading, found in columns if found.known or found in mapped]
    if not understood:
        raise columns[0][1].refusal(industries, in_table=True)

    (_, finest), *coarser = understood
    fine = [finest, *(found for heading, found in coarser if not re.search("sector|group", heading, re.IGNORECASE))]
    exact = [found for _, found in understood if found.exact]
    for found in (*(item for item in fine if item in mapped), *exact, *fine, *mapped):
        if found in mapped:
            return _as_settled(industries, found, choices[found.text.casefold()])
        if len(found.nearest) == 1:
            return found.taken_as(found.nearest[0], industries)
    if narrowed := _narrowed(industries, finest, [found for _, found in coarser]):
        return narrowed
    raise finest.refusal(industries, in_table=True)
