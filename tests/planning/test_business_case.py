"""cases/ holds plans, and the results that an independent implementation gives for them."""

import pytest
from hypothesis import given, settings
from scipy.optimize import brentq

from aitg_tui.common.display import rough_chance, rough_money
from aitg_tui.planning.accounts import accounts_of, norms_of
from aitg_tui.planning.cautions import cautions_of, wanted_inputs
from aitg_tui.planning.explain import all_figures
from aitg_tui.planning.levers import costed_levers
from aitg_tui.planning.plan import plan_of, saved_plan
from aitg_tui.planning.valuation import valuation_of
from aitg_tui.scoring.explain import find_figure
from aitg_tui.scoring.scorecard import scorecard_of
from aitg_tui.scoring.whatif import step_size, todays_levels
from tests.planning.support import CASE_NAMES, CASES, expected, haulier, planned
from tests.scoring.test_explain import as_python, leaves
from tests.strategies import firms
from tests.support import firm, load
from tests.test_cases import assert_matches


@pytest.mark.parametrize("name", CASE_NAMES)
def test_a_case_gives_its_expected_result(name):
    wanted, actual = expected(name), planned(CASES / f"{name}.toml")
    simulation = wanted.pop("simulation")
    assert actual["cash_flows"] == pytest.approx(wanted.pop("cash_flows"), rel=1e-6)
    assert_matches(actual, wanted)
    assert actual["proposed"] is False
    assert actual["simulation"]["chance_of_loss"] == pytest.approx(simulation.pop("chance_of_loss"), abs=0.02)
    for figure, spread in simulation.items():
        assert actual["simulation"][figure] == pytest.approx(spread, abs=0.06 * (spread["p90"] - spread["p10"]))


@pytest.mark.parametrize("name", CASE_NAMES)
def test_every_number_of_a_case_is_explained_and_its_formula_gives_it(name):
    figures = all_figures(scorecard_of(load(CASES / f"{name}.toml").assessment))
    for path, value in leaves(expected(name)):
        if path != "route" and not path.startswith("simulation"):
            assert find_figure(figures, f"plan.{path}").value == pytest.approx(value, rel=1e-6), path
    for key in ("yearly_gain", "labor.yearly_gain", "labor.baseline", "terminal_value", "cash_value", "npv"):
        figure = figures[f"plan.{key}"]
        code = as_python(figure.formula.rpartition("\n= ")[2].replace("£", ""))
        assert eval(code) == pytest.approx(figure.value, rel=0.02), key


@settings(max_examples=12)
@given(firms())
def test_every_derivation_ends_at_a_value_with_its_origin(assessment):
    figures = all_figures(scorecard_of(assessment))
    assert [key for key, item in figures.items() if not (item.inputs or item.origin)] == []
    assert {name for item in figures.values() for name in item.inputs} <= set(figures)


@settings(max_examples=15)
@given(firms())
def test_doing_nothing_gains_nothing_and_a_better_answer_never_gains_less(assessment):
    card = scorecard_of(assessment.edited(dict.fromkeys(f"targets.{key}" for key in assessment.targets)))
    nothing = saved_plan(card).case
    assert (nothing.yearly_gain, nothing.npv, nothing.range.chance_of_loss) == (0, 0, 0)
    assessment, gain = card.assessment, 0
    for key, level in list(todays_levels(card).items())[::3]:
        size, _, highest = step_size(key)
        assessment = assessment.edited({f"targets.{key}": min(level + size, highest)})
        before, gain = gain, saved_plan(scorecard_of(assessment)).case.yearly_gain
        assert gain >= before * (1 - 1e-12)


def test_a_target_on_an_open_question_or_not_above_today_is_left_out():
    card = haulier({"answers.Q3.response": None, "targets.Q4": 0, "targets.Q1": 1, "plan.Q10.skip": True})
    assert [action.key for action in saved_plan(card).case.actions] == ["Q12", "Q14", "Q17", "Q21", "Q23", "Q25c"]


@pytest.mark.parametrize(
    ("revenue", "changes", "route", "scale"),
    [
        ("200M", {}, "buy", 0.4),
        ("5B", {}, "build", 0.5),  # the industry's threshold
        ("50B", {"company.vendor_ai_only": True}, "build", 0.65),
        ("200M", {"parameters.scale_factor": 0.1}, "given", 0.1),
    ],
)
def test_the_scale_is_the_larger_of_building_and_buying(revenue, changes, route, scale):
    valuation = valuation_of(scorecard_of(firm(revenue=revenue).edited(changes)))
    assert (valuation.route, valuation.scale) == (route, pytest.approx(scale))


