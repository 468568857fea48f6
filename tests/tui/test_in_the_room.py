"""The right person's answer, and nothing on the screen that they should not see."""

import pytest

from aitg_tui.assessment import edits
from aitg_tui.assessment.instrument import standard_instrument
from aitg_tui.store.editor import Editor
from aitg_tui.tui.app import POLL_SECONDS
from tests.support import QUESTIONS, firm
from tests.tui.driver import FILE, LARGE, SMALL, driving

PEOPLE = {
    "1": {"name": "First", "role": "CTO", "answers": dict.fromkeys(QUESTIONS, 1), "notes": {"Q1": "Their aside"}},
    "2": {"name": "Second", "role": "CFO"},
}
AS_THE_CFO = ("w", "down", "down", "enter")


def with_people(answers=None):
    return firm(answers or {}, respondents=PEOPLE)


async def test_after_a_quit_the_same_person_goes_on_answering():
    async with driving(with_people()) as user:
        assert "Answering: you, the assessor" in user.text
        await user.type("", *AS_THE_CFO, "2", "z")
    async with driving(path=FILE) as user:
        assert "Answering: Second (CFO)" in user.text
        assert "First" not in user.text
        await user.press("0")
        assert (user.saved.respondents["2"].answers, user.saved.answers) == ({"Q1": 2, "Q2": 0}, {})
        await user.press("w", "home", "enter")
    async with driving(path=FILE) as user:
        assert "Answering: you, the assessor" in user.text


async def test_no_key_becomes_the_assessors_when_the_respondent_is_removed_elsewhere():
    async with driving(with_people()) as user:
        await user.press(*AS_THE_CFO)
        other = Editor(FILE)
        other.edit(edits.remove_respondent(other.assessment, "2"))
        other.close()
        await user.pilot.pause(POLL_SECONDS * 1.5)
        await user.press("2")
        assert "Who is answering?" in user.text
        assert not user.saved.answers


async def test_an_override_is_pointed_out_at_once_on_the_question_and_in_the_review():
    async with driving(with_people()) as user:
        await user.press("2")
        assert "Q1: your 2 overrides the respondents' 1" in user.text
        await user.press("1", "left")
        assert "overrides" not in user.text
        await user.press("left")
        assert "Your 2 overrides the respondents' 1" in user.text
        await user.press("v")
        assert "Your answer overrides respondents (1) Q1" in user.page


@pytest.mark.parametrize("size", [SMALL, LARGE])
async def test_a_respondent_sees_the_same_screen_whatever_the_others_said_until_a_key_reveals_it(size):
    async with driving(firm({}, respondents={"1": {"name": "First"}, "2": PEOPLE["2"]}), size) as user:
        await user.press(*AS_THE_CFO, "2", "left")
        innocent = user.text
    FILE.unlink()
    secrets = {"answers.Q1.note": "My aside", "answers.Q1.claim": "A claim", "answers.Q1.response": 4}
    async with driving(with_people().edited(secrets), size) as user:
        await user.press(*AS_THE_CFO, "2", "left")
        assert user.text == innocent
        await user.press("z")
        shown = " ".join(user.app.screen.query_one("#question").page.text.split())
        for words in ("First: 1", "Interviewer's note: My aside", "Interviewer's note, with First: Their aside"):
            assert words in shown
        await user.press("w", "up", "enter")
        assert "aside" not in user.text


async def test_a_respondents_last_answer_does_not_open_the_review():
    async with driving(with_people()) as user:
        await user.type("", *AS_THE_CFO, *"g25e\n", "4")
        assert "the last question for Second (CFO)" in user.text
        assert "differ" not in user.text
        await user.press("enter")
        assert user.app.opened.interview.respondent is None
        assert "Respondents differ (1)" in " ".join(user.app.screen_stack[1].pane.document.page.text.split())


