"""What the file holds, read without calculating it."""

import io
import re
import zipfile

import pytest
from openxml_audit import OpenXmlValidator

from aitg_tui.assessment import edits
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.assessment.parts import Company, Financials
from aitg_tui.intake.load import load
from aitg_tui.model.parameters import Parameters
from aitg_tui.report.workbook.cells import MoneyUnit
from aitg_tui.report.workbook.rules import Rule, rule_of
from tests.support import AWKWARD_TEXTS, EXAMPLE, MID_SIZED, case, firm, run
from tests.workbook.spreadsheets import all_cells, exported, named, opened

EXCEL_97_FUNCTIONS = (
    "ABS AND AVERAGE CHAR CHOOSE COSH COUNT COUNTBLANK COUNTIF EXP FIXED IF INDEX INT ISNUMBER LEFT LN MATCH MAX MEDIAN"
    " MIN NOT NPV OR PRODUCT RIGHT ROUND ROUNDUP ROWS SMALL SUM SUMIF SUMPRODUCT TANH TRIM"
)
PEOPLE = {"0001": {"name": "Respondent Alpha", "role": "Treasurer", "answers": {"Q1": 1}, "notes": {"Q1": "an aside"}}}


@pytest.fixture(scope="module")
def content():
    return exported(case("interview").edited({"respondents": PEOPLE}))


@pytest.fixture(scope="module")
def workbook(content):
    return opened(content, values=False)


@pytest.fixture(scope="module")
def formulas(workbook):
    """Each without the text that it quotes."""
    return [re.sub(r'"[^"]*"', "", cell.value) for cell in all_cells(workbook) if cell.data_type == "f"]


def texts(content):
    return [cell.value for cell in all_cells(opened(content, values=False)) if cell.data_type == "s"]


def test_it_has_the_papers_eight_sheets_a_survey_and_charts_but_no_macros(workbook, content):
    papers = (
        "Instructions|t-hat Lookup|IASS Calculator|Company Scorer|IFS Calculator|VCB Model|Sensitivity|IC Dashboard"
    )
    assert {*papers.split("|"), "Survey"} <= set(workbook.sheetnames)
    parts = zipfile.ZipFile(io.BytesIO(content)).namelist()
    assert sum(name.startswith("xl/charts/chart") for name in parts) == 4
    assert all(name.endswith((".xml", ".rels")) for name in parts)


def test_formulas_use_only_what_old_excel_has(workbook, formulas):
    assert set(re.findall(r"([A-Z.]+)\(", " ".join(formulas))) <= set(EXCEL_97_FUNCTIONS.split())
    assert max(len(cell.value) for cell in all_cells(workbook) if cell.data_type == "f") <= 1024
    literals = [text for cell in all_cells(workbook) if cell.data_type == "f" for text in cell.value.split('"')[1::2]]
    assert max(map(len, literals)) <= 255
    assert not [name for name in workbook.defined_names if re.fullmatch(r"[a-z]{1,3}\d+|[rc]", name, re.IGNORECASE)]


def test_every_input_is_named_blue_and_guarded(workbook):
    inputs = [cell.offset(column=-1).value for cell in named(workbook, "input_faults")]
    cells = {cell for name in inputs for cell in named(workbook, name)}
    blue = {cell for cell in all_cells(workbook) if cell.font.color and cell.font.color.rgb == "FF0000FF"}
    assert {cell.parent.title for cell in blue - cells} == {"Instructions"}
    for cell in cells:
        assert cell.data_type != "f"
        assert cell.font.color.rgb == "FF0000FF"
        assert any(cell.coordinate in rule.sqref for rule in cell.parent.data_validations.dataValidation)


def test_every_constant_is_read_by_the_model(workbook):
    model = [sheet for sheet in workbook if sheet.title != "Checks"]
    used = set(re.findall(r"\w+", " ".join(cell.value for cell in all_cells(model) if cell.data_type == "f")))
    constants = {name for name, target in workbook.defined_names.items() if target.attr_text.startswith("Constants")}
    assert {"rho", "aggregator", "wave_heights"} <= constants <= used


def test_answers_and_tiers_are_drop_downs(workbook):
    lists = {rule.formula1 for rule in workbook["Survey"].data_validations.dataValidation if rule.type == "list"}
    assert lists == {'"0,1,2,3,4,?,n/a"', '"A,B,C,D"'}


def test_links_are_green_and_assumptions_yellow(workbook):
    [link] = [cell for cell in all_cells([workbook["VCB Model"]]) if cell.value == "=residual"]
    assert link.font.color.rgb == "FF007A33"
    defaults = opened(exported(firm()), values=False)
    assert named(defaults, "wacc")[0].fill.fgColor.rgb == "FFFFF6BF"
    assert named(workbook, "wacc")[0].fill.fgColor.rgb != "FFFFF6BF"


def test_users_text_stays_text():
    awkward = [*AWKWARD_TEXTS, "{=1+1}", "<r><t>bold & broken</r>", "two\nlines", "https://example.com", "007", "#N/A"]
    changes = {f"answers.Q{number}.note": text for number, text in enumerate(awkward, start=1)}
    changes |= {"company.name": "=2+2 &P", **edits.attach("Q1", text_evidence("reference", "@SUM(A1)"))}
    found = texts(exported(firm().edited(changes)))
    assert {*awkward, "=2+2 &P", "@SUM(A1) (reference, Tier C)"} <= set(found)


