"""One step of a derivation."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """A number or a word that the product shows, with its formula and the keys of its inputs."""

    key: str
    label: str
    value: float | str | tuple[float, ...] | None
    shown: str
    sentence: str
    formula: str = ""
    """In words, and then with this firm's numbers."""
    inputs: tuple[str, ...] = ()
    origin: str = ""
    """Where a figure with no inputs comes from."""
    details: tuple[str, ...] = ()


def formula(words: str, numbers: str) -> str:
    return f"{words}\n= {numbers}"
