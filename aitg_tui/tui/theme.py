"""The two themes, and the few styles that drawn text uses. No meaning rests on color alone."""

from functools import lru_cache

from rich.style import Style
from rich.terminal_theme import TerminalTheme
from textual.color import Color
from textual.theme import Theme

# Drawn text uses ANSI color names, and each theme's palette says what they are.
ACCENT, GOOD, CAUTION, BAD, QUIET = "cyan", "green", "yellow", "red", "bright_black"
KEY = f"bold {ACCENT}"
CURRENT_TAB = Style.parse(f"bold reverse {ACCENT}")
WIDE_FROM = 124


def _theme(name: str, dark: bool, quiet: str, **colors: str) -> tuple[Theme, TerminalTheme]:
    order = ("background", "error", "success", "warning", "primary", "primary", "primary", "foreground")
    normal = [Color.parse(colors[role]).rgb for role in order]
    variables = {"text-muted": quiet, "block-cursor-foreground": colors["background"]}
    theme = Theme(name, dark=dark, variables=variables, accent=colors["primary"], **colors)  # type: ignore[arg-type]
    background, *hues, foreground = normal
    return theme, TerminalTheme(background, foreground, normal, [Color.parse(quiet).rgb, *hues, foreground])


DARK, DARK_PALETTE = _theme(
    "aitg-dark", True, "#93a1ad", primary="#5cc2d9", foreground="#e2e7eb", background="#12181d", surface="#1b242b",
    panel="#26333d", success="#7fcf94", warning="#f0bd5e", error="#ff8a80",
)  # fmt: skip
LIGHT, LIGHT_PALETTE = _theme(
    "aitg-light", False, "#56646f", primary="#0b6680", foreground="#17222a", background="#fbfcfd", surface="#eef2f5",
    panel="#dbe4ea", success="#1d6f38", warning="#8a5200", error="#b3261e",
)  # fmt: skip


@lru_cache(maxsize=1024)
def pick(key: str) -> Style:
    """Marks lines as one item that a DocumentView's cursor can stand on."""
    return Style(meta={"pick": key})


@lru_cache(maxsize=1024)
def clickable(action: str) -> Style:
    """Marks text that runs one of the screen's actions when clicked."""
    return Style(meta={"action": action})
