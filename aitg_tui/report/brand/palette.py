"""A report's colors, all derived from one. Text keeps its contrast whatever that one is."""

import colorsys
import re
from dataclasses import asdict, dataclass, replace

WHITE = "#ffffff"
_WARM_HUES = (-0.06, 0.11)
"""Reds and oranges, as turns of the color wheel: in such a brand, a loss cannot be told by rust."""
_LAST_YELLOW = 0.19


@dataclass(frozen=True)
class Palette:
    brand: str = "#123a5f"
    """The color as given, for covers and ornament. It may be too light to read."""
    on_brand: str = WHITE
    dark: str = "#123a5f"
    """Headings and the main series. White text reads on it."""
    mid: str = "#4f86b8"
    light: str = "#c3d8ea"
    wash: str = "#f3f6f9"
    loss: str = "#a8440f"
    loss_wash: str = "#fbeadb"
    ink: str = "#1b2733"
    muted: str = "#566472"
    rule: str = "#8c99a6"
    grid: str = "#e1e6eb"


HOUSE = Palette()


def _channels(color: str) -> list[float]:
    return [byte / 255 for byte in bytes.fromhex(color.removeprefix("#"))]


def _code(channels: list[float] | tuple[float, ...]) -> str:
    return "#" + bytes(round(channel * 255) for channel in channels).hex()


def mixed(color: str, other: str, share: float) -> str:
    """`color`, with that share of `other` in it."""
    return _code([own + (added - own) * share for own, added in zip(_channels(color), _channels(other), strict=True)])


def _luminance(color: str) -> float:
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in _channels(color))
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(color: str, other: str) -> float:
    """WCAG 2's ratio: 4.5 is enough for text, and 3 for large text and marks."""
    darker, lighter = sorted([_luminance(color), _luminance(other)])
    return (lighter + 0.05) / (darker + 0.05)


def _shade(hue: float, saturation: float, wanted: float) -> str:
    """The lightest color of this hue that has the wanted contrast with white."""
    shades = (_code(colorsys.hls_to_rgb(hue, step / 200, saturation)) for step in range(200, -1, -1))
    return next(shade for shade in shades if contrast(shade, WHITE) >= wanted)


def palette_of(color: str) -> Palette:
    """`color` is #rrggbb, or empty for the house colors."""
    if color in ("", HOUSE.brand):
        return HOUSE
    hue, _, saturation = colorsys.rgb_to_hls(*_channels(color))
    soft = min(saturation, 0.55)
    warm = saturation > 0.25 and (hue < _WARM_HUES[1] or hue > 1 + _WARM_HUES[0])
    palette = Palette(
        brand=color,
        on_brand=next(ink for ink in (WHITE, HOUSE.ink, "#000000") if contrast(color, ink) >= 4.5),
        dark=color if contrast(color, WHITE) >= 7 else _shade(hue, min(saturation, 0.85), 8),
        mid=_shade(hue, soft, 3.6),
        light=_shade(hue, 0.6 * soft, 1.45),
        wash=_shade(hue, min(soft, 0.35), 1.07),
        loss="#2f3b47" if warm else HOUSE.loss,
        loss_wash="#eceff2" if warm else HOUSE.loss_wash,
    )
    if _WARM_HUES[1] <= hue < _LAST_YELLOW and contrast(color, WHITE) < 3:
        # A darkened yellow is mud, so it goes with grays instead.
        light = _shade(hue, min(saturation, 0.75), 1.45)
        return replace(palette, dark=_shade(hue, 0.05, 11), mid=_shade(hue, 0.05, 3.6), light=light)
    return palette


def recolored(svg: str, palette: Palette) -> str:
    """A drawing in the house colors, in those of `palette`. Only tags change, so its words stay as they are."""
    if palette == HOUSE:
        return svg
    colors = {getattr(HOUSE, role): color for role, color in asdict(palette).items() if "brand" not in role}

    def recolor_tag(tag: re.Match[str]) -> str:
        return re.sub("#[0-9a-f]{6}", lambda code: colors.get(code[0], code[0]), tag[0])

    return re.sub("<[^>]+>", recolor_tag, svg)
