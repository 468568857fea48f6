"""The simulation as a plain-Python loop: the yardstick for its speed, and a second opinion on its result.

It is a fair yardstick: whatever no draw changes is worked out once, before the loop.
"""

import math
from collections.abc import Iterable, Sequence

from aitg_tui.model.parameters import Parameters
from aitg_tui.scoring.scorecard import Scorecard


def _root(score: float, waves: Sequence[tuple[float, float, float]], start: float) -> float:
    """Newton's method, with its steps kept short so that it cannot leap a plateau."""
    months = start
    for _ in range(200):
        reached = slope = 0.0
        for height, steepness, midpoint in waves:
            risen = 1 / (1 + math.exp(-steepness * (months - midpoint)))
            reached += height * risen
            slope += height * steepness * risen * (1 - risen)
        step = max(-6.0, min(6.0, (reached - score) / slope))
        months -= step
        if abs(step) < 1e-8:
            break
    return months


def _base_midpoint(score: float, constants: Parameters) -> float:
    if constants.ramp_midpoint == "position":
        return constants.ramp_base_months + constants.ramp_months_per_point * score
    if constants.ramp_midpoint == "fixed":
        return constants.ramp_base_months
    first, second, _ = constants.wave_heights
    return constants.wave_midpoints[0 if score < first else 1 if score < first + second else 2]


def plain_draws(card: Scorecard, variates: Iterable[Sequence[float]]) -> list[float]:
    """ΔEV for each row of five standard variates, under the default reading of the capture cap."""
    constants, today = card.parameters, card.outcome
    waves = list(zip(constants.wave_heights, constants.wave_steepness, constants.wave_midpoints, strict=True))
    reach = [pool.baseline * card.engine.pools[pool.key].capture_rate * pool.bottleneck for pool in card.pools]
    potential = sum(reach) * float(today.scale_factor)
    aitg, ceiling, start, delay = card.aitg, card.ceiling, float(today.t_hat), float(today.delay)
    multiple, residual, wacc, cost = map(float, (today.exit_multiple, today.residual, today.wacc, today.cost_npv))

    def ramp(months: float, midpoint: float) -> float:
        return 1 / (1 + math.exp(-constants.ramp_steepness * (months - midpoint)))

    values = []
    for for_multiple, for_capture, for_cost, for_score, for_residual in variates:
        score = min(max(aitg + constants.score_spread * for_score, 0.01), 9.99)
        capture = max(
            constants.capture_floor, 1 - math.exp(-constants.capture_steepness * max(ceiling - score, 0) / 10)
        )
        kept = min(max(residual + constants.residual_spread * for_residual, 0.1), 1)
        yearly = potential * capture * (1 + constants.capture_spread * for_capture) * kept
        place, midpoint = _root(score, waves, start), delay * _base_midpoint(score, constants)
        earned = ramp(place, midpoint)
        flows = [yearly * (ramp(place + 12 * year, midpoint) - earned) for year in range(1, 6)]
        terminal = flows[-1] * max(multiple + constants.multiple_spread * for_multiple, 0)
        interim = sum(flow / (1 + wacc) ** year for year, flow in enumerate(flows, start=1))
        values.append(terminal + interim - cost * math.exp(constants.cost_spread * for_cost))
    return values
