"""The document that every format renders. All its text is plain: each renderer escapes it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str
    lead: str = ""
    """Set in bold before the text."""
    quiet: bool = False
    """A method note or a caption, set smaller."""
    figure: str | None = None
    """The figure that explains it, for the application."""


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Paragraph]


@dataclass(frozen=True)
class Quote:
    """What someone typed, with its line breaks."""

    text: str
    lead: str = ""


@dataclass(frozen=True)
class KeyFigure:
    label: str
    value: str
    detail: str
    figure: str | None = None


@dataclass(frozen=True)
class KeyFigures:
    items: Sequence[KeyFigure]


@dataclass(frozen=True)
class Row:
    cells: Sequence[str]
    strong: bool = False
    """A total, or the row that holds today's value."""
    figure: str | None = None
    heat: Sequence[float | None] = ()
    """For a heat map: each cell's shade from 0 to 1, or None."""


@dataclass(frozen=True)
class Table:
    columns: Sequence[str]
    align: str
    """A letter a column: l for text, r for figures."""
    rows: Sequence[Row]


@dataclass(frozen=True)
class Chart:
    name: str
    """Unique within a document, and safe as a file name."""
    title: str
    alt: str
    svg: str
    narrow_svg: str = ""
    """The same chart laid out for a phone."""

    @property
    def file_name(self) -> str:
        return f"{self.name}.svg"


Block: TypeAlias = Heading | Paragraph | Bullets | Quote | KeyFigures | Table | Chart


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    blocks: Sequence[Block]
    side_leads: bool = False
    """On a page, its paragraphs' leads stand in a column of their own."""


@dataclass(frozen=True)
class Document:
    title: str
    """The firm's name."""
    subtitle: str
    provenance: Sequence[tuple[str, str]]
    """Date, assessor, version, calibration, seed and fingerprint, as labels and values."""
    sections: Sequence[Section]
    short: bool = False
    """The two-page form: no cover and no contents."""

    def charts(self) -> Iterator[Chart]:
        return (block for section in self.sections for block in section.blocks if isinstance(block, Chart))
