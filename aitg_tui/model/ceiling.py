"""How far AI can take an industry, and where a firm stands against that (Barr 2026, sections 3 to 5)."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from aitg_tui.model.arrays import Array, Num
from aitg_tui.model.parameters import Parameters

OUTLOOK_YEARS = 2


def geometric_mean(scores: ArrayLike, weights: ArrayLike) -> Array:
    """Weighted, along the last axis."""
    return np.asarray(np.exp(np.sum(np.asarray(weights) * np.log(scores), axis=-1)))


def regulatory_factor(rff: Num, parameters: Parameters, floors: Sequence[float] = ()) -> Array:
    """ψ: the product of the floors where there are any, else the scalar form."""
    scalar = (np.asarray(rff) / parameters.friction_threshold) ** parameters.friction_exponent
    return np.asarray(np.minimum(1, math.prod(floors) if floors else scalar))


def frontier_multiplier(theta: Num, capability: Num, parameters: Parameters) -> Array:
    """AFC."""
    return np.asarray(np.minimum(1 + theta * (capability - 1), parameters.frontier_cap))


def scenario_capability(parameters: Parameters) -> Array:
    """The capability index two years on, in each scenario."""
    return np.asarray(parameters.capability_index * (1 + np.array(parameters.scenario_growth)) ** OUTLOOK_YEARS)


def gap(ceiling: Num, aitg: Num) -> Array:
    return np.asarray(np.maximum(0, ceiling - aitg))


def relative_score(ceiling: Num, aitg: Num) -> Array:
    """IR."""
    return np.asarray(np.minimum(10, 10 * aitg / ceiling))
