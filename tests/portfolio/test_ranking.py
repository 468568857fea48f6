import csv
import json
import random
import shutil

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aitg_tui.assessment import edits
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.assessment.settings import parse_assignments
from aitg_tui.common.errors import InputError
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.model.keys import POOLS
from aitg_tui.planning.plan import plan_of
from aitg_tui.portfolio.ranking import FLAGS
from aitg_tui.portfolio.reading import score_portfolio
from aitg_tui.scoring.result import result_of
from aitg_tui.scoring.scorecard import scorecard_of
from aitg_tui.scoring.standing import standing_of
from tests.intake.sheets import ANSWERS, URL, write_csv, write_xlsx
from tests.support import AWKWARD_TEXTS, CASE_NAMES, CASES, QUESTIONS, ROOT, firm, run

HEADER = ["company", "industry", "revenue", *QUESTIONS]
OPTIONAL = {
    "ebitda": ["-5M", "90M", "1.5%"],
    "payroll": ["35%", "20M"],
    "direct_costs": ["30%", "10M"],
    "budget": ["2M"],
    "exit_multiple": ["7", "12.5"],
    "wacc": ["8%", "0.125"],
    "cost": ["20M"],
    "capex": ["40M; 25M"],
    "opex": ["5M", "1M; 2M; 3M"],
    "moat": ["0.25"],
    "switching_costs": ["90%"],
    "vendor_ai_only": ["true", "false"],
    "public_only": ["private", "mid_cap"],
    "scale_factor": ["0.5"],
    "scale_threshold": ["1B"],
    "theta": ["0.05"],
    "currency": ["EUR"],
    "labor.uplift": ["20%"],
    "risk.baseline": ["0", "3M"],
    "PAC": ["9.5", "2"],
    "PAC.tier": ["A/B", "c"],
    "DR": ["0.9", "0.4"],
}


def row(name="Firm", industry="logistics", revenue="6B", **answers):
    return [name, industry, revenue, *(ANSWERS | answers).values()]


def random_firm(chance, number):
    cells = {"name": f"Firm {number}", "industry": chance.choice(list(builtin_calibration().industries))}
    cells |= {"revenue": chance.choice(["80M", "2.5B", "60B"])}
    cells |= {key: chance.choice("01234" if number % 4 else "4") for key in QUESTIONS}
    cells |= {key: chance.choice(["", "", "", "1"]) for key in ("Q2", "Q25c")} if number % 2 else {}
    cells |= {key: chance.choice(["", chance.choice(values)]) for key, values in OPTIONAL.items()}
    cells |= {"usd_rate": chance.choice(["", "1.2"]) if cells["currency"] else ""}
    return cells | {f"{key}.line": "" if number % 3 else "300M" for key in POOLS}


def assert_same(row, result):
    scores, value = result["scores"], result["value"]
    expected = {key: scores[key] for key in ("aitg", "uq", "ceiling", "ir", "gap")}
    expected |= {key: value[key] for key in ("delta_ev", "value_density", "tier")}
    expected |= {"ir_low": scores["ir_band"][0], "ir_high": scores["ir_band"][1], "adri": result["risk"]["adri"]}
    assert {key: getattr(row, key) for key in expected} == pytest.approx(expected, rel=1e-6)


