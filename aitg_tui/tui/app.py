"""The application: which assessment is open, which view shows it, and leaving without loss.

This module and the home screen import nothing heavy, so the first frame is quick.
"""

import asyncio
import gc
import os
import signal
import sys
import time
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.filter import LineFilter
from textual.screen import Screen

from aitg_tui.common.errors import InputError
from aitg_tui.common.text import inert
from aitg_tui.tui import look, preferences, terminal
from aitg_tui.tui.jobs import Jobs
from aitg_tui.tui.keyorder import OrderedKeysApp
from aitg_tui.tui.screens.frame import Frame
from aitg_tui.tui.screens.home import HomeScreen

if TYPE_CHECKING:
    from aitg_tui.assessment.assessment import Changes
    from aitg_tui.store.blobs import Staged
    from aitg_tui.tui.work import Work

POLL_SECONDS = 1.0
HANG_UP_SECONDS = 5
READING_SECONDS = 1.0


class AitgApp(OrderedKeysApp):
    TITLE = "aitg"
    CSS_PATH = "aitg.tcss"
    ENABLE_COMMAND_PALETTE = False  # dialogs/search.py has one that keeps up with keys typed ahead
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (look.WIDE_FROM, "-wide")]  # noqa: RUF012 (Textual declares its type)
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+c", "quit", "Quit", show=False),
    ]

    def __init__(self, path: Path | None = None) -> None:
        super().__init__(ansi_color=True if os.environ.get("NO_COLOR") else None)
        self.work: Work | None = None
        self.jobs = Jobs(self)
        self.parting_words = ""
        self._path = path
        self._warming: asyncio.Future[Any] | None = None
        self._remark_until, self._cautioned = 0.0, False
        self.animation_level = "none"
        self.ansi_theme_dark, self.ansi_theme_light = look.DARK_PALETTE, look.LIGHT_PALETTE
        self.register_theme(look.DARK)
        self.register_theme(look.LIGHT)
        self.theme = (look.LIGHT if preferences.wants_light() else look.DARK).name

    def get_default_screen(self) -> Screen[None]:
        return HomeScreen()

    def on_mount(self) -> None:
        self.set_interval(POLL_SECONDS, self._poll)
        if self._path:
            self.open(self._path)
        else:
            self.set_timer(0.1, self._warm_up)

    def _warm_up(self) -> None:
        """Loads the engine while the user reads the home screen."""
        self._warming = asyncio.ensure_future(asyncio.to_thread(import_module, "aitg_tui.tui.screens.interview"))

    def get_line_filters(self) -> Sequence[LineFilter]:
        own = getattr(self.screen, "line_filters", ()) if self.screen_stack else ()
        return [*super().get_line_filters(), *own]

    def get_key_display(self, binding: Binding) -> str:
        """Words where Textual has signs that not everyone can read."""
        spelled = "+" in binding.key or binding.key in ("enter", "backspace", "delete")
        return binding.key_display or (binding.key if spelled else super().get_key_display(binding))

    def tell(self, message: str, *, caution: bool = False, seconds: float = 5) -> None:
        """A remark replaces the one before it; a caution stays beside it, and longer."""
        severity: Any = "warning" if caution else "information"
        if not caution and not self._cautioned:
            self.clear_notifications()
        self._cautioned = caution
        self._remark_until = time.monotonic() + READING_SECONDS * (4 if caution else 1)
        self.notify(inert(message), severity=severity, timeout=seconds, markup=False)

    async def on_event(self, event: events.Event) -> None:
        if self._warming and isinstance(event, events.Key | events.MouseDown):
            await self._warming  # two threads must not import the same libraries at once
        # A remark that has been read gives way at the next key, since it covers part of the screen.
        if isinstance(event, events.Key) and 0 < self._remark_until < time.monotonic():
            self._remark_until, self._cautioned = 0, False
            self.clear_notifications()
        await super().on_event(event)

    def tell_written(self, path: Path) -> None:
        self.tell(f"Wrote {path}", seconds=12)

    def complain(self, error: InputError) -> None:
        from aitg_tui.tui.dialogs.simple import Problem

        self.push_screen(Problem(error))

    def open(self, path: Path, view: str = "interview") -> None:
        """Opens an .aitg file. A new name, an answer sheet or a spreadsheet leads to making one."""
        from aitg_tui.tui.work import Work

        if path.suffix.lower() != ".aitg" or not path.exists():
            from aitg_tui.tui.screens.setup import start_from

            start_from(self, path)
            return
        try:
            opened = Work(path)
        except InputError as error:
            self.complain(error)
            return
        self._close_work()
        self.work = opened
        opened.remember()
        self.go(view)
        if not self.is_headless:
            # The libraries are loaded and here to stay. Left in, they make each full collection a visible pause.
            gc.freeze()

    def go(self, view: str) -> None:
        """Shows a view, which is a module of `screens`, in place of the current one."""
        screen = getattr(import_module(f"aitg_tui.tui.screens.{view}"), f"{view.capitalize()}Screen")()
        if len(self.screen_stack) > 1:
            self.switch_screen(screen)
        else:
            self.push_screen(screen)

    def edit(
        self, changes: "Changes", *, position: str | None = None, draft: bool = False, staged: Sequence["Staged"] = ()
    ) -> bool:
        """Saves and shows the changes, or says why they are wrong."""
        if not self.work:
            return False
        try:
            self.work.editor.edit(changes, position=position, draft=draft, staged=staged)
        except InputError as error:
            self.complain(error)
            return False
        self.redraw()
        return True

    def redraw(self, *, title_only: bool = False) -> None:
        while self.work and self.work.editor.notices:
            self.tell(self.work.editor.notices.pop(0), caution=True, seconds=30)
        for screen in self.screen_stack[1:]:
            if isinstance(screen, Frame) and screen.is_mounted:
                screen.show_title()
                if not title_only:
                    screen.show()

    def _poll(self) -> None:
        """Picks up another window's edits, and tries a failed save again."""
        if work := self.work:
            if work.editor.refresh() | bool(work.editor.failure and work.editor.save()):
                self.redraw()
            work.remember()

    def _close_work(self) -> None:
        if self.work:
            self.work.close()
            self.work = None

    def when_safe_to_leave(self, leave: Callable[[], None]) -> None:
        from aitg_tui.tui.dialogs.simple import Confirm

        path = self.work.editor.path if self.work else None

        def stop_jobs_and_leave() -> None:
            self.jobs.cancel_all()
            self.when_safe_to_leave(leave)

        def leave_once_idle(dialog: Confirm) -> None:
            if not self.jobs.status and self.screen is dialog:
                dialog.action_agree()

        if self.jobs.status:
            question = f"Still busy: {self.jobs.status}\nYou will leave as soon as that is done."
            self.push_screen(waiting := Confirm(question, "Stop it and leave now", stop_jobs_and_leave))
            waiting.set_interval(0.1, lambda: leave_once_idle(waiting))
        elif self.work and not self.work.rescue():
            question = "Your latest edits are not saved, and no copy could be made. Stay and press W to save elsewhere."
            self.push_screen(Confirm(question, "Lose them and leave", leave))
        else:
            if self.work and self.work.editor.path != path:
                self.parting_words = f"{path} could not be saved. Everything is in {self.work.editor.path}"
                self.tell(self.parting_words, caution=True, seconds=30)
            leave()

    def go_home(self) -> None:
        def leave() -> None:
            while len(self.screen_stack) > 1:
                self.pop_screen()
            self._close_work()

        self.when_safe_to_leave(leave)

    async def action_quit(self) -> None:
        self.when_safe_to_leave(self.exit)

    def action_switch_theme(self) -> None:
        self.theme = (look.LIGHT if self.current_theme.dark else look.DARK).name
        preferences.remember_light(self.theme == look.LIGHT.name)

    def on_unmount(self) -> None:
        self.jobs.cancel_all()
        self._close_work()

    def on_load(self) -> None:
        if sys.platform != "win32" and not self.is_headless:
            loop = asyncio.get_running_loop()
            loop.add_signal_handler(signal.SIGHUP, self._hang_up)
            for number in (signal.SIGTERM, signal.SIGINT):
                loop.add_signal_handler(number, self.exit)

    def _hang_up(self) -> None:
        """The terminal has gone. Keys that came before it still count, unless handling them gets stuck."""

        def end(*_: object) -> None:
            try:
                self._close_work()
            finally:
                os._exit(128 + signal.SIGHUP)

        signal.signal(signal.SIGALRM, end)
        signal.alarm(HANG_UP_SECONDS)
        self.call_later(end)


def run(path: Path | None) -> None:
    terminal.split_escape_from_next_key()
    terminal.outlive_the_terminal()
    app = AitgApp(path)
    app.run()
    if app.parting_words:
        print(inert(app.parting_words), file=sys.stderr)
    sys.exit(app.return_code)
