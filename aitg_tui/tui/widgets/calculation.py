"""A value that is worked out in a thread, for a screen whose keys act on it."""

import asyncio
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Generic, TypeVar

from textual.screen import Screen

from aitg_tui.tui.widgets.result_pane import UNNOTICED_SECONDS

Value = TypeVar("Value")
TYPING_PAUSE_SECONDS = 0.2
_calculator = ThreadPoolExecutor(max_workers=1)


class Calculation(Generic[Value]):
    """`then` gets the value of the latest recipe only, on the main thread."""

    def __init__(self, screen: Screen[None], then: Callable[[Value], object]) -> None:
        self._screen, self._then = screen, then
        self._recipe: Callable[[], Value] | None = None
        self._running: Future[Value] | None = None

    @property
    def pending(self) -> bool:
        return self._recipe is not None

    def start(self, recipe: Callable[[], Value]) -> None:
        if self._running:
            self._running.cancel()
        self._recipe, self._running = recipe, None
        if self._screen.app.screen is not self._screen:
            # The user is typing in a dialog, and redrawing what lies beneath it at every key would slow them.
            self._screen.run_worker(self._finish_after_a_pause(recipe), group="calculation")
            return
        self._running = _calculator.submit(recipe)
        if wait([self._running], UNNOTICED_SECONDS).done:
            self._deliver(self._running)
        else:
            self._screen.run_worker(self.finish(), group="calculation")

    async def _finish_after_a_pause(self, recipe: Callable[[], Value]) -> None:
        await asyncio.sleep(TYPING_PAUSE_SECONDS)
        if recipe is self._recipe:
            await self.finish()

    async def finish(self) -> None:
        """Returns once `then` has had the latest value."""
        while self._recipe:
            running = self._running = self._running or _calculator.submit(self._recipe)
            await asyncio.wait([asyncio.wrap_future(running)])
            self._deliver(running)

    def _deliver(self, finished: Future[Value]) -> None:
        if finished is self._running:
            self._recipe = self._running = None
            if self._screen.app.is_running and self._screen in self._screen.app.screen_stack:
                self._then(finished.result())
