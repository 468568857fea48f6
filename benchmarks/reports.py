"""Writing the example's report in each format."""

from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.result import AITG, Result, in_turns, run_command
from tests.support import EXAMPLE


def reports(folder: Path) -> Iterator[Result]:
    def writing(name: str, *options: str) -> Callable[[], float]:
        return lambda: run_command(AITG, "report", EXAMPLE, "-o", folder / name, "--force", *options).seconds

    word, slides, pdf = in_turns(5, writing("report.docx"), writing("report.pptx"), writing("report.pdf"))
    yield Result("The report in Word, against the PDF", word, pdf, 1.5, "s")
    yield Result("The slides, against the PDF", slides, pdf, 1.5, "s")
    short, plan = in_turns(9, writing("short.md", "--short"), lambda: run_command(AITG, "plan", EXAMPLE).seconds)
    yield Result("The short Markdown report, against `aitg plan`", short, plan, 1.5, "s")


MEASURES = (reports,)
