"""The lines of the import dialog: each is one thing that a map can correct, with what it may be corrected to."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from aitg_tui.assessment.instrument import Instrument
from aitg_tui.common.text import one_line
from aitg_tui.intake.survey_table.choices import DONT_KNOW, OPEN
from aitg_tui.intake.survey_table.map_writing import industry_texts, key_in_map, unreadable_texts
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.intake.survey_table.roles import Use, parse_role
from aitg_tui.intake.survey_table.sheet_reading import Shape, SheetReading, TableReading, Verdict
from aitg_tui.intake.survey_table.table_map import MAP_SETTINGS, TableMap
from aitg_tui.model.calibration import Calibration
from aitg_tui.model.keys import COMPONENTS
from aitg_tui.tables.decoding import USUAL_ENCODINGS
from aitg_tui.tables.reading import column_letters, text_of

Alternatives = Mapping[str, str]
"""A map's words, each with what they mean."""

_SCALES = {"0-4": "0 is the lowest answer", "1-5": "1 is the lowest answer", "1-9": "The scores 1, 3, 5, 7 and 9"}
_SHEETS = {"read": "Its answers count", "respondent": "One person's answers, under its name", "ignore": "Leave it out"}
_CHOICES = {str(answer): f"Answer {answer}" for answer in range(5)} | {DONT_KNOW: "", OPEN: "No answer"}
_IGNORE = {"ignore": "Leave it out"}
_PERSON = {
    "name": "Who answers",
    "role": "Their role",
    "address": "Their e-mail address",
    "id": "The response's id",
    "time": "When they answered",
    "first name": "",
    "last name": "",
    "status": "Marks previews, tests and spam",
}
_DOWN = {
    "question": "Says which question each row is about",
    "answer": "The answers, where each row is a question",
    "respondent": "One person's answers, under their name",
    "evidence": "Evidence for each row's question",
    "tier": "That evidence's tier",
    "note": "A note on each row's question",
}
_UNITS = {"": "", " (k)": "In thousands", " (M)": "In millions", " (B)": "In billions"}
_FACTS = (
    {"company": "The firm's name", "industry": "", "currency": ""}
    | {
        f"{line}{unit}": words
        for line in ("revenue", "ebitda", "payroll", "direct_costs")
        for unit, words in _UNITS.items()
    }
    | dict.fromkeys(COMPONENTS, "A desk score")
)


class ReadingPage(StrEnum):
    SUMMARY = "Summary"
    COLUMNS = "Columns"
    ROWS = "Rows"
    SETTINGS = "Settings"


@dataclass(frozen=True)
class Correctable:
    table: str
    """The map's table, or the name of one of its settings."""
    key: str
    place: str
    name: str
    taken_for: str
    why: str
    options: Alternatives = field(default_factory=dict)
    example: str = ""
    is_unclear: bool = False
    is_left_out: bool = False
    guess: str | None = None

    def applied(self, table_map: TableMap, words: str | None) -> TableMap:
        """None takes the correction out. Raises BadValueError."""
        if self.table in MAP_SETTINGS:
            return table_map.with_setting(self.table, words)
        if words is None or self.table in ("choices", "industries"):
            return table_map.corrected(self.table, self.key, words)
        # Headings are known by their place, since the rows get their names from them.
        is_headings = words == Use.HEADINGS
        return table_map.corrected(
            self.table, f"row {self.place}" if is_headings else self.key, parse_role(words, self.table)
        )


def _judged(
    table: str, key: str, place: str, name: str, verdict: Verdict, options: Alternatives, example: str = ""
) -> Correctable:
    use = verdict.role.use
    return Correctable(
        table,
        key,
        place,
        name,
        str(verdict.role),
        verdict.why,
        options,
        example,
        is_unclear=use is Use.UNCLEAR,
        is_left_out=use in (Use.IGNORE, Use.UNKNOWN),
        guess=str(verdict.guess) if verdict.guess else None,
    )


def _asked(instrument: Instrument) -> dict[str, str]:
    return {question.id: one_line(f"{question.title}. {question.text}") for question in instrument.questions}


def _column_options(sheet: SheetReading, instrument: Instrument) -> Alternatives:
    beside = {f"{key} {use}": "" for key in instrument.by_id for use in ("evidence", "tier", "note")}
    boxes = {
        f"{question.id} option {answer}": one_line(option)
        for question in instrument.questions
        for answer, option in enumerate(question.options)
    }
    if sheet.shape is Shape.ROW_PER_QUESTION:
        ticks = {f"option {answer}": "A box to tick" for answer in range(5)}
        return _IGNORE | _DOWN | _PERSON | ticks | _FACTS | _asked(instrument)
    return _IGNORE | _asked(instrument) | _PERSON | {"question": _DOWN["question"]} | _FACTS | beside | boxes


