import pytest
from hypothesis import given

from aitg_tui.scoring import whatif
from aitg_tui.scoring.scorecard import scorecard_of
from tests.strategies import firms
from tests.support import case, firm


@given(firms())
def test_no_improvement_loses_value(assessment):
    card = scorecard_of(assessment)
    gains = [lever.delta_ev_gain for lever in whatif.levers(card)]
    noise = 1e-9 * (abs(card.delta_ev) + card.outcome.cost_npv)
    assert min(gains) >= -noise
    assert gains == pytest.approx(sorted(gains, reverse=True), abs=10 * noise)


def test_a_residual_factors_lever_has_a_closed_form():
    # The case's gains are 344,992,554, and VTR goes from 0.75 to 0.875 with a weight of 0.35.
    lever = next(item for item in whatif.levers(scorecard_of(case("interview"))) if item.step.key == "Q25c")
    assert lever.delta_ev_gain == pytest.approx(344_992_553.7 * ((0.875 / 0.75) ** 0.35 - 1))
    assert (lever.step.start, lever.step.end, lever.step.claimed) == (2, 3, True)
    assert lever.step.words == case("interview").instrument.by_id["Q25c"].options[3]


def test_readiness_adds_value_although_rescoring_would_show_less():
    unready = case("jpmorgan").edited({"direct.OCC.score": 0.625, "direct.DR.score": 0.625})
    card = scorecard_of(unready.edited({"targets.OCC": 1, "targets.DR": 1}))
    target = whatif.target_of(card)
    assert (card.delta_ev, target.rescored.delta_ev) == pytest.approx((58e9, 18e9), abs=0.6e9)
    assert target.outcome.delta_ev > card.delta_ev


def test_a_target_counts_as_evidenced_and_leaves_the_assessment_as_it_is():
    card = scorecard_of(firm(targets={"Q1": 4, "Q2": 2}))
    assert whatif.targets_in_use(card) == {"Q1": 4}
    assert whatif.target_of(card).rescored.aitg == pytest.approx(5 + 4 / 24)
    assert (card.aitg, card.delta_ev) == (5, scorecard_of(firm()).delta_ev)


def test_the_roadmap_chooses_each_step_given_those_before_it():
    assessment = case("interview")
    steps = whatif.roadmap(scorecard_of(assessment))
    assert [item.step.key for item in steps] != [item.step.key for item in whatif.levers(scorecard_of(assessment))[:10]]
    for step in steps[:3]:
        options = {
            key: whatif.target_of(scorecard_of(assessment.edited({f"targets.{key}": level + 1}))).outcome.delta_ev
            for key, level in (whatif.todays_levels(scorecard_of(assessment)) | assessment.targets).items()
            if level < 4
        }
        assert step.delta_ev == pytest.approx(max(options.values())) == options[step.step.key]
        assessment = assessment.edited({f"targets.{step.step.key}": step.step.end})


def test_desk_scores_step_toward_the_rubrics_words():
    steps = {item.step.key: item.step for item in whatif.levers(scorecard_of(case("zions-worked-example")))}
    assert (steps["WAR"].end, steps["OCC"].end) == (4.5, 0.675)
    assert steps["WAR"].words.startswith("Toward: 30–50% work with AI")


def test_missing_evidence_is_ranked_by_score_and_then_by_band():
    first, second, third, fourth, *_ = whatif.evidence_levers(scorecard_of(case("interview")))
    assert [item.key for item in (first, second, third, fourth)] == ["Q21", "Q3", "Q25c", "Q2"]
    assert (first.aitg_gain, second.aitg_gain, third.factor_gain) == pytest.approx((4 / 24, 2 / 24, 0.125))
    assert (fourth.uq_reduction, fourth.uq_reduction_public) == pytest.approx((0.12 / 24, 0.30 / 24))
