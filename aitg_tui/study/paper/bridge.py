"""The figures on value: the worked example, the bottleneck, the scale factor, the simulation and its sensitivity."""

from collections.abc import Iterator

import numpy as np

from aitg_tui.model import simulation, trajectory, value
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.scoring.scorecard import scorecard_of
from aitg_tui.scoring.sensitivity import sobol_indices
from aitg_tui.scoring.tornado import rerun
from aitg_tui.study.paper.cohort import BILLION, FERGUSON, JPMORGAN, UPS, ZIONS, card_of, cohort
from aitg_tui.study.paper.verdict import Cell, Value
from aitg_tui.study.printed import printed

_PARAMETERS = builtin_calibration().parameters
_ENDS = ("P10", "P50", "P90")


def _bottlenecks() -> Iterator[Cell]:
    for name, row in (printed()["profiles"] | printed()["synthetic"]).items():
        for rule in (key for key in row if key != "scores"):
            setting = {"rho": float(rule)} if rule.isdecimal() else {"aggregator": rule}
            score = 10 * value.bottleneck(np.array(row["scores"]), _PARAMETERS.model_copy(update=setting))
            yield Cell(f"{name}, {f'ρ = {rule}' if rule.isdecimal() else rule}", row[rule], float(score))


def _published_value(name: str) -> tuple[simulation.Percentiles, float]:
    """Table S5's figures, and the cost that goes with them."""
    row = printed()["value"][name]
    return simulation.Percentiles(*(float(row[end]) * BILLION for end in _ENDS)), float(
        card_of(name).outcome.total_cost
    )


def _simulated() -> Iterator[Cell]:
    for name, row in printed()["value"].items():
        for end, figure in zip(_ENDS, card_of(name).simulation.delta_ev, strict=True):
            yield Cell(f"{name}, {end}", f"${row[end]}B", figure)


def _densities() -> Iterator[Cell]:
    for name, (firm, _) in cohort().items():
        spread, cost = _published_value(name)
        yield Cell(f"{name}, low", f"{firm.density_low:.1f}×", spread.p10 / cost)
        yield Cell(f"{name}, high", f"{firm.density_high:.1f}×", spread.p90 / cost)


def _signals() -> Iterator[Cell]:
    for name, row in printed()["value"].items():
        spread, cost = _published_value(name)
        yield Cell(f"{name}, P90 ÷ P10", f"{row['ratio']}×", spread.p90 / spread.p10)
        yield Cell(f"{name}, signal", row["signal"], simulation.signal(spread, spread.p50 / cost, 1, _PARAMETERS))
        yield Cell(f"{name}, tier", row["tier"], str(value.tier(cohort()[name][0].density_midpoint, _PARAMETERS)))


def _multiples() -> Iterator[Cell]:
    residual, cost = 0.75, 8
    for multiple, row in printed()["multiples"].items():
        adjusted = float(row["raw"]) * residual
        yield Cell(f"At {multiple}×, value after risk", f"${row['adjusted']}B", adjusted * BILLION)
        yield Cell(f"At {multiple}×, density", f"{row['density']}×", (adjusted - cost) / cost)


def _worked_example() -> dict[str, Value]:
    fixed = card_of(ZIONS).assessment.edited({"parameters.ramp_midpoint": "fixed"})
    card, peer = scorecard_of(fixed), scorecard_of(fixed.edited({"direct.DR.score": 0.9})).outcome
    outcome, labor = card.outcome, card.pools[0]
    steps = ("scale_factor", "gap_capture", "delay", "t50", "t_hat", "ramp_start", "ramp_increment", "residual")
    return {
        **{step: float(getattr(outcome, step)) for step in steps},
        "labor_baseline": labor.baseline,
        "bottleneck": labor.bottleneck,
        "gap_share": card.gap / 10,
        "pool": labor.run_rate,
        "ramp_end": float(outcome.ramp_start + outcome.ramp_increment),
        "pool_terminal": float(outcome.terminal_value / outcome.run_rate) * labor.run_rate,
        "total": card.delta_ev,
        "captures": float(outcome.captures.sum()),
        "peer_t50": float(peer.t50),
        "peer_ramp": float(peer.ramp_increment),
    }


def _curve() -> dict[str, Value]:
    factors, waves = np.array([0.70, 0.65, 1, 1, 1]), trajectory.base_waves(_PARAMETERS)
    first_wave = trajectory.Waves(waves.heights[:1], waves.steepness[:1], waves.midpoints[:1])
    scores = np.linspace(0.5, 3.8, 34)
    return {
        "flattening": trajectory.firm_waves(factors, _PARAMETERS).steepness[0] / waves.steepness[0],
        "slow_delay": float(trajectory.delay(factors, _PARAMETERS)),
        "closed_form": float(np.abs(first_wave.bisect(scores) - trajectory.months_on_curve(scores, _PARAMETERS)).max()),
    }


def _sensitivity() -> dict[str, Value]:
    card = card_of(FERGUSON)
    others = _PARAMETERS.wave_steepness[1:]
    months = [float(rerun(card, wave_steepness=(steepness, *others)).t_hat) for steepness in (0.30, 0.46)]
    densities = rerun(card, {"exit_multiple": np.array([8.0, 16.0])}).value_density
    dearer = rerun(card, {"cost": 1.3 * card.outcome.total_cost}).value_density
    captures = {
        f"eta_{steepness}": float(value.gap_capture(5, _PARAMETERS.model_copy(update={"capture_steepness": steepness})))
        for steepness in (2, 5)
    }
    return {
        **captures,
        "steepness_swing": abs(months[1] - months[0]) / 2,
        "multiple_swing": float(np.ptp(densities)) / 2 / card.value_density,
        "cost_swing": 1 - float(dearer) / card.value_density,
        **{f"density_{key}": share.first_order for key, share in sobol_indices(card_of(ZIONS)).value_density.items()},
        **{f"value_{key}": share.first_order for key, share in sobol_indices(card_of(JPMORGAN)).delta_ev.items()},
    }


def recomputed() -> tuple[dict[str, Iterator[Cell]], dict[str, Value]]:
    """The cells of whole tables by topic, and single figures by key."""
    data = printed()
    tables = {
        "bottleneck": _bottlenecks(),
        "scale": (
            Cell(name, row["phi"], float(card_of(name).outcome.scale_factor)) for name, row in data["scale"].items()
        ),
        "costs": (Cell(name, row["cost"], _published_value(name)[1]) for name, row in data["costs"].items()),
        "simulation": _simulated(),
        "density": _densities(),
        "signals": _signals(),
        "multiples": _multiples(),
    }
    figures: dict[str, Value] = {
        **{f"phi_{ratio}": float(value.scale_curve(ratio, 1, _PARAMETERS)) for ratio in (0.1, 1, 10)},
        "phi_ups": float(card_of(UPS).outcome.scale_factor),
        "value_ratio": _published_value(JPMORGAN)[0].p50 / _published_value(ZIONS)[0].p50,
    }
    return tables, figures | _worked_example() | _curve() | _sensitivity()
