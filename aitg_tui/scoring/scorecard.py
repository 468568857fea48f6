"""The scorecard: one run of the engine on an assessment, from which every figure is read."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.assessment.parts import PoolInput
from aitg_tui.common import display
from aitg_tui.common.errors import refuse
from aitg_tui.common.text import listed
from aitg_tui.model import risk, survey, trajectory, value
from aitg_tui.model.arrays import Array, Num
from aitg_tui.model.chain import Engine, Firm, Outcome
from aitg_tui.model.keys import MOAT_PARTS, POOLS, RISK_ACTIONS, RISK_LEVELS, WAVES
from aitg_tui.model.parameters import Parameters
from aitg_tui.model.simulation import Simulation, simulate
from aitg_tui.scoring import conditions
from aitg_tui.scoring.standing import Standing, score_band, standing_of

Basis = Literal["baseline", "line", "screening"]


@dataclass(frozen=True)
class PoolValue:
    """One pool's row of the value bridge."""

    key: str
    name: str
    basis: Basis
    baseline: float
    bottleneck: float
    capture: float
    run_rate: float

    @property
    def basis_words(self) -> str:
        return {"baseline": "given", "line": "line × uplift", "screening": "screening share"}[self.basis]


@dataclass(frozen=True)
class Scorecard:
    """An assessment with all six dimensions scored, and the framework's figures for it."""

    standing: Standing
    engine: Engine
    firm: Firm
    outcome: Outcome
    uq: float

    @property
    def assessment(self) -> Assessment:
        return self.standing.assessment

    @property
    def parameters(self) -> Parameters:
        return self.engine.parameters

    @cached_property
    def simulation(self) -> Simulation:
        return simulate(self.engine, self.firm)

    @property
    def aitg(self) -> float:
        return float(self.outcome.aitg)

    @property
    def ceiling(self) -> float:
        return float(self.outcome.ceiling)

    @property
    def ir(self) -> float:
        return float(self.outcome.ir)

    @property
    def gap(self) -> float:
        return float(self.outcome.gap)

    @property
    def adri(self) -> float:
        return float(self.outcome.adri)

    @property
    def delta_ev(self) -> float:
        return float(self.outcome.delta_ev)

    @property
    def discounted_delta_ev(self) -> float:
        return float(self.outcome.discounted_delta_ev)

    @property
    def below_range(self) -> bool:
        return bool(conditions.below_range(self.firm, self.outcome, self.parameters))

    @property
    def value_density(self) -> float:
        return float(self.outcome.value_density)

    @property
    def aitg_band(self) -> tuple[float, float]:
        return score_band(self.aitg, self.uq)

    @property
    def ir_uq(self) -> float:
        return float(survey.relative_uncertainty(self.uq, self.ceiling))

    @property
    def ir_band(self) -> tuple[float, float]:
        return score_band(self.ir, self.ir_uq)

    @property
    def gap_band(self) -> tuple[float, float]:
        low, high = self.aitg_band
        return max(0.0, self.ceiling - high), max(0.0, self.ceiling - low)

    @property
    def adri_band(self) -> tuple[float, float]:
        """ADRI at the two ends of the score's band."""
        low, high = risk.adri(np.array(self.gap_band), self.firm.cadr, self.outcome.moat, self.parameters)
        return float(low), float(high)

    @property
    def limited_confidence(self) -> bool:
        return bool(self.standing.tally.limited_confidence)

    @property
    def wave(self) -> int:
        return int(trajectory.wave(self.aitg, self.parameters))

    @property
    def wave_name(self) -> str:
        return WAVES[self.wave - 1]

    @property
    def feasibility(self) -> float:
        """The mean of the five factors, which is shown and not used."""
        return float(self.standing.tally.factors.mean())

    @property
    def risk_level(self) -> str:
        return RISK_LEVELS[int(risk.level(self.adri, self.parameters))]

    @property
    def risk_action(self) -> str:
        return RISK_ACTIONS[RISK_LEVELS.index(self.risk_level)]

    def displacement_chance(self, years: float) -> float:
        return float(risk.displacement_chance(self.adri, 12 * years))

    @property
    def tier(self) -> int:
        return int(value.tier(self.value_density, self.parameters))

    @cached_property
    def pools(self) -> list[PoolValue]:
        outcome = self.outcome
        columns = np.stack([outcome.baselines, outcome.bottlenecks, outcome.captures, outcome.pool_run_rates], -1)
        return [
            PoolValue(key, self.engine.pools[key].name, _basis(self.assessment.pool(key)), *row)
            for key, row in zip(POOLS, columns.tolist(), strict=True)
        ]

    @property
    def screening_estimate(self) -> bool:
        return bool(conditions.screening_estimate(self.firm))

    @property
    def cost_basis(self) -> Literal["yearly", "upfront", "share"]:
        given = self.assessment.financials
        if given.capex or given.opex:
            return "yearly"
        return "upfront" if given.cost else "share"

    @property
    def cost_label(self) -> str:
        """Of the plain sum, which differs from the bridge's discounted cost where it is spread over years."""
        return "Program cost, undiscounted" if self.cost_basis == "yearly" else "Program cost"

    def money(self, amount: Num, *, signed: bool = False) -> str:
        return display.money(float(amount), self.assessment.company.currency, signed=signed)

    @property
    def density_range(self) -> str:
        spread = self.simulation.value_density
        return f"{display.times(spread.p10)} to {display.times(spread.p90)}"

    def value_range(self, simulation: Simulation | None = None) -> str:
        spread = (simulation or self.simulation).delta_ev
        return display.money_range(spread.p10, spread.p90, self.assessment.company.currency)


