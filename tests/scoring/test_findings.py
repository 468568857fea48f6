import pytest

from aitg_tui.assessment.edits import attach
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.planning.progress import next_round
from aitg_tui.scoring.findings import findings_of
from aitg_tui.scoring.scorecard import scorecard_of
from tests.support import QUESTIONS, case, firm


def findings(assessment):
    card = scorecard_of(assessment)
    return {item.key: f"{item.title}. {item.text}" for item in findings_of(card.standing, card)}


def test_capped_answers_come_with_the_score_that_evidence_would_give():
    # Q3 would add 2 / 24 and Q21 4 / 24 to 4.33.
    assert "Q3, Q21 and Q25c. With evidence the AITG would be 4.58, not 4.33" in findings(case("interview"))["capped"]


def test_a_small_firm_is_told_that_scale_makes_its_value_negative():
    found = findings(case("small-unfinished"))
    # From the case: gains of 106,614 at Φ = 0.002271 against a cost of 2.16M.
    assert found["small_scale"].startswith("Scale, not the answers, makes the value negative")
    assert "breaks even at Φ = 0.046, and would be €21.3M at Φ = 0.5" in found["small_scale"]
    assert {"provisional", "screening_estimate", "vendor_cap", "limited_confidence"} <= set(found)


def test_scale_alone_is_not_blamed_where_other_answers_would_pay():
    desk = {key: {"score": 9, "tier": "A"} for key in ("DIM", "PAC", "WAR", "DAR", "APR", "OAC")}
    top, middling = firm(2, "commercial-banking", "900M", direct=desk), firm(2, "commercial-banking", "900M")
    assert scorecard_of(top).delta_ev < 0 < scorecard_of(middling).delta_ev
    assert findings(top)["small_scale"].startswith("Small scale removes most of the value")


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
