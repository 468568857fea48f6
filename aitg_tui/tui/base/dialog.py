"""A box over the current screen."""

from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.screen import ModalScreen

from aitg_tui.common.text import one_line
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.widgets.bars import KeyBar
from aitg_tui.tui.widgets.drawn_text import DrawnText


class Dialog(CommandScreen, ModalScreen[None]):
    """A subclass has `compose_box`, and `show` if its content follows the assessment."""

    BINDINGS: ClassVar[Bindings] = [
        command("up", "app.focus_previous", ""),
        command("down", "app.focus_next", ""),
        command("escape", "close", "Close"),
    ]

    def __init__(self, heading: str = "") -> None:
        super().__init__()
        self.heading = heading or self.HEADING

    def compose(self) -> ComposeResult:
        with Vertical(id="box") as box:
            box.border_title = Content(one_line(self.heading))
            yield from self.compose_box()
            yield KeyBar()

    def compose_box(self) -> ComposeResult:
        yield from ()

    def show_title(self) -> None:
        """Its heading is on its border, and does not change."""

    def action_close(self) -> None:
        if self.app.screen is self:
            self.app.pop_screen()

    def say(self, message: str, *, wrong: bool = False) -> None:
        """For dialogs with a #message line."""
        text = Text(f"✗ {message}", theme.BAD) if wrong else Text(message, theme.QUIET)
        self.query_one("#message", DrawnText).show(text)
