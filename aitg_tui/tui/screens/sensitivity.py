"""How sure the value is."""

from dataclasses import replace
from threading import Lock
from typing import ClassVar

from textual.app import ComposeResult

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.report.document import Heading, Paragraph
from aitg_tui.report.sections import sensitivity as sections
from aitg_tui.report.sections.value import signal_paragraph, spread_table
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.sensitivity import Sensitivity, sensitivity_of
from aitg_tui.tui.base.commands import EXPLAIN_COMMAND, PAGE_COMMANDS, Bindings
from aitg_tui.tui.base.views import View
from aitg_tui.tui.screens.view import ViewScreen
from aitg_tui.tui.widgets.bars import PageTabs
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.meters import tornado_bars
from aitg_tui.tui.widgets.plots import AxesPlot, histogram_key, histogram_plot
from aitg_tui.tui.widgets.result_pane import PageContent, ResultPane

BARS_SHOWN = 14
_NO_VERDICT = Paragraph("It is an acquirer's value; see the plan (l).", "No verdict at this size.")


class SensitivityScreen(ViewScreen):
    VIEW = View.SENSITIVITY
    ABOUT = "The spread of the value, which inputs cause it, and what the value becomes under other assumptions."
    BINDINGS: ClassVar[Bindings] = [EXPLAIN_COMMAND, *PAGE_COMMANDS]
    _known_for: Assessment | None = None
    _known: Sensitivity

    def _sensitivity(self, card: Scorecard) -> Sensitivity:
        """Worked out once for all the pages."""
        with self._lock:
            if self._known_for is not card.assessment:
                self._known, self._known_for = sensitivity_of(card), card.assessment
            return self._known

    def compose_view(self) -> ComposeResult:
        self._lock = Lock()
        self.pane = ResultPane(AxesPlot())
        yield PageTabs("Spread", "Drivers", "Tornado", "Readiness", "Break-even")
        yield self.pane

    def show(self) -> None:
        self.pane.calculate_scored(self.opened.standing, self._page, self.tabs.current)

    def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        self.explain(event.key)

    def _page(self, card: Scorecard, page: str) -> PageContent:
        content = self._content(card, page)
        return replace(content, left=[_NO_VERDICT, *content.left]) if card.below_range else content

    def _content(self, card: Scorecard, page: str) -> PageContent:
        found = self._sensitivity(card)
        verdict = sections.verdict(found)
        if page == "Spread":
            return PageContent(
                [histogram_key(card), verdict], [spread_table(card), signal_paragraph(card)], plot=histogram_plot(card)
            )
        if page == "Drivers":
            return PageContent([*sections.shares_blocks(found), verdict])
        if page == "Tornado":
            bars = [tornado_bars(card, found.tornado[:BARS_SHOWN])] if found.tornado else []
            note = Paragraph("† is our own constant, not the paper's. The ranges tried are below.", quiet=True)
            heading = Heading("The value, when one input at a time moves across its range")
            return PageContent([heading, *bars, note, sections.tornado_table(card, found)])
        if page == "Readiness":
            by_data_readiness, *heat_map = sections.grid_blocks(card, found)
            return PageContent(heat_map, [by_data_readiness])
        return PageContent(sections.alternatives_blocks(card, found), [verdict])
