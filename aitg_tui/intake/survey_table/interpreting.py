"""The one reader of surveys and portfolios: it says what each sheet, column and row is, and reads no answer yet."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from aitg_tui.assessment.instrument import Instrument
from aitg_tui.intake.survey_table import own_workbook
from aitg_tui.intake.survey_table.labels import NOT_PEOPLE, Label, label_of, plain_words
from aitg_tui.intake.survey_table.layouts import read_firm_sheet, read_survey_sheet
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.intake.survey_table.roles import IGNORED, Role, Use
from aitg_tui.intake.survey_table.sheet_reading import COMPANY, NO_ANSWERS, Shape, SheetReading, TableReading, Verdict
from aitg_tui.intake.survey_table.table_map import NO_MAP, Corrections, TableMap
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import CellGrid, CellRow, CellTable, read_grids

_FOR_LOOKING_UP = re.compile(
    r"lists?|choices|options|lookups?|legend|key|scale|rubric|codebook|dashboard|analysis|pivot"
)


def _unread(grid: CellGrid, verdict: Verdict) -> SheetReading:
    return SheetReading(CellTable(grid, CellRow(0, []), [], {}), Shape.ROW_PER_RESPONDENT, verdict=verdict)


def _is_filled_in(sheet: SheetReading) -> bool:
    about = sheet.columns_for(Use.ANSWER, Use.RESPONDENT, Use.OPTION, Use.EVIDENCE, Use.NOTE, Use.TIER)
    filled = any(not is_open(row.cells[column.position]) for row in sheet.table.rows for column in about)
    return filled or bool(sheet.faults)


def _names_firms(sheet: SheetReading) -> bool:
    facts = [
        role.fact for column in sheet.columns for role in (column.role, column.verdict.guess) if role and role.fact
    ]
    return any(fact.path == COMPANY for fact in facts)


def _scores_firms(sheet: SheetReading) -> bool:
    return bool(sheet.asked) or any(fact.path.startswith("direct.") for fact in sheet.fact_columns.values())


def _left_out_by_name(sheet: SheetReading) -> Verdict | None:
    name = sheet.grid.sheet
    if _FOR_LOOKING_UP.fullmatch(plain_words(name)):
        return Verdict(IGNORED, "its name says that it is for looking up", warns=True)
    is_responses = re.search("respon|result|ergebnis|all", name, re.IGNORECASE)
    if (label := label_of(name)) in NOT_PEOPLE and not is_responses:
        return Verdict(IGNORED, f"its name says that it is {label.value}", warns=True)
    return None


def _settle_survey(sheets: Sequence[SheetReading], mapped: Sequence[SheetReading]) -> None:
    """Sheets may go on with one another's questions, or be different people's. A roadmap beside them is neither."""
    plain = [*mapped, *(sheet for sheet in sheets if not _left_out_by_name(sheet))]
    for sheet in sheets:
        by_name = _left_out_by_name(sheet)
        if not _is_filled_in(sheet):
            sheet.verdict = NO_ANSWERS
        elif by_name and any(other.questions & sheet.questions for other in plain):
            sheet.verdict = by_name
    filled = [sheet for sheet in (*sheets, *mapped) if sheet.is_read]
    for sheet in sheets:
        repeats = any(other is not sheet and other.questions & sheet.questions for other in filled)
        if sheet.is_read and repeats and label_of(sheet.grid.sheet) is Label.PERSON:
            sheet.verdict = Verdict(Role(Use.RESPONDENT), "it is named after a person")


def _settle_portfolio(sheets: Sequence[SheetReading], mapped: Sequence[SheetReading]) -> None:
    scored = any(_names_firms(sheet) and _scores_firms(sheet) for sheet in sheets)
    for sheet in sheets:
        if mapped:
            sheet.verdict = Verdict(IGNORED, "the map names another")
        elif not _names_firms(sheet) or (scored and not _scores_firms(sheet)):
            sheet.verdict = Verdict(IGNORED, "it holds no firms to score")
    for sheet in mapped:
        if not _names_firms(sheet):
            sheet.verdict = Verdict(IGNORED, "it holds no firms to score")


def interpret_grids(
    grids: Sequence[CellGrid], questions: Questions, table_map: TableMap, *, of_firms: bool = False
) -> TableReading:
    """Never raises: what is unclear is part of the reading, so that it can be shown and corrected."""
    corrections = Corrections(table_map)
    if not of_firms and own_workbook.is_own(grids):
        corrections.preset = own_workbook.roles_in(grids)
        grids = [own_workbook.as_plain_survey(grid, grids) for grid in grids]
    read_sheet = read_firm_sheet if of_firms else read_survey_sheet
    only_hidden = of_firms and all(grid.hidden for grid in grids)
    sheets: list[SheetReading] = []
    judged: list[SheetReading] = []
    mapped: list[SheetReading] = []
    for grid in grids:
        given = corrections.role("sheets", grid.sheet, [grid.sheet])
        if given and given[0].use is Use.IGNORE:
            sheets.append(_unread(grid, Verdict(*given)))
        elif grid.hidden and not given and not only_hidden:
            sheets.append(_unread(grid, Verdict(IGNORED, "it is hidden")))
        else:
            sheets.append(sheet := read_sheet(grid, questions, corrections))
            (mapped if given else judged).append(sheet)
            sheet.verdict = Verdict(*given) if given else sheet.verdict
    (_settle_portfolio if of_firms else _settle_survey)(judged, mapped)
    return TableReading(grids[0].path, sheets, corrections.unused())


def grids_of(
    path: Path, instrument: Instrument, table_map: TableMap, known_names: Iterable[str] = ()
) -> list[CellGrid]:
    """`known_names` and an own questionnaire's words guide the guess at a text file's encoding."""
    own = (
        [] if instrument.is_standard else [text for item in instrument.questions for text in (item.text, *item.options)]
    )
    return read_grids(path, encoding=table_map.encoding, known_texts=[*own, *known_names])


def interpret(
    path: Path, questions: Questions, table_map: TableMap = NO_MAP, *, of_firms: bool = False
) -> TableReading:
    """Raises InputError only for a file that cannot be opened as a table."""
    return interpret_grids(grids_of(path, questions.instrument, table_map), questions, table_map, of_firms=of_firms)
