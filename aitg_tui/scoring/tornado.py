"""What the value becomes when one input at a time moves to the ends of its range, and where it breaks even."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from aitg_tui.model import value
from aitg_tui.model.calibration import ConstantValue, Origin
from aitg_tui.model.chain import Engine, Firm, Outcome
from aitg_tui.model.parameters import Parameters
from aitg_tui.model.survey import tally
from aitg_tui.scoring.assumptions import Assumption, framework_assumptions, show_constant
from aitg_tui.scoring.scorecard import Scorecard

# The paper's consolidated sensitivity table and its section on the scale factor try these.
INDUSTRY_SWING = 0.5
COST_SWING = 0.3
HIGHEST_MULTIPLE = 1e6
_ON_THE_FIRM = {"theta", "scale_threshold", "exit_multiple", "wacc"}


@dataclass(frozen=True)
class Swing:
    """One bar of the tornado: the value at the two ends of one input's range."""

    key: str
    label: str
    origin: Origin
    base: str
    settings: tuple[str, str]  # the two ends, as shown
    values: tuple[float, float]  # ΔEV at each
    tiers: tuple[int, int]

    @property
    def width(self) -> float:
        return max(self.values) - min(self.values)


@dataclass(frozen=True)
class BreakEven:
    """Each alone brings ΔEV to zero. None where no possible value does."""

    cost: float | None
    exit_multiple: float | None
    scale_factor: float | None


def rerun(card: Scorecard, firm: dict[str, Any] | None = None, **constants: Any) -> Outcome:
    """The same firm, with some of its inputs or some constants replaced."""
    parameters: Parameters = card.parameters.model_copy(update=constants)
    changed: Firm = replace(card.firm, **(firm or {}))
    if "friction_exponent" in constants:
        changed = replace(changed, iass=card.assessment.industry.iass(parameters))
    return Engine(parameters, card.engine.pools).run(changed)


def _ends(card: Scorecard, item: Assumption) -> tuple[ConstantValue, ConstantValue] | None:
    if item.key in ("theta", "scale_threshold") and isinstance(item.value, float):
        return item.value * (1 - INDUSTRY_SWING), item.value * (1 + INDUSTRY_SWING)
    constant = card.assessment.calibration.all_constants.get(item.key)
    if not constant or not constant.tested:
        return None
    low, high = constant.tested
    if isinstance(item.value, float) and isinstance(low, float) and isinstance(high, float):
        # A value outside the tested range gets a range of the same proportions around itself.
        if not low <= item.value <= high and isinstance(constant.value, float) and constant.value:
            return low * item.value / constant.value, high * item.value / constant.value
        return min(low, item.value), max(high, item.value)
    return low, high


def _swing(item: Assumption, settings: tuple[str, str], low: Outcome, high: Outcome, card: Scorecard) -> Swing:
    tiers = int(value.tier(low.value_density, card.parameters)), int(value.tier(high.value_density, card.parameters))
    values = float(low.delta_ev), float(high.delta_ev)
    return Swing(item.key, item.label, item.origin, item.shown, settings, values, tiers)


def _cost_swing(card: Scorecard) -> Swing:
    total = float(card.outcome.total_cost)
    ends = 1 - COST_SWING, 1 + COST_SWING
    low, high = (rerun(card, {"cost": total * end, "yearly_costs": card.firm.yearly_costs * end}) for end in ends)
    origin: Origin = "paper" if card.cost_basis == "share" else "given"
    item = Assumption(key="cost", label=card.cost_label, value=card.money(total), unit="", origin=origin, source="")
    return _swing(item, (card.money(low.total_cost), card.money(high.total_cost)), low, high, card)


def _swings(card: Scorecard, origins: tuple[Origin, ...] | None) -> Iterator[Swing]:
    for key, item in framework_assumptions(card.assessment).items():
        if (origins is None or item.origin in origins) and (ends := _ends(card, item)):
            low, high = (rerun(card, {key: end}) if key in _ON_THE_FIRM else _with(card, key, end) for end in ends)
            first, last = (show_constant(end, item.unit) for end in ends)
            yield _swing(item, (first, last), low, high, card)
    if origins is None:
        yield _cost_swing(card)


def _with(card: Scorecard, key: str, setting: ConstantValue) -> Outcome:
    if key not in ("factor_levels", "open_factor"):
        return rerun(card, None, **{key: setting})
    # These two give other factors for the same answers. As in any what-if, today's position is held.
    parameters = card.parameters.model_copy(update={key: setting})
    return card.engine.run(card.firm, tally(card.standing.responses, parameters).scores)


def tornado(card: Scorecard, origins: tuple[Origin, ...] | None = None) -> list[Swing]:
    """Widest first, leaving out what does not move this firm's value."""
    noise = 1e-9 * (abs(card.delta_ev) + float(card.outcome.cost_npv))
    return sorted((swing for swing in _swings(card, origins) if swing.width > noise), key=lambda swing: -swing.width)


def break_even(card: Scorecard) -> BreakEven:
    outcome = card.outcome
    gross, cost = float(outcome.terminal_value + outcome.interim_cash_flow), float(outcome.cost_npv)
    last_year = float(outcome.cash_flows[-1])
    multiple = (cost - float(outcome.interim_cash_flow)) / last_year if last_year > 0 else -1
    at_full_scale = float(value_at_scale(card, 1)) + cost
    return BreakEven(
        cost=gross * float(outcome.total_cost) / cost if gross > 0 else None,
        exit_multiple=multiple if 0 <= multiple <= HIGHEST_MULTIPLE else None,
        scale_factor=cost / at_full_scale if at_full_scale >= cost else None,
    )


def value_at_scale(card: Scorecard, scale_factor: float) -> float:
    return float(rerun(card, {"scale_factor": scale_factor, "vendor_only": False}).delta_ev)
