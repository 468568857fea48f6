import math

import numpy as np
import pytest

from aitg_tui.model.calibration import builtin_calibration, read_calibration
from aitg_tui.scoring.assumptions import assumptions_of
from aitg_tui.study.calibration import susceptibility
from aitg_tui.study.calibration.revision import write_calibration
from aitg_tui.study.calibration.robustness import weight_draws
from tests.study.support import EXAMPLES, refusal, result, table
from tests.support import firm, run

NEW = ("calibrate", "industry", "Hotels", "--theta", "0.1", "--scale-threshold", "2B")
HEADINGS = "industry,CTD,DRSA,PRI,RFF,CADR,CLSR,theta,scale threshold"
RAW = [f"{name},{value},{value},{value},8,{value},7,0.1,1B" for name, value in (("Low", 1), ("Mid", 2), ("Top", 3))]


def test_a_written_calibration_reads_back_the_same(tmp_path):
    write_calibration(builtin_calibration(), tmp_path / "same.toml")
    assert read_calibration(tmp_path / "same.toml").model_dump() == builtin_calibration().model_dump()


@pytest.mark.parametrize(
    "scores", ["6.2,5.8,6.5,4.1,5.1,6.8", "6,2; 5,8; 6,5; 4,1; 5,1; 6,8", "6.2 5.8 6.5 4.1 5.1 6.8"]
)
def test_healthcares_sub_scores_give_its_published_score(scores):
    found = result(*NEW, "--scores", scores)["industries"]["hotels"]
    assert (found["psi"], found["iass"]) == pytest.approx((0.743, 4.27), abs=0.005)


def test_a_new_industry_is_given_and_versioned(tmp_path):
    paths = [tmp_path / "first.toml", tmp_path / "second.toml"]
    run(*NEW, "--scores", "5,5,5,5,5,5", "--floor", "0.8", "--floor", "50%", "-o", paths[0])
    run(*NEW, "--scores", "5,5,5,5,5,6", "-o", paths[1])
    first, second = map(read_calibration, paths)
    assert first.industries["hotels"].iass(first.parameters) == pytest.approx(2)
    assert len({first.version, second.version, builtin_calibration().version}) == 3
    constants = assumptions_of(firm(industry="hotels", calibration=first))
    assert {constants[key].origin for key in ("iass", "theta", "scale_threshold")} == {"given"}
    assert "--force" in refusal(*NEW, "--scores", "5,5,5,5,5,5", "-o", paths[0])


def test_changing_theta_leaves_the_published_score_and_its_origin(tmp_path):
    run("calibrate", "industry", "grocery", "--theta", "0.2", "-o", tmp_path / "new.toml")
    constants = assumptions_of(firm(industry="grocery", calibration=read_calibration(tmp_path / "new.toml")))
    assert [(constants[key].value, constants[key].origin) for key in ("iass", "theta")] == [
        (6.93, "paper"),
        (0.2, "given"),
    ]


@pytest.mark.parametrize(("floor", "triggers"), [("0.85", 1), ("0.86", 0)])
def test_regulation_that_moves_a_point_is_a_trigger(floor, triggers):
    # 15% of 6.82 is just over one point.
    assert len(result("calibrate", "industry", "logistics", "--floor", floor)["triggers"]) == triggers


def test_bad_options_are_named_together():
    errors = refusal("calibrate", "industry", "Hotels", "--scores", "5,0,5,5,5,11", "--theta", "2")
    assert all(place in errors for place in ("--scores, DRSA", "--scores, CLSR", "--theta", "--scale-threshold"))
    assert "not six" in refusal(*NEW, "--scores", "5,5")
    assert "Choose another" in refusal(*NEW, "--scores", "5,5,5,5,5,5", "--version", "2026.02")


def test_the_formulas_of_appendix_b():
    assert susceptibility.routine_intensity(np.array([1, 3, 8, 4, 1.5])) == pytest.approx(math.log(6 / 2 / 1.5))
    assert susceptibility.task_entropy([5, 5, 5, 5, 0]) == pytest.approx(math.log(4))
    assert susceptibility.standardization(["Follow SOPs", "sophisticated work"], [1, 3]) == 0.25
    assert susceptibility.repeatability(np.array([1.0, 2, 3]), np.array([0.9, 0.1, 0.5])).tolist() == [1, 0.25, 0.25]


def test_winsorizing_comes_before_scaling():
    values = np.array([*range(20), 1000.0])  # the 5th and 95th percentiles are 1 and 19
    assert susceptibility.scaled(values, "min-max")[[0, 1, 10, 19, 20]] == pytest.approx([0, 0, 5, 10, 10])
    assert susceptibility.scaled(np.array([1.0, 1, 3, 3]), "z-score") == pytest.approx([2.5, 2.5, 7.5, 7.5])


