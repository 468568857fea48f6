"""Two people's answers, as survey tools export them, with all that those tools add."""

import pytest

from aitg_tui.intake.load import load
from tests.intake.sheets import ANSWERS, BY_ID, FIRM, URL, faults, write_csv, write_xlsx

KEYS = list(ANSWERS)
FIRST, SECOND = ANSWERS, dict(zip(KEYS, map(int, "23310442100324031240133402214"), strict=True))
TEXTS = [question.text for question in BY_ID.values()]
IMPORT_ID = '{"ImportId":"x"}'


def codes(answers):
    return list(answers.values())


def words(answers):
    return [BY_ID[key].options[answer] for key, answer in answers.items()]


def each(cells):
    """Several cells for every question."""
    return [cell for key in KEYS for cell in cells(key)]


def boxes(answers, tick, no_tick=""):
    return each(lambda key: [tick(key, n) if n == answers[key] else no_tick for n in range(5)])


def two(header, row):
    return [*header, row(1, FIRST), row(2, SECOND)]


SURVEYMONKEY_BOXES = [
    ["Respondent ID", *each(lambda key: [BY_ID[key].text, "", "", "", ""])],
    ["", *each(lambda key: BY_ID[key].options)],
]
EXPORTS = {
    "Typeform": two(
        [["#", *TEXTS, "Response Type", "Start Date (UTC)", "Submit Date (UTC)", "Network ID", "Tags"]],
        lambda n, a: [f"hefupfubphvacf8sv{n}", *words(a), "completed", "2026-04-01 10:00:00", "", "938f4331f1", ""],
    ),
    "LimeSurvey, codes and texts": two(
        [["id. Response ID", "lastpage. Last page", *(f"G01Q{n:02d}. {text}" for n, text in enumerate(TEXTS, 3))]],
        lambda n, a: [n, 2, *words(a)],
    ),
    "LimeSurvey, comments and timings": two(
        [
            [
                *("Antwort ID", "Datum Abgeschickt", "Letzte Seite", "Start-Sprache", "Zufallsstartwert"),
                *each(lambda key: [BY_ID[key].text, f"{BY_ID[key].text} [Comment]"]),
                *("Total time", *(f"Question time: {key}" for key in KEYS)),
            ]
        ],
        lambda n, a: [n, "1980-01-01 00:00:00", 1, "de", 2746, *each(lambda key: [a[key], ""]), 300, *[2] * 29],
    ),
    "LimeSurvey, codes alone": two(
        [["id", "submitdate", *KEYS[:24], *(f"Q25[SQ00{n}]" for n in range(1, 6)), "Q1Time", "interviewtime"]],
        lambda n, a: [n, "2026-04-01 10:00", *codes(a), 3, 400],
    ),
    "Jotform": two(
        [
            [
                "Submission Date",
                "First Name",
                "Last Name",
                *TEXTS[:24],
                *(f"Rate >> {text}" for text in TEXTS[24:]),
                "IP",
            ]
        ],
        lambda n, a: [f"Apr {n}, 2026", "Rater", "AB"[n - 1], *words(a), "192.0.2.1"],
    ),
    "REDCap, raw": two(
        [["record_id", "redcap_survey_identifier", "aitg_timestamp", *map(str.lower, KEYS), "aitg_complete"]],
        lambda n, a: [n, "", "2026-04-01 10:00:00" if n == 1 else "[not completed]", *codes(a), 2],
    ),
    "REDCap, raw boxes": two(
        [["record_id", *each(lambda key: [f"{key.lower()}___{n}" for n in range(5)])]],
        lambda n, a: [n, *boxes(a, lambda *_: 1, 0)],
    ),
    "REDCap, labeled boxes": two(
        [["Record ID", *each(lambda key: [f"{BY_ID[key].text} (choice={text})" for text in BY_ID[key].options])]],
        lambda n, a: [n, *boxes(a, lambda *_: "Checked", "Unchecked")],
    ),
    "Alchemer": [
        *two(
            [["Response ID", "Time Started", "Status", "Is Test Data", *TEXTS]],
            lambda n, a: [n, "1 Apr 2026 10:00", "Complete", 0, *words(a)],
        ),
        [3, "1 Apr 2026 10:00", "Disqualified", 0, *words(FIRST)],
        [4, "1 Apr 2026 10:00", "Complete", 1, *words(FIRST)],
    ],
    "Kobo": [
        *two(
            [["start", "end", *(f"group_ai/{key}" for key in KEYS), "_id", "_uuid", "_validation_status", "_index"]],
            lambda n, a: ["2026-04-01T10:00", "2026-04-01T10:20", *codes(a), 4100 + n, f"9f1c-{n}e", "", n],
        ),
        ["2026-04-01T10:00", "2026-04-01T10:20", *[0] * 29, 4103, "9f1c-3e", "Not Approved", 3],
    ],
    "Kobo, a column an option": two(
        [["_id", *each(lambda key: [BY_ID[key].text, *(f"{BY_ID[key].text}/{text}" for text in BY_ID[key].options)])]],
        lambda n, a: [n, *each(lambda key: [BY_ID[key].options[a[key]], *(int(at == a[key]) for at in range(5))])],
    ),
    "SurveyMonkey, numeric boxes": two(SURVEYMONKEY_BOXES, lambda n, a: [n, *boxes(a, lambda _, at: at + 1)]),
    "SurveyMonkey, boxes coded from 0": two(SURVEYMONKEY_BOXES, lambda n, a: [n, *boxes(a, lambda _, at: at)]),
    "SurveyMonkey, a grid and an other box": two(
        [
            ["Respondent ID", "Your name", TEXTS[0], "", *TEXTS[1:24], "Rate each factor", "", "", "", ""],
            ["", "Open-Ended Response", "Response", "Other (please specify)", *["Response"] * 23, *TEXTS[24:]],
        ],
        lambda n, a: [n, f"Rater {n}", words(a)[0], "3", *words(a)[1:]],
    ),
    "Qualtrics, order and timings": two(
        [
            ["ResponseId", *each(lambda key: [key, f"{key}_DO"]), "Q40_First Click", "Q40_Click Count", "FL_3_DO"],
            [
                "Response ID",
                *each(lambda key: [BY_ID[key].text, f"{BY_ID[key].text} - Display Order"]),
                *("Timing - First Click", "Timing - Click Count", "FL_3 - Block Randomizer - Display Order"),
            ],
            [IMPORT_ID] * 62,
        ],
        lambda n, a: [f"R_{n}", *each(lambda key: [BY_ID[key].options[a[key]], "2|1|3"]), 1.2, 3, "1|2"],
    ),
    "Qualtrics, with questions of its own": two(
        [
            ["ResponseId", *(f"Q{n}" for n in range(1, 32))],
            ["Response ID", "How many years have you been with us?", *TEXTS, "How did you like this survey?"],
        ],
        lambda n, a: [f"R_{n}", 3, *words(a), 4],
    ),
    "Google Forms, its own Q numbers": two(
        [["Zeitstempel", *(f"Q{n}. {text}" for n, text in enumerate(TEXTS, 3))]],
        lambda n, a: [f"0{n}.04.2026 10:15:00", *codes(a)],
    ),
    "Google Forms, a quiz": two(
        [
            [
                "Timestamp",
                "Total score",
                *each(lambda key: [f"{BY_ID[key].text}{end}" for end in ("", " [Score]", " [Feedback]")]),
            ]
        ],
        lambda n, a: ["2026/04/01 10:15", "0.00 / 0", *each(lambda key: [a[key], "-- / 0", ""])],
    ),
    "Microsoft Forms, a German quiz": two(
        [["ID", "Startzeit", *each(lambda key: [f"{start}{BY_ID[key].text}" for start in ("", "Punkte – ")])]],
        lambda n, a: [n, "01.04.26 10:00", *each(lambda key: [a[key], 1])],
    ),
    "today beside a target": two(
        [["Name", *each(lambda key: [BY_ID[key].text, f"In 3 years: {BY_ID[key].text}"])]],
        lambda n, a: [f"Rater {n}", *each(lambda key: [a[key], 4])],
    ),
    "variable names over our options": two(
        [["Timestamp", *(f"item_{'abcdefghijklmnopqrstuvwxyzäöü'[at]}" for at in range(29))]],
        lambda n, a: ["2026-04-01 10:15", *words(a)],
    ),
    "sections over the questions": two(
        [["Name", "Data", *[""] * 28], ["", *TEXTS]], lambda n, a: [f"Rater {n}", *codes(a)]
    ),
}


