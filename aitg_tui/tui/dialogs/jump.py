"""Go to any question, by its number or by words in it."""

from collections.abc import Callable
from typing import ClassVar

from textual.app import ComposeResult
from textual.widgets import Input

from aitg_tui.tui.dialogs.dialog import Dialog
from aitg_tui.tui.screens.frame import Bindings, command
from aitg_tui.tui.widgets.fields import Line
from aitg_tui.tui.widgets.outline import outline_list
from aitg_tui.tui.widgets.reader import Reader


class Jump(Dialog):
    HEADING = "Go to a question"
    DEFAULT_CLASSES = "tall"
    BINDINGS: ClassVar[Bindings] = [
        command("enter", "choose", "Go", shown="↑↓ enter"),
        command("up", "move(-1)", ""),
        command("down", "move(1)", ""),
    ]

    def __init__(self, then: Callable[[str], object]) -> None:
        super().__init__()
        self.then = then

    def compose_box(self) -> ComposeResult:
        yield Line(placeholder="A number such as 17, or a word")
        yield Reader(focusable=False)

    def show(self) -> None:
        standing, wanted = self.work.standing, self.query_one(Line).value.strip().casefold()
        by_number = [key for key in standing.readings if key[1:].startswith(wanted.removeprefix("q"))]
        by_words = [
            key
            for key, item in standing.readings.items()
            if wanted in f"{item.question.title} {item.question.text}".casefold()
        ]
        drawing = outline_list(standing, self.work.respondent, only=by_number or by_words)
        self.query_one(Reader).show_columns([drawing], at=0 if wanted else self.work.question_id)

    def on_input_changed(self, event: Input.Changed) -> None:
        self.show()

    def action_move(self, step: int) -> None:
        self.query_one(Reader).action_move(step)

    def on_input_submitted(self) -> None:
        self.action_choose()

    def action_choose(self) -> None:
        if key := self.query_one(Reader).key:
            self._go(key)

    def on_reader_chosen(self, event: Reader.Chosen) -> None:
        self._go(event.key)

    def _go(self, question_id: str) -> None:
        self.action_close()
        self.then(question_id)
