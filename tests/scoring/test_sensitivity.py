import math
import subprocess
import sys
from itertools import pairwise

import pytest

from aitg_tui.planning.progress import next_round
from aitg_tui.scoring.comparison import compare
from aitg_tui.scoring.outlook import outlook_of
from aitg_tui.scoring.scorecard import scorecard_of
from aitg_tui.scoring.sensitivity import histogram, leading_sources, sensitivity_of, sobol_indices
from aitg_tui.scoring.tornado import break_even, tornado
from tests.support import CASE_NAMES, CASES, ROOT, case, firm

STILL = {f"parameters.{source}_spread": 0 for source in ("multiple", "capture", "cost", "score", "residual")}


def test_sobol_shares_match_the_closed_form_for_two_additive_sources():
    only = {**STILL, "parameters.multiple_spread": 2, "parameters.cost_spread": 0.3}
    shares = sobol_indices(scorecard_of(case("interview").edited(only))).delta_ev
    from_multiple = (263_661_556.7 / 9) ** 2 * 4 / 3
    from_cost = 135_672_481.7**2 * math.exp(0.09) * (math.exp(0.09) - 1)
    expected = from_multiple / (from_multiple + from_cost)
    assert (shares["multiple"].first_order, shares["multiple"].total) == pytest.approx((expected, expected), abs=0.01)
    assert shares["cost"].total == pytest.approx(1 - expected, abs=0.01)
    assert shares["capture"].total == 0


@pytest.mark.parametrize("name", CASE_NAMES)
def test_no_share_is_negative_or_above_its_total(name):
    for shares in vars(sobol_indices(scorecard_of(case(name)))).values():
        assert all(0 <= item.first_order <= item.total <= 1 for item in shares.values())


@pytest.mark.parametrize("name", CASE_NAMES)
def test_what_to_verify_first_is_what_the_sobol_indices_rank_first(name):
    card = scorecard_of(case(name))
    shares = sobol_indices(card).delta_ev
    assert max(shares, key=lambda source: shares[source].total) in leading_sources(card)


