import re

import pytest
from hypothesis import given, settings

from aitg_tui.assessment.edits import attach, not_applicable
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.planning.progress import next_round
from aitg_tui.scoring.explain import figures_of
from aitg_tui.scoring.findings import findings_of
from aitg_tui.scoring.scorecard import scorecard_of
from tests.strategies import firms
from tests.support import QUESTIONS, case, firm


def findings(assessment):
    card = scorecard_of(assessment)
    return {item.key: f"{item.title}. {item.full_text}" for item in findings_of(card.standing, card)}


def test_capped_answers_come_with_the_score_that_evidence_would_give():
    # Q3 would add 2 / 24 and Q21 4 / 24 to 4.33.
    assert "Q3, Q21 and Q25c. With evidence the AITG would be 4.58, not 4.33" in findings(case("interview"))["capped"]


def test_a_small_firm_is_told_that_its_size_makes_the_value_negative_and_is_sent_to_the_business_case():
    found = findings(case("small-unfinished"))
    # From the case: gains of 106,614 at Φ = 0.002271 against a cost of 2.16M.
    assert "only 0.23% of each possible gain" in found["small_scale"]
    assert "breaks even at 4.6%, and would be €21.3M at 50%" in found["small_scale"]
    assert "size, not the answers, makes that value negative" in found["small_scale"]
    assert "no advice against investing" in found["small_scale"]
    assert "aitg plan" in found["small_scale"]
    assert {"provisional", "screening_estimate", "vendor_cap", "limited_confidence"} <= set(found)


def test_scale_alone_is_not_blamed_where_other_answers_would_pay():
    desk = {key: {"score": 9, "tier": "A"} for key in ("DIM", "PAC", "WAR", "DAR", "APR", "OAC")}
    top, middling = firm(2, "commercial-banking", "900M", direct=desk), firm(2, "commercial-banking", "900M")
    assert scorecard_of(top).delta_ev < 0 < scorecard_of(middling).delta_ev
    assert "not the answers" not in findings(top)["small_scale"]


@pytest.mark.parametrize(
    ("assessment", "below"),
    # In logistics Φ = 1 / (1 + (5B / revenue)²) reaches 0.4 at 4.08B.
    [(firm(revenue="4.0B"), True), (firm(revenue="4.2B"), False), (firm(parameters={"scale_factor": 0.05}), False)],
)
def test_only_a_firm_that_would_buy_its_ai_is_below_the_frameworks_range(assessment, below):
    found = findings(assessment)
    assert scorecard_of(assessment).below_range is below
    assert ("business case" in found.get("small_scale", found.get("reduced_scale"))) is below


def verified(assessment, keys):
    proof = text_evidence("reference", "Board paper", tier="C")
    return assessment.edited({path: value for key in keys for path, value in attach(key, proof).items()})


def test_a_firm_whose_answers_are_all_verified_is_not_sent_for_more():
    card = scorecard_of(verified(firm(), QUESTIONS))
    (finding,) = (item for item in findings_of(card.standing, card) if item.key == "limited_confidence")
    assert (finding.kind, finding.to_do) == ("note", "")
    assert "Evidence backs every part" in finding.text


def test_a_firm_with_unevidenced_answers_is_asked_for_its_own_documents():
    text = findings(verified(firm(), QUESTIONS[:18]))["limited_confidence"]
    assert "25% of the score rests on no document" in text
    assert "Ask for documents" in text


def test_a_hospital_near_its_ceiling_is_told_that_regulation_sets_it():
    # 4.27 × 1.279 / ψ = 7.3548, where ψ = (4.1 / 5)^1.5.
    assert "at 5.46, where AI would allow 7.35" in findings(firm(2, "healthcare-services"))["regulated_ceiling"]
    assert "regulated_ceiling" not in findings(firm(2, "agriculture"))


def test_what_does_not_apply_is_disclosed_and_is_not_called_open():
    assessment = firm().edited(not_applicable("Q18", "No products"))
    found, figures = findings(assessment), figures_of(scorecard_of(assessment))
    assert found["not_applicable"].startswith("1 question does not apply")
    assert "provisional" not in found
    assert figures["Q18"].shown == "not applicable"
    assert "not applicable: Q18" in figures["APR"].sentence


@settings(max_examples=25)
@given(firms())
def test_the_readers_text_has_no_symbols_and_no_orders(assessment):
    card = scorecard_of(assessment)
    for finding in findings_of(card.standing, card):
        assert not re.search(
            r"[Φψθρ]|Sobol|seed|P10|_|\b(Enter|Set|Check|Ask|Run)\b", f"{finding.title} {finding.text}"
        )


def test_no_dimension_binds_when_every_answer_is_at_the_top():
    proof = text_evidence("reference", "Annual report", tier="A")
    top = firm(4, "software").edited({path: value for key in QUESTIONS for path, value in attach(key, proof).items()})
    assert "binding_dimension" not in findings(top)


def test_a_well_evidenced_firm_raises_few_cautions():
    assert set(findings(case("jpmorgan"))) == {"screening_estimate", "binding_dimension"}


def test_the_binding_dimension_is_the_weak_one():
    assert findings(case("interview"))["binding_dimension"].startswith("Workforce augmentation")


@pytest.mark.parametrize(
    ("assessment", "key"),
    [
        (firm(2, "construction"), "at_ceiling"),
        (firm(1, "construction"), "low_ceiling"),
        (firm(0), "before_inflection"),
        (firm(financials={"ebitda": "50M"}), "run_rate_above_ebitda"),
        (case("zions-worked-example"), "invest_bar"),
        (firm(company={"currency": "JPY"}), "usd_rate"),
        (firm(financials={"cost": "1M", "capex": ["1M"]}), "two_costs"),
        (firm(pools={"labor": {"uplift": "5%"}}), "idle_uplift"),
        (firm(2, "insurance", "1.5B"), "decisive_constant"),
        (firm(pools={"revenue": {"line": "6B"}}), "doubtful_amount"),
        (firm(financials={"ebitda": 310}), "doubtful_amount"),
        (firm(revenue="2.4B"), "reduced_scale"),
        (firm(1, "insurance"), "assumed_moat"),
        (next_round(case("interview")), "renew"),
    ],
    ids=lambda item: item if isinstance(item, str) else "",
)
def test_a_finding_is_raised_only_where_it_applies(assessment, key):
    assert key in findings(assessment)
    assert key not in findings(case("jpmorgan"))
