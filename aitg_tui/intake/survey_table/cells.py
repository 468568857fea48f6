"""Reads the cells that a reading points to: each person's answers and notes, and the evidence."""

from collections import Counter
from pathlib import Path
from typing import NamedTuple

from aitg_tui.assessment import edits
from aitg_tui.assessment.evidence import Evidence, file_evidence, text_evidence
from aitg_tui.common.errors import BadValueError, Code, Fault, InputError
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import listed, some
from aitg_tui.intake.source import Person, Source
from aitg_tui.intake.survey_table import choices
from aitg_tui.intake.survey_table.choices import Choice
from aitg_tui.intake.survey_table.citations import Citation, read_citation, read_tier
from aitg_tui.intake.survey_table.found_answers import FoundAnswer
from aitg_tui.intake.survey_table.people import Who
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.intake.survey_table.roles import Use
from aitg_tui.intake.survey_table.sheet_reading import MOST_NAMED
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import CellTable, text_of


class _Given(NamedTuple):
    """One person's choice for one question, and where it stands."""

    choice: Choice
    place: str
    row: str


def _identity(who: Who) -> Who:
    """What stays the same for one person, from row to row and from sheet to sheet."""
    return Who(who.address or who.name.casefold(), who.role.casefold()) if who.name else who


class CellReader:
    """Gathers what every sheet holds into a source."""

    def __init__(self, source: Source, questions: Questions) -> None:
        self._source, self._questions = source, questions
        self.people: dict[Who, Person] = {}
        self.versions: Counter[str] = Counter()
        """How many answers are in words that only one version of the questionnaire has."""
        self._given: dict[tuple[Who, str], _Given] = {}
        self._repeated: set[tuple[Who, str]] = set()
        self._without_reason: dict[str, None] = {}
        self._files: dict[Path, Evidence] = {}

    def read(self, table: CellTable, found: FoundAnswer) -> None:
        person = self.people.setdefault(_identity(found.who), Person(found.who))
        if Use.NOTE in found.columns:
            person.add_note(found.question, table.text(found.row, found.columns[Use.NOTE]))
        self._evidence(table, found)
        if Use.ANSWER in found.columns:
            self._answer(table, found, person)

    def _answer(self, table: CellTable, found: FoundAnswer, person: Person) -> None:
        index, question, identity = found.columns[Use.ANSWER], found.question, _identity(found.who)
        if is_open(cell := found.row.cells[index]):
            if choices.says_not_applicable(cell):
                self._without_reason[question] = None
            return
        place, row, choice = table.place(found.row, index), table.grid.cell_name(found.row.number), Choice()
        try:
            choice = self._questions.choice(question, cell)
        except BadValueError as error:
            table.faults.append(error.at(place))
        if earlier := self._given.get((identity, question)):
            if (identity, row) not in self._repeated:
                whose = f" by {found.who.name}" if found.who.name else ""
                remedy = "Keep one, say whose each is in a Respondent column or line, or leave one out in a map."
                cause = f"{question} is given twice{whose}, first in {earlier.row}."
                table.faults.append(Fault(place, cause, remedy, Code.UNCLEAR))
            self._repeated.add((identity, row))
            return
        self._given[identity, question] = _Given(choice, place, row)
        if choice.dont_know:
            person.dont_know.add(question)
        if choice.not_applicable:
            person.not_applicable[question] = choice.not_applicable
        if choice.answer is not None and (version := self._questions.version_of(cell)):
            self.versions[version] += 1

    def _evidence(self, table: CellTable, found: FoundAnswer) -> None:
        tier, columns, source = None, found.columns, self._source
        try:
            tier = read_tier(found.row.cells[columns[Use.TIER]]) if Use.TIER in columns else None
        except BadValueError as error:
            table.faults.append(error.at(table.place(found.row, columns[Use.TIER])))
        cell = table.cell(found.row, columns[Use.EVIDENCE]) if Use.EVIDENCE in columns else ""
        if is_open(cell):
            if tier not in (None, "D"):
                source.notices.append(f"{table.place(found.row, columns[Use.TIER])}: A tier needs evidence, to count.")
            return
        citation, place = read_citation(cell, source.path), table.place(found.row, columns[Use.EVIDENCE])
        if citation.missing:
            names = listed(map(quoted, citation.missing))
            source.notices.append(f"{place}: The spreadsheet's folder has no file {names}, so it is only a claim.")
        if claim := text_of(cell) if tier == "D" and citation.default_tier != "D" else citation.claim:
            source.add_claim(found.question, claim)
        elif citation.default_tier == "D":
            where = table.grid.cell_name(found.row.number, columns[Use.EVIDENCE])
            source.ignored.append(f"{where}: {quoted(cell)} is not evidence")
        try:
            if tier != "D":
                self._attach(found.question, citation, tier)
        except InputError as error:
            table.faults += error.within(place).faults

    def _attach(self, question: str, citation: Citation, tier: str | None) -> None:
        self._files |= {path: file_evidence(path) for path in citation.files if path not in self._files}
        items = [text_evidence("url", url) for url in citation.urls] + [self._files[path] for path in citation.files]
        for item in items:
            self._source.fields |= edits.attach(question, item.model_copy(update={"tier": tier or item.tier}))

    def finish(self, scale: str | None, expected: str | None) -> None:
        """Turns the choices into answers, once all of them show what scale they are on."""
        source = self._source
        if self._without_reason:
            source.notices.append(
                f"{source.path}: N/A was read as no answer, for {some(list(self._without_reason), MOST_NAMED)}."
                " A question is not applicable only with a reason, as in 'N/A: we sell no products'."
            )
        codes = {
            item.choice.code: item.place for item in reversed(self._given.values()) if item.choice.code is not None
        }
        if not scale and (fault := choices.scale_fault(codes, expected)):
            source.faults.append(fault)
            return
        if not scale and (doubt := choices.scale_doubt(codes, expected)):
            source.notices.append(f"{source.path}: {doubt}")
        for (identity, question), given in self._given.items():
            try:
                if (answer := choices.answer_of(given.choice, scale)) is not None:
                    self.people[identity].answers[question] = answer
            except BadValueError as error:
                source.faults.append(error.at(given.place))
