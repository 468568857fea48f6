"""What the study tools' tests share."""

import json

from tests.support import ROOT, run

EXAMPLES = ROOT / "docs" / "examples"


def table(folder, *lines, name="table.csv"):
    path = folder / name
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def result(*arguments):
    """The command's JSON, once its tables have printed too."""
    for extra in ([], ["--json"]):
        outcome = run(*arguments, *extra)
        assert outcome.exit_code == 0, outcome.stderr
    return json.loads(outcome.stdout)


def refusal(*arguments):
    outcome = run(*arguments)
    assert (outcome.exit_code, outcome.stdout) == (2, "")
    return outcome.stderr
