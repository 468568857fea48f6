"""LibreOffice is the second implementation: it must get the engine's figures from the formulas alone."""

import io
import json
import re
import zipfile

import pytest

from aitg_tui.assessment import edits
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.assessment.instrument import Instrument, standard_instrument
from aitg_tui.intake.load import load
from aitg_tui.model.keys import DIMENSIONS
from aitg_tui.planning.edits import accept
from aitg_tui.planning.plan import plan_of, saved_plan
from aitg_tui.scoring.scorecard import scorecard_of
from aitg_tui.scoring.sensitivity import multiple_table, readiness_grid
from tests.planning import support as planning
from tests.support import AWKWARD_TEXTS, CASE_NAMES, CASES, MID_SIZED, QUESTIONS, ROOT, case, firm, with_industry
from tests.workbook.spreadsheets import (
    all_cells,
    exported,
    named,
    needs_libreoffice,
    opened,
    recalculated,
    value,
    with_inputs,
)

pytestmark = needs_libreoffice

FILING = text_evidence("reference", "Annual report, p. 4", tier="A")
PEOPLE = [
    {"name": "Respondent 1", "answers": {"Q1": 4, "Q2": 0, "Q3": 1}},
    {"name": "Respondent 2", "answers": {"Q1": 1, "Q2": 3, "Q25a": 0}},
]


def own_questionnaire():
    standard = standard_instrument()
    options = ("=1+1", "<r>&</r>", "[/", "a|b", "Жёлтый")
    extra = [standard.questions[0].model_copy(update={"id": f"Q{n}", "options": options}) for n in range(26, 40)]
    instrument = Instrument(
        name="Own", version="1", dimensions=standard.dimensions, questions=[*standard.questions, *extra]
    )
    answers = {question.id: number % 5 for number, question in enumerate(instrument.questions) if number % 7}
    return firm(answers, instrument=instrument, company={"name": " ".join(AWKWARD_TEXTS)})


def with_respondents():
    answers = dict.fromkeys(QUESTIONS[2:24], 2)
    return firm(answers, respondents={f"{n:04d}": person for n, person in enumerate(PEOPLE, start=1)})


def custom_industry():
    base = firm(1, revenue="90k", parameters={"ramp_steepness": 1, "rho": 50, "theta": 0.9})
    industry = base.industry.model_copy(update={"published_iass": None, "floors": (0.9, 0.8, 0.95, 0.99)})
    calibration = with_industry(base.calibration, "ferries", industry)
    return base.edited({"calibration": calibration, "company.industry": "ferries"})


def at_desk(score, factor, **tables):
    direct = {key: {"score": score, "tier": "B/A"} for key in DIMENSIONS}
    return firm({}, direct={**direct, "OCC": {"score": factor}, "DR": {"score": factor, "tier": "D/D"}}, **tables)


def mid_sized():
    """With shares for accounts, a question that does not apply, and targets that are not in the plan."""
    changes = {"financials.payroll": "35%", "financials.ebitda": "-4%", "financials.direct_costs": None}
    changes |= {"targets.Q1": 2, "targets.Q4": 3, "plan.Q4.skip": True, "plan.Q19.cost": None}
    return load(MID_SIZED).assessment.edited(changes | edits.not_applicable("Q18", "It sells no products."))


def desk_targets():
    targets = {"DIM": 9.9, "PAC": 4.5, "OCC": 0.8, "DR": 0.3, "Q1": 3}
    return at_desk(3, 0.5, targets=targets, engagement={"self_assessment": True}, industry="healthcare-services")


