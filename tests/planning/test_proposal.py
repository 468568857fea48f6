import random
from itertools import product

import pytest

from aitg_tui.model.keys import COMPONENTS
from aitg_tui.planning import edits
from aitg_tui.planning.actions import action_of
from aitg_tui.planning.business_case import BusinessCase
from aitg_tui.planning.plan import proposed_plan, saved_plan
from aitg_tui.planning.schedule import FOUNDATIONS
from aitg_tui.planning.valuation import valuation_of
from aitg_tui.scoring.scorecard import scorecard_of
from aitg_tui.scoring.whatif import todays_levels
from tests.planning.support import HAULIER, haulier, planned
from tests.support import QUESTIONS, firm, run


def every_plan(card, most_steps):
    """The rules of a proposal, written out plainly: each choice of a length for each chain, as targets."""
    valuation, today, chains = valuation_of(card), todays_levels(card), []
    for component in set(COMPONENTS) - {"CRS", "REG"}:
        keys = [item.id for item in card.assessment.instrument.feeding(component)]
        levels = {key: today[key] for key in keys if key in today and key not in card.standing.capped}
        chain = [{}]
        while len(chain) <= most_steps and (free := [k for k, at in levels.items() if at < min(4, today[k] + 2)]):
            key = min(free, key=lambda k: (levels[k], round(action_of(valuation, k, levels[k], levels[k] + 1).cost)))
            if action_of(valuation, key, today[key], levels[key] + 1).underpriced:
                del levels[key]
                continue
            levels[key] += 1
            chain.append({**chain[-1], key: levels[key]})
        chains.append(chain)

    def choices(chains, steps_left):
        if not chains:
            yield {}
        for length, targets in enumerate(chains[0][: steps_left + 1] if chains else []):
            yield from ({**targets, **rest} for rest in choices(chains[1:], steps_left - length))

    for targets in choices(chains, most_steps):
        yield BusinessCase(valuation, [action_of(valuation, key, today[key], end) for key, end in targets.items()])


@pytest.mark.parametrize("seed", range(4))
def test_the_proposal_equals_an_exhaustive_search(seed):
    chance = random.Random(seed)
    answers = {key: chance.choice([0, 1, 1, 2, 2, 3]) for key in QUESTIONS if key != "Q7"}
    industry, revenue = chance.choice(["logistics", "healthcare-services", "software"]), chance.choice(["90M", "7B"])
    assessment = firm(answers, industry, revenue, parameters={"plan_steps": 4})
    cases = [(case.one_off_cost, case.npv) for case in every_plan(scorecard_of(assessment), 4)]
    dearest = max(cost for cost, _ in cases)
    for budget in (None, dearest / 2, dearest / 4, dearest / 10, 0):
        best = max(npv for cost, npv in cases if budget is None or cost <= budget)
        case = proposed_plan(scorecard_of(assessment.edited({"financials.budget": budget}))).case
        assert case.npv == pytest.approx(best, abs=0.01)
        assert budget is None or case.one_off_cost <= budget + 0.01


def test_a_smaller_budget_buys_less_and_the_curve_says_so():
    small, large = (planned(HAULIER, "--budget", budget) for budget in ("0.2M", "0.5M"))
    assert small["proposed"] and small["one_off_cost"] <= 200e3 < large["one_off_cost"] <= 500e3
    assert 0 < small["yearly_gain"] < large["yearly_gain"]
    assert max(point["npv"] for point in large["budget_curve"] if point["cost"] <= 200e3) == pytest.approx(small["npv"])


def test_a_proposal_keeps_to_its_limits_and_leaves_out_what_it_should():
    answers = dict.fromkeys(QUESTIONS, 0) | {"Q1": 3, "Q22": 1}
    del answers["Q2"]
    changes = {"answers.Q5.not_applicable": "None", "plan.Q9.skip": True}
    actions = proposed_plan(scorecard_of(firm(answers, revenue="300M").edited(changes))).case.actions
    assert sum(action.end - action.start for action in actions) == 12
    assert max(action.end - action.start for action in actions) <= 2
    assert not {action.key for action in actions} & {"Q1", "Q2", "Q5", "Q9", "Q22", "Q25d", "Q25e"}


def test_a_desk_score_is_not_raised_past_the_ceiling():
    desk = {key: {"score": 5, "tier": "C"} for key in COMPONENTS[:6]}
    plan = proposed_plan(scorecard_of(firm({}, "healthcare-services", "20B", direct=desk)))
    assert {action.end for action in plan.case.actions} == {5.5}  # the ceiling is 5.46


