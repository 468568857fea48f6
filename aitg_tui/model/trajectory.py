"""The three-wave adoption curve and a firm's place on it (Barr 2026, sections 5.2 and 8)."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from aitg_tui.model.arrays import Array, Indices, Num, logistic
from aitg_tui.model.keys import RISK_FACTORS, TIMING_FACTORS
from aitg_tui.model.parameters import Parameters

LOWEST_SCORE, HIGHEST_SCORE = 0.01, 9.99
LEAST_DELAY_FACTOR = 0.1
_TABLE_STEPS = 4096
_TABLE_END = float(np.log(HIGHEST_SCORE / LOWEST_SCORE))
_TABLE_STEP = 2 * _TABLE_END / _TABLE_STEPS
_ROOT_TOLERANCE_MONTHS = 1e-6


@dataclass(frozen=True)
class Waves:
    """An adoption curve: the sum of logistic waves, with their midpoints in months."""

    heights: tuple[float, ...]
    steepness: tuple[float, ...]
    midpoints: tuple[float, ...]

    def score_and_slope(self, months: Num) -> tuple[Array, Array]:
        score, slope = np.zeros(np.shape(months)), np.zeros(np.shape(months))
        for height, steepness, midpoint in zip(self.heights, self.steepness, self.midpoints, strict=True):
            risen = logistic(steepness * (months - midpoint))
            score += height * risen
            slope += height * steepness * risen * (1 - risen)
        return score, slope

    def score(self, months: Num) -> Array:
        score, _ = self.score_and_slope(months)
        return score

    def bisect(self, scores: Num) -> Array:
        """The months at which the curve reaches the scores."""
        reach = 20 / min(self.steepness)
        low = np.full(np.shape(scores), min(self.midpoints) - reach)
        high = np.full(np.shape(scores), max(self.midpoints) + reach)
        for _ in range(48):
            middle = (low + high) / 2
            early = self.score(middle) < scores
            low, high = np.where(early, middle, low), np.where(early, high, middle)
        return np.asarray((low + high) / 2)


def base_waves(parameters: Parameters) -> Waves:
    return Waves(parameters.wave_heights, parameters.wave_steepness, parameters.wave_midpoints)


def clamp_score(aitg: Num) -> Array:
    return np.asarray(np.clip(aitg, LOWEST_SCORE, HIGHEST_SCORE))


@lru_cache(maxsize=16)
def _root_table(waves: Waves) -> Array | None:
    """Cubics that give the root between even steps of the score's logit, along which it is nearly straight.

    Each is checked at its middle. None if one is off, as on the long plateaus that unusual waves have.
    """
    scores = 10 * logistic(np.linspace(-_TABLE_END, _TABLE_END, _TABLE_STEPS + 1))
    roots = waves.bisect(scores)
    _, slopes = waves.score_and_slope(roots)
    rates = scores * (1 - scores / 10) / slopes * _TABLE_STEP
    rise, first, last = np.diff(roots), rates[:-1], rates[1:]
    cubics = np.stack([first + last - 2 * rise, 3 * rise - 2 * first - last, first, roots[:-1]])
    reached, slope = waves.score_and_slope(np.array([1 / 8, 1 / 4, 1 / 2, 1]) @ cubics)
    middles = 10 * logistic((np.arange(_TABLE_STEPS) + 0.5) * _TABLE_STEP - _TABLE_END)
    return cubics if np.abs((reached - middles) / slope).max() < _ROOT_TOLERANCE_MONTHS else None


def months_on_curve(aitg: Num, parameters: Parameters) -> Array:
    """t̂: the root of the base curve."""
    waves, score = base_waves(parameters), clamp_score(aitg)
    if (cubics := _root_table(waves)) is None:
        return waves.bisect(score)
    place = (np.log(score / (10 - score)) + _TABLE_END) / _TABLE_STEP
    row = np.minimum(place.astype(np.intp), _TABLE_STEPS - 1)
    place -= row
    months = cubics[0].take(row)
    for coefficients in cubics[1:]:
        months *= place
        months += coefficients.take(row)
    return np.asarray(months)


def wave(aitg: Num, parameters: Parameters) -> Indices:
    """1, 2 or 3."""
    return np.asarray(np.searchsorted(np.cumsum(parameters.wave_heights)[:-1], aitg + 1e-9, side="right") + 1)


def delay(factors: Array, parameters: Parameters) -> Array:
    """How many times longer change takes than at a fully ready firm; from OCC and DR."""
    readiness = np.maximum(factors[..., TIMING_FACTORS], LEAST_DELAY_FACTOR) ** np.array(parameters.delay_exponents)
    return np.asarray(1 / readiness.prod(axis=-1))


def residual(factors: Array, parameters: Parameters) -> Array:
    """The share of value that survives vendor, competitive and regulatory risk."""
    return np.asarray((factors[..., RISK_FACTORS] ** np.array(parameters.residual_weights)).prod(axis=-1))


def base_midpoint(aitg: Num, parameters: Parameters) -> Array:
    """The month in which half of the gain has arrived at a fully ready firm."""
    if parameters.ramp_midpoint == "wave":
        return np.asarray(np.array(parameters.wave_midpoints)[wave(aitg, parameters) - 1])
    per_point = parameters.ramp_months_per_point if parameters.ramp_midpoint == "position" else 0
    return np.asarray(parameters.ramp_base_months + per_point * aitg)


def firm_waves(factors: Array, parameters: Parameters, frontier: float = 1.0) -> Waves:
    """One firm's own curve: flattened and delayed by its readiness, and bent by the frontier's growth.

    `frontier` is a multiplier relative to today's, which the base curve already reflects.
    """
    floors = np.array(parameters.steepness_floors)
    flattening = np.prod(floors + (1 - floors) * factors[TIMING_FACTORS])
    stretch = delay(factors, parameters) / frontier**parameters.onset_frontier_exponent
    return Waves(
        tuple(np.array(parameters.wave_heights) * frontier ** np.array(parameters.wave_frontier_exponents)),
        tuple(np.array(parameters.wave_steepness) * flattening),
        tuple(np.array(parameters.wave_midpoints) * stretch),
    )


def project(waves: Waves, aitg: float, ceiling: float, months_ahead: Array) -> Array:
    """The path from today's score, which stops at the ceiling or the scale's end, or stays where it is above."""
    path = waves.score(waves.bisect(clamp_score(aitg)) + months_ahead)
    return np.clip(path, aitg, max(min(ceiling, 10), aitg))
