import re
import shlex
import shutil

import pytest

from tests.study.support import EXAMPLES
from tests.support import ROOT, run


@pytest.mark.parametrize("name", ["calibration.md", "validation.md"])
def test_the_pages_commands_run_in_order_and_fit_80_columns(name, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "docs" / "examples")
    shutil.copytree(ROOT / "questionnaires", tmp_path / "questionnaires")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```sh\n(.*?)```", (ROOT / "docs" / name).read_text(encoding="utf-8"), re.DOTALL)
    assert blocks
    for line in "".join(blocks).splitlines():
        outcome = run(*shlex.split(line)[1:], env={"COLUMNS": "80"})
        assert (outcome.exit_code, outcome.stderr) == (0, ""), line
        assert 0 < max(map(len, outcome.stdout.splitlines())) <= 80, line
