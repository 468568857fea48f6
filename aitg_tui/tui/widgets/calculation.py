"""A value that is worked out in a thread, for a screen whose keys act on it."""

import asyncio
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Generic, TypeVar

from textual.screen import Screen

from aitg_tui.tui.widgets.result_pane import UNNOTICED_SECONDS

Value = TypeVar("Value")
_calculator = ThreadPoolExecutor(max_workers=1)


class Calculation(Generic[Value]):
    """`then` gets the value of the latest recipe only, on the main thread."""

    def __init__(self, screen: Screen[None], then: Callable[[Value], object]) -> None:
        self._screen, self._then = screen, then
        self._pending: Future[Value] | None = None

    @property
    def pending(self) -> bool:
        return self._pending is not None

    def start(self, recipe: Callable[[], Value]) -> None:
        if self._pending:
            self._pending.cancel()
        self._pending = pending = _calculator.submit(recipe)
        # Under a dialog the user is typing, and must not wait at all.
        if self._screen.is_active and wait([pending], UNNOTICED_SECONDS).done:
            self._deliver(pending)
        else:
            self._screen.run_worker(self.finish(), group="calculation")

    async def finish(self) -> None:
        """Returns once `then` has had the latest value."""
        while pending := self._pending:
            await asyncio.wait([asyncio.wrap_future(pending)])
            self._deliver(pending)

    def _deliver(self, finished: Future[Value]) -> None:
        if finished is self._pending:
            self._pending = None
            if self._screen.app.is_running and self._screen in self._screen.app.screen_stack:
                self._then(finished.result())
