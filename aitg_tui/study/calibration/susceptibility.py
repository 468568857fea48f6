"""From raw measures to an industry's sub-scores (Barr 2026, Appendix B)."""

import re
from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from aitg_tui.model.arrays import Array

Scaling = Literal["min-max", "z-score"]

WINSOR_PERCENTILES = (5, 95)
POINTS_PER_DEVIATION = 2.5
"""The paper does not say how z-scores become 0 to 10. This makes two deviations either way span the scale."""
LEAST_SUB_SCORE = 1.0
"""Scaling gives the lowest industry 0, which would zero its geometric mean whatever its other five scores."""
_STANDARD_WORDS = re.compile(r"\b(workflows?|queues?|ticketing|sops?)\b", re.IGNORECASE)


def weighted_share(shares: ArrayLike, weights: ArrayLike) -> float:
    """Task density: CTD over occupations by employment, or ATD over tasks by importance."""
    return float(np.average(np.asarray(shares, dtype=np.float64), weights=np.asarray(weights)))


def routine_intensity(measures: Array) -> Array:
    """RTI, from DCP, GED-MATH, STS, FINGDEX and EYEHAND along the last axis."""
    dcp, ged_math, sts, fingdex, eyehand = np.moveaxis(measures, -1, 0)
    abstract, routine, manual = (dcp + ged_math) / 2, (sts + fingdex) / 2, eyehand
    return np.asarray(np.log(routine) - np.log(abstract) - np.log(manual))


def rank_shares(values: Array) -> Array:
    """0 for the lowest and 1 for the highest; ties share their ranks."""
    if len(values) < 2:
        return np.full(len(values), 0.5)
    return np.asarray((stats.rankdata(values.round(12)) - 1) / (len(values) - 1), dtype=np.float64)


def task_entropy(counts: Sequence[float]) -> float:
    return float(stats.entropy(counts))


def standardization(phrases: Sequence[str], counts: Sequence[float]) -> float:
    """The share of phrases that speak of a workflow, a queue, ticketing or an SOP."""
    return weighted_share([bool(_STANDARD_WORDS.search(phrase)) for phrase in phrases], counts)


def repeatability(entropies: Array, standardizations: Array) -> Array:
    """Raw PRI. The paper does not weight its two parts, so they count equally, each by rank."""
    return (1 - rank_shares(entropies) + rank_shares(standardizations)) / 2


def winsorized(values: Array) -> Array:
    low, high = np.percentile(values, WINSOR_PERCENTILES)
    return np.asarray(np.clip(values, low, high))


def scaled(raw: Array, scaling: Scaling) -> Array:
    """0 to 10 across the industries, after winsorizing; 5 if they do not differ."""
    values = winsorized(raw)
    if np.ptp(values) <= 1e-12 * np.abs(values).max():
        return np.full(len(values), 5.0)
    if scaling == "min-max":
        return np.asarray((values - values.min()) / np.ptp(values) * 10)
    return np.asarray(np.clip(5 + POINTS_PER_DEVIATION * (values - values.mean()) / values.std(), 0, 10))