def test_each_row_equals_the_score_of_that_firm(tmp_path):
    chance, evidenced = random.Random(1), QUESTIONS[::2]
    firms = [random_firm(chance, number) for number in range(40)]
    header = [*firms[0], *(f"{key} evidence" for key in evidenced), "Q1 tier"]
    rows = [[*cells.values(), *[URL * (number % 2 == 0)] * len(evidenced), "A"] for number, cells in enumerate(firms)]
    constants, steps = parse_assignments(["rho=3", "draws=200", "plan_steps=3"]), []
    path = write_csv(tmp_path / "firms.csv", [header, *rows])
    result = score_portfolio(path, constants, simulate=True, plans=True, progress=lambda *step: steps.append(step))
    assert (result.faults, steps[-1]) == ([], (40, 40))
    by_name = {row.company: row for row in result.rows}
    for number, cells in enumerate(firms):
        changes = parse_assignments(f"{key}={value}" for key, value in cells.items()) | constants
        for key in evidenced if number % 2 == 0 else ():
            changes |= edits.attach(key, text_evidence("url", URL, tier="A" if key == "Q1" else "B"))
        assessment, row = firm({}).edited(changes), by_name[cells["name"]]
        alone, case = result_of(standing_of(assessment)), plan_of(scorecard_of(assessment)).case
        assert (row.route, row.plan.actions) == (case.valuation.route, len(case.actions))
        assert (row.plan.npv, row.plan.npv_p10) == pytest.approx((case.npv, case.range.npv.p10))
        assert_same(row, alone)
        assert (row.p10, row.p50, row.p90) == pytest.approx(tuple(alone["simulation"]["delta_ev"].values()))
        assert (row.signal, row.risk_level) == (alone["simulation"]["signal"], alone["risk"]["level"])
        assert set(row.flags) == {finding["key"] for finding in alone["findings"]} & set(FLAGS)
    assert {flag for row in result.rows for flag in row.flags} == set(FLAGS)


def test_a_folder_gives_the_cases_expected_results(tmp_path):
    folder = shutil.copytree(CASES, tmp_path / "cases")
    (folder / "broken.aitg").write_bytes(b"not one")
    result = score_portfolio(folder)
    assert sorted(row.source.stem for row in result.rows) == CASE_NAMES
    assert (result.left_out, "broken.aitg" in result.faults[0].place) == (1, True)
    for row in result.rows:
        expected = json.loads(row.source.with_suffix(".json").read_text(encoding="utf-8"))
        assert (row.ir, row.delta_ev) == pytest.approx((expected["scores"]["ir"], expected["value"]["delta_ev"]))


def test_the_example_agrees_with_its_answer_sheet():
    examples = ROOT / "questionnaires" / "examples"
    (row,) = (row for row in score_portfolio(examples / "portfolio.csv").rows if row.company.startswith("Quillon"))
    sheet = run("score", examples / "desk-review.toml", "--set", "exit_multiple=8", "--json")
    assert row.delta_ev == pytest.approx(json.loads(sheet.stdout)["value"]["delta_ev"])


def test_equal_firms_share_a_rank(tmp_path):
    rows = [HEADER, row("Low", Q3=0), row("Twin"), row("High", Q2=2), row("Other twin"), row("Total")]
    ranked = score_portfolio(write_csv(tmp_path / "firms.csv", rows)).rows
    assert [(row.company, row.ir_rank) for row in ranked] == [("High", 1), ("Twin", 2), ("Other twin", 2), ("Low", 4)]


def test_bad_rows_are_reported_by_number_and_the_rest_are_scored(tmp_path):
    rows = [
        ["Our funds"],
        [*HEADER, "wacc", "cost", "OCC", "tier", "currency"],
        row("Good"),
        row(industry="banking"),
        row(revenue=6200),
        row(revenue="-6B"),
        row(revenue="€6B"),
        row(""),
        row(Q3=5),
        row(Q1="", Q2="", Q3="", Q4="N/A"),
        [*row(), 9],
        [*row(), "", 0],
        [*row(), "", "", 6],
        [*row(), "", "", 0.5, "E"],
        [*row(), "", "", "", "", "euros"],
        [*row(), "", "", "", "", "", "stray"],
        row(revenue="inf"),
    ]
    result = run("portfolio", write_csv(tmp_path / "firms.csv", rows), "-o", tmp_path / "out.csv")
    assert result.exit_code == 2
    assert [int(line.split("row ")[1].split(",")[0].split(":")[0]) for line in result.stderr.splitlines()] == [
        *range(4, 18)
    ]
    assert "1 firm scored, 14 left out" in result.stdout
    (scored,) = csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8").splitlines())
    assert scored["company"] == "Good"


