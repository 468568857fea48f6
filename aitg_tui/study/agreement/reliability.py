"""How well raters agree. Ratings are a matrix, a row a subject and a column a rater, with NaN where one is missing.

A statistic is None where the ratings cannot give it: too few of them, or all the same.
"""

from dataclasses import dataclass
from itertools import combinations
from typing import Literal

import numpy as np
from scipy import stats

from aitg_tui.model.arrays import Array

CONFIDENCE = 0.95
Distance = Literal["nominal", "linear", "quadratic"]
_NEGLIGIBLE = 1e-12


@dataclass(frozen=True)
class Reliability:
    """Every statistic of agreement for one matrix of ratings. Its fields are the JSON keys."""

    subjects: int
    raters: int
    missing: int
    complete: int
    """Subjects that every rater rated. The ICCs use only these."""
    pairable: int
    """Subjects with two ratings or more, on which the other statistics rest."""
    icc_2_1: float | None
    icc_2_1_interval: tuple[float, float] | None
    icc_2_k: float | None
    icc_3_1: float | None
    alpha_nominal: float | None
    alpha_ordinal: float | None
    alpha_interval: float | None
    ac1: float | None
    ac2_linear: float | None
    ac2_quadratic: float | None
    kendall_tau: float | None


def _ratio(top: float, bottom: float) -> float | None:
    return float(top / bottom) if bottom > _NEGLIGIBLE else None


@dataclass(frozen=True)
class _MeanSquares:
    """The two-way analysis of variance of Shrout and Fleiss (1979), for n subjects and k raters."""

    n: int
    k: int
    subjects: float
    raters: float
    error: float

    def icc_2_1(self) -> float | None:
        rater_part = self.k * (self.raters - self.error) / self.n
        return _ratio(self.subjects - self.error, self.subjects + (self.k - 1) * self.error + rater_part)

    def icc_2_k(self) -> float | None:
        return _ratio(self.subjects - self.error, self.subjects + (self.raters - self.error) / self.n)

    def icc_3_1(self) -> float | None:
        return _ratio(self.subjects - self.error, self.subjects + (self.k - 1) * self.error)

    def interval(self) -> tuple[float, float] | None:
        """For ICC(2,1), with Satterthwaite's degrees of freedom. Perfect agreement leaves no spread to use."""
        n, k, icc = self.n, self.k, self.icc_2_1()
        if icc is None or icc > 1 - _NEGLIGIBLE:
            return None
        by_raters, by_error = k * icc * self.raters, (n * (1 + (k - 1) * icc) - k * icc) * self.error
        spread = by_raters**2 / (k - 1) + by_error**2 / ((n - 1) * (k - 1))
        if not spread or (freedom := (by_raters + by_error) ** 2 / spread) < 0.1:
            return None
        noise = k * self.raters + (k * n - k - n) * self.error
        tails = np.asarray(stats.f.ppf([(1 + CONFIDENCE) / 2, (1 - CONFIDENCE) / 2], n - 1, freedom))
        low, high = (n * (self.subjects - tails * self.error) / (tails * noise + n * self.subjects)).tolist()
        return low, high


def _mean_squares(complete: Array) -> _MeanSquares | None:
    n, k = complete.shape
    if min(n, k) < 2:
        return None
    rows, columns = complete.mean(axis=1), complete.mean(axis=0)
    error = ((complete - rows[:, None] - columns + complete.mean()) ** 2).sum() / ((n - 1) * (k - 1))
    return _MeanSquares(n, k, float(k * rows.var(ddof=1)), float(n * columns.var(ddof=1)), float(error))


def _mean_distance(values: Array, distance: Distance) -> float:
    """Over all pairs of two or more values, without building the pairs."""
    size = len(values)
    if distance == "quadratic":
        return float(2 * values.var(ddof=1))
    if distance == "linear":
        total = 2 * np.sort(values) @ np.arange(1 - size, size, 2)
    else:
        total = size**2 - (np.unique_counts(values).counts ** 2).sum()
    return float(total / (size * (size - 1)))


