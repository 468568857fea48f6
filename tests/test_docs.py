"""The manual's examples work, and its links lead somewhere."""

import contextlib
import json
import re
import shutil

import pytest

from aitg_tui.cli import COMMANDS
from tests.support import EXAMPLE, ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def example(name, language):
    return re.search(rf"```{language}\n(.*?)```", text_of(name), re.DOTALL)[1]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_the_readme_lists_every_page(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
    assert page == PAGES[0] or f"docs/{page.name}" in PAGES[0].read_text(encoding="utf-8")


def test_the_answer_sheet_scores_and_every_key_of_its_result_is_documented(tmp_path):
    (tmp_path / "sheet.toml").write_text(example("formats.md", "toml"), encoding="utf-8")
    result = json.loads(run("score", tmp_path / "sheet.toml", "--json").stdout)
    assert result["scores"]["dimensions"] == {"DIM": 5, "PAC": 7, "WAR": 3.5, "DAR": 4, "APR": 3, "OAC": 5}
    keys = {*result, *(key for table in result.values() if isinstance(table, dict) for key in table)}
    assert [key for key in keys if f"`{key}`" not in text_of("formats.md")] == []


@pytest.mark.parametrize("command", ["levers", "target", "sensitivity", "outlook"])
def test_the_other_commands_keys_are_documented(command):
    row = next(line for line in text_of("commands.md").splitlines() if line.startswith(f"| `{command}` |"))
    assert [key for key in json.loads(run(command, EXAMPLE, "--json").stdout) if f"`{key}`" not in row] == []


def test_a_plans_keys_are_documented():
    plan = json.loads(run("plan", EXAMPLE, "--json").stdout)
    assert [key for key in [*plan, *plan["actions"][0]] if f"`{key}`" not in text_of("plan.md")] == []


def test_the_contributing_page_names_files_that_exist():
    names = re.findall(r"`([\w/.-]+/[\w.-]*)`", (ROOT / "CONTRIBUTING.md").read_text(encoding="utf-8"))
    assert [name for name in names if not ((ROOT / name).exists() or (ROOT / "aitg_tui" / name).exists())] == []


def test_every_command_is_listed():
    assert [name for name in COMMANDS if f"`aitg {name}" not in text_of("commands.md")] == []


def test_the_python_example(tmp_path, capsys):
    shutil.copytree(ROOT / "questionnaires", tmp_path / "questionnaires")
    with contextlib.chdir(tmp_path):
        exec(example("commands.md", "python"), {})
    assert capsys.readouterr().out.startswith("4.583")
    assert (tmp_path / "board.pdf").read_bytes().startswith(b"%PDF")
