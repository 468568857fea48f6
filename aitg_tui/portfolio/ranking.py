"""Many firms at once: one pass through the engine, and a ranked row for each."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from typing import NamedTuple

import numpy as np

from aitg_tui.model import risk, survey, value
from aitg_tui.model.arrays import Array, Flags, Indices
from aitg_tui.model.chain import Engine, Firm
from aitg_tui.model.keys import RISK_LEVELS
from aitg_tui.model.simulation import shocks_from, simulate, standard_variates
from aitg_tui.scoring.conditions import SMALL_SCALE
from aitg_tui.scoring.scorecard import Scorecard

FLAGS = {
    "capped": "answers or desk scores are capped for want of evidence",
    "provisional": "some questions are open",
    "limited_confidence": "most inputs are Tier C or D (Limited Confidence)",
    "at_ceiling": "at or past the industry's ceiling",
    "screening_estimate": "the value rests on standard shares of revenue",
    "small_scale": "small scale removes most of the value",
    "vendor_cap": "the vendor cap applies",
    "run_rate_above_ebitda": "the yearly gain is more than half of EBITDA",
    "usd_rate": "no exchange rate is given, so 1 is assumed",
}
"""Keyed as a scorecard's findings are."""
_TIE_PLACES = 9

Progress = Callable[[int, int], None]
"""Gets the number of firms simulated, and of all firms. It may raise, to cancel."""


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


@dataclass(frozen=True)
class Firms:
    """Firms under one set of constants. Every array has a first axis, along which they lie."""

    engine: Engine
    firm: Firm
    tally: survey.Tally
    coverage_penalty: Array
    ebitda: Array
    rate_assumed: Flags
    names: Sequence[str]
    industries: Sequence[str]
    currencies: Sequence[str]
    source: Path | None = None


def firms_of(card: Scorecard, source: Path) -> Firms:
    """One assessment, which may have constants of its own."""
    company, tally = card.assessment.company, card.standing.tally
    return Firms(
        card.engine,
        Firm(**{name: np.asarray(item)[None] for name, item in vars(card.firm).items()}),
        survey.Tally(**{name: item[None] for name, item in vars(tally).items()}),
        np.array([card.standing.coverage_penalty]),
        np.array([card.assessment.financials.amount("ebitda")], dtype=np.float64),
        np.array([company.currency != "USD" and company.usd_rate is None]),
        [company.name],
        [company.industry],
        [company.currency],
        source,
    )


def _ranks(values: Array) -> Indices:
    """1 for the highest. Equal values share the better rank."""
    falling = -values.round(_TIE_PLACES)
    return np.searchsorted(np.sort(falling), falling) + 1


def _point_columns(firms: Firms) -> dict[str, np.ndarray]:
    parameters, firm, tally = firms.engine.parameters, firms.firm, firms.tally
    outcome = firms.engine.run(firm)
    uq = survey.uncertainty(tally.penalties, firms.coverage_penalty, parameters)
    ir_low, ir_high = survey.band(outcome.ir, survey.relative_uncertainty(uq, outcome.ceiling))
    raised = {
        "capped": tally.capped.any(axis=-1) | tally.desk_capped.any(axis=-1),
        "provisional": tally.open.any(axis=-1),
        "limited_confidence": tally.limited_confidence,
        "at_ceiling": outcome.gap == 0,
        "screening_estimate": (np.isnan(firm.pool_baselines) & np.isnan(firm.pool_lines)).any(axis=-1),
        "small_scale": outcome.scale_factor < SMALL_SCALE,
        "vendor_cap": firm.vendor_only,
        "run_rate_above_ebitda": outcome.run_rate > np.maximum(firms.ebitda / 2, 0),
        "usd_rate": firms.rate_assumed,
    }
    return {
        **{
            name: getattr(outcome, name)
            for name in ("aitg", "ceiling", "ir", "gap", "adri", "delta_ev", "value_density")
        },
        "uq": uq,
        "ir_low": ir_low,
        "ir_high": ir_high,
        "risk_level": risk.level(outcome.adri, parameters),
        "tier": value.tier(outcome.value_density, parameters),
        "flags": np.stack([raised[key] for key in FLAGS], axis=-1) @ 2 ** np.arange(len(FLAGS)),
    }


def _spreads(groups: Sequence[Firms], total: int, progress: Progress | None) -> list[tuple[object, ...]]:
    spreads: list[tuple[object, ...]] = []
    for firms in groups:
        parameters = firms.engine.parameters
        shocks = shocks_from(standard_variates(parameters), parameters)
        for index in range(len(firms.names)):
            one = Firm(**{item.name: getattr(firms.firm, item.name)[index] for item in fields(Firm)})
            simulation = simulate(firms.engine, one, shocks=shocks)
            spreads.append((*simulation.delta_ev, simulation.signal))
            if progress:
                progress(len(spreads), total)
    return spreads


def ranked_rows(
    groups: Sequence[Firms], *, simulated: bool = False, progress: Progress | None = None
) -> list[PortfolioRow]:
    """Highest IR first, and then highest value density."""
    if not (total := sum(len(firms.names) for firms in groups)):
        return []
    parts = [_point_columns(firms) for firms in groups]
    arrays = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    arrays |= {"ir_rank": _ranks(arrays["ir"]), "density_rank": _ranks(arrays["value_density"])}
    columns: dict[str, Sequence[object]] = {name: array.tolist() for name, array in arrays.items()}
    flag_sets = [tuple(key for bit, key in enumerate(FLAGS) if code >> bit & 1) for code in range(2 ** len(FLAGS))]
    spreads = zip(*_spreads(groups, total, progress), strict=True) if simulated else [[None] * total] * 4
    columns |= dict(zip(("p10", "p50", "p90", "signal"), spreads, strict=True))
    columns |= {
        "company": [name for firms in groups for name in firms.names],
        "industry": [key for firms in groups for key in firms.industries],
        "currency": [code for firms in groups for code in firms.currencies],
        "source": [firms.source for firms in groups for _ in firms.names],
        "risk_level": [RISK_LEVELS[level] for level in arrays["risk_level"].tolist()],
        "flags": [flag_sets[code] for code in arrays["flags"].tolist()],
    }
    rows = list(map(PortfolioRow._make, zip(*(columns[name] for name in PortfolioRow._fields), strict=True)))
    return [rows[index] for index in np.lexsort((arrays["density_rank"], arrays["ir_rank"])).tolist()]