def test_accounts_that_are_not_given_come_from_the_norms():
    accounts = accounts_of(firm(revenue="100M", financials={"direct_costs": "20%"}, pools={"labor": {"line": "30M"}}))
    assert accounts.amounts == pytest.approx({"ebitda": 17e6, "payroll": 30e6, "direct_costs": 20e6})
    assert accounts.from_norms == ("ebitda",)
    # The 11th and 12th of the 22 payroll shares.
    assert norms_of("a custom industry")["payroll"] == pytest.approx((0.253 + 0.256) / 2)


@pytest.mark.parametrize(("revenue", "net"), [("1B", 800e6), ("10M", 40e6)])
def test_a_placeholder_is_a_share_of_net_revenue_with_a_floor(revenue, net):
    tables = {"financials": {"direct_costs": "20%"}, "direct": {"PAC": {"score": 3}}}
    assessment = firm(1, revenue=revenue, targets={"Q1": 3, "PAC": 4}, **tables)
    actions = {action.key: action for action in saved_plan(scorecard_of(assessment)).case.actions}
    shares = {"small": 0.00025, "medium": 0.0006, "large": 0.0015}
    assert actions["Q1"].cost == pytest.approx(net * sum(shares[step.size] for step in actions["Q1"].steps))
    assert (actions["PAC"].cost, actions["PAC"].running) == pytest.approx((net * 0.0012, net * 0.00012))
    assert len(actions["Q1"].steps) == 2


def test_the_most_that_a_step_may_cost_is_where_it_breaks_even():
    card = scorecard_of(firm(1, revenue="80M"))
    lever = costed_levers(valuation_of(card))[0]

    def npv_at(cost):
        move = {f"targets.{lever.action.key}": lever.action.end, f"plan.{lever.action.key}.cost": cost}
        return saved_plan(scorecard_of(card.assessment.edited(move))).case.npv

    assert lever.most_worth_paying == pytest.approx(brentq(npv_at, 1, 1e8, xtol=1e-3), rel=1e-6)


def test_no_action_is_the_text_of_an_option_and_an_own_questionnaire_gets_a_plain_one():
    assessment = firm(1, targets={"Q1": 2})
    own = assessment.edited({"instrument": assessment.instrument.model_copy(update={"name": "Own"})})
    standard, plain = (saved_plan(scorecard_of(item)).case.actions[0] for item in (assessment, own))
    question = assessment.instrument.by_id["Q1"]
    assert standard.text.rstrip(".") == assessment.instrument.playbook["Q1"]["2"].action
    assert (plain.text, plain.done) == (f"Reach level 2 on {question.title}.", question.options[2])


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"financials.ebitda": "3M"}, "large_gain"),
        ({"financials.budget": "0.5M"}, "over_budget"),
        ({"plan.Q17.cost": "3M"}, "loses"),
        ({"company.usd_rate": None}, "usd_rate"),
        ({"financials.payroll": "80%"}, "accounts"),
        ({"targets.Q22": 2}, "underpriced"),
        ({"answers.Q5.response": 3, "targets.Q5": 3}, "claimed"),
        ({"targets.Q16": 2, "answers.Q2.response": 0}, "groundwork"),
    ],
)
def test_a_caution_is_raised_only_where_it_applies(changes, key):
    assert key in [caution.key for caution in cautions_of(plan_of(haulier(changes)))]
    assert key not in [caution.key for caution in cautions_of(plan_of(haulier()))]


def test_the_input_to_get_first_is_one_that_is_only_estimated():
    assert wanted_inputs(saved_plan(haulier()).case) == []
    card = haulier({"financials.payroll": None, "plan.Q23.cost": None})
    assert {item.path for item in wanted_inputs(saved_plan(card).case)} == {"financials.payroll", "plan.Q23.cost"}


def test_prose_has_two_digits_and_no_fine_chance():
    assert [rough_money(amount) for amount in (625e3, 1_949_000, 99_600, -40e3)] == ["$630k", "$1.9M", "$100k", "−$40k"]
    assert [rough_chance(chance) for chance in (0.001, 0.34, 0.97)] == ["under 5%", "about 35%", "over 95%"]
