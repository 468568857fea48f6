"""What moves when an assessment adopts another calibration."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.common.display import number, times
from aitg_tui.common.errors import refuse
from aitg_tui.model.calibration import Calibration, ConstantValue
from aitg_tui.model.keys import SUB_SCORE_NAMES
from aitg_tui.scoring.assumptions import assumptions_of, show_constant
from aitg_tui.scoring.scorecard import scorecard_from
from aitg_tui.scoring.standing import standing_of


@dataclass(frozen=True)
class ShownValue:
    """A constant or a figure under one calibration."""

    key: str
    label: str
    value: ConstantValue | None
    shown: str


@dataclass(frozen=True)
class BeforeAndAfter:
    """A constant or a figure under the old calibration and the new."""

    key: str
    label: str
    before: ConstantValue | None
    after: ConstantValue | None
    shown: tuple[str, str]

    @property
    def moved(self) -> bool:
        return self.before != self.after


@dataclass(frozen=True)
class Adoption:
    """What another calibration would change in one assessment."""

    firm: str
    before: str  # the calibrations' labels
    after: str
    changes: Changes
    """The edit that adopts the calibration; empty if the assessment has it already."""
    constants: list[BeforeAndAfter]
    """Only those that move, and that bear on this assessment."""
    held: list[str]
    """Constants that the calibration moves, but for which the assessment has its own value."""
    figures: list[BeforeAndAfter]
    """Moved or not."""
    scored: bool
    """False while a whole dimension is open, when the ceiling is the only figure."""

    def as_json(self) -> dict[str, Any]:
        def table(moves: list[BeforeAndAfter]) -> dict[str, Any]:
            return {move.key: {"before": move.before, "after": move.after} for move in moves}

        labels = {"before": self.before, "after": self.after, "held": self.held}
        return {**labels, "constants": table(self.constants), "figures": table(self.figures)}


def _constant(key: str, label: str, value: ConstantValue, unit: str = "") -> ShownValue:
    return ShownValue(key, label, value, show_constant(value, unit) or "none")


def _constants(assessment: Assessment) -> Iterator[ShownValue]:
    for item in assumptions_of(assessment).values():
        yield _constant(item.key, item.label, item.value, item.unit)
    for key, name in SUB_SCORE_NAMES.items():
        if key != "CADR":  # among the assumptions already
            yield _constant(key.lower(), f"{name} ({key})", assessment.industry.sub_score(key))
    yield _constant("floors", "Regulatory floors", assessment.industry.floors)
    for key, pool in assessment.calibration.pools.items():
        yield _constant(f"{key}.capture_rate", f"{pool.name}: capture rate", pool.capture_rate, "rate")
        yield _constant(f"{key}.uplift", f"{pool.name}: default uplift", pool.uplift, "rate")
        yield _constant(f"{key}.dimensions", f"{pool.name}: dimensions", ", ".join(pool.dimensions))


def _figures(assessment: Assessment) -> Iterator[ShownValue]:
    standing = standing_of(assessment)
    yield ShownValue("ceiling", "Industry ceiling (IASS*)", standing.ceiling, number(standing.ceiling))
    if not (card := scorecard_from(standing)):
        return
    for key, label, score, (low, high) in (
        ("aitg", "Score (AITG)", card.aitg, card.aitg_band),
        ("ir", "Against the ceiling (IR)", card.ir, card.ir_band),
        ("gap", "Gap", card.gap, card.gap_band),
        ("adri", "Disruption risk (ADRI)", card.adri, card.adri_band),
    ):
        yield ShownValue(key, label, score, f"{number(score)} ({number(low)} to {number(high)})")
    simulation = card.simulation
    density = f"{times(card.value_density)} ({card.density_range})"
    yield ShownValue("uq", "Uncertainty (UQ)", card.uq, f"±{number(card.uq)}")
    yield ShownValue("risk_level", "Risk level", card.risk_level, card.risk_level)
    yield ShownValue("delta_ev", "Value (ΔEV)", card.delta_ev, f"{card.money(card.delta_ev)} ({card.value_range()})")
    yield ShownValue("value_density", "Value density", card.value_density, density)
    yield ShownValue("tier", "Tier", card.tier, str(card.tier))
    yield ShownValue(
        "signal", "Signal", simulation.signal, "none at this size" if card.below_range else simulation.signal
    )


def _paired(before: Iterator[ShownValue], after: Iterator[ShownValue]) -> list[BeforeAndAfter]:
    old, new = {item.key: item for item in before}, {item.key: item for item in after}
    pairs = []
    for key, item in (old | new).items():
        absent = ShownValue(key, item.label, None, "none")
        was, now = old.get(key, absent), new.get(key, absent)
        pairs.append(BeforeAndAfter(key, item.label, was.value, now.value, (was.shown, now.shown)))
    return pairs


def adoption_moves(assessment: Assessment, calibration: Calibration) -> Adoption:
    """Changes nothing. Raises InputError if the calibration lacks the assessment's industry."""
    industry = assessment.company.industry
    # Checked by id, since an edit would settle for any industry with a similar name.
    if industry not in calibration.industries:
        raise refuse(
            f"calibration {calibration.label}",
            f"It has no industry '{industry}', which is this assessment's.",
            "Add it with `aitg calibrate industry`, or move the assessment to another industry first.",
        )
    changes = {} if calibration == assessment.calibration else {"calibration": calibration}
    adopted = assessment.edited(changes)
    constants = [move for move in _paired(_constants(assessment), _constants(adopted)) if move.moved]
    own = [*(f"parameters.{key}" for key in assessment.parameters), "financials.exit_multiple", "financials.wacc"]
    without_own = dict.fromkeys(own)
    unheld = _paired(_constants(assessment.edited(without_own)), _constants(adopted.edited(without_own)))
    moving = {move.key for move in constants}
    figures = _paired(_figures(assessment), _figures(adopted))
    return Adoption(
        firm=assessment.company.name,
        before=assessment.calibration.label,
        after=calibration.label,
        changes=changes,
        constants=constants,
        held=[move.key for move in unheld if move.moved and move.key not in moving],
        figures=figures,
        scored=len(figures) > 1,
    )
