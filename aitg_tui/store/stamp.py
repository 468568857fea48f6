"""What each save leaves in the file, by which damage and a replaced file are noticed."""

import hashlib
import json
import secrets
import sqlite3
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from aitg_tui.store.history import Rewrite, field_texts

_CHECKSUM_BYTES = 16
_MODULUS = 1 << (8 * _CHECKSUM_BYTES)


@dataclass(frozen=True)
class Stamp:
    """The checksum of the values, and the saves that led to them."""

    checksum: int
    saves: Mapping[str, int]
    """How often each window that ever edited the file has saved, by a random id."""

    def includes(self, earlier: "Stamp") -> bool:
        """Whether this file has had every save that the earlier one had. A copy that went its own way has not."""
        return all(self.saves.get(window, 0) >= saves for window, saves in earlier.saves.items())


def new_window_id() -> str:
    return secrets.token_hex(6)


def _term(path: str, text: str | None) -> int:
    if text is None:
        return 0
    return int.from_bytes(hashlib.sha256(f"{path}\n{text}".encode()).digest()[:_CHECKSUM_BYTES])


def checksum_of(texts: Mapping[str, str]) -> int:
    """A sum, so that a save changes only its own terms: it costs little, and never vouches for damage elsewhere."""
    return sum(_term(path, text) for path, text in texts.items()) % _MODULUS


def read(connection: sqlite3.Connection) -> Stamp:
    [(checksum, saves)] = connection.execute("SELECT checksum, saves FROM stamp")
    return Stamp(int(checksum, 16), {window: int(number) for window, number in json.loads(saves).items()})


def _write(connection: sqlite3.Connection, stamp: Stamp) -> None:
    row = (f"{stamp.checksum:x}", json.dumps(stamp.saves))
    connection.execute("INSERT OR REPLACE INTO stamp (rowid, checksum, saves) VALUES (1, ?, ?)", row)


def renew(connection: sqlite3.Connection) -> None:
    """Vouches for the values as they stand, in a file that is new or was just checked."""
    _write(connection, Stamp(checksum_of(field_texts(connection)), {new_window_id(): 1}))


def count_save(connection: sqlite3.Connection, window: str, rewrites: Iterable[Rewrite]) -> None:
    last = read(connection)
    difference = sum(_term(change.path, change.new) - _term(change.path, change.old) for change in rewrites)
    saves = {**last.saves, window: last.saves.get(window, 0) + 1}
    _write(connection, Stamp((last.checksum + difference) % _MODULUS, saves))
