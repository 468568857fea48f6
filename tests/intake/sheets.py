"""One set of answers, and ways to write it down."""

import csv
import io

import openpyxl
import pytest

from aitg_tui.assessment.instrument import standard_instrument
from aitg_tui.common.errors import InputError
from aitg_tui.intake.load import load
from aitg_tui.scoring.standing import standing_of
from tests.support import QUESTIONS

ANSWERS = dict(zip(QUESTIONS, map(int, "40122113021021103112220121032"), strict=True))
BY_ID = standard_instrument().by_id
FIRM = {"company.industry": "logistics", "financials.revenue": "6B"}
FLAGS = ("--industry", "logistics", "--revenue", "6B")
URL = "https://example.com/report"


def option(key):
    return BY_ID[key].options[ANSWERS[key]]


def long_rows(answers=ANSWERS, **beside):
    """A header and a row a question. `beside` holds more columns, each by question."""
    rows = [[key, answer, *(column.get(key, "") for column in beside.values())] for key, answer in answers.items()]
    return [["question", "answer", *beside], *rows]


def csv_text(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def write_csv(path, rows, separator=",", encoding="utf-8"):
    path.write_bytes(csv_text(rows, separator).encode(encoding))
    return path


def write_xlsx(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def given_in(assessment):
    readings = standing_of(assessment).readings
    return {key: reading.given for key, reading in readings.items() if reading.given is not None}


def given(path, scale=None):
    return given_in(load(path, FIRM, scale=scale).assessment)


def faults(path, overrides=FIRM, scale=None):
    with pytest.raises(InputError) as caught:
        load(path, overrides, scale=scale)
    return [str(fault).removeprefix(f"{path}").removeprefix(", ") for fault in caught.value.faults]


def answer_strings(assessment):
    """Each respondent's answers from Q1 to Q25e, or else the assessor's; a full stop is an open question."""
    own = {key: answer.response for key, answer in assessment.answers.items() if answer.response is not None}
    everyone = [person.answers for _, person in sorted(assessment.respondents.items())] or [own]
    return ["".join(str(answers.get(key, ".")) for key in QUESTIONS) for answers in everyone]
