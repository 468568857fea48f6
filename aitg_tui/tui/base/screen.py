"""What every screen and dialog is built on."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, ClassVar, cast

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.screen import Screen
from textual.widget import Widget

from aitg_tui.tui import theme
from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.widgets.bars import KeyBar, PageTabs, TitleBar

if TYPE_CHECKING:  # it is slow to load
    from aitg_tui.tui.base.open_assessment import OpenAssessment


class CommandScreen(Screen[None]):
    """A title bar, a body, and a bar of the commands in its BINDINGS."""

    HEADING = ""
    ABOUT = ""
    """What the help says of this screen."""
    BINDINGS: ClassVar[Bindings] = [
        command(
            "ctrl+c", "copy_or_quit", "Copy", "Copy what the mouse has selected; else quit", bar=False, shown="ctrl+c"
        )
    ]

    @property
    def aitg(self) -> BaseApp:
        return cast("BaseApp", self.app)

    @property
    def opened(self) -> "OpenAssessment":
        assert self.aitg.opened, "this screen needs an open assessment"
        return self.aitg.opened

    @property
    def is_open(self) -> bool:
        """A result may arrive after the screen that asked for it has been left."""
        return self in self.app.screen_stack

    @property
    def tabs(self) -> PageTabs:
        return self.query_one(PageTabs)

    def compose(self) -> ComposeResult:
        yield TitleBar()
        yield from self.compose_body()
        yield KeyBar()

    def compose_body(self) -> ComposeResult:
        yield from ()

    def on_mount(self) -> None:
        self.show_title()
        self.show()
        self.show_keys()

    def set_focus(self, widget: Widget | None, scroll_visible: bool = True, from_app_focus: bool = False) -> None:
        """A request for the focus may be granted late. A widget hidden by then would swallow every key."""
        if widget is None or all(node.display for node in widget.ancestors_with_self):
            super().set_focus(widget, scroll_visible, from_app_focus)

    def show(self) -> None:
        """Draws the body. It is called again whenever the assessment or the page changes."""

    def show_title(self) -> None:
        """Also called alone, when only the state of saving or a job's progress has changed."""
        name = Text.assemble((" aitg", theme.KEY), "  ", (self.HEADING, "bold"))
        self.query_one(TitleBar).show_parts(name, Text(f"{self.aitg.jobs.status} "))

    def show_keys(self) -> None:
        self.query_one(KeyBar).show_commands(self.bar_commands())

    def _declared(self) -> Iterator[Binding]:
        """This screen's own bindings first, then those that it inherits."""
        for owner in type(self).__mro__:
            if issubclass(owner, CommandScreen):
                yield from (item for item in vars(owner).get("BINDINGS", ()) if item.description)

    def commands(self) -> list[Binding]:
        """What can be done now, each under its first key."""
        found: dict[str, Binding] = {}
        for binding in self._declared():
            key, _, _ = binding.key.partition(",")
            action, _, _ = binding.action.partition("(")
            if key not in found and self.check_action(action, ()):
                found[key] = binding.with_key(key, binding.key_display)
        return list(found.values())

    def bar_commands(self) -> list[Binding]:
        return [binding for binding in self.commands() if binding.show]

    def on_text_selected(self) -> None:
        if self.get_selected_text():
            self.aitg.tell("Press ctrl+c to copy the selection.", seconds=2)

    async def action_copy_or_quit(self) -> None:
        if text := self.get_selected_text():
            self.app.copy_to_clipboard(text)
            self.aitg.tell("Copied, if your terminal allows it.", seconds=2)
        else:
            await self.app.action_quit()

    def action_turn_page(self, step: int) -> None:
        self.open_page(self.tabs.neighbor(step))

    def action_open_page(self, page: str) -> None:
        self.open_page(page)

    def open_page(self, page: str) -> None:
        self.tabs.select(page)
        self.show()
        self.show_keys()
