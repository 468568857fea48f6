"""tests/cases holds answer sheets, and the results that an independent implementation gives for them."""

import json

import pytest

from aitg_tui.scoring.result import result_of
from aitg_tui.scoring.standing import standing_of
from tests.support import CASE_NAMES, CASES, case


def assert_matches(actual, expected, place=""):
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert_matches(actual[key], value, f"{place}.{key}")
    elif isinstance(expected, int | float) and not isinstance(expected, bool):
        assert actual == pytest.approx(expected, rel=1e-6), place
    else:
        assert actual == expected, place


@pytest.mark.parametrize("name", CASE_NAMES)
def test_a_case_gives_its_expected_result(name):
    expected = json.loads((CASES / f"{name}.json").read_text(encoding="utf-8"))
    actual = result_of(standing_of(case(name)))
    simulation = expected.pop("simulation")
    assert_matches(actual, expected)
    assert actual["simulation"]["signal"] == simulation.pop("signal")
    for figure, spread in simulation.items():
        assert actual["simulation"][figure] == pytest.approx(spread, abs=0.06 * (spread["p90"] - spread["p10"]))