def test_a_tier_or_a_word_lifts_no_cap(tmp_path):
    offers = {"url": [URL, ""], "word": ["yes", "A"], "claim": ["Minutes", "A"], "tier": ["", "A"]}
    rows = [[*HEADER, "Q1 evidence", "Q1 tier"], *([*row(name), *cells] for name, cells in offers.items())]
    result = score_portfolio(write_csv(tmp_path / "firms.csv", rows))
    best, *others = result.rows
    assert (best.company, [best.aitg - row.aitg for row in others]) == ("url", pytest.approx([1 / 6] * 3))
    assert "lifts no cap" in result.notices[0]


def test_another_scale_stops_the_whole_table(tmp_path):
    path = write_csv(tmp_path / "firms.csv", [HEADER, row(**{key: value + 1 for key, value in ANSWERS.items()})])
    with pytest.raises(InputError, match="--scale 1-5"):
        score_portfolio(path)
    assert score_portfolio(path, scale="1-5").rows[0].aitg == standing_of(firm(ANSWERS)).aitg


def test_headings_may_give_units_and_flags_may_stand_for_columns(tmp_path):
    plain = score_portfolio(write_csv(tmp_path / "a.csv", [HEADER, row(revenue="6.125B")])).rows
    data = [["Funds"], ["Firm", "Revenue ($M)", "WACC %", *QUESTIONS], ["Firm", 6125, 10, *ANSWERS.values()]]
    path = write_xlsx(tmp_path / "b.xlsx", Cover=[["Confidential"]], Data=data)
    assert score_portfolio(path, {"company.industry": "Logistics"}).rows == plain


def test_text_stays_text_in_every_output(tmp_path):
    names = [*AWKWARD_TEXTS, "+1", "-1", "@SUM(A1)", "{=1}", "\x1b[2J"]
    table = write_csv(tmp_path / "firms.csv", [HEADER, *map(row, names)])
    for ending in ("csv", "xlsx", "md"):
        assert run("portfolio", table, "-o", tmp_path / f"out.{ending}").exit_code == 0
    written = [line["company"] for line in csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())]
    assert written[:-1] == [f"'{name}" if name[0] in "=+-@" else name for name in names[:-1]]
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx")["Portfolio"]["A"][1:-1]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in names[:-1]]
    assert "| <script>" not in (tmp_path / "out.md").read_text(encoding="utf-8")
    shown = run("portfolio", table).stdout
    assert ("[note]" in shown, "\x1b" in shown) == (True, False)


def test_json_and_refusals(tmp_path):
    table = write_csv(tmp_path / "firms.csv", [HEADER, row(), row("Bad", "nowhere")])
    result = json.loads(run("portfolio", table, "--json", "--simulate").stdout)
    assert result["firms"][0]["p10"] < result["firms"][0]["p50"] < result["firms"][0]["p90"]
    assert result["faults"][0]["place"].endswith("row 3, column B")
    assert "replace the table itself" in run("portfolio", table, "-o", table, "--force").stderr
    assert "End it in" in run("portfolio", table, "-o", tmp_path / "out.zip").stderr
    assert "value is needed" in run("portfolio", table, "--set", "revenue=").stderr
    assert "whole table" in run("portfolio", table, "--set", "Q1=2").stderr


CELLS = st.sampled_from(
    ["", "0", "-1", "3", "0.5", "1e999", "1,234", "9%", "6B", "A", "EUR", "yes", "#REF!", "1M; x", ";"]
)


@given(
    st.dictionaries(st.sampled_from([*OPTIONAL, "usd_rate", "tier", "Q1 tier", "Q1 evidence"]), st.tuples(CELLS, CELLS))
)
def test_any_row_is_scored_or_explained(tmp_path_factory, extra):
    rows = [[*HEADER, *extra], *([*row(str(n)), *(cells[n] for cells in extra.values())] for n in (0, 1))]
    result = score_portfolio(write_csv(tmp_path_factory.getbasetemp() / "any.csv", rows))
    json.dumps([row[:-1] for row in result.rows], allow_nan=False)
    assert len(result.rows) + len({fault.place.split("row ")[1][0] for fault in result.faults}) == 2
