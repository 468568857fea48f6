"""The document that every format renders. All its text is plain: each renderer escapes it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from string import ascii_uppercase
from typing import TypeAlias

from aitg_tui.report.chart_data import ChartData

_LONGEST_INTRODUCTION = 300
"""A longer paragraph is enough to follow a heading by itself."""


@dataclass(frozen=True)
class Heading:
    """A heading within a section."""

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
class OwnWords:
    """What the assessor wrote, set apart from computed text under a label that says whose it is."""

    label: str
    parts: Sequence[Paragraph | Bullets]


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
    title: str = ""
    """Stands above it, and is never parted from it."""


@dataclass(frozen=True)
class Chart:
    name: str
    """Unique within a document, and safe as a file name."""
    title: str
    alt: str
    data: ChartData
    svg: str
    narrow_svg: str
    """The same chart laid out for a phone."""

    @property
    def file_name(self) -> str:
        return f"{self.name}.svg"


Block: TypeAlias = Heading | Paragraph | Bullets | Quote | OwnWords | KeyFigures | Table | Chart


@dataclass(frozen=True)
class Slide:
    """What a board sees of a section. Blocks that do not fit continue on a further slide."""

    title: str
    """A finding, in one sentence."""
    blocks: Sequence[Block]
    notes: str = ""
    """For the speaker."""


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    blocks: Sequence[Block]
    side_leads: bool = False
    """On a page, its paragraphs' leads stand in a column of their own."""
    appendix: bool = False
    """Appendices come last, start on a new page, and are lettered."""
    slides: Sequence[Slide] = ()

    def introductions(self) -> set[int]:
        """The indexes of the paragraphs that belong on the same page as the block after them."""
        found = set()
        blocks = [Heading(self.title), *self.blocks]
        for index, (before, block, after) in enumerate(zip(blocks, blocks[1:], blocks[2:], strict=False)):
            if not isinstance(block, Paragraph) or len(block.text) > _LONGEST_INTRODUCTION:
                continue
            opens_an_exhibit = isinstance(before, Heading) and isinstance(after, Table | Chart | KeyFigures | Heading)
            has_notes = self.side_leads and isinstance(after, Quote | Bullets)
            if opens_an_exhibit or has_notes:
                found.add(index)
        return found


@dataclass(frozen=True)
class Document:
    title: str
    """The firm's name."""
    subtitle: str
    provenance: Sequence[tuple[str, str]]
    """Date, assessor, version, calibration, seed and fingerprint, as labels and values. They stay out of the body."""
    sections: Sequence[Section]
    short: bool = False
    """The two-page form: no cover and no contents."""
    cover_facts: Sequence[tuple[str, str]] = ()
    """The few labels and values that belong on the cover, such as the date and the assessor."""
    prepared_for: str = ""
    draft: bool = False
    warnings: Sequence[str] = ()
    """For whoever writes it out. No format shows them."""

    def __post_init__(self) -> None:
        kinds = [section.appendix for section in self.sections]
        if kinds != sorted(kinds):
            raise ValueError("Appendices come after the body.")

    def numbered(self) -> Iterator[tuple[str, Section]]:
        """Each section with its number (1, 2, …) or letter (A, B, …). The short form and untitled ones have none."""
        numbers, letters = map(str, count(1)), iter(ascii_uppercase)
        for section in self.sections:
            if self.short or not section.title:
                yield "", section
            else:
                yield next(letters if section.appendix else numbers), section

    def charts(self) -> Iterator[Chart]:
        return (block for section in self.sections for block in section.blocks if isinstance(block, Chart))
