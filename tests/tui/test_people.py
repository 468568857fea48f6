from pathlib import Path

from aitg_tui.store import files
from tests.support import QUESTIONS, case, firm
from tests.tui.driver import driving


def write_csv(name, *rows):
    Path(name).write_text("".join(",".join(map(str, row)) + "\n" for row in rows), encoding="utf-8")


async def test_respondents_are_interviewed_in_turn_and_their_disagreement_is_settled():
    async with driving(firm({})) as user:
        await user.type("paRespondent 1\nCFO\n\n0nIn doubt", "escape")
        assert "Answering: Respondent 1 (CFO)" in user.text
        await user.type("paRespondent 2\nCIO\n\n2", "left", "z")
        assert "Spread Respondent 1: 0 · Respondent 2: 2 they differ" in user.text
        assert user.app.opened.standing.readings["Q1"].counted == 0
        await user.type("p", "right", "enter", "1", "enter", "enter")
        assert "A reason is needed" in user.text
        await user.type("The inventory shows a start.\n")
        assert "Settled at 1: The inventory shows a start." in user.text
        first, _ = (person for _, person in sorted(user.saved.respondents.items()))
        assert (first.answers, first.notes, user.saved.answer("Q1").response) == ({"Q1": 0}, {"Q2": "In doubt"}, 1)


async def test_a_removed_respondent_comes_back_by_undo_and_from_the_history():
    person = {"1": {"name": "Respondent 1", "role": "CFO", "answers": {"Q1": 0, "Q2": 1}}}
    async with driving(firm({}, respondents=person)) as user:
        before = user.saved
        await user.type("p", "delete", "y", "u")
        assert not before.changes_to(user.saved)
        await user.press("U")
        assert not user.saved.respondents
        await user.press("y", "enter", "y")
        assert not before.changes_to(user.saved)


async def test_an_import_is_shown_first_keeps_the_assessors_answer_and_leaves_a_claim_to_accept():
    write_csv("form.csv", ["question", "answer", "evidence"], ["Q1", 0, ""], ["Q2", 4, "Architecture review 2026"])
    async with driving(firm({"Q1": 1})) as user:
        await user.type("mform.csv\n")
        assert "form.csv" in user.page
        assert "Q2" not in user.saved.answers
        await user.press("enter")
        readings = user.app.opened.standing.readings
        assert (readings["Q1"].counted, readings["Q2"].status) == (1, "capped")
        await user.press("right", "k")
        assert user.app.opened.standing.readings["Q2"].counted == 4


async def test_the_portfolio_sorts_reports_bad_rows_and_exports():
    write_csv(
        "firms.csv",
        ["company", "industry", "revenue", *QUESTIONS],
        ["Low", "legal", "90B", *[0] * 29],
        ["Bad", "nonesuch", "1B", *[1] * 29],
        ["High", "legal", "1B", *[2] * 29],
    )
    async with driving() as user:
        await user.type("pfirms.csv\n")
        assert [line.split()[0] for line in user.lines[2:4]] == ["High", "Low"]
        assert "2 firms scored, 1 left out" in user.text
        await user.press("s")
        assert [line.split()[0] for line in user.lines[2:4]] == ["Low", "High"]
        await user.press("r", "g")
        assert user.lines[2].split()[0] == "High"
        assert "likely" in user.text
        await user.press("b")
        assert "row 3" in user.text
        await user.press("escape", "x", "down", "enter")
    assert "p90" in Path("reports/firms-ranked.csv").read_text(encoding="utf-8-sig")


async def test_a_firm_opens_from_a_folders_portfolio():
    files.create(Path("book/one.aitg"), case("interview"))
    async with driving() as user:
        await user.type("pbook\n")
        await user.press("enter")
        assert "Transformation score (AITG) 4.33" in user.text
