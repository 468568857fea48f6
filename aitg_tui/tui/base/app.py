"""What screens and dialogs may ask of the application."""

import time
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from textual import events

from aitg_tui.common.errors import InputError
from aitg_tui.common.text import inert
from aitg_tui.tui.base.jobs import Jobs
from aitg_tui.tui.base.views import View
from aitg_tui.tui.textual_patches.key_order import OrderedKeysApp

if TYPE_CHECKING:  # these are slow to load
    from aitg_tui.assessment.assessment import Changes
    from aitg_tui.store.blobs import Staged
    from aitg_tui.tui.base.open_assessment import OpenAssessment

REMARK_READING_SECONDS, CAUTION_READING_SECONDS = 1, 4


class BaseApp(OrderedKeysApp):
    """`AitgApp` fills in the methods that need a screen's class, so that no screen imports it."""

    def __init__(self, *, ansi_color: bool | None = None) -> None:
        super().__init__(ansi_color=ansi_color)
        self.opened: OpenAssessment | None = None
        self.jobs = Jobs(self, on_progress=lambda: self.redraw(title_only=True), on_problem=self.show_problem)
        self.exit_notice = ""
        """Printed once the application has ended."""
        self._remark_until, self._cautioned = 0.0, False

    def open(self, path: Path, view: View = View.INTERVIEW) -> None:
        """Opens an .aitg file. A new name, an answer sheet or a spreadsheet leads to making one."""
        raise NotImplementedError

    def go(self, view: View) -> None:
        raise NotImplementedError

    def go_home(self) -> None:
        raise NotImplementedError

    def show_problem(self, error: InputError) -> None:
        raise NotImplementedError

    def redraw(self, *, title_only: bool = False) -> None:
        """Has every screen show the assessment as it now is."""
        raise NotImplementedError

    def edit(
        self, changes: "Changes", *, position: str | None = None, draft: bool = False, staged: Sequence["Staged"] = ()
    ) -> bool:
        """Saves and shows the changes, or says why they are wrong."""
        if not self.opened:
            return False
        try:
            self.opened.editor.edit(changes, position=position, draft=draft, staged=staged)
        except InputError as error:
            self.show_problem(error)
            return False
        self.redraw()
        return True

    def tell(self, message: str, *, caution: bool = False, seconds: float = 5) -> None:
        """A remark replaces the one before it; a caution stays beside it, and longer."""
        if not caution and not self._cautioned:
            self.clear_notifications()
        self._cautioned = caution
        self._remark_until = time.monotonic() + (CAUTION_READING_SECONDS if caution else REMARK_READING_SECONDS)
        self.notify(inert(message), severity="warning" if caution else "information", timeout=seconds, markup=False)

    def tell_written(self, path: Path) -> None:
        self.tell(f"Wrote {path}", seconds=12)

    async def on_event(self, event: events.Event) -> None:
        # A remark that has been read gives way at the next key, since it covers part of the screen.
        if isinstance(event, events.Key) and 0 < self._remark_until < time.monotonic():
            self._remark_until, self._cautioned = 0, False
            self.clear_notifications()
        await super().on_event(event)
