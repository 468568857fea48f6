"""The report's paragraph styles. A template's own style of the same name takes the place of each."""

from dataclasses import dataclass, replace
from typing import Literal

NUMBERS, LETTERS, BULLETS = "numbers", "letters", "bullets"
"""Our three lists: the sections, the appendices, and bullet points."""
BANNER_PADDING = 22


@dataclass(frozen=True)
class Style:
    """Lengths are in points, and colors are roles of the palette."""

    name: str
    """Word's built-in styles have these English names in every language."""
    size: float = 10
    line: float = 14
    before: float = 0
    after: float = 7
    bold: bool = False
    color: str = ""
    indent: float = 0
    keep_with_next: bool = False
    right: bool = False
    capitals: bool = False
    frame: Literal["", "banner", "underline", "overline", "hairline", "bar", "note"] = ""
    list_name: str = ""
    outline_level: int | None = None
    built_in: bool = False


NORMAL = Style("Normal", built_in=True)
TITLE = Style(
    "Title", size=28, line=34, after=10, color="on_brand", indent=BANNER_PADDING, frame="banner", built_in=True
)
SUBTITLE = Style(
    "Subtitle", size=13, line=18, after=30, color="on_brand", indent=BANNER_PADDING, frame="banner", built_in=True
)
HEADING_1 = Style(
    "heading 1", size=18, line=22, before=24, after=10, color="dark", keep_with_next=True, frame="underline",
    list_name=NUMBERS, outline_level=0, built_in=True,
)  # fmt: skip
HEADING_2 = Style(
    "heading 2", size=11.5, line=15, before=14, after=5, bold=True, color="dark", keep_with_next=True,
    outline_level=1, built_in=True,
)  # fmt: skip
CAPTION = Style("caption", before=12, after=4, bold=True, color="dark", keep_with_next=True, built_in=True)
BULLET = Style("List Bullet", after=5, indent=14, list_name=BULLETS, built_in=True)
QUOTE = Style("Quote", size=9.5, line=13, before=4, indent=10, frame="note", built_in=True)
CONTENTS_HEADING = Style("TOC Heading", size=20, line=24, after=14, color="dark", keep_with_next=True, built_in=True)
CONTENTS_ENTRY = Style("toc 1", size=10.5, before=4, after=4, built_in=True)
MARGIN_NOTE = Style("Report Margin", size=8, line=11, after=0, color="muted")
"""Our line in a header or footer. By this style we know it again, when a report serves as a template."""
SMALL_PRINT = Style("Small Print", size=8.5, line=12, color="muted")
ENTRY = Style("Entry", before=8, after=4, frame="hairline")
"""A paragraph whose lead names a topic, such as a question with its answer."""
LABEL = Style("Report Label", size=8.5, line=12, before=12, after=2, bold=True, color="muted", capitals=True)
COVER_FACT = Style("Cover Fact", size=12, line=16, after=2)
PART = Style("Part Heading", size=11, bold=True, color="dark", keep_with_next=True, capitals=True, frame="overline")
OWN_LABEL = Style(
    "Own Words Label", size=8.5, before=12, after=4, bold=True, color="dark", indent=14, keep_with_next=True,
    capitals=True, frame="bar",
)  # fmt: skip
OWN_WORDS = Style("Own Words", size=11, line=15.5, indent=14, frame="bar")
OWN_BULLET = Style("Own Words Bullet", size=11, line=15.5, after=5, indent=28, frame="bar", list_name=BULLETS)
PICTURE = Style("Exhibit", line=0, after=10)
CELL_HEADING = Style("Table Heading", size=8.5, line=11, after=0, bold=True, color="dark", keep_with_next=True)
CELL_TEXT = Style("Table Text", size=8.5, line=11, after=0)
CELL_FIGURE = Style("Table Figure", size=8.5, line=11, after=0, right=True)
KEY_LABEL = Style("Key Figure Label", size=8.5, line=11, before=4, after=2, color="muted")
KEY_VALUE = Style("Key Figure", size=15, line=19, after=2, bold=True, color="dark")
KEY_DETAIL = Style("Key Figure Detail", size=8.5, line=11, after=4)
SPACER = Style("Table Spacer", size=2, line=8, after=0)

STYLES = (
    NORMAL, TITLE, SUBTITLE, HEADING_1, HEADING_2, CAPTION, BULLET, QUOTE, CONTENTS_HEADING, CONTENTS_ENTRY,
    MARGIN_NOTE, ENTRY,
    SMALL_PRINT, LABEL, COVER_FACT, PART, OWN_LABEL, OWN_WORDS, OWN_BULLET, PICTURE, CELL_HEADING, CELL_TEXT,
    CELL_FIGURE, KEY_LABEL, KEY_VALUE, KEY_DETAIL, SPACER,
)  # fmt: skip
STRONG, TABLE, KEY_TABLE = "Strong", "Report Table", "Key Figures"
"""A character style and two table styles, which the XML template spells out."""


def without_banner(style: Style) -> Style:
    """The banner belongs to the house cover, and would jar with a template's own title."""
    return replace(style, frame="", indent=0, color="dark") if style.frame == "banner" else style


def compact(style: Style) -> Style:
    """For the short form, which aims at two pages."""
    size = max(round(1.8 * style.size) / 2, min(style.size, 7.5))
    if style.outline_level == 0:
        size = 12
    indent = 10 if style.frame == "banner" else style.indent
    line = 1.25 * size if style.line else 0
    return replace(style, size=size, line=line, before=0.5 * style.before, after=0.6 * style.after, indent=indent)
