"""The firm against the industries, the paper's firms, and other assessments."""

from functools import partial
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.intake.load import load
from aitg_tui.report.document import Paragraph
from aitg_tui.report.sections.comparison import comparison_section
from aitg_tui.report.sections.context import firms_section, industry_words
from aitg_tui.scoring.comparison import compare
from aitg_tui.scoring.scorecard import Scorecard, scorecard_from, scorecard_of
from aitg_tui.scoring.standing import standing_of
from aitg_tui.tui.base.commands import EXPLAIN_COMMAND, PAGE_COMMANDS, Bindings, command
from aitg_tui.tui.base.views import View
from aitg_tui.tui.dialogs.paths import PathDialog
from aitg_tui.tui.screens.reference import industries_content
from aitg_tui.tui.screens.view import ViewScreen
from aitg_tui.tui.widgets.bars import PageTabs
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.result_pane import PageContent, ResultPane


class ContextScreen(ViewScreen):
    VIEW = View.CONTEXT
    ABOUT = (
        "Other industries, the paper's 14 firms as published, and this assessment beside others or an earlier round."
    )
    BINDINGS: ClassVar[Bindings] = [
        command("a", "add", "Compare with…", "Compare with another assessment"),
        command("z", "clear", "Clear", "Stop comparing"),
        command("N", "reassess", "Reassess", "Reassess: start a new round from this one"),
        EXPLAIN_COMMAND,
        *PAGE_COMMANDS,
    ]

    def compose_view(self) -> ComposeResult:
        self.pane = ResultPane()
        yield PageTabs("Industries", "Published firms", "Compare")
        yield self.pane

    def show(self) -> None:
        assessment, standing, page = self.opened.assessment, self.opened.standing, self.tabs.current
        if page == "Industries":
            constants = assessment.constants.model_copy(update={"theta": None})
            recipe = partial(industries_content, assessment.calibration, constants, assessment.company.industry)
            self.pane.calculate(recipe, page)
        elif page == "Published firms":
            self.pane.calculate(lambda: PageContent(firms_section(scorecard_from(standing)).blocks, at="ir"), page)
        else:
            self.pane.calculate_scored(standing, self._comparison, page)

    def _comparison(self, card: Scorecard, page: str) -> PageContent:
        others = [other for item in self.opened.compared if (other := scorecard_from(standing_of(item)))]
        if not others:
            return PageContent([Paragraph("Press a to set another firm, or an earlier round of this one, beside it.")])
        return PageContent(comparison_section(compare([*others, card])).blocks)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return {"clear": bool(self.opened.compared), "explain": self.tabs.current != "Compare"}.get(action, True)

    def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        assessment = self.opened.assessment
        if self.tabs.current == "Industries":
            self.aitg.tell(
                industry_words(assessment.calibration.industries[event.key], assessment.constants), seconds=8
            )
        else:
            self.explain(event.key)

    def action_add(self) -> None:
        opened = self.opened

        def added(other: Assessment) -> None:
            opened.compared.append(other)
            if self.is_open:
                self.open_page("Compare")

        def read(path: Path) -> None:
            self.aitg.jobs.start(
                f"Reading {path.name}", lambda _: scorecard_of(load(path).assessment).assessment, added
            )

        self.app.push_screen(PathDialog("Compare with", "An .aitg file or an answer sheet.", read))

    def action_clear(self) -> None:
        self.opened.compared.clear()
        self.open_page(self.tabs.current)
