"""The figures on value: the worked example, the bottleneck, the scale factor, the simulation and its sensitivity."""

from collections.abc import Iterator
from statistics import fmean

import numpy as np

from aitg_tui.model import simulation, trajectory, value
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.scoring.scorecard import scorecard_of
from aitg_tui.scoring.sensitivity import sobol_indices
from aitg_tui.scoring.tornado import rerun
from aitg_tui.study.paper.cohort import BILLION, FERGUSON, JPMORGAN, UPS, ZIONS, card_of, cohort
from aitg_tui.study.paper.verdict import FigureValue, Recomputation, Recomputed, match, rounded_from
from aitg_tui.study.printed import printed

_PARAMETERS = builtin_calibration().parameters
_ENDS = ("P10", "P50", "P90")


def _bottlenecks() -> Iterator[Recomputation]:
    for name, row in (printed()["profiles"] | printed()["synthetic"]).items():
        for rule in (key for key in row if key != "scores"):
            setting = {"rho": float(rule)} if rule.isdecimal() else {"aggregator": rule}
            score = 10 * value.bottleneck(np.array(row["scores"]), _PARAMETERS.model_copy(update=setting))
            yield Recomputation(f"{name}, {f'ρ = {rule}' if rule.isdecimal() else rule}", row[rule], float(score))


def _published_value(name: str) -> simulation.Percentiles:
    """Table S5's figures."""
    return simulation.Percentiles(*(float(printed()["value"][name][end]) * BILLION for end in _ENDS))


def _standard_cost(name: str) -> float:
    """1.2% of Table S4's revenue."""
    return float(card_of(name).outcome.total_cost)


def _costs() -> Iterator[Recomputation]:
    """From Table S4's revenue, or from that of the firm's case study if that is the one which gives the figure."""
    for name, row in printed()["costs"].items():
        if case := printed()["case_revenues"].get(name):
            from_case = float(case["revenue"]) * BILLION * _PARAMETERS.cost_share
            if match(row["cost"], from_case).exact and not match(row["cost"], _standard_cost(name)).close:
                yield Recomputation(name, row["cost"], from_case, how="From the revenue in its case study.")
                continue
        yield Recomputation(name, row["cost"], _standard_cost(name))


def _simulated() -> Iterator[Recomputation]:
    for name, row in printed()["value"].items():
        for end, figure in zip(_ENDS, card_of(name).simulation.delta_ev, strict=True):
            yield Recomputation(f"{name}, {end}", f"${row[end]}B", figure)


def _density(name: str, end: str, published: float, from_table_s5: float) -> Recomputation:
    """From Table S5 if that gives it; else from the value and cost that Appendix D prints beside the density."""
    label, shown = f"{name}, {end}", f"{published:.1f}×"
    if match(shown, from_table_s5).close:
        return Recomputation(label, shown, from_table_s5)
    if not (row := printed()["costs"].get(name)):
        lacks = "The value behind this density is not given. Ours is from Table S5, which is another set of values."
        return Recomputation(label, shown, from_table_s5, lacks=lacks)
    worth, cost = rounded_from(row[end]), rounded_from(row["cost"])
    allowed = min(worth) / max(cost), max(worth) / min(cost)
    how = "From the value and the cost beside it in Appendix D, within their rounding."
    return Recomputation(label, shown, fmean(worth) / fmean(cost), allowed, how)


def _densities() -> Iterator[Recomputation]:
    for name, (firm, _) in cohort().items():
        spread, cost = _published_value(name), _standard_cost(name)
        yield _density(name, "low", firm.density_low, spread.p10 / cost)
        yield _density(name, "high", firm.density_high, spread.p90 / cost)


def _signals() -> Iterator[Recomputation]:
    for name, row in printed()["value"].items():
        spread, cost = _published_value(name), _standard_cost(name)
        yield Recomputation(f"{name}, P90 ÷ P10", f"{row['ratio']}×", spread.p90 / spread.p10)
        yield Recomputation(
            f"{name}, signal", row["signal"], simulation.signal(spread, spread.p50 / cost, 1, _PARAMETERS)
        )
        yield Recomputation(
            f"{name}, tier", row["tier"], str(value.tier(cohort()[name][0].density_midpoint, _PARAMETERS))
        )


def _multiples() -> Iterator[Recomputation]:
    residual, cost = 0.75, 8
    for multiple, row in printed()["multiples"].items():
        adjusted = float(row["raw"]) * residual
        yield Recomputation(f"At {multiple}×, value after risk", f"${row['adjusted']}B", adjusted * BILLION)
        yield Recomputation(f"At {multiple}×, density", f"{row['density']}×", (adjusted - cost) / cost)


def _worked_example() -> dict[str, FigureValue]:
    by_wave = card_of(ZIONS).assessment.edited({"parameters.ramp_midpoint": "wave"})
    card, peer = scorecard_of(by_wave), scorecard_of(by_wave.edited({"direct.DR.score": 0.9})).outcome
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


def _curve() -> dict[str, FigureValue]:
    factors, waves = np.array([0.70, 0.65, 1, 1, 1]), trajectory.base_waves(_PARAMETERS)
    first_wave = trajectory.Waves(waves.heights[:1], waves.steepness[:1], waves.midpoints[:1])
    scores = np.linspace(0.5, 3.8, 34)
    return {
        "flattening": trajectory.firm_waves(factors, _PARAMETERS).steepness[0] / waves.steepness[0],
        "slow_delay": float(trajectory.delay(factors, _PARAMETERS)),
        "closed_form": float(np.abs(first_wave.bisect(scores) - trajectory.months_on_curve(scores, _PARAMETERS)).max()),
    }


def _sensitivity() -> dict[str, FigureValue]:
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
        **{f"zions_{key}": share.first_order for key, share in sobol_indices(card_of(ZIONS)).delta_ev.items()},
        **{f"jpmorgan_{key}": share.first_order for key, share in sobol_indices(card_of(JPMORGAN)).delta_ev.items()},
    }


def recomputed() -> Recomputed:
    data = printed()
    tables = {
        "bottleneck": _bottlenecks(),
        "scale": (
            Recomputation(name, row["phi"], float(card_of(name).outcome.scale_factor))
            for name, row in data["scale"].items()
        ),
        "costs": _costs(),
        "simulation": _simulated(),
        "density": _densities(),
        "signals": _signals(),
        "multiples": _multiples(),
    }
    figures: dict[str, FigureValue] = {
        **{f"phi_{ratio}": float(value.scale_curve(ratio, 1, _PARAMETERS)) for ratio in (0.1, 1, 10)},
        "phi_ups": float(card_of(UPS).outcome.scale_factor),
        "value_ratio": _published_value(JPMORGAN).p50 / _published_value(ZIONS).p50,
    }
    return Recomputed(tables, figures | _worked_example() | _curve() | _sensitivity())