UNEVEN_WAVES = {"wave_steepness": [1, 0.1, 1], "wave_midpoints": [0, 60, 120], "wave_heights": [5, 1, 4]}
FIRMS = {
    **{name: lambda name=name: case(name) for name in CASE_NAMES},
    "nothing answered": lambda: firm({}),
    "a dimension open": lambda: firm(dict.fromkeys(QUESTIONS[4:], 3)).edited(edits.answer("Q1", None)),
    "own questionnaire": own_questionnaire,
    "respondents": with_respondents,
    "custom industry": custom_industry,
    "lowest": lambda: at_desk(0, 0.01, financials={"capex": ["1M"] * 30, "wacc": 0, "exit_multiple": 0}),
    "highest": lambda: at_desk(10, 1, revenue="400B", parameters={"capture_floor": 0.15, "capture_cap": "sum"}),
    "uneven waves": lambda: at_desk(5.02, 0.6, parameters=UNEVEN_WAVES),
    **{name: lambda name=name: load(planning.CASES / f"{name}.toml").assessment for name in planning.CASE_NAMES},
    "mid-sized": mid_sized,
    "desk targets": desk_targets,
    "format 1": lambda: load(ROOT / "tests" / "store" / "fixtures" / "format-1.aitg").assessment,
}


def answer(question):
    return "survey_answers", QUESTIONS.index(question)


def tier(question):
    return "survey_tiers", QUESTIONS.index(question)


def constants(**values):
    return values, {f"parameters.{key}": item for key, item in values.items()}


