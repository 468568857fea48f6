from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from aitg_tui.model import value
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.model.keys import DIMENSIONS
from aitg_tui.model.simulation import Percentiles, shocks_from, signal, standard_variates
from aitg_tui.scoring.scorecard import scorecard_of
from benchmarks.plain_model import plain_draws
from tests.support import CASE_NAMES, case, firm

CALIBRATION = builtin_calibration()


@pytest.mark.parametrize("rho", [1, 3, 5, 8])
def test_the_bottleneck_is_a_power_mean(rho):
    scores = np.array([8.0, 3.0, 5.5])
    assert value.bottleneck(scores, CALIBRATION.overridden({"rho": rho})) == pytest.approx(
        stats.pmean(scores / 10, -rho)
    )


@pytest.mark.parametrize(("rule", "expected"), [("min", 0.01), ("mean", (0.8 + 0.3 + 0.01) / 3)])
def test_the_other_bottleneck_rules_keep_the_floor(rule, expected):
    parameters = CALIBRATION.overridden({"aggregator": rule})
    assert value.bottleneck(np.array([8.0, 3.0, 0.0]), parameters) == pytest.approx(expected)


def test_the_worked_examples_captures_sum_to_1_20_unless_rescaled():
    zions = case("zions-worked-example")
    assert scorecard_of(zions).outcome.captures.sum() == pytest.approx(1.20, abs=5e-3)
    assert scorecard_of(zions.edited({"parameters.capture_cap": "sum"})).outcome.captures.sum() == pytest.approx(1)


def test_a_set_scale_factor_replaces_the_formula_but_not_the_vendor_cap():
    given = firm(parameters={"scale_factor": 0.9})
    assert scorecard_of(given).outcome.scale_factor == 0.9
    assert scorecard_of(given.edited({"company.vendor_ai_only": True})).outcome.scale_factor == 0.65


def test_the_capture_floor_leaves_value_at_a_closed_gap():
    past_ceiling = firm(2, "construction")
    assert scorecard_of(past_ceiling).delta_ev == pytest.approx(-0.012 * 6e9)
    assert scorecard_of(past_ceiling.edited({"parameters.capture_floor": 0.15})).outcome.gap_capture == 0.15


def test_yearly_costs_are_discounted_and_come_before_a_single_cost():
    outcome = scorecard_of(firm(financials={"cost": "5M", "capex": ["11M"], "opex": [0, "12.1M"]})).outcome
    assert (outcome.total_cost, outcome.cost_npv) == pytest.approx((23.1e6, 20e6))


def test_many_firms_at_once_give_what_each_gives_alone():
    card = scorecard_of(case("interview"))
    scores, revenues = card.firm.scores * np.array([[0.5], [1.0], [1.1]]), np.array([1e8, 6e9, 4e11])
    alone = [
        card.engine.run(replace(card.firm, scores=s, revenue=r)).delta_ev for s, r in zip(scores, revenues, strict=True)
    ]
    assert card.engine.run(replace(card.firm, scores=scores, revenue=revenues)).delta_ev == pytest.approx(alone)


@pytest.mark.parametrize("name", CASE_NAMES)
def test_each_draw_equals_a_plain_python_calculation(name):
    card = scorecard_of(case(name).edited({"parameters.draws": 200}))
    variates = standard_variates(card.parameters)
    drawn = card.engine.run(card.firm, shocks=shocks_from(variates, card.parameters)).delta_ev
    assert drawn == pytest.approx(plain_draws(card, np.transpose(variates).tolist()), rel=1e-6)
    assert card.simulation.delta_ev == pytest.approx(np.percentile(drawn, [10, 50, 90]))
    assert card.simulation.chance_of_loss == (drawn < 0).mean()


def test_the_seed_decides_the_draws():
    first, again, other = (scorecard_of(firm(parameters={"seed": seed})).simulation.delta_ev for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("p10", "p50", "density", "usd_rate", "expected"),
    [
        (-2, 0, 9, 1, "Do Not Invest"),
        (0, 5e9, 9, 1, "Diligence"),
        (2e9, 5e9, 5.1, 1, "Invest"),
        (2e9, 5e9, 5.1, 0.007, "Monitor"),
        (2e9, 5e9, 5, 1, "Monitor"),
        (1e6, 5e6, 2.5, 1, "Monitor"),
        (1e6, 5e6, 2.4, 1, "Diligence"),
    ],
)
def test_the_signal_is_the_first_rule_that_holds(p10, p50, density, usd_rate, expected):
    assert signal(Percentiles(p10, p50, 2 * p50), density, usd_rate, CALIBRATION.parameters) == expected


@pytest.mark.parametrize(("score", "months"), [(3.99, 18), (4, 36), (7.49, 36), (7.5, 60)])
def test_the_wave_rule_takes_the_midpoint_of_the_firms_wave(score, months):
    desk = {key: {"score": score, "tier": "A"} for key in DIMENSIONS}
    # Both readiness factors are 0.75, so the delay is 1 / 0.75.
    card = scorecard_of(firm(direct=desk, parameters={"ramp_midpoint": "wave"}))
    assert card.outcome.t50 == pytest.approx(months / 0.75)


def test_the_worked_example_is_in_wave_1_so_the_wave_rule_gives_its_figures():
    fixed = scorecard_of(case("zions-worked-example"))
    by_wave = scorecard_of(fixed.assessment.edited({"parameters.ramp_midpoint": "wave"}))
    assert by_wave.outcome.t50 == pytest.approx(35.5, abs=0.05)
    assert by_wave.delta_ev == fixed.delta_ev


def test_under_the_wave_rule_a_draw_past_4_takes_the_second_waves_midpoint():
    card = scorecard_of(case("zions-worked-example").edited({"parameters.ramp_midpoint": "wave"}))
    variates = [row[:500] for row in standard_variates(card.parameters)]
    drawn = card.engine.run(card.firm, shocks=shocks_from(variates, card.parameters))
    assert set(drawn.base_midpoint) == {18, 36}
    assert drawn.delta_ev == pytest.approx(plain_draws(card, zip(*variates, strict=True)))
