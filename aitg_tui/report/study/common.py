"""What the study tools' sections share."""

from collections.abc import Iterable

from aitg_tui.common.display import number
from aitg_tui.report.document import Block, Bullets, Paragraph


def figure(value: float | None, places: int = 2) -> str:
    return "–" if value is None else number(value, places)


def span(ends: tuple[float, float] | None) -> str:
    return "–" if ends is None else f"{number(ends[0])} to {number(ends[1])}"


def bullets(texts: Iterable[str]) -> list[Block]:
    """No block at all for no texts."""
    items = [Paragraph(text) for text in texts]
    return [Bullets(items)] if items else []
