"""What would stop a consultant who has read only the README."""

import datetime
from pathlib import Path

import pytest

from aitg_tui.intake.plan_sheet.differences import in_words
from aitg_tui.report.brand.profile import load_brand
from aitg_tui.store import files
from tests.support import firm
from tests.tui.driver import driving
from tests.tui.test_plan import go_to, harrow


def disagreeing(first=1, second=3):
    people = {"1": {"name": "First", "answers": {"Q1": first}}, "2": {"name": "Second", "answers": {"Q1": second}}}
    return firm(respondents=people).edited({"answers.Q1.response": None})


async def test_the_first_question_says_how_to_interview_someone():
    async with driving(firm({})) as user:
        assert "w changes who answers" in user.text


async def test_a_later_respondent_is_not_asked_what_does_not_apply():
    async with driving(firm({})) as user:
        await user.type("paFirst\n\n\n1/There are no data stores\n")
        await user.type("paSecond\n\n\n01")
        assert [person.answers for _, person in sorted(user.saved.respondents.items())] == [
            {"Q1": 1},
            {"Q1": 0, "Q3": 1},
        ]
        await user.press("p")
        assert "Second 2 of 28" in user.text


async def test_people_points_to_the_page_that_settles():
    async with driving(disagreeing()) as user:
        await user.press("p")
        assert "Next: → settle answers" in user.text
        await user.press("right")
        assert "Next: settle answers" in user.text


async def test_the_review_settles_a_disagreement_and_the_report_calls_it_settled():
    async with driving(disagreeing()) as user:
        await user.press("v")
        await user.type("\n2\nThe inventory shows 40%\n")
        assert (user.saved.answer("Q1").response, user.saved.answer("Q1").reason) == (2, "The inventory shows 40%")
        await user.press("X")
    (report,) = (path.read_text(encoding="utf-8") for path in Path("reports").glob("*.md"))
    body, _, _ = report.partition("## Strengths and gaps")
    assert "They differed on cloud data platform, which the assessor has settled." in body
    assert "has settled one disagreement" in body
    assert not [words for words in ("no shared view", "Respondents disagree", "than theirs") if words in body]


async def test_a_settlement_that_outlives_its_disagreement_is_listed_as_an_override():
    settled = disagreeing(1, 1).edited({"answers.Q1.response": 2, "answers.Q1.reason": "Last round's inventory"})
    async with driving(settled) as user:
        await user.press("v")
        assert "your 2, in place of their 1" in user.text


async def test_the_title_keeps_both_ends_of_a_long_file_name():
    files.create(path := Path("harlow-foods-and-beverages-fictional-round-2.aitg"), firm())
    async with driving(path=path) as user:
        assert "Saved harl" in user.lines[0]
        assert "round-2.aitg" in user.lines[0]


@pytest.mark.parametrize("typed", ["30/11/2031", "11/30/2031", "30 Nov 2031"])
async def test_a_date_is_taken_as_people_write_it_and_shown_as_read(typed):
    async with driving(harrow()) as user:
        await user.press("l")
        await go_to(user, "Q4")
        await user.type(f"\n\n\n\n\n{typed}")
        assert user.saved.plan["Q4"].due == datetime.date(2031, 11, 30)
        assert "✓ 2031-11-30" in user.text


async def test_a_date_that_could_be_two_days_is_not_saved():
    async with driving(harrow()) as user:
        await user.press("l")
        await go_to(user, "Q4")
        await user.type("\n\n\n\n\n03/04/2031")
        assert user.saved.plan["Q4"].due == harrow().plan["Q4"].due
        assert "✗ '03/04/2031'" in user.text


async def test_the_sheet_that_was_sent_out_is_offered_back():
    async with driving(harrow()) as user:
        await user.press("l")
        await user.type("E\n")
        await user.type("M\n")
        assert "The spreadsheet changes nothing" in user.text


async def test_a_message_leaves_a_dialogs_keys_in_sight():
    async with driving(harrow()) as user:
        await user.press("l")
        await user.press("d")
        await user.press("enter")
        assert "Dropped" in user.text
        assert "esc Done" in user.text


@pytest.mark.parametrize("key", ["ctrl+c", "ctrl+q"])
async def test_quitting_keeps_the_brand_that_was_being_typed(key):
    async with driving(firm()) as user:
        await user.type("xBFictional Partners\n\n0b5d4e")
        await user.pilot.press(key)
    assert (load_brand().name, load_brand().color) == ("Fictional Partners", "#0b5d4e")


@pytest.mark.parametrize(("cost", "words"), [(22_500, "£22.5k"), (22_540, "£22.54k"), (1_234_000, "£1.234M")])
def test_a_changed_cost_is_told_with_all_its_digits_and_no_more(cost, words):
    assert in_words("cost", cost, "GBP") == words
