"""How sure the value is: what its spread comes from, and what it becomes under other assumptions."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from aitg_tui.common.text import listed
from aitg_tui.model import value
from aitg_tui.model.arrays import Array
from aitg_tui.model.keys import COMPONENTS
from aitg_tui.model.simulation import SOURCES, UNIFORM_SOURCES, shocks_from, standard_variates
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
CLOSE_BEHIND = 0.85
"""A source with this much of the leading one's effect cannot be ranked below it with confidence."""


class _Verification(NamedTuple):
    what: str
    how: str


_HOW_TO_VERIFY = {
    "multiple": _Verification("the exit multiple", "against comparable deals"),
    "capture": _Verification("the capture rates", "with a pilot in the largest pool"),
    "cost": _Verification("the program cost", "with a costed plan or vendors' quotes"),
    "score": _Verification("the score", "with stronger evidence or a second assessor"),
    "residual": _Verification("vendor, rival and regulatory risk", "in contracts and compliance reviews"),
}


@dataclass(frozen=True)
class VarianceShare:
    """A source's share of the variance alone, and with its interactions."""

    first_order: float
    total: float


@dataclass(frozen=True)
class SobolIndices:
    """By source of uncertainty."""

    delta_ev: dict[str, VarianceShare]
    value_density: dict[str, VarianceShare]


@dataclass(frozen=True)
class Variant:
    """The value with one input at another setting."""

    setting: float | str
    delta_ev: float
    value_density: float
    tier: int
    current: bool


@dataclass(frozen=True)
class ValueGrid:
    """The value by capacity for change and data readiness."""

    occ: list[float]
    dr: list[float]
    delta_ev: list[list[float]]  # a row for each OCC
    today: tuple[int, int]


def sobol_indices(card: Scorecard) -> SobolIndices:
    """Saltelli 2010, as scipy implements it."""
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
        {
            source: VarianceShare(float(first[row, column]), float(total[row, column]))
            for column, source in enumerate(SOURCES)
        }
        for row in range(2)
    )
    return SobolIndices(for_value, for_density)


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


def leading_sources(card: Scorecard) -> list[str]:
    """The source that the value's spread depends on most, and any that comes close; none if nothing varies.

    This is Jansen's total effect on the simulation's own draws, which ranks as the Sobol indices do, without scipy.
    """
    variates = standard_variates(card.parameters)

    def value_with(drawn: list[Array]) -> Array:
        return card.engine.run(card.firm, shocks=shocks_from(drawn, card.parameters)).delta_ev

    as_drawn, effects = value_with(variates), {}
    for index, source in enumerate(SOURCES):
        redrawn = list(variates)
        redrawn[index] = np.roll(variates[index], 1)
        effects[source] = float(np.mean((value_with(redrawn) - as_drawn) ** 2))
    ranked = sorted(effects, key=lambda source: -effects[source])
    return [source for source in ranked if effects[source] > CLOSE_BEHIND * effects[ranked[0]]]


class Sensitivity:
    """Every way in which a scorecard's value is tested. Each part is worked out when it is first read."""

    def __init__(self, card: Scorecard) -> None:
        self.card = card

    @cached_property
    def sobol(self) -> SobolIndices:
        return sobol_indices(self.card)

    @cached_property
    def tornado(self) -> list[Swing]:
        return tornado(self.card)

    @cached_property
    def grid(self) -> ValueGrid:
        return readiness_grid(self.card)

    @cached_property
    def break_even(self) -> BreakEven:
        return break_even(self.card)

    @property
    def multiples(self) -> list[Variant]:
        return multiple_table(self.card)

    @property
    def readiness(self) -> list[Variant]:
        """By data readiness, at today's capacity for change."""
        row, column = self.grid.today
        cases = zip(self.grid.dr, self.grid.delta_ev[row], strict=True)
        return [_variant(self.card, dr, index == column, worth) for index, (dr, worth) in enumerate(cases)]

    @property
    def aggregators(self) -> list[Variant]:
        return _alternatives(self.card, "aggregator", ("min", "ces", "mean"))

    @property
    def midpoint_rules(self) -> list[Variant]:
        """`fixed` is right for Wave 1 only, so it is listed only where it is in use."""
        rules = dict.fromkeys(("position", "wave", self.card.parameters.ramp_midpoint))
        return _alternatives(self.card, "ramp_midpoint", tuple(rules))

    @cached_property
    def verify_first(self) -> str:
        card, sources = self.card, leading_sources(self.card)
        if not sources:
            return "Nothing is varied in this simulation, so verify the widest bar of the tornado first."
        first, *close = (_HOW_TO_VERIFY[source] for source in sources)
        sentence = f"Verify {first.what} first, {first.how}: the simulated range depends on that most"
        if close:
            sentence += f", and about as much on {listed(check.what for check in close)}"
        spread = card.simulation.delta_ev
        widest = next((swing for swing in self.tornado if swing.key not in ("exit_multiple", "cost")), None)
        if widest and widest.width > spread.p90 - spread.p10:
            low, high = map(card.money, sorted(widest.values))
            return f"{sentence}. “{widest.label}”, which is not simulated, moves the value further: {low} to {high}."
        if card.screening_estimate:
            return f"{sentence}. That is before any error in the pools, which are only screening estimates."
        return f"{sentence}."

    def as_json(self) -> dict[str, Any]:
        """Its keys are public. `midpoints` keeps the two rules that it was released with."""
        lists: dict[str, Sequence[Swing | Variant]] = {
            "tornado": self.tornado,
            "multiples": self.multiples,
            "readiness": self.readiness,
            "aggregators": self.aggregators,
            "midpoints": _alternatives(self.card, "ramp_midpoint", ("position", "fixed")),
            "midpoint_rules": self.midpoint_rules,
        }
        return {
            "sobol": asdict(self.sobol),
            **{key: [asdict(item) for item in items] for key, items in lists.items()},
            "grid": asdict(self.grid),
            "break_even": asdict(self.break_even),
            "verify_first": self.verify_first,
        }


def sensitivity_of(card: Scorecard) -> Sensitivity:
    return Sensitivity(card)
