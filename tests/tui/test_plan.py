import datetime
import threading
from pathlib import Path

import pytest

from aitg_tui.intake.load import load
from aitg_tui.planning import plan as plans
from tests.support import MID_SIZED, ROOT, case, firm
from tests.tui.driver import LARGE, SMALL, driving


def harrow():
    """The £240M haulier whose results an independent implementation gives, beside it."""
    return load(ROOT / "tests" / "planning" / "cases" / "plan-mid-market.toml").assessment


def unplanned():
    return harrow().edited(dict.fromkeys(path for path in harrow().fields if path.startswith(("plan.", "targets."))))


def listed_keys(user):
    table = user.app.screen.query_one("ActionTable")
    return [table.get_row_at(row)[0].plain.split()[0] for row in range(table.row_count)]


async def go_to(user, key):
    await user.type("", "home", *["down"] * listed_keys(user).index(key))


@pytest.mark.parametrize("size", [SMALL, LARGE])
async def test_the_case_stays_in_sight_on_each_page_and_no_action_is_an_options_text(size):
    options = [option for question in harrow().instrument.by_id.values() for option in question.options]
    async with driving(harrow(), size) as user:
        await user.press("l")
        for words in ("Q3 Data governance 1 → 2", "2027", "What it rests on", "by budget", "One step on its own"):
            assert words in user.text
            assert "£600k £400k £930k about 35%" in user.text
            assert "pays back in year 6" in user.text
            assert not [option for option in options if option in f"{user.text} {user.page}"]
            await user.press("right")
        assert "Ask for" in user.text


async def test_a_cost_moves_the_case_as_it_is_typed_and_undo_takes_it_back_whole():
    async with driving(harrow()) as user:
        await user.press("l")
        await go_to(user, "Q4")
        await user.type("\n190k")
        # The running cost is given, so £100k more at the start is £100k less value.
        assert "£700k £400k £830k" in user.text
        await user.type("", "escape", "u")
        assert "£600k £400k £930k" in user.text
        assert not harrow().changes_to(user.saved)


async def test_an_action_takes_its_words_costs_owner_dates_and_status():
    async with driving(harrow()) as user:
        await user.press("l")
        await go_to(user, "Q3")
        await user.type("\n", "up", "ctrl+a", *"Name [b]stewards[/\n70k\n5k\nAda\n")
        # This start is after the due date, until that is moved too.
        await user.type("2027-09-01", "down", *"2028 q1\n", "right", "enter")
        assert harrow().changes_to(user.saved) == {
            "plan.Q3.action": "Name [b]stewards[/",
            "plan.Q3.cost": 70e3,
            "plan.Q3.running": 5e3,
            "plan.Q3.owner": "Ada",
            "plan.Q3.start": "2027-09-01",
            "plan.Q3.due": "2028-03-31",
            "plan.Q3.status": "started",
        }
        assert "Name [b]stewards[/" in user.text
        assert user.saved.plan["Q3"].start == datetime.date(2027, 9, 1)


async def test_a_proposal_keeps_to_the_budget_and_is_saved_only_when_accepted():
    async with driving(unplanned()) as user:
        await user.type("lb300k\n")
        assert "Proposal, not accepted" in user.text
        proposed = listed_keys(user)
        await user.type("\n", "down", "up", "escape")
        assert unplanned().changes_to(user.saved) == {"financials.budget": 300e3}
        await user.press("a")
        assert "Your plan" in user.text
        assert set(user.saved.targets) == set(proposed)
        assert 0 < user.app.screen.plan.case.one_off_cost <= 300e3
        await user.press("u")
        assert "Proposal, not accepted" in user.text


@pytest.mark.parametrize("keys", ["\n55k\n", "+", "d", "nq25e\n"], ids=["cost", "target", "drop", "add"])
async def test_editing_a_proposal_keeps_the_rest_of_it(keys):
    async with driving(unplanned()) as user:
        await user.press("l")
        first, *others = listed_keys(user)
        target = user.app.screen.plan.schedule[0].action.end
        await user.type(keys)
        targets = user.saved.targets
        assert set(others) <= set(targets)
        assert targets.get(first) == {"+": target + 1, "d": None}.get(keys, target)
        assert user.saved.fields.get(f"plan.{first}.cost") == (55e3 if "55k" in keys else None)
        assert ("Q25e" in targets) == ("q25e" in keys)


async def test_a_proposal_replaces_a_saved_plan_only_with_consent_and_keeps_its_costs():
    async with driving(harrow()) as user:
        await user.type("lb150k\n")
        assert "Proposal, not accepted" in user.text
        await user.press("d")
        assert "in place of the one that is saved" in user.text
        await user.type("", "escape", "o")
        assert "£450k over" in user.text
        assert user.saved.targets == harrow().targets
        await user.type("oa")
        assert "Q17" not in user.saved.targets
        await user.type("nq17\n")
        assert (user.saved.targets["Q17"], user.saved.plan["Q17"].cost) == (1, 200e3)


