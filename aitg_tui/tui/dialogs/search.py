"""Lists that narrow as one types: the questions, and the command palette."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult

from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawing import Drawing, spread
from aitg_tui.tui.widgets.fields import LineInput


class SearchDialog(Dialog):
    DEFAULT_CLASSES = "tall"
    BINDINGS: ClassVar[Bindings] = [
        command("enter", "choose", "Choose", shown="↑↓ enter"),
        command("up", "move(-1)", ""),
        command("down", "move(1)", ""),
        command("pageup", "turn(-1)", ""),
        command("pagedown", "turn(1)", ""),
    ]

    def __init__(
        self,
        heading: str,
        hint: str,
        matches: Callable[[str], Drawing],
        then: Callable[[str], object],
        at: str | int = 0,
    ) -> None:
        super().__init__(heading)
        self.hint, self.matches, self.then, self.at = hint, matches, then, at

    def compose_box(self) -> ComposeResult:
        yield LineInput(placeholder=self.hint)
        yield DocumentView(focusable=False)

    def show(self) -> None:
        wanted = self.query_one(LineInput).value.strip().casefold()
        self.query_one(DocumentView).show_columns([self.matches(wanted)], at=0 if wanted else self.at)

    def on_input_changed(self) -> None:
        self.show()

    def action_move(self, step: int) -> None:
        self.query_one(DocumentView).action_move(step)

    def action_turn(self, pages: int) -> None:
        self.query_one(DocumentView).action_turn(pages)

    def on_input_submitted(self) -> None:
        self.action_choose()

    def action_choose(self) -> None:
        if key := self.query_one(DocumentView).key:
            self._take(key)

    def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        self._take(event.key)

    def _take(self, key: str) -> None:
        self.action_close()
        self.then(key)


def palette(subject: CommandScreen) -> SearchDialog:
    """The screen's commands, from the same bindings as its keys, its key bar and its help."""
    commands = [item for item in subject.commands() if item.action != "app.palette" and item.key_display is None]

    def matches(wanted: str) -> Drawing:
        found = [
            item
            for item in commands
            if all(word in f"{item.description} {item.tooltip}".casefold() for word in wanted.split())
        ]
        found.sort(key=lambda item: not item.description.casefold().startswith(wanted))
        lines = [
            (
                Text(item.tooltip or item.description, theme.pick(item.action)),
                Text(subject.app.get_key_display(item), theme.KEY),
            )
            for item in found
        ]
        return lambda width: Group(*(spread(*line, width) for line in lines)) if lines else Text("No command fits.")

    return SearchDialog(
        "Commands", "Type a word", matches, lambda action: subject.call_later(partial(subject.run_action, action))
    )