def test_a_note_too_long_for_a_cell_says_that_it_is_cut():
    [note] = [text for text in texts(exported(firm().edited({"answers.Q1.note": "😀" * 20_000}))) if "😀" in text]
    assert note.endswith("(cut here: a cell holds no more)")
    assert len(note.encode("utf-16-le")) <= 2 * 32_767


def test_notes_and_names_can_be_left_out(content):
    private = ["Respondent Alpha", "Treasurer", "an aside", "Audit reports promised"]
    assert all(word in "\n".join(texts(content)) for word in private)
    without = exported(case("interview").edited({"respondents": PEOPLE}), notes=False, names=False)
    assert not any(word in "\n".join(texts(without)) for word in private)


def test_it_states_its_origin_and_repeats_byte_for_byte(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1767225600")
    assessment = firm(engagement={"assessor": "Lead assessor"}, parameters={"seed": 77})
    content = exported(assessment)
    assert content == exported(assessment)
    assert opened(content).properties.created.isoformat() == "2026-01-01T00:00:00"
    assert {"2026-01-01", "Lead assessor", "77", "Barr 2026.02", assessment.fingerprint} <= set(texts(content))


@pytest.mark.parametrize(
    ("model", "field", "rule"),
    [
        (Parameters, "wacc", Rule(0, 1)),
        (Parameters, "wave_steepness", Rule(0.1, 1)),
        (Parameters, "open_factor", Rule(1e-300, 1)),
        (Parameters, "aggregator", Rule(choices=("ces", "min", "mean"))),
        (Financials, "capex", Rule(0, 1e18)),
        (Company, "public_only", Rule(choices=("large_cap", "mid_cap", "small_cap", "private"))),
    ],
)
def test_a_cells_limits_are_the_assessments(model, field, rule):
    assert rule_of(model, field) == rule


@pytest.mark.parametrize(
    ("revenue", "currency", "amount", "shown"),
    [(4e11, "USD", 5.81e10, "$58,100M"), (6e9, "EUR", -2.05e6, "−€2.1M"), (2e7, "CHF", 240_000, "CHF 240.0k")],
)
def test_money_is_in_one_unit_that_suits_the_firm(revenue, currency, amount, shown):
    assert MoneyUnit.of(revenue, currency).phrase("x", amount).value == shown


def shown(assessment, *titles):
    workbook = opened(exported(assessment))
    return "\n".join(str(cell.value) for cell in all_cells(workbook[title] for title in titles or workbook.sheetnames))


def test_the_dashboard_leads_with_the_plan_and_passes_no_verdict_on_a_firm_below_the_range():
    small, large = shown(load(MID_SIZED).assessment, "IC Dashboard"), shown(load(EXAMPLE).assessment, "IC Dashboard")
    assert large.index("our extension") < large.index("Net present value") < large.index("ΔEV") < large.index("Signal")
    assert "below the framework's range" in small
    assert not re.search("ΔEV|Signal|Tier|Invest\\b", small)


def test_a_self_assessment_has_no_signal_or_tier():
    verdicts = r"(?im)signal|^tier$|tier \d|^diligence$"
    assert re.search(verdicts, shown(load(EXAMPLE).assessment))
    assert not re.search(verdicts, shown(load(EXAMPLE).assessment.edited({"engagement.self_assessment": True})))


def test_no_option_stands_as_an_action():
    assessment = load(EXAMPLE).assessment
    text = shown(assessment, "IC Dashboard", "Business Case", "Actions")
    assert not [option for question in assessment.instrument.questions for option in question.options if option in text]


@pytest.mark.parametrize(
    ("in_use", "offered"), [("position", {"position", "wave"}), ("fixed", {"position", "wave", "fixed"})]
)
def test_the_fixed_midpoint_is_offered_only_where_it_is_in_use(in_use, offered):
    sheet = opened(exported(firm(parameters={"ramp_midpoint": in_use})))["Constants"]
    [choices] = [rule.formula1 for rule in sheet.data_validations.dataValidation if "position" in rule.formula1]
    assert set(choices.strip('"').split(",")) == offered


def test_a_question_that_does_not_apply_is_disclosed_and_is_not_open():
    text = shown(firm().edited(edits.not_applicable("Q18", "It sells no products.")))
    assert "Not applicable: It sells no products." in text
    assert "1.0\nQuestions left out as not applicable" in text
    assert "\n0.0\nOpen questions" in text


def test_its_answers_can_be_imported_again(tmp_path):
    changes = {**edits.not_applicable("Q18", "It sells no products."), "respondents": PEOPLE}
    assessment, path = load(MID_SIZED).assessment.edited(changes), tmp_path / "model.xlsx"
    path.write_bytes(exported(assessment))
    back = load(path, {"company.industry": "logistics", "financials.revenue": "310M"}).assessment
    for key in assessment.instrument.by_id:
        for field in ("response", "not_applicable", "note"):
            assert getattr(back.answer(key), field) == getattr(assessment.answer(key), field), key
    assert [person.answers for person in back.respondents.values()] == [{"Q1": 1}]
    assert "do not come back" in run("plan", MID_SIZED, "--from", path).stderr


@pytest.mark.parametrize("command", ["report", "plan"])
def test_it_is_valid_office_open_xml(command, tmp_path):
    path = tmp_path / "sheet.xlsx"
    assert run(command, MID_SIZED, "-o", path).exit_code == 0
    assert [str(error) for error in OpenXmlValidator().validate(path).errors] == []
