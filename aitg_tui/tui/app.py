"""The application: which assessment is open, and which screen shows it.

This module and the home screen import nothing heavy, so the first frame is quick.
"""

import asyncio
import gc
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.filter import LineFilter
from textual.screen import ModalScreen, Screen

from aitg_tui.common.errors import InputError
from aitg_tui.common.text import inert
from aitg_tui.tui import theme
from aitg_tui.tui.base import preferences
from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.base.shutdown import watch_for_shutdown
from aitg_tui.tui.base.views import View
from aitg_tui.tui.routes import screen_for
from aitg_tui.tui.screens.home import HomeScreen
from aitg_tui.tui.textual_patches import terminal

POLL_SECONDS = 1.0
RETRY_SECONDS = 0.05


def _load_engine() -> None:
    import aitg_tui.tui.screens.interview.screen  # noqa: F401 (and with it numpy and pydantic)


class AitgApp(BaseApp):
    TITLE = "aitg"
    CSS_PATH = "aitg.tcss"
    ENABLE_COMMAND_PALETTE = False  # dialogs/search.py has one that keeps up with keys typed ahead
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (theme.WIDE_FROM, "-wide")]  # noqa: RUF012 (Textual declares its type)
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+c", "quit", "Quit", show=False),
    ]

    def __init__(self, path: Path | None = None) -> None:
        super().__init__(ansi_color=True if os.environ.get("NO_COLOR") else None)
        self._path = path
        self._warming: asyncio.Future[Any] | None = None
        self._retry_is_due = False
        self.was_erasing = False
        """When the last file was closed. Python waits for that before it ends."""
        self.animation_level = "none"
        self.ansi_theme_dark, self.ansi_theme_light = theme.DARK_PALETTE, theme.LIGHT_PALETTE
        self.register_theme(theme.DARK)
        self.register_theme(theme.LIGHT)
        self.theme = (theme.LIGHT if preferences.wants_light() else theme.DARK).name

    def get_default_screen(self) -> Screen[None]:
        return HomeScreen()

    def on_load(self) -> None:
        if not self.is_headless:
            watch_for_shutdown(self, self.close_assessment)

    def on_mount(self) -> None:
        self.set_interval(POLL_SECONDS, self._poll)
        if self._path:
            self.open(self._path)
        else:
            self.set_timer(0.1, self._warm_up)

    def on_unmount(self) -> None:
        self.jobs.cancel_all()
        self.close_assessment()

    def _warm_up(self) -> None:
        """Loads the engine while the user reads the home screen."""
        self._warming = asyncio.ensure_future(asyncio.to_thread(_load_engine))

    async def on_event(self, event: events.Event) -> None:
        if self._warming and isinstance(event, events.Key | events.MouseDown):
            await self._warming  # two threads must not import the same libraries at once
        await super().on_event(event)

    def get_line_filters(self) -> Sequence[LineFilter]:
        own = getattr(self.screen, "line_filters", ()) if self.screen_stack else ()
        return [*super().get_line_filters(), *own]

    def get_key_display(self, binding: Binding) -> str:
        """Words where Textual has signs that not everyone can read."""
        spelled = "+" in binding.key or binding.key in ("enter", "backspace", "delete")
        return binding.key_display or (binding.key if spelled else super().get_key_display(binding))

    def open(self, path: Path, view: View = View.INTERVIEW) -> None:
        from aitg_tui.tui.base.open_assessment import OpenAssessment

        if path.suffix.lower() != ".aitg" or not path.exists():
            from aitg_tui.tui.screens.setup import start_from

            start_from(self, path)
            return
        try:
            opened = OpenAssessment(path)
        except InputError as error:
            self.show_problem(error)
            return
        self.close_assessment()
        self.opened = opened
        opened.remember()
        self.go(view)
        if not self.is_headless:
            # The libraries are loaded and here to stay. Left in, they make each full collection a visible pause.
            gc.freeze()

    def close_assessment(self) -> None:
        if self.opened:
            notices = self.opened.close()
            self.was_erasing, self.opened = self.opened.editor.is_erasing, None
            if notices:
                self.exit_notice = "\n".join(notices)
                self.tell(self.exit_notice, caution=True, seconds=30)

    def go(self, view: View) -> None:
        screen = screen_for(view)
        if isinstance(screen, ModalScreen) or len(self.screen_stack) == 1:
            self.push_screen(screen)
        else:
            self.switch_screen(screen)

    def go_home(self) -> None:
        from aitg_tui.tui.dialogs.saving import leave_safely

        def leave() -> None:
            while len(self.screen_stack) > 1:
                self.pop_screen()
            self.close_assessment()

        leave_safely(self, leave)

    def show_problem(self, error: InputError) -> None:
        from aitg_tui.tui.dialogs.simple import ProblemDialog

        self.push_screen(ProblemDialog(error))

    def redraw(self, *, title_only: bool = False) -> None:
        if not self.is_running:  # a timer may fire while the screens are being taken down
            return
        while self.opened and self.opened.editor.notices:
            self.tell(self.opened.editor.notices.pop(0), caution=True, seconds=30)
        for screen in self.screen_stack:
            if isinstance(screen, CommandScreen) and screen.is_mounted and not isinstance(screen, HomeScreen):
                screen.show_title()
                if not title_only:
                    screen.show()
        if self.opened and self.opened.is_busy and not self._retry_is_due:
            self._retry_is_due = True
            self.set_timer(RETRY_SECONDS, self._retry)

    def _retry(self) -> None:
        self._retry_is_due = False
        self._poll()

    def _poll(self) -> None:
        if self.opened and self.is_running:  # the timer may tick once more while the screens are taken down
            self.redraw(title_only=not self.opened.poll())

    async def action_quit(self) -> None:
        from aitg_tui.tui.dialogs.saving import leave_safely

        leave_safely(self, self.exit)

    def action_switch_theme(self) -> None:
        self.theme = (theme.LIGHT if self.current_theme.dark else theme.DARK).name
        preferences.remember_light(self.theme == theme.LIGHT.name)

    def action_palette(self) -> None:
        from aitg_tui.tui.dialogs.search import palette

        if isinstance(self.screen, CommandScreen):
            self.push_screen(palette(self.screen))

    def action_help(self) -> None:
        from aitg_tui.tui.dialogs.help import HelpDialog

        if isinstance(self.screen, CommandScreen):
            self.push_screen(HelpDialog(self.screen))


def run(path: Path | None) -> None:
    terminal.split_escape_from_next_key()
    terminal.outlive_the_terminal()
    app = AitgApp(path)
    app.run()
    if app.exit_notice:
        print(inert(app.exit_notice), file=sys.stderr)
    if app.was_erasing:
        print("Erasing removed evidence…", file=sys.stderr)
    sys.exit(app.return_code)
