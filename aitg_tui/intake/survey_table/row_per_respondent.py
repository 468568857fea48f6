"""A sheet with a row a respondent, as form tools export it, or with a row a firm."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import one_line
from aitg_tui.intake.survey_table.choices import is_place_code, scale_of
from aitg_tui.intake.survey_table.column_roles import ColumnRoles
from aitg_tui.intake.survey_table.companions import with_ticks_joined
from aitg_tui.intake.survey_table.corrected import corrected_columns, corrected_row
from aitg_tui.intake.survey_table.found_answers import FoundAnswer, answers_beside
from aitg_tui.intake.survey_table.headings import ColumnHeading, heading_rows, is_import_ids, joined_headings
from aitg_tui.intake.survey_table.people import person_columns, who_in
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.intake.survey_table.roles import IGNORED, Role, Use
from aitg_tui.intake.survey_table.row_roles import RespondentRows, firm_rows, marked_rows, repeated_people
from aitg_tui.intake.survey_table.sheet_reading import COMPANY, Line, Shape, SheetReading, UniqueKeys, Verdict, unclear
from aitg_tui.intake.survey_table.table_map import Corrections
from aitg_tui.tables.reading import CellGrid, CellRow, CellTable, text_of
from aitg_tui.tables.remarks import units_in

_COUNTED = (Use.RESPONDENT, Use.FIRM)
_QUALTRICS_HEADINGS = frozenset(("ResponseId", "ResponseSet", "DistributionChannel"))
_ASIDE = re.compile(r"[(\[]([^()\[\]]*)[)\]]$")
_LONGEST_ASIDE = 4
_ROWS_TO_TELL = 100


def units_row(rows: Sequence[CellRow]) -> dict[int, Verdict]:
    """By its number, a row of units right below the headings."""
    if len(rows) < 2 or (units := units_in(rows[0].cells)) is None:
        return {}
    if not units:
        return {rows[0].number: Verdict(IGNORED, "it gives ranges")}
    cause = f"This row holds units, such as {quoted(units[0])}, which count only in a heading, as in 'Revenue ($M)'."
    return {rows[0].number: unclear(cause)}


def _naming_columns(sheet: SheetReading) -> list[int]:
    """Those that tell rows apart, the surest first."""
    people = person_columns(sheet.columns)
    company = [index for index, fact in sheet.fact_columns.items() if fact.path == COMPANY]
    columns = [
        index for use in (Use.ID, Use.ADDRESS, Use.NAME, Use.LAST_NAME, Use.TIME) for index in people.get(use, ())
    ]
    if sheet.shape is Shape.ROW_PER_FIRM:
        return [*people.get(Use.ID, ()), *company, *columns]
    return columns if sheet.columns[0].role.question or 0 in columns else [*columns, 0]


def _settle_rows(sheet: SheetReading, headers: Sequence[CellRow], corrections: Corrections, is_qualtrics: bool) -> None:
    table, naming, keys = sheet.table, _naming_columns(sheet), UniqueKeys()
    verdicts = marked_rows(sheet, is_qualtrics) | units_row(table.rows)
    repeats = [header.cells for header in headers]
    names, mapped = {}, set()
    for row in table.rows:
        label = next((row.cells[index] for index in naming if row.cells[index] != ""), "")
        names[row.number] = keys.next(one_line(text_of(label))) if label != "" else f"row {row.number}"
        if row.cells in repeats:
            verdicts[row.number] = Verdict(IGNORED, "the headings again")
        if corrections.has("rows"):
            others = [text_of(row.cells[index]) for index in naming if row.cells[index] not in ("", label)]
            if verdict := corrected_row(corrections, sheet, row, [names[row.number], *others]):
                verdicts[row.number] = verdict
                mapped.add(row.number)
    open_rows = [row for row in table.rows if row.number not in verdicts]
    if sheet.shape is Shape.ROW_PER_FIRM:
        verdicts |= firm_rows(sheet, open_rows)
    else:
        verdicts |= RespondentRows(sheet, open_rows).verdicts
        people, counted = (
            person_columns(sheet.columns),
            [row for row in table.rows if verdicts[row.number].role.use in _COUNTED],
        )
        repeated = repeated_people({row.number: who_in(row, people) for row in counted})
        verdicts |= {number: verdict for number, verdict in repeated.items() if number not in mapped}
    sheet.rows = [
        Line(row.number, f"row {row.number}", Verdict(Role(Use.HEADINGS), "it names the columns")) for row in headers
    ]
    sheet.rows += [Line(number, key, verdicts[number]) for number, key in names.items()]
    table.rows = [row for row in table.rows if verdicts[row.number].role.use in _COUNTED]


def join_boxes(sheet: SheetReading) -> None:
    """Puts each question's ticks in one column, so that they are read as any other answer is."""
    groups: dict[str, dict[int, str]] = {}
    for column in sheet.columns_for(Use.OPTION):
        groups.setdefault(column.role.question, {})[column.position] = column.role.choice or column.role.label
    for boxes in groups.values():
        sheet.table.rows = with_ticks_joined(sheet.table.rows, boxes)


