from pathlib import Path

import pytest

from aitg_tui.assessment.instrument import standard_instrument
from aitg_tui.store.files import read_assessment
from tests.support import QUESTIONS, case, firm
from tests.tui.driver import FILE, LARGE, SMALL, driving


def responses(assessment):
    return {key: answer.response for key, answer in assessment.answers.items() if answer.response is not None}


async def test_by_keys_from_an_empty_folder_to_an_exported_report():
    async with driving() as user:
        await user.press("n", *"Acme", "enter", *"4920")
        assert "Logistics and transportation NAICS 4920 ceiling 7.68" in user.text
        await user.press("enter", *"6B", "enter", *"32212110112020110141221112201")
        await user.press("escape")  # the accounts can wait
        assert "29 of 29 answered" in user.text
        assert "Capped (2)" in user.text
        await user.press("r")
        assert "Transformation score (AITG) 3.42" in user.text
        await user.press("X")
        assert "Wrote reports" in user.text
    assert "scores 3.4 out of 10" in Path("reports/acme.md").read_text(encoding="utf-8")
    assert sorted(path.name for path in Path().iterdir()) == ["acme.aitg", "reports"]


async def test_setup_says_what_is_missing_or_wrong_and_takes_the_currency_from_the_revenue():
    async with driving() as user:
        await user.type("n\n")
        assert "Give the firm's name" in user.text
        await user.type("Söhne\n\n")
        assert "Choose an industry" in user.text
        await user.type("regional bank\n", "down", "down", "enter", *"180\n")
        assert "looks as if it is in millions" in user.text
        await user.type("M EUR\n")
        company = user.saved.company
        assert (company.name, company.industry, company.currency) == ("Söhne", "commercial-banking", "EUR")


async def test_keys_typed_ahead_act_in_order():
    async with driving(firm({})) as user:
        await user.type("1nquite 4 surex", "backspace", *"\nsecond line", "escape", *"23aAudit 2026\n0g17\nfd")
        saved = user.saved
        assert responses(saved) == {"Q1": 1, "Q2": 2, "Q3": 3, "Q4": 0}
        assert saved.answer("Q2").note == "quite 4 sure\nsecond line"
        assert [item.name for item in saved.evidence_for("Q3").values()] == ["Audit 2026"]
        assert (saved.answer("Q17").flagged, saved.answer("Q17").dont_know) == (True, True)


async def test_a_high_answer_moves_on_and_says_at_once_what_it_counts_as():
    async with driving(firm({})) as user:
        await user.press("4")
        assert "Q2 Data access" in user.text
        assert "Q1: 4 counts as 2, Tier D" in user.text
        assert "DIM 5.0" in user.text
        await user.type("ahttps://example.com/report\ny")
        assert "Q1: 4 counts as 4, Tier B" in user.text
        assert "DIM 9.0" in user.text


async def test_a_half_typed_note_is_saved_and_reopening_resumes_there():
    async with driving(firm({})) as user:
        await user.type("12nhalf a sen")
        assert user.saved.answer("Q3").note == "half a sen"
    async with driving() as user:
        assert "Test Freight (fictional) firm.aitg" in user.text
        assert "2/29" in user.text
        await user.press("1")
        assert "Q3 Data governance" in user.text
        assert "half a sen" in user.text


async def test_back_skip_next_open_clear_and_undo():
    async with driving(firm({"Q1": 1, "Q2": 1, "Q4": 1})) as user:
        for keys, shown in ((["o"], "Q3 "), (["o"], "Q5 "), (["left"], "Q4 "), (["right", "right"], "Q6 ")):
            await user.press(*keys)
            assert user.lines[3].strip().startswith(shown)
        await user.press("left", "left", "delete")
        assert "Q4" not in responses(user.saved)
        await user.press("u", "2", "u")
        assert responses(user.saved) == {"Q1": 1, "Q2": 1, "Q4": 1}
        assert "Q4 Model infrastructure" in user.text


async def test_enter_alone_answers_nothing():
    async with driving(firm({})) as user:
        await user.press("enter", "enter", "down", "down", "enter")
        assert responses(user.saved) == {"Q1": 1}


