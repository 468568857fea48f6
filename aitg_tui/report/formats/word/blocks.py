"""How each kind of block is set in Word."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import assert_never

from aitg_tui.report.brand.palette import WHITE, mixed, recolored
from aitg_tui.report.document import (
    Block,
    Bullets,
    Chart,
    Heading,
    KeyFigure,
    KeyFigures,
    OwnWords,
    Paragraph,
    Quote,
    Row,
    Table,
)
from aitg_tui.report.formats.fonts import choose_fonts, glyph_warnings
from aitg_tui.report.formats.office.columns import column_needs, column_widths, insets
from aitg_tui.report.formats.office.markup import plain
from aitg_tui.report.formats.office.metrics import FONT, Type
from aitg_tui.report.formats.pictures import svg_as_png
from aitg_tui.report.formats.word import styles
from aitg_tui.report.formats.word.content import (
    CELL_PADDING,
    Content,
    Run,
    WordCell,
    WordParagraph,
    WordRow,
    WordTable,
)
from aitg_tui.report.formats.word.file import WordFile
from aitg_tui.report.formats.word.pages import row_height
from aitg_tui.report.formats.word.styles import Style

_CHART_PIXELS = 1920
"""About 290 to the inch across a page."""
_WIDEST_CHART = 480
_ROWS_KEPT_WHOLE = 8
_SPACE_AFTER_TABLE = 9
_SMALLEST_CELL_TEXT = 6


def text_in(style: Style, text: str, lead: str = "") -> WordParagraph:
    runs = [Run(f"{plain(lead)} ", strong=True)] if lead else []
    return WordParagraph(style, [*runs, Run(plain(text))])


def _prose(block: Paragraph | Bullets, usual: Style, bullet: Style) -> list[WordParagraph]:
    if isinstance(block, Bullets):
        return [text_in(bullet, item.text, item.lead) for item in block.items]
    paragraph = text_in(styles.SMALL_PRINT if block.quiet else usual, block.text, block.lead)
    return [replace(paragraph, keep_with_next=block.text.endswith(":"))]


def signs_held(paragraph: WordParagraph, file: WordFile) -> WordParagraph:
    if not paragraph.runs:
        return paragraph
    *leads, last = paragraph.runs
    lead, style = "".join(run.text for run in leads), paragraph.style
    held = Type(style.size, style.bold, file.stretch).signs_held(paragraph.text, file.width - style.indent, len(lead))
    if not held.startswith(lead):
        return paragraph
    return replace(paragraph, runs=[*leads, replace(last, text=held.removeprefix(lead))])


def _for_word(svg: str) -> str:
    """Word draws an SVG in the first font that it names, and knows no weight between regular and bold."""
    root, rest = svg.split(">", 1)
    root = re.sub(r'font-family="[^"]*" style="[^"]*"', f'font-family="{FONT}, sans-serif"', root)
    return root + ">" + re.sub(r'(<text [^>]*font-weight=)"600"', r'\1"bold"', rest)


def _inset(row: WordRow, amounts: Sequence[float]) -> WordRow:
    return WordRow([replace(cell, inset=inset) for cell, inset in zip(row.cells, amounts, strict=True)])


class BlockSetter:
    """Sets one document's blocks, and counts its exhibits."""

    def __init__(self, file: WordFile, charts: Sequence[Chart], *, short: bool) -> None:
        self._file, self._short, self._exhibits = file, short, 0
        self._fonts, missing = choose_fonts("".join(chart.svg for chart in charts))
        self.warnings = glyph_warnings(missing, "a chart may show")

    def set(self, block: Block, paragraph_style: Style) -> Sequence[Content]:
        match block:
            case Heading():
                return [text_in(styles.HEADING_2, block.text)]
            case Paragraph() | Bullets():
                return _prose(block, paragraph_style, styles.BULLET)
            case Quote():
                return [text_in(styles.QUOTE, block.text, block.lead)]
            case OwnWords():
                parts = (_prose(part, styles.OWN_WORDS, styles.OWN_BULLET) for part in block.parts)
                return [text_in(styles.OWN_LABEL, block.label), *(paragraph for part in parts for paragraph in part)]
            case KeyFigures():
                return [self._key_figures(block.items)] if block.items else []
            case Table():
                return (
                    [text_in(styles.CAPTION, block.title), self._table(block)] if block.title else [self._table(block)]
                )
            case Chart():
                return self._exhibit(block)
            case _:
                assert_never(block)

    def _key_figures(self, items: Sequence[KeyFigure]) -> WordTable:
        across = len(items) if len(items) <= 4 else 3
        cells = [
            WordCell(
                [
                    replace(text_in(styles.KEY_LABEL, item.label), keep_with_next=index < len(items) - across),
                    text_in(styles.KEY_VALUE, item.value),
                    text_in(styles.KEY_DETAIL, item.detail),
                ]
            )
            for index, item in enumerate(items)
        ]
        cells += [WordCell([text_in(styles.KEY_LABEL, "")], WHITE)] * (-len(cells) % across)
        rows = [WordRow(cells[start : start + across]) for start in range(0, len(cells), across)]
        return WordTable(styles.KEY_TABLE, "Key figures", [self._file.width / across] * across, rows)

    def _cells(self, row: Row, align: str) -> Iterator[WordCell]:
        palette = self._file.palette
        for index, (text, side) in enumerate(zip(row.cells, align, strict=True)):
            heat = row.heat[index] if index < len(row.heat) else None
            fill = palette.wash if row.strong else ""
            if heat is not None:
                fill = mixed(WHITE, palette.mid, 0.06 + 0.54 * heat)
            style = styles.CELL_FIGURE if side == "r" else styles.CELL_TEXT
            yield WordCell([WordParagraph(style, [Run(plain(text), row.strong)])], fill)

    def _table(self, table: Table) -> WordTable:
        room, page = self._file.width, self._file.height
        font = Type(styles.CELL_TEXT.size, stretch=self._file.stretch)
        needs = column_needs(table, font, 2 * CELL_PADDING["across"], room)
        widths = column_widths(needs, room)
        titles = [
            WordCell([replace(text_in(styles.CELL_HEADING, title), right=side == "r")])
            for title, side in zip(table.columns, table.align, strict=True)
        ]
        rows = [WordRow(titles), *(WordRow(list(self._cells(row, table.align))) for row in table.rows)]
        rows = [_inset(row, insets(table)) for row in rows]
        heights = [row_height(row, widths) for row in rows]
        whole = len(table.rows) <= _ROWS_KEPT_WHOLE and sum(heights) < page / 3
        # Smaller type is better than broken words.
        shrink = room / sum(need.least for need in needs)
        size = max(font.size * shrink * 0.9, _SMALLEST_CELL_TEXT) if shrink < 1 else None
        for index, (row, height) in enumerate(zip(rows, heights, strict=True)):
            keep = whole and index < len(table.rows)
            cells = [
                replace(cell, paragraphs=[replace(part, keep_with_next=keep, size=size) for part in cell.paragraphs])
                for cell in row.cells
            ]
            # Word cuts off a row that is taller than a page and may not split.
            rows[index] = WordRow(cells, may_split=height > page / 2)
        return WordTable(styles.TABLE, table.title or ", ".join(filter(None, table.columns)), widths, rows)

    def _exhibit(self, chart: Chart) -> list[WordParagraph]:
        self._exhibits += 1
        svg = _for_word(recolored(chart.svg, self._file.palette))
        png = svg_as_png(recolored(chart.svg, self._file.palette).encode("utf-8"), _CHART_PIXELS, self._fonts)
        width = min(self._file.width, _WIDEST_CHART) * (0.8 if self._short else 1)
        room = (width, 0.85 * self._file.height)
        picture = self._file.picture(png, chart.title, chart.alt, room, svg=svg)
        number = [Run("Exhibit "), Run(str(self._exhibits), field=r"SEQ Exhibit \* ARABIC"), Run(". ")]
        runs = [Run(chart.title)] if self._short else [*number, Run(chart.title)]
        return [
            WordParagraph(styles.CAPTION, runs, keep_with_next=True),
            WordParagraph(styles.PICTURE, picture=picture),
        ]


def spaced(body: Sequence[Content]) -> Iterator[Content]:
    """A table has no margin of its own in Word, and two that touch become one."""
    for previous, item in zip([None, *body], body, strict=False):
        if not isinstance(previous, WordTable):
            yield item
        elif isinstance(item, WordTable):
            yield from (WordParagraph(styles.SPACER), item)
        else:
            yield replace(item, space_before=_SPACE_AFTER_TABLE) if item.style.before < _SPACE_AFTER_TABLE else item
    if body and isinstance(body[-1], WordTable):
        yield WordParagraph(styles.SPACER)
