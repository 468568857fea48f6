"""Sheets that people lay out themselves, with more in them than the answers."""

import pytest

from aitg_tui.intake.load import load
from tests.intake.sheets import ANSWERS, FIRM, faults, given, given_in, long_rows, option, write_csv, write_xlsx

KEYS, VALUES = list(ANSWERS), list(ANSWERS.values())
NO_ZERO = {key: answer or 1 for key, answer in ANSWERS.items()}


def down(header, cells):
    return [header, *(cells(key) for key in KEYS)]


def respondents(path):
    assessment = load(path, FIRM).assessment
    assert given_in(assessment) == ANSWERS
    return {person.name: person for person in assessment.respondents.values()}


ONE_VIEW = {
    "a priority": down(["Question", "Maturity", "Priority"], lambda key: [key, ANSWERS[key], 1]),
    "an aim": down(["Question", "As-is", "To-be"], lambda key: [key, ANSWERS[key], 0]),
    "an importance": down(["Question", "Our view", "Importance"], lambda key: [key, ANSWERS[key], 0]),
    "questions' names": down(["ID", "Name", "Answer"], lambda key: [key, f"Topic {key[1:]}x", ANSWERS[key]]),
    "out of 4": down(["Question", "Answer"], lambda key: [key, f"{ANSWERS[key]} out of 4"]),
    "lettered": down(["Question", "Answer"], lambda key: [key, f"{'ABCDE'[ANSWERS[key]]}) {option(key)}"]),
    "cut short": down(["Question", "Answer"], lambda key: [key, f"{option(key)[:45]}…"]),
    "q_1": down(["Question", "Answer"], lambda key: [f"q_{key[1:]}", ANSWERS[key]]),
    "#1": down(["Question", "Answer"], lambda key: [f"#{key[1:]}", ANSWERS[key]]),
    "Frage 1": down(["Frage", "Antwort"], lambda key: [f"Frage {key[1:]}", ANSWERS[key]]),
    "ticked levels": down(
        ["Question", *(f"Level {level}" for level in range(5))],
        lambda key: [key, *("x" * (level == ANSWERS[key]) for level in range(5))],
    ),
    "a row of ranges": [KEYS, ["0-4"] * len(KEYS), VALUES],
}


@pytest.mark.parametrize("layout", ONE_VIEW)
def test_one_persons_sheet(tmp_path, layout):
    assert respondents(write_csv(tmp_path / "a.csv", ONE_VIEW[layout])) == {}


TWO_VIEWS = {
    "names above": [
        ["", "CFO", "CTO"],
        *down(["Question", "Answer", "Answer"], lambda key: [key, *[ANSWERS[key]] * 2]),
    ],
    "merged names": [
        ["Respondent", "Question", "Answer"],
        *([name * (key == "Q1"), key, ANSWERS[key]] for name in ("CFO", "CTO") for key in KEYS),
    ],
    "no heading for names": [["", *KEYS], ["CFO", *VALUES], ["CTO", *VALUES]],
    "an example and statistics": [
        ["Name", *KEYS],
        *([name, *VALUES] for name in ("CFO", "CTO")),
        *([name, *[0] * len(KEYS)] for name in ("Example", "Weight", "Team average", "Std dev")),
    ],
}


@pytest.mark.parametrize("layout", TWO_VIEWS)
def test_two_peoples_sheet(tmp_path, layout):
    people = respondents(write_csv(tmp_path / "a.csv", TWO_VIEWS[layout]))
    assert {name: person.answers for name, person in people.items()} == {"CFO": ANSWERS, "CTO": ANSWERS}


def test_a_sheet_a_respondent(tmp_path):
    sheets = {name: [["Respondent", name], [], *long_rows()] for name in ("CFO", "CTO")}
    assert list(respondents(write_xlsx(tmp_path / "a.xlsx", **sheets))) == ["CFO", "CTO"]


@pytest.mark.parametrize(
    "header", [["CFO answer", "CFO comment", "CTO answer", "CTO comment"], ["CFO", "Notes", "CTO", "Notes"]]
)
def test_each_note_stays_with_its_respondent(tmp_path, header):
    rows = down(["Question", *header], lambda key: [key, ANSWERS[key], "first", ANSWERS[key], "second"])
    people = respondents(write_csv(tmp_path / "a.csv", rows))
    assert {name: person.notes["Q1"] for name, person in people.items()} == {"CFO": "first", "CTO": "second"}


@pytest.mark.parametrize(
    "words", ["Don't know.", "DK", "Unsure", "N/A - not applicable", "N/A (don’t know)", "skipped"]
)
def test_other_words_for_no_answer(tmp_path, words):
    path = write_csv(tmp_path / "a.csv", long_rows(ANSWERS | {"Q5": words}))
    assert given(path) == {key: answer for key, answer in ANSWERS.items() if key != "Q5"}


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (down(["Question", "2025", "2026"], lambda key: [key, 0, ANSWERS[key]]), "answers at different dates"),
        ([["Rate each from 1 to 5"], *long_rows(NO_ZERO)], "suggest answers coded 1–5"),
        ([[f"{key} (1-5)" for key in KEYS], list(NO_ZERO.values())], "suggest answers coded 1–5"),
        ([KEYS, ["1-5"] * len(KEYS), list(NO_ZERO.values())], "row 2: This row holds units"),
    ],
)
def test_what_would_be_a_guess_is_refused(tmp_path, rows, cause):
    (fault,) = faults(write_csv(tmp_path / "a.csv", rows))
    assert cause in fault


COVERS = {
    "labels above": [["Industry", "Revenue", "EBITDA"], ["logistics", "6B", "1B"]],
    "hints beside": [
        ["Industry", "logistics", "pick one"],
        ["Revenue FY25 (USD m)", 6000, "audited"],
        ["EBITDA", "1B"],
    ],
    "units beside": [["Industry", "logistics"], ["Revenue", 6e6, "thousands"], ["EBITDA", 1, "$bn"]],
    "units above": [["All amounts in USD thousands"], ["Industry", "logistics"], ["Revenue", 6e6], ["EBITDA", 1e6]],
    "side by side": [["Industry", "logistics", "Revenue", "6B"], ["EBITDA", "1B"]],
}


@pytest.mark.parametrize("cover", COVERS)
def test_covers(tmp_path, cover):
    firm = load(write_xlsx(tmp_path / "a.xlsx", Cover=COVERS[cover], Answers=long_rows())).assessment
    assert (firm.company.industry, firm.financials.revenue, firm.financials.ebitda) == ("logistics", 6e9, 1e9)
