"""Writing a map: the corrections so far, and as comments, whatever else there is to correct."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from aitg_tui.assessment.assessment import Changes
from aitg_tui.assessment.instrument import standard_instrument
from aitg_tui.common.errors import BadValueError, refuse
from aitg_tui.common.files import write_whole
from aitg_tui.common.text import inert, one_line
from aitg_tui.intake.load import is_spreadsheet
from aitg_tui.intake.survey_table.choices import OPEN, SCALES
from aitg_tui.intake.survey_table.cover import Cover
from aitg_tui.intake.survey_table.firm_facts import Fact
from aitg_tui.intake.survey_table.interpreting import grids_of, interpret_grids
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.intake.survey_table.roles import Use
from aitg_tui.intake.survey_table.sheet_reading import INDUSTRY, Line, Shape, SheetReading, TableReading, Verdict
from aitg_tui.intake.survey_table.table_map import MAP_SETTINGS, MAP_TABLES, TableMap, comparable
from aitg_tui.model.calibration import Calibration, builtin_calibration
from aitg_tui.model.industries.columns import coarseness, match_in_columns
from aitg_tui.model.industries.lookup import candidates
from aitg_tui.tables.reading import Cell, text_of

_MOST_COUNTED_ROWS, _MOST_TEXTS = 40, 200
_TITLE = "# How aitg reads a table. Pass this file with --map."
_HOW_TO_EDIT = "# To correct a line, take away its # and change what stands after the = sign."
_HINTS = {
    "sheets": '"read", "ignore", or "respondent" if the sheet is one person\'s',
    "columns": '"Q3", "Q3 evidence", "Q3 tier", "Q3 note", "Q3 option 0", "name", "role", "address", "id", "company",\n'
    '# "industry", "revenue (M)" or "ignore". Where the rows are questions: "question", "answer", "evidence",\n'
    '# "tier", "note" or "respondent".',
    "rows": '"respondent", "firm", "headings" or "ignore". Where the rows are questions: "Q3".',
    "choices": 'What a text in place of an answer means: 0 to 4, "don\'t know" or "open".',
    "industries": "The industry for every row with this text; `aitg industries` lists them.",
}


class Suggestion(NamedTuple):
    """An entry that the user may want to correct."""

    key: str
    value: str
    remark: str


def key_in_map(reading: TableReading, sheet: SheetReading, line: Line) -> str:
    """Where several sheets are read, a correction is for its own sheet alone."""
    return f"{sheet.grid.sheet}!{line.key}" if len(reading.read) > 1 else line.key


def _suggested(key: str, verdict: Verdict) -> Suggestion:
    if verdict.guess:
        return Suggestion(key, str(verdict.guess), f"UNCLEAR, and only a guess. {verdict.why}")
    role = verdict.role
    if role.use is Use.OPTION and not role.label.isdecimal():
        return Suggestion(key, Use.IGNORE, f"now read as a box of {role.question}")
    return Suggestion(key, Use.IGNORE if role.use is Use.UNKNOWN else str(role), verdict.why)


def _is_readable(question: str, cell: Cell, questions: Questions, scale: str | None) -> bool:
    try:
        code = questions.choice(question, cell).code
    except BadValueError:
        return False
    return code is None or any(code in codes for name, codes in SCALES.items() if scale in (None, name))


def unreadable_texts(sheet: SheetReading, questions: Questions, table_map: TableMap) -> list[str]:
    """The distinct texts that stand in place of answers."""
    by_row = {line.position: line.role.question for line in sheet.rows}
    cells = dict.fromkeys(
        (column.role.question or by_row[row.number], row.cells[column.position])
        for column in sheet.columns_for(Use.ANSWER, Use.RESPONDENT)
        for row in sheet.table.rows
    )
    unreadable = (cell for key, cell in cells if not _is_readable(key, cell, questions, table_map.scale))
    return list(dict.fromkeys(one_line(text_of(cell)) for cell in unreadable))[:_MOST_TEXTS]


class IndustryText(NamedTuple):
    """A table's words for an industry, and which of ours they come to."""

    text: str
    key: str | None
    why: str
    nearest: Sequence[str]


def _industry_cells(reading: TableReading) -> Iterator[tuple[tuple[str, str], ...]]:
    """The headings and texts that give an industry: in a row, or as a label with its value."""
    for sheet in reading.shown:
        columns = {index: text_of(sheet.table.header.cells[index]) for index in sheet.industry_columns}
        for texts in dict.fromkeys(tuple(text_of(row.cells[at]) for at in columns) for row in sheet.table.rows):
            yield tuple((heading, text) for heading, text in zip(columns.values(), texts, strict=True) if text)
    cover = Cover()
    for sheet in reading.sheets:
        if sheet.shape is not Shape.ROW_PER_FIRM:
            cover.read_sheet(sheet)
    for cell, found in cover.facts.get(Fact(INDUSTRY), {}).items():
        yield ((found.heading, text_of(cell)),)


