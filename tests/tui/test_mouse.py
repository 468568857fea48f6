import pytest

from tests.support import case, firm
from tests.tui.driver import LARGE, driving


async def test_the_wheel_scrolls_a_page_and_a_click_lands_on_what_is_then_under_it():
    async with driving(firm({})) as user:
        await user.press("v")
        assert "Q20 " not in user.text
        await user.wheel(5)
        assert "Q1 " not in user.text
        await user.wheel(-5)
        assert "Q1 " in user.text
        await user.wheel(5)
        await user.click("Q20 ")
        assert "20 of 29" in user.text


async def test_the_scrollbar_drags():
    async with driving(firm({})) as user:
        await user.press("v")
        await user.drag((79, 4), (79, 22))
        assert "Q1 " not in user.text
        assert user.page.endswith(" ".join(user.lines[-2][:-1].split()))


async def test_a_question_that_no_longer_fits_can_be_dragged_and_the_next_starts_at_its_top():
    async with driving(firm({}).edited({"answers.Q2.note": "A line\n" * 9})) as user:
        await user.press("right")
        assert "Why " not in user.text
        await user.drag((79, 4), (79, 19))
        assert "Why " in user.text
        await user.press("right")
        assert "Q3 Data governance" in user.text


@pytest.mark.parametrize(
    ("keys", "words"), [(["r", "right"], "Industry ceiling"), (["question_mark"], "Press 0 to 4 to answer")]
)
async def test_results_and_help_are_selected_and_copied(keys, words):
    async with driving(case("interview")) as user:
        await user.press(*keys)
        screen, (x, y) = user.app.screen, user.place_of(words)
        await user.drag((x, y), (x + len(words) - 1, y))
        assert user.app.screen is screen
        await user.press("ctrl+c")
        assert (user.app.clipboard, user.app.is_running) == (words, True)


async def test_a_selection_runs_down_one_column_of_a_wide_page():
    async with driving(case("interview"), LARGE) as user:
        await user.press("r")
        await user.drag(user.place_of("Uncertainty (UQ)"), user.place_of("Gap to the ceiling"))
        lines = user.app.screen.get_selected_text().splitlines()
        assert [line.split()[0] for line in lines[:3]] == ["Uncertainty", "Limited", "Industry"]


async def test_dragging_over_an_option_answers_nothing():
    async with driving(firm({})) as user:
        x, y = user.place_of("The move has begun")
        await user.drag((x, y), (x + 8, y))
        assert not user.saved.answers


async def test_the_industry_is_searched_for_in_settings():
    async with driving(firm()) as user:
        await user.type("s", "down", "down", "enter")
        assert user.app.screen.query_one("OptionList").option_count == 22
        await user.type("", "escape", *"insur\n")
        assert user.saved.company.industry == "insurance"
        await user.press("enter")
        await user.click("Legal services")
        assert user.saved.company.industry == "legal"
