"""The columns that go with a question's answers: evidence, notes, ticked boxes, and what tools add."""

import re
from collections.abc import Mapping

from aitg_tui.intake.survey_table.labels import plain_words, speaks_of_later
from aitg_tui.intake.survey_table.roles import Use
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import CellRow, text_of

# In order: "Evidence tier" is a tier, and "Evidence link" is evidence.
_USES = {
    Use.IGNORE: r"points|feedback|punkte|puntos|pontos|punten|punti|first click|last click|page submit|click count"
    r"|timing|display order|^do\b(?= \w+$|$)|^time$|^question time|weight|target|confidence|date|size|type|importance"
    r"|priority",
    Use.TIER: r"tier",
    Use.EVIDENCE: r"evidence|sources?|links?|urls?|proof|attachments?|documents?|references?|files?|nachweise?|belege?"
    r"|quellen?|preuves?|justificatifs?|evidencias?|fuentes?|bewijs|evidenz[ae]|font[ei]",
    Use.NOTE: r"notes?|comments?|remarks?|rationale|reasons?|explanation|explain|notiz(en)?|kommentare?|bemerkung(en)?"
    r"|anmerkung(en)?|commentaires?|remarques?|comentarios?|observacoes|opmerking(en)?|toelichting|comment[io]"
    r"|please specify|open ended response|write in|^other$|^text\b(?= .*text$|$)|other text$",
}
_PATTERNS = {use: re.compile(rf"\b(?:{words})\d*\b") for use, words in _USES.items()}
_FILLERS = {"for", "of", "on", "or", "the", "your", "any", "supporting", "upload", "optional", "other", "text"}
_TICKS = {"x", "✓", "✔", "☒", "☑", "true", "yes", "y", "1", "checked", "on", "ja", "oui", "sí", "si", "sim", "sì"}
_NO_TICK = {"0", "false", "no", "n", "unchecked", "off", "☐", "nein", "non", "não", "nee"}


def companion_use(words: str) -> Use | None:
    """What a heading's words say that a column holds, if not the answers."""
    plain = plain_words(words)
    if speaks_of_later(plain):
        return Use.IGNORE
    return next((use for use, pattern in _PATTERNS.items() if pattern.search(plain)), None)


def says_more(words: str) -> bool:
    """Whether the words are a question of their own, in which a word such as "sources" happens to stand."""
    for pattern in _PATTERNS.values():
        words = pattern.sub("", plain_words(words))
    return any(word not in _FILLERS for word in words.split())


def is_tick(text: str) -> bool:
    return text.casefold() in _TICKS


def with_ticks_joined(rows: list[CellRow], boxes: Mapping[int, str]) -> list[CellRow]:
    """The rows, with the first box's column holding the labels of the boxes that are ticked.

    Tools fill either the chosen box alone, with its text or its code, or every box, with yes or no.
    """
    first, joined = min(boxes), []
    for row in rows:
        filled = {at: text_of(row.cells[at]).casefold() for at in boxes if not is_open(row.cells[at])}
        # A lone 0 in the first box is that option's code.
        ticked = [at for at, text in filled.items() if text not in _NO_TICK or filled == {first: "0"}]
        cells = list(row.cells)
        cells[first] = (
            boxes[ticked[0]] if len(ticked) == 1 else " and ".join(f"box {list(boxes).index(at) + 1}" for at in ticked)
        )
        joined.append(CellRow(row.number, cells))
    return joined
