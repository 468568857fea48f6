"""A box over the current screen."""

from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.screen import ModalScreen

from aitg_tui.common.text import one_line
from aitg_tui.tui import look
from aitg_tui.tui.screens.frame import Bindings, Frame, command
from aitg_tui.tui.widgets.sketch import Sketch


class Dialog(Frame, ModalScreen[None]):
    BINDINGS: ClassVar[Bindings] = [
        command("up", "app.focus_previous", ""),
        command("down", "app.focus_next", ""),
        command("ctrl+c", "app.quit", ""),
        command("escape", "close", "Close"),
    ]

    def __init__(self, heading: str = "") -> None:
        super().__init__()
        self.heading = heading or self.HEADING

    def compose(self) -> ComposeResult:
        with Vertical(id="box") as box:
            box.border_title = Content(one_line(self.heading))
            yield from self.compose_box()
            yield Sketch(id="keys")

    def compose_box(self) -> ComposeResult:
        yield from ()

    def on_mount(self) -> None:
        self.show()
        self.show_keys()

    def action_close(self) -> None:
        if self.is_active and self.app.screen is self:
            self.app.pop_screen()

    def say(self, message: str, *, wrong: bool = False) -> None:
        """For dialogs with a #message line."""
        text = Text(f"✗ {message}", look.BAD) if wrong else Text(message, look.QUIET)
        self.query_one("#message", Sketch).show(text)
