"""What a spreadsheet says besides its answers: the firm's facts, who filled it in, and for which questionnaire."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from aitg_tui.assessment.assessment import Changes
from aitg_tui.common.errors import BadValueError, Code, Fault
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import one_line, some
from aitg_tui.intake.source import Source
from aitg_tui.intake.survey_table.firm_facts import Fact, fact_named, in_context, read_fact, stated_scale
from aitg_tui.intake.survey_table.found_answers import Layout
from aitg_tui.intake.survey_table.people import Who
from aitg_tui.model.keys import COMPONENTS
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import HEADER_SEARCH_ROWS, Cell, CellGrid, CellRow, folded, text_of
from aitg_tui.tables.remarks import units_in

# A label such as "Cost" may mean anything on a cover sheet, so only these are taken from one.
_BASIC = {f"company.{name}" for name in ("name", "industry", "currency", "usd_rate")} | {
    f"financials.{name}" for name in ("revenue", "ebitda", "wacc", "exit_multiple")
}
_MOST_CELLS = 8
_LABELS = {
    "name": ("respondent", "your name", "completed by", "respondent name"),
    "role": ("role", "your role", "job title"),
    "questionnaire": ("questionnaire version",),
}


def _meaning(label: Cell) -> Fact | str | None:
    if (fact := fact_named(label)) and fact.path in _BASIC:
        return fact
    return next((key for key, words in _LABELS.items() if folded(label) in words), None)


def _pairs(rows: Sequence[CellRow], header: int) -> Iterator[tuple[Fact | str, CellRow, int]]:
    """What each label means, and the row and column of its value: beside it, or below a row of labels."""
    for position, row in enumerate(rows):
        filled = [index for index, cell in enumerate(row.cells) if not is_open(cell)]
        if len(filled) > (2 if row.number == header else _MOST_CELLS):
            continue
        meanings = {index: meaning for index in filled if (meaning := _meaning(row.cells[index]))}
        below = [other for other in rows[position + 1 : position + 3] if other.filled >= len(filled) - 1]
        if len(meanings) == len(filled) > 2 and len(below) == 1:
            yield from ((meaning, below[0], at) for at, meaning in meanings.items() if not is_open(below[0].cells[at]))
        elif filled and filled[0] in meanings:
            for label, value in pairwise(filled):
                if label in meanings and not fact_named(row.cells[value]) and (value == label + 1 or len(filled) == 2):
                    after = row.cells[value + 1 : value + 2]
                    unit = units_in(after) and _meaning(f"{row.cells[label]} {after[0]}")
                    yield unit or meanings[label], row, value


@dataclass
class Cover:
    labeled: dict[str, tuple[str, str]] = field(default_factory=dict)
    """The text and place of the name, the role and the questionnaire."""
    facts: dict[Fact, dict[Cell, tuple[CellGrid, str]]] = field(default_factory=dict)
    """Each distinct value, with its grid and place."""
    by_sheet: dict[tuple[str, str], str] = field(default_factory=dict)
    """The labeled texts, by sheet and label."""
    scales: dict[str, str] = field(default_factory=dict)
    """The unit that each sheet states for its amounts."""

    def text(self, label: str) -> str:
        return self.labeled.get(label, ("", ""))[0]

    def read_pairs(self, grid: CellGrid, rows: Sequence[CellRow], header: int = 0) -> set[int]:
        """Reads labeled values, and returns their rows' numbers. `header` is the number of the answers' headings."""
        numbers = set()
        self.scales[grid.sheet] = stated_scale(rows[:HEADER_SEARCH_ROWS])
        for meaning, row, index in _pairs(rows, header):
            value, place = row.cells[index], grid.place(row.number, index)
            if isinstance(meaning, Fact):
                self.facts.setdefault(meaning, {}).setdefault(value, (grid, place))
            else:
                self.labeled[meaning] = one_line(text_of(value)), place
                self.by_sheet[grid.sheet, meaning] = self.text(meaning)
            numbers.add(row.number)
        return numbers

    def signer(self, sheet: str) -> Who | None:
        """Whose a sheet is, in a workbook whose sheets name different respondents."""
        names = {at: text for (at, label), text in self.by_sheet.items() if label == "name"}
        if len(set(names.values())) > 1 and sheet in names:
            return Who(names[sheet], self.by_sheet.get((sheet, "role"), ""))
        return None

    def read_columns(self, layout: Layout) -> None:
        """Columns such as `industry`. A table of one row may give all that a portfolio's row does."""
        table = layout.table
        for index, heading in enumerate(table.header.cells):
            fact = None if index in layout.used else fact_named(heading)
            if fact and (fact.path in _BASIC or len(table.rows) == 1):
                layout.used.add(index)
                for row in table.rows:
                    if not is_open(cell := row.cells[index]):
                        self.facts.setdefault(fact, {}).setdefault(cell, (table.grid, table.place(row, index)))

    @property
    def names_several_firms(self) -> bool:
        return len(self.facts.get(Fact("company.name"), ())) > 1

    def add_to(self, source: Source, settled: Changes) -> None:
        """`settled` holds the fields that are decided already, so that a bad cell for one stops nothing."""
        for fact, values in sorted(self.facts.items(), key=lambda item: item[0].path != "company.currency"):
            (cell, (grid, place)), *others = values.items()
            currency = settled.get("company.currency") or source.fields.get("company.currency", "USD")
            if others or fact.path in source.fields:
                cells = some(list(map(quoted, values)), 5)
                source.notices.append(f"{place}: The cells for {fact.path} differ ({cells}), so none was used.")
                source.fields.pop(fact.path, None)
                continue
            try:
                meant = in_context(fact, [cell], self.facts, self.scales.get(grid.sheet, ""))
                if meant.scale != fact.scale and meant.scale:
                    source.notices.append(f"{place}: As the sheet says, an amount of 1 was read as 1{meant.scale}.")
                source.fields[fact.path] = read_fact(meant, cell, grid.decimal, str(currency).upper())
                source.places[fact.path] = place
            except BadValueError as error:
                if fact.path in settled:
                    source.ignored.append(f"{place}: {error.cause}")
                else:
                    source.faults.append(error.at(place))
                    source.places[fact.path] = place
        if tier := source.fields.pop("direct.tier", None):
            for key in COMPONENTS:
                if f"direct.{key}.score" in source.fields:
                    source.fields.setdefault(f"direct.{key}.tier", tier)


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
