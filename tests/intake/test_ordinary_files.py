"""What consultants' sheets and lists hold besides our own layouts. It neither stops them nor counts wrongly."""

import pytest

from aitg_tui.assessment.instrument import standard_instrument
from aitg_tui.intake.importing.merge import plan_import
from aitg_tui.intake.load import load
from aitg_tui.portfolio.reading import score_portfolio
from tests.intake.sheets import ANSWERS, BY_ID, FIRM, faults, given, long_rows, write_csv
from tests.intake.test_positive_evidence import AIMS, PEOPLE, columns, everyone, named
from tests.intake.test_survey_tools import FIRST, KEYS, SECOND, TEXTS, codes
from tests.portfolio.test_layouts import FIRM as ROW
from tests.portfolio.test_layouts import HEADER, scored
from tests.support import firm


@pytest.fixture
def path(tmp_path):
    return tmp_path / "a.csv"


@pytest.mark.parametrize("name", ["Anna", "jurgen", "Anne-Marie", "Vertrieb", "Achats"])
def test_a_given_name_or_a_department_may_stand_among_job_titles(path, name):
    assert len(everyone(write_csv(path, columns("CFO", "CTO", "COO", name, last=AIMS)))) == 4


@pytest.mark.parametrize("name", ["Vergleich", "Norm", "Competitor A", "Market leader"])
def test_any_other_word_may_not_and_the_remedy_offers_both_ways(path, name):
    (fault,) = faults(write_csv(path, columns("CFO", "CTO", "COO", name, last=AIMS)))
    assert f'"{name}" = "ignore", or "respondent"' in fault


@pytest.mark.parametrize(
    ("heading", "mark", "people"),
    [("Interview-Modus", "pretest", 1), ("Collector", "Test", 1), ("Herkunft", "Preview", 1), ("Team", "Test", 2)],
)
def test_a_trial_is_known_under_a_heading_that_is_not(path, heading, mark, people):
    rows = [["Name", heading, *KEYS], ["Kim A", "web", *codes(FIRST)], ["Kim B", mark, *codes(SECOND)]]
    assert everyone(write_csv(path, rows)) == [FIRST, SECOND][:people]


def test_a_row_that_numbers_the_questions_is_a_heading(path):
    assert everyone(write_csv(path, [["Name", *TEXTS], ["", *range(1, 30)], *named()[1:]])) == PEOPLE


@pytest.mark.parametrize(
    "heading", ["Frage 1 - Ihr Name", "2.1 Your name *", "[Q1] Your name", "Teilnehmer/in", "Nom du répondant"]
)
def test_a_name_is_found_behind_any_numbering(path, heading):
    write_csv(path, [[heading, *TEXTS], ["Kim A", *codes(FIRST)]])
    assert [person.name for person in load(path, FIRM).assessment.respondents.values()] == ["Kim A"]


def test_a_box_is_known_by_its_question_and_option_however_they_are_joined(path):
    boxes = [(key, level) for key in KEYS for level in range(5)]
    headings = [f"{BY_ID[key].options[level]}:{BY_ID[key].text}" for key, level in boxes]
    assert given(write_csv(path, [headings, ["X" if FIRST[key] == level else "" for key, level in boxes]])) == FIRST


def test_limesurveys_codes_count_from_one_and_never_pass_for_answers(path):
    answers = {key: min(answer, 3) for key, answer in FIRST.items()}
    write_csv(path, [KEYS, [f"AO0{answer + 1}" for answer in answers.values()]])
    assert "--scale 1-5" in faults(path)[0]
    assert given(path, "1-5") == answers


def test_a_short_label_beside_our_whole_numbering_is_taken_with_a_warning(path):
    labels = {key: BY_ID[key].title for key in KEYS} | {"Q5": "RPA"}
    write_csv(path, [["ID", "Question", "Answer"], *([key, labels[key], ANSWERS[key]] for key in KEYS)])
    assert given(path) == ANSWERS
    assert "'Q5 / RPA' as Q5" in load(path, FIRM).notices[0]


@pytest.mark.parametrize("line", [["Payroll", "outsourced"], ["Cost of sales", "-4B"], ["EBITDA margin", "tbd"]])
def test_an_unreadable_line_of_accounts_on_a_cover_stops_nothing(path, line):
    loaded = load(write_csv(path, [line, [], *long_rows()]), FIRM)
    assert loaded.assessment.financials == load(write_csv(path, long_rows()), FIRM).assessment.financials
    assert "It was left out" in loaded.notices[0]


@pytest.mark.parametrize(
    ("headings", "cells", "told"),
    [
        ("Budget", "tbd", "'Budget' was left out for 1 row"),
        ("Budget", "900M", "'Budget' was taken as the most that the plan may spend"),
        ("COGS", "4100", "'COGS' was left out"),
        ("Payroll", "outsourced", "'Payroll' was left out"),
        ("EBITDA margin", "tbd", "'EBITDA margin' was left out"),
        ("Budget 2025,Budget 2026", "5M,6M", "not read: 'Budget 2025' and 'Budget 2026'"),
        ("Employer,Net sales", "yes,5B", "not read: 'Employer' and 'Net sales'"),
    ],
)
def test_a_lists_own_columns_change_no_score(tmp_path, headings, cells, told):
    result = scored(tmp_path, f"{HEADER},{headings}", f"{ROW},{cells}")
    assert (result.rows, result.faults) == (scored(tmp_path, HEADER, ROW).rows, [])
    assert told in result.notices[0]


def test_a_margin_yields_to_the_amount(tmp_path):
    both = scored(tmp_path, f"{HEADER},EBITDA %,EBITDA", f"{ROW},12,1M").rows
    assert both == scored(tmp_path, f"{HEADER},EBITDA", f"{ROW},1M").rows


def test_an_index_names_its_firms_as_securities(path):
    headings = ["Symbol", "Security", "GICS Sub-Industry", "Total Revenue", *KEYS]
    write_csv(path, [headings, ["BH", "Brindle Haulage", "Air Freight & Logistics", "6B", *codes(FIRST)]])
    (row,) = score_portfolio(path).rows
    assert (row.company, row.industry, row.revenue) == ("Brindle Haulage", "logistics", 6e9)


def test_a_sheet_that_states_no_version_is_not_said_to_have_one(tmp_path):
    (tmp_path / "a.toml").write_text("[answers]\nQ1 = 2\n")
    assert plan_import(firm({}, instrument=standard_instrument("2")), [tmp_path / "a.toml"]).notices == []
