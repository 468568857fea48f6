import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aitg_tui.assessment import edits
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.common.errors import InputError
from aitg_tui.scoring.result import result_of
from aitg_tui.scoring.scorecard import scorecard_of
from aitg_tui.scoring.standing import standing_of
from tests.strategies import firms
from tests.support import QUESTIONS, firm

AUDIT = text_evidence("reference", "Audit 2026", tier="C")
FILING = text_evidence("reference", "Annual report", tier="A")


def test_evidence_lifts_the_cap_and_removing_it_restores_the_cap():
    capped = firm().edited({**edits.answer("Q1", 4), "answers.Q1.note": "They showed me."})
    lifted = capped.edited(edits.attach("Q1", AUDIT))
    removed = lifted.edited(edits.detach(lifted, "Q1", AUDIT.key))
    assert [standing_of(item).components["DIM"].score for item in (capped, lifted, removed)] == [5, 6, 5]
    assert standing_of(removed).readings["Q1"].verdict == "counts as 2, Tier D"
    assert (removed.answer("Q1").response, removed.evidence) == (4, {})


def test_one_item_serves_several_questions_and_the_best_tier_counts():
    shared = firm(3).edited({**edits.attach("Q1", AUDIT), **edits.link("Q2", AUDIT.key), **edits.attach("Q2", FILING)})
    assert [standing_of(shared).readings[key].tier for key in ("Q1", "Q2", "Q3")] == ["C", "A", "D"]
    assert AUDIT.key in shared.edited(edits.detach(shared, "Q1", AUDIT.key)).evidence


def test_an_open_question_is_left_out_and_bounds_the_score():
    standing = standing_of(firm().edited({**edits.answer("Q1", None), **edits.clear_answer("Q25a")}))
    assert [item.status for item in standing.open] == ["unknown", "open"]
    assert standing.aitg == 5
    assert standing.aitg_range == pytest.approx((5 - 4 / 24, 5 + 4 / 24))
    assert (standing.components["OCC"].score, standing.components["OCC"].assumed) == (0.75, True)


def test_with_a_dimension_open_there_is_no_score_yet():
    unfinished = firm(dict.fromkeys(QUESTIONS[4:], 2))
    result = result_of(standing_of(unfinished))
    assert (result["scores"]["aitg"], result["value"], result["findings"][0]["key"]) == (None, None, "no_score")
    with pytest.raises(InputError, match="nothing is answered for DIM"):
        scorecard_of(unfinished)


def test_a_desk_score_replaces_its_questions_and_tier_d_caps_it():
    standing = standing_of(firm(4, direct={"DIM": {"score": 9}, "PAC": {"score": 9, "tier": "b"}, "OCC": {"score": 1}}))
    assert [standing.components[key].score for key in ("DIM", "PAC", "OCC")] == [5, 9, 0.75]
    assert {"DIM", "OCC", "Q9"} <= set(standing.capped)
    assert not {"Q1", "Q5", "Q25a", "PAC"} & set(standing.capped)


@pytest.mark.parametrize(("own", "votes", "counted"), [(None, [0, 1, 2, 4], 1), (None, [3, 4], 2), (0, [2, 2], 0)])
def test_the_assessors_answer_stands_else_the_lower_median_and_the_gate_comes_last(own, votes, counted):
    people = {str(index): {"name": f"Respondent {index}", "answers": {"Q1": vote}} for index, vote in enumerate(votes)}
    reading = standing_of(firm({"Q1": own}, respondents=people)).readings["Q1"]
    assert (reading.counted, reading.disputed) == (counted, max(votes) - min(votes) >= 2)


def test_scoring_from_public_sources_alone_widens_the_band():
    assert scorecard_of(firm(company={"public_only": "private"})).uq == pytest.approx(0.38 + 0.30 + 0.525)


def test_confidence_is_limited_only_above_half():
    half = firm().edited({path: value for key in QUESTIONS[:12] for path, value in edits.attach(key, FILING).items()})
    assert not scorecard_of(half).limited_confidence
    assert scorecard_of(half.edited(edits.detach(half, "Q1", FILING.key))).limited_confidence


@given(firms())
def test_scores_stay_in_range_and_every_figure_is_finite(assessment):
    card = scorecard_of(assessment)
    low, high = card.standing.aitg_range
    assert 0 <= low <= card.aitg + 1e-9 <= high + 2e-9 <= 10.01
    assert all(0 <= figure <= 10 for figure in (card.ir, card.adri, *card.aitg_band, *card.ir_band))
    assert card.gap >= 0
    assert card.value_density >= -1 - 1e-9
    json.dumps(result_of(card.standing), allow_nan=False)


@given(firms(), st.sampled_from(QUESTIONS), st.sampled_from([AUDIT, FILING]))
def test_evidence_never_lowers_a_score_or_widens_the_band(assessment, question, item):
    before, after = standing_of(assessment), standing_of(assessment.edited(edits.attach(question, item)))
    assert (after.tally.scores >= before.tally.scores).all()
    assert after.uq <= before.uq + 1e-12
