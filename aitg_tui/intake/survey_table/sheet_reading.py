"""One reading of a table, as data: what each sheet, column and row was taken for, and why."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from aitg_tui.common.errors import Code, Fault, InputError, refuse
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import listed, some
from aitg_tui.intake.survey_table.firm_facts import Fact, in_context, stated_scale
from aitg_tui.intake.survey_table.roles import ABOUT_A_QUESTION, IGNORED, LEFT_OUT, UNCLEAR, Role, Use
from aitg_tui.tables.reading import CellGrid, CellTable

MOST_NAMED = 8
COMPANY, INDUSTRY = "company.name", "company.industry"


class Shape(StrEnum):
    ROW_PER_QUESTION = "a row a question"
    ROW_PER_RESPONDENT = "a row a respondent"
    ROW_PER_FIRM = "a row a firm"


class Verdict(NamedTuple):
    """A role, and the evidence for it."""

    role: Role
    why: str
    """A few words; for what is unclear, a sentence that can stand as a fault's cause."""
    guess: Role | None = None
    """What an unclear line probably is."""
    warns: bool = False
    """The user should check it, so a warning names it."""
    or_else: Role | None = None
    """What an unclear line is if the guess is wrong."""


NO_ANSWERS = Verdict(IGNORED, "it holds no answers")
"""Of a sheet, which may then be a cover."""


def unclear(cause: str, guess: Role = IGNORED) -> Verdict:
    return Verdict(UNCLEAR, cause, guess)


class Line(NamedTuple):
    """A column or a row, with what it was taken for."""

    position: int
    """A column's index, or a row's number."""
    key: str
    """Its name in a map."""
    verdict: Verdict

    @property
    def role(self) -> Role:
        return self.verdict.role

    @property
    def counts(self) -> bool:
        return self.role.use not in (*LEFT_OUT, Use.HEADINGS)


class UniqueKeys:
    """Names lines for a map. The second of two that read the same is `name #2`."""

    def __init__(self) -> None:
        self._uses: Counter[str] = Counter()

    def next(self, name: str) -> str:
        self._uses[folded := name.casefold()] += 1
        return name if self._uses[folded] == 1 else f"{name} #{self._uses[folded]}"


