"""A table with a row a firm, as arrays for the engine. docs/portfolio.md lists its columns."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from aitg_tui.assessment.assessment import Changes
from aitg_tui.assessment.instrument import Instrument, standard_instrument
from aitg_tui.assessment.parts import PoolInput
from aitg_tui.common.errors import BadValueError, Fault, InputError, refuse
from aitg_tui.common.text import inert, listed
from aitg_tui.intake.survey_table.firm_facts import (
    OWN_PARAMETERS,
    fact_named,
    read_fact,
)
from aitg_tui.intake.survey_table.interpreting import interpret
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.intake.survey_table.table_map import TableMap
from aitg_tui.model import survey
from aitg_tui.model.arrays import Array, given_or
from aitg_tui.model.calibration import Calibration, builtin_calibration
from aitg_tui.model.chain import Engine, Firm
from aitg_tui.model.keys import COMPONENTS, DIMENSIONS, FACTORS, MOAT_PARTS, POOLS
from aitg_tui.portfolio.columns import Columns, valid
from aitg_tui.portfolio.firm_answers import read_answers
from aitg_tui.portfolio.ranking import Firms
from aitg_tui.scoring.standing import coverage_penalty, feeds_of, tier_halves
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import Cell, folded

_REQUIRED = {"company.name": "company", "company.industry": "industry", "financials.revenue": "revenue"}


class FirmTable:
    """`firms` holds the good rows, and `faults` says what is wrong with the others."""

    def __init__(self, path: Path, overrides: Changes, table_map: TableMap) -> None:
        self.overrides = overrides
        self.instrument: Instrument = overrides.get("instrument") or standard_instrument()
        self.calibration: Calibration = overrides.get("calibration") or builtin_calibration()
        self.engine = Engine(self.calibration.overridden(self._constants()), self.calibration.pools)
        questions = Questions(self.instrument, table_map)
        reading = interpret(path, questions, table_map, of_firms=True)
        sheet = reading.firm_table()
        self.table = table = sheet.table
        self.notices, self.facts, self.size = reading.notices, sheet.facts, len(table.rows)
        self.table_map = table_map
        if lacking := [name for key, name in _REQUIRED.items() if key not in self.facts and key not in overrides]:
            raise refuse(
                table.place(table.header), f"No column is headed {listed(lacking, 'or')}.", "Add or rename one."
            )
        if not table.rows:
            raise refuse(path, "There is no row below the headings.", "Add a row for each firm.")
        specific = [at for at in sheet.industry_columns if "sector" not in folded(table.header.cells[at])]
        if specific:
            self.facts["company.industry"] = specific[0], sheet.fact_columns[specific[0]]

        self.columns = Columns(table)
        self.currencies = ["USD"] * self.size
        self.currencies = [code or "USD" for code in self._values("company.currency")]
        given, tiers, notices = read_answers(self.columns, sheet, questions, table_map.scale)
        self.notices += notices
        self.firms = self._firms(given, tiers)
        self.faults = list(self.columns.in_order())

    def _constants(self) -> dict[str, Any]:
        constants = {}
        for path, value in self.overrides.items():
            if path.startswith(("answers.", "targets.", "engagement.")) or not (
                path.startswith(("parameters.", "instrument", "calibration")) or fact_named(path)
            ):
                raise InputError([Fault(path, "This cannot be set for a whole table.", "Leave it out.")])
            if path in _REQUIRED and value is None:
                raise InputError([Fault(path, "This value is needed.", "Give one.")])
            if path.startswith("parameters.") and value is not None:
                constants[path.removeprefix("parameters.")] = value
        return constants

    def _column(self, path: str) -> int | None:
        return self.facts[path][0] if path in self.facts else None

    def _values(self, path: str) -> list[Any]:
        """A field for every row; None where it is not given, or is wrong."""
        if path in self.overrides:
            given = self.overrides[path]
            try:
                by_currency = {
                    code: None if given is None else valid(path, given, code) for code in set(self.currencies)
                }
                return [by_currency[code] for code in self.currencies]
            except BadValueError as error:
                raise InputError([error.at(path)]) from None
        if path not in self.facts:
            return [None] * self.size
        (index, fact), decimal = self.facts[path], self.table.grid.decimal

        def parse(key: tuple[Cell, str]) -> Any:
            if not is_open(key[0]):
                return read_fact(fact, key[0], decimal, key[1])
            if path in _REQUIRED:
                raise BadValueError(f"The {_REQUIRED[path]} is missing.", "Fill it in, or delete the row.")
            return None

        values = self.columns.read(index, list(zip(self.columns.cells[index], self.currencies, strict=True)), parse)
        if path == "company.name":
            return [name and inert(name) for name in values]
        return self.columns.checked(index, "direct.tier" if path.endswith(".tier") else path, values)

    def _numbers(self, *paths: str) -> Array:
        """A column for each path, with NaN for "not given"."""
        numbers = np.full((self.size, len(paths)), np.nan)
        for index, path in enumerate(paths):
            if path in self.facts or path in self.overrides:
                numbers[:, index] = self._values(path)
        return numbers

    def _reject(self, rows: np.ndarray, path: str, cause: str, remedy: str) -> None:
        for position in np.flatnonzero(rows).tolist():
            self.columns.reject(position, self._column(path), BadValueError(cause, remedy))

    def _desk(self) -> tuple[Array, np.ndarray]:
        scores = self._numbers(*(f"direct.{key}.score" for key in COMPONENTS))
        tiers = np.full((self.size, len(COMPONENTS), 2), survey.TIER_D)
        common = self._values("direct.tier")
        for index, key in enumerate(COMPONENTS):
            if key in FACTORS:
                wrong = (scores[:, index] <= 0) | (scores[:, index] > 1)
                self._reject(wrong, f"direct.{key}.score", "This is not a factor.", "Give a value above 0, up to 1.")
            if not np.isnan(scores[:, index]).all():
                written = [
                    own or shared or "D" for own, shared in zip(self._values(f"direct.{key}.tier"), common, strict=True)
                ]
                tiers[:, index] = self.columns.read(None, written, tier_halves)
        return scores, tiers

    def _yearly_costs(self) -> Array:
        lists = [self._values(f"financials.{name}") for name in ("capex", "opex")]
        years = max((len(amounts) for column in lists for amounts in column if amounts), default=0)
        yearly, given = np.zeros((self.size, years)), np.zeros(self.size, dtype=bool)
        for column in lists if years else ():
            yearly += [(*amounts, *[0] * (years - len(amounts))) for amounts in (item or () for item in column)]
            given |= [bool(amounts) for amounts in column]
        cause, remedy = "The yearly costs add up to nothing.", "Give a cost above zero, or leave them blank."
        self._reject(given & (yearly.sum(axis=-1) < 1), "financials.capex", cause, remedy)
        return yearly

    def _industries(self) -> list[str | None]:
        names, find = self._values("company.industry"), self.calibration.find_industry
        if "company.industry" in self.overrides:
            try:
                return [find(names[0] or "")] * self.size
            except BadValueError as error:
                raise InputError([error.at("--industry")]) from None
        return self.columns.read(
            self._column("company.industry"), names, lambda name: name and find(self.table_map.industry(name))
        )

    def _vector(self, path: str) -> Array:
        return self._numbers(path)[:, 0]

    def _of_industries(self, industries: Sequence[str | None]) -> dict[str, Array]:
        """The engine's inputs that come from the industry, unless the constants or the row give their own."""
        parameters = self.engine.parameters
        traits = {
            key: (item.iass(parameters), item.sub_score("CADR"), item.theta, item.scale_threshold, np.nan)
            for key, item in self.calibration.industries.items()
        }
        usual = np.array([traits[key] if key else [np.nan] * 5 for key in industries]).T
        inputs = dict(zip(("iass", "cadr", *OWN_PARAMETERS), usual, strict=True))
        for name in OWN_PARAMETERS:
            shared = getattr(parameters, name)
            inputs[name] = given_or(self._vector(f"parameters.{name}"), inputs[name] if shared is None else shared)
        return inputs

    def _of_accounts(self) -> dict[str, Any]:
        """The engine's inputs that the firm's own figures give."""
        return {
            **{name: self._vector(f"financials.{name}") for name in ("revenue", "exit_multiple", "wacc", "cost")},
            **{
                f"pool_{part}s": self._numbers(*(f"pools.{key}.{part}" for key in POOLS))
                for part in PoolInput.model_fields
            },
            "yearly_costs": self._yearly_costs(),
            "moat": self._vector("moat.overall"),
            "moat_parts": self._numbers(*(f"moat.{part}" for part in MOAT_PARTS)),
            "vendor_only": np.array(self._values("company.vendor_ai_only"), dtype=bool),
        }

    def _reject_unscored(self, tally: survey.Tally) -> None:
        unscored, remedy = np.isnan(tally.dimensions), "Give an answer or a desk score in each dimension."
        for position in np.flatnonzero(unscored.any(axis=-1)).tolist():
            if position not in self.columns.faults:
                cause = f"Nothing is answered for {listed(np.array(DIMENSIONS)[unscored[position]].tolist())}."
                self.columns.reject(position, None, BadValueError(cause, remedy))

    def _firms(self, given: Array, tiers: np.ndarray) -> Firms:
        parameters = self.engine.parameters
        names, industries = self._values("company.name"), self._industries()
        tally = survey.tally(survey.Responses(feeds_of(self.instrument), given, tiers, *self._desk()), parameters)
        rate, in_usd = self._vector("company.usd_rate"), np.array(self.currencies) == "USD"
        inputs = {"scores": tally.scores, "usd_rate": given_or(rate, 1)}
        inputs |= self._of_industries(industries) | self._of_accounts()
        ebitda = np.array(
            [
                revenue * float(given.removesuffix("%")) / 100 if isinstance(given, str) else given
                for given, revenue in zip(self._values("financials.ebitda"), inputs["revenue"], strict=True)
            ],
            dtype=float,
        )
        coverage = np.array([coverage_penalty(size, parameters) for size in self._values("company.public_only")])
        cause, remedy = "The currency is USD, whose rate is 1.", "Set the currency, or clear this."
        self._reject(in_usd & (inputs["usd_rate"] != 1), "company.usd_rate", cause, remedy)
        self._reject_unscored(tally)

        good = np.setdiff1d(np.arange(self.size), list(self.columns.faults))
        kept: dict[str, Any] = {name: values[good] for name, values in inputs.items()}
        return Firms(
            self.engine,
            Firm(**kept),
            survey.Tally(**{name: values[good] for name, values in vars(tally).items()}),
            coverage[good],
            ebitda[good],
            (~in_usd & np.isnan(rate))[good],
            [names[position] for position in good],
            [industries[position] or "" for position in good],
            [self.currencies[position] for position in good],
        )
