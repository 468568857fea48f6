"""What every screen and dialog has: commands declared once, for the keys, the key bar, the help and the palette."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, ClassVar, cast

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.screen import Screen

from aitg_tui.tui import look
from aitg_tui.tui.widgets.bars import key_bar
from aitg_tui.tui.widgets.drawing import spread
from aitg_tui.tui.widgets.sketch import Sketch

if TYPE_CHECKING:
    from aitg_tui.tui.app import AitgApp
    from aitg_tui.tui.work import Work

Bindings = list[Any]  # of Binding; Textual declares a wider type, and lists are invariant


def command(
    keys: str, action: str, label: str, help: str = "", *, bar: bool = True, shown: str | None = None
) -> Binding:
    """`label` is for the key bar, and `help` for the help and the palette."""
    return Binding(keys, action, label, show=bar, tooltip=help, key_display=shown)


class Frame(Screen[None]):
    HEADING = ""
    ABOUT = ""
    """What the help says of this screen."""

    @property
    def aitg(self) -> "AitgApp":
        return cast("AitgApp", self.app)

    @property
    def work(self) -> "Work":
        assert self.aitg.work, "this screen needs an open assessment"
        return self.aitg.work

    @property
    def is_open(self) -> bool:
        """A result may arrive after the screen that asked for it has been left."""
        return self in self.app.screen_stack

    def declared(self) -> Iterator[Binding]:
        """This screen's own bindings first, then those that it inherits."""
        for owner in type(self).__mro__:
            if issubclass(owner, Frame):
                yield from (item for item in vars(owner).get("BINDINGS", ()) if item.description)

    def commands(self) -> list[Binding]:
        """What can be done now, each under its first key."""
        found: dict[str, Binding] = {}
        for binding in self.declared():
            key = binding.key.split(",")[0]
            if key not in found and self.check_action(binding.action.split("(")[0], ()):
                found[key] = binding.with_key(key, binding.key_display)
        return list(found.values())

    def bar_commands(self) -> list[Binding]:
        return [binding for binding in self.commands() if binding.show]

    def show_keys(self) -> None:
        bindings = self.bar_commands()
        self.query_one("#keys", Sketch).show(lambda width: key_bar(self.app, bindings, width))

    def show_title(self) -> None:
        """Called when only the state of saving, or a job's progress, has changed."""

    def show(self) -> None:
        """Called when the assessment has changed."""


class Page(Frame):
    """A full screen: a title bar, a body, and the keys."""

    BINDINGS: ClassVar[Bindings] = [
        command("D", "app.switch_theme", "Theme", "Theme: switch between light and dark", bar=False),
        command("ctrl+p,colon", "palette", "Commands", "Search all commands", bar=False),
        command("q", "app.quit", "Quit", "Quit; everything is saved already", bar=False),
        command("question_mark", "help", "Help", "Help and glossary"),
    ]

    def compose(self) -> ComposeResult:
        yield Sketch(id="title")
        yield from self.compose_body()
        yield Sketch(id="keys")

    def compose_body(self) -> ComposeResult:
        yield from ()

    def on_mount(self) -> None:
        self.show_title()
        self.show()
        self.show_keys()

    def title_parts(self) -> tuple[Text, Text]:
        return Text.assemble((" aitg", look.KEY), "  ", (self.HEADING, "bold")), Text(f"{self.aitg.jobs.status} ")

    def show_title(self) -> None:
        parts, bar = self.title_parts(), self.query_one("#title", Sketch)
        if parts != getattr(self, "_title_shown", None):
            self._title_shown = parts
            bar.show(lambda width: spread(*parts, width))

    def action_palette(self) -> None:
        from aitg_tui.tui.dialogs.search import palette

        self.app.push_screen(palette(self))

    def action_help(self) -> None:
        from aitg_tui.tui.dialogs.help import Help

        self.app.push_screen(Help(self))
