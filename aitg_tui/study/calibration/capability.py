"""The AI capability index (C) from benchmark scores, and the grid of frontier multipliers (Barr 2026, section 4)."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from itertools import accumulate, pairwise
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np

from aitg_tui.common.errors import Fault, InputError, refuse
from aitg_tui.common.text import listed
from aitg_tui.model import ceiling
from aitg_tui.model.parameters import Parameters

DOMAIN_WEIGHTS = {
    "language": 0.20,
    "math": 0.15,
    "code": 0.15,
    "multimodal": 0.10,
    "agentic": 0.15,
    "specialist": 0.15,
    "long context": 0.10,
}
SMOOTHING = 0.5
SATURATION, LEADING_MODELS = 0.90, 5
LEAST_DOMAINS = 3
"""A model family with scores in fewer domains is left out."""
GRID_THETAS = (0.08, 0.11, 0.14, 0.22, 0.28, 0.31, 0.50, 1.00)
GRID_INDICES = (0.9, 1.0, 1.2, 1.5, 1.7, 1.9, 2.1)


class Period(NamedTuple):
    """A quarter, month or year of benchmark scores; periods sort by their end."""

    month: int
    """The month in which it ends, counted from year 0."""
    name: str


@dataclass(frozen=True)
class BenchmarkScore:
    """One model family's result on one benchmark."""

    period: Period
    domain: str
    benchmark: str
    family: str
    """Empty where the table gives only the best score."""
    value: float


class Benchmark(NamedTuple):
    domain: str
    name: str


Basket = dict[Benchmark, float]
"""The best score so far on each benchmark."""


@dataclass(frozen=True)
class IndexPoint:
    """The index in one period, with the steps that lead to it."""

    period: str
    composite: float
    """The weighted score on that period's own benchmarks."""
    linked: float
    """The same, on the first period's scale: a change of benchmarks does not move it."""
    smoothed: float
    index: float
    added: list[str]
    retired: list[str]


@dataclass(frozen=True)
class SaturatedBenchmark:
    """A benchmark that the leading models have nearly solved, which the paper would replace."""

    benchmark: str
    mean: float
    models: int


@dataclass(frozen=True)
class CapabilitySeries:
    """The capability index over a table's periods."""

    points: list[IndexPoint]
    base_period: str
    saturated: list[SaturatedBenchmark]
    """In the last period."""
    cautions: list[str]

    def as_json(self) -> dict[str, Any]:
        return asdict(self)


def smoothed(values: Sequence[float]) -> list[float]:
    """The exponentially weighted moving average, from the first value."""
    return list(accumulate(values, lambda past, value: SMOOTHING * value + (1 - SMOOTHING) * past))


def _composite(basket: Basket) -> float:
    return sum(
        weight * fmean(value for benchmark, value in basket.items() if benchmark.domain == domain)
        for domain, weight in DOMAIN_WEIGHTS.items()
    )


def _lacking(basket: Basket) -> str:
    return listed(domain for domain in DOMAIN_WEIGHTS if domain not in {benchmark.domain for benchmark in basket})


def _baskets(scores: Sequence[BenchmarkScore], periods: Sequence[Period]) -> list[Basket]:
    """High-water marks: a benchmark's score never falls."""
    baskets: dict[Period, Basket] = {period: {} for period in periods}
    best: Basket = {}
    for score in sorted(scores, key=lambda score: score.period):
        key = Benchmark(score.domain, score.benchmark)
        baskets[score.period][key] = best[key] = max(best.get(key, 0), score.value)
    remedy = "Give all seven domains in every period."
    faults = [
        Fault(period.name, f"There is no score for {_lacking(basket)}.", remedy)
        for period, basket in baskets.items()
        if _lacking(basket)
    ]
    if faults:
        raise InputError(faults)
    return list(baskets.values())


def _growth(before: Basket, after: Basket, first: Period, second: Period) -> float:
    """From one period to the next, on the benchmarks that both have: the link of the chain."""
    shared = {key: value for key, value in before.items() if key in after}
    if lacking := _lacking(shared):
        cause = f"No benchmark for {lacking} is scored in both periods, so they cannot be linked."
        raise refuse(f"{first.name} to {second.name}", cause, "Score the old and the new one together in one period.")
    if not _composite(shared):
        raise refuse(first.name, "Every score is 0, so nothing can grow from it.", "Start from a later period.")
    return _composite({key: after[key] for key in shared}) / _composite(shared)


def _saturated(scores: Sequence[BenchmarkScore], period: Period) -> list[SaturatedBenchmark]:
    results = defaultdict(list)
    for score in scores:
        if score.period == period:
            results[score.domain, score.benchmark].append(score.value)
    leading = {name: sorted(values)[-LEADING_MODELS:] for (_, name), values in results.items()}
    return [
        SaturatedBenchmark(name, fmean(top), len(top))
        for name, top in leading.items()
        if round(fmean(top), 12) > SATURATION
    ]


def capability_series(
    scores: Sequence[BenchmarkScore], base: Period | None = None, base_index: float = 1.0
) -> CapabilitySeries:
    """The index is `base_index` at the base period, by default the first."""
    periods = sorted({score.period for score in scores})
    covered = defaultdict(set)
    for score in scores:
        covered[score.family].add(score.domain)
    narrow = [family for family, domains in covered.items() if family and len(domains) < LEAST_DOMAINS]
    scores = [score for score in scores if score.family not in narrow]
    left_out = [f"Left out for scores in fewer than {LEAST_DOMAINS} domains: {listed(narrow)}."] if narrow else []
    cautions = list(left_out)
    if any(second.month - first.month != 3 for first, second in pairwise(periods)):
        cautions.append(
            "The paper smooths by quarter. These periods are spaced otherwise, and each counts as one step."
        )

    try:
        baskets = _baskets(scores, periods)
    except InputError as error:
        # A domain may be missing only because its one model family was left out.
        raise InputError([*error.faults, *(Fault("", text, "") for text in left_out)]) from None
    linked = [_composite(baskets[0])]
    for (before, after), (first, second) in zip(pairwise(baskets), pairwise(periods), strict=True):
        linked.append(linked[-1] * _growth(before, after, first, second))
    smooth, base = smoothed(linked), base or periods[0]
    points = [
        IndexPoint(
            period=periods[at].name,
            composite=_composite(basket),
            linked=linked[at],
            smoothed=smooth[at],
            index=base_index * smooth[at] / smooth[periods.index(base)],
            added=[key.name for key in basket if key not in previous],
            retired=[key.name for key in previous if key not in basket],
        )
        for at, (previous, basket) in enumerate(pairwise([baskets[0], *baskets]))
    ]
    return CapabilitySeries(points, base.name, _saturated(scores, periods[-1]), cautions)


@dataclass(frozen=True)
class FrontierGrid:
    """The frontier multiplier by θ and capability index."""

    thetas: Sequence[float]
    indices: Sequence[float]
    multipliers: list[list[float]]  # a row for each θ
    capability_index: float
    cap: float

    def as_json(self) -> dict[str, Any]:
        return asdict(self)


def frontier_grid(parameters: Parameters) -> FrontierGrid:
    """The paper's axes, and the calibration's own index."""
    indices = sorted({*GRID_INDICES, parameters.capability_index})
    multipliers = ceiling.frontier_multiplier(np.array(GRID_THETAS)[:, None], np.array(indices), parameters)
    return FrontierGrid(
        GRID_THETAS, indices, multipliers.tolist(), parameters.capability_index, parameters.frontier_cap
    )
