"""On which page each heading will fall, so that the contents have page numbers before Word has counted them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from aitg_tui.report.formats.office.metrics import Type
from aitg_tui.report.formats.word.content import (
    CELL_PADDING,
    Content,
    WordCell,
    WordParagraph,
    WordRow,
    WordTable,
)

_FRAME_HEIGHTS = {"underline": 4.5, "overline": 9, "hairline": 5.5}
_RULE = 0.5


@dataclass(frozen=True)
class _Strip:
    """A line of text, a picture or a table's row: what a page break cannot divide."""

    height: float
    before: float = 0
    keep_with_next: bool = False
    new_page: bool = False
    bookmark: int = 0
    repeated_header: float = 0


def _line_count(paragraph: WordParagraph, width: float) -> int:
    style = paragraph.style
    lead = len(paragraph.runs[0].text) if paragraph.runs and paragraph.runs[0].strong else 0
    return Type(paragraph.size or style.size, style.bold).lines(paragraph.text, width - style.indent, lead)


def _cell_height(cell: WordCell, width: float) -> float:
    room = width - cell.left_padding - CELL_PADDING["across"]
    return sum(
        _line_count(part, room) * part.style.line + part.style.before + part.style.after for part in cell.paragraphs
    )


def row_height(row: WordRow, widths: Sequence[float]) -> float:
    return max(map(_cell_height, row.cells, widths)) + 2 * CELL_PADDING["down"] + _RULE


def _paragraph_strips(paragraph: WordParagraph, width: float, space_above: float) -> Iterator[_Strip]:
    style = paragraph.style
    lines = 1 if paragraph.picture else _line_count(paragraph, width)
    height = paragraph.picture.height if paragraph.picture else style.line + _FRAME_HEIGHTS.get(style.frame, 0)
    before = max(space_above, paragraph.space_before or style.before)
    # Neither a paragraph's first line nor its last stands alone.
    keeps = [line in (0, lines - 2) for line in range(lines - 1)]
    first_keep, *later_keeps = [*keeps, paragraph.keep_with_next or style.keep_with_next]
    yield _Strip(height, before, first_keep, paragraph.new_page, paragraph.bookmark)
    yield from (_Strip(height, keep_with_next=keep) for keep in later_keeps)


def _table_strips(table: WordTable, space_above: float) -> Iterator[_Strip]:
    header = row_height(table.rows[0], table.widths)
    for index, row in enumerate(table.rows):
        first = row.cells[0].paragraphs[0]
        keep = first.keep_with_next or first.style.keep_with_next
        if index == 0:
            yield _Strip(header, space_above, keep)
        else:
            yield _Strip(row_height(row, table.widths), keep_with_next=keep, repeated_header=header)


def _unbroken_groups(body: Sequence[Content], width: float) -> Iterator[list[_Strip]]:
    group: list[_Strip] = []
    space = 0.0
    for item in body:
        for strip in (
            _table_strips(item, space) if isinstance(item, WordTable) else _paragraph_strips(item, width, space)
        ):
            if strip.new_page and group:
                yield group
                group = []
            group.append(strip)
            if not strip.keep_with_next:
                yield group
                group = []
        space = 0 if isinstance(item, WordTable) else item.style.after
    if group:
        yield group


def bookmark_pages(body: Sequence[Content], width: float, height: float, first_page: int) -> dict[int, int]:
    page, used = first_page, 0.0
    pages: dict[int, int] = {}
    for group in _unbroken_groups(body, width):
        needed, first = sum(strip.before + strip.height for strip in group), group[0]
        if used and (first.new_page or used + needed > height):
            page, used = page + 1, first.repeated_header - first.before
        pages |= {strip.bookmark: page for strip in group if strip.bookmark}
        more_pages, used = divmod(used + needed, height)
        page += int(more_pages)
    return pages
