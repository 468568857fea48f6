"""The document as Markdown that reads well raw, and renders alike in CommonMark and on GitHub."""

import re
from collections.abc import Iterable, Iterator, Sequence
from urllib.parse import quote

from rich.cells import cell_len

from aitg_tui.common.text import inert, one_line
from aitg_tui.report.brand.profile import UNBRANDED, Brand
from aitg_tui.report.document import (
    Block,
    Bullets,
    Chart,
    Document,
    Heading,
    KeyFigures,
    OwnWords,
    Paragraph,
    Quote,
    Row,
    Table,
)
from aitg_tui.report.formats.front_matter import DRAFT, credits_of

WIDEST_PADDING = 60
"""One longer cell juts out, rather than stretching every row of the raw table."""

# Only what could be read as markup is escaped: not snake_case, 2 * 3, R&D, [1] or a < b.
_INLINE = re.compile(
    r"""\\(?=[!-/:-@\[-`{-~]|$) | `
    | (?<![ ])[*~] | [*~](?![ ])
    | (?<![^\W_])_ | _(?![^\W_])
    | <(?![ \d=]) | <(?=\S{0,64}@) | &(?=\#?\w+;)
    | \[(?=[\^!]) | \](?=[(\[:])
    | (?<=\S)\$(?![\w]) | :(?=[a-z][a-z\d_+-]*:)""",
    re.VERBOSE,
)
_LINE_START = re.compile(r"^(?:\d{1,9}(?=[.)](?:\s|$))|(?=>|\#+(?:\s|$)|[-+](?:\s|$)|[-=:|][-=:|\s]*$|\[[ xX]\]))")
# GitHub links a bare address, and would show any backslash within it.
_ADDRESS = re.compile(r"((?:https?://|www\.)\S+)")


def _plain(text: str, bold: bool) -> str:
    # The star in (S*) can only close emphasis, and outside bold text none is open.
    def escaped(match: re.Match[str]) -> str:
        harmless = not bold and match.start() and re.match(r"[^\W_]\*\)", text[match.start() - 1 : match.end() + 1])
        return match[0] if harmless else f"\\{match[0]}"

    return _INLINE.sub(escaped, text)


def _address(address: str) -> str:
    if _plain(address, True) == address:
        return address
    fence = "`" * (max(map(len, re.findall("`+", address)), default=0) + 1)
    return f"{fence} {address} {fence}" if len(fence) > 1 else f"`{address}`"


def _inline(line: str, bold: bool) -> str:
    parts = _ADDRESS.split(line.strip())
    return "".join(_address(part) if index % 2 else _plain(part, bold) for index, part in enumerate(parts))


def _lines(text: str, bold: bool = False) -> list[str]:
    return [_inline(line, bold) for line in inert(text).strip().splitlines()] or [""]


def _single(text: str) -> str:
    return _inline(one_line(inert(text)), bold=True)


def _prose(text: str, lead: str = "", indent: str = "") -> str:
    """Keeps line breaks, and starts no list, heading or rule by accident."""
    lines = _lines(text)
    lines = [line if lead and not index else _LINE_START.sub(r"\g<0>\\", line) for index, line in enumerate(lines)]
    if lead.strip():
        lines[0] = f"**{_single(lead)}** {lines[0]}".rstrip()
    broken = [f"{line}  " if line and after else line for line, after in zip(lines, [*lines[1:], ""], strict=True)]
    return "\n".join([broken[0], *(indent + line if line else indent.rstrip() for line in broken[1:])])


def _heading(level: int, text: str) -> str:
    return f"{'#' * level} " + re.sub(r"(?<!\S)#+$", r"\\\g<0>", _single(text))


def _cell(text: str, strong: bool) -> str:
    cell = "<br>".join(_lines(text, strong)).replace("|", r"\|")
    return f"**{cell}**" if strong and cell else cell


def _table(table: Table) -> str:
    rows = [[_cell(text, row.strong) for text in row.cells] for row in (Row(table.columns), *table.rows)]
    widths = [
        max([3, *(width for width in map(cell_len, column) if width <= WIDEST_PADDING)])
        for column in zip(*rows, strict=True)
    ]

    def line(cells: Sequence[str]) -> str:
        padded = (
            " " * (width - cell_len(cell)) + cell if side == "r" else cell + " " * (width - cell_len(cell))
            for cell, width, side in zip(cells, widths, table.align, strict=True)
        )
        return f"| {' | '.join(padded)} |"

    rule = ["-" * (width - 1) + (":" if side == "r" else "-") for width, side in zip(widths, table.align, strict=True)]
    return "\n".join(map(line, [rows[0], rule, *rows[1:]]))


def _chart(chart: Chart, folder: str | None) -> str:
    if folder is None:
        return _prose(chart.alt, f"{chart.title}.")
    alt = re.sub(r"[!*<&\[-`~]", r"\\\g<0>", one_line(inert(chart.alt)))
    return f"**{_single(chart.title)}**\n\n![{alt}]({quote(f'{folder}/{chart.file_name}', errors='surrogateescape')})"


def _block(block: Block, chart_folder: str | None) -> str:
    match block:
        case Heading():
            return _heading(3, block.text)
        case Paragraph():
            return _prose(block.text, block.lead)
        case Bullets():
            return "\n".join(f"- {_prose(item.text, item.lead, '  ')}" for item in block.items)
        case Quote():
            return f"> {_prose(block.text, block.lead, '> ')}"
        case OwnWords():
            parts = [f"**{_single(block.label)}**", *(_block(part, None) for part in block.parts)]
            return "\n".join(f"> {line}" if line else ">" for line in "\n\n".join(parts).split("\n"))
        case KeyFigures():
            rows = [Row([item.label, item.value, item.detail]) for item in block.items]
            return _table(Table(["Measure", "Result", "Detail"], "lll", rows))
        case Table():
            return f"**{_single(block.title)}**\n\n{_table(block)}" if block.title else _table(block)
        case Chart():
            return _chart(block, chart_folder)


def _facts(pairs: Iterable[tuple[str, str]]) -> str:
    return _block(Bullets([Paragraph(value, f"{label}:") for label, value in pairs]), None)


def _parts(document: Document, chart_folder: str | None, brand: Brand) -> Iterator[str]:
    yield _heading(1, document.title)
    yield _prose(document.subtitle, f"{DRAFT}." if document.draft else "")
    yield _facts(credits_of(document, brand))
    for number, section in document.numbered():
        if section.title:
            yield _heading(2, f"Appendix {number}. {section.title}" if section.appendix and number else section.title)
        yield from (_block(block, chart_folder) for block in section.blocks)
    yield "---"
    yield _facts(document.provenance)
    yield _prose(brand.confidentiality)


def render_markdown(document: Document, chart_folder: str | None = None, brand: Brand = UNBRANDED) -> str:
    """Charts are links to images in `chart_folder`; without one, their text alternatives stand for them."""
    return "\n\n".join(filter(None, _parts(document, chart_folder, brand))) + "\n"
