"""How far the industries' scores (IASS) and ranks depend on the weights, and on the kind of mean."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from itertools import combinations
from typing import Any

import numpy as np
from scipy import stats

from aitg_tui.common.errors import BadValueError, InputError
from aitg_tui.model import ceiling
from aitg_tui.model.arrays import Array
from aitg_tui.model.calibration import Calibration

WEIGHT_SWING = 0.05
DRAWS = 10_000
NOTABLE_SWAP = 0.05


@dataclass(frozen=True)
class IndustryRange:
    """One industry's IASS and rank over the draws of the weights, and under a linear mean."""

    name: str
    iass: float
    """By the formula, which for some industries is not quite the published figure."""
    p5: float
    p95: float
    rank: int
    mean_rank: float
    rank_p5: int
    rank_p95: int
    linear: float
    linear_rank: int


@dataclass(frozen=True)
class RankSwap:
    """Two industries that change places in a share of the draws."""

    higher: str
    lower: str
    chance: float


@dataclass(frozen=True)
class Robustness:
    """How far the industries' order depends on the IASS weights."""

    industries: dict[str, IndustryRange]
    """Highest first."""
    rank_shift: float
    """The mean distance between an industry's rank and its mean rank over the draws."""
    swaps: list[RankSwap]
    """The pairs that change places in more than `NOTABLE_SWAP` of the draws."""
    draws: int
    seed: int

    def as_json(self) -> dict[str, Any]:
        return asdict(self)


def weight_draws(weights: Sequence[float], seed: int) -> Array:
    """Uniform over the weights that add up to 1, each within the swing of its own and not negative."""
    generator, base = np.random.default_rng(seed), np.array(weights)
    low, high, rest = np.maximum(base - WEIGHT_SWING, 0), base + WEIGHT_SWING, base.argmax()
    kept = np.empty((0, len(base)))
    while len(kept) < DRAWS:
        # Scaling free draws to add up to 1 would be neither uniform nor within the swing.
        draws = generator.uniform(low, high, (DRAWS, len(base)))
        draws[:, rest] += 1 - draws.sum(axis=1)
        kept = np.concatenate([kept, draws[(low[rest] <= draws[:, rest]) & (draws[:, rest] <= high[rest])]])
    return kept[:DRAWS]


def _ranks(scores: Array) -> Array:
    return np.asarray(stats.rankdata(-scores.round(12), method="min", axis=-1), dtype=np.float64)


def robustness_of(calibration: Calibration, queries: Sequence[str] = ()) -> Robustness:
    """Among the industries with these ids, names or NAICS codes, or all."""
    try:
        keys = [calibration.find_industry(query) for query in queries]
    except BadValueError as error:
        raise InputError([error.at("INDUSTRY")]) from None
    parameters, industries = calibration.parameters, calibration.industries
    order = sorted(dict.fromkeys(keys or industries), key=lambda key: -industries[key].computed_iass(parameters))
    chosen = [industries[key] for key in order]
    base = np.array([item.computed_iass(parameters) for item in chosen])
    psi, sub_scores = np.array([item.psi(parameters) for item in chosen]), np.array([i.sub_scores for i in chosen])
    weights = weight_draws(parameters.iass_weights, parameters.seed)
    drawn = psi * np.stack([ceiling.geometric_mean(scores, weights) for scores in sub_scores], axis=-1)
    linear = psi * (sub_scores @ parameters.iass_weights)
    base_ranks, ranks, linear_ranks = _ranks(base), _ranks(drawn), _ranks(linear)
    p5, p95 = np.percentile(drawn, [5, 95], axis=0)
    best, worst = np.percentile(ranks, [5, 95], axis=0, method="nearest")
    spreads = {
        key: IndustryRange(
            name=chosen[at].name,
            iass=float(base[at]),
            p5=float(p5[at]),
            p95=float(p95[at]),
            rank=int(base_ranks[at]),
            mean_rank=float(ranks[:, at].mean()),
            rank_p5=int(best[at]),
            rank_p95=int(worst[at]),
            linear=float(linear[at]),
            linear_rank=int(linear_ranks[at]),
        )
        for at, key in enumerate(order)
    }
    by_industry = np.ascontiguousarray(ranks.T)
    swaps = [
        RankSwap(order[higher], order[lower], chance)
        for higher, lower in combinations(range(len(order)), 2)
        if (chance := float(np.count_nonzero(by_industry[lower] < by_industry[higher])) / DRAWS) > NOTABLE_SWAP
    ]
    return Robustness(spreads, float(np.abs(base_ranks - ranks.mean(axis=0)).mean()), swaps, DRAWS, parameters.seed)
