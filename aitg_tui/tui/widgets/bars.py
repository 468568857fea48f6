"""The one-line bars: tabs above a page, and the keys below it."""

from collections.abc import Iterable, Sequence

from rich.style import Style
from rich.text import Text
from textual.app import App
from textual.binding import Binding

from aitg_tui.tui import look
from aitg_tui.tui.widgets.drawing import cut

_CURRENT = Style.parse(f"bold reverse {look.ACCENT}")


def tab_bar(tabs: Iterable[tuple[str, str, str]], current: str) -> Text:
    """Each tab is a label, the letter in it that is its key, and an action."""
    bar = Text(no_wrap=True)
    for label, letter, action in tabs:
        tab = Text(f" {label} ", look.clickable(action) + (_CURRENT if label == current else Style()))
        if letter and label != current:
            place = label.lower().index(letter) + 1
            tab.stylize(f"underline {look.KEY}", place, place + 1)
        bar.append_text(tab)
    return bar


def key_bar(app: App[None], bindings: Sequence[Binding], width: int) -> Text:
    """As many of the keys as fit, in their order, and always the last."""
    entries = [
        Text.assemble(
            (app.get_key_display(binding), look.KEY), f" {binding.description}", style=look.clickable(binding.action)
        )
        for binding in bindings
    ]
    while len(entries) > 1 and sum(entry.cell_len + 2 for entry in entries) > width:
        del entries[-2]
    return cut(Text.assemble(" ", Text("  ").join(entries)), width)
