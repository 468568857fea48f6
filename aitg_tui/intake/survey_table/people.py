"""Who gave the answers in a row, from the columns that form tools add."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import Cell, CellRow, CellTable, folded

_HEADINGS = {
    "name": r"(what is )?(your |full |respondent |participant )*name\d?|respondent|participant|interviewee|rater|person"
    r"|(completed|answered) by",
    "first": r"(recipient ?)?first ?name",
    "last": r"(recipient ?)?last ?name",
    "email": r"(your |recipient ?)?e ?mail( address| adresse)?\d?|username",
    "role": r"(what is )?(your )?(role|job title|position|function)( \w+)?",
    "id": r"id|(response|respondent) ?id",
    "time": r"timestamp|zeitstempel|horodateur|marca temporal|start ?(date|time)|submitted( at)?",
    "status": r"status",
}
_TOOL_HEADING = re.compile(
    r"(end|recorded|completion|last modified|submit) ?(date|time)|ip ?address|progress|duration.*|finished"
    r"|external ?(data )?reference|location ?l\w+|distribution ?channel|(user ?)?language|total points|quiz feedback"
    r"|collector id|(points|feedback) .*"
)


@dataclass(frozen=True)
class Who:
    name: str = ""
    role: str = ""
    email: str = ""
    stamp: str = ""
    """A response's id and time, which mark it as a form tool's."""
    row: int = 0
    """Tells unnamed people apart within a sheet."""


def is_tool_heading(heading: Cell) -> bool:
    """Whether form tools add this column by themselves, so that nobody expects it to be read."""
    words = folded(heading)
    return bool(_TOOL_HEADING.fullmatch(words) or any(re.fullmatch(pattern, words) for pattern in _HEADINGS.values()))


def person_columns(headings: Mapping[int, Cell]) -> dict[str, int]:
    """Of two columns for one thing, the later is the form's own question, and the earlier the tool's."""
    return {
        part: index
        for index, heading in headings.items()
        for part, pattern in _HEADINGS.items()
        if re.fullmatch(pattern, folded(heading))
    }


def who_in(table: CellTable, row: CellRow, columns: Mapping[str, int]) -> Who:
    texts = {part: " ".join(table.text(row, index).split()) for part, index in columns.items()}
    given = {part: text for part, text in texts.items() if not is_open(text) and text.casefold() != "anonymous"}
    name = given.get("name") or " ".join(given[part] for part in ("first", "last") if part in given)
    email, stamp = given.get("email", ""), " ".join(given[part] for part in ("id", "time") if part in given)
    return Who(name or email, given.get("role", ""), email.casefold(), stamp)
