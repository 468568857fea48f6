"""How much room text takes. The reader's font is unknown, so each width is the most that a likely one needs."""

import unicodedata

from aitg_tui.common.text import inert, one_line

FONTS = "'Source Sans Pro', Helvetica, Arial, 'Liberation Sans', sans-serif"
# A browser scales the font it finds until a digit has this width, so a wide one such as DejaVu Sans fits as well.
# It is a style because Chromium ignores the attribute of that name.
FONT_FIT = "font-size-adjust: ch-width 0.52"
SIZE = 12.0
SMALL = 11.0
LINE = 15.0

_EMS_OF = {
    0.28: " ',.:;Iijl|·’",
    0.36: "![]f()-/\\rt{}",
    0.52: '"*J^cksvxyz',
    0.56: "#$0123456789?L_`abdeghnopqu€£¥±–",
    0.62: "+<=>~−×FTZ",
    0.68: "&ABEKPSVXYΔ",
    0.78: "CDHNRUwGOQ",
    0.84: "Mm",
    1.02: "%W…@",
}
_EMS = {character: ems for ems, characters in _EMS_OF.items() for character in characters}
_BOLD = 1.1


def _ems(character: str) -> float:
    if known := _EMS.get(unicodedata.normalize("NFD", character)[0]):
        return known
    return {"Mn": 0.0, "Cf": 0.0, "Ll": 0.85, "So": 1.35}.get(unicodedata.category(character), 1.1)


def text_width(text: str, size: float = SIZE, bold: bool = False) -> float:
    return sum(map(_ems, text)) * size * (_BOLD if bold else 1)


def _fitting(text: str, room: float, size: float, bold: bool) -> int:
    """How many characters fit; one at the least."""
    for index, character in enumerate(text):
        room -= text_width(character, size, bold)
        if room < 0:
            return max(index, 1)
    return len(text)


def wrapped(text: str, room: float, size: float = SIZE, bold: bool = False, most: int = 3) -> list[str]:
    """Lines no wider than `room`. What does not fit in `most` of them gives way to an ellipsis."""
    rest = one_line(inert(text))
    lines: list[str] = []
    while (end := _fitting(rest, room, size, bold)) < len(rest):
        if len(lines) == most - 1:
            end = _fitting(rest, room - text_width("…", size, bold), size, bold)
            return [*lines, f"{rest[:end].rstrip()}…"]
        if (space := rest.rfind(" ", 0, end + 1)) > 0:
            end = space
        lines.append(rest[:end])
        rest = rest[end:].lstrip()
    return [*lines, rest] if rest else lines
