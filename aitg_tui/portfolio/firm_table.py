"""A table with a row a firm, as arrays for the engine. docs/portfolio.md lists its columns."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from aitg_tui.assessment import edits
from aitg_tui.assessment.assessment import Assessment, Changes, from_fields
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.assessment.instrument import Instrument, standard_instrument
from aitg_tui.common.errors import BadValueError, refuse
from aitg_tui.common.text import listed
from aitg_tui.intake.survey_table.firm_facts import fact_named
from aitg_tui.intake.survey_table.interpreting import interpret
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.intake.survey_table.sheet_reading import COMPANY, INDUSTRY
from aitg_tui.intake.survey_table.table_map import TableMap
from aitg_tui.model import survey
from aitg_tui.model.arrays import Array, Indices, given_or
from aitg_tui.model.calibration import Calibration, builtin_calibration
from aitg_tui.model.chain import Engine, Firm
from aitg_tui.model.keys import COMPONENTS, DIMENSIONS, FACTORS, MOAT_PARTS, POOLS, TIERS
from aitg_tui.model.parameters import Parameters
from aitg_tui.portfolio.batch import FirmBatch
from aitg_tui.portfolio.columns import ColumnReader
from aitg_tui.portfolio.fact_columns import REQUIRED, FactColumns
from aitg_tui.portfolio.firm_answers import read_answers
from aitg_tui.portfolio.found_firms import FoundFirms
from aitg_tui.scoring import conditions
from aitg_tui.scoring.standing import coverage_penalty, feeds_of, tier_halves

_SHARED_TIER = "direct.tier"
_ONLY_FOR_PLANS = ("financials.direct_costs", "financials.budget")


def _constants(overrides: Changes) -> dict[str, Any]:
    """The constants among the overrides. Raises for an override that a table cannot take."""
    for path, value in overrides.items():
        is_constant = path.startswith(("parameters.", "instrument", "calibration"))
        if path.startswith(("answers.", "targets.", "engagement.")) or not (is_constant or fact_named(path)):
            raise refuse(path, "This cannot be set for a whole table.", "Leave it out.")
        if path in REQUIRED and value is None:
            raise refuse(path, "This value is needed.", "Give one.")
    return {
        path.removeprefix("parameters."): value
        for path, value in overrides.items()
        if path.startswith("parameters.") and value is not None
    }


def _desk_scores(facts: FactColumns, reader: ColumnReader) -> tuple[Array, Indices]:
    """Scores and the halves of their tiers, by firm and component."""
    scores = facts.matrix([f"direct.{key}.score" for key in COMPONENTS])
    tiers = np.full((facts.size, len(COMPONENTS), 2), survey.TIER_D)
    shared_tiers = facts.values(_SHARED_TIER)
    for index, key in enumerate(COMPONENTS):
        if key in FACTORS:
            wrong = (scores[:, index] <= 0) | (scores[:, index] > 1)
            facts.reject(wrong, f"direct.{key}.score", "This is not a factor.", "Give a value above 0, up to 1.")
        if not np.isnan(scores[:, index]).all():
            both = zip(facts.values(f"direct.{key}.tier"), shared_tiers, strict=True)
            tiers[:, index] = reader.read(None, [own or shared or "D" for own, shared in both], tier_halves)
    return scores, tiers


def _yearly_costs(facts: FactColumns) -> Array:
    columns = [facts.values(path) for path in ("financials.capex", "financials.opex") if facts.has(path)]
    years = max((len(amounts) for column in columns for amounts in column if amounts), default=0)
    yearly, given = np.zeros((facts.size, years)), np.zeros(facts.size, dtype=bool)
    for column in columns:
        for position, amounts in enumerate(column):
            if amounts:
                yearly[position, : len(amounts)] += amounts
                given[position] = True
    cause, remedy = "The yearly costs add up to nothing.", "Give a cost above zero, or leave them blank."
    facts.reject(given & (yearly.sum(axis=-1) < 1), "financials.capex", cause, remedy)
    return yearly


def _firm(
    facts: FactColumns, scores: Array, industries: Sequence[str | None], calibration: Calibration, shared: Parameters
) -> Firm:
    """As `firm_of` makes it for one assessment. A row's own constant outranks a shared one, and that the industry's."""
    known = calibration.industries

    def by_industry(values: dict[str, float]) -> Array:
        return np.array([values.get(key or "", np.nan) for key in industries])

    def constant(name: str, usual: Array | float) -> Array:
        for_all = getattr(shared, name)
        return given_or(facts.numbers(f"parameters.{name}"), usual if for_all is None else for_all)

    lines, labor = facts.matrix([f"pools.{key}.line" for key in POOLS]), POOLS.index("labor")
    lines[:, labor] = given_or(lines[:, labor], facts.amounts("payroll"))
    thresholds = by_industry({key: item.scale_threshold for key, item in known.items()})
    return Firm(
        scores=scores,
        iass=by_industry({key: item.iass(shared) for key, item in known.items()}),
        theta=constant("theta", by_industry({key: item.theta for key, item in known.items()})),
        cadr=by_industry({key: item.sub_score("CADR") for key, item in known.items()}),
        scale_threshold=constant("scale_threshold", thresholds),
        revenue=facts.numbers("financials.revenue"),
        usd_rate=given_or(facts.numbers("company.usd_rate"), 1),
        vendor_only=np.array(facts.values("company.vendor_ai_only"), dtype=bool),
        scale_factor=constant("scale_factor", np.nan),
        exit_multiple=facts.numbers("financials.exit_multiple"),
        wacc=facts.numbers("financials.wacc"),
        cost=facts.numbers("financials.cost"),
        yearly_costs=_yearly_costs(facts),
        pool_baselines=facts.matrix([f"pools.{key}.baseline" for key in POOLS]),
        pool_lines=lines,
        pool_uplifts=facts.matrix([f"pools.{key}.uplift" for key in POOLS]),
        moat=facts.numbers("moat.overall"),
        moat_parts=facts.matrix([f"moat.{part}" for part in MOAT_PARTS]),
    )


def _reject_unscored(reader: ColumnReader, tally: survey.Tally) -> None:
    unscored, remedy = np.isnan(tally.dimensions), "Give an answer or a desk score in each dimension."
    for position in np.flatnonzero(unscored.any(axis=-1)).tolist():
        if position not in reader.faults:
            cause = f"Nothing is answered for {listed(np.array(DIMENSIONS)[unscored[position]].tolist())}."
            reader.reject(position, None, BadValueError(cause, remedy))


@dataclass(frozen=True)
class _TableValues:
    """All that was read from a table, from which one row's assessment can be built."""

    facts: dict[str, list[Any]]
    responses: survey.Responses
    instrument: Instrument
    shared: Changes

    def assessment(self, position: int) -> Assessment:
        own = {path: values[position] for path, values in self.facts.items() if values[position] is not None}
        fields = {**self.shared, **own}
        shared_tier = fields.pop(_SHARED_TIER, None)
        for key in COMPONENTS:
            if f"direct.{key}.score" in fields:
                fields.setdefault(f"direct.{key}.tier", shared_tier)
        answers, tiers = self.responses.given[position].tolist(), self.responses.tiers[position].tolist()
        for question, answer, tier in zip(self.instrument.questions, answers, tiers, strict=True):
            if not np.isnan(answer):
                fields |= edits.answer(question.id, int(answer))
            if tier != survey.TIER_D:
                fields |= edits.attach(question.id, text_evidence("reference", "The table's source", tier=TIERS[tier]))
        return from_fields(fields)