def _expected_scale(sheet: SheetReading, headings: Sequence[ColumnHeading], is_qualtrics: bool) -> str | None:
    parts = (part for column in sheet.columns_for(Use.ANSWER) for part in headings[column.position].parts)
    asides = (found[1] for part in parts if (found := _ASIDE.search(part)))
    stated = scale_of(sheet.table, (aside for aside in asides if len(aside.split()) <= _LONGEST_ASIDE))
    answers = [column.position for column in sheet.columns_for(Use.ANSWER)]
    is_limesurvey = any(is_place_code(row.cells[at]) for row in sheet.table.rows[:_ROWS_TO_TELL] for at in answers)
    return "1-5" if is_qualtrics or is_limesurvey else stated


def read_across(
    grid: CellGrid, position: int, shape: Shape, questions: Questions, corrections: Corrections
) -> SheetReading:
    """`position` is that of the first row of headings."""
    headers = heading_rows(grid, position, questions, corrections)
    headings = joined_headings(headers, grid.rows[position - 1] if position else None)
    header = CellRow(headers[0].number, [heading.parts[-1] if heading.parts else "" for heading in headings])
    table = CellTable(grid, header, grid.rows[position + len(headers) :], {})
    is_qualtrics = any(map(is_import_ids, headers)) or any(
        not _QUALTRICS_HEADINGS.isdisjoint(row.cells) for row in headers
    )

    given = corrected_columns(corrections, grid.sheet, headings, questions, shape)
    roles = ColumnRoles(headings, table.rows, questions, given)
    if shape is Shape.ROW_PER_FIRM:
        roles.settle_firms()
    sheet = SheetReading(table, shape)
    sheet.columns = [Line(index, heading.names[0], roles.verdicts[index]) for index, heading in enumerate(headings)]
    sheet.versions = Counter(mention.version for mention in roles.mentions if mention.version)
    sheet.expected_scale = _expected_scale(sheet, headings, is_qualtrics)
    _settle_rows(sheet, headers, corrections, is_qualtrics)
    join_boxes(sheet)
    return sheet


def answers_across(sheet: SheetReading) -> Iterator[FoundAnswer]:
    people, asked = person_columns(sheet.columns), sheet.asked
    beside: dict[str, dict[int, Use]] = {question: {} for question in asked}
    for column in sheet.columns_for(Use.EVIDENCE, Use.TIER, Use.NOTE):
        beside[column.role.question][column.position] = column.role.use
    names = {line.position: line.role.label for line in sheet.rows if line.role.label}
    for row in sheet.table.rows:
        who = who_in(row, people)
        # A sheet's only row has no need of a number, and may go on in the next sheet.
        who = replace(who, name=names.get(row.number, who.name), row=row.number if len(sheet.table.rows) > 1 else 0)
        for question, columns in asked.items():
            yield from answers_beside(who, question, row, columns.get(Use.ANSWER), beside[question])
