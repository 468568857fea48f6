import pytest

from aitg_tui.store.files import read_assessment
from tests.support import run

SETUP = ["Acme", "banking", "logistics", "6200", "6.2B"]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def interview(lines, *arguments):
    return run("--plain", *arguments, input="".join(f"{line}\n" for line in lines))


def test_a_whole_interview_line_by_line_ends_in_a_report(tmp_path):
    first = ["n", "Two lines,", "typed.", "", "f", "4", "missing.pdf", "Board pack, p. 3", "a", "3", "", "d"]
    result = interview([*SETUP, *first, *"2" * 26, "x", "", "q"])
    for words in (
        "matches investment-banking",
        "in millions",
        "no such file",
        "3 counts as 2, Tier D",
        "Where it stands.",
    ):
        assert words in result.stdout
    assert "\x1b" not in result.stdout
    saved = read_assessment(tmp_path / "acme.aitg")
    assert (saved.answer("Q1").note, saved.answer("Q1").flagged, saved.answer("Q3").dont_know) == (
        "Two lines,\ntyped.",
        True,
        True,
    )
    assert [item.description[:36] for item in saved.evidence_for("Q1").values()] == [
        "Board pack, p. 3 (reference, Tier A,"
    ]
    assert "Two lines," in (tmp_path / "reports" / "acme.md").read_text(encoding="utf-8")


def test_it_keeps_what_was_answered_when_the_input_ends_and_resumes_there(tmp_path):
    interview([*SETUP, "1", "2", "0", "u", "g 17"])
    assert {key: item.response for key, item in read_assessment(tmp_path / "acme.aitg").answers.items()} == {
        "Q1": 1,
        "Q2": 2,
    }
    assert "Q17, 17 of 29" in interview(["q"], "acme.aitg").stdout


def test_the_accounts_are_offered_at_the_end_and_take_no_line_unless_asked_for(tmp_path):
    ended = interview(["Acme", "logistics", "£240M", *"1" * 29, "q"])
    assert "payroll and direct costs, type a" in ended.stdout
    assert "or Enter for the industry's norm" not in ended.stdout
    asked = interview(["1", "a", "", "26X", "26M", "35%", "", "1.27", "q"], "acme.aitg")
    assert "Payroll, or Enter for the industry's norm of 32%, £77.3M" in asked.stdout
    saved = read_assessment(tmp_path / "acme.aitg")
    given = saved.financials
    assert (given.ebitda, given.payroll, given.direct_costs, saved.company.usd_rate) == (26e6, "35%", None, 1.27)


def test_a_respondent_resumes_as_themselves_and_hears_nothing_of_the_others(tmp_path):
    interview([*SETUP, "n", "An aside", "", "r", "First", "1", "b", "r", "Second", "q"])
    heard = interview(["s", "2", "q"], "acme.aitg").stdout
    assert "Answering: Second." in heard
    assert not any(secret in heard for secret in ("First", "An aside", "answer so far"))
    saved = read_assessment(tmp_path / "acme.aitg")
    assert [person.answers for _, person in sorted(saved.respondents.items())] == [{"Q1": 1}, {"Q1": 2}]
    assert saved.answer("Q1").response is None
    heard = interview(["b", "z", "r", "0", "0", "q"], "acme.aitg").stdout
    assert "First said 1." in heard
    assert "The assessor's 0 overrides the respondents' 1." in heard


def test_not_applicable_private_notes_guidance_and_whether_an_address_is_public(tmp_path):
    lines = ["/", "No data", "/", "Nor here", "/", "n", "An aside", "", "p", "4", "https://wiki.example.com", "", "n"]
    heard = interview([*SETUP, *lines, "q"]).stdout
    saved = read_assessment(tmp_path / "acme.aitg")
    assert "At most 2 of the questions" in heard
    assert saved.instrument.by_id["Q2"].guidance in heard
    assert [saved.answer(key).not_applicable for key in ("Q1", "Q2", "Q3")] == ["No data", "Nor here", ""]
    assert saved.answer("Q3").private
    assert [item.tier for item in saved.evidence_for("Q3").values()] == ["C"]
