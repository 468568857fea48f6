"""The years ahead: the firm's path, the moving frontier, the cash flows, and the cost of waiting."""

from dataclasses import dataclass

import numpy as np

from aitg_tui.model import ceiling, trajectory, value
from aitg_tui.model.arrays import Array
from aitg_tui.model.keys import FACTORS, SCENARIOS
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.whatif import target_of, targets_in_use

INACTION_YEARS = (1, 2, 3, 5)
MONTHS_BEHIND = 24
MONTHS_AHEAD = 12 * value.HOLD_YEARS


@dataclass(frozen=True)
class Scenario:
    """One pace of progress in AI, and what it makes of the ceiling two years on."""

    name: str
    growth: float
    weight: float
    capability_index: float
    ceiling: float
    gap: float
    """If the firm's score stays as it is."""
    path: Array


@dataclass(frozen=True)
class CashFlowYear:
    year: int
    arrived: float
    """The share of the run rate that has been gained since today."""
    cash_flow: float
    present_value: float


@dataclass(frozen=True)
class Outlook:
    """The framework's ideal curves for a firm, which are no forecast, and its yearly figures."""

    past_months: Array  # up to 0, which is today
    past: Array  # the curve that leads here: the model's, not the firm's recorded history
    months: Array  # from 0
    firm: Array
    ready_peer: Array
    target: float | None  # the score once the plan's targets are met; None without targets
    scenarios: list[Scenario]
    expected_ceiling: float
    years: list[CashFlowYear]
    displacement: dict[int, float]


def outlook_of(card: Scorecard) -> Outlook:
    parameters, outcome, factors = card.parameters, card.outcome, card.standing.tally.factors
    months, past_months = np.arange(MONTHS_AHEAD + 1.0), np.arange(-MONTHS_BEHIND, 1.0)
    own = trajectory.firm_waves(factors, parameters)
    ready = trajectory.firm_waves(np.ones(len(FACTORS)), parameters)

    own_path = trajectory.project(own, card.aitg, card.ceiling, months)

    scenarios, path = [], own_path
    for index, capability in enumerate(ceiling.scenario_capability(parameters).tolist()):
        frontier = float(ceiling.frontier_multiplier(card.firm.theta, capability, parameters))
        top = float(card.firm.iass) * frontier
        bent = trajectory.firm_waves(factors, parameters, frontier / float(outcome.frontier))
        # Taller waves put today's score earlier on the curve, which would have faster progress in AI slow a firm down.
        path = np.maximum(path, trajectory.project(bent, card.aitg, top, months))
        growth, weight = parameters.scenario_growth[index], parameters.scenario_weights[index]
        gap = float(ceiling.gap(top, card.aitg))
        scenarios.append(Scenario(SCENARIOS[index], growth, weight, capability, top, gap, path))

    flows = zip(outcome.ramp_gains, outcome.cash_flows, outcome.discounted_cash_flows, strict=True)
    return Outlook(
        past_months=past_months,
        past=own.score(own.bisect(trajectory.clamp_score(card.aitg)) + past_months),
        months=months,
        firm=own_path,
        ready_peer=trajectory.project(ready, card.aitg, card.ceiling, months),
        target=float(target_of(card).rescored.aitg) if targets_in_use(card) else None,
        scenarios=scenarios,
        expected_ceiling=sum(item.weight * item.ceiling for item in scenarios),
        years=[CashFlowYear(year, *map(float, flow)) for year, flow in enumerate(flows, start=1)],
        displacement={years: card.displacement_chance(years) for years in INACTION_YEARS},
    )
