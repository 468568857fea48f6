"""The years ahead."""

from typing import ClassVar

from textual.app import ComposeResult

from aitg_tui.report.sections import outlook as sections
from aitg_tui.scoring.outlook import outlook_of
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.tui.base.commands import EXPLAIN_COMMAND, PAGE_COMMANDS, Bindings
from aitg_tui.tui.base.views import View
from aitg_tui.tui.screens.view import ViewScreen
from aitg_tui.tui.widgets import plots
from aitg_tui.tui.widgets.bars import PageTabs
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.plots import AxesPlot
from aitg_tui.tui.widgets.result_pane import PageContent, ResultPane


class OutlookScreen(ViewScreen):
    VIEW = View.OUTLOOK
    ABOUT = "The firm's path along the three waves of adoption, the moving ceiling, and the cost of waiting."
    BINDINGS: ClassVar[Bindings] = [EXPLAIN_COMMAND, *PAGE_COMMANDS]

    def compose_view(self) -> ComposeResult:
        self.pane = ResultPane(AxesPlot())
        yield PageTabs("Path", "Frontier", "Cash flows and waiting")
        yield self.pane

    def show(self) -> None:
        self.pane.calculate_scored(self.opened.standing, self._content, self.tabs.current)

    def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        self.explain(event.key)

    def _content(self, card: Scorecard, page: str) -> PageContent:
        ahead = outlook_of(card)
        if page == "Path":
            return PageContent(
                [
                    plots.path_key(card, ahead),
                    *sections.target_blocks(card, ahead),
                    sections.PATH_NOTE,
                    sections.path_table(ahead),
                ],
                plot=plots.path_plot(card, ahead),
            )
        if page == "Frontier":
            return PageContent([*sections.frontier_blocks(card, ahead), sections.path_table(ahead)])
        return PageContent(sections.cash_flow_blocks(card, ahead), sections.waiting_blocks(card))
