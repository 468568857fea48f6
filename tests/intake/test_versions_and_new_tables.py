"""Both wordings of the questionnaire, our own workbook, and what an answer sheet says of plans and comments."""

import json
import shutil
from pathlib import Path

import openpyxl
import pytest

from aitg_tui.assessment import edits
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.assessment.instrument import standard_instrument
from aitg_tui.intake.importing.merge import import_into, plan_import
from aitg_tui.intake.load import load
from aitg_tui.scoring.standing import standing_of
from aitg_tui.store.files import create, read_assessment
from tests.intake.sheets import ANSWERS, FIRM, FLAGS, URL, faults, given_in, long_rows, write_csv
from tests.intake.test_forms_and_export import fill_in
from tests.intake.test_survey_tools import FIRST, SECOND
from tests.support import firm, run

FILES = Path(__file__).parent / "files"
"""form-1.* are the blank forms of release 09a5517."""


def answered_in(version, kind, folder):
    if kind == "export":
        questions = standard_instrument(version).questions
        rows = [[item.text for item in questions], [item.options[ANSWERS[item.id]] for item in questions]]
        return write_csv(folder / "export.csv", rows)
    path = folder / f"form.{kind}"
    if version == "1":
        shutil.copy(FILES / f"form-1.{kind}", path)
    else:
        run("form", "-o", path)
    fill_in(path, ANSWERS)
    return path


@pytest.mark.parametrize("kind", ["xlsx", "csv", "toml", "export"])
@pytest.mark.parametrize("version", ["1", "2"])
def test_either_wording_imports_into_a_file_of_either_version(tmp_path, version, kind):
    source = answered_in(version, kind, tmp_path)
    assert import_into(tmp_path / "new.aitg", [source], overrides=FIRM).result.instrument.version == version
    for held in ("1", "2"):
        plan = plan_import(firm({}, instrument=standard_instrument(held)), [source])
        assert (given_in(plan.result), plan.result.instrument.version) == (ANSWERS, held)
        assert [f"It answers version {version}" in notice for notice in plan.notices] == (
            [] if held == version else [True]
        )


def test_numbers_alone_are_in_the_first_version(tmp_path):
    path = write_csv(tmp_path / "a.csv", long_rows())
    assert load(path, FIRM).assessment.instrument.version == "1"
    assert plan_import(firm({}, instrument=standard_instrument("2")), [path]).notices == []


def test_a_blank_form_has_the_guidance_and_asks_for_the_accounts(tmp_path):
    run("form", "-o", path := tmp_path / "form.xlsx")
    fill_in(path, ANSWERS)
    book = openpyxl.load_workbook(path)
    given = {"EBITDA (optional)": "-4%", "Payroll (optional)": "35%", "Direct costs (optional)": "1.2B"}
    for label, value in book["Start"].iter_rows(max_col=2):
        if label.value in given:
            value.value = given[label.value]
    book.save(path)
    money = load(path).assessment.financials
    assert (money.ebitda, money.payroll, money.direct_costs) == ("-4%", "35%", 1.2e9)
    texts = "\n".join(str(cell.value) for cell in book["Questions"]["B"])
    assert all(question.guidance in texts for question in standard_instrument().questions)


@pytest.mark.parametrize(
    ("label", "cell"), [("Payroll", 0.35), ("Payroll (%)", 35), ("Staff costs as % of revenue", "35,0")]
)
def test_payroll_as_a_share_in_a_spreadsheet(tmp_path, label, cell):
    path = write_csv(tmp_path / "a.csv", [[label, cell], *long_rows()], ";")
    assert load(path, FIRM).assessment.financials.amount("payroll") == pytest.approx(2.1e9)


@pytest.mark.parametrize(
    "respondents", [{}, {"1": {"name": "Kim A", "role": "CFO", "answers": SECOND, "notes": {"Q2": "Hers"}}}]
)
def test_todays_workbook_imports_from_its_survey_sheet(tmp_path, respondents):
    own = {key: answer for key, answer in FIRST.items() if not respondents or key < "Q2"}
    changes = {**edits.attach("Q1", text_evidence("url", URL, tier="A")), "answers.Q2.note": "Mine"}
    changes |= edits.not_applicable("Q19", "We have no customers.")
    create(original := tmp_path / "firm.aitg", firm(own, respondents=respondents).edited(changes))
    assert run("report", original, "-o", tmp_path / "book.xlsx").exit_code == 0
    assert run("import", tmp_path / "book.xlsx", "--into", tmp_path / "new.aitg", *FLAGS).exit_code == 0
    before, after = read_assessment(original), read_assessment(tmp_path / "new.aitg")
    assert (after.answers, standing_of(after).aitg) == (before.answers, standing_of(before).aitg)
    assert [person.label for person in after.respondents.values()] == [
        person.label for person in before.respondents.values()
    ]
    assert not any(
        json.loads(run("import", tmp_path / "book.xlsx", "--into", original, "--json").stdout)["added"].values()
    )


