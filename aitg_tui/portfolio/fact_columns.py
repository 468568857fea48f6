"""The facts in a table of firms, such as revenue and industry, a column at a time."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from aitg_tui.assessment.assessment import Changes
from aitg_tui.assessment.parts import AccountsLine, Financials
from aitg_tui.common.errors import BadValueError, Code, InputError, refuse
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import count, inert, listed, one_line
from aitg_tui.intake.survey_table.firm_facts import INCIDENTAL, read_fact
from aitg_tui.intake.survey_table.sheet_reading import COMPANY, INDUSTRY, SheetReading
from aitg_tui.intake.survey_table.table_map import BY_THE_MAP, TableMap
from aitg_tui.model.arrays import Array, Flags
from aitg_tui.model.calibration import Calibration
from aitg_tui.model.industries.columns import coarseness, match_in_columns
from aitg_tui.model.industries.lookup import IndustryMatch, match_industry
from aitg_tui.portfolio.columns import ColumnReader, valid
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import Cell, checked, text_of

REQUIRED = {COMPANY: "company", INDUSTRY: "industry", "financials.revenue": "revenue"}
CURRENCY = "company.currency"


def _in_money(given: float | str | None, revenue: float) -> float | None:
    if isinstance(given, str):
        return Financials.model_construct(revenue=revenue, ebitda=given).amount("ebitda")
    return given


class FactColumns:
    """Each fact's value for every row, from its column or from an override. None is "not given", or wrong."""

    def __init__(self, sheet: SheetReading, reader: ColumnReader, overrides: Changes) -> None:
        self._sheet, self._reader, self._overrides, self._facts = sheet, reader, overrides, sheet.facts
        self.size = len(sheet.table.rows)
        self.read: dict[str, list[Any]] = {}
        """By path, the values of the facts that are given and have been asked for."""
        self.notices: list[str] = []
        if lacking := [name for path, name in REQUIRED.items() if not self.has(path)]:
            place = sheet.table.place(sheet.table.header)
            remedy = f'Add or rename one, or say which it is in a map, as in [columns] "Heading" = "{lacking[0]}".'
            raise refuse(place, f"No column is headed {listed(lacking, 'or')}.", remedy, Code.UNCLEAR)
        self.currencies = ["USD"] * self.size
        self.currencies = [code or "USD" for code in self.values(CURRENCY)]

    def has(self, path: str) -> bool:
        return path in self._facts or path in self._overrides

    def _from_override(self, path: str) -> list[Any]:
        given = self._overrides[path]
        try:
            by_currency = {code: None if given is None else valid(path, given, code) for code in set(self.currencies)}
        except BadValueError as error:
            raise InputError([error.at(path)]) from None
        return [by_currency[code] for code in self.currencies]

    def _from_column(self, path: str) -> list[Any]:
        (column, fact), decimal = self._facts[path], self._sheet.grid.decimal

        def parse(cell_and_currency: tuple[Cell, str]) -> Any:
            cell, currency = cell_and_currency
            if not is_open(cell):
                return read_fact(fact, cell, decimal, currency)
            if path in REQUIRED:
                raise BadValueError(f"The {REQUIRED[path]} is missing.", "Fill it in, or delete the row.")
            return None

        is_incidental = self._sheet.fact_columns[column].is_incidental and not self._is_meant_for_us(column)
        reader = self._reader.apart() if is_incidental else self._reader
        values = reader.read(column, list(zip(reader.cells[column], self.currencies, strict=True)), parse)
        if path == COMPANY:
            return [name and inert(name) for name in values]
        values = reader.checked(column, "direct.tier" if path.endswith(".tier") else path, values)
        if is_incidental:
            self._tell_of_incidental(path, column, values, reader)
        return values

    def _is_meant_for_us(self, column: int) -> bool:
        """Whether a map names the column, or its heading is one of our keys, such as direct_costs."""
        line = self._sheet.columns[column]
        return line.verdict.why == BY_THE_MAP or bool(re.fullmatch(r"[a-z]+([._][a-z]+)+", line.key))

    def _tell_of_incidental(self, path: str, column: int, values: Sequence[Any], reader: ColumnReader) -> None:
        table = self._sheet.table
        heading = quoted(table.header.cells[column])
        if path in INCIDENTAL and any(value is not None for value in values):
            self.notices.append(
                f"{table.place(table.header, column)}: {heading} was taken as {INCIDENTAL[path]}."
                " If it is something else, ignore the column in a map."
            )
        if first := next(reader.faults_in_order(), None):
            rows = count(len(reader.faults), "row")
            self.notices.append(f"{first.place}: {first.cause} {heading} was left out for {rows}. {first.remedy}")

    def values(self, path: str) -> list[Any]:
        if not self.has(path):
            return [None] * self.size
        if path not in self.read:
            self.read[path] = self._from_override(path) if path in self._overrides else self._from_column(path)
        return self.read[path]

    def numbers(self, path: str) -> Array:
        """NaN is "not given"."""
        return np.array(self.values(path), dtype=np.float64) if self.has(path) else np.full(self.size, np.nan)

    def matrix(self, paths: Sequence[str]) -> Array:
        """A column for each path."""
        return np.stack([self.numbers(path) for path in paths], axis=-1)

    def amounts(self, line: AccountsLine) -> Array:
        """In money, whether a row gives it so or as a share of revenue."""
        if not self.has(f"financials.{line}"):
            return np.full(self.size, np.nan)
        rows = zip(self.values(f"financials.{line}"), self.numbers("financials.revenue").tolist(), strict=True)
        return np.array([_in_money(given, revenue) for given, revenue in rows], dtype=np.float64)

    def reject(self, rows: Flags, path: str, cause: str, remedy: str) -> None:
        column, _ = self._facts.get(path, (None, None))
        for position in np.flatnonzero(rows).tolist():
            self._reader.reject(position, column, BadValueError(cause, remedy))

    def industries(self, calibration: Calibration, table_map: TableMap) -> tuple[list[str | None], list[str]]:
        """Each row's industry, and a notice for each distinct text that is not the very name of one."""
        if INDUSTRY in self._overrides:
            try:
                key, notice = match_industry(calibration.industries, self._overrides[INDUSTRY])
            except BadValueError as error:
                raise InputError([error.at("--industry")]) from None
            return [key] * self.size, [notice] if notice else []
        table = self._sheet.table
        headings = {column: text_of(table.header.cells[column]) for column in self._sheet.industry_columns}

        def match(cells: Sequence[Cell]) -> IndustryMatch:
            texts = ["" if is_open(cell) else one_line(text_of(checked(cell))) for cell in cells]
            headed = list(zip(headings.values(), texts, strict=True))
            return match_in_columns(calibration.industries, headed, table_map.industries)

        finest = min(headings, key=lambda column: coarseness(headings[column]))
        rows = list(zip(*(self._reader.cells[column] for column in headings), strict=True))
        matches = self._reader.read(finest, rows, match, fault_once=True)
        notices = Counter(found.notice for found in matches if found and found.notice)
        return [found and found.key for found in matches], [
            f"{table.grid.place()}, {count(rows, 'row')}: {notice}" for notice, rows in notices.items()
        ]
