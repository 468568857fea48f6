"""The questionnaire: questions, their five options, and the rubric for desk scoring."""

import re
from collections import Counter
from functools import cache, cached_property
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from aitg_tui.assessment.playbook import Steps, check_order, standard_playbook
from aitg_tui.common import limits
from aitg_tui.common.errors import BadValueError, InputError
from aitg_tui.common.files import questionnaires_folder, read_structured
from aitg_tui.common.text import listed
from aitg_tui.common.validation import Name, Record, Text, validated
from aitg_tui.model.keys import COMPONENTS, DIMENSIONS, FACTORS
from aitg_tui.model.parameters import Five

RUBRIC_SCORES = (1, 3, 5, 7, 9)
STANDARD_VERSIONS = ("1", "2")


def _question_id(text: str) -> str:
    if not re.fullmatch(r"Q[1-9][0-9]{0,2}[a-z]?", text):
        raise BadValueError(f"'{text}' cannot be a question's id.", "Write it like Q7 or Q25a.")
    return text


def _distinct(options: tuple[str, ...]) -> tuple[str, ...]:
    if len({option.casefold() for option in options}) < len(options):
        raise BadValueError("Two options have the same text.", "Word each of the five differently.")
    return options


Levels = Annotated[tuple[Name, ...], Five, AfterValidator(_distinct)]


class Question(Record):
    id: Annotated[str, AfterValidator(_question_id)]
    feeds: Literal["DIM", "PAC", "WAR", "DAR", "APR", "OAC", "OCC", "DR", "VTR", "CRS", "REG"]
    title: Name
    text: Name
    options: Levels
    why: Text = ""
    follow_up: Text = ""
    evidence: Text = ""
    guidance: Text = ""
    """How to answer where the question is unclear."""


class Dimension(Record):
    name: Name
    rubric: Levels
    """What scores of 1, 3, 5, 7 and 9 look like."""
    public_evidence: Text = ""
    """Where an outsider finds evidence on it."""


class Instrument(Record):
    name: Name
    version: Name
    dimensions: dict[str, Dimension]
    questions: Annotated[tuple[Question, ...], Field(max_length=limits.QUESTIONS)]
    steps: Steps = Field(default_factory=dict)
    """An own questionnaire's playbook."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if set(self.dimensions) != set(DIMENSIONS):
            raise BadValueError("The dimensions are not the framework's six.", f"Give {listed(DIMENSIONS)}.")
        if twice := [key for key, uses in Counter(item.id for item in self.questions).items() if uses > 1]:
            raise BadValueError(f"More than one question is {listed(twice)}.", "Give each its own id.")
        fed = Counter[str](question.feeds for question in self.questions)
        if unfed := [key for key in COMPONENTS if not fed[key]]:
            raise BadValueError(f"No question feeds {listed(unfed)}.", "Add one for each.")
        if crowded := [key for key in FACTORS if fed[key] > 1]:
            raise BadValueError(f"Several questions feed {listed(crowded)}.", "A factor takes exactly one.")
        if unknown := [key for key in self.steps if key not in self.by_id]:
            raise BadValueError(f"There are steps for {listed(unknown)}, which is no question.", "Check its id.")
        possible = {f"{key}.{level}" for key in self.by_id for level in "1234"}
        named = {name for levels in self.steps.values() for step in levels.values() for name in step.after}
        if unknown := sorted(named - possible):
            raise BadValueError(f"A step comes after {listed(unknown)}, which is no step.", "Write it like Q21.1.")
        check_order(self.steps)
        return self

    @property
    def label(self) -> str:
        return f"{self.name} {self.version}"

    @property
    def is_standard(self) -> bool:
        """Whether it is the standard questionnaire, in any of its wordings."""
        return self.version in STANDARD_VERSIONS and self == standard_instrument(self.version)

    @property
    def playbook(self) -> Steps:
        return standard_playbook().steps if self.is_standard else self.steps

    @cached_property
    def by_id(self) -> dict[str, Question]:
        return {question.id: question for question in self.questions}

    def feeding(self, component: str) -> list[Question]:
        return [question for question in self.questions if question.feeds == component]

    def component_name(self, component: str) -> str:
        return self.dimensions[component].name if component in DIMENSIONS else self.feeding(component)[0].title

    def levels(self, component: str) -> tuple[str, ...]:
        """The five descriptions that a desk score is judged against."""
        return self.dimensions[component].rubric if component in DIMENSIONS else self.feeding(component)[0].options


def read_instrument(path: Path) -> Instrument:
    data = read_structured(path)
    try:
        return validated(Instrument, data)
    except InputError as error:
        raise error.within(path) from None


@cache
def standard_instrument(version: str = STANDARD_VERSIONS[-1]) -> Instrument:
    name = "aitg.toml" if version == STANDARD_VERSIONS[-1] else f"aitg-{version}.toml"
    return read_instrument(questionnaires_folder() / name)


def first_instrument() -> Instrument:
    """What answers were given in when nothing says otherwise: the first release wrote no version down."""
    return standard_instrument(STANDARD_VERSIONS[0])
