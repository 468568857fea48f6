"""What a spreadsheet says besides its answers: the firm's facts, who filled it in, and for which questionnaire."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import islice, pairwise, product
from pathlib import Path
from typing import NamedTuple

from aitg_tui.assessment.assessment import Changes
from aitg_tui.common.errors import BadValueError, Code, Fault, refuse
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import one_line, some
from aitg_tui.intake.source import Source
from aitg_tui.intake.survey_table.firm_facts import INCIDENTAL, Fact, fact_named, in_context, read_fact, stated_scale
from aitg_tui.intake.survey_table.people import Who
from aitg_tui.intake.survey_table.sheet_reading import COMPANY, INDUSTRY, NO_ANSWERS, SheetReading
from aitg_tui.intake.survey_table.table_map import TableMap
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.model.industries.columns import match_in_columns
from aitg_tui.model.keys import COMPONENTS
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import HEADER_SEARCH_ROWS, Cell, CellGrid, CellRow, folded, text_of
from aitg_tui.tables.remarks import units_in

_MOST_CELLS = 8
_LABELS = {
    "name": ("respondent", "your name", "completed by", "respondent name", "interviewee", "ihr name", "votre nom"),
    "role": ("role", "your role", "job title", "ihre rolle", "votre fonction"),
    "questionnaire": ("questionnaire version",),
}
_IN_ANY_NAME = {
    "the",
    "inc",
    "ltd",
    "llc",
    "plc",
    "gmbh",
    "ag",
    "sa",
    "bv",
    "co",
    "corp",
    "group",
    "company",
    "holdings",
}
_NEARLY_THE_SAME = 0.85


class Labeled(NamedTuple):
    """A text beside its label."""

    text: str
    place: str


class _FactCell(NamedTuple):
    """Where a fact's value stands, and under what heading."""

    grid: CellGrid
    place: str
    heading: str


def _is_one_firm(names: Iterable[Cell]) -> bool:
    """Whether these may all be ways to write one firm's name: in full, in part, by its initials, or with a slip."""
    spelled = [[word for word in folded(name).split() if word not in _IN_ANY_NAME] for name in names]
    longest = max(spelled, key=len, default=[])
    initials = "".join(word[0] for word in longest)
    return all(
        set(words) <= set(longest)
        or words == [initials]
        or SequenceMatcher(None, "".join(words), "".join(longest)).ratio() >= _NEARLY_THE_SAME
        for words in spelled
    )


def _meaning(label: Cell) -> Fact | str | None:
    if (fact := fact_named(label)) and fact.is_basic:
        return fact
    return next((key for key, words in _LABELS.items() if folded(label) in words), None)


class _Pair(NamedTuple):
    """A label, what it means, and the row and column of its value."""

    label: Cell
    meaning: Fact | str
    row: CellRow
    column: int


def _pairs(rows: Sequence[CellRow], header: int) -> Iterator[_Pair]:
    """A value stands beside its label, or below a row of labels."""
    for position, row in enumerate(rows):
        filled = [index for index, cell in enumerate(row.cells) if not is_open(cell)]
        if len(filled) > (2 if row.number == header else _MOST_CELLS):
            continue
        meanings = {index: meaning for index in filled if (meaning := _meaning(row.cells[index]))}
        below = [other for other in rows[position + 1 : position + 3] if other.filled >= len(filled) - 1]
        if len(meanings) == len(filled) > 2 and len(below) == 1:
            yield from (
                _Pair(row.cells[at], meaning, below[0], at)
                for at, meaning in meanings.items()
                if not is_open(below[0].cells[at])
            )
        elif filled and filled[0] in meanings:
            for label, value in pairwise(filled):
                if label in meanings and not fact_named(row.cells[value]) and (value == label + 1 or len(filled) == 2):
                    after = row.cells[value + 1 : value + 2]
                    unit = units_in(after) and _meaning(f"{row.cells[label]} {after[0]}")
                    yield _Pair(row.cells[label], unit or meanings[label], row, value)


