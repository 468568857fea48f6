"""Figures printed in Barr (2026) that its own inputs reproduce."""

import numpy as np
import pytest

from aitg_tui.model import ceiling, risk, survey, value
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.model.published import published_firms
from aitg_tui.scoring.scorecard import scorecard_of
from tests.support import case

CALIBRATION = builtin_calibration()
PARAMETERS = CALIBRATION.parameters
TABLE_S1_CEILINGS = (
    "10.39 9.38 9.27 5.46 5.07 9.03 9.96 9.65 9.20 9.49 8.64 7.74 7.68 7.24 7.49 6.98 8.78 6.35 6.83 6.25 5.14 4.61"
)


def test_the_22_ceilings_are_those_of_table_s1():
    assert [f"{item.ceiling(PARAMETERS):.2f}" for item in CALIBRATION.industries.values()] == TABLE_S1_CEILINGS.split()


def test_regulation_lowers_only_healthcare_and_life_sciences():
    lowered = {key: item.psi(PARAMETERS) for key, item in CALIBRATION.industries.items() if item.psi(PARAMETERS) < 1}
    assert lowered == pytest.approx({"healthcare-services": 0.743, "life-sciences": 0.663}, abs=5e-4)


@pytest.mark.parametrize(
    ("theta", "capability", "expected"), [(0.08, 0.9, 0.992), (0.22, 1.9, 1.198), (0.31, 2.1, 1.341), (0.5, 1.9, 1.35)]
)
def test_the_frontier_grid(theta, capability, expected):
    assert ceiling.frontier_multiplier(theta, capability, PARAMETERS) == pytest.approx(expected, abs=5e-4)


@pytest.mark.parametrize("firm", published_firms(), ids=lambda firm: firm.ticker)
def test_each_firms_relative_score_and_gap(firm):
    top = CALIBRATION.industries[firm.industry].ceiling(PARAMETERS)
    assert ceiling.relative_score(top, firm.aitg) == pytest.approx(firm.ir, abs=0.011)
    assert ceiling.gap(top, firm.aitg) == pytest.approx(firm.gap, abs=0.006)
    if firm.dimensions:
        assert survey.composite(np.array(list(firm.dimensions.values()))) == pytest.approx(firm.aitg, abs=0.005)


def test_the_worked_example():
    card = scorecard_of(case("zions-worked-example"))
    outcome, labor = card.outcome, card.pools[0]
    assert outcome.scale_factor == pytest.approx(0.515, abs=5e-4)
    assert labor.bottleneck == pytest.approx(0.382, abs=1e-3)
    assert outcome.gap_capture == pytest.approx(0.859, abs=1e-3)
    assert labor.run_rate == pytest.approx(30e6, abs=0.5e6)
    assert outcome.delay == pytest.approx(1.97, abs=5e-3)
    assert outcome.t50 == pytest.approx(35.5, abs=0.05)
    assert outcome.residual == pytest.approx(0.710, abs=1e-3)


@pytest.mark.parametrize(("ratio", "expected"), [(1, 0.5), (10, 0.99), (0.1, 0.01)])
def test_the_scale_factor_around_its_threshold(ratio, expected):
    assert value.scale_curve(ratio * 3.3e9, 3.3e9, PARAMETERS) == pytest.approx(expected, abs=5e-4)


@pytest.mark.parametrize(("adri", "expected"), [(5, 0.10), (7, 0.13)])
def test_the_chance_of_displacement_in_two_years(adri, expected):
    assert risk.displacement_chance(adri, 24) == pytest.approx(expected, abs=5e-3)


def test_risk_levels_start_at_their_thresholds():
    assert risk.level(np.array([2.49, 2.5, 4.99, 5, 6.99, 7]), PARAMETERS).tolist() == [0, 1, 1, 2, 2, 3]


def test_value_tiers_start_at_their_thresholds():
    assert value.tier(np.array([-1, 0.99, 1, 1.99, 2]), PARAMETERS).tolist() == [3, 3, 2, 2, 1]
