"""Result pages with a plot above their text."""

from collections.abc import Callable

from textual.app import ComposeResult

from aitg_tui.tui.screens.paged import ScoredView
from aitg_tui.tui.widgets.plots import Plot


class PlottedView(ScoredView):
    def compose_plot(self) -> ComposeResult:
        yield Plot()

    def show_plot(self, draw: Callable[[Plot], None] | None) -> None:
        plot = self.query_one(Plot)
        plot.display = draw is not None
        if draw:
            draw(plot)
