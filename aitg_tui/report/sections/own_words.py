"""The assessor's conclusion, recommendations and comments, set apart from what is computed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.text import one_line
from aitg_tui.planning.commentary import StaleComment, written
from aitg_tui.report.document import Block, Bullets, OwnWords, Paragraph, Section
from aitg_tui.report.sections.phrases import shortened

LEADING = ("conclusion", "recommendations")
_BULLET = re.compile(r"\s*(?:[-*–](?:\s+|$)|•\s*)")
_NUMBERED = re.compile(r"\s*\d{1,2}[.)]\s")
_FULL_LINE = 60
"""A line this long that ends in mid-sentence was wrapped by an editor."""
_LONGEST_CHANGE = 400
_LEAST_ROOM = 90
"""What a paragraph takes of a page at least, in characters."""


@dataclass
class _Passage:
    text: str
    bullet: bool


def _continues(line: str, before: str, passage: _Passage) -> bool:
    if not before.strip() or _NUMBERED.match(line):
        return False
    wrapped = len(before) >= _FULL_LINE and not before.rstrip().endswith((".", "!", "?", ":"))
    hanging = passage.bullet and _indent(line) > _indent(before)
    return wrapped or hanging or line.lstrip()[0].islower()


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _passages(text: str) -> list[_Passage]:
    passages: list[_Passage] = []
    before = ""
    for line in text.splitlines():
        if mark := _BULLET.match(line):
            passages.append(_Passage(line[mark.end() :], bullet=True))
        elif line.strip() and passages and _continues(line, before, passages[-1]):
            passages[-1].text += f" {line}"
        else:
            passages.append(_Passage(line, bullet=False))
        before = line
    return [_Passage(one_line(item.text), item.bullet) for item in passages if item.text.strip()]


def _parts(passages: Sequence[_Passage]) -> list[Paragraph | Bullets]:
    parts: list[Paragraph | Bullets] = []
    for bullets, run in groupby(passages, key=lambda passage: passage.bullet):
        paragraphs = [Paragraph(passage.text) for passage in run]
        parts += [Bullets(paragraphs)] if bullets else paragraphs
    return parts


def typed_parts(text: str) -> list[Paragraph | Bullets]:
    """A line that starts with a hyphen, star or bullet is a bullet. A wrapped line joins the one before it."""
    return _parts(_passages(text))


def _room_taken(passage: _Passage) -> int:
    return max(len(passage.text), _LEAST_ROOM)


def fits(text: str, room: int) -> bool:
    return sum(map(_room_taken, _passages(text))) <= room


def _beginning(text: str, room: int) -> list[Paragraph | Bullets]:
    """Whole paragraphs where it can, so that no sentence loses its "but"."""
    kept: list[_Passage] = []
    for passage in _passages(text):
        if _room_taken(passage) > room:
            kept = kept or [_Passage(shortened(passage.text, room), passage.bullet)]
            break
        kept.append(passage)
        room -= _room_taken(passage)
    return [*_parts(kept), Paragraph("This continues in the full report.", quiet=True)]


def own_words(assessment: Assessment, key: str, stale: Sequence[StaleComment], room: int | None = None) -> list[Block]:
    """Nothing where nothing is written. `room` is the most characters that it may take."""
    if key not in written(assessment):
        return []
    text = assessment.commentary[key].text
    parts = typed_parts(text) if room is None or fits(text, room) else _beginning(text, room)
    blocks: list[Block] = [OwnWords(f"The assessor's {key if key in LEADING else 'comment'}", parts)] if parts else []
    if blocks and assessment.engagement.status == "draft":
        lead = "The figures have changed since this was written."
        blocks += [
            Paragraph(shortened(comment.change, _LONGEST_CHANGE), lead) for comment in stale if comment.key == key
        ]
    return blocks


def conclusion_section(assessment: Assessment, stale: Sequence[StaleComment]) -> Section | None:
    blocks = [block for key in LEADING for block in own_words(assessment, key, stale)]
    return Section("conclusion", "Conclusion", blocks) if blocks else None