def _given(ratings: Array, least: int) -> list[Array]:
    """Each subject's ratings, where it has at least so many."""
    return [given for row in ratings if len(given := row[~np.isnan(row)]) >= least]


def krippendorff_alpha(ratings: Array, level: Literal["nominal", "ordinal", "interval"]) -> float | None:
    """One less the ratio of disagreement within subjects to disagreement among all ratings."""
    if not (subjects := _given(ratings, 2)):
        return None
    pooled, sizes = np.concatenate(subjects), [len(subject) for subject in subjects]
    if level == "ordinal":  # its distance is the squared difference of mid-ranks
        pooled = np.asarray(stats.rankdata(pooled), dtype=np.float64)
        subjects = np.split(pooled, np.cumsum(sizes)[:-1])
    distance: Distance = "nominal" if level == "nominal" else "quadratic"
    observed = float(np.average([_mean_distance(subject, distance) for subject in subjects], weights=sizes))
    expected = _mean_distance(pooled, distance)
    return _ratio(expected - observed, expected)


def gwet_ac(ratings: Array, distance: Distance) -> float | None:
    """AC1 with the nominal distance, else AC2. The categories are the values that occur."""
    rated, pairable = _given(ratings, 1), _given(ratings, 2)
    categories, chosen = np.unique(ratings[~np.isnan(ratings)], return_inverse=True)
    if not pairable or (size := len(categories)) < 2:
        return None
    widest = _mean_distance(categories[[0, -1]], distance)
    observed = 1 - float(np.mean([_mean_distance(subject, distance) for subject in pairable])) / widest
    parts = np.concatenate([np.full(len(subject), 1 / len(subject)) for subject in rated])
    shares = np.bincount(chosen, parts) / len(rated)
    weights = size / (size - 1) - _mean_distance(categories, distance) / widest
    chance = weights * float(shares @ (1 - shares))
    return _ratio(observed - chance, 1 - chance)


def kendall_tau(ratings: Array) -> float | None:
    """The mean of tau-b over the pairs of raters, each on the subjects that both rated."""
    taus = []
    for pair in combinations(range(ratings.shape[1]), 2):
        both = ratings[:, pair]
        both = both[~np.isnan(both).any(axis=1)]
        if len(both) > 1 and np.ptp(both, axis=0).all():
            taus.append(stats.kendalltau(both[:, 0], both[:, 1]).statistic)
    return float(np.mean(taus)) if taus else None


def reliability_of(ratings: Array) -> Reliability:
    missing = np.isnan(ratings)
    # No statistic depends on the unit; a common one lets one threshold tell rounding error from spread.
    if (~missing).any():
        ratings = (ratings / float(np.nanmax(np.abs(ratings)) or 1)).round(14)
    complete = ratings[~missing.any(axis=1)]
    squares = _mean_squares(complete)
    return Reliability(
        subjects=len(ratings),
        raters=ratings.shape[1],
        missing=int(missing.sum()),
        complete=len(complete),
        pairable=len(_given(ratings, 2)),
        icc_2_1=squares.icc_2_1() if squares else None,
        icc_2_1_interval=squares.interval() if squares else None,
        icc_2_k=squares.icc_2_k() if squares else None,
        icc_3_1=squares.icc_3_1() if squares else None,
        alpha_nominal=krippendorff_alpha(ratings, "nominal"),
        alpha_ordinal=krippendorff_alpha(ratings, "ordinal"),
        alpha_interval=krippendorff_alpha(ratings, "interval"),
        ac1=gwet_ac(ratings, "nominal"),
        ac2_linear=gwet_ac(ratings, "linear"),
        ac2_quadratic=gwet_ac(ratings, "quadratic"),
        kendall_tau=kendall_tau(ratings),
    )
