"""What one file brings to an assessment, whatever its kind."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.errors import Fault
from aitg_tui.intake.survey_table.people import Who


@dataclass
class Person:
    who: Who
    answers: dict[str, int] = field(default_factory=dict)
    notes: dict[str, str] = field(default_factory=dict)
    dont_know: set[str] = field(default_factory=set)


@dataclass
class Source:
    path: Path
    shape: str = ""
    fields: dict[str, Any] = field(default_factory=dict)
    """By path: everything but the respondents."""
    people: list[Person] = field(default_factory=list)
    lone: Person | None = None
    """The one unnamed person whom a spreadsheet holds, in place of `people`."""
    places: dict[str, str] = field(default_factory=dict)
    """The cells that facts about the firm came from, by path."""
    ignored: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    whole: Assessment | None = None
    """What an answer sheet or an .aitg file holds."""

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


def source_of(path: Path, assessment: Assessment) -> Source:
    fields = {key: value for key, value in assessment.fields.items() if not key.startswith("respondents.")}
    people = [
        Person(Who(person.name, person.role), dict(person.answers), dict(person.notes))
        for _, person in sorted(assessment.respondents.items())
    ]
    return Source(
        path, "an assessment" if assessment.stored_in else "an answer sheet", fields, people, whole=assessment
    )
