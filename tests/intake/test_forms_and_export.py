import csv
import datetime
import json

import openpyxl
import pytest

from aitg_tui.assessment import edits
from aitg_tui.assessment.assessment import plain
from aitg_tui.assessment.evidence import file_evidence, text_evidence
from aitg_tui.assessment.instrument import read_instrument
from aitg_tui.common.errors import InputError
from aitg_tui.intake.answer_sheet.writing import export_sheet, sheet_files
from aitg_tui.intake.load import load
from aitg_tui.store.files import read_assessment
from tests.intake.sheets import ANSWERS, BY_ID, FIRM, FLAGS, URL, given_in, write_csv
from tests.support import AWKWARD_TEXTS, CASE_NAMES, ROOT, case, firm, run, with_industry

EXTRA = """
[[questions]]
id = "Q26"
feeds = "DIM"
title = "Télématique"
text = "=Combien de véhicules transmettent leurs données ?"
options = ["Aucun", "Quelques-uns", "La moitié", "La plupart", "Tous"]
"""


@pytest.fixture
def own(tmp_path):
    text = (ROOT / "questionnaires" / "aitg.toml").read_text(encoding="utf-8")
    (tmp_path / "own.toml").write_text(text.replace("AITG management survey", "Fleet survey") + EXTRA, encoding="utf-8")
    return tmp_path / "own.toml"


def fill_in(path, answers):
    """As a person would: from the drop-downs, or by typing."""
    if path.suffix == ".xlsx":
        book = openpyxl.load_workbook(path)
        sheet = book["Questions"]
        for rule in sheet.data_validations.dataValidation:
            cell = sheet[str(rule.sqref)]
            (choices,) = book["Choices"][rule.formula1.removeprefix("Choices!")]
            cell.value = choices[answers[sheet.cell(cell.row, 1).value]].value
        for label, value in book["Start"].iter_rows(max_col=2):
            if label.value in ("Industry", "Yearly revenue"):
                value.value = book["Choices"]["H13"].value if label.value == "Industry" else "6B"
        book.save(path)
    elif path.suffix == ".csv":
        rows = list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))
        for row in rows:
            row[1] = {"Industry": "logistics", "Yearly revenue": "6B"}.get(row[0], row[1])
            row[3] = answers.get(row[0], row[3])
        write_csv(path, rows, ";")
    else:
        text = path.read_text(encoding="utf-8")
        for key, value in {**answers, "industry": "logistics", "revenue": "6B"}.items():
            text = text.replace(f'\n{key} = ""', f"\n{key} = {value!r}")
        path.write_text(text, encoding="utf-8")


@pytest.mark.parametrize("ending", ["xlsx", "csv", "toml"])
def test_a_filled_in_form_reads_back(tmp_path, ending):
    path = tmp_path / f"form.{ending}"
    assert run("form", "-o", path).exit_code == 0
    assert run("form", "-o", path).exit_code == 2
    fill_in(path, ANSWERS)
    loaded = load(path)
    assert (given_in(loaded.assessment), loaded.notices) == (ANSWERS, ())
    assert (loaded.assessment.company.industry, loaded.assessment.financials.revenue) == ("logistics", 6e9)


@pytest.mark.parametrize("ending", ["xlsx", "csv", "toml"])
def test_an_own_questionnaire_goes_from_form_to_file_to_finding(tmp_path, own, ending):
    path, into = tmp_path / f"form.{ending}", tmp_path / "firm.aitg"
    run("form", "-o", path, "--questionnaire", own)
    fill_in(path, ANSWERS | {"Q26": 2})
    if ending != "toml":
        assert "The form is for 'Fleet survey 2'" in run("score", path).stderr
    run("import", path, "--into", into, *(["--questionnaire", own] if ending != "toml" else []))
    own.unlink()
    result = json.loads(run("score", into, "--json").stdout)
    assert result["scores"]["dimensions"]["DIM"] == pytest.approx(1 + 2 * (2 + 0 + 1 + 2 + 2) / 5)
    assert "own_questionnaire" in [finding["key"] for finding in result["findings"]]
    assert run("import", path, "--into", into).exit_code == 0


def test_a_blank_form_is_called_blank(tmp_path):
    run("form", "-o", tmp_path / "form.xlsx")
    assert "the copy that was filled in" in run("score", tmp_path / "form.xlsx", *FLAGS).stderr


