"""What one file brings to an assessment, whatever its kind."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.assessment.parts import AsImported, Respondent
from aitg_tui.common.errors import Fault
from aitg_tui.intake.survey_table.people import Who
from aitg_tui.intake.survey_table.sheet_reading import TableReading


@dataclass
class Person:
    """Someone whose answers a source holds."""

    who: Who
    answers: dict[str, int] = field(default_factory=dict)
    notes: dict[str, str] = field(default_factory=dict)
    private: set[str] = field(default_factory=set)
    """The questions whose notes are private."""
    dont_know: set[str] = field(default_factory=set)
    not_applicable: dict[str, str] = field(default_factory=dict)
    """Their reason, by question."""
    key: str = ""
    imported: AsImported | None = None
    """These two are what another assessment knows them by."""

    @property
    def is_empty(self) -> bool:
        return not (self.answers or self.notes or self.dont_know or self.not_applicable)

    def add_note(self, question: str, note: str) -> None:
        if note not in (before := self.notes.get(question, "")):
            self.notes[question] = f"{before}\n{note}".strip()

    def as_the_assessors(self) -> dict[str, Any]:
        parts: dict[str, dict[str, Any]] = {
            "response": self.answers,
            "dont_know": dict.fromkeys(sorted(self.dont_know), True),
            "not_applicable": self.not_applicable,
            "note": self.notes,
            "private": dict.fromkeys(sorted(self.private), True),
        }
        return {f"answers.{key}.{part}": value for part, values in parts.items() for key, value in values.items()}


@dataclass
class Source:
    """One file, read. Nothing of it is in an assessment yet."""

    path: Path
    shape: str = ""
    fields: dict[str, Any] = field(default_factory=dict)
    """By path: everything but the respondents."""
    people: list[Person] = field(default_factory=list)
    lone: Person | None = None
    """The one unnamed person whom a spreadsheet holds, in place of `people`."""
    places: dict[str, str] = field(default_factory=dict)
    """The cells that facts about the firm came from, by path."""
    version: str | None = None
    """The questionnaire's version, if the file shows it."""
    ignored: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    stops: bool = False
    """Its faults leave nothing to go on with."""
    whole: Assessment | None = None
    """What an answer sheet or an .aitg file holds."""
    reading: TableReading | None = None
    """How a spreadsheet was read."""
    is_own_workbook: bool = False
    industries: list[str] = field(default_factory=list)
    """A spreadsheet's words for the firm's industry."""

    @property
    def everyone(self) -> list[Person]:
        return [self.lone] if self.lone else self.people

    @property
    def answer_count(self) -> int:
        own = sum(path.endswith((".response", ".score")) for path in self.fields)
        return own + sum(len(person.answers) for person in self.everyone)

    def add_claim(self, question: str, claim: str) -> None:
        path = f"answers.{question}.claim"
        if claim not in (before := self.fields.get(path, "")):
            self.fields[path] = f"{before}\n{claim}".strip()


def _person(key: str, held: Respondent) -> Person:
    who = Who(held.name, held.role, held.address, held.response_id, held.imported.time)
    return Person(who, dict(held.answers), dict(held.notes), set(held.private), key=key, imported=held.imported)


def source_of(path: Path, assessment: Assessment) -> Source:
    fields = {key: value for key, value in assessment.fields.items() if not key.startswith("respondents.")}
    people = [_person(key, held) for key, held in sorted(assessment.respondents.items())]
    shape = "an assessment" if assessment.stored_in else "an answer sheet"
    return Source(path, shape, fields, people, version=assessment.instrument.version, whole=assessment)
