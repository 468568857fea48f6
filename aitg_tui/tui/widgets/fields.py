"""One-line inputs with their labels."""

from collections.abc import Sequence
from dataclasses import dataclass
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
from aitg_tui.tui.widgets.drawing import HangingText, cut
from aitg_tui.tui.widgets.drawn_text import DrawnText

_ARROWS_WIDTH = len("‹  ›")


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

    ALLOW_SELECT = False
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("right,space", "step(1)", show=False),
        Binding("left", "step(-1)", show=False),
    ]

    @dataclass
    class Changed(Message):
        choice: "ChoiceInput"

    def __init__(self, options: Sequence[tuple[Any, str]], value: Any, *, id: str | None = None) -> None:
        super().__init__(self._draw, id=id)
        self.options = dict(options)
        self._value = value

    @property
    def value(self) -> Any:
        return self._value

    @value.setter
    def value(self, value: Any) -> None:
        self._value = value
        self.show(self._draw)

    def choose(self, value: Any) -> None:
        """As the user's own choice, which is announced."""
        self.value = value
        self.post_message(self.Changed(self))

    def _label(self, width: int) -> Text:
        return cut(self.options.get(self._value, str(self._value)), width - _ARROWS_WIDTH)

    def _draw(self, width: int) -> Text:
        return Text.assemble(("‹ ", theme.KEY), self._label(width), (" ›", theme.KEY))

    def action_step(self, step: int) -> None:
        values = list(self.options)
        self.choose(values[(values.index(self._value) + step) % len(values) if self._value in values else 0])

    def _take_character(self, character: str) -> bool:
        """A value of one character, such as an answer or a tier, can be typed."""
        if character.upper() in self.options:
            self.choose(character.upper())
        return character.upper() in self.options

    def on_key(self, event: events.Key) -> None:
        if event.is_printable and self._take_character(event.character or ""):
            event.stop()

    async def on_click(self, event: events.Click) -> None:
        self.action_step(-1 if event.x < len("‹ ") else 1)


class SearchedChoiceInput(ChoiceInput):
    """One of too many values to step through. Any key asks its screen for a list to search."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "step(1)", show=False)]

    @dataclass
    class Search(Message):
        choice: "SearchedChoiceInput"
        typed: str

    def _draw(self, width: int) -> Text:
        return Text.assemble(self._label(width), (" ▾", theme.KEY))

    def action_step(self, step: int) -> None:
        self.post_message(self.Search(self, ""))

    def _take_character(self, character: str) -> bool:
        return self.post_message(self.Search(self, character.strip()))


class LabeledRow(Horizontal):
    """A label and its control. The label points at the control while that has the focus."""

    def __init__(self, label: str, *controls: Widget) -> None:
        self.label = label
        self._marked = False
        self._label = DrawnText(self._draw_label, classes="label")
        super().__init__(self._label, *controls)

    def _draw_label(self, width: int) -> HangingText:
        focused = self.has_focus_within
        pointer = Text("▸ " if focused or self._marked else "  ", theme.KEY)
        return HangingText(pointer, Text.assemble((self.label, "bold" if focused else "")))

    def mark(self, marked: bool) -> None:
        """Points at it even without the focus."""
        if marked != self._marked:
            self._marked = marked
            self._label.refresh()

    def on_descendant_focus(self) -> None:
        self._label.refresh()

    def on_descendant_blur(self) -> None:
        self._label.refresh()
