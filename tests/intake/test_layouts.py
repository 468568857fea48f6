"""The same answers, in the layouts that people and form tools give them."""

import json

import pytest
from hypothesis import given as for_any
from hypothesis import strategies as st

from aitg_tui.common.errors import InputError
from aitg_tui.intake.load import load
from aitg_tui.scoring.result import result_of
from aitg_tui.scoring.standing import standing_of
from tests.intake.sheets import (
    ANSWERS,
    BY_ID,
    FIRM,
    FLAGS,
    URL,
    csv_text,
    faults,
    given,
    given_in,
    long_rows,
    option,
    write_csv,
    write_xlsx,
)
from tests.support import run

KEYS, VALUES = list(ANSWERS), list(ANSWERS.values())
TEXTS = [question.text for question in BY_ID.values()]
LABELED = [f"{ANSWERS[key]} - {option(key)}" for key in KEYS]
GRID_ROWS = [BY_ID[key].title for key in KEYS[24:]]


def down(header, *columns):
    return [header, *zip(*columns, strict=True)]


LAYOUTS = {
    "no header": list(ANSWERS.items()),
    "columns in another order": down([" RESPONSE ", "Question\xa0ID"], VALUES, [f" {key.lower()}" for key in KEYS]),
    "bare numbers": down(["No.", "Score"], [key[1:] for key in KEYS], VALUES),
    "texts only": down(["Question", "Answer"], [text.upper() for text in TEXTS], [option(key) for key in KEYS]),
    "titles": down(["Topic", "Rating"], [BY_ID[key].title for key in KEYS], VALUES),
    "a counter beside the texts": down(["#", "Question", "Your answer"], range(1, 30), TEXTS, LABELED),
    "an answer beside its score": down(["Q", "Score", "Answer"], KEYS, [1 + 2 * value for value in VALUES], VALUES),
    "unknown headings": down(["Pytanie", "Odpowiedź"], KEYS, VALUES),
    "a weight column": down(["Item", "Weight", "Today"], KEYS, [1] * 29, VALUES),
    "options in columns": [
        ["Id", 0, 1, 2, 3, 4, "Answer"],
        *([key, *BY_ID[key].options, ANSWERS[key]] for key in KEYS),
    ],
    "ticked boxes": [["Id", 0, 1, 2, 3, 4], *([key, *("x" * (n == ANSWERS[key]) for n in range(5))] for key in KEYS)],
    "titles and sections": [
        ["Q1 2026 survey"],
        [],
        ["Question", "Answer"],
        ["Data infrastructure"],
        *long_rows()[1:25],
        ["Q25"],
        ["Question", "Answer"],
        *long_rows()[25:],
        ["Total", 41],
    ],
    "a column a respondent": down(
        ["Question", "CFO", "CTO", "COO", "Average"], KEYS, [0] * 29, VALUES, [4] * 29, [1.5] * 29
    ),
    "a row an answer": [
        ["Respondent", "Question", "Answer"],
        *([name, key, value] for name in ("CFO", "CTO") for key, value in ANSWERS.items()),
    ],
    "own wording": [[f"{key} Data sources and size" for key in KEYS], VALUES],
    "one bare row": [KEYS, VALUES],
    "numbered fields": [["Name", *(f"{n}. {text}" for n, text in enumerate(TEXTS, 2))], ["CFO", *VALUES]],
    "Google Forms with a grid": [
        ["Timestamp", *TEXTS[:24], *(f"Rate each factor [{title}]" for title in GRID_ROWS), "Comments"],
        ["3/4/2026 9:15:00", *LABELED, "Thanks"],
    ],
    "Microsoft Forms quiz": [
        [
            *("ID", "Start time", "Completion time", "Email", "Name", "Total points"),
            *(f"{prefix}{text}\xa0\n" for text in TEXTS for prefix in ("", "Points - ", "Feedback - ")),
        ],
        [1, "3/4/26 9:15", "3/4/26 9:31", "anonymous", "", 0, *(cell for key in KEYS for cell in (option(key), 1, ""))],
    ],
    "Qualtrics with its own numbers": [
        ["StartDate", "Status", "ResponseId", *(f"Q{n}" for n in range(1, 26)), *(f"Q26_{n}" for n in range(1, 6))],
        [
            "Start Date",
            "Response Type",
            "Response ID",
            "Your name",
            *TEXTS[:24],
            *(f"Rate. - {row}" for row in GRID_ROWS),
        ],
        ['{"ImportId":"x"}'] * 33,
        ["2026-03-03", "Survey Preview", "R_0", "Test", *(BY_ID[key].options[0] for key in KEYS)],
        ["2026-03-04", "IP Address", "R_1", "CFO", *map(option, KEYS)],
    ],
    "numbers over texts": [KEYS, TEXTS, VALUES],
    "SurveyMonkey": [
        ["Respondent ID", "Collector ID", *TEXTS],
        ["", "", *["Response"] * 29],
        [1149, 4302, *map(option, KEYS)],
    ],
    "factors by their keys": [[*KEYS[:24], *(f"Q25_{BY_ID[key].feeds}" for key in KEYS[24:])], VALUES],
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_layout_gives_the_same_answers(tmp_path, name):
    assert given(write_csv(tmp_path / "a.csv", LAYOUTS[name])) == ANSWERS
    assert given(write_csv(tmp_path / "a.txt", LAYOUTS[name], ";", "cp1250")) == ANSWERS
    assert (
        given(write_xlsx(tmp_path / "a.xlsx", Cover=[["AI survey"], ["Due", "Q3 2026"]], Data=LAYOUTS[name])) == ANSWERS
    )


def test_answers_may_go_on_over_several_sheets_but_not_repeat(tmp_path):
    header, *rows = long_rows()
    assert given(write_xlsx(tmp_path / "a.xlsx", One=[header, *rows[:9]], Two=[header, *rows[9:]])) == ANSWERS
    (fault,) = faults(write_xlsx(tmp_path / "b.xlsx", One=[header, *rows[:9]], Two=[header, *rows[8:]]))
    assert fault.startswith("Two!B2: Q9 is given twice, first in One, row 10.")


@pytest.mark.parametrize(
    "cell",
    ["3", "3.0", "3,00", "3E+00", "3 - Good", "3: Good", "3) Good", "(3) Good", "Good (3)", "Level 3", "3 – 60–90% is"],
)
def test_spellings_of_an_answer(tmp_path, cell):
    assert given(write_csv(tmp_path / "a.csv", long_rows(ANSWERS | {"Q1": cell})))["Q1"] == 3


def test_an_option_that_starts_with_a_digit_is_not_read_as_that_digit(tmp_path):
    for index in range(5):
        texts = {key: BY_ID[key].options[index].replace("–", "-") for key in KEYS}
        assert given(write_csv(tmp_path / "a.csv", long_rows(texts))) == dict.fromkeys(KEYS, index)


@pytest.mark.parametrize(
    "cell",
    [
        "2.5",
        "2-3",
        "2 - 3",
        "2 or 3",
        "3/4",
        "3 units",
        "1 - Low;2 - Mid",
        "-1",
        "7",
        "nan",
        "yes",
        "#N/A",
        "2026-03-04",
    ],
)
def test_what_is_not_one_answer_is_refused_at_its_cell(tmp_path, cell):
    (fault,) = faults(write_csv(tmp_path / "a.csv", long_rows(ANSWERS | {"Q3": cell})))
    assert fault.startswith("row 4, column B:")


def test_blank_and_unknown_answers_are_open(tmp_path):
    cells = {"Q1": "", "Q3": "N/A", "Q5": "Don’t know", "Q6": "don't know / N/A", "Q7": "5 - Don't know"}
    assessment = load(write_csv(tmp_path / "a.csv", long_rows(ANSWERS | cells)), FIRM).assessment
    assert given_in(assessment) == {key: value for key, value in ANSWERS.items() if key not in cells}
    assert (assessment.answer("Q3").dont_know, assessment.answer("Q5").dont_know) == (False, True)


@pytest.mark.parametrize(("scale", "step"), [("1-5", 1), ("1-9", 2)])
def test_another_scale_is_refused_until_it_is_named(tmp_path, scale, step):
    path = write_csv(tmp_path / "a.csv", long_rows({key: 1 + step * value for key, value in ANSWERS.items()}))
    (fault,) = faults(path)
    assert fault.startswith("row 2, column B: The answers look coded")
    assert f"--scale {scale}" in fault
    assert given(path, scale) == ANSWERS


def test_answers_that_fit_either_scale_are_never_taken_silently(tmp_path):
    twos = [2] * 29
    assert "--scale 1-5" in load(write_csv(tmp_path / "a.csv", [KEYS, twos]), FIRM).notices[0]
    for rows in ([["ResponseId", *KEYS], ["R_1", *twos]], down(["Q", "Answer (1–5)"], KEYS, twos)):
        assert "--scale 1-5" in faults(write_csv(tmp_path / "a.csv", rows))[0]
        assert given(tmp_path / "a.csv", "0-4") == dict.fromkeys(KEYS, 2)


def test_all_faults_come_at_once(tmp_path):
    rows = [["Industry", "banking"], ["Revenue", 6200], *long_rows(ANSWERS | {"Q2": "lots"})]
    rows += [["Q4", 1], ["Q25", 2], ["Q31", 2], [f"Q7. {TEXTS[7]}", 2]]
    found = "\n".join(faults(write_csv(tmp_path / "a.csv", rows), {}))
    for words in (
        "row 1, column B: 'banking' matches investment-banking and commercial-banking",
        "row 2, column B: A revenue of 6,200 looks as if it is in millions",
        "row 5, column B: 'lots' is not one answer",
        "row 33, column B: Q4 is given twice, first in row 7",
        "row 34, column A: Q25 has parts",
        "row 35, column A: The questionnaire has no Q31",
        "row 36, column A: The number says Q7, but the words are those of Q8",
    ):
        assert words in found
    assert found.count("\n") == 6


def test_a_cover_sheet_supplies_the_firm_and_flags_override_it(tmp_path):
    cover = [["Company:", "Test Freight (fictional)"], ["Sector", "Logistics"], ["Revenue ($M)", 6200]]
    path = write_xlsx(tmp_path / "a.xlsx", Cover=cover, Answers=long_rows())
    assessment = load(path).assessment
    assert (assessment.company.name, assessment.company.industry) == ("Test Freight (fictional)", "logistics")
    assert assessment.financials.revenue == 6.2e9
    assert load(path, {"financials.revenue": "1B"}).assessment.financials.revenue == 1e9


def test_an_amount_that_could_mean_either_is_refused(tmp_path):
    path = write_csv(tmp_path / "a.csv", [["Revenue", "1,234M"], *long_rows()], ";")
    (fault,) = faults(path, {"company.industry": "logistics"})
    assert fault.startswith("row 1, column B: '1,234' could mean 1234, or 1 and a fraction")


def test_rows_and_columns_that_were_not_read_are_named(tmp_path):
    rows = [*long_rows(owner={"Q1": "IT"}), ["How green is the fleet?", 2]]
    notices = "\n".join(load(write_csv(tmp_path / "a.csv", rows), FIRM).notices)
    assert "'owner'" in notices
    assert "row 31, column A: 'How green is the fleet?' is not a question" in notices


def test_a_table_of_firms_is_not_taken_for_respondents(tmp_path):
    rows = [["company", "industry", *KEYS], ["A", "media", *VALUES], ["B", "legal", *VALUES]]
    assert "aitg portfolio" in faults(write_csv(tmp_path / "a.csv", rows))[0]


def test_someone_who_submitted_twice_is_one_fault(tmp_path):
    (fault,) = faults(write_csv(tmp_path / "a.csv", [["Name", *KEYS], ["CFO", *VALUES], ["cfo", *VALUES]]))
    assert fault.startswith("row 3: 'cfo' answers twice, first in row 2.")


@pytest.mark.parametrize(
    ("evidence", "tier", "counts_as", "claim"),
    [
        (URL, "", "B", ""),
        (URL, "tier a", "A", ""),
        (f"{URL}, {URL}/2", "", "B", ""),
        ("proof/review.txt", "", "C", ""),
        ("proof\\review.txt; Board minutes", "", "C", "Board minutes"),
        (URL, "D", "D", URL),
        ("Board minutes, March", "A", "D", "Board minutes, March"),
        ("", "A", "D", ""),
        *((word, "", "D", "") for word in ("yes", "TBD", "n/a", "See attached")),
        *((name, "", "D", name) for name in ("../outside.txt", "missing.pdf", "empty.txt", "proof", "a.csv")),
    ],
)
def test_the_gate_holds(tmp_path, evidence, tier, counts_as, claim):
    folder = tmp_path / "sent"
    (folder / "proof").mkdir(parents=True)
    (folder / "empty.txt").touch()
    for path in (folder / "proof" / "review.txt", tmp_path / "outside.txt"):
        path.write_bytes(b"reviewed")
    path = write_csv(folder / "a.csv", long_rows(evidence={"Q1": evidence}, tier={"Q1": tier}))
    reading = standing_of(load(path, FIRM).assessment).readings["Q1"]
    assert (reading.tier, reading.counted, reading.answer.claim) == (counts_as, 2 if counts_as == "D" else 4, claim)


@pytest.mark.parametrize(
    "heading",
    [
        "Evidence (Q1)",
        "q1_evidence",
        "Link for question 1",
        "Q1. Please give a source for your answer above",
        "Evidence",
    ],
)
def test_an_evidence_column_finds_its_question(tmp_path, heading):
    rows = [["Q1", heading, *KEYS[1:]], [4, URL, *VALUES[1:]]]
    assessment = load(write_csv(tmp_path / "a.csv", rows), FIRM).assessment
    assert given_in(assessment) == ANSWERS
    assert [assessment.served_by(key) for key in assessment.evidence] == [["Q1"]]


def test_every_evidence_column_is_read(tmp_path):
    columns = {"Evidence": {"Q1": "Minutes"}, "Link": {"Q1": URL, "Q8": URL}, "Suggested evidence": {"Q2": "A diagram"}}
    assessment = load(write_csv(tmp_path / "a.csv", long_rows(**columns)), FIRM).assessment
    assert [assessment.served_by(key) for key in assessment.evidence] == [["Q1", "Q8"]]
    assert (assessment.answer("Q1").claim, assessment.answer("Q2").claim) == ("Minutes", "")


def test_response_ids_are_not_taken_for_question_numbers(tmp_path):
    rows = [["ID", "Q1", "Q2", "Q3"], *([number, 0, 1, 2] for number in range(1, 21))]
    assert given(write_csv(tmp_path / "a.csv", rows)) == {"Q1": 0, "Q2": 1, "Q3": 2}


def test_a_sheet_gives_all_its_faults_at_once(tmp_path):
    (tmp_path / "a.toml").write_text("[company]\nindustry = 'banking'\n[answers]\nQ1 = 7\nQ99 = 1", encoding="utf-8")
    places = {fault.split(":")[0] for fault in faults(tmp_path / "a.toml", {})}
    assert places == {"company.industry", "financials.revenue", "answers.Q1.response", "answers.Q99"}


def test_a_last_general_evidence_column_serves_no_question(tmp_path):
    loaded = load(write_csv(tmp_path / "a.csv", [[*KEYS, "Evidence"], [*VALUES, URL]]), FIRM)
    assert not loaded.assessment.evidence
    assert "'Evidence'" in loaded.notices[0]


def test_score_reads_a_spreadsheet(tmp_path):
    path = write_csv(tmp_path / "a.csv", long_rows(evidence={"Q1": URL}))
    scores = json.loads(run("score", path, *FLAGS, "--json").stdout)["scores"]
    assert scores["dimensions"]["DIM"] == 1 + 2 * (4 + 0 + 1 + 2) / 4
    assert scores["capped"] == ["Q8", "Q17", "Q25d"]
    result = run("score", path)
    assert (result.exit_code, "--industry" in result.stderr, "--revenue" in result.stderr) == (2, True, True)


CELLS = st.sampled_from(
    [
        "",
        "Q1",
        "Q2",
        "q25",
        "25a",
        "0",
        "3",
        "5",
        "1,234",
        "x",
        "answer",
        "evidence",
        "tier",
        "name",
        "revenue",
        "currency",
        "industry",
        "DIM",
        "company",
        "ResponseId",
        '{"ImportId":1}',
        URL,
        "#REF!",
        "\x1b[2J",
        "..",
        TEXTS[0],
        "status",
    ]
)


@for_any(
    st.binary(max_size=200)
    | st.text(max_size=200).map(lambda text: text.encode(errors="replace"))
    | st.lists(st.lists(CELLS, max_size=6), max_size=6).map(lambda rows: csv_text(rows).encode())
)
def test_any_file_gives_a_result_or_a_clear_error(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_bytes(content)
    try:
        json.dumps(result_of(standing_of(load(path, FIRM).assessment)), allow_nan=False)
    except InputError as error:
        assert error.faults
        assert all(fault.place and fault.cause and fault.remedy for fault in error.faults)
