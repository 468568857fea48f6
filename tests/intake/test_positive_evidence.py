"""What only looks like a person or a question does not count: it is left out, or the file is refused."""

from statistics import median_low

import pytest

from aitg_tui.intake.load import load
from aitg_tui.portfolio.reading import score_portfolio
from tests.intake.sheets import ANSWERS, BY_ID, FIRM, faults, given, long_rows, write_csv, write_xlsx
from tests.intake.test_survey_tools import FIRST, KEYS, SECOND, TEXTS, codes

THIRD = dict(zip(KEYS, map(int, "01244031332210414003124031120"), strict=True))
PEOPLE = [FIRST, SECOND, THIRD]
HIGHEST = [max(person[key] for person in PEOPLE) for key in KEYS]
MEDIAN = [median_low(person[key] for person in PEOPLE) for key in KEYS]
AIMS = [min(4, answer + 1) for answer in codes(FIRST)]
REWORDED = [
    "Which part of our data is on a managed cloud platform?",
    "Can analysts combine data from different sources?",
    "Do we enforce data ownership and privacy rules?",
    "Which tooling do we have to train and release models?",
]


def named(*more):
    return [["Name", *KEYS], *([f"Kim {'ABC'[at]}", *codes(person)] for at, person in enumerate(PEOPLE)), *more]


def timed(*more):
    return [["Timestamp", *KEYS], *(["2026-04-01 10:15", *codes(person)] for person in PEOPLE), *more]


def columns(*names, last):
    lines = zip(KEYS, *map(codes, PEOPLE), last, strict=True)
    return [["Question", *names], *lines]


def everyone(path):
    return [person.answers for _, person in sorted(load(path, FIRM).assessment.respondents.items())]


@pytest.mark.parametrize(
    "label",
    ["Max", "Highest score", "Count", "n = 3", "Mittelwert", "Moyenne", "Target 2027", "Phase 2", "Industry benchmark"],
)
def test_a_row_or_column_that_says_it_is_no_person_is_left_out_with_a_warning(tmp_path, label):
    for rows in (named([label, *HIGHEST]), timed([label, *HIGHEST]), columns("CFO", "CTO", "COO", label, last=HIGHEST)):
        path = write_csv(tmp_path / "a.csv", rows)
        assert everyone(path) == PEOPLE
        assert any("were ignored" in notice or "not read" in notice for notice in load(path, FIRM).notices)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (named(["", *MEDIAN]), "row 5: Each of its answers is the median of the rows above"),
        (named(["Keskiluku", *MEDIAN]), "median of the rows above"),
        (named(["Average of the managers", *AIMS]), "may be a summary"),
        (named(["Targets"], ["Kim D", *AIMS]), "It stands under 'Targets'"),
        (named(["Test", *AIMS]), "or a trial"),
        (named([], ["Tavoite", *AIMS]), "It has no full name, unlike the rows above"),
        (columns("CFO", "CTO", "COO", "Risk level", last=AIMS), "does not look like the people"),
        (timed(["Huippu", *AIMS]), "no time or id as the other rows have"),
        (timed(["", *AIMS]), "no time or id as the other rows have"),
        (columns("CFO", "CTO", "COO", "Tavoite", last=AIMS), "does not look like the people"),
        (columns("Aino", "Eero", "Ilmari", "Keskiluku", last=MEDIAN), "median of the columns before it"),
        ([["Question", "Nyt", "Tavoite"], *zip(KEYS, codes(FIRST), AIMS, strict=True)], "may be a target"),
        ([["Round", *KEYS], ["2025", *codes(FIRST)], ["2026", *codes(SECOND)]], "different dates"),
    ],
)
def test_what_may_be_no_person_is_refused_by_name(tmp_path, rows, cause):
    assert cause in faults(write_csv(tmp_path / "a.csv", rows))[0]


