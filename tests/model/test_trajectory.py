import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from aitg_tui.model import trajectory
from aitg_tui.model.calibration import builtin_calibration

PARAMETERS = builtin_calibration().parameters


def root(score, steepness=(0.38, 0.42, 0.32), midpoints=(18, 36, 60)):
    waves = list(zip((4, 3.5, 2.5), steepness, midpoints, strict=True))
    return brentq(
        lambda t: sum(top / (1 + math.exp(-k * (t - t0))) for top, k, t0 in waves) - score, -200, 400, xtol=1e-12
    )


@given(st.floats(0.01, 9.99))
def test_the_place_on_the_curve_is_its_exact_root(score):
    assert trajectory.months_on_curve(score, PARAMETERS) == pytest.approx(root(score), abs=1e-6)


@pytest.mark.parametrize("score", [0.5, 3.99, 4.001, 7.49, 9.9])
def test_the_root_is_exact_with_long_plateaus_between_the_waves(score):
    waves = {"wave_steepness": (0.6, 0.6, 0.6), "wave_midpoints": (5, 60, 115)}
    parameters = builtin_calibration().overridden(waves)
    assert trajectory.months_on_curve(score, parameters) == pytest.approx(root(score, *waves.values()), abs=1e-5)


def test_the_place_on_the_curve_is_continuous_and_rising():
    steps = np.diff(trajectory.months_on_curve(np.linspace(0.01, 9.99, 100_001), PARAMETERS))
    assert steps.min() > 0
    assert steps.max() < 0.04


def test_scores_beyond_the_curve_are_clamped():
    assert trajectory.months_on_curve(np.array([0.0, 10.0]), PARAMETERS) == pytest.approx([root(0.01), root(9.99)])


def test_waves_start_at_4_and_7_5():
    assert trajectory.wave(np.array([3.99, 4, 7.49, 7.5]), PARAMETERS).tolist() == [1, 2, 2, 3]


def test_an_unready_firms_curve_is_the_papers_flatter_and_later_one():
    waves = trajectory.firm_waves(np.array([0.70, 0.65, 1, 1, 1]), PARAMETERS)
    assert waves.steepness[0] / 0.38 == pytest.approx(0.71, abs=5e-3)
    assert waves.midpoints[0] / 18 == pytest.approx(1.49, abs=5e-3)


@pytest.mark.parametrize(("score", "ceiling", "end"), [(3, 7.5, 7.5), (6, 4.6, 6), (8, 10.39, 10)])
def test_a_projection_starts_today_and_stops_at_the_ceiling(score, ceiling, end):
    path = trajectory.project(trajectory.base_waves(PARAMETERS), score, ceiling, np.arange(200.0))
    assert (path[0], path[-1]) == pytest.approx((score, end))
    assert (np.diff(path) >= 0).all()
