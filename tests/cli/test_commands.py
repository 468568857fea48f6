import json
import os
import re
import subprocess
import sys

import pytest

import aitg_tui
from aitg_tui.cli import COMMANDS
from aitg_tui.store import files
from tests.support import AWKWARD_TEXTS, CASE_NAMES, CASES, EXAMPLE, case, run

INTERVIEW = CASES / "interview.toml"
ON_A_FILE = ["score", "levers", "target", "sensitivity", "outlook", "explain"]


def python(*arguments, **environment):
    options = {"capture_output": True, "stdin": subprocess.DEVNULL, "env": os.environ | environment}
    return subprocess.run([sys.executable, *map(str, arguments)], check=False, **options)


@pytest.mark.parametrize("command", ON_A_FILE)
@pytest.mark.parametrize("name", CASE_NAMES)
def test_each_command_gives_json_and_tables_that_fit_80_columns(command, name):
    assert json.loads(run(command, CASES / f"{name}.toml", "--json").stdout)
    shown = run(command, CASES / f"{name}.toml", env={"COLUMNS": "80"})
    assert shown.exit_code == 0
    assert 0 < max(map(len, shown.stdout.splitlines())) <= 80
    assert "…" not in shown.stdout


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help(command):
    assert f"Usage: aitg {command}" in run(command, "--help").stdout


def test_an_aitg_file_and_a_json_sheet_score_as_the_toml_sheet_does(tmp_path):
    files.create(tmp_path / "firm.aitg", case("interview"))
    run("export", INTERVIEW, "-o", tmp_path / "firm.json")
    results = {
        run("score", path, "--json").stdout for path in (INTERVIEW, tmp_path / "firm.aitg", tmp_path / "firm.json")
    }
    assert len(results) == 1


def test_options_override_the_file():
    arguments = ["--industry", "5221", "--revenue", "3.3B", "--set", "Q12=2", "--set", "exit_multiple=0"]
    result = json.loads(run("score", INTERVIEW, "--json", *arguments).stdout)
    assert result["scores"]["ceiling"] == pytest.approx(9.38034)
    assert result["scores"]["dimensions"]["WAR"] == 3.5
    assert (result["value"]["scale_factor"], result["value"]["terminal_value"]) == (0.5, 0)


def test_a_bad_sheet_exits_2_with_every_fault_its_place_and_its_remedy(tmp_path):
    sheet = tmp_path / "bad.toml"
    sheet.write_text(
        '[company]\nindustry = "legal"\n[financials]\nrevenue = 6200\nwac = "9%"\n[answers]\nQ1 = 7\n', "utf-8"
    )
    result = run("score", sheet)
    assert (result.exit_code, result.stdout) == (2, "")
    for words in (
        "bad.toml, financials.revenue",
        "6200M",
        "Did you mean 'wacc'?",
        "answers.Q1",
        "Give 0, 1, 2, 3 or 4",
    ):
        assert words in result.stderr


def test_a_sheet_attaches_no_file_outside_its_folder(tmp_path):
    (tmp_path / "private.txt").write_bytes(b"x")
    (tmp_path / "client").mkdir()
    sheet = tmp_path / "client" / "sheet.toml"
    sheet.write_text('[answers]\nQ1 = { response = 4, evidence = [{ file = "../private.txt" }] }', "utf-8")
    assert "outside the sheet's own folder" in run("score", sheet, "--industry", "legal", "--revenue", "1B").stderr