def test_a_form_that_names_its_respondent_is_theirs(tmp_path):
    rows = [["Your name", "Respondent A"], ["Your role", "CFO"], ["No.", "Answer"], *ANSWERS.items()]
    (person,) = load(write_csv(tmp_path / "a.csv", rows), FIRM).assessment.respondents.values()
    assert (person.label, person.answers) == ("Respondent A (CFO)", ANSWERS)


def test_the_printable_form_has_every_option(tmp_path):
    run("form", "-o", tmp_path / "form.md")
    text = (tmp_path / "form.md").read_text(encoding="utf-8")
    assert all(option in text for question in BY_ID.values() for option in question.options)


def content(assessment):
    """Every field, with respondents in order rather than by key."""
    fields = {path: plain(value) for path, value in assessment.fields.items() if not path.startswith("respondents.")}
    return fields, [person for _, person in sorted(assessment.respondents.items())]


def everything(tmp_path, own):
    text = "\n".join([*AWKWARD_TEXTS, "\"\"\" ''' \\ \t"])
    assessment = firm({"Q1": 4, "Q2": 0}, revenue="0.25k", instrument=read_instrument(own), company={"currency": "EUR"})
    changes = {
        **{f"answers.Q1.{part}": text for part in ("note", "claim", "reason")},
        **edits.answer("Q3", None),
        **edits.attach("Q4", text_evidence("url", URL, tier="A", date=datetime.date(2026, 3, 4), renew=True)),
        **edits.attach("Q4", text_evidence("reference", "Minutes, p. 4")),
        "answers.Q2.flagged": True,
        "targets.Q2": 3,
        "targets.OCC": 0.9,
        "engagement.round": 2,
        "engagement.date": "2026-03-05",
        "parameters.rho": 3,
        "parameters.tier_bars": "1, 3",
        "moat.overall": 0,
        "financials.ebitda": -1234.56,
        "financials.capex": "1M, 0",
        "pools.labor.line": 1e9 / 3,
        "company.usd_rate": 1.1,
        "direct.PAC.score": 7,
        "direct.PAC.tier": "A/B",
        "direct.WAR.note": "Unscored",
        "respondents.1.name": "CFO",
        "respondents.1.answers.Q26": 0,
        "respondents.1.notes.Q2": text,
        "respondents.2.name": "CFO",
        "respondents.2.role": "Former",
        "calibration": with_industry(assessment.calibration, "own", assessment.industry),
    }
    for number, name in enumerate(["../../up.txt", "C:\\up.txt", "Same.PDF", "same.pdf", "con", "..", "é" * 300]):
        (tmp_path / str(number)).write_bytes(bytes([number]))
        changes |= edits.attach("Q1", file_evidence(tmp_path / str(number), name=name))
    return assessment.edited(changes | edits.attach("Q2", file_evidence(tmp_path / "0", tier="A")))


@pytest.mark.parametrize("ending", ["toml", "json"])
def test_export_and_import_lose_nothing(tmp_path, own, ending):
    assessment, sheet = everything(tmp_path, own), tmp_path / "out" / f"sheet.{ending}"
    written = export_sheet(assessment, sheet)
    assert {path.parent for path in written[1:]} == {sheet.parent / "sheet-evidence"}
    assert len({path.name.casefold() for path in written}) == 1 + 7
    assert content(load(sheet).assessment) == content(assessment)
    assert run("import", sheet, "--into", tmp_path / "again.aitg").exit_code == 0
    assert content(read_assessment(tmp_path / "again.aitg")) == content(assessment)


@pytest.mark.parametrize("name", CASE_NAMES)
def test_a_case_keeps_its_fingerprint(tmp_path, name):
    export_sheet(case(name), tmp_path / "sheet.toml")
    assert load(tmp_path / "sheet.toml").assessment.fingerprint == case(name).fingerprint


def test_an_export_is_whole_or_absent(tmp_path):
    (tmp_path / "proof.txt").write_bytes(b"one")
    assessment = firm().edited(edits.attach("Q1", file_evidence(tmp_path / "proof.txt")))
    assert [name for name, _ in sheet_files(assessment, "a/b.json")] == ["a/b.json", "a/b-evidence/proof.txt"]
    (tmp_path / "proof.txt").write_bytes(b"two")
    with pytest.raises(InputError, match="has changed"):
        export_sheet(assessment, tmp_path / "out" / "sheet.toml")
    assert not [path for path in (tmp_path / "out").rglob("*") if path.is_file()]
