"""Writing the example's plan, and its report in each format."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from benchmarks.result import AITG, Result, in_turns, run_command
from tests.support import EXAMPLE


def reports(folder: Path) -> Iterator[Result]:
    def writing(name: str, *options: str) -> Callable[[], float]:
        return lambda: run_command(AITG, "report", EXAMPLE, "-o", folder / name, "--force", *options).seconds

    word, slides, pdf = in_turns(9, writing("report.docx"), writing("report.pptx"), writing("report.pdf"))
    yield Result("The report in Word, against the PDF", word, pdf, 1.5, "s")
    yield Result("The slides, against the PDF", slides, pdf, 1.5, "s")
    short, plan = in_turns(9, writing("short.md", "--short"), lambda: run_command(AITG, "plan", EXAMPLE).seconds)
    yield Result("The short Markdown report, against `aitg plan`", short, plan, 1.5, "s")


def proposal(_: Path) -> Iterator[Result]:
    """The example has no targets, so its plan is searched for."""
    plan, score = in_turns(9, *(partial(_seconds, command, EXAMPLE) for command in ("plan", "score")))
    yield Result("Proposing a plan, against `aitg score`", plan, score, 2, "s")


def _seconds(*arguments: str | Path) -> float:
    return run_command(AITG, *arguments).seconds


MEASURES = (proposal, reports)
