"""Slow work that goes on in a thread while the keys stay live, with its progress in the title bar."""

import asyncio
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from aitg_tui.common.errors import InputError, from_system

if TYPE_CHECKING:
    from aitg_tui.tui.app import AitgApp

Result = TypeVar("Result")
PROGRESS_SECONDS = 0.1


class CancelledJobError(Exception):
    pass


class Job:
    def __init__(self, label: str) -> None:
        self.label = label
        self.total = self.done = 0
        self.cancelled = False

    def advance(self, amount: int) -> None:
        """For the thread to call. It is also where a cancelled job stops."""
        if self.cancelled:
            raise CancelledJobError
        self.done += amount

    def __str__(self) -> str:
        return f"{self.label} {min(self.done / self.total, 1):.0%}" if self.total else f"{self.label}…"


class Jobs:
    def __init__(self, app: "AitgApp") -> None:
        self._app = app
        self._running: list[Job] = []

    @property
    def status(self) -> str:
        return ", ".join(map(str, self._running))

    def cancel_all(self) -> None:
        for job in self._running:
            job.cancelled = True
        self._running.clear()

    def start(self, label: str, task: Callable[[Job], Result], then: Callable[[Result], object]) -> None:
        """`task` runs in a thread and changes nothing on screen; `then` gets its result on the main one."""
        job = Job(label)
        self._running.append(job)
        self._app.run_worker(self._run(job, task, then), group="jobs")

    async def _run(self, job: Job, task: Callable[[Job], Result], then: Callable[[Result], object]) -> None:
        future = asyncio.ensure_future(asyncio.to_thread(task, job))
        while not future.done():
            self._app.redraw(title_only=True)
            await asyncio.wait([future], timeout=PROGRESS_SECONDS)
        if job.cancelled:
            future.exception()
            return
        self._running.remove(job)
        self._app.redraw(title_only=True)
        try:
            then(future.result())
        except InputError as error:
            self._app.complain(error)
        except OSError as error:
            self._app.complain(from_system(error))
