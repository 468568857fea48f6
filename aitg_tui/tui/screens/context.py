"""The firm against the industries, the paper's firms, and other assessments."""

from collections.abc import Callable
from pathlib import Path
from typing import ClassVar

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.intake.load import load
from aitg_tui.report.document import Paragraph
from aitg_tui.report.sections.context import comparison_section, firms_section, industry_words
from aitg_tui.scoring.comparison import compare
from aitg_tui.scoring.scorecard import Scorecard, scorecard_from, scorecard_of
from aitg_tui.scoring.standing import standing_of
from aitg_tui.tui.dialogs.paths import AskPath
from aitg_tui.tui.screens.frame import Bindings, command
from aitg_tui.tui.screens.paged import Content, ScoredView
from aitg_tui.tui.screens.reference import industries_content


class ContextScreen(ScoredView):
    HEADING = "Context"
    ABOUT = (
        "Other industries, the paper's 14 firms as published, and this assessment beside others or an earlier round."
    )
    PAGES = ("Industries", "Published firms", "Compare")
    BINDINGS: ClassVar[Bindings] = [
        command("a", "add", "Compare with…", "Compare with another assessment"),
        command("z", "clear", "Clear", "Stop comparing"),
        command("N", "reassess", "Reassess", "Reassess: start a new round from this one"),
    ]

    def recipe(self) -> Callable[[], Content]:
        assessment, standing = self.work.assessment, self.work.standing
        if self.page == "Industries":
            constants = assessment.constants.model_copy(update={"theta": None})
            return lambda: industries_content(assessment.calibration, constants, assessment.company.industry)
        if self.page == "Published firms":
            return lambda: Content(firms_section(scorecard_from(standing)).blocks, at="ir")
        return super().recipe()

    def content(self, card: Scorecard, page: str) -> Content:
        others = [other for item in self.work.compared if (other := scorecard_from(standing_of(item)))]
        if not others:
            return Content([Paragraph("Press a to set another firm, or an earlier round of this one, beside it.")])
        return Content(comparison_section(compare([*others, card])).blocks)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return {"clear": bool(self.work.compared), "explain": self.page != "Compare"}.get(action, True)

    def choose(self, key: str) -> None:
        assessment = self.work.assessment
        if self.page == "Industries":
            self.aitg.tell(industry_words(assessment.calibration.industries[key], assessment.constants), seconds=8)
        else:
            super().choose(key)

    def action_add(self) -> None:
        work = self.work

        def added(other: Assessment) -> None:
            work.compared.append(other)
            if self.is_open:
                self.action_open_page(self.PAGES.index("Compare"))

        def read(path: Path) -> None:
            self.aitg.jobs.start(
                f"Reading {path.name}", lambda _: scorecard_of(load(path).assessment).assessment, added
            )

        self.app.push_screen(AskPath("Compare with", "An .aitg file or an answer sheet.", read))

    def action_clear(self) -> None:
        self.work.compared.clear()
        self.action_open_page(self.page_number)