def _basis(pool: PoolInput) -> Basis:
    if pool.baseline is not None:
        return "baseline"
    return "line" if pool.line is not None else "screening"


def _numbers(values: Iterable[float | None]) -> Array:
    return np.array(list(values), dtype=np.float64)


def _number(given: float | None) -> float:
    return np.nan if given is None else given


def firm_of(assessment: Assessment, scores: Array) -> Firm:
    industry, parameters, given = assessment.industry, assessment.constants, assessment.financials
    pools = [assessment.pool(key) for key in POOLS]
    yearly = np.zeros(max(len(given.capex), len(given.opex)))
    for amounts in (given.capex, given.opex):
        yearly[: len(amounts)] += amounts
    return Firm(
        scores=scores,
        iass=industry.iass(parameters),
        theta=parameters.theta or industry.theta,
        cadr=industry.sub_score("CADR"),
        scale_threshold=parameters.scale_threshold or industry.scale_threshold,
        revenue=given.revenue,
        usd_rate=assessment.company.usd_rate or 1.0,
        vendor_only=assessment.company.vendor_ai_only,
        scale_factor=_number(parameters.scale_factor),
        exit_multiple=_number(given.exit_multiple),
        wacc=_number(given.wacc),
        cost=_number(given.cost),
        yearly_costs=yearly,
        pool_baselines=_numbers(pool.baseline for pool in pools),
        pool_lines=_numbers(pool.line for pool in pools),
        pool_uplifts=_numbers(pool.uplift for pool in pools),
        moat=_number(assessment.moat.overall),
        moat_parts=_numbers(getattr(assessment.moat, part) for part in MOAT_PARTS),
    )


def scorecard_from(standing: Standing) -> Scorecard | None:
    """None while a whole dimension is open."""
    if standing.uq is None:
        return None
    assessment = standing.assessment
    engine = Engine(assessment.constants, assessment.calibration.pools)
    firm = firm_of(assessment, standing.tally.scores)
    return Scorecard(standing, engine, firm, engine.run(firm), standing.uq)


def scorecard_of(assessment: Assessment) -> Scorecard:
    """Raises InputError while a whole dimension is open."""
    standing = standing_of(assessment)
    if card := scorecard_from(standing):
        return card
    raise refuse(
        assessment.company.name,
        f"There is no score yet: nothing is answered for {listed(item.key for item in standing.open_dimensions)}.",
        "Answer at least one question in each dimension, or give it a desk score.",
    )
