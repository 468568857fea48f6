"""What a slide is made of, each piece measured and placed.

Lengths are in points of a 960 × 540 slide. The deck scales them to a template of another size.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from aitg_tui.report.document import Chart
from aitg_tui.report.formats.office.metrics import Type

LINE_HEIGHT = 1.22
"""Over the size of the type."""
BULLET_INDENT = 18
CELL_PADDING = {"across": 7, "down": 4.5}
PANEL_PADDING = 14


@dataclass(frozen=True)
class SlideBox:
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    def meets(self, other: "SlideBox") -> bool:
        return max(self.left, other.left) < min(self.right, other.right) and max(self.top, other.top) < min(
            self.bottom, other.bottom
        )

    def below(self, top: float) -> "SlideBox":
        return replace(self, top=top, height=self.bottom - top)


@dataclass(frozen=True)
class SlideText:
    """A paragraph on a slide. Colors are roles in the deck's `colors`."""

    text: str
    font: Type
    bold_until: int = 0
    """The length of its lead."""
    detail: int = 0
    """The length of the quieter words at its end."""
    color: str = "text"
    bullet: bool = False
    right: bool = False
    space_before: float = 0
    is_heading: bool = False

    def runs(self) -> list[tuple[str, bool, str]]:
        """Its lead, its text and its detail, each with whether it is bold, and its color."""
        lead, end = self.bold_until, max(self.bold_until, len(self.text) - self.detail)
        text, bold = self.text, self.font.bold
        return [(text[:lead], True, self.color), (text[lead:end], bold, self.color), (text[end:], bold, "quiet")]

    def _room(self, width: float) -> float:
        return width - BULLET_INDENT if self.bullet else width

    def _line_starts(self, width: float) -> list[int]:
        return self.font.line_starts(self.text, self._room(width), self.bold_until)

    def signs_held(self, width: float) -> "SlideText":
        return replace(self, text=self.font.signs_held(self.text, self._room(width), self.bold_until))

    def height(self, width: float) -> float:
        return len(self._line_starts(width)) * self.font.size * LINE_HEIGHT

    def split(self, width: float, height: float) -> tuple["SlideText", "SlideText | None"]:
        """The lines that fit, one at the least, and the rest."""
        starts, lines = self._line_starts(width), max(1, int(height / (self.font.size * LINE_HEIGHT) + 1e-6))
        if lines >= len(starts):
            return self, None
        cut = starts[lines]
        rest = replace(self, text=self.text[cut:], bold_until=max(0, self.bold_until - cut), bullet=False)
        return replace(self, text=self.text[:cut].rstrip(), detail=0), rest


def height_of(passages: Sequence[SlideText], width: float) -> float:
    """The first one's space before it is dropped, at the top of a box."""
    spaces = sum(passage.space_before for passage in passages[1:])
    return spaces + sum(passage.height(width) for passage in passages)


@dataclass(frozen=True)
class TextPiece:
    box: SlideBox
    passages: Sequence[SlideText]
    role: Literal["body", "aside", "own words", "card", "caption", "footnote"] = "body"

    @property
    def padding(self) -> float:
        return PANEL_PADDING if self.role in ("aside", "own words", "card") else 0


@dataclass(frozen=True)
class SlideCell:
    passage: SlideText
    fill: str = ""
    heat: float | None = None
    span: int = 1
    """The columns that it covers; 0 for one that is covered."""
    inset: float = 0
    """Further room at its left."""
    is_lane: bool = False
    """Part of a timeline's bars."""


@dataclass(frozen=True)
class SlideRow:
    cells: Sequence[SlideCell]
    height: float


@dataclass(frozen=True)
class TablePiece:
    box: SlideBox
    title: str
    widths: Sequence[float]
    rows: Sequence[SlideRow]
    """The first is the header."""


@dataclass(frozen=True)
class ChartPiece:
    box: SlideBox
    chart: Chart


Piece: TypeAlias = TextPiece | TablePiece | ChartPiece