def test_a_scaled_zero_is_raised_and_disclosed(tmp_path):
    found = result("calibrate", "tables", table(tmp_path, HEADINGS, *RAW))
    assert found["industries"]["low"]["iass"] == pytest.approx(8**0.15 * 5**0.1)
    assert found["cautions"][0].startswith("Low: CTD, DRSA, PRI and CADR raised to 1")
    assert "do not differ in CLSR" in found["cautions"][1]


def test_task_density_is_weighted_by_employment(tmp_path):
    industries = table(tmp_path, HEADINGS.replace("CTD,", ""), *(row.replace(row[3:6], ",", 1) for row in RAW))
    rows = ["Low,clerk,1,80%", "low,driver,3,0.2", "Mid,clerk,5,80%", "Top,driver,5,0.2"]
    jobs = table(tmp_path, "industry,occupation,employment,automatable", *rows, name="jobs.csv")
    assert result("calibrate", "tables", industries, "--occupations", jobs)["scaled"]["low"]["raw"][
        "CTD"
    ] == pytest.approx(0.35)
    jobs = table(tmp_path, "industry,occupation,employment,automatable", *rows[:3], "Tops,a,-1,2", name="jobs.csv")
    errors = refusal("calibrate", "tables", industries, "--occupations", jobs)
    assert all(part in errors for part in ("Did you mean 'top'", "No occupation of 'top'", "too low", "200%"))


def test_shares_from_task_measures_follow_routine_intensity():
    extra = ("--occupations", EXAMPLES / "occupations.csv", "--phrases", EXAMPLES / "phrases.csv")
    found = result("calibrate", "tables", EXAMPLES / "industries.csv", *extra)
    assert found["occupations"]["Clerks"] == {"routine_intensity": pytest.approx(math.log(4.8)), "automatable": 1}
    assert found["scaled"]["hotels"]["raw"]["CTD"] == pytest.approx((300 + 900 / 3) / 1320)


def test_raw_tables_that_are_refused(tmp_path):
    assert "or give --occupations" in refusal("calibrate", "tables", EXAMPLES / "industries.csv")
    errors = refusal("calibrate", "tables", table(tmp_path, HEADINGS, RAW[0], "Mid,1,1,1,80,1,1,,"))
    assert all(part in errors for part in ("'80' is too high", "needs its θ", "scaling needs 3"))


@pytest.mark.parametrize("weights", [builtin_calibration().parameters.iass_weights, (1, 0, 0, 0, 0, 0)])
def test_weights_stay_on_the_simplex_and_within_the_swing(weights):
    draws = weight_draws(weights, seed=1)
    assert draws.shape == (10_000, 6)
    assert draws.sum(axis=1) == pytest.approx(np.ones(10_000))
    assert draws.min() >= 0
    assert 0.045 < np.abs(draws - weights).max() <= 0.05 + 1e-12


def test_the_anchor_industries_rank_shift_is_the_papers():
    anchors = ("software", "commercial-banking", "industrial-distribution", "healthcare-services", "construction")
    found = result("calibrate", "robustness", *anchors)
    assert found["rank_shift"] == pytest.approx(0.19, abs=0.01)
    assert [(swap["higher"], swap["lower"]) for swap in found["swaps"]] == [anchors[3:]]
    linear = 0.25 * 3.9 + 0.2 * (3.2 + 4.1) + 0.15 * 7.4 + 0.1 * (3.3 + 5.7)
    assert found["industries"]["construction"]["linear"] == pytest.approx(linear)
    assert "not a known industry" in refusal("calibrate", "robustness", "zzz")


@pytest.mark.parametrize("spelling", ["Hotels,Clerks.", "ＨＯＴＥＬＳ,ｃｌｅｒｋｓ", " hotels , CLERKS"])
def test_a_name_typed_another_way_and_a_total_row_change_nothing(tmp_path, spelling):
    text = (EXAMPLES / "occupations.csv").read_text(encoding="utf-8").replace("Hotels,Clerks", spelling)
    jobs = table(tmp_path, text.strip(), "Total,,3020,,,,,")
    found = result(
        "calibrate", "tables", EXAMPLES / "industries.csv", "--occupations", jobs, "--phrases", EXAMPLES / "phrases.csv"
    )
    assert len(found["occupations"]) == 4
    assert found["scaled"]["hotels"]["raw"]["CTD"] == pytest.approx((300 + 900 / 3) / 1320)


def test_a_bad_sub_score_is_one_fault():
    options = ("--scores", "0,5,5,5,5,5", "--theta", "0.2", "--scale-threshold", "4B")
    assert refusal("calibrate", "industry", "Shipping lines", *options).count("Error") == 1
