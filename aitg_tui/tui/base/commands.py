"""A command is declared once, and feeds the keys, the key bar, the help and the palette."""

from typing import Any

from textual.binding import Binding

Bindings = list[Any]  # of Binding; Textual declares a wider type, and lists are invariant


def command(
    keys: str, action: str, label: str, help: str = "", *, bar: bool = True, shown: str | None = None
) -> Binding:
    """`label` is for the key bar, and `help` for the help and the palette. With no label it is only a key."""
    return Binding(keys, action, label, show=bar, tooltip=help, key_display=shown)


GENERAL_COMMANDS = [
    command("D", "app.switch_theme", "Theme", "Theme: switch between light and dark", bar=False),
    command("colon,ctrl+p", "app.palette", "More", "Search all views and commands", bar=False),
    command("q", "app.quit", "Quit", "Quit; everything is saved already", bar=False),
    command("question_mark", "app.help", "Help", "Help and glossary"),
]
"""For every full screen."""
PAGE_COMMANDS = [
    command("right", "turn_page(1)", "Pages", "Next page", shown="←→"),
    command("left", "turn_page(-1)", "Previous page", bar=False),
]
"""For a screen that has `PageTabs`."""
EXPLAIN_COMMAND = command("enter", "explain", "Explain", "Explain the figure under the cursor", shown="↑↓ enter")