def test_the_report_goes_under_reports_and_is_replaced_only_with_force(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert [run("report", INTERVIEW, *extra).exit_code for extra in ([], [], ["--force"])] == [0, 2, 0]
    report = (tmp_path / "reports" / "tidewater-freight-fictional.md").read_text(encoding="utf-8")
    order = ["Summary", "The plan", "Risks", "Scorecard", "Value bridge", "Answers and", "Assumptions", "Limits"]
    places = [re.search(rf"\n## (Appendix .\. )?{title}", report).start() for title in order]
    assert "### Uncertainty" in report
    assert "### Disruption risk" in report
    assert places == sorted(places)
    for words in (
        "$209M",
        "Audit reports promised, not yet seen.",
        "platform-review.txt",
        "Not investment advice",
        "Dean Barr",
    ):
        assert words in report


def test_explain_opens_each_input_in_json():
    figure = json.loads(run("explain", INTERVIEW, "delta_ev", "--json").stdout)
    assert figure["value"] == pytest.approx(209_320_072)
    assert [item["value"] for item in figure["inputs"]] == pytest.approx([263_661_556.7, 81_330_997, 135_672_481.7])
    assert "= $264M + $81.3M − $136M" in run("explain", INTERVIEW, "delta_ev").stdout


def test_levers_in_json():
    first = json.loads(run("levers", INTERVIEW, "--json").stdout)["levers"][0]
    assert (first["key"], first["delta_ev_gain"] > 0) == ("Q12", True)


def test_industries_firms_and_compare():
    industries = {item["id"]: item for item in json.loads(run("industries", "--json").stdout)["industries"]}
    assert len(industries) == 22
    assert industries["grocery"]["recomputed_iass"] - industries["grocery"]["iass"] == pytest.approx(0.11, abs=0.005)
    assert sum(bool(item["dimensions"]) for item in json.loads(run("firms", "--json").stdout)["firms"]) == 5
    assert all(
        "JPMorgan" in run(*words).stdout for words in (["firms"], ["compare", INTERVIEW, CASES / "jpmorgan.toml"])
    )
    compared = json.loads(run("compare", INTERVIEW, CASES / "jpmorgan.toml", "--json").stdout)
    assert compared["differences"][0]["credible"]
    assert run("compare", INTERVIEW).exit_code == 2


@pytest.mark.parametrize("text", AWKWARD_TEXTS)
def test_a_name_is_printed_as_typed(text):
    assert text in run("score", INTERVIEW, "--set", f"name={text}").stdout


def test_control_characters_are_printed_inert():
    for extra in (["--set", "name=a\x1b[2Jb"], ["--industry", "a\x1b[2Jb"]):
        assert "a␛[2Jb" in run("score", INTERVIEW, *extra).output


@pytest.mark.parametrize(
    "words", [["{}.aitg"], ["score", "{}.toml"], ["report", INTERVIEW, "-o", "{}.md"], ["form", "-o", "{}.csv"]]
)
def test_a_name_that_the_system_rejects_is_an_ordinary_error(words):
    result = run(*(str(word).format("x" * 300) for word in words))
    assert (result.exit_code, result.stderr[:10]) == (2, "Error: xxx")


def test_a_mistyped_command_gets_a_suggestion():
    assert "Did you mean `aitg score`?" in run("scoer", INTERVIEW).stderr


def test_with_no_terminal_it_says_what_to_run():
    result = python("-m", "aitg_tui")
    assert (result.returncode, b"aitg --plain" in result.stderr) == (2, True)


def test_it_runs_in_an_ascii_locale():
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONIOENCODING": "ascii"}
    result = python("-m", "aitg_tui", "score", CASES / "small-unfinished.toml", **ascii_only)
    assert result.returncode == 0
    assert b"Value to be had (dEV)" in result.stdout
    assert b"-EUR 2.05M" in result.stdout


@pytest.mark.parametrize(
    ("code", "absent"),
    [
        (
            "from aitg_tui.cli import aitg; aitg(['--help'], standalone_mode=False)",
            {"numpy", "pydantic", "rich", "textual"},
        ),
        ("import aitg_tui.tui.app", {"numpy", "pydantic", "sqlite3"}),
        (
            f"from aitg_tui.cli import aitg; aitg(['score', {str(INTERVIEW)!r}], standalone_mode=False)",
            {"scipy", "textual", "typst"},
        ),
    ],
    ids=["help", "home", "score"],
)
def test_heavy_libraries_stay_off_the_quick_paths(code, absent):
    result = python("-c", f"{code}; import sys; print(*sys.modules, file=sys.stderr)", PYTHONIOENCODING="utf-8")
    loaded = set(result.stderr.decode().split())
    assert "aitg_tui" in loaded
    assert not absent & loaded


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("aitg sc", "plain,score"),
        ("aitg score --js", "plain,--json"),
        ("aitg acme", "file,acme"),
        ("aitg score a", "file,a"),
    ],
)
def test_shell_completion(words, expected):
    environment = {"_AITG_COMPLETE": "bash_complete", "COMP_WORDS": words, "COMP_CWORD": str(words.count(" "))}
    assert run(env=environment).stdout.strip() == expected


def test_the_python_api(tmp_path):
    assessment = aitg_tui.load(INTERVIEW)
    card = aitg_tui.score(assessment)
    assert (card.aitg, card.uq, card.delta_ev) == pytest.approx((13 / 3, 0.6483333333, 209_320_072))
    assert card.to_dict() == json.loads(run("score", INTERVIEW, "--json").stdout)
    aitg_tui.write_report(card, tmp_path / "report.html")
    assert assessment.name in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert aitg_tui.score(aitg_tui.load(EXAMPLE, {"Q12": 2})).aitg == pytest.approx(4.75)
    with pytest.raises(aitg_tui.InputError) as raised:
        aitg_tui.load(INTERVIEW, {"revenue": 6200})
    assert raised.value.faults[0].place.endswith("financials.revenue")