@dataclass
class Cover:
    """What all of a file's sheets say of the firm, the respondent and the questionnaire."""

    labeled: dict[str, Labeled] = field(default_factory=dict)
    """The name, the role and the questionnaire."""
    facts: dict[Fact, dict[Cell, _FactCell]] = field(default_factory=dict)
    """Each distinct value."""
    by_sheet: dict[tuple[str, str], str] = field(default_factory=dict)
    """The labeled texts, by sheet and label."""
    scales: dict[str, str] = field(default_factory=dict)
    """The unit that each sheet states for its amounts."""

    def text(self, label: str) -> str:
        return self.labeled[label].text if label in self.labeled else ""

    def read_sheet(self, sheet: SheetReading) -> set[int]:
        """Reads the labeled values outside a sheet's answers, and returns their rows' numbers."""
        if not (sheet.is_read or sheet.verdict == NO_ANSWERS):
            return set()
        grid, header = sheet.grid, sheet.table.header.number if sheet.questions else 0
        asked = {row.number for row in sheet.table.rows} if sheet.questions else set()
        rows = [row for row in grid.rows if row.number not in asked]
        numbers = set()
        self.scales[grid.sheet] = stated_scale(rows[:HEADER_SEARCH_ROWS])
        for label, meaning, row, index in _pairs(rows, header):
            value, place = row.cells[index], grid.place(row.number, index)
            if isinstance(meaning, Fact):
                self.facts.setdefault(meaning, {}).setdefault(value, _FactCell(grid, place, text_of(label)))
            else:
                self.labeled[meaning] = Labeled(one_line(text_of(value)), place)
                self.by_sheet[grid.sheet, meaning] = self.text(meaning)
            numbers.add(row.number)
        return numbers

    def signer(self, sheet: str) -> Who | None:
        """Whose a sheet is, in a workbook whose sheets name different respondents."""
        names = {at: text for (at, label), text in self.by_sheet.items() if label == "name"}
        if len(set(names.values())) > 1 and sheet in names:
            return Who(names[sheet], self.by_sheet.get((sheet, "role"), ""))
        return None

    def read_columns(self, sheet: SheetReading, source: Source) -> None:
        """Columns such as `industry`. A table of one row may give all that a portfolio's row does."""
        table = sheet.table
        for index, fact in sheet.fact_columns.items():
            heading = text_of(table.header.cells[index])
            filled = [row for row in table.rows if not is_open(row.cells[index])]
            if fact.is_basic or len(table.rows) == 1:
                for row in filled:
                    found = _FactCell(table.grid, table.place(row, index), heading)
                    self.facts.setdefault(fact, {}).setdefault(row.cells[index], found)
            elif filled:
                place = table.place(table.header, index)
                source.notices.append(f"{place}: {quoted(heading)} was not read, since the rows are several people's.")

    def refuse_several_firms(self, path: Path, *, are_people: bool) -> None:
        names = self.facts.get(Fact(COMPANY), {})
        if len(names) > 1 and not (are_people and _is_one_firm(names)):
            cause = f"Its rows are different firms: {some(list(map(quoted, names)), 3)}."
            remedy = "Score them with `aitg portfolio`. If they are one firm, ignore that column in a map."
            raise refuse(path, cause, remedy)

    def _add_industry(self, source: Source, settled: Changes, table_map: TableMap) -> None:
        """Several columns may give it, as Sector and Industry do. Every row must come to the same."""
        industries = (settled.get("calibration") or builtin_calibration()).industries
        by_heading: dict[str, list[str]] = {}
        for cell, found in (cells := self.facts.get(Fact(INDUSTRY), {})).items():
            by_heading.setdefault(found.heading, []).append(text_of(cell))
        if not cells:
            return
        place, source.industries = next(iter(cells.values())).place, list(map(text_of, cells))
        matches, errors = {}, []
        for texts in islice(product(*by_heading.values()), _MOST_CELLS):
            try:
                match = match_in_columns(industries, list(zip(by_heading, texts, strict=True)), table_map.industries)
                matches[match.key] = match
            except BadValueError as error:
                errors.append(error)
        if len(matches) > 1 or (errors and len(cells) > len(by_heading)):
            shown = some(list(map(quoted, cells)), 5)
            source.notices.append(f"{place}: The cells for {INDUSTRY} differ ({shown}), so none was used.")
        elif errors:
            _reject(source, INDUSTRY, errors[0].at(place), settled)
        else:
            (match,) = matches.values()
            source.fields[INDUSTRY], source.places[INDUSTRY] = match.key, place
            if match.notice and INDUSTRY not in settled:
                source.notices.append(f"{place}: {match.notice}")

    def add_to(self, source: Source, settled: Changes, table_map: TableMap) -> None:
        """`settled` holds the fields that are decided already, so that a bad cell for one stops nothing."""
        self._add_industry(source, settled, table_map)
        for fact in sorted(self.facts, key=lambda fact: fact.path != "company.currency"):
            if fact.path == INDUSTRY:
                continue
            (cell, found), *others = self.facts[fact].items()
            currency = settled.get("company.currency") or source.fields.get("company.currency", "USD")
            if others or fact.path in source.fields:
                cells = some(list(map(quoted, self.facts[fact])), 5)
                source.notices.append(f"{found.place}: The cells for {fact.path} differ ({cells}), so none was used.")
                source.fields.pop(fact.path, None)
                continue
            try:
                meant = in_context(fact, [cell], self.facts, self.scales.get(found.grid.sheet, ""))
                if meant.scale and meant.scale != fact.scale:
                    source.notices.append(
                        f"{found.place}: As the sheet says, an amount of 1 was read as 1{meant.scale}."
                    )
                value = read_fact(meant, cell, found.grid.decimal, str(currency).upper())
                if fact.path in INCIDENTAL and str(value).startswith("-"):
                    raise BadValueError(f"{quoted(cell)} is below zero.", "Give a cost as a positive amount.")
                source.fields[fact.path], source.places[fact.path] = value, found.place
            except BadValueError as error:
                if fact.is_incidental:
                    source.notices.append(f"{found.place}: {error.cause} It was left out. {error.remedy}")
                else:
                    _reject(source, fact.path, error.at(found.place), settled)
        if tier := source.fields.pop("direct.tier", None):
            for key in COMPONENTS:
                if f"direct.{key}.score" in source.fields:
                    source.fields.setdefault(f"direct.{key}.tier", tier)


def _reject(source: Source, path: str, fault: Fault, settled: Changes) -> None:
    if path in settled:
        source.ignored.append(f"{fault.place}: {fault.cause}")
    else:
        source.faults.append(fault)
        source.places[path] = fault.place


def at_their_cells(faults: Iterable[Fault], source: Source) -> list[Fault]:
    """An assessment's faults, placed where the spreadsheet gave each field. A cell already at fault is left out."""
    flags = {"company.industry": "--industry", "financials.revenue": "--revenue"}
    placed = []
    for fault in faults:
        if fault.place in source.fields and fault.place in source.places:
            placed.append(Fault(source.places[fault.place], fault.cause, fault.remedy))
        elif fault.place not in source.places:
            missing = fault.place in flags and fault.code is Code.MISSING
            remedy = f"Pass {flags[fault.place]}." if missing else fault.remedy
            placed.append(Fault(f"{source.path}, {fault.place}", fault.cause, remedy))
    return placed