@pytest.mark.parametrize("size", [SMALL, LARGE])
async def test_every_question_shows_whole(size):
    async with driving(firm({}).edited({"instrument": standard_instrument()}), size) as user:
        for question in standard_instrument().questions:
            reader = user.app.screen.query_one("#question")
            shown = " ".join(" ".join(strip.text for strip in reader.render_lines(reader.size.region)).split())
            for words in (
                question.text,
                *question.options,
                question.guidance,
                question.why,
                question.follow_up,
                question.evidence,
            ):
                assert words in shown, question.id
            await user.type("", "right")


async def test_the_outline_marks_each_state_with_a_sign():
    async with driving(firm({})) as user:
        await user.type("1f4d")
        assert user.lines[-2].startswith(" 1 !*? ·")


async def test_the_outline_follows_the_windows_size():
    async with driving(firm({})) as user:
        await user.type("11")
        await user.pilot.resize_terminal(*LARGE)
        await user.type("0")
        assert "0 Q3 Data governance" in user.text
        await user.pilot.resize_terminal(*SMALL)
        await user.settle()
        assert user.lines[-2].startswith(" 1 1 0 ·")


async def test_by_mouse_alone():
    async with driving(firm({}), LARGE) as user:
        await user.click("The move has begun")
        await user.click("Q17")
        await user.click("Flag")
        await user.click("Over 35%")
        await user.click("attaches evidence")
        await user.paste("Segment report 2026")
        await user.click("Attach")
        await user.click("Review")
        assert "Flagged (1) " in user.page
        assert responses(user.saved) == {"Q1": 1, "Q17": 4}
        assert user.saved.evidence_for("Q17")


async def test_a_dropped_file_is_attached_shared_saved_back_and_erased():
    content = b"Confidential figures, page 7."
    Path("board pack.txt").write_bytes(content)
    async with driving(firm({})) as user:
        await user.press("4")
        await user.paste(Path("board pack.txt").absolute().as_uri())
        await user.type("", "tab", "left", "tab", *"2026-03-31\n")
        await user.type("e", "shift+tab", "enter")
        assert [item.description for item in user.saved.evidence_for("Q2").values()] == [
            "board pack.txt (file, Tier B, 2026-03-31)"
        ]
        assert user.saved.evidence_for("Q1") == user.saved.evidence_for("Q2")
        await user.type("s\n")
        assert Path("board-pack.txt").read_bytes() == content
        await user.type("\n", "escape", "left", "e", "shift+tab", "enter")
        assert "will be erased" in user.text
        await user.press("y", "escape")
        assert "4 counts as 2, Tier D" in user.text
    assert content not in FILE.read_bytes()


async def test_a_file_is_picked_and_a_wrong_path_is_refused():
    Path("audit.txt").write_bytes(b"x")
    async with driving(firm({"Q1": 3})) as user:
        await user.type("eaudti.txt\n")
        assert "There is no such file" in user.text
        await user.press("ctrl+o")
        await user.press("down", "enter")
        await user.press("enter")
        assert [item.name for item in user.saved.evidence.values()] == ["audit.txt"]


async def test_the_review_lists_what_needs_attention_and_what_to_ask_for():
    async with driving(case("small-unfinished").edited({"answers.Q2.flagged": True})) as user:
        await user.press("v", "w")
        for words in ("Capped (1) Q24", "Flagged (1) Q2", "Open (7) Q11", "Evidence to ask for", "a board paper"):
            assert words in user.page
        assert "a board paper" in next(Path("reports").glob("*request.md")).read_text(encoding="utf-8").replace(
            "\n  ", " "
        )
        await user.paste("Budget 2026")
        await user.press("enter")
        assert "Capped" not in user.page
        await user.press("enter")
        assert user.app.opened.interview.question_id == "Q2"


async def test_an_answer_sheet_opens_as_a_new_file():
    Path("sheet.toml").write_text('[company]\nindustry="legal"\n[financials]\nrevenue="1B"\n[answers]\nQ1=1', "utf-8")
    async with driving() as user:
        await user.type("osheet.toml\n")
        await user.press("right", "2")
    assert responses(read_assessment(Path("sheet.aitg"))) == dict(zip(QUESTIONS, (1, 2), strict=False))