async def test_not_applicable_needs_a_reason_and_is_allowed_twice_in_a_dimension():
    async with driving(firm()) as user:
        await user.type("/\n")
        assert "A reason is needed" in user.text
        await user.type("No data is kept\n/Nor here\n/")
        assert "At most 2 of the questions" in user.text
        assert [user.saved.answer(key).not_applicable for key in QUESTIONS[:3]] == ["No data is kept", "Nor here", ""]
        await user.press("escape", "left")
        assert "Not applicable: Nor here" in user.text
        assert user.lines[-2].startswith(" / / 2 2")
        await user.press("1", "v")
        assert "29 of 29 answered" in user.text
        assert "Not applicable (1) Q1" in user.page


async def test_one_key_marks_a_note_private_and_the_screen_says_so():
    async with driving(with_people()) as user:
        await user.type("nmine", "escape", "P")
        assert "Interviewer's private note: mine" in user.text
        await user.type("", *AS_THE_CFO, *"ntheirs", "ctrl+l")
        assert "Interviewer's private note on Q1" in user.text
        assert (user.saved.answer("Q1").private, user.saved.respondents["2"].private) == (True, {"Q1": True})
        await user.type("", "ctrl+l", "escape", "s", *["right"] * 4, *["down"] * 3, *"desk", "ctrl+l")
        assert "desk private" in user.text
        assert (user.saved.direct["DIM"].private, user.saved.respondents["2"].private) == (True, {})


async def test_a_paste_in_a_note_leaves_the_later_keys_alive():
    async with driving(firm({})) as user:
        await user.press("n")
        user.send(*"word " * 60, "enter")
        user.send_paste("one\ntwo")
        await user.type("", "escape", "3")
        await user.type("12")
        assert [user.saved.answer(key).response for key in QUESTIONS[:3]] == [3, 1, 2]
        assert user.saved.answer("Q1").note == "word " * 60 + "\none\ntwo"
        assert "esc Done" not in user.text


async def test_a_hidden_widget_is_refused_the_focus():
    async with driving(firm({})) as user:
        user.app.screen.query_one("NoteEditor").focus()
        await user.settle()
        await user.press("1")
        assert user.saved.answer("Q1").response == 1


async def test_text_is_in_the_file_before_it_can_be_painted():
    async with driving(firm({})) as user:
        await user.press("n")
        user.app.focused.insert("at once")
        assert user.saved.answer("Q1").note == "at once"
        await user.press("escape", "s", "down")
        user.app.focused.value = "Renamed"
        assert user.saved.company.name == "Renamed"


@pytest.mark.parametrize(("key", "tier"), [("y", "B"), ("n", "C")])
async def test_a_web_address_is_tier_b_only_once_it_is_said_to_be_public(key, tier):
    async with driving(firm({})) as user:
        await user.type("ehttps://wiki.example.com/ai\n\n")
        assert not user.saved.evidence
        await user.press(key)
        assert [item.tier for item in user.saved.evidence.values()] == [tier]


async def test_public_evidence_is_shown_for_desk_scores_and_with_the_tiers():
    instrument = standard_instrument()
    async with driving(firm({}).edited({"instrument": instrument}), LARGE) as user:
        opening = " ".join(instrument.dimensions["DIM"].public_evidence.split()[:5])
        await user.press("e")
        assert f"Public evidence: {opening}" in user.text
        await user.type("", "escape", "s", *["right"] * 4, "down")
        assert f"Public evidence: {opening}" in user.text


async def test_a_new_edit_leaves_nothing_to_redo():
    async with driving(firm({})) as user:
        await user.type("1uU")
        assert user.saved.answer("Q1").response == 1
        await user.type("ug5\n2U")
        assert "Nothing to redo" in user.text
        assert {key: item.response for key, item in user.saved.answers.items()} == {"Q5": 2}


async def test_the_path_says_what_is_next_and_the_other_views_are_one_step_away():
    async with driving(firm({})) as user:
        assert "i Interview › v Review › r Results › l Plan › x Report Next: ask 29 more" in user.text
        await user.press("colon")
        for name in ("People", "Settings", "How sure", "Time", "Context", "History"):
            assert name in user.text
        await user.press("enter")
        assert "There are no respondents yet" in user.text
