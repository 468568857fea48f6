"""Where Word and PowerPoint will break a text. They lay it out only when it is opened, so we must foresee it."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from aitg_tui.report.charts.lettering import text_width

FONT = "Arial"
"""On every reader's computer, or replaced there by a font of the same widths."""

# Arial's advance widths, in thousandths of the font's size.
# fmt: off
_REGULAR = {
    191: "'", 222: "ijl’‘", 260: "|", 278: " !,./:;I[\\]ft·", 334: "()-`r“”{}", 355: '"•', 389: "*", 469: "^",
    500: "Jcksvxyz", 556: "#$0123456789?L_abdeghnopqu–€£¥±", 584: "+<=>~×−", 611: "FTZ", 667: "&ABEKPSVXY",
    722: "CDHNRUw", 778: "GOQ", 833: "Mm", 889: "%", 944: "W", 1000: "—…→", 1015: "@",
}
_BOLD = {
    238: "'", 280: " ,./I\\ijl’‘·|", 333: "!()-:;[]`ft", 389: "*r{}•", 500: 'z“”"', 556: "#$0123456789J_aceksvxy–€£¥±",
    584: "+<=>^~×−", 611: "?FLTZbdghnopqu", 667: "EPSVXY", 722: "&ABCDHKNRU", 778: "GOQw", 833: "M", 889: "%m",
    944: "W", 975: "@", 1000: "—…→",
}
# fmt: on
_WIDTHS = {
    bold: {char: width / 1000 for width, chars in table.items() for char in chars}
    for bold, table in ((False, _REGULAR), (True, _BOLD))
}
_WORDS = re.compile(r"\n|[^ \n]+ *| +")
"""A word with the spaces after it, or a line's end."""
_LIKE_ARIAL = 1.05
_SIGN = re.compile("[−+](?=[$€£¥₹])")
_WORD_JOINER = "\u2060"
_ADDRESS_PARTS = re.compile(r"[^/?-]*[/?-]+ *|[^/?-]+")


@cache
def _ems(char: str, bold: bool) -> float:
    return _WIDTHS[bold].get(unicodedata.normalize("NFD", char)[0]) or text_width(char, 1, bold)


@dataclass(frozen=True)
class Type:
    """A size of type, in points."""

    size: float
    bold: bool = False
    stretch: float = 1.0
    """How much wider than Arial the text may turn out."""

    def width(self, text: str) -> float:
        return sum(_ems(char, self.bold) for char in text) * self.size * self.stretch

    def _words(self, text: str, room: float) -> Iterator[re.Match[str]]:
        for word in _WORDS.finditer(text):
            if self.width(word[0]) <= room:
                yield word
            else:
                yield from _ADDRESS_PARTS.finditer(text, *word.span())

    def line_starts(self, text: str, room: float, bold_until: int = 0) -> list[int]:
        """The index at which each line starts. A word wider than the room is broken where it reaches the edge."""
        starts, used = [0], 0.0
        strong = Type(self.size, True, self.stretch)
        for word in self._words(text, room):
            if word[0] == "\n":
                starts.append(word.end())
                used = 0
                continue
            font, letters = strong if word.start() < bold_until else self, word[0].rstrip(" ")
            units = [letters] if font.width(letters) <= room else list(letters)
            for offset, unit in enumerate(units):
                needed = font.width(unit if offset else letters)
                if used and used + needed > room:
                    starts.append(word.start() + offset)
                    used = 0
                used += font.width(unit)
            used += font.width(word[0].removeprefix(letters))
        return starts

    def signs_held(self, text: str, room: float, bold_until: int = 0) -> str:
        """The text with a word joiner in each signed amount that would open a line.

        LibreOffice would leave the sign on the line before, and a loss would read as a gain. Only those amounts get
        one, since it hides an amount from a search; in a font whose widths we do not know, all do.
        """
        if self.stretch > _LIKE_ARIAL:
            return _SIGN.sub(rf"\g<0>{_WORD_JOINER}", text)
        starts = Type(self.size, self.bold).line_starts(text, room, bold_until)[1:]
        return _SIGN.sub(lambda sign: sign[0] + _WORD_JOINER if sign.start() in starts else sign[0], text)

    def lines(self, text: str, room: float, bold_until: int = 0) -> int:
        return len(self.line_starts(text, room, bold_until))