# The firm, what is typed into its workbook, and the same change made to the assessment.
EDITS = {
    "answers and the gate": (
        "interview",
        {answer("Q2"): 4, answer("Q9"): 4, tier("Q9"): "A", tier("Q21"): "A", answer("Q4"): None, answer("Q6"): "?"}
        | {answer("Q25a"): 3, tier("Q25a"): "A", answer("Q25b"): None},
        {**edits.answer("Q2", 4), **edits.answer("Q9", 4), **edits.attach("Q9", FILING), **edits.attach("Q21", FILING)}
        | {**edits.clear_answer("Q4"), **edits.answer("Q6", None), **edits.clear_answer("Q25b")}
        | {**edits.answer("Q25a", 3), **edits.attach("Q25a", FILING)},
    ),
    "desk scores": (
        "interview",
        {"desk_DIM": 8, "desk_PAC": 7.3, "desk_tier_PAC": "C/D", "desk_DR": 0.9, "desk_VTR": 0.3}
        | {"public_only": "private", ("moat_parts", 1): None},
        {"direct.DIM.score": 8, "direct.PAC.score": 7.3, "direct.PAC.tier": "C/D", "direct.DR.score": 0.9}
        | {"direct.VTR.score": 0.3, "company.public_only": "private", "moat.network_effects": None},
    ),
    "the open dimension answered": ("a dimension open", {answer("Q2"): 1}, edits.answer("Q2", 1)),
    "a respondent": (
        "respondents",
        {("respondent_answers", 2): 1, ("respondent_answers", 0): None},
        {"respondents.0001.answers.Q2": 1, "respondents.0001.answers.Q1": None},
    ),
    "financials": (
        "small-unfinished",
        {"revenue": 9e9, "usd_rate": 0.8, "exit_multiple": 14, "wacc": 0.07, "single_cost": 5e7, "moat_overall": 0.1}
        | {("pool_baselines", 0): 0, ("pool_lines", 1): 2e9, ("pool_uplifts", 1): 0.03, ("pool_lines", 3): 1e8},
        {"financials.revenue": 9e9, "company.usd_rate": 0.8, "financials.exit_multiple": 14, "financials.wacc": 0.07}
        | {"financials.cost": 5e7, "moat.overall": 0.1, "pools.labor.baseline": 0, "pools.revenue.line": 2e9}
        | {"pools.revenue.uplift": 0.03, "pools.risk.line": 1e8},
    ),
    "yearly costs and scale": (
        "zions-worked-example",
        {("capex", 0): 2e7, ("opex", 1): 5e6, "single_cost": 1e9, "scale_given": 0.9, "vendor_ai_only": "no"},
        {"financials.capex": [2e7], "financials.opex": [0, 5e6], "financials.cost": 1e9}
        | {"parameters.scale_factor": 0.9, "company.vendor_ai_only": False},
    ),
    "by wave": ("interview", *constants(ramp_midpoint="wave")),
    "weakest link": ("interview", *constants(aggregator="min", ramp_midpoint="fixed", capture_floor=0.9)),
    "mean and capped sum": ("interview", *constants(aggregator="mean", capture_cap="sum", capability_index=3)),
    "industry": ("jpmorgan", *constants(theta=0.5, scale_threshold=9e10, frontier_cap=1.4, rho=2)),
    "waves": (
        "interview",
        {(key, index): item for key, items in UNEVEN_WAVES.items() for index, item in enumerate(items)},
        constants(**UNEVEN_WAVES)[1],
    ),
}
# As above, for changes that move the plan's figures. Costs are by the action's place in the plan: Q3, Q2, and so on.
PLAN_EDITS = {
    "targets": (
        "mid-sized",
        {"target_Q2": 4, "target_Q14": None, "target_Q8": 3, "target_Q25a": 3, "target_Q25c": 4, "target_Q18": 3},
        {"targets.Q2": 4, "targets.Q14": None, "targets.Q8": 3, "targets.Q25a": 3, "targets.Q25c": 4, "targets.Q18": 3},
    ),
    "costs": (
        "mid-sized",
        {("own_costs", 0): None, ("own_costs", 1): 9e6, ("own_running_costs", 1): None, ("own_running_costs", 0): 0},
        {"plan.Q3.cost": None, "plan.Q2.cost": 9e6, "plan.Q2.running": None, "plan.Q3.running": 0},
    ),
    "answers under a plan": (
        "mid-sized",
        {answer("Q1"): 0, answer("Q2"): 2, answer("Q9"): "n/a", answer("Q18"): 0, answer("Q12"): None, "desk_PAC": 4},
        {**edits.answer("Q1", 0), **edits.answer("Q2", 2), **edits.not_applicable("Q9", "No staff.")}
        | {**edits.answer("Q18", 0), **edits.clear_answer("Q12"), "direct.PAC.score": 4},
    ),
    "accounts": (
        "mid-sized",
        {"revenue": 3e7, "ebitda_share": None, "direct_costs_share": 0.2, "payroll_amount": 9e6, "wacc": 0.12},
        {"financials.revenue": 3e7, "financials.ebitda": None, "financials.direct_costs": "20%"}
        | {"financials.payroll": 9e6, "financials.wacc": 0.12},
    ),
    "grown into the range": (
        "mid-sized",
        {"revenue": 4e10, "payroll_share": None, ("pool_lines", 0): 8e9, ("pool_baselines", 6): 1e8},
        {"financials.revenue": 4e10, "financials.payroll": None, "pools.labor.line": 8e9, "pools.data.baseline": 1e8},
    ),
    "shrunk below the range": ("interview", {"revenue": 2e8}, {"financials.revenue": 2e8}),
    "the plan's constants": (
        "mid-sized",
        *constants(vendor_scale=0.6, risk_line=0.1, running_cost_share=0.2, least_net_revenue=9e8, aggregator="mean"),
    ),
    "desk targets moved": (
        "desk targets",
        {"target_PAC": 7.25, "target_DR": 0.9, "desk_OCC": 0.25, "scale_given": 0.1},
        {"targets.PAC": 7.25, "targets.DR": 0.9, "direct.OCC.score": 0.25, "parameters.scale_factor": 0.1},
    ),
}
WITHOUT_RESULTS = {
    "a dimension cleared": ({answer(key): None for key in QUESTIONS[:4]}, "No score yet", 0),
    "pasted nonsense": (
        {answer("Q1"): 7, answer("Q2"): "3", tier("Q3"): "E", "wacc": 9, "revenue": None, ("wave_heights", 0): 1},
        "An input is invalid",
        6,
    ),
}


