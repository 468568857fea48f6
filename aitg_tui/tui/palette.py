"""The command palette, fed by the same bindings as the keys, the key bar and the help."""

from collections.abc import Iterator
from functools import partial

from textual.binding import Binding
from textual.command import DiscoveryHit, Hit, Hits, Provider
from textual.content import Content

from aitg_tui.tui.screens.frame import Frame


class BindingCommands(Provider):
    def _commands(self) -> Iterator[tuple[str, Binding]]:
        for binding in self.screen.commands() if isinstance(self.screen, Frame) else ():
            if binding.action != "app.command_palette":
                yield f"{binding.tooltip or binding.description}  ({self.app.get_key_display(binding)})", binding

    async def discover(self) -> Hits:
        for title, binding in self._commands():
            yield DiscoveryHit(Content(title), partial(self.screen.run_action, binding.action), title)

    async def search(self, query: str) -> Hits:
        matcher = self.matcher(query)
        for title, binding in self._commands():
            # Whole words outrank letters scattered over a long title.
            if score := matcher.match(title) + 1000 * (query.casefold() in title.casefold()):
                yield Hit(score, matcher.highlight(title), partial(self.screen.run_action, binding.action), title)
