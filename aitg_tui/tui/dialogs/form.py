"""A few entries that only make sense together, checked as they are typed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from textual.app import ComposeResult

from aitg_tui.common.errors import Fault, InputError
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.widgets.drawing import Drawing
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.fields import ChoiceInput, LabeledRow, LineInput


@dataclass(frozen=True)
class FormField:
    key: str
    label: str
    value: str = ""
    hint: str = ""
    choices: Sequence[str] = ()


class FormDialog(Dialog):
    """`read` turns the entries into a result or raises InputError, whose places end in the entries' keys."""

    BINDINGS: ClassVar[Bindings] = [command("enter", "advance", "Next, then save")]

    def __init__(
        self,
        heading: str,
        hint: Drawing,
        entries: Sequence[FormField],
        read: Callable[[Mapping[str, str]], Any],
        then: Callable[[Any], object],
    ) -> None:
        super().__init__(heading)
        self.hint, self.entries, self.read, self.then = hint, entries, read, then
        self.set_class(max(len(entry.label) for entry in entries) > 10, "long-labels")
        self.controls: dict[str, LineInput | ChoiceInput] = {}

    def compose_box(self) -> ComposeResult:
        if self.hint:
            yield DrawnText(self.hint, classes="hint")
        for entry in self.entries:
            options = [(choice, choice) for choice in entry.choices]
            self.controls[entry.key] = (
                ChoiceInput(options, entry.value) if options else LineInput(entry.value, entry.hint)
            )
            yield LabeledRow(entry.label, self.controls[entry.key])
        yield DrawnText(id="message")

    def _attempt(self) -> tuple[Any, dict[str, Fault]]:
        try:
            return self.read({key: control.value.strip() for key, control in self.controls.items()}), {}
        except InputError as error:
            return None, {fault.place.rpartition(".")[2]: fault for fault in error.faults}

    def on_input_changed(self) -> None:
        typed = (
            fault for key, fault in self._attempt()[1].items() if key in self.controls and self.controls[key].value
        )
        fault = next(typed, None)
        self.say(fault.advice if fault else "", wrong=bool(fault))

    def on_input_submitted(self) -> None:
        self.action_advance()

    def action_advance(self) -> None:
        if self.focused is not self.controls[self.entries[-1].key]:
            self.focus_next()
            return
        result, faults = self._attempt()
        for key, fault in faults.items():
            self.set_focus(self.controls.get(key, self.focused))
            self.say(fault.advice, wrong=True)
            return
        self.action_close()
        self.then(result)
