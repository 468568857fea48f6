"""Ending from outside, by a signal or a closed terminal, without loss."""

import asyncio
import os
import signal
import sys
from collections.abc import Callable

from textual.app import App

HANG_UP_SECONDS = 5


def watch_for_shutdown(app: App[None], close_assessment: Callable[[], None]) -> None:
    if sys.platform == "win32":
        return

    def end(*_: object) -> None:
        try:
            close_assessment()
        finally:
            os._exit(128 + signal.SIGHUP)

    def hang_up() -> None:
        """The terminal has gone. Keys that came before it still count, unless handling them gets stuck."""
        signal.signal(signal.SIGALRM, end)
        signal.alarm(HANG_UP_SECONDS)
        app.call_later(end)

    loop = asyncio.get_running_loop()
    loop.add_signal_handler(signal.SIGHUP, hang_up)
    for number in (signal.SIGTERM, signal.SIGINT):
        loop.add_signal_handler(number, app.exit)
