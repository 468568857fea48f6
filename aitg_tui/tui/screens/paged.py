"""Screens of several pages of results, which are worked out off the main thread."""

import asyncio
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding

from aitg_tui.report.document import Paragraph
from aitg_tui.report.sections.scorecard import progress_section
from aitg_tui.scoring.findings import findings_of
from aitg_tui.scoring.scorecard import Scorecard, scorecard_from
from aitg_tui.scoring.standing import Standing
from aitg_tui.tui import look
from aitg_tui.tui.screens.frame import Bindings, Page, command
from aitg_tui.tui.screens.view import View
from aitg_tui.tui.widgets.bars import tab_bar
from aitg_tui.tui.widgets.blocks import Part, column
from aitg_tui.tui.widgets.drawing import spread
from aitg_tui.tui.widgets.reader import Reader
from aitg_tui.tui.widgets.sketch import Sketch

if TYPE_CHECKING:
    from aitg_tui.tui.widgets.plots import Plot

UNNOTICED_SECONDS = 0.04
"""A page that is ready this soon is shown without a flash of "Calculating"."""
_calculator = ThreadPoolExecutor(max_workers=2)


@dataclass(frozen=True)
class Content:
    left: Sequence[Part]
    right: Sequence[Part] = ()
    """Beside the left part in a wide window, and below it in a narrow one."""
    pinned: Sequence[Part] = ()
    plot: Callable[["Plot"], None] | None = None
    at: str | int = 0


class Tabbed(Page):
    PAGES: tuple[str, ...] = ()
    BINDINGS: ClassVar[Bindings] = [
        command("right", "turn(1)", "Pages", "Next page", shown="←→"),
        command("left", "turn(-1)", "Previous page", bar=False),
    ]
    page_number = 0

    @property
    def page(self) -> str:
        return self.PAGES[self.page_number]

    def page_bar(self) -> Sketch:
        return Sketch(id="pages")

    def on_mount(self) -> None:
        self._show_pages()

    def commands(self) -> list[Binding]:
        return [item for item in super().commands() if len(self.PAGES) > 1 or not item.action.startswith("turn")]

    def _show_pages(self) -> None:
        if len(self.PAGES) == 1:
            return
        tabs = tab_bar(((name, "", f"open_page({number})") for number, name in enumerate(self.PAGES)), self.page)
        self.query_one("#pages", Sketch).show(lambda width: spread(tabs, Text("←→ ", look.QUIET), width))

    def action_turn(self, step: int) -> None:
        self.action_open_page((self.page_number + step) % len(self.PAGES))

    def action_open_page(self, number: int) -> None:
        self.page_number = number
        self._show_pages()
        self.show()
        self.show_keys()


class Paged(Tabbed):
    _pending: Future[Content] | None = None
    _page_shown: str | None = None

    def compose_pages(self) -> ComposeResult:
        if len(self.PAGES) > 1:
            yield self.page_bar()
        yield Sketch(id="pinned")
        yield from self.compose_plot()
        yield Reader(id="page")

    def compose_plot(self) -> ComposeResult:
        yield from ()

    def recipe(self) -> Callable[[], Content]:
        """What makes the current page. It runs in a thread, so it must take with it all that it needs."""
        raise NotImplementedError

    @property
    def reader(self) -> Reader:
        return self.query_one("#page", Reader)

    def show(self) -> None:
        if self._pending:
            self._pending.cancel()
        self._pending = pending = _calculator.submit(self.recipe())
        if wait([pending], UNNOTICED_SECONDS).done:
            self._present(pending.result())
        else:
            self._present(None)
            self.run_worker(self._present_when_ready(pending), exclusive=True)

    async def _present_when_ready(self, pending: Future[Content]) -> None:
        content = await asyncio.wrap_future(pending)
        if pending is self._pending and self.is_open:
            self._present(content)

    def _present(self, content: Content | None) -> None:
        """With None, clears the page: an old result is never left looking current."""
        pinned, reader = self.query_one("#pinned", Sketch), self.reader
        pinned.display = bool(content and content.pinned)
        self.show_plot(content.plot if content else None)
        if content is None:
            reader.cover("Calculating…")
            return
        pinned.show(column(content.pinned))
        columns = [column(parts) for parts in (content.left, content.right) if parts]
        reader.show_columns(columns, at=content.at, keep_place=self.page == self._page_shown)
        self._page_shown = self.page

    def show_plot(self, draw: Callable[["Plot"], None] | None) -> None:
        """For screens that have a plot."""


class PagedView(Paged, View):
    def compose_view(self) -> ComposeResult:
        yield from self.compose_pages()


class ScoredView(PagedView):
    """Pages that need a score, where Enter explains the figure under the cursor."""

    BINDINGS: ClassVar[Bindings] = [
        command("enter", "explain", "Explain", "Explain the figure under the cursor", shown="↑↓ enter"),
    ]

    def content(self, card: Scorecard, page: str) -> Content:
        raise NotImplementedError

    def recipe(self) -> Callable[[], Content]:
        standing, page = self.work.standing, self.page
        return lambda: self.content(card, page) if (card := scorecard_from(standing)) else unscored(standing)

    def action_explain(self) -> None:
        self.reader.action_choose()

    def on_reader_chosen(self, event: Reader.Chosen) -> None:
        self.choose(event.key)

    def choose(self, key: str) -> None:
        from aitg_tui.tui.dialogs.explain import Explain

        if scorecard_from(self.work.standing):
            self.app.push_screen(Explain(key))
        elif component := self.work.standing.components.get(key):
            self.go_to_question(component.readings[0].id)


def unscored(standing: Standing) -> Content:
    finding = next(item for item in findings_of(standing, None) if item.key == "no_score")
    advice = Paragraph(f"{finding.text} One answer in each dimension gives a first result.", f"{finding.title}.")
    return Content([advice, *progress_section(standing).blocks], at=standing.open_dimensions[0].key)