@dataclass
class SheetReading:
    table: CellTable
    """Its header is the rows of headings joined, and its rows are those that count."""
    shape: Shape
    columns: list[Line] = field(default_factory=list)
    rows: list[Line] = field(default_factory=list)
    verdict: Verdict = field(default=Verdict(Role(Use.READ), "it holds answers"))
    expected_scale: str | None = None
    """The scale that its headings, or the tool that wrote it, suggest."""
    versions: Counter[str] = field(default_factory=Counter)
    """How many of its questions are in words that only one version of the standard questionnaire has."""

    @property
    def grid(self) -> CellGrid:
        return self.table.grid

    @property
    def is_read(self) -> bool:
        return self.verdict.role.use is not Use.IGNORE

    @property
    def description(self) -> str:
        return f"{self.shape}, a column a respondent" if self.columns_for(Use.RESPONDENT) else self.shape

    def columns_for(self, *uses: Use) -> list[Line]:
        return [column for column in self.columns if column.role.use in uses]

    @property
    def asked(self) -> dict[str, dict[str, int]]:
        """By question, the columns of its answers, evidence, tier and notes. Ticked boxes stand in their first."""
        asked: dict[str, dict[str, int]] = {}
        for column in self.columns_for(*ABOUT_A_QUESTION, Use.OPTION):
            use = Use.ANSWER if column.role.use is Use.OPTION else column.role.use
            asked.setdefault(column.role.question, {}).setdefault(use, column.position)
        return asked

    @property
    def fact_columns(self) -> dict[int, Fact]:
        return {column.position: column.role.fact for column in self.columns if column.role.fact}

    @property
    def industry_columns(self) -> list[int]:
        return [index for index, fact in self.fact_columns.items() if fact.path == INDUSTRY]

    @property
    def facts(self) -> dict[str, tuple[int, Fact]]:
        """By path, each fact's first column, and the unit that the whole sheet leaves it."""
        table, found = self.table, self.fact_columns
        stated = stated_scale(table.titles)
        return {
            fact.path: (index, in_context(fact, (row.cells[index] for row in table.rows), found.values(), stated))
            for index, fact in reversed(found.items())
        }

    @property
    def questions(self) -> set[str]:
        return {line.role.question for line in (*self.columns, *self.rows)} - {""}

    def _doubts(self) -> Iterator[tuple[str, str, Line]]:
        for column in self.columns_for(Use.UNCLEAR):
            yield "columns", self.table.place(self.table.header, column.position), column
        naming = next((column.position for column in self.columns_for(Use.QUESTION)), None)
        for row in self.rows:
            if row.role.use is Use.UNCLEAR:
                yield "rows", self.grid.place(row.position, naming), row

    @property
    def faults(self) -> list[Fault]:
        """What must be settled before anything counts."""
        faults = []
        for table, place, line in self._doubts():
            entry = f'"{line.key}" = "{line.verdict.guess}"'
            if line.verdict.or_else:
                entry += f', or "{line.verdict.or_else}"'
            remedy = f"Correct the file, or say what it is in a map, as in [{table}] {entry}."
            faults.append(Fault(place, line.verdict.why, remedy, Code.UNCLEAR))
        return faults

    @property
    def notices(self) -> list[str]:
        place, notices = self.grid.place(), []
        if unread := [quoted(column.key) for column in self.columns_for(Use.UNKNOWN)]:
            notices.append(f"{place}: These columns were not read: {some(unread, MOST_NAMED)}.")
        if named := [quoted(column.role.label) for column in self.columns_for(Use.RESPONDENT) if column.verdict.warns]:
            notices.append(f"{place}: These columns were read as respondents: {some(named, MOST_NAMED)}.")
        doubted = [line for line in (*self.columns, *self.rows) if line.verdict.warns]
        if reworded := {line.role.question: line.key for line in doubted if line.role.question}:
            taken = some([f"{quoted(key)} as {question}" for question, key in reworded.items()], 3)
            notices.append(f"{place}: Its wording is not the questionnaire's, so check these: {taken}.")
        passed = [line for line in self.rows if line.verdict.warns and line.role.use is Use.IGNORE]
        if passed:
            rows = some([f"{line.position} ({line.verdict.why})" for line in passed], MOST_NAMED)
            notices.append(f"{place}: These rows were ignored: {rows}.")
        if self.shape is Shape.ROW_PER_FIRM and (stated := stated_scale(self.table.titles)):
            notices.append(f"{place}: As its title says, an amount of 1 was read as 1{stated}.")
        return notices


@dataclass(frozen=True)
class TableReading:
    """The reading of a whole file."""

    path: Path
    sheets: Sequence[SheetReading]
    unused_corrections: Sequence[str] = ()

    @property
    def read(self) -> list[SheetReading]:
        return [sheet for sheet in self.sheets if sheet.is_read]

    @property
    def shown(self) -> list[SheetReading]:
        """The sheets that are read; or if there is none, those that a correction might make readable."""
        return self.read or [sheet for sheet in self.sheets if sheet.columns]

    @property
    def faults(self) -> list[Fault]:
        return [fault for sheet in self.read for fault in sheet.faults]

    @property
    def notices(self) -> list[str]:
        notices = [notice for sheet in self.sheets for notice in sheet.grid.notices]
        for sheet in self.sheets:
            if sheet.is_read:
                notices += sheet.notices
            elif sheet.verdict.warns:
                notices.append(f"{sheet.grid.place()}: This sheet was not read: {sheet.verdict.why}.")
        if self.unused_corrections:
            keys = some(list(map(quoted, self.unused_corrections)), MOST_NAMED)
            notices.append(f"{self.path}: The map names what this file does not have: {keys}.")
        return notices

    def firm_table(self) -> SheetReading:
        """The one sheet with a row a firm. Raises InputError."""
        if not self.read:
            remedy = 'Head one so, or say which it is in a map, as in [columns] "Account" = "company".'
            raise refuse(self.path, "No column is headed company.", remedy, Code.UNCLEAR)
        if len(self.read) > 1:
            cause = f"The sheets {listed(quoted(sheet.grid.sheet) for sheet in self.read)} each hold such a table."
            remedy = f'Hide the others, or choose one in a map, as in [sheets] "{self.read[0].grid.sheet}" = "read".'
            raise refuse(self.path, cause, remedy, Code.UNCLEAR)
        if self.faults:
            raise InputError(self.faults)
        return self.read[0]
