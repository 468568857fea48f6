"""Spearman's rank correlation, with a permutation test and an interval."""

from dataclasses import dataclass

import numpy as np
from scipy import stats

from aitg_tui.model.arrays import Array
from aitg_tui.study.agreement.reliability import CONFIDENCE

LEAST_PAIRS = 4
SHUFFLES = 199_999
LEAST_SHUFFLES = 199
SEED = 2026
_WORK = 20_000_000
"""Shuffles × pairs: a long table gets fewer shuffles, so that the test stays quick."""


@dataclass(frozen=True)
class Correlation:
    """Spearman's correlation over `n` pairs, and how sure it is."""

    n: int
    spearman: float
    interval: tuple[float, float] | None
    p_value: float
    """Two-sided: the share of shuffles that correlate at least as strongly, either way."""
    shuffles: int


def _interval(rho: float, n: int) -> tuple[float, float] | None:
    """By Fisher's z, with Bonett and Wright's variance for ranks. A perfect order has no finite z."""
    if abs(rho) > 1 - 1e-12:
        return None
    reach = stats.norm.ppf((1 + CONFIDENCE) / 2) * np.sqrt((1 + rho**2 / 2) / (n - 3))
    return float(np.tanh(np.arctanh(rho) - reach)), float(np.tanh(np.arctanh(rho) + reach))


def rank_correlation(first: Array, second: Array) -> Correlation | None:
    """Over the pairs without a NaN; None if they are too few, or one side is all the same."""
    known = ~np.isnan(first + second)
    n = int(known.sum())
    if n < LEAST_PAIRS or not (np.ptp(first[known]) and np.ptp(second[known])):
        return None
    # Centered ranks are halves, so their products add up exactly and equal shuffles tie.
    x, y = (stats.rankdata(values[known]) - (n + 1) / 2 for values in (first, second))
    rho = float(np.clip(x @ y / np.sqrt((x @ x) * (y @ y)), -1, 1))

    def strength(shuffled: Array, axis: int) -> Array:
        return np.asarray(np.abs((shuffled * y).sum(axis=axis)))

    test = stats.permutation_test(
        (x,),
        strength,
        permutation_type="pairings",
        alternative="greater",
        n_resamples=min(SHUFFLES, max(LEAST_SHUFFLES, _WORK // n)),
        batch=max(1, 100_000 // n),
        rng=SEED,
    )
    return Correlation(n, rho, _interval(rho, n), float(test.pvalue), len(test.null_distribution))
