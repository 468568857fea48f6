"""Which rows are people, or firms. A row counts only if it looks like the others that do."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import listed
from aitg_tui.intake.survey_table.labels import (
    NOT_PEOPLE,
    Label,
    is_address,
    is_full_name,
    label_of,
    may_be_a_name,
    names_someone,
    plain_words,
    speaks_of_later,
    year_in,
)
from aitg_tui.intake.survey_table.people import Who, person_columns, who_in
from aitg_tui.intake.survey_table.roles import ABOUT_A_QUESTION, IGNORED, Role, Use
from aitg_tui.intake.survey_table.sheet_reading import COMPANY, Shape, SheetReading, Verdict, unclear
from aitg_tui.intake.survey_table.statistics import is_extreme, statistic_of
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import Cell, CellRow, text_of
from aitg_tui.tables.remarks import is_summary

_NO_RESPONSE = re.compile(
    r"(survey |offline |imported |ex |is )?(preview|(pre ?)?test|spam)( data| response| mode)?"
    r"|disqualified|deleted|rejected"
    r"|(validation status )?not approved|screened out|duplicate|(umfrage ?)?(vorschau|test)|apercu.*|vista previa.*"
    r"|(pre )?visualizacao.*|anteprima.*|(enquete)?voorbeeld.*|(prueba|teste?) d[eai] .*"
)
_SURELY_NO_RESPONSE = re.compile(r"(survey )?preview|survey test|pre ?test|spam|test (data|response|mode|link)")
"""What tells under any heading. A plain "test" may be someone's department."""
_HOW_COLLECTED = re.compile(r"\b(mode|modus|modo|type|typ|tipo|channel|kanal|canal|source|collector)\b")
_QUALTRICS_NO_RESPONSE = {1: "a preview", 2: "a test", 8: "spam"}
"""Qualtrics' numeric Status is a sum of these and other flags."""
_YARDSTICK = re.compile(r"(sector|industry|peer|market)( group)? (average|mean|median|benchmark)", re.IGNORECASE)
_TIME = re.compile(r"\d[-/.:]\d|\d{5}|\b\d\d?\b.* 20\d\d\b")
_ID = re.compile(r"[\w.+-]*\d[\w.+-]*|\S{12,}")
_PARTICULARS: dict[str, Callable[[Who], object]] = {
    "name": lambda who: who.name,
    "full name": lambda who: is_full_name(who.name),
    "role": lambda who: who.role,
    "address": lambda who: who.address,
    "id": lambda who: who.response_id,
    "time": lambda who: who.time,
}
_LAST_ROWS = 8
_LONGEST_MARK = 30
_A_RESPONDENT, _A_FIRM = Role(Use.RESPONDENT), Role(Use.FIRM)


def _status(heading: Cell, cell: Cell, is_qualtrics: bool) -> str | None:
    """Why a tool says that this is no real response."""
    text, words = plain_words(cell), plain_words(heading)
    if "test" in words.split():
        return "a test" if text in ("1", "true", "yes") else None
    if is_qualtrics and text.isdecimal() and len(text) < 4:
        return next((why for flag, why in _QUALTRICS_NO_RESPONSE.items() if int(text) & flag), None)
    return f"marked {quoted(cell)}" if _NO_RESPONSE.fullmatch(text) else None


def _unheaded_status(heading: Cell, cell: Cell) -> str | None:
    """The same for a column that is not known as a status, since every tool has a heading of its own."""
    marks = _NO_RESPONSE if _HOW_COLLECTED.search(plain_words(heading)) else _SURELY_NO_RESPONSE
    is_mark = isinstance(cell, str) and len(cell) <= _LONGEST_MARK and marks.fullmatch(plain_words(cell))
    return f"marked {quoted(cell)}" if is_mark else None


def marked_rows(sheet: SheetReading, is_qualtrics: bool) -> dict[int, Verdict]:
    """By number, the previews, tests and spam."""
    marked, table = dict[int, Verdict](), sheet.table
    if sheet.shape is Shape.ROW_PER_FIRM and not (is_qualtrics or sheet.columns_for(Use.TIME)):
        # In a list of firms that no form made, a status is the firm's own.
        return marked
    unread = [] if sheet.shape is Shape.ROW_PER_FIRM else sheet.columns_for(Use.UNKNOWN)
    for column in (*unread, *reversed(sheet.columns_for(Use.STATUS))):
        index, heading = column.position, table.header.cells[column.position]
        why_not = _unheaded_status if column in unread else partial(_status, is_qualtrics=is_qualtrics)
        distinct = {row.cells[index] for row in table.rows}
        reasons = {cell: why for cell in distinct if (why := why_not(heading, cell))}
        if column in unread and len(reasons) == len(distinct):
            continue
        for row in table.rows if reasons else ():
            if row.cells[index] in reasons:
                marked[row.number] = Verdict(IGNORED, reasons[row.cells[index]], warns=True)
    return marked