def industry_texts(reading: TableReading, calibration: Calibration, table_map: TableMap) -> list[IndustryText]:
    """Those that are unsettled come first."""
    found: dict[str, IndustryText] = {}
    for cells in filter(None, _industry_cells(reading)):
        heading, text = min(cells, key=lambda cell: coarseness(cell[0]))
        nearest = candidates(calibration.industries, text, heading).nearest
        try:
            match = match_in_columns(calibration.industries, cells, table_map.industries)
            found.setdefault(text, IndustryText(text, match.key, match.notice or "It is our own name for it.", nearest))
        except BadValueError as error:
            found[text] = IndustryText(text, None, error.cause, nearest)
    return sorted(found.values(), key=lambda item: item.key is not None)


def suggestions_for(
    reading: TableReading, questions: Questions, calibration: Calibration, table_map: TableMap
) -> dict[str, list[Suggestion]]:
    found: dict[str, list[Suggestion]] = {table: [] for table in MAP_TABLES}
    if len(reading.sheets) > 1:
        found["sheets"] = [_suggested(sheet.grid.sheet, sheet.verdict) for sheet in reading.sheets]
    for sheet in reading.shown:
        rows = [row for row in sheet.rows if len(sheet.rows) <= _MOST_COUNTED_ROWS or not row.counts]
        for table, lines in (("columns", sheet.columns), ("rows", rows)):
            found[table] += [_suggested(key_in_map(reading, sheet, line), line.verdict) for line in lines]
        found["choices"] += [
            Suggestion(text, OPEN, "no answer that we know") for text in unreadable_texts(sheet, questions, table_map)
        ]
    for item in industry_texts(reading, calibration, table_map):
        if item.key != item.text:
            found["industries"].append(Suggestion(item.text, item.key or next(iter(item.nearest), ""), item.why))
    return found


def _entry(key: str, value: object) -> str:
    # A JSON string is a TOML string too, once DEL is escaped.
    key, text = (json.dumps(str(side), ensure_ascii=False).replace("\x7f", "\\u007f") for side in (key, value))
    return f"{key} = {text}"


def _table_lines(entries: Mapping[str, object], suggestions: Iterable[Suggestion]) -> Iterator[str]:
    yield from (_entry(key, value) for key, value in entries.items())
    written = set(map(comparable, entries))
    for key, value, remark in suggestions:
        if comparable(key) not in written:
            written.add(comparable(key))
            yield f"# {_entry(key, value)}  # {one_line(inert(remark))}"


def map_text(table_map: TableMap, suggestions: Mapping[str, Sequence[Suggestion]] | None = None) -> str:
    lines = [_TITLE, _HOW_TO_EDIT] if suggestions else [_TITLE]
    lines += [f"{name} = {json.dumps(value)}" for name in MAP_SETTINGS if (value := getattr(table_map, name))]
    if suggestions and not table_map.scale:
        lines.append('# scale = "0-4"  # or "1-5", or "1-9" for 1/3/5/7/9')
    for table in MAP_TABLES:
        if entries := list(_table_lines(getattr(table_map, table), (suggestions or {}).get(table, ()))):
            lines += ["", f"[{table}]", *([f"# {_HINTS[table]}"] if suggestions else []), *entries]
    return "\n".join(lines) + "\n"


def write_map(path: Path, text: str, *, force: bool = False) -> None:
    if path.suffix.lower() != ".toml":
        raise refuse(path, "A map is a TOML file.", "End the name with .toml.")
    if path.exists() and not force:
        raise refuse(path, "It exists already, and may hold your corrections.", "Choose another name.")
    write_whole(path, text, force=force)


def write_map_for(
    sources: Sequence[Path], path: Path, table_map: TableMap, settled: Changes, *, of_firms: bool, base: Path | None
) -> None:
    """A map to edit, for these files. It may replace `base`, the map that was read, whose corrections it holds."""
    if not (tables := [source for source in sources if is_spreadsheet(source)]):
        raise refuse(sources[0], "A map is for a spreadsheet.", "Leave out --save-map.")
    questions = Questions(settled.get("instrument") or standard_instrument(), table_map)
    calibration = settled.get("calibration") or builtin_calibration()
    suggestions: dict[str, list[Suggestion]] = {table: [] for table in MAP_TABLES}
    for source in tables:
        grids = grids_of(source, questions.instrument, table_map)
        reading = interpret_grids(grids, questions, table_map, of_firms=of_firms)
        for table, found in suggestions_for(reading, questions, calibration, table_map).items():
            suggestions[table] += found
    replaces_base = base is not None and path.exists() and path.samefile(base)
    write_map(path, map_text(table_map, suggestions), force=replaces_base)
