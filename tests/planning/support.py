import json
from pathlib import Path

from aitg_tui.intake.load import load
from aitg_tui.scoring.scorecard import scorecard_of
from tests.support import run

CASES = Path(__file__).with_name("cases")
CASE_NAMES = sorted(path.stem for path in CASES.glob("*.toml"))
HAULIER = CASES / "plan-mid-market.toml"


def expected(name):
    return json.loads((CASES / f"{name}.json").read_text(encoding="utf-8"))


def haulier(changes=None):
    return scorecard_of(load(HAULIER).assessment.edited(changes or {}))


def planned(*arguments):
    result = run("plan", *arguments, "--json")
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)
