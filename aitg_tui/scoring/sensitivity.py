"""How sure the value is: what its spread comes from, and what it becomes under other assumptions."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from aitg_tui.common.display import percent
from aitg_tui.model import value
from aitg_tui.model.arrays import Array
from aitg_tui.model.keys import COMPONENTS
from aitg_tui.model.simulation import SOURCES, UNIFORM_SOURCES, shocks_from
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.tornado import BreakEven, Swing, break_even, rerun, tornado

SOBOL_SAMPLES = 2**13
MULTIPLES = (6.0, 8.0, 10.0, 12.0, 16.0)
READINESS = (0.5, 0.625, 0.75, 0.875, 1.0)
SOURCE_NAMES = {
    "multiple": "Exit multiple",
    "capture": "Capture rates",
    "cost": "Program cost",
    "score": "The score itself",
    "residual": "Share kept after risk",
}
_HOW_TO_VERIFY = {
    "multiple": "the exit multiple first, against comparable deals",
    "capture": "the capture rates first, with a pilot in the largest pool",
    "cost": "the program cost first, with a costed plan or vendors' quotes",
    "score": "the score first, with stronger evidence or a second assessor",
    "residual": "vendor, rival and regulatory risk first, in contracts and compliance reviews",
}


@dataclass(frozen=True)
class Share:
    """Sobol indices: a source's share of the variance alone, and with its interactions."""

    first_order: float
    total: float


@dataclass(frozen=True)
class Variant:
    setting: float | str
    delta_ev: float
    value_density: float
    tier: int
    current: bool


@dataclass(frozen=True)
class ValueGrid:
    occ: list[float]
    dr: list[float]
    delta_ev: list[list[float]]  # a row for each OCC
    today: tuple[int, int]


@dataclass(frozen=True)
class Sensitivity:
    value_shares: dict[str, Share]
    density_shares: dict[str, Share]
    tornado: list[Swing]
    multiples: list[Variant]
    readiness: list[Variant]
    grid: ValueGrid
    break_even: BreakEven
    aggregators: list[Variant]
    midpoints: list[Variant]
    verify_first: str


def sobol_shares(card: Scorecard) -> tuple[dict[str, Share], dict[str, Share]]:
    """For ΔEV and for value density (Saltelli 2010, as scipy implements it)."""
    from scipy import stats  # takes most of a second, so only when asked

    def model(variates: Array) -> Array:
        outcome = card.engine.run(card.firm, shocks=shocks_from(list(variates), card.parameters))
        return np.stack([outcome.delta_ev / card.outcome.cost_npv, outcome.value_density])

    sources: list[Any] = [
        stats.uniform(-1, 2) if index < UNIFORM_SOURCES else stats.norm() for index in range(len(SOURCES))
    ]
    with np.errstate(invalid="ignore", divide="ignore"):
        indices = stats.sobol_indices(func=model, n=SOBOL_SAMPLES, dists=sources, rng=card.parameters.seed)
    # The estimates are noisy near their bounds: a share cannot be negative, nor above its total.
    total = np.clip(np.nan_to_num(indices.total_order), 0, 1)
    first = np.clip(np.nan_to_num(indices.first_order), 0, total)
    for_value, for_density = (
        {source: Share(float(first[row, column]), float(total[row, column])) for column, source in enumerate(SOURCES)}
        for row in range(2)
    )
    return for_value, for_density


def histogram(card: Scorecard, bins: int) -> tuple[list[int], list[float]]:
    """Counts and edges over all but the outer half percent of the draws on each side."""
    low, high = np.quantile(card.simulation.draws, [0.005, 0.995]).tolist()
    margin = max(abs(low) * 0.01, 1.0) if high - low <= 1e-9 * abs(low) else 0
    counts, edges = np.histogram(card.simulation.draws, bins, (low - margin, high + margin))
    return counts.tolist(), edges.tolist()


def _variant(card: Scorecard, setting: float | str, current: bool, delta_ev: float) -> Variant:
    density = delta_ev / float(card.outcome.total_cost)
    return Variant(setting, delta_ev, density, int(value.tier(density, card.parameters)), current)


def _alternatives(card: Scorecard, constant: str, settings: tuple[str, ...]) -> list[Variant]:
    today = getattr(card.parameters, constant)
    return [
        _variant(card, setting, setting == today, float(rerun(card, None, **{constant: setting}).delta_ev))
        for setting in settings
    ]


def multiple_table(card: Scorecard) -> list[Variant]:
    today = float(card.outcome.exit_multiple)
    multiples = sorted({*MULTIPLES, today})
    worth = rerun(card, {"exit_multiple": np.array(multiples)}).delta_ev.tolist()
    return [_variant(card, item, item == today, ev) for item, ev in zip(multiples, worth, strict=True)]


def readiness_grid(card: Scorecard) -> ValueGrid:
    columns = [COMPONENTS.index("OCC"), COMPONENTS.index("DR")]
    occ_today, dr_today = card.firm.scores[columns].tolist()
    occ, dr = sorted({*READINESS, occ_today}), sorted({*READINESS, dr_today})
    future = np.tile(card.firm.scores, (len(occ), len(dr), 1))
    future[..., columns] = np.stack(np.meshgrid(occ, dr, indexing="ij"), axis=-1)
    worth = card.engine.run(card.firm, future).delta_ev.tolist()
    return ValueGrid(occ, dr, worth, (occ.index(occ_today), dr.index(dr_today)))


def _verify_first(card: Scorecard, shares: dict[str, Share], swings: list[Swing]) -> str:
    source = max(shares, key=lambda key: shares[key].total)
    if not shares[source].total:
        return "Nothing is varied in this simulation, so verify the widest bar of the tornado first."
    sentence = (
        f"Verify {_HOW_TO_VERIFY[source]}: {percent(shares[source].total)} of the simulated spread comes from there"
    )
    spread = card.simulation.delta_ev
    widest = next((swing for swing in swings if swing.key not in ("exit_multiple", "cost")), None)
    if widest and widest.width > spread.p90 - spread.p10:
        low, high = map(card.money, sorted(widest.values))
        return f"{sentence}, though “{widest.label}”, which is not simulated, moves the value further: {low} to {high}."
    if card.screening_estimate:
        return f"{sentence}, and that is before any error in the pools, which are only screening estimates."
    return f"{sentence}."


def sensitivity_of(card: Scorecard) -> Sensitivity:
    value_shares, density_shares = sobol_shares(card)
    grid = readiness_grid(card)
    (row, column), swings = grid.today, tornado(card)
    return Sensitivity(
        value_shares=value_shares,
        density_shares=density_shares,
        tornado=swings,
        multiples=multiple_table(card),
        readiness=[_variant(card, dr, index == column, grid.delta_ev[row][index]) for index, dr in enumerate(grid.dr)],
        grid=grid,
        break_even=break_even(card),
        aggregators=_alternatives(card, "aggregator", ("min", "ces", "mean")),
        midpoints=_alternatives(card, "ramp_midpoint", ("position", "fixed")),
        verify_first=_verify_first(card, value_shares, swings),
    )