@pytest.mark.parametrize("tool", EXPORTS)
def test_only_the_two_people_count(tmp_path, tool):
    below_a_title = [["AI survey"], [], *(["", *row] for row in EXPORTS[tool])]
    for path in (write_csv(tmp_path / "a.csv", EXPORTS[tool]), write_xlsx(tmp_path / "a.xlsx", Data=below_a_title)):
        people = sorted(load(path, FIRM).assessment.respondents.items())
        assert [person.answers for _, person in people] == [FIRST, SECOND]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        (["Vorname", "Nachname", "Ihre Funktion", "E-Mail-Adresse"], ["Rater", "A"]),
        (["Prénom", "Nom", "Votre fonction", "Adresse e-mail"], ["Rater", "A"]),
        (["Nombre", "Apellidos", "Cargo", "Dirección de correo electrónico"], ["Rater", "A"]),
        (["Nome completo", "Função", "Endereço de e-mail"], ["Rater A"]),
        (["Wat is uw naam?", "Functie", "E-mailadres"], ["Rater A"]),
        (["Nome", "Cognome", "Ruolo", "Posta elettronica"], ["Rater", "A"]),
        (["1. Your name", "2. What is your role in the company?", "Sähköposti"], ["Rater A"]),
    ],
)
def test_a_person_is_known_in_seven_languages_and_an_address_by_its_form(tmp_path, headings, cells):
    path = write_csv(tmp_path / "a.csv", [[*headings, *KEYS], [*cells, "CFO", "A@example.com", *codes(FIRST)]])
    loaded = load(path, FIRM)
    (person,) = loaded.assessment.respondents.values()
    assert (person.label, person.address, loaded.notices) == ("Rater A (CFO)", "a@example.com", ())


