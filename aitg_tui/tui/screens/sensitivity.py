"""How sure the value is."""

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.report.document import Heading, Paragraph
from aitg_tui.report.sections import sensitivity as sections
from aitg_tui.report.sections.value import signal_paragraph, spread_table
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.sensitivity import Sensitivity, sensitivity_of
from aitg_tui.tui.screens.paged import Content
from aitg_tui.tui.screens.plotted import PlottedView
from aitg_tui.tui.widgets.meters import tornado_bars
from aitg_tui.tui.widgets.plots import histogram_key, histogram_plot

BARS_SHOWN = 14


class SensitivityScreen(PlottedView):
    HEADING = "How sure"
    ABOUT = "The spread of the value, which inputs cause it, and what the value becomes under other assumptions."
    PAGES = ("Spread", "Drivers", "Tornado", "Readiness", "Break-even")
    _found: tuple[Assessment, Sensitivity] | None = None

    def _sensitivity(self, card: Scorecard) -> Sensitivity:
        found = self._found
        if not found or found[0] is not card.assessment:
            found = self._found = card.assessment, sensitivity_of(card)
        return found[1]

    def content(self, card: Scorecard, page: str) -> Content:
        found = self._sensitivity(card)
        verdict = sections.verdict(found)
        if page == "Spread":
            return Content(
                [histogram_key(card), verdict], [spread_table(card), signal_paragraph(card)], plot=histogram_plot(card)
            )
        if page == "Drivers":
            return Content([*sections.shares_blocks(found), verdict])
        if page == "Tornado":
            bars = [tornado_bars(card, found.tornado[:BARS_SHOWN])] if found.tornado else []
            note = Paragraph("† is our own constant, not the paper's. The ranges tried are below.", quiet=True)
            heading = Heading("The value, when one input at a time moves across its range")
            return Content([heading, *bars, note, sections.tornado_table(card, found)])
        if page == "Readiness":
            title, one_way, *heat_map = sections.grid_blocks(card, found)
            return Content([title, *heat_map], [one_way])
        blocks = sections.alternatives_blocks(card, found)
        return Content(blocks[:4], [*blocks[4:], verdict])
