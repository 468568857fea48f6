"""How the framework's figures are put to a reader."""

import datetime

import pytest

from aitg_tui.model.hints import cost_hint, exit_multiple_hint
from aitg_tui.model.published import published_firms
from aitg_tui.report.sections import governance, outlook, value
from aitg_tui.report.sections.summary import framework_value
from aitg_tui.scoring import interpretation
from aitg_tui.scoring.assumptions import framework_assumptions, plan_assumptions
from aitg_tui.scoring.outlook import outlook_of
from aitg_tui.scoring.result import result_of
from aitg_tui.scoring.scorecard import scorecard_of
from tests.support import case, firm


def test_the_discounted_value_brings_the_terminal_value_back_five_years():
    card = scorecard_of(case("interview"))
    expected = 263_661_556.7 / (1 + card.assessment.financials.wacc) ** 5 + 81_330_997 - 135_672_481.7
    assert result_of(card.standing)["value"]["discounted_delta_ev"] == pytest.approx(expected)


def test_the_summarys_cost_is_the_bridges_and_the_bridge_labels_both():
    card = scorecard_of(firm(financials={"capex": ["110M", "121M"]}))
    assert "after a cost of $200M in today's money" in framework_value(card)
    rows = {row.figure: row.cells for row in value.bridge_table(card).rows}
    assert rows["cost_npv"][1:] == ["−$200M", "$231M as given, discounted at 10.0%"]
    assert "on the undiscounted $231M" in rows["value_density"][2]
    assert "after a cost of $50.0M." in framework_value(scorecard_of(firm(financials={"cost": "50M"})))


def test_the_share_of_losses_says_what_was_varied():
    text = value.signal_paragraph(scorecard_of(case("zions-worked-example"))).text
    assert "negative in under 1% of the simulated cases" in text
    assert "vary only the exit multiple" in text
    assert "undiscounted" in text


def test_a_top_tier_return_is_not_called_short_of_the_frameworks_bar():
    gross = scorecard_of(firm()).outcome
    cost = float(gross.terminal_value + gross.interim_cash_flow) / 3.3
    card = scorecard_of(firm(financials={"cost": cost}))
    assert (card.tier, card.simulation.signal) == (1, "Diligence")
    assert interpretation.signal_meaning(card).startswith("it pays even in the low case")


def test_a_mid_sized_firm_gets_no_signal():
    card = scorecard_of(firm(revenue="240M"))
    assert card.simulation.signal == "Do Not Invest"
    assert "Do Not Invest" not in repr(value.value_section(card))


def test_the_plans_target_stands_beside_the_ideal_curve():
    card = scorecard_of(firm(1, targets={"Q1": 4}))
    (paragraph,) = outlook.target_blocks(card, outlook_of(card))
    assert "from 3.00 to 3.25" in paragraph.text
    assert "assumes far more than the plan contains" in paragraph.text


@pytest.mark.parametrize(
    ("assessment", "words"),
    [(case("jpmorgan"), "1.16 is below"), (firm(2), "2.68 is within"), (firm(1), "4.68 is above")],
)
def test_the_gap_is_read_against_the_sweet_spot(assessment, words):
    assert f"{words} the 1.3 to 3.0" in interpretation.gap_sentence(scorecard_of(assessment))


@pytest.mark.parametrize(("moat", "words"), [(0, "a commitment now"), (0.95, "patiently")])
def test_a_wide_gap_is_read_together_with_the_risk(moat, words):
    assert words in interpretation.urgency_sentence(scorecard_of(firm(1, moat={"overall": moat})))
    assert interpretation.urgency_sentence(scorecard_of(firm(2, moat={"overall": moat}))) == ""


@pytest.mark.parametrize(("day", "too_soon"), [(14, True), (15, False)])
def test_a_round_within_24_months_of_the_last_is_pointed_out(day, too_soon):
    assessment = firm(engagement={"date": datetime.date(2026, 3, day)}, previous={"date": datetime.date(2024, 3, 15)})
    assert ("follows that of 2024-03-15" in governance.rescoring_paragraph(assessment).text) is too_soon


def test_the_plans_constants_stand_apart_and_move_no_figure_of_the_framework():
    assessment = firm()
    assert not set(plan_assumptions(assessment)) & set(framework_assumptions(assessment))
    doubled = {
        f"parameters.{key}": 2 * item.value
        for key, item in plan_assumptions(assessment).items()
        if isinstance(item.value, float)
    }
    assert len(doubled) > 5
    assert scorecard_of(assessment.edited(doubled)).simulation.delta_ev == scorecard_of(assessment).simulation.delta_ev


def test_the_case_studies_returns_span_what_the_paper_prints():
    cases = [firm.case_study for firm in published_firms() if firm.case_study]
    assert len(cases) == 12
    assert (min(item.density_low for item in cases), max(item.density_high for item in cases)) == (1.1, 15.6)


def test_hints_give_the_industrys_own_figures_or_say_that_they_are_not():
    assert "1.2% to 1.6% of revenue in financial services" in cost_hint("insurance")
    assert "about 3.3%" in cost_hint("grocery")
    assert "0.4% to 3.3% of revenue across sectors" in cost_hint("hotels")
    assert "9× for UPS" in exit_multiple_hint("logistics")
    assert "other industries, use 5× to 25×" in exit_multiple_hint("legal")
