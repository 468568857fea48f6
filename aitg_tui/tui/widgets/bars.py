"""The one-line bars: the title, a screen's pages, and the keys."""

from collections.abc import Sequence
from functools import partial

from rich.style import Style
from rich.text import Text
from textual.binding import Binding

from aitg_tui.tui import theme
from aitg_tui.tui.widgets.drawing import cut, spread
from aitg_tui.tui.widgets.fast_text import FastText

LEAST_NAME_WIDTH, USUAL_STATUS_WIDTH = 18, 28
_ALWAYS_SHOWN = ("app.palette", "app.help")


def _without_middle(status: Text, width: int) -> Text:
    """A firm's files differ in how their names end, as in "-round-2.aitg"."""
    if status.cell_len <= width:
        return status
    ending = status[-(width // 2) :]
    return cut(Text.assemble(cut(status, width - ending.cell_len), ending), width)


class TitleBar(FastText):
    _parts: tuple[Text, Text, Text] | None = None

    def show_parts(self, name: Text, status: Text, badge: Text | None = None) -> None:
        """The middle of a long status gives way first, then the name, and the badge never."""
        if (parts := (name, status, badge or Text())) != self._parts:
            self._parts = parts
            self.show(partial(self._draw, *parts))

    def _draw(self, name: Text, status: Text, badge: Text, width: int) -> Text:
        room = width - badge.cell_len - len("  ")
        status_width = min(max(room - name.cell_len, USUAL_STATUS_WIDTH), room - LEAST_NAME_WIDTH)
        ending = Text.assemble(badge, " ", _without_middle(status, status_width))
        return Text.assemble(cut(name, width - ending.cell_len - 1, pad=True), " ", ending)


class PageTabs(FastText):
    """The names of a screen's pages, and which of them is showing."""

    def __init__(self, *pages: str, current: str | None = None) -> None:
        super().__init__(self._draw)
        self.pages = pages
        self.current = current if current and current in pages else pages[0]

    def neighbor(self, step: int) -> str:
        return self.pages[(self.pages.index(self.current) + step) % len(self.pages)]

    def select(self, page: str) -> None:
        self.current = page
        self.redraw()

    def _draw(self, width: int) -> Text:
        tabs = Text(no_wrap=True)
        for page in self.pages:
            emphasis = theme.CURRENT_TAB if page == self.current else Style()
            tabs.append(f" {page} ", theme.clickable(f"open_page({page!r})") + emphasis)
        arrows = Text("←→ ", theme.QUIET)
        return spread(tabs, arrows, width) if tabs.cell_len + arrows.cell_len < width else cut(tabs, width)


class KeyBar(FastText):
    """As many whole commands as fit, in their order, and always the way to the others or out."""

    def show_commands(self, commands: Sequence[Binding]) -> None:
        self.show(lambda width: self._draw(list(commands), width))

    def _draw(self, commands: list[Binding], width: int) -> Text:
        spare = [item for item in commands if item.action not in _ALWAYS_SHOWN and item.key != "escape"]
        while (line := self._line(commands)).cell_len > width and spare:
            commands.remove(spare.pop())
        return cut(line, width)

    def _line(self, commands: Sequence[Binding]) -> Text:
        hints = (key_hint(self.app.get_key_display(item), item.description, item.action) for item in commands)
        return Text.assemble(" ", Text("  ").join(hints))


def key_hint(key: str, words: str, action: str) -> Text:
    """A key and what it does. A click on it does the same."""
    return Text.assemble((key, theme.KEY), f" {words}", style=theme.clickable(action))