def with_wrong_values(content):
    """The workbook with every formula's stored number spoiled."""
    spoiled = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(spoiled, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, re.sub(rb"</f><v>[-\d.e+]+</v>", b"</f><v>-7</v>", source.read(name)))
    return spoiled.getvalue()


@pytest.fixture(scope="module")
def written():
    return {name: exported(make()) for name, make in FIRMS.items()}


@pytest.fixture(scope="module")
def calculated(written, tmp_path_factory):
    contents = {name: with_wrong_values(content) for name, content in written.items()}
    assert value(opened(contents["interview"]), "delta_ev") == -7
    contents |= {name: with_inputs(written[start], inputs) for name, (start, inputs, _) in (EDITS | PLAN_EDITS).items()}
    contents |= {name: with_inputs(written["interview"], item[0]) for name, item in WITHOUT_RESULTS.items()}
    return recalculated(contents, tmp_path_factory.mktemp("libreoffice"))


def differences(expected, actual, titles):
    """Amounts that nearly cancel are held to a billionth of the cost."""
    found = []
    for cell in all_cells(expected):
        if cell.parent.title in titles:
            other = actual[cell.parent.title][cell.coordinate].value
            margin = 1e-9 * (value(expected, "total_cost") if "#,##0" in cell.number_format else 1)
            if other != (cell.value if isinstance(cell.value, str) else pytest.approx(cell.value, 1e-8, margin)):
                found.append((cell.parent.title, cell.coordinate, cell.value, other))
    return found


def errors(workbook):
    return [(cell.parent.title, cell.coordinate) for cell in all_cells(workbook) if cell.data_type == "e"]


@pytest.mark.parametrize("name", FIRMS)
def test_every_stored_value_is_what_its_formula_gives(name, written, calculated):
    stored, fresh = opened(written[name]), opened(calculated[name])
    assert differences(stored, fresh, stored.sheetnames) == []
    assert errors(fresh) == []


@pytest.mark.parametrize("name", CASE_NAMES)
def test_the_formulas_give_the_cases_expected_results(name, calculated):
    expected, workbook = json.loads((CASES / f"{name}.json").read_text(encoding="utf-8")), opened(calculated[name])
    for table, key, cell in (
        ("scores", "aitg", "aitg"),
        ("scores", "uq", "uncertainty"),
        ("trajectory", "t_hat", "t_hat"),
        ("risk", "adri", "adri"),
        ("value", "delta_ev", "delta_ev"),
        ("value", "value_density", "value_density"),
    ):
        assert value(workbook, cell) == pytest.approx(expected[table][key], rel=1e-6), cell


@pytest.mark.parametrize("name", EDITS)
def test_changed_inputs_give_what_the_engine_gives_for_the_same_change(name, written, calculated):
    start, _, changes = EDITS[name]
    changed = FIRMS[start]().edited(changes)
    card, workbook = scorecard_of(changed), opened(calculated[name])
    assert value(opened(written[start]), "delta_ev") != pytest.approx(card.delta_ev, rel=1e-5)
    for cell, figure in {"delta_ev": card.delta_ev, "uncertainty": card.uq, "adri": card.adri}.items():
        assert value(workbook, cell) == pytest.approx(figure, rel=1e-8), cell
    assert differences(opened(exported(changed)), workbook, ["Sensitivity", "t-hat Lookup"]) == []
    assert errors(workbook) == []


@pytest.mark.parametrize("name", planning.CASE_NAMES)
def test_the_formulas_give_the_plan_cases_expected_results(name, calculated):
    expected, workbook = planning.expected(name), opened(calculated[name])
    cells = {"yearly_gain": "plan_gain", "one_off_cost": "plan_cost", "running_cost": "plan_running_cost"}
    cells |= {"scale_factor": "plan_scale", "terminal_value": "plan_terminal_value", "npv": "plan_npv"}
    assert value(workbook, "route") == expected["route"]
    for key, cell in (cells | {"payback_year": "payback_year"}).items():
        assert value(workbook, cell) == pytest.approx(expected[key], rel=1e-6), cell
    assert [cell.value for cell in named(workbook, "plan_cash_flows")][:6] == pytest.approx(expected["cash_flows"])
    gains = [pool["yearly_gain"] for pool in expected["pools"].values()]
    assert [cell.value for cell in named(workbook, "plan_pool_gains")] == pytest.approx(gains)


