"""What a sheet, a column or a row can be taken for, and the words for that in a map."""

import re
from enum import StrEnum
from typing import NamedTuple

from aitg_tui.common.errors import BadValueError
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import one_line, suggest
from aitg_tui.intake.survey_table.firm_facts import Fact, fact_named


class Use(StrEnum):
    """The kind of a role."""

    ANSWER = "answer"
    EVIDENCE = "evidence"
    TIER = "tier"
    NOTE = "note"
    OPTION = "option"
    """One of a question's boxes to tick."""
    QUESTION = "question"
    """A column that says which question each row is about."""
    NAME = "name"
    FIRST_NAME = "first name"
    LAST_NAME = "last name"
    ROLE = "role"
    ADDRESS = "address"
    ID = "id"
    TIME = "time"
    STATUS = "status"
    FACT = "fact"
    RESPONDENT = "respondent"
    FIRM = "firm"
    HEADINGS = "headings"
    READ = "read"
    IGNORE = "ignore"
    """Known to hold nothing that counts."""
    UNKNOWN = "not read"
    """Left out for want of evidence, with a warning."""
    UNCLEAR = "unclear"
    """It might count, so the file is refused until a map says."""


ABOUT_A_QUESTION = (Use.ANSWER, Use.EVIDENCE, Use.TIER, Use.NOTE)
ABOUT_A_PERSON = (Use.NAME, Use.FIRST_NAME, Use.LAST_NAME, Use.ROLE, Use.ADDRESS, Use.ID, Use.TIME, Use.STATUS)
LEFT_OUT = (Use.IGNORE, Use.UNKNOWN, Use.UNCLEAR)
USES_BY_TABLE = {
    "sheets": (Use.READ, Use.RESPONDENT, Use.IGNORE),
    "columns": (*ABOUT_A_QUESTION, Use.OPTION, Use.QUESTION, *ABOUT_A_PERSON, Use.FACT, Use.RESPONDENT, Use.IGNORE),
    "rows": (Use.RESPONDENT, Use.FIRM, Use.ANSWER, Use.HEADINGS, Use.IGNORE),
}
"""What each table of a map may say."""

_OF_A_QUESTION = re.compile(r"(?:(?P<question>q\d+[a-z]?) ?)?(?P<use>answer|evidence|tier|note)?s?")
_AN_OPTION = re.compile(r"(?:(?P<question>q\d+[a-z]?) (?=option [0-4]))?option (?P<label>[0-9])")
_OTHER_WORDS = {"email": Use.ADDRESS, "e-mail": Use.ADDRESS, "person": Use.RESPONDENT, "skip": Use.IGNORE}
_EXAMPLES = {
    "sheets": ("read", "respondent", "ignore"),
    "columns": ("Q1", "Q1 evidence", "question", "answer", "respondent", "name", "role", "id", "revenue", "ignore"),
    "rows": ("respondent", "firm", "Q1", "headings", "ignore"),
}


class Role(NamedTuple):
    """What a sheet, a column or a row is taken for."""

    use: Use
    question: str = ""
    """Left empty in a column of a sheet whose rows name the questions."""
    label: str = ""
    """A respondent's name, or the number of a box's option."""
    fact: Fact | None = None
    choice: str = ""
    """What a tick in a box is read as, if not its label."""

    def __str__(self) -> str:
        if self.fact:
            return self.fact.words
        if self.use is Use.ANSWER and self.question:
            return self.question
        if self.use is Use.RESPONDENT and self.label:
            return f"{self.use}: {self.label}"
        return " ".join(filter(None, (self.question, self.use, self.label)))


IGNORED, NOT_READ, UNCLEAR = Role(Use.IGNORE), Role(Use.UNKNOWN), Role(Use.UNCLEAR)


def _role_named(text: str) -> Role | None:
    first, _, name = one_line(text).partition(":")
    words = first.strip().casefold()
    if words == Use.RESPONDENT:
        return Role(Use.RESPONDENT, label=name.strip())
    if option := _AN_OPTION.fullmatch(words):
        return Role(Use.OPTION, (option["question"] or "").capitalize(), option["label"])
    if (about := _OF_A_QUESTION.fullmatch(words)) and (about["question"] or about["use"]):
        return Role(Use(about["use"] or Use.ANSWER), (about["question"] or "").capitalize())
    if use := (_OTHER_WORDS | {use.value: use for use in Use if use not in (Use.FACT, Use.OPTION)}).get(words):
        return Role(use)
    fact = fact_named(text)
    return Role(Use.FACT, fact=fact) if fact else None


def parse_role(text: str, table: str) -> Role:
    """The role that a map's words give, in its table of sheets, columns or rows."""
    role = _role_named(text)
    if not role or role.use not in USES_BY_TABLE[table] or (table == "rows" and role == Role(Use.ANSWER)):
        raise BadValueError(f"{quoted(text)} is not what {table} can be taken for.", suggest(text, _EXAMPLES[table]))
    return role
