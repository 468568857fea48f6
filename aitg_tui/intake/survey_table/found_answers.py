"""The answers that a sheet was found to hold, before their cells are read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from aitg_tui.intake.survey_table.people import Who
from aitg_tui.intake.survey_table.questions import Aspect
from aitg_tui.tables.reading import CellRow, CellTable


class FoundAnswer(NamedTuple):
    """What one person gave for one question."""

    who: Who
    question: str
    row: CellRow
    columns: Mapping[Aspect, int]


@dataclass
class Layout:
    table: CellTable
    shape: str
    entries: list[FoundAnswer] = field(default_factory=list)
    used: set[int] = field(default_factory=set)
    """The columns that were read, or that hold nothing to read."""
    expected_scale: str | None = None
    notices: dict[int, str] = field(default_factory=dict)
    """By row number."""
    skipped: list[str] = field(default_factory=list)
