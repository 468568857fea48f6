"""A table of ratings: a row a firm and a column a rater, or a row a rating."""

import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from aitg_tui.common.errors import Fault, refuse
from aitg_tui.common.text import count, listed
from aitg_tui.study import reading
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import CellTable, find_table, folded, read_grids, text_of
from aitg_tui.tables.remarks import is_summary

MOST_RATERS = 100
_RATER_WORDS = "rater|team|judge|analyst|assessor|coder|observer|respondent"
_RATER = re.compile(rf"({_RATER_WORDS}|r) ?\w?\d*")
_EXTREMES = {"min", "max"}
_NOT_A_RATER = re.compile(
    r"|no|nr|(firm |company )?(id|index|number|rank|size|code)"
    r"|.*\b(notes?|comments?|sector|industry|naics|year|date|period|revenue|employees|ticker|average|avg|mean|median"
    r"|total|range|spread|difference|diff|stdev|std|sd|variance|consensus|final|agreed|count)\b.*"
)


class Ratings(NamedTuple):
    """A table's ratings: a list for each firm, in the order of the raters."""

    raters: list[str]
    by_firm: list[list[float]]
    """NaN where a rating is missing."""
    notices: list[str]


def _find(path: Path) -> CellTable:
    """Its first column names the firms, whatever its heading, if no column is headed as one that does."""
    grids = read_grids(path)
    for heading in ("company", *reading.FIRM_HEADINGS):
        if any(folded(cell) == heading for grid in grids for row in grid.rows[:20] for cell in row.cells):
            table = find_table(grids, {heading: ()})
            if table.other_columns:
                table.columns = {"company": table.columns[heading]}
                return table
    table = find_table(grids)
    first = next(index for index in range(len(table.header.cells)) if any(row.cells[index] != "" for row in table.rows))
    table.columns = {"company": first}
    numbered = [heading for heading in table.other_columns.values() if not re.search(r"[^\W\d]", heading)]
    if numbered and numbered != [str(number + 1) for number in range(len(numbered))]:
        raise refuse(table.place(table.header), "These are ratings, not headings.", "Name each rater above them.")
    names = [table.text(row, first) for row in table.rows]
    unnamed = not any(re.search(r"[^\W\d]", name) for name in names)
    if _RATER.fullmatch(folded(table.header.cells[first])) or (unnamed and table.header.cells[first] != ""):
        remedy = "Add a first column headed 'company', with a name or number for each row."
        raise refuse(table.place(table.header, first), "No column names the firms.", remedy)
    return table


def _by_column(table: CellTable) -> Ratings:
    path, notices = table.grid.path, []
    figures = {
        index: heading
        for index, heading in table.other_columns.items()
        if any(re.search(r"\d", text_of(row.cells[index])) for row in table.rows)
    }
    raters = {
        at: heading
        for at, heading in figures.items()
        if not (is_summary(heading) or _NOT_A_RATER.fullmatch(folded(heading)))
    }
    # Either alone may be a person.
    if set(map(folded, raters.values())) >= _EXTREMES:
        raters = {at: heading for at, heading in raters.items() if folded(heading) not in _EXTREMES}
    if unused := [f"'{heading}'" for index, heading in table.other_columns.items() if index not in raters]:
        notices.append(f"{path}: Columns not taken as raters: {listed(unused)}.")
    for index, heading in enumerate(table.header.cells):
        if heading == "" and index != table.columns["company"] and any(row.cells[index] != "" for row in table.rows):
            table.faults.append(Fault(table.place(table.header, index), "This has no heading.", "Name the rater."))
    unrated = {row.number for row in table.rows if all(is_open(row.cells[index]) for index in raters)}
    if raters and unrated:
        table.rows = [row for row in table.rows if row.number not in unrated]
        notices.append(f"{path}: Rows left out for having no rating: {listed(map(str, sorted(unrated)))}.")
    reading.refuse_repeats(table, map(reading.name_key, _names(table, "company")), "firm")
    parse = reading.one_unit(table, raters)
    ratings = [[reading.figure_in(table, row, index, parse, required=False) for index in raters] for row in table.rows]
    return Ratings(list(raters.values()), ratings, notices)


def _names(table: CellTable, column: str) -> Sequence[str]:
    return reading.spelled_once([reading.name_in(table, row, column) for row in table.rows])


def _by_row(table: CellTable) -> Ratings:
    places = list(zip(_names(table, "company"), _names(table, "rater"), strict=True))
    reading.refuse_repeats(table, places, "firm and rater")
    parse = reading.one_unit(table, ["rating"])
    figures = (reading.figure_in(table, row, "rating", parse, required=False) for row in table.rows)
    given = {place: figure for place, figure in zip(places, figures, strict=True) if not math.isnan(figure)}
    firms = list(dict.fromkeys(firm for firm, _ in given))
    raters = list(dict.fromkeys(rater for _, rater in given))
    ratings = [[given.get((firm, rater), math.nan) for rater in raters[: MOST_RATERS + 1]] for firm in firms]
    return Ratings(raters, ratings, reading.unused_columns(table))


def read_ratings(path: Path) -> Ratings:
    table = _find(path)
    notices = [*table.grid.notices, *reading.without_summaries(table, "company")]
    long = {
        name: index
        for name, pattern in (("rater", _RATER_WORDS), ("rating", "rating|score|value|aitg"))
        for index, heading in table.other_columns.items()
        if re.fullmatch(pattern, folded(heading))
    }
    if long.keys() == {"rater", "rating"}:
        table.columns |= long
    ratings = _by_row(table) if "rater" in table.columns else _by_column(table)
    table.check()
    if not 2 <= len(ratings.raters) <= MOST_RATERS or len(ratings.by_firm) < 2:
        cause = f"It has {count(len(ratings.by_firm), 'firm')} and {count(len(ratings.raters), 'rater')} with figures."
        raise refuse(path, cause, f"Give two firms or more, a row each, and 2 to {MOST_RATERS} raters, a column each.")
    return ratings._replace(notices=[*notices, *ratings.notices])