@pytest.mark.parametrize("name", ["Max", "Max Kim", "Head of Planning", "Kim Best"])
def test_a_person_may_have_a_name_like_a_summary(tmp_path, name):
    assert len(everyone(write_csv(tmp_path / "a.csv", named([name, *AIMS])))) == 4
    assert len(everyone(write_csv(tmp_path / "a.csv", columns("Aino", "Eero", "Ilmari", name, last=AIMS)))) == 4


def test_someone_added_to_an_export_by_hand_counts(tmp_path):
    rows = [["Timestamp", "Name", *KEYS], ["2026-04-01 10:15", "CFO", *codes(FIRST)], ["", "CTO", *codes(SECOND)]]
    assert everyone(write_csv(tmp_path / "a.csv", rows)) == [FIRST, SECOND]


@pytest.mark.parametrize(
    "rows",
    [
        [["Scenario", *KEYS], ["Current", *codes(FIRST)], ["Target", *AIMS]],
        [["Name", "View", *KEYS], ["CFO", "Today", *codes(FIRST)], ["CFO", "Target", *AIMS]],
        [["Question", "Ist", "Soll"], *zip(KEYS, codes(FIRST), AIMS, strict=True)],
        [["Question", "Year 1", "Current level", "Year 3"], *zip(KEYS, AIMS, codes(FIRST), AIMS, strict=True)],
        [["", "Target", "Current state"], ["No.", "Score", "Score"], *zip(KEYS, AIMS, codes(FIRST), strict=True)],
    ],
)
def test_only_the_state_today_counts(tmp_path, rows):
    assert given(write_csv(tmp_path / "a.csv", rows)) == ANSWERS


@pytest.mark.parametrize("second", [KEYS, [BY_ID[key].feeds for key in KEYS], [BY_ID[key].title for key in KEYS]])
def test_a_second_row_of_headings_is_no_person(tmp_path, second):
    rows = [["Name", *TEXTS], ["", *second], *named()[1:]]
    assert everyone(write_csv(tmp_path / "a.csv", rows)) == PEOPLE


def test_an_id_for_each_question_makes_no_people(tmp_path):
    rows = long_rows(**{"Record ID": {key: 100 + at for at, key in enumerate(KEYS)}})
    assert everyone(write_csv(tmp_path / "a.csv", rows)) == []


def test_sheets_beside_the_answers(tmp_path):
    summary = long_rows(dict(zip(KEYS, MEDIAN, strict=True)))
    assert everyone(write_xlsx(tmp_path / "a.xlsx", Summary=summary, Responses=named())) == PEOPLE
    assert "may be a summary" in faults(write_xlsx(tmp_path / "b.xlsx", Sheet2=summary, Responses=named()))[0]
    assert everyone(write_xlsx(tmp_path / "c.xlsx", CFO=long_rows(FIRST), CTO=long_rows(SECOND))) == [FIRST, SECOND]


def test_a_roadmap_does_not_stand_in_for_a_blank_interview_but_a_phase_may_go_on_with_it(tmp_path):
    blank = long_rows(dict.fromkeys(KEYS, ""))
    assert "No answers were found" in faults(write_xlsx(tmp_path / "a.xlsx", Interview=blank, Roadmap=long_rows()))[0]
    header, *rows = long_rows()
    sheets = {"Start": [header, *rows[:9]], "Phase 2": [header, *rows[9:]]}
    assert given(write_xlsx(tmp_path / "b.xlsx", **sheets)) == ANSWERS


def test_people_of_different_firms_are_not_one_firms_respondents(tmp_path):
    def rows(*firms):
        return [["Name", "Company", *KEYS], *([f"Kim {at}", name, *codes(FIRST)] for at, name in enumerate(firms))]

    assert "different firms" in faults(write_csv(tmp_path / "a.csv", rows("Test Freight", "Test Mills")))[0]
    assert (
        len(everyone(write_csv(tmp_path / "a.csv", rows("Test Freight Ltd", "test freight", "TF", "Test Frieght"))))
        == 4
    )


