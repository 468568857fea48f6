"""One-line inputs with their labels."""

from collections.abc import Sequence
from typing import Any, ClassVar

from rich.text import Text
from textual import events
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.message import Message
from textual.widget import Widget
from textual.widgets import Input

from aitg_tui.common.text import inert
from aitg_tui.tui import theme
from aitg_tui.tui.widgets.drawing import cut
from aitg_tui.tui.widgets.drawn_text import DrawnText


class LineInput(Input):
    """An input that keeps the whole of a paste, and nothing that a terminal would obey."""

    def __init__(self, value: str = "", placeholder: str = "", **options: Any) -> None:
        super().__init__(value, placeholder, compact=True, **options)
        self.cursor_blink = False

    def on_paste(self, event: events.Paste) -> None:
        event.prevent_default()
        event.stop()
        self.replace(" ".join(inert(event.text).replace("\t", " ").splitlines()), *sorted(self.selection))


class ChoiceInput(DrawnText, can_focus=True):
    """One of a few values, changed with ←, → or space."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("right,space", "step(1)", show=False),
        Binding("left", "step(-1)", show=False),
    ]

    class Changed(Message):
        def __init__(self, choice: "ChoiceInput") -> None:
            super().__init__()
            self.choice = choice

    def __init__(self, options: Sequence[tuple[Any, str]], value: Any, *, id: str | None = None) -> None:
        super().__init__(self._draw, id=id)
        self._options = dict(options)
        self._value = value

    @property
    def value(self) -> Any:
        return self._value

    @value.setter
    def value(self, value: Any) -> None:
        self._value = value
        self.show(self._draw)

    def _draw(self, width: int) -> Text:
        label = cut(self._options.get(self._value, str(self._value)), width - 4)
        return Text.assemble(("‹ ", theme.KEY), label, (" ›", theme.KEY))

    def action_step(self, step: int) -> None:
        values = list(self._options)
        self.value = values[(values.index(self._value) + step) % len(values) if self._value in values else 0]
        self.post_message(self.Changed(self))

    def on_key(self, event: events.Key) -> None:
        """A value of one character, such as an answer or a tier, can be typed."""
        if (typed := (event.character or "").upper()) in self._options:
            event.stop()
            self.value = typed
            self.post_message(self.Changed(self))

    def on_click(self, event: events.Click) -> None:  # type: ignore[override]
        self.action_step(-1 if event.x < 2 else 1)


class LabeledRow(Horizontal):
    """A label and its control. The label points at the control while that has the focus."""

    def __init__(self, label: str, *controls: Widget) -> None:
        self.label = label
        self._label = DrawnText(self._draw_label, classes="label")
        super().__init__(self._label, *controls)

    def _draw_label(self, width: int) -> Text:
        pointed = self.has_focus_within
        return cut(
            Text.assemble(("▸ " if pointed else "  ", theme.KEY), (self.label, "bold" if pointed else "")), width - 1
        )

    def on_descendant_focus(self) -> None:
        self._label.show(self._draw_label)

    def on_descendant_blur(self) -> None:
        self._label.show(self._draw_label)
