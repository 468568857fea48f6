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

Entry = tuple[str, tuple[str, ConstantValue, str]]
"""A key, with its label, its value, and the value as shown."""


@dataclass(frozen=True)
class Move:
    key: str
    label: str
    before: ConstantValue | None
    after: ConstantValue | None
    shown: tuple[str, str]

    @property
    def moved(self) -> bool:
        return self.before != self.after


@dataclass(frozen=True)
class Moves:
    firm: str
    before: str  # the calibrations' labels
    after: str
    changes: Changes
    """The edit that adopts the calibration; empty if the assessment has it already."""
    constants: list[Move]
    """Only those that move, and that bear on this assessment."""
    held: list[str]
    """Constants that the calibration moves, but for which the assessment has its own value."""
    figures: list[Move]
    """Moved or not."""
    scored: bool
    """False while a whole dimension is open, when the ceiling is the only figure."""

    def as_json(self) -> dict[str, Any]:
        def table(moves: list[Move]) -> dict[str, Any]:
            return {move.key: {"before": move.before, "after": move.after} for move in moves}

        labels = {"before": self.before, "after": self.after, "held": self.held}
        return {**labels, "constants": table(self.constants), "figures": table(self.figures)}


def _entry(key: str, label: str, value: ConstantValue, unit: str = "") -> Entry:
    return key, (label, value, show_constant(value, unit) or "none")


def _constants(assessment: Assessment) -> Iterator[Entry]:
    for item in assumptions_of(assessment).values():
        yield _entry(item.key, item.label, item.value, item.unit)
    for key, name in SUB_SCORE_NAMES.items():
        if key != "CADR":  # among the assumptions already
            yield _entry(key.lower(), f"{name} ({key})", assessment.industry.sub_score(key))
    yield _entry("floors", "Regulatory floors", assessment.industry.floors)
    for key, pool in assessment.calibration.pools.items():
        yield _entry(f"{key}.capture_rate", f"{pool.name}: capture rate", pool.capture_rate, "rate")
        yield _entry(f"{key}.uplift", f"{pool.name}: default uplift", pool.uplift, "rate")
        yield _entry(f"{key}.dimensions", f"{pool.name}: dimensions", ", ".join(pool.dimensions))


def _figures(assessment: Assessment) -> Iterator[Entry]:
    standing = standing_of(assessment)
    yield "ceiling", ("Industry ceiling (IASS*)", standing.ceiling, number(standing.ceiling))
    if not (card := scorecard_from(standing)):
        return
    for key, label, score, (low, high) in (
        ("aitg", "Score (AITG)", card.aitg, card.aitg_band),
        ("ir", "Against the ceiling (IR)", card.ir, card.ir_band),
        ("gap", "Gap", card.gap, card.gap_band),
        ("adri", "Disruption risk (ADRI)", card.adri, card.adri_band),
    ):
        yield key, (label, score, f"{number(score)} ({number(low)} to {number(high)})")
    simulation = card.simulation
    low, _, high = simulation.value_density
    density = f"{times(card.value_density)} ({times(low)} to {times(high)})"
    yield "uq", ("Uncertainty (UQ)", card.uq, f"±{number(card.uq)}")
    yield "risk_level", ("Risk level", card.risk_level, card.risk_level)
    yield "delta_ev", ("Value (ΔEV)", card.delta_ev, f"{card.money(card.delta_ev)} ({card.value_range()})")
    yield "value_density", ("Value density", card.value_density, density)
    yield "tier", ("Tier", card.tier, str(card.tier))
    yield "signal", ("Signal", simulation.signal, simulation.signal)


def _paired(before: Iterator[Entry], after: Iterator[Entry]) -> list[Move]:
    old, new = dict(before), dict(after)
    moves = []
    for key, (label, _, _) in (old | new).items():
        (_, was, was_shown), (_, now, now_shown) = (side.get(key, (label, None, "none")) for side in (old, new))
        moves.append(Move(key, label, was, now, (was_shown, now_shown)))
    return moves


def adoption_moves(assessment: Assessment, calibration: Calibration) -> Moves:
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
    unheld = _paired(*(_constants(side.edited(dict.fromkeys(own))) for side in (assessment, adopted)))
    moving = {move.key for move in constants}
    figures = _paired(_figures(assessment), _figures(adopted))
    return Moves(
        firm=assessment.company.name,
        before=assessment.calibration.label,
        after=calibration.label,
        changes=changes,
        constants=constants,
        held=[move.key for move in unheld if move.moved and move.key not in moving],
        figures=figures,
        scored=len(figures) > 1,
    )