def both_ways(folder, headings, cells):
    yield write_csv(folder / "across.csv", [headings, cells])
    yield write_csv(folder / "down.csv", [["Question", "Answer"], *zip(headings, cells, strict=True)])
    split = [[*heading.split(". ", 1), cell] for heading, cell in zip(headings, cells, strict=True)]
    yield write_csv(folder / "apart.csv", [["No.", "Question", "Answer"], *split])


@pytest.mark.parametrize(
    "wordings",
    [REWORDED, [f"Miten arvioit kohtaa {'abcdefghijklmnopqrstuvwxyzäöü'[at] * 4}?" for at in range(29)]],
    ids=["in other words", "all of them, translated"],
)
def test_other_wording_under_our_numbers_counts_with_a_warning(tmp_path, wordings):
    expected = dict(list(ANSWERS.items())[: len(wordings)])
    headings = [f"{key}. {text}" for key, text in zip(KEYS, wordings, strict=False)]
    for path in both_ways(tmp_path, headings, codes(expected)):
        assert given(path) == expected
        assert "wording is not the questionnaire's" in load(path, FIRM).notices[0]


@pytest.mark.parametrize(
    "headings",
    [
        [f"Q{number}. {text}" for number, text in enumerate(REWORDED, 2)],
        ["Q1. How good is the canteen?", "Q2. Is there enough parking?", "Q3. Do you like your desk?"],
        [f"Q1. {TEXTS[0]}", "Q2. Is there enough parking?", f"Q3. {TEXTS[2]}"],
    ],
    ids=["shifted", "another survey", "one replaced"],
)
def test_a_number_that_its_words_do_not_bear_out_is_refused(tmp_path, headings):
    for path in both_ways(tmp_path, headings, [0, 1, 2, 3][: len(headings)]):
        assert "its words are not that question's" in faults(path)[0]


def test_nearly_our_words_count_with_a_warning(tmp_path):
    path = write_csv(tmp_path / "a.csv", [[text.replace("firm", "company") for text in TEXTS], codes(FIRST)])
    assert (given(path), "so check these" in load(path, FIRM).notices[0]) == (ANSWERS, True)


def test_a_questions_options_outrank_a_tools_number(tmp_path):
    rows = [["Q2", "Q3", "Q4"], [BY_ID[key].options[1] for key in ("Q1", "Q2", "Q3")]]
    assert given(write_csv(tmp_path / "a.csv", rows)) == {"Q1": 1, "Q2": 1, "Q3": 1}


def test_not_applicable_needs_a_reason_and_is_the_assessors_to_say(tmp_path):
    cells = ANSWERS | {"Q3": "N/A", "Q19": "N/A: we have no customers of our own"}
    loaded = load(write_csv(tmp_path / "a.csv", long_rows(cells)), FIRM)
    reasons = [loaded.assessment.answer(key).not_applicable for key in ("Q3", "Q19")]
    assert (reasons, "no answer, for Q3." in loaded.notices[0]) == (["", "we have no customers of our own"], True)
    assessment = load(write_csv(tmp_path / "b.csv", [["Name", *KEYS], ["CFO", *codes(cells)]]), FIRM).assessment
    (person,) = assessment.respondents.values()
    assert (assessment.answers, person.notes) == ({}, {"Q19": "Not applicable: we have no customers of our own"})


def test_a_list_of_firms_keeps_odd_names_and_statuses_but_no_summary(tmp_path):
    firms = [("Target", "Rejected"), ("Max", "Test"), ("Sector median", "")]
    rows = [["Name", "Status", "Industry", *KEYS], *([*firm, "logistics", *codes(FIRST)] for firm in firms)]
    path = write_csv(tmp_path / "a.csv", [*rows, ["Count", "", "", *[2] * 29]])
    result = score_portfolio(path, {"financials.revenue": "6B"}, plans=False)
    assert ([row.company for row in result.rows], result.faults) == (["Target", "Max"], [])
