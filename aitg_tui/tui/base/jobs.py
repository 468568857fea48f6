"""Slow work that goes on in a thread while the keys stay live, with its progress in the title bar."""

import asyncio
from collections.abc import Callable
from typing import TypeVar

from textual.app import App

from aitg_tui.common.errors import InputError, from_system

Result = TypeVar("Result")
PROGRESS_SECONDS = 0.1


class CancelledJobError(Exception):
    pass


class Job:
    """One piece of slow work, and how far it has come."""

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
    """The jobs that are running."""

    def __init__(
        self, app: App[None], on_progress: Callable[[], None], on_problem: Callable[[InputError], None]
    ) -> None:
        self._app, self._on_progress, self._on_problem = app, on_progress, on_problem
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
            self._on_progress()
            await asyncio.wait([future], timeout=PROGRESS_SECONDS)
        if job.cancelled:
            future.exception()
            return
        self._running.remove(job)
        self._on_progress()
        try:
            then(future.result())
        except InputError as error:
            self._on_problem(error)
        except OSError as error:
            self._on_problem(from_system(error))