def test_a_move_that_the_user_costed_stands_whole_even_after_it_is_dropped_and_added():
    (training,) = [action for action in proposed_plan(haulier()).case.actions if action.key == "Q10"]
    assert (training.start, training.end, training.cost, training.placeholder) == (0, 2, 80e3, False)
    dropped = haulier(edits.drop_action(haulier(), "Q10"))
    assert "Q10" not in [action.key for plan in (saved_plan, proposed_plan) for action in plan(dropped).case.actions]
    assert dropped.assessment.edited(edits.add_action(dropped, "Q10")) == haulier().assessment


def test_accepting_a_proposal_changes_none_of_its_dates():
    card = haulier({"targets.Q9": 4, "plan.Q9.due": "2029-03-31", "answers.Q3.response": 2})
    proposal = proposed_plan(card)
    saved = saved_plan(scorecard_of(card.assessment.edited(edits.accept(proposal))))
    dates = [[(slot.action.key, slot.start, slot.due) for slot in plan.schedule] for plan in (proposal, saved)]
    assert dates[0] == dates[1]
    assert "Q9" in [action.key for action in saved.case.actions]


def test_the_cost_of_a_move_that_was_made_is_not_taken_for_the_next():
    card = haulier({"answers.Q4.response": 1})
    again = scorecard_of(card.assessment.edited(edits.add_action(card, "Q4")))
    (action,) = [action for action in saved_plan(again).case.actions if action.key == "Q4"]
    assert (action.end, action.placeholder) == (2, True)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [(["--budget", "5k"], "smallest that does"), (["--revenue", "2M", "--set", "payroll=30%"], "cost more than")],
)
def test_where_nothing_pays_it_says_why_and_what_the_first_steps_may_cost(arguments, reason):
    blank = [word for line in ("ebitda", "direct_costs") for word in ("--set", f"{line}=")]
    result = planned(HAULIER, "--propose", *blank, *arguments)
    assert (result["actions"], result["npv"]) == ([], 0)
    assert reason in result["why_no_action"]
    assert result["first_steps"][0]["most_worth_paying"] > 0
    assert "Pays if under" in run("plan", HAULIER, "--propose", *blank, *arguments).stdout


def test_a_saved_proposal_is_the_plan_from_then_on(tmp_path):
    path = tmp_path / "firm.aitg"
    run("import", HAULIER, "--into", path)
    proposal = planned(path, "--budget", "0.3M")
    assert planned(path)["one_off_cost"] == 600e3
    assert run("plan", path, "--budget", "0.3M", "--save").exit_code == 0
    saved = planned(path)
    assert (saved["proposed"], saved["budget"]) == (False, 300e3)
    assert (saved["actions"], saved["npv"]) == (proposal["actions"], pytest.approx(proposal["npv"]))


@pytest.mark.parametrize(
    ("arguments", "said"),
    [(["--save"], "aitg import"), (["--budget", "lots"], "--budget"), (["--budget=-5M"], "--budget")],
)
def test_bad_input_is_refused_with_its_place(arguments, said):
    result = run("plan", HAULIER, *arguments)
    assert (result.exit_code, said in result.stderr) == (2, True)


@pytest.mark.parametrize(("level", "revenue"), list(product([0, 1, 2], ["200M", "20B"])))
def test_the_timeline_puts_foundations_first_and_keeps_the_playbooks_order(level, revenue):
    slots = proposed_plan(scorecard_of(firm(level, revenue=revenue, engagement={"date": "2026-11-18"}))).schedule
    assert str(slots[0].start) == "2027-01-01"
    assert all(slot.action.component in FOUNDATIONS for slot in slots if slot.start == slots[0].start)
    ends = {f"{slot.action.key}.{slot.action.end:g}": slot.due for slot in slots}
    for slot in slots:
        assert all(ends[name] < slot.start for name in slot.action.steps[0].after if name in ends)


def test_dates_that_the_user_gives_stand():
    changes = {"engagement.date": "2026-11-18", "plan.Q17.start": "2028-02-10", "plan.Q10.due": "2027-02-28"}
    slots = {slot.action.key: slot for slot in saved_plan(haulier(changes)).schedule}
    assert (str(slots["Q17"].start), str(slots["Q3"].due)) == ("2028-02-10", "2027-06-30")
    assert (str(slots["Q10"].start), str(slots["Q10"].due)) == ("2027-01-01", "2027-02-28")
