"""Many firms at once: one pass through the engine, and a ranked row for each."""

from collections.abc import Sequence
from itertools import compress
from pathlib import Path
from typing import NamedTuple, TypeAlias

import numpy as np

from aitg_tui.model import risk, survey, value
from aitg_tui.model.arrays import Array, Flags, Indices
from aitg_tui.model.chain import Outcome
from aitg_tui.model.keys import RISK_LEVELS
from aitg_tui.model.simulation import shocks_from, simulate, standard_variates
from aitg_tui.planning.valuation import Route
from aitg_tui.portfolio.batch import FirmBatch, Progress
from aitg_tui.portfolio.plans import FirmPlan
from aitg_tui.scoring import conditions

FLAGS = {
    "capped": "answers or desk scores are capped for want of evidence",
    "provisional": "some questions are open",
    "limited_confidence": "most answers rest on the firm's word or its internal documents (Limited Confidence)",
    "at_ceiling": "at or past the industry's ceiling",
    "screening_estimate": "the framework's value rests on standard shares of revenue",
    "small_scale": "small scale removes most of the framework's value",
    "vendor_cap": "only vendors' AI is used, which caps the scale factor",
    "run_rate_above_ebitda": "the framework's yearly gain is more than half of EBITDA",
    "usd_rate": "no exchange rate is given, so 1 is assumed",
}
"""Keyed as a scorecard's findings are."""
SIMULATED = ("p10", "p50", "p90", "signal")
_TIE_PLACES = 9

PointFigures: TypeAlias = dict[str, np.ndarray]
"""Fields of `PortfolioRow`, each as an array over the firms."""


class PortfolioRow(NamedTuple):
    """The fields' names are public: they head the columns of CSV output, and are the keys of JSON."""

    company: str
    industry: str
    ir_rank: int
    density_rank: int
    aitg: float
    uq: float
    ceiling: float
    ir: float
    ir_low: float
    ir_high: float
    gap: float
    adri: float
    risk_level: str
    currency: str
    delta_ev: float
    p10: float | None
    p50: float | None
    p90: float | None
    signal: str | None
    value_density: float
    tier: int
    flags: tuple[str, ...]
    source: Path | None
    route: Route
    revenue: float
    usd_rate: float
    plan: FirmPlan | None

    @property
    def below_range(self) -> bool:
        """Whether the framework's value, its density, tier and signal are no verdict on this firm."""
        return self.route == "buy"


def ranks(values: Array) -> Indices:
    """1 for the highest. Equal values share the better rank."""
    falling = -values.round(_TIE_PLACES)
    return np.searchsorted(np.sort(falling), falling) + 1


def _flags(batch: FirmBatch, outcome: Outcome) -> Flags:
    """By firm, then in the order of `FLAGS`."""
    raised = {
        "capped": conditions.capped(batch.tally),
        "provisional": conditions.provisional(batch.tally),
        "limited_confidence": batch.tally.limited_confidence,
        "at_ceiling": conditions.at_ceiling(outcome),
        "screening_estimate": conditions.screening_estimate(batch.firm),
        "small_scale": conditions.small_scale(outcome),
        "vendor_cap": batch.firm.vendor_only,
        "run_rate_above_ebitda": conditions.gain_above_half_ebitda(outcome, batch.ebitda),
        "usd_rate": batch.rate_assumed,
    }
    return np.stack([raised[key] for key in FLAGS], axis=-1)


def _figures_of(batch: FirmBatch) -> PointFigures:
    parameters, firm = batch.engine.parameters, batch.firm
    outcome = batch.engine.run(firm)
    uq = survey.uncertainty(batch.tally.penalties, batch.coverage_penalty, parameters)
    ir_low, ir_high = survey.band(outcome.ir, survey.relative_uncertainty(uq, outcome.ceiling))
    own_route = np.where(conditions.below_range(firm, outcome, parameters), "buy", "build")
    return {
        "aitg": outcome.aitg,
        "uq": uq,
        "ceiling": outcome.ceiling,
        "ir": outcome.ir,
        "ir_low": ir_low,
        "ir_high": ir_high,
        "gap": outcome.gap,
        "adri": outcome.adri,
        "risk_level": np.array(RISK_LEVELS)[risk.level(outcome.adri, parameters)],
        "delta_ev": outcome.delta_ev,
        "value_density": outcome.value_density,
        "tier": value.tier(outcome.value_density, parameters),
        "flags": _flags(batch, outcome),
        "route": np.where(np.isnan(firm.scale_factor), own_route, "given"),
        "revenue": np.asarray(firm.revenue),
        "usd_rate": np.asarray(firm.usd_rate),
    }


def point_figures(batches: Sequence[FirmBatch]) -> PointFigures:
    parts = [_figures_of(batch) for batch in batches]
    figures = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    return figures | {"ir_rank": ranks(figures["ir"]), "density_rank": ranks(figures["value_density"])}


def simulated_figures(batches: Sequence[FirmBatch], progress: Progress | None) -> PointFigures:
    """The fields in `SIMULATED`. Every firm gets the draws that it would get alone."""
    results: list[dict[str, object]] = []
    total = sum(map(len, batches))
    for batch in batches:
        parameters = batch.engine.parameters
        shocks = shocks_from(standard_variates(parameters), parameters)
        for index in range(len(batch)):
            simulation = simulate(batch.engine, batch.firm_at(index), shocks=shocks)
            results.append({**simulation.delta_ev._asdict(), "signal": simulation.signal})
            if progress:
                progress(len(results), total)
    return {name: np.array([result[name] for result in results]) for name in SIMULATED}


def ranked_rows(
    batches: Sequence[FirmBatch], figures: PointFigures, plans: Sequence[FirmPlan] = ()
) -> list[PortfolioRow]:
    """Highest IR first, and then highest value density."""
    not_asked_for = [None] * len(figures["ir"])
    columns: dict[str, Sequence[object]] = {
        **dict.fromkeys(SIMULATED, not_asked_for),
        **{name: array.tolist() for name, array in figures.items() if name != "flags"},
        "flags": [tuple(compress(FLAGS, raised)) for raised in figures["flags"].tolist()],
        "company": [name for batch in batches for name in batch.names],
        "industry": [key for batch in batches for key in batch.industries],
        "currency": [code for batch in batches for code in batch.currencies],
        "source": [batch.source for batch in batches for _ in batch.names],
        "plan": plans or not_asked_for,
    }
    rows = list(map(PortfolioRow._make, zip(*(columns[name] for name in PortfolioRow._fields), strict=True)))
    return sorted(rows, key=lambda row: (row.ir_rank, row.density_rank))