def test_an_address_that_several_rows_share_is_nobodys(tmp_path):
    rows = two([["Line manager", *KEYS]], lambda _, a: ["boss@example.com", *codes(a)])
    people = load(write_csv(tmp_path / "a.csv", rows), FIRM).assessment.respondents.values()
    assert [person.address for person in people] == ["", ""]


def test_a_text_box_is_a_note_and_evidence_finds_its_question_under_a_tools_numbers(tmp_path):
    rows = [
        ["ResponseId", "Q5", "Q5_6_TEXT", "Q6", "Q7"],
        ["Response ID", f"{TEXTS[0]} - Selected Choice", f"{TEXTS[0]} - Other - Text", "Evidence", TEXTS[1]],
        ["R_1", words(FIRST)[0], "Mostly", URL, words(FIRST)[1]],
    ]
    assessment = load(write_csv(tmp_path / "a.csv", rows), FIRM).assessment
    (person,) = assessment.respondents.values()
    assert (person.notes, [assessment.served_by(key) for key in assessment.evidence]) == ({"Q1": "Mostly"}, [["Q1"]])


def test_two_ticks_are_not_one_answer(tmp_path):
    row = [1, *boxes(FIRST, lambda key, at: BY_ID[key].options[at])]
    row[1] = BY_ID["Q1"].options[0]
    (fault,) = faults(write_csv(tmp_path / "a.csv", [*SURVEYMONKEY_BOXES, row]))
    assert fault.startswith("row 3, column B: 'box 1 and box 5' is not one answer")
