"""The widths of a table's columns, chosen as a browser does: room for each one's longest word, then by need."""

from dataclasses import dataclass, replace
from itertools import pairwise

from aitg_tui.report.document import Table
from aitg_tui.report.formats.office.metrics import Type

_INSET = 10
_LONGEST_FIGURE = 26
"""A longer cell in a column of figures may wrap."""


@dataclass(frozen=True)
class ColumnNeed:
    least: float
    """Without breaking a word or a figure."""
    most: float
    """Without wrapping at all."""
    characters: int


def insets(table: Table) -> list[float]:
    """Further room before each column. Text that follows a figure would otherwise seem to belong to it."""
    return [_INSET if sides == ("r", "l") else 0 for sides in pairwise(f"l{table.align}")]


def column_needs(table: Table, font: Type, padding: float, room: float) -> list[ColumnNeed]:
    strong = replace(font, bold=True)
    needs = []
    for index, (title, side, inset) in enumerate(zip(table.columns, table.align, insets(table), strict=True)):
        cells = [(row.cells[index], strong if row.strong else font) for row in table.rows]
        # A heading takes two lines at most, where its words allow.
        words = [0.65 * strong.width(title), *map(strong.width, title.split())]
        for text, own in cells:
            whole = side == "r" and len(text) < _LONGEST_FIGURE
            words += [own.width(text)] if whole else map(own.width, text.split())
        lines = [own.width(line) for text, own in [(title, strong), *cells] for line in text.split("\n")]
        least = min(max(words) + padding + inset + 1, room / 3)
        most = max(least, min(max(lines) + padding + inset + 1, room))
        needs.append(ColumnNeed(least, most, 1 + sum(len(text) for text, _ in cells)))
    return needs


def column_widths(needs: list[ColumnNeed], room: float) -> list[float]:
    """They add up to `room`."""
    widths = [need.least for need in needs]
    spare, unserved = room - sum(widths), sum(need.characters for need in needs)
    # Each gets a share by how much text it holds, and what one does not need passes to the next.
    for index, need in sorted(enumerate(needs), key=lambda pair: (pair[1].most - pair[1].least) / pair[1].characters):
        extra = max(0, min(need.most - need.least, spare * need.characters / unserved))
        widths[index] += extra
        spare, unserved = spare - extra, unserved - need.characters
    return [width * room / sum(widths) for width in widths]
