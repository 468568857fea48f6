"""One thing that a reader must be told."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Finding:
    """A fact about a result that changes how it should be read."""

    key: str
    kind: Literal["caution", "note"]
    title: str
    text: str
    """For a board reader: no symbols, and no orders."""
    figure: str | None = None
    """The figure whose explanation says more."""
    to_do: str = ""
    """For whoever runs the assessment."""

    @property
    def full_text(self) -> str:
        return f"{self.text} {self.to_do}".strip()