async def test_a_target_stays_above_today_and_within_the_scale():
    async with driving(harrow()) as user:
        await user.press("l")
        await go_to(user, "Q3")
        await user.press("minus")
        assert "stands at 1 today" in user.text
        await user.type("+++")
        assert harrow().changes_to(user.saved) == {"targets.Q3": 4}
        await user.press("3")
        assert "Check your cost" in user.text
        assert harrow().changes_to(user.saved) == {"targets.Q3": 3}


async def test_a_plan_can_be_built_from_nothing_and_from_the_levers():
    async with driving(unplanned()) as user:
        await user.type("lz")
        assert "Your plan is empty" in user.text
        await user.type("nchampion\n")
        assert user.saved.targets == {"Q12": 2}
        await user.type("", "left", "left")
        best = user.page.split("NPV ")[1].split()[0]
        await user.press("n")
        assert set(user.saved.targets) == {"Q12", best}


async def test_a_row_of_the_budget_curve_becomes_the_budget():
    async with driving(unplanned()) as user:
        await user.type("l", "right", "right", "right")
        await user.press("enter")
        assert "▲ your budget" in user.text
        cost, budget = user.app.screen.plan.case.one_off_cost, user.saved.financials.budget
        assert cost <= budget < cost * 1.01


async def test_figures_are_explained_for_the_plan_that_is_showing():
    async with driving(harrow()) as user:
        await user.type("lw\n")
        assert "net present value" in user.text
        assert "= −£341k + £1.27M" in user.text
        await user.type("", "escape", "o")
        cost = user.app.screen.plan.card.money(user.app.screen.plan.case.one_off_cost)
        await user.click("One-off cost")
        assert cost != "£600k"
        assert f"one-off cost: {cost}" in user.text


async def test_a_lever_is_explained_and_the_evidence_page_attaches():
    async with driving(case("interview")) as user:
        await user.press("l", "left")
        assert "Q21 Leadership +0.17 AITG" in user.text
        await user.press("e")
        assert "Evidence for Q21" in user.text
        await user.press("escape", "left", "enter")
        assert "The business case of a plan with this one action" in user.text


async def test_the_plan_goes_out_to_a_spreadsheet_and_comes_back_once_agreed():
    async with driving(harrow()) as user:
        await user.type("lEplan.csv\n")
        sheet = Path("plan.csv")
        sheet.write_bytes(sheet.read_bytes().replace(b"200000", b"150000"))
        await user.type("Mplan.csv\n")
        assert "Q17" in user.page
        assert not harrow().changes_to(user.saved)
        await user.press("y")
        assert harrow().changes_to(user.saved) == {"plan.Q17.cost": 150e3}
        assert "£550k" in user.text


async def test_where_nothing_pays_it_says_why_and_an_action_can_still_be_costed():
    async with driving(firm(1, revenue="2M")) as user:
        await user.press("l")
        assert "No plan pays for itself" in user.text
        assert "Pays if under" in user.text
        await user.type("ad+")
        assert not user.saved.targets
        await user.type("n\n")
        assert "Your plan · 1 action" in user.text


@pytest.mark.parametrize(
    "assessment", [firm({}), firm(4, "construction"), case("jpmorgan")], ids=["open", "ceiling", "desk"]
)
async def test_every_key_on_every_page_copes_with_an_unusual_firm(assessment):
    async with driving(assessment) as user:
        await user.press("l")
        for _ in range(6):
            await user.type("+-3wo", "escape", "n", "escape", "right")
            assert not {"nan", "inf"} & set(user.text.lower().split())
        assert user.saved.answers == assessment.answers


async def test_with_no_score_it_leads_to_the_questions():
    async with driving(firm({})) as user:
        await user.press("l")
        assert "One answer in each dimension gives a first result" in user.text
        await user.press("enter")
        assert "Q1" in user.text


async def test_only_the_keys_that_need_the_proposal_wait_for_it(monkeypatch):
    release, real = threading.Event(), plans.budget_curve
    monkeypatch.setattr(plans, "budget_curve", lambda valuation: release.wait(30) and real(valuation))
    async with driving(unplanned()) as user:
        await user.pilot.press("l")
        assert "Calculating" in user.text
        await user.pilot.press("question_mark")
        assert "This screen" in user.text
        await user.pilot.press("escape")
        threading.Timer(0.2, release.set).start()
        await user.type("a")
        assert user.saved.targets


@pytest.mark.parametrize("view", ["l", "r"])
async def test_a_later_round_shows_its_progress_and_takes_the_measured_gain(view):
    async with driving(load(MID_SIZED).assessment) as user:
        await user.press(view)
        await user.click("Progress")
        for words in ("met seven of its eight targets", "not met", "no evidence", "By the model", "measured $40"):
            assert words in user.page
        await user.type("g75k\n")
        assert "measured $75" in user.text
        assert user.saved.financials.measured_gain == 75e3
