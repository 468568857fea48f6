import threading
from pathlib import Path

import pytest

from aitg_tui.store import files
from aitg_tui.tui.screens import sensitivity
from tests.support import CASES, case, firm
from tests.tui.driver import LARGE, SMALL, driving

# A view's key, and what each of its pages must show for the interview case.
PAGES = {
    "r": [
        "Score out of 10 4.3",
        "Disruption risk (ADRI) 2.3 Low",
        "Terminal value $264M",
        "3 answers are capped",
    ],
    "h": ["P50 $", "Capture rates", "as used: $209M", "*$209M", "Value is zero at"],
    "t": ["you are here (4.33)", "Aggressive", "Five years $81.3M"],
    "c": ["* Logistics", "This firm (assessed here) 4.33", "Press a"],
}


@pytest.mark.parametrize("size", [SMALL, LARGE])
async def test_every_page_shows_its_figures_without_scrolling(size):
    async with driving(case("interview"), size) as user:
        for key, pages in PAGES.items():
            await user.press(key)
            for words in pages:
                assert words in user.text
                await user.press("right")


@pytest.mark.parametrize(
    "assessment", [firm({}), firm(2, "construction"), case("jpmorgan")], ids=["open", "ceiling", "desk"]
)
async def test_every_page_copes_with_an_unusual_firm(assessment):
    async with driving(assessment) as user:
        for key, pages in PAGES.items():
            await user.type(key)
            for _ in pages:
                assert len(user.page) > 40
                assert not {"nan", "inf"} & set(user.page.lower().split())
                await user.type("", "right")


async def test_enter_opens_a_figure_down_to_an_answer_with_its_evidence():
    async with driving(case("interview")) as user:
        await user.press("r", *["down"] * 8, "enter")
        assert "The plan's yearly gain" in user.text
        await user.press("left", *["down"] * 9, "enter")
        assert "= $264M + $81.3M − $136M" in user.text
        await user.press("enter", "left", "left", *["up"] * 2, "enter", "enter", "enter")
        assert "Evidence: platform-review.txt (file, Tier C)" in user.text
        await user.press("g")
        assert "Q1 Cloud data platform" in user.text


async def test_keys_do_not_wait_for_a_slow_page_and_an_old_result_is_not_shown(monkeypatch):
    release, real = threading.Event(), sensitivity.sensitivity_of
    monkeypatch.setattr(sensitivity, "sensitivity_of", lambda card: release.wait(30) and real(card))
    release.set()
    async with driving(firm()) as user:
        await user.press("0", "h")
        before = user.text
        release.clear()
        await user.pilot.press("u")
        assert "Calculating" in user.text
        assert "P50" not in user.text
        await user.pilot.press("question_mark")
        assert "This screen" in user.text
        release.set()
        await user.press("escape")
        assert "P50" in user.text
        assert user.text != before


async def test_compare_with_another_firm():
    async with driving(case("zions-worked-example")) as user:
        await user.type("ca")
        await user.paste(CASES / "jpmorgan.toml")
        await user.press("enter")
        assert "AITG −4.42 is credible" in user.page


async def test_reassess_starts_a_round_with_evidence_to_renew():
    async with driving(case("interview")) as user:
        await user.type("N\n")
        assert user.saved.engagement.round == 2
        await user.press("v")
        assert "Evidence to renew (5)" in user.page
        await user.type("ie", "shift+tab", "k")
        assert sum(item.renew for item in user.saved.evidence.values()) == 4
        await user.type("", "escape", "c", "left")
        assert "round 1" in user.page
    assert files.read_assessment(Path("firm.aitg")).engagement.round == 1


async def test_the_example_help_palette_and_theme():
    async with driving() as user:
        await user.press("e")
        assert "Brackenridge Freight (fictional)" in user.text
        await user.press("question_mark")
        assert "x Report: own words" in user.page
        await user.press("right")
        assert "ADRI The risk of standing still" in user.page
        await user.type("", "escape", "ctrl+p", *"theme\n")
        assert not user.app.current_theme.dark
    async with driving() as user:
        assert not user.app.current_theme.dark
        await user.press("c")
        assert "Cybersecurity 9.0 9.2 7.8 7.5 9.5 8.8 1.00 8.57 0.14 9.65" in user.text
