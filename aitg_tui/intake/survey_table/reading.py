"""One firm's answers from a spreadsheet or a form tool's export. docs/importing.md describes what is understood."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.assessment.instrument import Instrument, first_instrument, standard_instrument
from aitg_tui.common.errors import Code, Fault, InputError, refuse
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import listed
from aitg_tui.intake.answer_sheet.reading import build_with_all_faults
from aitg_tui.intake.plan_sheet.recognizing import refuse_plan_sheet
from aitg_tui.intake.source import Source
from aitg_tui.intake.survey_table import own_workbook
from aitg_tui.intake.survey_table.cells import CellReader
from aitg_tui.intake.survey_table.cover import Cover, at_their_cells
from aitg_tui.intake.survey_table.found_answers import FoundAnswer
from aitg_tui.intake.survey_table.interpreting import grids_of, interpret_grids
from aitg_tui.intake.survey_table.people import Who
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.intake.survey_table.roles import Use
from aitg_tui.intake.survey_table.row_per_question import answers_down
from aitg_tui.intake.survey_table.row_per_respondent import answers_across
from aitg_tui.intake.survey_table.sheet_reading import Shape, SheetReading, TableReading
from aitg_tui.intake.survey_table.table_map import TableMap
from aitg_tui.tables.reading import CellGrid

_NOBODY = Who()


def _read_cover(reading: TableReading, source: Source) -> Cover:
    """Reads the labeled values outside the answers, and lists what was passed over."""
    cover = Cover()
    for sheet in reading.sheets:
        grid, paired = sheet.grid, cover.read_sheet(sheet)
        if sheet.is_read:
            cover.read_columns(sheet, source)
            _list_left_out(sheet, paired, source)
        elif not paired and grid.sheet:
            source.ignored.append(f"sheet '{grid.sheet}': {sheet.verdict.why}")
    return cover


def _list_left_out(sheet: SheetReading, paired: set[int], source: Source) -> None:
    grid = sheet.grid
    for column in sheet.columns_for(Use.IGNORE, Use.UNKNOWN):
        if any(row.cells[column.position] != "" for row in sheet.table.rows):
            source.ignored.append(f"{grid.cell_name(None, column.position)}: {quoted(column.key)}")
    naming = next((column.position for column in sheet.columns_for(Use.QUESTION)), None)
    for row in sheet.rows:
        if row.role.use is Use.UNKNOWN and row.position not in paired:
            cause = f"{quoted(row.key)} is not a question's number or text, so the row was ignored."
            source.notices.append(f"{grid.place(row.position, naming)}: {cause}")
        elif row.role.use is Use.IGNORE and row.verdict.warns:
            source.ignored.append(f"{grid.cell_name(row.position)}, {row.verdict.why}")


def _answers_in(sheet: SheetReading, cover: Cover, is_own_workbook: bool) -> Iterator[FoundAnswer]:
    signer = cover.signer(sheet.grid.sheet)
    if sheet.verdict.role.use is Use.RESPONDENT:
        signer = Who(sheet.verdict.role.label) if sheet.verdict.role.label else signer or Who(sheet.grid.sheet)
    for found in answers_down(sheet) if sheet.shape is Shape.ROW_PER_QUESTION else answers_across(sheet):
        if signer and found.who == _NOBODY:
            yield found._replace(who=signer)
        elif is_own_workbook:
            yield found._replace(who=Who(*own_workbook.name_and_role(found.who.name)))
        else:
            yield found


def _version_shown(cover: Cover, questions: Questions, by_words: Counter[str]) -> str | None:
    """The version of the questionnaire that a form's stamp names, or else that most of its words are from."""
    if stamp := cover.labeled.get("questionnaire"):
        for wording in questions.wordings:
            if stamp.text.casefold().split() == wording.label.casefold().split():
                return wording.version
        cause = f"The form is for '{stamp.text}', not '{questions.instrument.label}'."
        raise refuse(stamp.place, cause, "Give that questionnaire with --questionnaire.")
    return max(by_words, key=by_words.__getitem__, default=None)


def _sort_people(reader: CellReader, cover: Cover, source: Source, unsigned: Sequence[SheetReading]) -> None:
    """`unsigned` are the sheets whose answers name nobody."""
    source.people = [person for person in reader.people.values() if not person.is_empty]
    nobody = reader.people.get(_NOBODY)
    if len(source.people) == 1 and not (only := source.people[0]).who.name and not only.who.is_stamped:
        only.who = Who(cover.text("name"), only.who.role or cover.text("role"))
        if not only.who.name:
            source.lone, source.people = only, []
    elif nobody and nobody in source.people and (source.is_own_workbook or not nobody.answers):
        source.people.remove(nobody)
        source.fields |= nobody.as_the_assessors()
    elif nobody and nobody.answers and unsigned:
        cause = "Its answers name nobody, unlike the other sheets', so they may be a summary of those."
        entry = f'[sheets] "{unsigned[0].grid.sheet}" = "ignore", or "respondent"'
        source.faults.append(Fault(unsigned[0].grid.place(), cause, f"Say so in a map: {entry}.", Code.UNCLEAR))