SHEET = """
[financials]
payroll = "35%"
[answers]
q7 = { not_applicable = "Nothing is automated." }
Q2 = { response = 1, note = "A secret", private = true }
[targets]
q3 = 2
[plan]
q3 = "60k"
q4 = { owner = "CIO", due = 2027-03-01, action = "" }
[commentary]
Conclusion = "Start with the data."
dim = "Weak."
[previous]
round = 1
levels = { q1 = 0 }
[[respondents]]
name = "Kim A"
answers = { q1 = 1 }
notes = { q1 = "Her secret" }
private = ["q1"]
"""


def sheet(folder, text=SHEET):
    (folder / "sheet.toml").write_text(text, encoding="utf-8")
    return folder / "sheet.toml"


def test_a_sheets_new_tables_are_merged(tmp_path):
    result = plan_import(firm({"Q1": 1}), [sheet(tmp_path)]).result
    (person,) = result.respondents.values()
    assert (result.plan["Q3"].cost, result.plan["Q4"].owner, result.targets) == (60_000, "CIO", {"Q3": 2})
    assert (result.previous.levels, result.financials.payroll) == ({"Q1": 0}, "35%")
    assert [bool(result.commentary[key].written_for) for key in ("conclusion", "DIM")] == [True, True]
    assert (result.answer("Q7").not_applicable, result.answer("Q2").private) == ("Nothing is automated.", True)
    assert person.private == {"Q1": True}


def test_what_would_clash_with_the_assessors_work_is_kept_out(tmp_path):
    mine = {"answers.Q2.note": "Mine", "commentary.conclusion.text": "Mine", "plan.Q4.start": "2027-06-01"}
    mine |= edits.not_applicable("Q5", "None") | edits.not_applicable("Q6", "None") | edits.not_applicable("Q2", "None")
    plan = plan_import(firm({}).edited(mine), [sheet(tmp_path)])
    assert {item.path: item.offered for item in plan.kept if item.path != "plan.Q4.due"} == {
        "answers.Q2.response": 1,
        "answers.Q2.note": "(withheld)",
        "answers.Q7.not_applicable": "Nothing is automated.",
        "commentary.conclusion.text": "Start with the data.",
    }
    assert (plan.result.plan["Q4"].due, plan.result.answer("Q2").private) == (None, False)


def test_a_private_note_stays_private_under_a_respondents_name(tmp_path):
    path = sheet(tmp_path, '[answers]\nQ2 = { response = 1, note = "A secret", private = true }')
    (person,) = plan_import(firm({}), [path], respondent="Kim A").result.respondents.values()
    assert (person.notes, person.private) == ({"Q2": "A secret"}, {"Q2": True})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[answers]\nQ7 = { not_applicable = true }", "Give the reason"),
        ('[answers]\nQ7 = { not_applicable = " " }', "Give the reason"),
        ("[plan]\nQ3 = 2", "looks like a level"),
        ('[plan]\nQ3 = "60k"\nq3 = "70k"', "given twice"),
        ('[commentary]\nsummary = "x"', "not known"),
    ],
)
def test_a_sheets_faults(tmp_path, text, cause):
    (fault,) = faults(sheet(tmp_path, text))
    assert cause in fault


def test_a_sheet_says_what_it_made_of_n_a_and_of_an_industrys_code(tmp_path):
    text = '[company]\nindustry = "492110"\n[financials]\nrevenue = "6B"\n[answers]\nQ7 = "N/A"'
    loaded = load(sheet(tmp_path, text))
    assert ("Q7 is left open" in loaded.notices[0], "492110" in loaded.notices[1]) == (True, True)
    assert "492110" in run("score", sheet(tmp_path, "[answers]"), "--industry", "492110", "--revenue", "6B").stderr
