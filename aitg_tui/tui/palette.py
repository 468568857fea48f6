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
            if all(word in f"{title} {binding.description}".casefold() for word in query.casefold().split()):
                action = partial(self.screen.run_action, binding.action)
                yield Hit(1 + title.casefold().startswith(query.casefold()), matcher.highlight(title), action, title)
