"""The answers that a sheet was found to hold, before their cells are read."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from aitg_tui.intake.survey_table.people import Who
from aitg_tui.intake.survey_table.roles import Use
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import CellRow


class FoundAnswer(NamedTuple):
    """What one person gave for one question."""

    who: Who
    question: str
    row: CellRow
    columns: Mapping[Use, int]


def answers_beside(
    who: Who, question: str, row: CellRow, answer: int | None, beside: Mapping[int, Use]
) -> Iterator[FoundAnswer]:
    """The answer with its first evidence, tier and note; then one more for each further column of those."""
    filled = {index: use for index, use in beside.items() if not is_open(row.cells[index])}
    first = {use: index for index, use in reversed(filled.items())}
    yield FoundAnswer(who, question, row, first if answer is None else {Use.ANSWER: answer, **first})
    for index, use in filled.items():
        if index != first[use]:
            tier = {Use.TIER: first[Use.TIER]} if use is Use.EVIDENCE and Use.TIER in first else {}
            yield FoundAnswer(who, question, row, {**tier, use: index})
