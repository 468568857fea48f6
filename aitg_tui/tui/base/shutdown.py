"""Ending from outside, by a signal or a closed terminal, without loss."""

import asyncio
import os
import signal
import sys
import threading
import time
from collections.abc import Callable

from textual.app import App

from aitg_tui.common.console import on_console_close

HANG_UP_SECONDS = 5
CONSOLE_CLOSE_SECONDS = 2
"""Of the five that Windows allows. The rest is for the rescued copy."""
HUNG_UP = 129


def watch_for_shutdown(app: App[None], close_assessment: Callable[[], None]) -> None:
    """When the terminal goes, the keys that came before still count, unless handling them gets stuck."""
    loop, ending = asyncio.get_running_loop(), threading.Lock()

    def end(*_: object) -> None:
        if not ending.acquire(blocking=False):
            return
        try:
            close_assessment()
            from aitg_tui.store.evidence_store import finish_erasing

            finish_erasing()
        finally:
            os._exit(HUNG_UP)

    def console_closed() -> None:
        if not loop.is_closed():
            loop.call_soon_threadsafe(app.call_later, end)
            time.sleep(CONSOLE_CLOSE_SECONDS)
        end()
        ending.acquire()  # the other thread is saving, and returning would end the process

    if sys.platform == "win32":
        on_console_close(console_closed)
        return

    def hang_up() -> None:
        signal.signal(signal.SIGALRM, end)
        signal.alarm(HANG_UP_SECONDS)
        app.call_later(end)

    loop.add_signal_handler(signal.SIGHUP, hang_up)
    for number in (signal.SIGTERM, signal.SIGINT):
        loop.add_signal_handler(number, app.exit)
