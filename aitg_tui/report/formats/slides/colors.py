"""Each role's color as one of the theme's, so that a change of theme recolors the whole deck."""

from dataclasses import dataclass

from aitg_tui.report.brand.palette import WHITE, Palette, contrast, mixed
from aitg_tui.report.chart_data import Tone

_BLACK = "#000000"


@dataclass(frozen=True)
class Color:
    name: str
    """A theme's, such as accent1, or a code such as #123a5f."""
    brightness: float = 0
    """From −1 for black to 1 for white."""


def house_colors(palette: Palette) -> dict[str, Color]:
    return {
        "text": Color("tx1"),
        "quiet": Color("tx2"),
        "ground": Color("bg1"),
        "wash": Color("bg2"),
        "grid": Color("bg1", -0.13),
        "emphasis": Color("accent1"),
        "on_dark": Color("bg1"),
        "brand": Color("accent6"),
        "on_brand": Color("bg1" if palette.on_brand == WHITE else "tx1"),
        Tone.DARK: Color("accent1"),
        Tone.MID: Color("accent2"),
        Tone.LIGHT: Color("accent3"),
        Tone.LOSS: Color("accent4"),
        Tone.MUTED: Color("accent5"),
    }


def template_colors(accent: Color, accent_code: str, ground_code: str) -> dict[str, Color]:
    """Shades of one accent, which stand out from the template's ground whether that is light or dark."""
    is_dark = contrast(ground_code, WHITE) > contrast(ground_code, _BLACK)
    away, toward = (1, WHITE) if is_dark else (-1, _BLACK)
    shares = (step / 10 for step in range(11))
    strong = next((share for share in shares if contrast(mixed(accent_code, toward, share), ground_code) >= 6), 1)
    emphasis = Color(accent.name, away * strong)
    return {
        "text": Color("tx1"),
        "quiet": Color("tx1", -away * 0.3),
        "ground": Color("bg1"),
        "wash": Color("bg1", away * (0.1 if is_dark else 0.05)),
        "grid": Color("bg1", away * 0.15),
        "emphasis": emphasis,
        "on_dark": Color("bg1"),
        Tone.DARK: emphasis,
        Tone.MID: Color(accent.name, away * (strong - 0.3)),
        Tone.LIGHT: Color(accent.name, strong - 0.6 if is_dark else max(0.8 - strong, 0.5)),
        Tone.LOSS: Color("accent2"),
        Tone.MUTED: Color("bg1", away * 0.4),
    }
