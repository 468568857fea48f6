"""The one error that users see: where, why, and what to do."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum, auto
from pathlib import Path

from aitg_tui.common.text import inert


class Code(StrEnum):
    """The kind of a fault, for code that treats one kind apart. Nothing branches on a fault's wording."""

    INVALID = auto()
    MISSING = auto()
    UNKNOWN_KEY = auto()
    UNSETTLED_INDUSTRY = auto()
    NOT_A_TABLE = auto()
    """Sound JSON that holds no keys and values."""
    BUSY = auto()
    READ_ONLY = auto()
    REPLACED = auto()
    NEWER_FORMAT = auto()
    UNCLEAR = auto()
    """A table's sheet, column or row that a map can settle."""
    SCALE = auto()
    """A table's answers, which seem to be coded on another scale."""


@dataclass(frozen=True)
class Fault:
    place: str
    cause: str
    remedy: str
    code: Code = Code.INVALID

    def at(self, place: str) -> "Fault":
        return replace(self, place=place)

    @property
    def advice(self) -> str:
        return inert(f"{self.cause} {self.remedy}".strip())

    def __str__(self) -> str:
        return f"{inert(self.place)}: {self.advice}" if self.place else self.advice


class InputError(Exception):
    """Input that cannot be used. `faults` holds each place with its cause and remedy."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))

    def within(self, source: str | Path) -> "InputError":
        """The same faults, with the file that they were found in."""
        return InputError(fault.at(f"{source}, {fault.place}" if fault.place else str(source)) for fault in self.faults)


def refuse(place: str | Path, cause: str, remedy: str, code: Code = Code.INVALID) -> InputError:
    return InputError([Fault(str(place), cause, remedy, code)])


def from_system(error: OSError) -> InputError:
    """For a path that the system rejects where no reader or writer expected it to, such as one too long."""
    return refuse(str(error.filename or "")[:200], f"{error.strerror or error}.", "Check the name and the folder.")


class BadValueError(ValueError):
    """A value that is wrong wherever it stands; whoever knows the place adds it."""

    def __init__(self, cause: str, remedy: str, code: Code = Code.INVALID) -> None:
        super().__init__(f"{cause} {remedy}")
        self.cause, self.remedy, self.code = cause, remedy, code

    def at(self, place: str) -> Fault:
        return Fault(place, self.cause, self.remedy, self.code)
