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

FAULTS_SHOWN = 200


def faults_drawing(error: InputError) -> Drawing:
    lines = [
        HangingText(
            Text("✗ ", theme.BAD), Text.assemble((f"{inert(fault.place)}\n" * bool(fault.place), "bold"), fault.advice)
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
    BINDINGS: ClassVar[Bindings] = [command("enter", "choose", "Choose", shown="↑↓ enter")]

    def __init__(
        self, heading: str, options: Mapping[str, str], then: Callable[[str], object], at: str | int = 0
    ) -> None:
        super().__init__(heading)
        self.options, self.then, self.at = options, then, at

    def compose_box(self) -> ComposeResult:
        reader = DocumentView()
        lines = [Text(label, theme.pick(key)) for key, label in self.options.items()]
        reader.show_columns([Group(*lines)], at=self.at)
        yield reader

    def action_choose(self) -> None:
        self.query_one(DocumentView).action_choose()

    def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        self.action_close()
        self.then(event.key)
