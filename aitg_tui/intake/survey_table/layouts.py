"""Whether a sheet's questions run across it or down it."""

from collections.abc import Iterable
from typing import NamedTuple

from aitg_tui.intake.survey_table.found_answers import Layout
from aitg_tui.intake.survey_table.questions import Mention, Questions
from aitg_tui.intake.survey_table.row_per_question import long_layout
from aitg_tui.intake.survey_table.row_per_respondent import wide_layout
from aitg_tui.tables.reading import HEADER_SEARCH_ROWS, CellGrid


class _Listing(NamedTuple):
    """How many questions a row or a column names."""

    sure: int
    """By a number with its Q, or by their words."""
    total: int


def _listing(mentions: Iterable[Mention], questions: Questions) -> _Listing:
    known = [item for item in mentions if item.id in questions.instrument.by_id]
    sure, named = {item.id for item in known if item.explicit or item.by_text}, {item.id for item in known}
    # Bare numbers up to 9 may as well be answers.
    return _Listing(len(sure), len(named) if sure or any(len(key) > 2 for key in named) else 0)


def find_layout(grid: CellGrid, questions: Questions) -> Layout | None:
    top = [
        {index: mention for index, cell in enumerate(row.cells) if cell != "" and (mention := questions.mention(cell))}
        for row in grid.rows[:HEADER_SEARCH_ROWS]
    ]
    across = [_listing(row.values(), questions) for row in top]
    down = [_listing((row[at] for row in top if at in row), questions) for at in range(len(grid.rows[0].cells))]
    widest, longest = (max(listing.total for listing in listings) for listings in (across, down))
    # A column of response ids looks like bare question numbers, so headings that are sure come first.
    if widest > longest or max(across).sure > max(1, max(down).sure):
        # Of two rows of headings, the upper starts the table.
        return wide_layout(grid, next(at for at, row in enumerate(across) if row.total > widest / 2), questions)
    if not longest:
        return None
    naming = sorted((at for at, column in enumerate(down) if column.total > longest / 2), key=lambda at: -sum(down[at]))
    return long_layout(grid, next(at for at, row in enumerate(top) if naming[0] in row), naming, questions)
