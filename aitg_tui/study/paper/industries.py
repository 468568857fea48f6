"""The figures on industries and the frontier."""

from collections.abc import Iterator

from aitg_tui.model import ceiling
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.model.keys import SCENARIOS
from aitg_tui.study.calibration.capability import frontier_grid, smoothed
from aitg_tui.study.calibration.robustness import robustness_of
from aitg_tui.study.paper.verdict import FigureValue, Recomputation, Recomputed
from aitg_tui.study.printed import printed

_CALIBRATION = builtin_calibration()
_PARAMETERS, _INDUSTRIES = _CALIBRATION.parameters, _CALIBRATION.industries
_HEALTHCARE = _INDUSTRIES["healthcare-services"]


def _susceptibility() -> Iterator[Recomputation]:
    for key, industry in _INDUSTRIES.items():
        yield Recomputation(f"{key}, ψ", printed()["industries"][key]["psi"], industry.psi(_PARAMETERS))
        yield Recomputation(f"{key}, IASS", f"{industry.published_iass:.2f}", industry.computed_iass(_PARAMETERS))


def _ceilings() -> Iterator[Recomputation]:
    for key, industry in _INDUSTRIES.items():
        yield Recomputation(key, printed()["industries"][key]["ceiling"], industry.ceiling(_PARAMETERS))


def _grid() -> Iterator[Recomputation]:
    grid = frontier_grid(_PARAMETERS)
    for theta, row in printed()["grid"].items():
        for index, cell in row.items():
            multiplier = grid.multipliers[grid.thetas.index(float(theta))][grid.indices.index(float(index))]
            yield Recomputation(f"θ {theta}, C {index}", cell, multiplier)


def _scenario_points() -> Iterator[Recomputation]:
    for name in SCENARIOS:
        row = printed()["scenarios"][name]
        yield Recomputation(name, row["healthcare"], _HEALTHCARE.iass(_PARAMETERS) * (float(row["afc"]) - 1))


def _ceiling_at(key: str, **constants: float) -> float:
    return _INDUSTRIES[key].ceiling(_PARAMETERS.model_copy(update=constants))


def recomputed() -> Recomputed:
    anchors = robustness_of(_CALIBRATION, list(printed()["anchors"]))
    spreads = anchors.industries
    bounds = (
        Recomputation(f"{key}, {end}", row[end], value)
        for key, row in printed()["anchors"].items()
        for end, value in (("P5", spreads[key].p5), ("P95", spreads[key].p95))
    )
    tables = {"iass": _susceptibility(), "ceilings": _ceilings(), "weights": bounds, "grid": _grid()}
    index, distribution = _PARAMETERS.capability_index, _INDUSTRIES["industrial-distribution"]
    figures: dict[str, FigureValue] = {
        "healthcare_mean": float(ceiling.geometric_mean(_HEALTHCARE.sub_scores, _PARAMETERS.iass_weights)),
        "rank_shift": anchors.rank_shift,
        "swaps": str(len(anchors.swaps)),
        "linear_ranks": str(sum(item.rank != item.linear_rank for item in spreads.values())),
        **{f"linear_{key}": item.linear - item.iass for key, item in spreads.items()},
        "index_growth": (0.741 / 0.520 - 1) / 2,
        "index_2027": 1.62 * 1.2**3,
        "banking_2027": _ceiling_at("commercial-banking", capability_index=2.49),
        "spike": smoothed([0, 1, 0, 0, 0])[-1],
        **{
            f"revision_{key}": _ceiling_at(key, capability_index=1.1 * index) - _ceiling_at(key)
            for key in ("healthcare-services", "construction")
        },
        "theta_swing": _ceiling_at("industrial-distribution", theta=1.5 * distribution.theta)
        - distribution.ceiling(_PARAMETERS),
    }
    return Recomputed({**tables, "scenarios": _scenario_points()}, figures)