def read_firm_table(path: Path, overrides: Changes, table_map: TableMap) -> FoundFirms:
    instrument: Instrument = overrides.get("instrument") or standard_instrument()
    calibration: Calibration = overrides.get("calibration") or builtin_calibration()
    constants = _constants(overrides)
    parameters = calibration.overridden(constants)
    questions = Questions(instrument, table_map)
    reading = interpret(path, questions, table_map, of_firms=True)
    sheet = reading.firm_table()
    if not sheet.table.rows:
        raise refuse(path, "There is no row below the headings.", "Add a row for each firm.")

    reader = ColumnReader(sheet.table)
    facts = FactColumns(sheet, reader, overrides)
    names = facts.values(COMPANY)
    industries, industry_notices = facts.industries(calibration, table_map)
    given, tiers, answer_notices = read_answers(reader, sheet, questions, table_map.scale)
    responses = survey.Responses(feeds_of(instrument), given, tiers, *_desk_scores(facts, reader))
    tally = survey.tally(responses, parameters)
    firm, ebitda = _firm(facts, tally.scores, industries, calibration, parameters), facts.amounts("ebitda")
    coverage = np.array([coverage_penalty(size, parameters) for size in facts.values("company.public_only")])
    for unused_here in _ONLY_FOR_PLANS:
        facts.values(unused_here)
    currencies = np.array(facts.currencies)
    cause, remedy = "The currency is USD, whose rate is 1.", "Set the currency, or clear this."
    facts.reject((currencies == "USD") & (firm.usd_rate != 1), "company.usd_rate", cause, remedy)
    _reject_unscored(reader, tally)

    shared = {f"parameters.{name}": value for name, value in constants.items()}
    shared |= {"instrument": instrument, "calibration": calibration}
    values = _TableValues(facts.read | {INDUSTRY: industries}, responses, instrument, shared)
    good = [position for position in range(facts.size) if position not in reader.faults]
    batch = FirmBatch(
        engine=Engine(parameters, calibration.pools),
        firm=Firm(**{name: array[good] for name, array in vars(firm).items()}),
        tally=survey.Tally(**{name: array[good] for name, array in vars(tally).items()}),
        coverage_penalty=coverage[good],
        ebitda=ebitda[good],
        rate_assumed=conditions.rate_assumed(currencies, facts.numbers("company.usd_rate"))[good],
        names=[names[position] for position in good],
        industries=[industries[position] or "" for position in good],
        currencies=currencies[good].tolist(),
        assessment_at=lambda index: values.assessment(good[index]),
    )
    notices = [*reading.notices, *facts.notices, *industry_notices, *answer_notices]
    found = FoundFirms([batch], list(reader.faults_in_order()), len(reader.faults), notices)
    found.scored_with(instrument, calibration)
    return found
