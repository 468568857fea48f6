"""Whether a sheet's questions run across it or down it, and where its headings are."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from aitg_tui.intake.survey_table.firm_facts import fact_named
from aitg_tui.intake.survey_table.people import person_heading
from aitg_tui.intake.survey_table.questions import Mention, Questions
from aitg_tui.intake.survey_table.roles import Use
from aitg_tui.intake.survey_table.row_per_question import header_above, headings_down, read_down
from aitg_tui.intake.survey_table.row_per_respondent import read_across
from aitg_tui.intake.survey_table.sheet_reading import Shape, SheetReading
from aitg_tui.intake.survey_table.table_map import Corrections
from aitg_tui.tables.reading import HEADER_SEARCH_ROWS, Cell, CellGrid, CellRow, CellTable, text_of

_LONGEST_ANSWER_CODE = len("Q9")


class _Listing(NamedTuple):
    """How many questions a row or a column names."""

    sure: int
    """By a number with its Q, or by their words."""
    total: int


def _listing(mentions: Iterable[Mention], questions: Questions) -> _Listing:
    known = [item for item in mentions if item.id in questions.instrument.by_id]
    sure, named = {item.id for item in known if item.explicit or item.by_text}, {item.id for item in known}
    # Bare numbers up to 9 may as well be answers.
    return _Listing(len(sure), len(named) if sure or any(len(key) > _LONGEST_ANSWER_CODE for key in named) else 0)


def _first_of_the_fullest(counts: Sequence[int]) -> int:
    """Of two rows of headings, the upper starts the table."""
    return next((at for at, number in enumerate(counts) if number > max(counts) / 2), 0)


def _likely_header(top: Sequence[CellRow]) -> int:
    """Where nothing is known, the first row that is about as full as the rest."""
    usual = Counter(row.filled for row in top).most_common(1)[0][0]
    return next((at for at, row in enumerate(top) if row.filled >= max(2, usual - 1)), 0)


def _mapped_header(grid: CellGrid, corrections: Corrections) -> int | None:
    for position, row in enumerate(grid.rows[:HEADER_SEARCH_ROWS] if corrections.has("rows") else ()):
        found = corrections.role("rows", grid.sheet, [f"row {row.number}"])
        if found and found[0].use is Use.HEADINGS:
            return position
    return None


def _table_below(grid: CellGrid, header: int | None, first: int = 0) -> CellTable:
    if header is None:
        return CellTable(grid, CellRow(0, [""] * len(grid.rows[0].cells)), grid.rows[first:], {})
    return CellTable(grid, grid.rows[header], grid.rows[header + 1 :], {})


def read_survey_sheet(grid: CellGrid, questions: Questions, corrections: Corrections) -> SheetReading:
    top = grid.rows[:HEADER_SEARCH_ROWS]
    mentions = [[questions.mention(cell) for cell in row.cells] for row in top]
    across = [_listing(row, questions) for row in mentions]
    down = [_listing(column, questions) for column in zip(*mentions, strict=True)]
    widest, longest = (max(listing.total for listing in listings) for listings in (across, down))
    # A column of response ids looks like bare question numbers, so headings that are sure come first.
    runs_down = longest >= max(widest, 1) and max(across).sure <= max(1, max(down).sure)
    naming = [at for at, column in enumerate(down) if runs_down and column.total > longest / 2]
    mapped = _mapped_header(grid, corrections)

    if runs_down:
        surest = max(naming, key=lambda at: sum(down[at]))
        first = next(at for at, row in enumerate(mentions) if row[surest].id)
        header = header_above(grid, first) if mapped is None else mapped
    else:
        first = _first_of_the_fullest([row.total for row in across]) if widest else _likely_header(top)
        header = first if mapped is None or (widest and mapped > first) else mapped
    table = _table_below(grid, header, first)
    roles = [corrections.role("columns", grid.sheet, heading.names) for heading in headings_down(table)]
    given = {at: found[0] for at, found in enumerate(roles) if found}
    naming = [at for at in naming if at not in given] + [at for at, role in given.items() if role.use is Use.QUESTION]
    if naming and not any(role.question for role in given.values()):
        return read_down(table, naming, questions, corrections)
    return read_across(grid, header or 0, Shape.ROW_PER_RESPONDENT, questions, corrections)


def read_firm_sheet(grid: CellGrid, questions: Questions, corrections: Corrections) -> SheetReading:
    def is_known(cell: Cell) -> bool:
        mention = questions.mention(cell)
        named = mention.explicit or mention.by_text or fact_named(cell) or person_heading(cell)
        return bool(named or corrections.role("columns", grid.sheet, [text_of(cell)]))

    top = grid.rows[:HEADER_SEARCH_ROWS]
    known = {cell for cell in {cell for row in top for cell in row.cells if isinstance(cell, str)} if is_known(cell)}
    counts = [len(known.intersection(row.cells)) for row in top]
    found, mapped = _first_of_the_fullest(counts) if known else _likely_header(top), _mapped_header(grid, corrections)
    header = found if mapped is None or (known and mapped > found) else mapped
    return read_across(grid, header, Shape.ROW_PER_FIRM, questions, corrections)
