"""The workbook that `aitg report` writes, sent back. Only its Survey and Respondents sheets hold answers."""

import re
from collections.abc import Sequence
from dataclasses import replace

from aitg_tui.intake.survey_table.roles import IGNORED, Role, Use
from aitg_tui.tables.reading import HEADER_SEARCH_ROWS, Cell, CellGrid, CellRow, text_of

_SURVEY_MARKS = {"Feeds", "Answer", "As given", "Counts as"}
_RESPONDENTS_MARKS = {"No.", "Question", "Lower median"}
_NOTES_HEADINGS = ("Interviewer's notes", "Notes")
_SURVEY_COLUMNS = {
    "No.": Use.QUESTION,
    "Question": Use.QUESTION,
    "Answer": Use.ANSWER,
    "Evidence tier": Use.TIER,
    "Evidence": Use.EVIDENCE,
    **dict.fromkeys(_NOTES_HEADINGS, Use.NOTE),
}
_DESCRIBED = re.compile(r"(?P<name>.+) \((?P<kind>file|url|reference), Tier (?P<tier>[A-C])[^()]*\)")
_WITH_ROLE = re.compile(r"(?P<name>.+) \((?P<role>[^()]+)\)")
_CLAIM, _SETTLED, _REASON = "Offered as evidence, not accepted: ", "Settled: ", "Not applicable: "


def _header(grid: CellGrid, marks: set[str]) -> CellRow | None:
    return next((row for row in grid.rows[:HEADER_SEARCH_ROWS] if marks <= set(row.cells)), None)


def is_own(grids: Sequence[CellGrid]) -> bool:
    return any(_header(grid, _SURVEY_MARKS) for grid in grids)


def name_and_role(label: str) -> tuple[str, str]:
    found = _WITH_ROLE.fullmatch(label)
    return (found["name"], found["role"]) if found else (label, "")


def _respondents(grids: Sequence[CellGrid]) -> list[str]:
    headers = filter(None, (_header(grid, _RESPONDENTS_MARKS) for grid in grids))
    return [text_of(cell) for header in headers for cell in header.cells if cell not in ("", *_RESPONDENTS_MARKS)]


def roles_in(grids: Sequence[CellGrid]) -> dict[tuple[str, str, str], Role]:
    """For `Corrections.preset`."""
    roles = {}
    for grid in grids:
        survey, respondents = _header(grid, _SURVEY_MARKS), _header(grid, _RESPONDENTS_MARKS)
        if not (header := survey or respondents):
            roles["sheets", grid.sheet, grid.sheet] = IGNORED
            continue
        for heading in filter(None, map(text_of, header.cells)):
            use = _SURVEY_COLUMNS.get(heading, Use.IGNORE)
            if respondents and heading not in _RESPONDENTS_MARKS:
                use = Use.RESPONDENT
            roles["columns", grid.sheet, heading] = Role(use)
    return roles


def _plain_evidence(cells: dict[Cell, Cell], claims: Sequence[str]) -> None:
    """The workbook describes each item, and holds no file. So only an address can bring its tier back."""
    lines = text_of(cells.get("Evidence", "")).splitlines()
    described = [found for line in lines if (found := _DESCRIBED.fullmatch(line))]
    cells["Evidence"] = "\n".join([*(_DESCRIBED.sub(r"\g<name>", line) for line in lines), *claims])
    untouched = cells.get("Evidence tier") == min((item["tier"] for item in described), default="D")
    if untouched:
        cells["Evidence tier"] = min((item["tier"] for item in described if item["kind"] == "url"), default="")


def _plain_row(cells: dict[Cell, Cell], respondents: Sequence[str]) -> None:
    # The assessor's own note comes first. What follows it was put together from other fields.
    theirs = (f"{start}{label}: " for label in respondents for start in ("", "With "))
    starts = "|".join(map(re.escape, (_CLAIM, _SETTLED, _REASON, *theirs)))
    heading = next((heading for heading in _NOTES_HEADINGS if heading in cells), "Notes")
    note, *others = re.split(rf"(?m)^(?={starts})", text_of(cells.get(heading, "")))
    cells[heading] = note.strip()
    _plain_evidence(cells, [text.removeprefix(_CLAIM).strip() for text in others if text.startswith(_CLAIM)])
    reason = next((text.strip() for text in others if text.startswith(_REASON)), None)
    if reason and text_of(cells["Answer"]).casefold() in ("", "n/a"):
        cells["Answer"] = reason
    elif cells["Answer"] == "" and not respondents and text_of(cells["As given"]).isdecimal():
        cells["Answer"] = cells["As given"]


def as_plain_survey(grid: CellGrid, grids: Sequence[CellGrid]) -> CellGrid:
    """The Survey sheet with its cells as a form has them; any other sheet as it is."""
    if not (header := _header(grid, _SURVEY_MARKS)):
        return grid
    rows, respondents = [], _respondents(grids)
    for row in grid.rows:
        if row.number <= header.number:
            rows.append(row)
            continue
        cells = dict(zip(header.cells, row.cells, strict=True))
        _plain_row(cells, respondents)
        rows.append(CellRow(row.number, [cells[heading] for heading in header.cells]))
    return replace(grid, rows=rows)