def firm_rows(sheet: SheetReading, rows: Sequence[CellRow]) -> dict[int, Verdict]:
    """A firm may be called Target or Max, so such a label tells only in a row that has no industry."""
    company = next((index for index, fact in sheet.fact_columns.items() if fact.path == COMPANY), 0)
    industries, verdicts = sheet.industry_columns, {}
    counted, summary = Verdict(_A_FIRM, "it is filled in"), Verdict(IGNORED, Label.SUMMARY.value, warns=True)
    for row in rows:
        name, verdict = row.cells[company], counted
        if is_summary(name) or _YARDSTICK.fullmatch(text_of(name)):
            verdict = summary
        elif row.filled == 1:
            verdict = Verdict(IGNORED, "a remark in one cell", warns=True)
        elif not any(row.cells[index] for index in industries):
            label = label_of(text_of(name or next(cell for cell in row.cells if cell != "")))
            if label is Label.SUMMARY or (industries and label in NOT_PEOPLE):
                verdict = Verdict(IGNORED, label.value, warns=True)
        verdicts[row.number] = verdict
    return verdicts


class RespondentRows:
    """Judges each row against the sheet's others. `verdicts` are by row number."""

    def __init__(self, sheet: SheetReading, rows: Sequence[CellRow]) -> None:
        self._asked = [column.position for column in sheet.columns_for(*ABOUT_A_QUESTION, Use.OPTION, Use.UNCLEAR)]
        self._answers = [column.position for column in sheet.columns_for(Use.ANSWER)]
        self._labeling = [column.position for column in sheet.columns if column.position not in self._asked]
        people = person_columns(sheet.columns)
        self._rows = [row for row in rows if not all(is_open(row.cells[index]) for index in self._asked)]
        self._who = {row.number: who_in(row, people) for row in self._rows}
        unread = (column.position for column in sheet.columns_for(Use.UNKNOWN, Use.ROLE, Use.STATUS))
        self._telling_apart = [index for index in unread if len({row.cells[index] for row in self._rows}) > 1]
        self._scenarios = {
            index
            for index in self._telling_apart
            if any(label_of(text_of(row.cells[index])) is Label.PRESENT for row in self._rows)
        }
        self._stamped = self._stamped_rows()
        self.verdicts = {row.number: Verdict(IGNORED, "it holds no answers") for row in rows}
        for row in self._rows:
            self.verdicts[row.number] = self._by_label(row)
        self._doubt_sections(rows)
        self._doubt_statistics()
        self._doubt_misfits({row.number for row in sheet.grid.rows})
        self._doubt_dates()

    def _stamped_rows(self) -> set[int]:
        timed = {number for number, who in self._who.items() if _TIME.search(who.time)}
        timed -= {number for number in timed if label_of(self._who[number].time) in NOT_PEOPLE}
        with_id = {number for number, who in self._who.items() if _ID.fullmatch(who.response_id)}
        with_id -= {number for number in with_id if label_of(self._who[number].response_id) in NOT_PEOPLE}
        labeled = {row.number for row in self._rows if self._label(row)[1] in NOT_PEOPLE}
        return timed | with_id if 2 * len(with_id) >= len(self._who.keys() - labeled) else timed

    def _label(self, row: CellRow) -> tuple[str, Label]:
        """A row's name or first cell, and what that says. A word such as Target beside the name outranks it."""
        for index in self._telling_apart:
            text = text_of(row.cells[index])
            if label_of(text) is Label.PROJECTION and (index in self._scenarios or speaks_of_later(plain_words(text))):
                return text, Label.PROJECTION
        leading = (cell for cell in row.cells[: min(self._asked)] if isinstance(cell, str) and not is_open(cell))
        who = self._who[row.number]
        text = who.name or next(leading, "") or who.time or who.response_id
        return text, label_of(text)

    def _by_label(self, row: CellRow) -> Verdict:
        who, (text, label) = self._who[row.number], self._label(row)
        if row.number in self._stamped or is_address(who.address):
            if label_of(who.name) is Label.DOUBTFUL:
                return unclear(f"{quoted(who.name)} may be a trial of the form, and no person.")
            return Verdict(_A_RESPONDENT, "the survey tool recorded it" if who.is_stamped else "it has an address")
        if may_be_a_name(text) and text == who.name and not self._stamped:
            return self._name_or_summary(row, who)
        if label in NOT_PEOPLE:
            return Verdict(IGNORED, label.value, warns=True)
        if label is Label.DOUBTFUL:
            return unclear(f"{quoted(text)} may be a summary, a target or a trial, and no person.")
        if self._stamped and not who.name:
            return unclear("It has no name, and no time or id as the other rows have, so it may be no person.")
        return Verdict(_A_RESPONDENT, "it has a name" if who.name else "it holds answers")

    def _answers_in(self, row: CellRow) -> list[Cell]:
        return [row.cells[index] for index in self._answers]

    def _name_or_summary(self, row: CellRow, who: Who) -> Verdict:
        others = [self._answers_in(other) for other in self._rows if self._label(other)[1] not in NOT_PEOPLE]
        if who.role or not is_extreme(who.name, self._answers_in(row), others):
            return Verdict(_A_RESPONDENT, "it has a name")
        return Verdict(IGNORED, Label.SUMMARY.value, warns=True)

    def _counted(self) -> list[CellRow]:
        return [row for row in self._rows if self.verdicts[row.number].role == _A_RESPONDENT]

    def _doubt_sections(self, rows: Sequence[CellRow]) -> None:
        """A line such as "Targets", by itself, may speak for the rows below it."""
        title = ""
        for row in rows:
            if row.filled == 1 and row.number not in self._who:
                text = text_of(next(cell for cell in row.cells if cell != ""))
                title = text if label_of(text) in NOT_PEOPLE else ""
            elif title and self.verdicts[row.number].role == _A_RESPONDENT and not self._who[row.number].time:
                self.verdicts[row.number] = unclear(f"It stands under {quoted(title)}, so it may be no person.")

    def _doubt_statistics(self) -> None:
        """A summary under a label that we do not know, or under none, shows in its figures."""
        for row in self._counted()[-_LAST_ROWS:]:
            if row.number not in self._stamped and self._label(row)[1] is not Label.PERSON:
                above = [self._answers_in(other) for other in self._counted() if other.number < row.number]
                if name := statistic_of(self._answers_in(row), above):
                    self.verdicts[row.number] = unclear(f"Each of its answers is the {name} of the rows above.")

    def _doubt_misfits(self, filled: set[int]) -> None:
        """A row that lacks what tells who all those above it are: much of that, or any of it after an empty row."""
        counted = self._counted()
        shared = set(_PARTICULARS)
        apart = False
        for position, row in enumerate(counted):
            who = self._who[row.number]
            own = {name for name, given in _PARTICULARS.items() if given(who)}
            apart = position > 0 and (apart or row.number - 1 not in filled)
            lacking = [name for name in _PARTICULARS if name in shared - own]
            is_known = who.time or who.address or names_someone(who.name) or label_of(who.name) is Label.PERSON
            is_thin = len(set(lacking) - {"full name"}) > 1 and not who.is_stamped
            if position > 1 and lacking and not is_known and (apart or is_thin):
                cause = f"It has no {listed(lacking, 'or')}, unlike the rows above, so it may be no person."
                self.verdicts[row.number] = unclear(cause)
            else:
                shared &= own

    def _doubt_dates(self) -> None:
        labels = {
            row.number: self._who[row.number].name or text_of(row.cells[self._labeling[0]])
            for row in self._counted()
            if self._labeling and row.number not in self._stamped and not self._who[row.number].address
        }
        years = {
            number: year for number, label in labels.items() if len(label.split()) < 4 and (year := year_in(label))
        }
        if len(set(years.values())) > 1 and not any(_TIME.match(labels[number][3:]) for number in years):
            cause = "The rows look like answers at different dates, not different people's."
            self.verdicts |= dict.fromkeys(years, unclear(cause))


def repeated_people(people: Mapping[int, Who]) -> dict[int, Verdict]:
    """By number, the rows of someone who has a row already."""
    first: dict[tuple[str, ...], int] = {}
    repeats = {}
    for number, who in people.items():
        marks = [("person", who.address or who.name.casefold(), who.role.casefold())] if who.name else []
        if who.response_id:
            marks.append(("response", who.response_id, f"{who.time} {who.name}"))
        if earlier := {first.setdefault(mark, number) for mark in marks} - {number}:
            repeats[number] = unclear(
                f"{quoted(who.name or who.response_id)} answers twice, first in row {min(earlier)}."
            )
    return repeats
