"""The spread of the value under the five sources of uncertainty in Barr 2026, Table S5."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from aitg_tui.model.arrays import Array
from aitg_tui.model.chain import Engine, Firm, Shocks
from aitg_tui.model.parameters import Parameters

SOURCES = ("multiple", "capture", "cost", "score", "residual")
UNIFORM_SOURCES = 2
"""The first two sources are uniform, the others normal."""

Signal = Literal["Invest", "Monitor", "Diligence", "Do Not Invest"]


class Percentiles(NamedTuple):
    p10: float
    p50: float
    p90: float


@dataclass(frozen=True)
class Simulation:
    """The spread of one firm's value, and the signal that follows from it."""

    draws: Array  # ΔEV, sorted
    delta_ev: Percentiles
    value_density: Percentiles
    chance_of_loss: float
    signal: Signal
    held_by_size: bool
    """Only the bar on P10 keeps the signal from Invest."""


def standard_variates(parameters: Parameters) -> list[Array]:
    """One row a source: uniform on (−1, 1), or standard normal."""
    generator = np.random.default_rng(parameters.seed)
    uniform = generator.uniform(-1, 1, (UNIFORM_SOURCES, parameters.draws))
    return [*uniform, *generator.standard_normal((len(SOURCES) - UNIFORM_SOURCES, parameters.draws))]


def shocks_from(variates: list[Array], parameters: Parameters) -> Shocks:
    multiple, capture, cost, score, residual = variates
    return Shocks(
        multiple=parameters.multiple_spread * multiple,
        capture=1 + parameters.capture_spread * capture,
        cost=np.exp(parameters.cost_spread * cost),
        score=parameters.score_spread * score,
        residual=parameters.residual_spread * residual,
    )


def _percentiles(ordered: Array) -> Percentiles:
    """As numpy.percentile gives them, without ordering the draws again."""
    places = np.array([0.1, 0.5, 0.9]) * (len(ordered) - 1)
    rows = places.astype(np.intp)
    return Percentiles(*(ordered[rows] + (places - rows) * (ordered[rows + 1] - ordered[rows])).tolist())


def signal(delta_ev: Percentiles, median_density: float, usd_rate: float, parameters: Parameters) -> Signal:
    monitor_from, invest_above = parameters.signal_densities
    if delta_ev.p50 <= 0:
        return "Do Not Invest"
    if delta_ev.p10 <= 0:
        return "Diligence"
    if delta_ev.p10 * usd_rate > parameters.invest_bar and median_density > invest_above:
        return "Invest"
    return "Monitor" if median_density >= monitor_from else "Diligence"


def simulate(engine: Engine, firm: Firm, future: Array | None = None, shocks: Shocks | None = None) -> Simulation:
    """For one firm. Pass `shocks` to draw them only once for many firms."""
    parameters = engine.parameters
    outcome = engine.run(firm, future, shocks or shocks_from(standard_variates(parameters), parameters))
    draws = np.sort(outcome.delta_ev)
    delta_ev, density = _percentiles(draws), _percentiles(np.sort(outcome.value_density))
    verdict = signal(delta_ev, density.p50, float(firm.usd_rate), parameters)
    _, invest_above = parameters.signal_densities
    return Simulation(
        draws=draws,
        delta_ev=delta_ev,
        value_density=density,
        chance_of_loss=int(np.searchsorted(draws, 0)) / len(draws),
        signal=verdict,
        held_by_size=verdict == "Monitor" and density.p50 > invest_above,
    )
