"""Common given names: evidence that a lone word is a person, and a guide to a file's code page."""

from functools import cache
from pathlib import Path


@cache
def given_names() -> frozenset[str]:
    """Case-folded, with their accents."""
    _comment, *lines = Path(__file__).with_suffix(".txt").read_text(encoding="utf-8").splitlines()
    return frozenset(" ".join(lines).casefold().split())
