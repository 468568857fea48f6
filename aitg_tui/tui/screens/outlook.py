"""The years ahead."""

from aitg_tui.report.sections import outlook as sections
from aitg_tui.scoring.outlook import outlook_of
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.tui.screens.paged import Content
from aitg_tui.tui.screens.plotted import PlottedView
from aitg_tui.tui.widgets import plots


class OutlookScreen(PlottedView):
    HEADING = "Time"
    ABOUT = "The firm's path along the three waves of adoption, the moving ceiling, and the cost of waiting."
    PAGES = ("Path", "Frontier", "Cash flows and waiting")

    def content(self, card: Scorecard, page: str) -> Content:
        ahead = outlook_of(card)
        if page == "Path":
            return Content(
                [plots.path_key(card), sections.PATH_NOTE, sections.path_table(ahead)],
                plot=plots.path_plot(card, ahead),
            )
        if page == "Frontier":
            return Content([*sections.frontier_blocks(card, ahead), sections.path_table(ahead)])
        return Content(sections.cash_flow_blocks(card, ahead), sections.waiting_blocks(card))