def test_only_the_sobol_indices_load_scipy():
    script = f"""
import pathlib, sys
from aitg_tui.intake.load import load
from aitg_tui.report.compose import build_document
from aitg_tui.report.options import ReportOptions
from aitg_tui.scoring.scorecard import scorecard_of
from aitg_tui.scoring.sensitivity import sensitivity_of
assessment = load(pathlib.Path({str(CASES / "interview.toml")!r})).assessment
build_document(assessment, ReportOptions(short=True))
found = sensitivity_of(scorecard_of(assessment))
found.tornado, found.readiness, found.break_even, found.midpoint_rules, found.verify_first
assert "scipy.stats" not in sys.modules
found.sobol
assert "scipy.stats" in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT)


def test_the_fixed_midpoint_is_listed_only_where_it_is_in_use():
    def rules(name):
        return [item.setting for item in sensitivity_of(scorecard_of(case(name))).midpoint_rules]

    assert rules("interview") == ["position", "wave"]
    assert rules("zions-worked-example") == ["position", "wave", "fixed"]


def test_a_simulation_in_which_nothing_varies_still_has_a_result():
    card = scorecard_of(firm().edited(STILL))
    assert sensitivity_of(card).verify_first.startswith("Nothing is varied")
    assert sum(histogram(card, 10)[0]) == 10_000


def test_a_small_firm_should_verify_its_cost_first():
    assert sensitivity_of(scorecard_of(case("small-unfinished"))).verify_first.startswith("Verify the program cost")


def test_the_value_is_zero_at_each_break_even():
    assessment = firm(financials={"cost": "500M"})
    even = break_even(scorecard_of(assessment))
    paths = {
        "financials.cost": even.cost,
        "financials.exit_multiple": even.exit_multiple,
        "parameters.scale_factor": even.scale_factor,
    }
    for path, setting in paths.items():
        assert scorecard_of(assessment.edited({path: setting})).delta_ev == pytest.approx(0, abs=1), path


def test_nothing_breaks_even_at_a_closed_gap():
    assert set(vars(break_even(scorecard_of(firm(2, "construction")))).values()) == {None}


def test_the_ends_of_what_is_allowed_give_finite_results():
    card = scorecard_of(firm(parameters={"scale_factor": 1e-305, "rho": 50}, direct={"DIM": {"score": 0}}))
    assert break_even(card).exit_multiple is None
    assert all(math.isfinite(swing.width) for swing in tornado(card))


def test_the_tornado_covers_the_registers_ranges_and_our_own_constants():
    swings = {item.key: item for item in tornado(scorecard_of(case("interview")))}
    per_turn = 263_661_556.7 / 9
    assert swings["exit_multiple"].values == pytest.approx((209_320_072 - per_turn, 209_320_072 + 7 * per_turn))
    assert swings["cost"].width == pytest.approx(0.6 * 135_672_481.7)
    assert swings["rho"].settings == ("3", "8")
    assert swings["factor_levels"].origin == "assumed"
    assert "screening_share" not in swings
    assert "screening_share" in {item.key for item in tornado(scorecard_of(case("jpmorgan")))}


def test_tables_and_grid_hold_todays_value_and_rise_with_readiness():
    card = scorecard_of(case("jpmorgan"))
    found = sensitivity_of(card)
    for variants in (found.multiples, found.readiness, found.aggregators, found.midpoint_rules):
        assert [item.delta_ev for item in variants if item.current] == pytest.approx([29_109_726_600])
    lines = [*found.grid.delta_ev, *map(list, zip(*found.grid.delta_ev, strict=True))]
    assert all(line == sorted(line) for line in [*lines, [item.delta_ev for item in found.aggregators]])


def test_the_outlook():
    ahead = outlook_of(scorecard_of(case("interview")))
    expected = [6.82 * min(1 + 0.14 * (1.9 * growth**2 - 1), 1.35) for growth in (1.10, 1.215, 1.425)]
    assert [item.ceiling for item in ahead.scenarios] == pytest.approx(expected)
    assert sum(item.present_value for item in ahead.years) == pytest.approx(81_330_997)
    assert ahead.displacement[5] == pytest.approx(1 - math.exp(-2.325341234 * 5 / 100))
    assert (ahead.past[-1], ahead.firm[0], ahead.ready_peer[0]) == pytest.approx([13 / 3] * 3)
    assert (ahead.ready_peer >= ahead.firm - 1e-9).all()


@pytest.mark.parametrize("name", CASE_NAMES)
def test_with_no_growth_every_scenario_is_the_firms_own_path(name):
    ahead = outlook_of(scorecard_of(case(name).edited({"parameters.scenario_growth": [0, 0, 0]})))
    for scenario in ahead.scenarios:
        assert scenario.path == pytest.approx(ahead.firm)


@pytest.mark.parametrize("name", CASE_NAMES)
def test_faster_progress_in_ai_never_gives_a_lower_path(name):
    ahead = outlook_of(scorecard_of(case(name)))
    for slower, faster in pairwise([ahead.firm, *(scenario.path for scenario in ahead.scenarios)]):
        assert (faster >= slower).all()


def test_the_outlook_holds_the_score_that_the_targets_reach():
    assert outlook_of(scorecard_of(firm())).target is None
    # Two levels on one of 24 questions add 2 × 2 / 24.
    assert outlook_of(scorecard_of(firm(targets={"Q1": 4}))).target == pytest.approx(5 + 4 / 24)


def test_only_a_difference_beyond_twice_the_joint_uncertainty_is_credible():
    cards = [scorecard_of(case(name)) for name in ("zions-worked-example", "jpmorgan", "interview")]
    found = {(item.first, item.second): item for item in compare(cards).differences if item.measure == "aitg"}
    assert found[0, 1].needed == pytest.approx(2 * math.hypot(0.59, 0.3933333333))
    assert (found[0, 1].credible, found[0, 2].credible) == (True, False)


def test_rounds_of_one_firm_are_told_apart():
    first = firm()
    labels = compare([scorecard_of(first), scorecard_of(next_round(first))]).labels
    assert ["round 1" in labels[0], "round 2" in labels[1]] == [True, True]