def _nothing_found(reading: TableReading) -> InputError:
    if any(sheet.questions for sheet in reading.sheets):
        remedy = "Check that this is the copy that was filled in, and that the answers' column is headed Answer."
        return refuse(reading.path, "No answers were found beside its questions.", remedy, Code.UNCLEAR)
    remedy = (
        "Give a row a question (columns Question and Answer), or a row a respondent (columns Q1, Q2, …),"
        " or say in a map which is which. For a row a firm, use `aitg portfolio`."
    )
    return refuse(reading.path, "No questions were found in it.", remedy, Code.UNCLEAR)


def _fill(source: Source, reading: TableReading, questions: Questions, table_map: TableMap, settled: Changes) -> None:
    cover, reader, unsigned = _read_cover(reading, source), CellReader(source, questions), []
    for sheet in reading.read:
        found = list(_answers_in(sheet, cover, source.is_own_workbook))
        for answer in found:
            reader.read(sheet.table, answer)
        if found and all(answer.who == _NOBODY for answer in found):
            unsigned.append(sheet)
        source.faults += [*sheet.table.spilled().values(), *dict.fromkeys(sheet.table.faults)]
    source.faults += reading.faults
    cover.refuse_several_firms(source.path, are_people=any(who.name or who.is_stamped for who in reader.people))
    by_words = sum((sheet.versions for sheet in reading.read), Counter[str]())
    # A ticked box is read as its option's words, which the file itself may not hold.
    if not any(sheet.columns_for(Use.OPTION) for sheet in reading.read):
        by_words += reader.versions
    source.version = _version_shown(cover, questions, by_words)
    if not reading.faults:
        reader.finish(table_map.scale, next(filter(None, (sheet.expected_scale for sheet in reading.read)), None))
    cover.add_to(source, settled, table_map)
    _sort_people(reader, cover, source, unsigned)
    if not (source.faults or source.everyone or any(key.startswith("answers.") for key in source.fields)):
        raise _nothing_found(reading)


def source_in(grids: Sequence[CellGrid], instrument: Instrument, table_map: TableMap, settled: Changes) -> Source:
    """Never raises: the faults are in the result, beside the reading that led to them.

    `settled` holds the fields that are decided already.
    """
    questions = Questions(instrument, table_map)
    reading = interpret_grids(grids, questions, table_map)
    shape = listed(dict.fromkeys(sheet.description for sheet in reading.read))
    source = Source(reading.path, shape, notices=reading.notices, reading=reading)
    if own_workbook.is_own(grids):
        source.is_own_workbook, source.shape = True, "aitg's own workbook"
        source.notices.append(f"{source.path}: Only its answers were read, not its desk scores or financials.")
    try:
        refuse_plan_sheet(grids)
        _fill(source, reading, questions, table_map, settled)
    except InputError as error:
        source.faults, source.stops = list(error.faults), True
    return source


def read_spreadsheet(
    path: Path, instrument: Instrument, table_map: TableMap, settled: Changes, known_names: Iterable[str] = ()
) -> Source:
    """Raises only if there is nothing to read. Other faults are in the result, to be raised with the caller's own."""
    source = source_in(grids_of(path, instrument, table_map, known_names), instrument, table_map, settled)
    if source.stops:
        raise InputError(source.faults)
    return source


def firm_in(
    paths: Sequence[Path], table_map: TableMap, overrides: Changes, defaults: Changes
) -> tuple[Assessment, list[Source]]:
    """An assessment with no answers for the firm that spreadsheets and overrides describe, and the spreadsheets."""
    instrument = overrides.get("instrument") or standard_instrument()
    sources: list[Source] = []
    faults: list[Fault] = []
    for path in paths:
        try:
            sources.append(read_spreadsheet(path, instrument, table_map, overrides))
            faults += sources[-1].faults
        except InputError as error:
            faults += error.faults
    if len(sources) < len(paths):
        raise InputError(faults)
    givers = {key: source for source in reversed(sources) for key in source.places if key in source.fields}
    facts = {key: source.fields[key] for key, source in givers.items() if not key.startswith("direct.")}
    if "instrument" not in overrides:
        version = next((source.version for source in sources if source.version), None)
        facts["instrument"] = standard_instrument(version) if version else first_instrument()
    try:
        return build_with_all_faults({"company": {}, "financials": {}}, {**defaults, **facts, **overrides}), sources
    except InputError as error:
        for fault in error.faults:
            giver = givers.get(fault.place, sources[0])
            faults += [fault] if fault.place in overrides else at_their_cells([fault], giver)
        raise InputError(faults) from None
