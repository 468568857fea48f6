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


def _key_of(fault: Fault) -> str:
    _, _, key = fault.place.rpartition(".")
    return key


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

    def _values(self) -> dict[str, str]:
        return {key: control.value.strip() for key, control in self.controls.items()}

    def on_input_changed(self) -> None:
        """A field that is still empty is not complained of."""
        values, advice = self._values(), ""
        try:
            self.read(values)
        except InputError as error:
            advice = next((fault.advice for fault in error.faults if values.get(_key_of(fault))), "")
        self.say(advice, wrong=bool(advice))

    def bar_commands(self) -> Bindings:
        advance = command("enter", "advance", "Save" if len(self.entries) == 1 else "Next, then save")
        return [advance if item.action == "advance" else item for item in super().bar_commands()]

    def on_input_submitted(self) -> None:
        self.action_advance()

    def action_advance(self) -> None:
        if self.focused is not self.controls[self.entries[-1].key]:
            self.focus_next()
            return
        try:
            result = self.read(self._values())
        except InputError as error:
            self.set_focus(self.controls.get(_key_of(error.faults[0]), self.focused))
            self.say(error.faults[0].advice, wrong=True)
            return
        self.action_close()
        self.then(result)
