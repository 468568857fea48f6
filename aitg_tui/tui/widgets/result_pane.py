"""A page of results, worked out off the main thread."""

import asyncio
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

from textual.app import ComposeResult
from textual.containers import Vertical

from aitg_tui.report.document import Paragraph
from aitg_tui.report.sections.scorecard import progress_section
from aitg_tui.scoring.findings import findings_of
from aitg_tui.scoring.scorecard import Scorecard, scorecard_from
from aitg_tui.scoring.standing import Standing
from aitg_tui.tui.widgets.blocks import PagePart, column
from aitg_tui.tui.widgets.document_view import DocumentView

if TYPE_CHECKING:  # it is slow to load
    from aitg_tui.tui.widgets.plots import AxesPlot

UNNOTICED_SECONDS = 0.04
"""A page that is ready this soon is shown without a flash of "Calculating"."""
_calculator = ThreadPoolExecutor(max_workers=2)


@dataclass(frozen=True)
class PageContent:
    left: Sequence[PagePart]
    right: Sequence[PagePart] = ()
    """Beside the left part in a wide window, and below it in a narrow one."""
    pinned: Sequence[PagePart] = ()
    """Above them, and never scrolled away."""
    plot: Callable[["AxesPlot"], None] | None = None
    at: str | int = 0
    """Where the cursor starts, by key or by position."""


Recipe: TypeAlias = Callable[[], PageContent]
"""It runs in a thread, so it must take with it all that it needs."""


class ResultPane(Vertical):
    """Shows what a recipe makes, and never leaves an old result looking current."""

    def __init__(self, plot: "AxesPlot | None" = None) -> None:
        super().__init__()
        self.document = DocumentView(id="page")
        self._pinned, self._plot = DocumentView(id="pinned", focusable=False, cursor=False), plot
        self._pending: Future[PageContent] | None = None
        self._page_shown: str | None = None

    def compose(self) -> ComposeResult:
        yield self._pinned
        if self._plot:
            yield self._plot
        yield self.document

    def calculate(self, recipe: Recipe, page: str = "") -> None:
        """The cursor keeps its place while the page's name stays the same."""
        if self._pending:
            self._pending.cancel()
        self._pending = pending = _calculator.submit(recipe)
        if wait([pending], UNNOTICED_SECONDS).done:
            self._present(pending.result(), page)
        else:
            self._show_above(PageContent([]))
            self.document.cover("Calculating…")
            self.run_worker(self._present_when_ready(pending, page), exclusive=True)

    def calculate_scored(self, standing: Standing, content: Callable[[Scorecard, str], PageContent], page: str) -> None:
        """For a page that needs a score. While there is none, it says what is missing."""
        self.calculate(lambda: content(card, page) if (card := scorecard_from(standing)) else _unscored(standing), page)

    async def _present_when_ready(self, pending: Future[PageContent], page: str) -> None:
        content = await asyncio.wrap_future(pending)
        if pending is self._pending and self.is_attached:
            self._present(content, page)

    def _show_above(self, content: PageContent) -> None:
        self._pinned.display = bool(content.pinned)
        self._pinned.show_columns([column(content.pinned)])
        if self._plot:
            self._plot.display = content.plot is not None
            if content.plot:
                content.plot(self._plot)

    def _present(self, content: PageContent, page: str) -> None:
        self._show_above(content)
        columns = [column(parts) for parts in (content.left, content.right) if parts]
        self.document.show_columns(columns, at=content.at, keep_place=page == self._page_shown)
        self._page_shown = page


def _unscored(standing: Standing) -> PageContent:
    finding = next(item for item in findings_of(standing, None) if item.key == "no_score")
    advice = Paragraph(f"{finding.text} One answer in each dimension gives a first result.", f"{finding.title}.")
    return PageContent([advice, *progress_section(standing).blocks], at=standing.open_dimensions[0].key)
