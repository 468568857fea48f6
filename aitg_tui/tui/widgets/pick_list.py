"""Textual's option list, for items of one line that have keys."""

from collections.abc import Iterable
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from aitg_tui.tui.widgets.drawing import cut, spread


@dataclass(frozen=True)
class PickOption:
    key: str | None
    """None for a heading or a remark, which cannot be chosen."""
    label: Text
    detail: Text | None = None
    """At the right edge."""

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        yield spread(self.label, self.detail, options.max_width) if self.detail else cut(self.label, options.max_width)


class PickList(OptionList):
    """Choosing posts `OptionList.OptionSelected`, whose `option_id` is the key."""

    def __init__(self, *, id: str | None = None, focusable: bool = True) -> None:
        super().__init__(id=id, markup=False, compact=True)
        self.can_focus = focusable

    @property
    def key(self) -> str | None:
        """Of the highlighted option."""
        return self.highlighted_option.id if self.highlighted_option else None

    def show(self, options: Iterable[PickOption], *, at: str | int | None = 0) -> None:
        """`at` is the option to highlight: by key, or by position among those that can be chosen."""
        self.set_options([Option(item, item.key, disabled=item.key is None) for item in options])
        choosable = [index for index, item in enumerate(self.options) if not item.disabled]
        if at is None or not choosable:
            self.highlighted = None
        elif isinstance(at, str):
            self.highlighted = next((index for index in choosable if self.options[index].id == at), choosable[0])
        else:
            self.highlighted = choosable[min(at, len(choosable) - 1)]

    def move(self, step: int) -> None:
        """For a list whose keys go to a search field."""
        if step > 0:
            self.action_cursor_down()
        else:
            self.action_cursor_up()