@pytest.mark.parametrize("name", [*PLAN_EDITS, *(name for name in EDITS if name != "the open dimension answered")])
def test_the_business_case_follows_changed_inputs_as_the_engines_does(name, written, calculated):
    start, _, changes = (EDITS | PLAN_EDITS)[name]
    before = plan_of(scorecard_of(FIRMS[start]()))
    kept = before.card.assessment.edited(accept(before) if before.proposed else {})
    card, workbook = scorecard_of(kept.edited(changes)), opened(calculated[name])
    case = saved_plan(card).case
    assert name in EDITS or case.npv != pytest.approx(before.case.npv, rel=1e-3)
    figures = {"plan_gain": case.yearly_gain, "plan_cost": case.one_off_cost, "plan_npv": case.npv}
    assert value(workbook, "route") == case.valuation.route
    assert value(workbook, "payback_year") == (case.payback_year or "–")
    figures |= {"planned_aitg": case.aitg, "delta_ev": card.delta_ev, "aitg_highest": card.standing.aitg_range[1]}
    for cell, figure in figures.items():
        assert value(workbook, cell) == pytest.approx(figure, rel=1e-8), cell
    assert errors(workbook) == []


def dashboard(content):
    return "\n".join(str(cell.value) for cell in all_cells([opened(content)["IC Dashboard"]]))


def test_the_dashboard_follows_the_plan_and_withdraws_its_range(calculated):
    before, after = dashboard(calculated["mid-sized"]), dashboard(calculated["targets"])
    for words in ("Control of models", "of simulated cases", "as exported"):
        assert words in before
        assert words not in after
    assert "Actions in the plan: 10" in after


def test_the_verdict_follows_the_firms_size(calculated):
    assert "within the framework's range" in dashboard(calculated["grown into the range"])
    shrunk = dashboard(calculated["shrunk below the range"])
    assert shrunk.count("No verdict at this size") == 3
    assert "Tier" not in shrunk


def test_the_simulated_range_is_withdrawn_once_inputs_change(calculated):
    assert "P10 to P90" in dashboard(calculated["interview"])
    changed = dashboard(calculated["weakest link"])
    assert "P10 to P90" not in changed
    assert "Out of date" in changed
    assert "multiple ± 2.0" in changed


def test_the_sensitivity_sheet_is_the_reports(calculated):
    card, workbook = scorecard_of(case("jpmorgan")), opened(calculated["jpmorgan"])
    grid, sheet = readiness_grid(card), workbook["Sensitivity"]
    rows = [[cell.value for cell in sheet[cell.row]] for cell in named(workbook, "case_values")]
    assert {(row[0], row[1]): row[-1] for row in rows} == pytest.approx(
        {(occ, dr): grid.delta_ev[i][j] for i, occ in enumerate(grid.occ) for j, dr in enumerate(grid.dr)}
    )
    multiples = {cell.value: cell.offset(row=1).value for cell in named(workbook, "other_multiples")}
    assert multiples == pytest.approx({item.setting: item.delta_ev for item in multiple_table(card)})


@pytest.mark.parametrize("name", WITHOUT_RESULTS)
def test_no_result_shows_while_a_dimension_is_open_or_an_input_is_invalid(name, calculated):
    _, message, invalid = WITHOUT_RESULTS[name]
    workbook = opened(calculated[name])
    assert value(workbook, "delta_ev") == value(workbook, "aitg") == "–"
    assert value(workbook, "invalid_inputs") == invalid
    assert workbook["IC Dashboard"]["A3"].value.startswith(message)
    assert invalid or errors(workbook) == []
