"""What a Word file's body is made of. templates/office/word.xml turns each into XML."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from aitg_tui.report.formats.word.styles import Style

CELL_PADDING = {"across": 5, "down": 3}


@dataclass(frozen=True)
class Run:
    text: str
    strong: bool = False
    field: str = ""
    """Word's instruction, of which `text` is the present result. It never holds users' text."""


@dataclass(frozen=True)
class Picture:
    number: int
    name: str
    alt: str
    width: float
    height: float
    png_id: str
    svg_id: str = ""


@dataclass(frozen=True)
class WordParagraph:
    style: Style
    runs: Sequence[Run] = ()
    picture: Picture | None = None
    keep_with_next: bool = False
    new_page: bool = False
    space_before: float | None = None
    right: bool = False
    list_name: str = ""
    """Of a list that its style does not give it."""
    bookmark: int = 0
    size: float | None = None

    @property
    def text(self) -> str:
        return "".join(run.text for run in self.runs)


@dataclass(frozen=True)
class WordCell:
    paragraphs: Sequence[WordParagraph]
    fill: str = ""
    inset: float = 0
    """Further room at its left."""

    @property
    def left_padding(self) -> float:
        return CELL_PADDING["across"] + self.inset


@dataclass(frozen=True)
class WordRow:
    cells: Sequence[WordCell]
    may_split: bool = False


@dataclass(frozen=True)
class WordTable:
    """Its first row repeats on each page."""

    style_name: str
    title: str
    widths: Sequence[float]
    rows: Sequence[WordRow]


@dataclass(frozen=True)
class ContentsEntry:
    number: str
    title: str
    bookmark: int
    page: int


Content: TypeAlias = WordParagraph | WordTable
