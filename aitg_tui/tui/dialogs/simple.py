"""Small dialogs: a problem, a yes-or-no question, and a choice from a list."""

from collections.abc import Callable, Mapping
from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult

from aitg_tui.common.errors import InputError
from aitg_tui.common.text import inert
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawing import Drawing, HangingText
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.pick_list import PickList, PickOption

FAULTS_SHOWN = 200


def faults_drawing(error: InputError) -> Drawing:
    lines = [
        HangingText(
            Text("✗ ", theme.BAD),
            Text.assemble((f"{inert(fault.place)}\n" if fault.place else "", "bold"), fault.advice),
        )
        for fault in error.faults[:FAULTS_SHOWN]
    ]
    more = len(error.faults) - FAULTS_SHOWN
    return Group(*lines, *([Text(f"… and {more:,} more.")] if more > 0 else []))


class ProblemDialog(Dialog):
    HEADING = "That did not work"
    BINDINGS: ClassVar[Bindings] = [command("enter", "close", "")]

    def __init__(self, error: InputError) -> None:
        super().__init__()
        self.error = error

    def compose_box(self) -> ComposeResult:
        yield DocumentView(faults_drawing(self.error))


class ConfirmDialog(Dialog):
    """`yes` says what agreeing does, and `then` does it."""

    HEADING = "Are you sure?"
    BINDINGS: ClassVar[Bindings] = [command("y", "agree", "Yes"), command("n", "close", "")]

    def __init__(self, question: str | Drawing, yes: str, then: Callable[[], object]) -> None:
        super().__init__()
        self.question, self.yes, self.then = Text(inert(question)) if isinstance(question, str) else question, yes, then

    def compose_box(self) -> ComposeResult:
        yield DocumentView(self.question)

    def bar_commands(self) -> Bindings:
        return [command("y", "agree", self.yes), command("escape", "close", "No, go back")]

    def action_agree(self) -> None:
        self.action_close()
        self.then()


class ChooseDialog(Dialog):
    """`options` are labels by key, and `then` gets the key chosen."""

    BINDINGS: ClassVar[Bindings] = [command("enter", "choose", "Choose", shown="↑↓ enter")]

    def __init__(
        self, heading: str, options: Mapping[str, str], then: Callable[[str], object], at: str | int = 0, hint: str = ""
    ) -> None:
        super().__init__(heading)
        self.options, self.then, self.at, self.hint = options, then, at, hint

    def compose_box(self) -> ComposeResult:
        if self.hint:
            yield DrawnText(Text(self.hint), classes="hint")
        yield PickList()

    def on_mount(self) -> None:
        self.query_one(PickList).show((PickOption(key, Text(label)) for key, label in self.options.items()), at=self.at)

    def on_option_list_option_selected(self) -> None:
        self.action_choose()

    def action_choose(self) -> None:
        if (key := self.query_one(PickList).key) and self.is_open:
            self.action_close()
            self.then(key)
