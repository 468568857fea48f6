"""What many tests share."""

from pathlib import Path

from click.testing import CliRunner

from aitg_tui.assessment.assessment import build
from aitg_tui.assessment.instrument import standard_instrument
from aitg_tui.cli import aitg
from aitg_tui.intake.load import load
from aitg_tui.study.calibration.revision import revised

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
CASE_NAMES = sorted(path.stem for path in CASES.glob("*.toml"))
EXAMPLE = ROOT / "questionnaires" / "examples" / "larkfield.toml"
MID_SIZED = EXAMPLE.with_name("brackenridge.toml")
QUESTIONS = list(standard_instrument().by_id)
AWKWARD_TEXTS = [
    "a|b",
    "<script>alert(1)</script>",
    "[/",
    "[note]",
    "![x](url)",
    "#panic()",
    "=1+1",
    "Жёлтый αβγ",
]


def case(name):
    return load(CASES / f"{name}.toml").assessment


def firm(answers=2, industry="logistics", revenue="6B", **tables):
    """A fictional firm. `answers` is one answer for every question, or answers by question."""
    given = answers if isinstance(answers, dict) else dict.fromkeys(QUESTIONS, answers)
    return build(
        {
            **tables,
            "company": {
                "name": "Test Freight (fictional)",
                "industry": industry,
                **tables.get("company", {}),
            },
            "financials": {"revenue": revenue, **tables.get("financials", {})},
            "answers": {key: {"response": value} for key, value in given.items()},
        }
    )


def with_industry(calibration, key, industry):
    return revised(calibration, industries={key: industry}).calibration


def run(*arguments, **options):
    """Runs `aitg` in this process; the result has exit_code, stdout and stderr."""
    return CliRunner().invoke(aitg, [str(argument) for argument in arguments], catch_exceptions=False, **options)
