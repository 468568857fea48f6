"""The theme: the colors and fonts that Office offers to whoever edits the file."""

from dataclasses import dataclass
from xml.etree import ElementTree

from aitg_tui.report.brand.palette import WHITE, Palette
from aitg_tui.report.formats.office.markup import NAMESPACES, markup
from aitg_tui.report.formats.office.metrics import FONT


def theme_xml(palette: Palette) -> bytes:
    colors = {
        "dk1": palette.ink,
        "lt1": WHITE,
        "dk2": palette.muted,
        "lt2": palette.wash,
        "accent1": palette.dark,
        "accent2": palette.mid,
        "accent3": palette.light,
        "accent4": palette.loss,
        "accent5": palette.rule,
        "accent6": palette.brand,
        "hlink": palette.dark,
        "folHlink": palette.muted,
    }
    return markup("theme.xml", "theme", colors, FONT)


@dataclass(frozen=True)
class Theme:
    """What we need to know of a template's theme."""

    colors: dict[str, str]
    """By their names in the theme, such as accent1."""
    fonts: set[str]


def read_theme(xml: bytes) -> Theme:
    root = ElementTree.fromstring(xml)
    colors = {}
    for slot in root.iterfind("a:themeElements/a:clrScheme/*", NAMESPACES):
        for color in slot.iterfind("a:srgbClr", NAMESPACES):
            colors[slot.tag.rpartition("}")[2]] = f"#{color.get('val', '').lower()}"
        for color in slot.iterfind("a:sysClr[@lastClr]", NAMESPACES):
            colors[slot.tag.rpartition("}")[2]] = f"#{color.get('lastClr', '').lower()}"
    fonts = root.iterfind("a:themeElements/a:fontScheme/*/a:latin", NAMESPACES)
    return Theme(colors, {font.get("typeface", "") for font in fonts})
