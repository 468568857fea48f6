"""What a spreadsheet says besides its answers: the firm's facts, who filled it in, and for which questionnaire."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from aitg_tui.assessment.assessment import Changes
from aitg_tui.common.errors import BadValueError, Fault
from aitg_tui.intake.blanks import is_open
from aitg_tui.intake.entries import Layout
from aitg_tui.intake.facts import Fact, fact_named, read_fact
from aitg_tui.intake.source import Source
from aitg_tui.intake.tables import Cell, Grid, Row, folded, text_of
from aitg_tui.model.keys import COMPONENTS

# A label such as "Cost" may mean anything on a cover sheet, so only these are taken from one.
_BASIC = {f"company.{name}" for name in ("name", "industry", "currency", "usd_rate")} | {"financials.revenue"}
_LABELS = {
    "name": ("respondent", "your name", "completed by", "respondent name"),
    "role": ("role", "your role", "job title"),
    "questionnaire": ("questionnaire version",),
}


@dataclass
class Cover:
    labeled: dict[str, tuple[str, str]] = field(default_factory=dict)
    """The text and place of the name, the role and the questionnaire."""
    facts: dict[Fact, dict[Cell, tuple[Grid, str]]] = field(default_factory=dict)
    """Each distinct value, with its grid and place."""

    def text(self, label: str) -> str:
        return self.labeled.get(label, ("", ""))[0]

    def read_pairs(self, grid: Grid, rows: Iterable[Row]) -> set[int]:
        """Reads rows of one label and one value, and returns their numbers."""
        numbers = set()
        for row in rows:
            filled = [index for index, cell in enumerate(row.cells) if not is_open(cell)]
            if len(filled) != 2 or fact_named(row.cells[filled[1]]):
                continue
            (label, value), place = (row.cells[index] for index in filled), grid.place(row.number, filled[1])
            if (fact := fact_named(label)) and fact.path in _BASIC:
                self.facts.setdefault(fact, {}).setdefault(value, (grid, place))
            elif key := next((key for key, words in _LABELS.items() if folded(label) in words), None):
                self.labeled[key] = " ".join(text_of(value).split()), place
            else:
                continue
            numbers.add(row.number)
        return numbers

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
                source.notices.append(f"{place}: Other cells give another {fact.path}, so none was used.")
                source.fields.pop(fact.path, None)
                continue
            try:
                source.fields[fact.path] = read_fact(fact, cell, grid.decimal, str(currency).upper())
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
            missing = fault.place in flags and fault.remedy == "Add it."
            remedy = f"Pass {flags[fault.place]}." if missing else fault.remedy
            placed.append(Fault(f"{source.path}, {fault.place}", fault.cause, remedy))
    return placed
