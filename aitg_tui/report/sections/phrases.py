"""Small pieces of wording that the body's sections share."""

import re
from collections.abc import Sequence

from aitg_tui.common.display import number
from aitg_tui.common.text import count, listed, one_line
from aitg_tui.scoring.scorecard import Scorecard

NAMED_AT_MOST = 4
_NUMBERS = ("none", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")


def score(value: float) -> str:
    """The body gives one decimal, since a score is good to about half a point."""
    return number(value, 1)


def counted(how_many: int, noun: str, plural: str | None = None) -> str:
    """Small numbers in words, so that none starts a sentence or runs into a score: "seven answers"."""
    figures = count(how_many, noun, plural)
    return figures.replace(str(how_many), spelled(how_many), 1)


def spelled(how_many: int) -> str:
    return _NUMBERS[how_many] if how_many < len(_NUMBERS) else str(how_many)


def exact_money(card: Scorecard, amount: float) -> str:
    """An amount that somebody entered: $50k, not $50.0k."""
    return re.sub(r"\.0+(?=[kMBT]$)", "", card.money(amount))


def in_prose(title: str) -> str:
    """Within a sentence: "data access", but "AI that customers meet"."""
    return title[0].lower() + title[1:] if title[1:2].islower() or title.startswith("A ") else title


def capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]


def named(titles: Sequence[str], most: int = NAMED_AT_MOST) -> str:
    """The first few titles, within a sentence. One more is named rather than counted."""
    names = [in_prose(title) for title in titles]
    if len(names) > most + 1:
        names = [*names[:most], counted(len(names) - most, "other")]
    if len(names) > 1 and any(" and " in name for name in names):
        return f"{', '.join(names[:-1])}, and {names[-1]}"
    return listed(names)


def sentence(text: str) -> str:
    """What someone typed, closed with a full stop unless it has its own."""
    text = text.strip()
    return text if text.endswith((".", "!", "?", "…", "。")) else f"{text}."


def joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def prose(*sentences: str) -> str:
    """Our own sentences, each given its capital."""
    return joined(*map(capitalized, sentences))


def shortened(text: str, most: int) -> str:
    """On one line, and cut at a word where it is longer than `most` characters."""
    text = one_line(text)
    if len(text) <= most:
        return text
    start = text[:most]
    return (start.rpartition(" ")[0] or start).rstrip(" ,;:.") + "…"
