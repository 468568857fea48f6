"""Our questions with made-up answers, in the layouts of public exports. expected.json holds the right reading."""

import json
from pathlib import Path

import pytest

from aitg_tui.scoring.standing import standing_of
from aitg_tui.store.files import read_assessment
from tests.intake.sheets import FLAGS, answer_strings
from tests.support import run

EXPORTS = Path(__file__).parent / "exports"
EXPECTED = json.loads((EXPORTS / "expected.json").read_text(encoding="utf-8"))
SURVEYS = [name for name, expected in EXPECTED.items() if "answers" in expected and name != "number.csv"]


def imported(folder, *names, options=()):
    for name in names:
        result = run("import", EXPORTS / name, "--into", folder / "firm.aitg", *FLAGS, *options)
        assert result.exit_code == 0, result.stderr
    return read_assessment(folder / "firm.aitg")


@pytest.mark.parametrize("name", SURVEYS)
def test_a_survey_gives_each_persons_answers(tmp_path, name):
    expected = EXPECTED[name]
    names = [*filter(None, [expected.get("after")]), name]
    assessment = imported(tmp_path, *names, options=expected.get("options", ()))
    assert answer_strings(assessment) == expected["answers"]
    assert standing_of(assessment).aitg == pytest.approx(expected["aitg"], abs=1e-4)
    if "names" in expected:
        assert [person.name for _, person in sorted(assessment.respondents.items())] == expected["names"]
    assert assessment.instrument.version == "1"
    assert imported(tmp_path, name, options=expected.get("options", ())).fields == assessment.fields


@pytest.mark.parametrize("name", ["portfolio.csv", "firmname.xlsx", "headings.csv"])
def test_an_export_with_a_row_a_firm_is_a_portfolio(name):
    result = run("portfolio", EXPORTS / name, "--json")
    firms = {firm["company"]: [firm["industry"], round(firm["aitg"], 4)] for firm in json.loads(result.stdout)["firms"]}
    assert (firms, result.exit_code) == (EXPECTED[name]["firms"], 0)
    assert "aitg portfolio" in run("score", EXPORTS / name, *FLAGS).stderr


def test_reworded_questions_under_other_numbers_are_refused_until_the_saved_map_confirms_them(tmp_path):
    saved = tmp_path / "map.toml"
    result = run("score", EXPORTS / "number.csv", *FLAGS, "--save-map", saved)
    assert (result.exit_code, "numbered Q2, but its words are not that question's" in result.stderr) == (2, True)
    lines = saved.read_text(encoding="utf-8").splitlines()
    saved.write_text("\n".join(line.removeprefix("# ") if "UNCLEAR" in line else line for line in lines), "utf-8")
    assessment = imported(tmp_path, "number.csv", options=["--map", saved, "--scale", "0-4"])
    assert answer_strings(assessment) == EXPECTED["number.csv"]["answers"]


@pytest.mark.parametrize("name", ["long-clean", "long-european-excel", "wide-google-forms", "wide-qualtrics-1-to-5"])
def test_the_same_answers_in_four_layouts(name):
    arguments = ["score", EXPORTS / f"{name}.csv", *FLAGS, "--json"]
    if "1-to-5" in name:
        assert "--scale 1-5" in run(*arguments).stderr
        arguments += ["--scale", "1-5"]
    scores = json.loads(run(*arguments).stdout)["scores"]
    assert (list(scores["dimensions"].values()), scores["capped"]) == ([5, 3, 3, 3, 3, 4], ["Q19"])


def test_a_line_break_in_a_cell_is_a_line_break(tmp_path):
    assessment = imported(tmp_path, "line-break-in-cell.xlsx")
    assert (assessment.answer("Q1").note, len(assessment.evidence)) == ("line one\nline two", 2)
