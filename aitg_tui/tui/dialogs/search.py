"""Lists that narrow as one types, such as the command palette."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding

from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.base.views import OFF_PATH
from aitg_tui.tui.widgets.fields import LineInput
from aitg_tui.tui.widgets.pick_list import PickList, PickOption


class SearchDialog(Dialog):
    """`matches` gives the options for what has been typed, and `then` gets the key of the one chosen."""

    DEFAULT_CLASSES = "tall"
    BINDINGS: ClassVar[Bindings] = [
        command("enter", "choose", "Choose", shown="↑↓ enter"),
        command("up", "move(-1)", ""),
        command("down", "move(1)", ""),
        command("pageup", "scroll_list('page_up')", ""),
        command("pagedown", "scroll_list('page_down')", ""),
    ]

    def __init__(
        self,
        heading: str,
        hint: str,
        matches: Callable[[str], list[PickOption]],
        then: Callable[[str], object],
        at: str | int = 0,
        typed: str = "",
    ) -> None:
        super().__init__(heading)
        self.matches, self.then, self.at = matches, then, at
        self.field, self.found = LineInput(typed, hint, select_on_focus=False), PickList(focusable=False)

    def compose_box(self) -> ComposeResult:
        yield self.field
        yield self.found

    def on_mount(self) -> None:
        self.on_input_changed()

    def on_input_changed(self) -> None:
        wanted = self.field.value.strip().casefold()
        self.found.show(self.matches(wanted), at=0 if wanted else self.at)

    def action_move(self, step: int) -> None:
        self.found.move(step)

    async def action_scroll_list(self, action: str) -> None:
        await self.found.run_action(action)

    def on_input_submitted(self) -> None:
        self.action_choose()

    def on_option_list_option_selected(self) -> None:
        self.action_choose()

    def action_choose(self) -> None:
        if (key := self.found.key) and self.is_open:
            self.action_close()
            self.then(key)


def palette(subject: CommandScreen) -> SearchDialog:
    """The screen's commands, from the same bindings as its keys. The views off the path come first."""
    other_views = [view.action for view in OFF_PATH]
    by_action = {item.action: item for item in subject.commands() if item.key_display is None}
    by_action.pop("app.palette", None)
    commands = sorted(by_action.values(), key=lambda item: item.action not in other_views)

    def option(item: Binding) -> PickOption:
        key = Text(subject.app.get_key_display(item), theme.KEY)
        return PickOption(item.action, Text(item.tooltip or item.description), key)

    def matches(wanted: str) -> list[PickOption]:
        words = wanted.split()
        found = [item for item in commands if all(w in f"{item.description} {item.tooltip}".casefold() for w in words)]
        found.sort(key=lambda item: not item.description.casefold().startswith(wanted))
        return [option(item) for item in found] or [PickOption(None, Text("No command fits."))]

    def run(action: str) -> None:
        subject.call_later(partial(subject.run_action, action))

    return SearchDialog("Views and commands", "Type a word", matches, run)
