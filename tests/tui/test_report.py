from pathlib import Path

import pytest

from aitg_tui.report.brand.profile import load_brand
from aitg_tui.report.formats.writers import EXPORT_FORMATS
from aitg_tui.store import files
from tests.support import QUESTIONS, firm
from tests.tui.driver import FILE, LARGE, SMALL, driving

NAME = "reports/test-freight-fictional"


def confiding():
    """A firm with a note, a private note, a respondent and a piece of evidence."""
    return firm().edited(
        {
            "answers.Q1.note": "OPENNOTE",
            "answers.Q2.note": "PRIVATENOTE",
            "answers.Q2.private": True,
            "respondents.0001.name": "RESPONDENTNAME",
            "respondents.0001.answers.Q3": 0,
        }
    )


def found_in(path):
    content = Path(path).read_bytes()
    return {word for word in ("OPENNOTE", "PRIVATENOTE", "RESPONDENTNAME") if word.encode() in content}


async def test_each_format_has_its_key_and_the_released_ones_keep_theirs():
    released = {".md": "m", ".html": "h", ".pdf": "p", ".xlsx": "e", ".zip": "b", ".toml": "a"}
    async with driving(firm()) as user:
        for ending, item in EXPORT_FORMATS.items():
            await user.type(f"x{released.get(ending, item.key)}\n", "escape")
            assert Path(NAME + ending).stat().st_size > 200
            assert "Q1" in user.text


async def test_notes_and_names_are_left_out_until_asked_for_and_then_remembered():
    async with driving(confiding()) as user:
        await user.press("X")
        assert "leaves out the notes and names" in user.text
        await user.type("x\n")
        assert found_in(f"{NAME}.md") == found_in(f"{NAME}-2.md") == set()
        await user.type("", "down", "down", "right", "enter")
        assert found_in(f"{NAME}-3.md") == {"OPENNOTE"}
        await user.type("", "down", "down", "down", "right")
    async with driving(path=FILE) as user:
        await user.press("X")
        assert found_in(f"{NAME}-4.md") == {"OPENNOTE", "RESPONDENTNAME"}
        # The shared copy has choices of its own.
        await user.type("xc\n")
        assert found_in(f"{NAME}-shared.aitg") == set()
        await user.type("", "down", "right", "enter")
        assert found_in(f"{NAME}-shared-2.aitg") == {"OPENNOTE"}
    assert files.read_assessment(Path(f"{NAME}-shared.aitg")).fingerprint == confiding().fingerprint


async def test_it_says_when_leaving_out_names_changes_the_plans_owners():
    async with driving(firm().edited({"targets.Q1": 3, "plan.Q1.owner": "Ada"})) as user:
        await user.press("x")
        assert "owners who are not roles" in user.text
        await user.type("", "down", "down", "down", "right", "enter")
        assert "owners who are not" not in user.text
    assert "Ada" in Path(f"{NAME}.md").read_text(encoding="utf-8")


async def test_it_asks_before_replacing_a_file_and_never_replaces_the_open_one():
    Path("out.html").write_bytes(b"mine")
    async with driving(confiding()) as user:
        await user.type("x", "up", *"out.html\n")
        assert Path("out.html").read_bytes() == b"mine"
        await user.press("y")
        assert b"<html" in Path("out.html").read_bytes()
        await user.type("", "up", *f"{FILE}\ny")
        assert "That did not work" in user.text
        assert user.saved.answer("Q2").note == "PRIVATENOTE"


async def test_an_export_to_an_impossible_name_is_explained():
    async with driving(firm()) as user:
        await user.type("x", "up")
        await user.paste("x" * 300)
        await user.press("enter")
        assert "That did not work" in user.text


async def test_the_cover_is_saved_as_typed():
    async with driving(firm()) as user:
        await user.type("x", *["down"] * 8, *"An assessor\nThe board\n", "right", "enter", "right")
        assert firm().changes_to(user.saved) == {
            "engagement.prepared_for": "The board",
            "engagement.assessor": "An assessor",
            "engagement.status": "final",
            "engagement.self_assessment": True,
        }
        assert not Path("reports").exists()


async def test_chosen_sections_are_remembered_and_do_not_bind_the_short_report():
    async with driving(firm()) as user:
        await user.type("xkb", "escape")
    async with driving(path=FILE) as user:
        await user.type("x\n")
        report = Path(f"{NAME}.md").read_text(encoding="utf-8")
        assert ("The business case" in report, "Glossary" in report) == (True, False)
        await user.type("", "down", "right", "enter")
        assert Path(f"{NAME}-short.md").exists()


async def test_the_brand_keeps_what_is_sound_and_points_at_what_is_not():
    async with driving(firm()) as user:
        await user.type("xBFictional Partners\nmissing.png\n0b5d4e", "escape")
        assert "▸ Logo missing.png" in user.text
        assert "✗" in user.text
        await user.press("escape")
        assert "Brand Fictional Partners" in user.text
    assert (load_brand().name, load_brand().color, load_brand().logo) == ("Fictional Partners", "#0b5d4e", None)


@pytest.mark.parametrize("size", [SMALL, LARGE])
async def test_own_words_are_saved_as_typed_with_the_figures_in_sight(size):
    async with driving(firm(), size) as user:
        await user.type("xoStart with data.\n\n- [b]one\n- two")
        assert user.saved.commentary["conclusion"].text == "Start with data.\n\n- [b]one\n- two"
        assert "Score 5.0 of 10" in user.text
        await user.type("", "tab", "tab", *"Thin.")
        assert user.saved.commentary["DIM"].text == "Thin."
        await user.type("", "escape", "u")
        assert list(user.saved.commentary) == ["conclusion"]
        await user.press("enter")
    assert "Start with data." in Path(f"{NAME}.md").read_text(encoding="utf-8")


async def test_changed_figures_are_warned_of_until_the_words_are_confirmed():
    async with driving(firm()) as user:
        await user.type("xoA fair start.", "escape")
        assert "figures have changed" not in user.text
        await user.type("i0x")
        assert "The figures have changed since you wrote the conclusion" in user.text
        await user.press("o")
        # One answer two levels lower is 4/4 of a point in one of six dimensions.
        assert "Then: score 5.00" in user.text
        assert "Now: score 4.83" in user.text
        await user.type("", "ctrl+r", "escape")
        assert "figures have changed" not in user.text
        assert user.saved.commentary["conclusion"].text == "A fair start."


async def test_the_next_step_leads_along_the_whole_path_to_a_second_round():
    async with driving(firm(dict.fromkeys(QUESTIONS[1:], 1), revenue="900M")) as user:
        steps = {
            "ask 1 more": ["1"],
            "r see the results": ["r"],
            "l make a plan": ["l"],
            "f the accounts": ["f", "escape"],
            "a accept it": ["a"],
            "x write a report": ["x"],
            "o your conclusion": ["o", *"Go.", "escape"],
            "x export it": ["x"],
            "N next round": ["N", "enter"],
        }
        for words, keys in steps.items():
            assert f"Next: {words}" in user.text
            await user.type("", *keys)
        assert user.saved.engagement.round == 2
        assert "Next: ask again" in user.text
