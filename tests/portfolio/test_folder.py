import json
import shutil

import pytest

from aitg_tui.common.errors import InputError
from aitg_tui.planning.progress import next_round
from aitg_tui.portfolio.reading import score_portfolio
from aitg_tui.store import files
from tests.intake.sheets import ANSWERS, write_csv
from tests.support import ROOT, firm, run

PLAN_CASES = ROOT / "tests/planning/cases"


def sources(folder):
    return sorted(row.source.name for row in score_portfolio(folder).rows)


def test_only_a_firms_latest_round_counts_and_only_once(tmp_path):
    first = firm(ANSWERS).edited({"company.name": "Acme Freight"})
    second = next_round(first).edited({"answers.Q3.response": 0, "company.name": "ACME  freight"})
    for name, assessment in {"z-first": first, "second": second, "second-copy": second, "other": firm(ANSWERS)}.items():
        files.create(tmp_path / "book" / f"{name}.aitg", assessment)
    result = score_portfolio(tmp_path / "book")
    assert sorted(row.source.name for row in result.rows) == ["other.aitg", "second.aitg"]
    assert result.notices[0].endswith("so not second-copy.aitg and z-first.aitg.")
    assert (result.faults, result.left_out) == ([], 0)


def test_within_a_round_the_later_date_counts_and_a_tie_is_pointed_out(tmp_path):
    for name, date, answer in (("old", "2026-01-05", 0), ("new", "2026-06-01", 1), ("rival", "2026-06-01", 2)):
        changes = {"engagement.date": date, "answers.Q3.response": answer}
        files.create(tmp_path / "book" / f"{name}.aitg", firm(ANSWERS).edited(changes))
    assert sources(tmp_path / "book") == ["new.aitg", "rival.aitg"]
    assert "counted more than once" in score_portfolio(tmp_path / "book").notices[-1]


def test_files_that_are_no_assessments_are_passed_over_by_name(tmp_path):
    folder = tmp_path / "book"
    files.create(folder / "one.aitg", firm(ANSWERS))
    shutil.copy(ROOT / "questionnaires" / "aitg.toml", folder / "questions.toml")
    others = {
        "map.toml": '[columns]\nA = "Q1"',
        "list.json": "[1, 2]",
        "notes.txt": "Call them back",
        "report.pdf": "%PDF",
        "score.json": run("score", folder / "one.aitg", "--json").stdout,
        "plan.json": run("plan", folder / "one.aitg", "--json").stdout,
    }
    for name, text in others.items():
        (folder / name).write_text(text, encoding="utf-8")
    result = run("portfolio", folder, "--json", "--no-plans")
    assert (result.exit_code, len(json.loads(result.stdout)["firms"])) == (0, 1)
    assert [name for name in (*others, "questions.toml") if name not in result.stderr] == []


@pytest.mark.parametrize(
    ("name", "text"),
    [("a.aitg", "torn"), ("a.toml", '[company]\nname = "A'), ("a.toml", "[answers]\nQ1 = 2"), ("a.json", "")],
)
def test_a_damaged_assessment_is_still_an_error(tmp_path, name, text):
    files.create(tmp_path / "book" / "one.aitg", firm(ANSWERS))
    (tmp_path / "book" / name).write_text(text, encoding="utf-8")
    result = score_portfolio(tmp_path / "book")
    assert (len(result.rows), result.left_out, name in result.faults[0].place) == (1, 1, True)


def test_among_spreadsheets_one_without_questions_is_passed_over(tmp_path):
    (folder := tmp_path / "book").mkdir()
    write_csv(folder / "contacts.csv", [["Name", "Phone"], ["Reception", "1"]])
    with pytest.raises(InputError, match="holds no assessment"):
        score_portfolio(folder)
    write_csv(folder / "acme.csv", [["Question", "Answer"], *ANSWERS.items()])
    result = score_portfolio(folder, {"company.industry": "logistics", "financials.revenue": "6B"})
    assert ([row.company for row in result.rows], result.faults) == (["acme"], [])
    assert "contacts.csv" in result.notices[0]


def test_a_saved_plan_gives_the_cases_expected_figures(tmp_path):
    (folder := tmp_path / "book").mkdir()
    shutil.copy(PLAN_CASES / "plan-mid-market.toml", folder)
    expected = json.loads((PLAN_CASES / "plan-mid-market.json").read_text(encoding="utf-8"))
    (row,) = json.loads(run("portfolio", folder, "--json").stdout)["firms"]
    names = ("yearly_gain", "one_off_cost", "running_cost", "npv")
    assert [row["plan"][name] for name in names] == pytest.approx([expected[name] for name in names])
    assert (row["route"], row["plan"]["proposed"]) == (expected["route"], False)