def _row_options(sheet: SheetReading, instrument: Instrument) -> Alternatives:
    counted = {
        Shape.ROW_PER_QUESTION: _asked(instrument),
        Shape.ROW_PER_RESPONDENT: {"respondent": "One person's answers"},
        Shape.ROW_PER_FIRM: {"firm": "One firm"},
    }
    return _IGNORE | counted[sheet.shape] | {"headings": "It names the columns"}


def _columns(reading: TableReading, sheet: SheetReading, instrument: Instrument) -> Iterator[Correctable]:
    options = _column_options(sheet, instrument)
    counted = {line.position for line in sheet.rows if line.counts} or {line.position for line in sheet.rows}
    below = [row for row in sheet.grid.rows if row.number in counted]
    for line in sheet.columns:
        key = key_in_map(reading, sheet, line)
        example = text_of(next((row.cells[line.position] for row in below if row.cells[line.position] != ""), ""))
        yield _judged("columns", key, column_letters(line.position), key, line.verdict, options, example)


def _rows(reading: TableReading, sheet: SheetReading, instrument: Instrument) -> Iterator[Correctable]:
    options, cells = _row_options(sheet, instrument), {row.number: row.cells for row in sheet.grid.rows}
    answers = [line.position for line in sheet.columns_for(Use.ANSWER, Use.RESPONDENT)] or range(len(sheet.columns))
    for line in sheet.rows:
        key = key_in_map(reading, sheet, line)
        example = " ".join(text_of(cells[line.position][index]) for index in answers[:10])
        yield _judged("rows", key, str(line.position), key, line.verdict, options, example)


def encoding_line(encoding: str) -> Correctable:
    why = "Change it if letters with accents look wrong."
    return Correctable("encoding", "", "Encoding", "", encoding, why, USUAL_ENCODINGS)


def _settings(reading: TableReading, table_map: TableMap, needs_scale: bool) -> Iterator[Correctable]:
    why = "The answers look coded on another scale." if needs_scale else "How numbers stand for the five answers."
    scale = table_map.scale or (Use.UNCLEAR if needs_scale else "0-4")
    yield Correctable("scale", "", "Scale", "", scale, why, _SCALES, is_unclear=needs_scale)
    if encoding := reading.sheets[0].grid.encoding:
        yield encoding_line(encoding)
    for sheet in reading.sheets if len(reading.sheets) > 1 else ():
        yield _judged("sheets", sheet.grid.sheet, "Sheet", sheet.grid.sheet, sheet.verdict, _SHEETS)


def _texts(
    reading: TableReading, questions: Questions, calibration: Calibration, table_map: TableMap
) -> Iterator[Correctable]:
    why = "A text that stands in place of an answer."
    for text in dict.fromkeys(text for sheet in reading.read for text in unreadable_texts(sheet, questions, table_map)):
        yield Correctable("choices", text, "Answer", text, Use.UNCLEAR, why, _CHOICES, is_unclear=True)
    for text, meaning in table_map.choices.items():
        yield Correctable("choices", text, "Answer", text, meaning, why, _CHOICES)
    names = {key: industry.name for key, industry in calibration.industries.items()}
    is_portfolio = any(sheet.shape is Shape.ROW_PER_FIRM for sheet in reading.read)
    for item in industry_texts(reading, calibration, table_map):
        why = item.why if is_portfolio else f"{item.why} The assessment keeps its own industry."
        options = {key: names[key] for key in item.nearest} | names
        is_unclear = is_portfolio and not item.key
        yield Correctable(
            "industries", item.text, "Industry", item.text, item.key or Use.UNKNOWN, why, options, is_unclear=is_unclear
        )


def correctables(
    reading: TableReading, questions: Questions, calibration: Calibration, table_map: TableMap, *, needs_scale: bool
) -> dict[ReadingPage, list[Correctable]]:
    instrument = questions.instrument
    return {
        ReadingPage.COLUMNS: [item for sheet in reading.shown for item in _columns(reading, sheet, instrument)],
        ReadingPage.ROWS: [item for sheet in reading.shown for item in _rows(reading, sheet, instrument)],
        ReadingPage.SETTINGS: [
            *_settings(reading, table_map, needs_scale),
            *_texts(reading, questions, calibration, table_map),
        ],
    }
