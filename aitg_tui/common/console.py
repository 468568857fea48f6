"""Learning that the terminal is being closed. A Windows console sends no signal that Python can act on."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_CTRL_C_EVENT = 0
_handlers: list[object] = []  # Windows keeps only their addresses


def on_console_close(last_work: Callable[[], object]) -> None:
    """Also on ctrl+break. It runs in a thread of its own, and the process ends when it returns, or in 5 seconds."""
    if sys.platform == "win32":
        import ctypes

        def handle(event: int) -> bool:
            if event != _CTRL_C_EVENT:
                last_work()
            return False  # so that Windows goes on as it would have

        _handlers.append(ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_uint)(handle))
        ctypes.windll.kernel32.SetConsoleCtrlHandler(_handlers[-1], True)


@contextmanager
def ending_as_interrupt() -> Iterator[None]:
    """Within it, a closed terminal or a request to end raises KeyboardInterrupt, as ctrl+c does."""
    numbers = [] if sys.platform == "win32" else [signal.SIGHUP, signal.SIGTERM]
    earlier = {number: signal.signal(number, signal.default_int_handler) for number in numbers}
    try:
        yield
    finally:
        for number, handler in earlier.items():
            signal.signal(number, handler)
