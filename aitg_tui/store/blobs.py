"""Evidence files inside the database, in chunks, so that memory stays flat however large they are.

A file is staged a few chunks a transaction, so other edits go on meanwhile. It gets its SHA-256, and
becomes part of the assessment, in the same transaction as the edit that refers to it.
"""

import hashlib
import secrets
import sqlite3
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.errors import Fault, InputError
from aitg_tui.store.database import transaction

CHUNKS_PER_TRANSACTION = 4
ABANDONED_AFTER_SECONDS = 120
Progress = Callable[[int], None]
"""Gets the size of each piece. It may raise, to cancel."""


@dataclass(frozen=True)
class Staged:
    id: str
    sha256: str


class LostContentError(InputError):
    def __init__(self, item: Evidence) -> None:
        cause = "The content is missing, or has changed since it was fingerprinted."
        super().__init__([Fault(f"evidence {item.name}", cause, "Remove it, and attach the file again.")])


def verified(item: Evidence, chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Passes the chunks on, and raises at the end if they are not the file that was attached."""
    digest = hashlib.sha256()
    for chunk in chunks:
        digest.update(chunk)
        yield chunk
    if digest.hexdigest() != item.sha256:
        raise LostContentError(item)


def stage(
    connection: sqlite3.Connection, item: Evidence, chunks: Iterable[bytes], progress: Progress | None = None
) -> Staged:
    staged = Staged(secrets.token_hex(8), item.sha256 or "")
    numbered = enumerate(verified(item, chunks))
    connection.execute("INSERT INTO files VALUES (?, NULL, ?)", (staged.id, time.time()))
    try:
        while batch := list(islice(numbered, CHUNKS_PER_TRANSACTION)):
            with transaction(connection):
                connection.execute("UPDATE files SET touched = ? WHERE id = ?", (time.time(), staged.id))
                rows = ((staged.id, *row) for row in batch)
                connection.executemany("INSERT INTO chunks (file, number, data) VALUES (?, ?, ?)", rows)
            if progress:
                progress(sum(len(chunk) for _, chunk in batch))
    except BaseException:
        with suppress(sqlite3.Error):
            discard(connection, staged)
        raise
    return staged


def discard(connection: sqlite3.Connection, staged: Staged) -> None:
    connection.execute("DELETE FROM files WHERE id = ? AND sha256 IS NULL", (staged.id,))


def holds(connection: sqlite3.Connection, sha256: str | None) -> bool:
    return connection.execute("SELECT 1 FROM files WHERE sha256 = ?", (sha256,)).fetchone() is not None


def waiting(connection: sqlite3.Connection, staged: Staged) -> bool:
    """False once another window has taken it for abandoned."""
    return connection.execute("SELECT 1 FROM files WHERE id = ?", (staged.id,)).fetchone() is not None


def adopt(connection: sqlite3.Connection, staged: Staged) -> None:
    connection.execute("UPDATE OR IGNORE files SET sha256 = ? WHERE id = ?", (staged.sha256, staged.id))
    discard(connection, staged)


def drop_unused(connection: sqlite3.Connection) -> None:
    connection.execute(
        "DELETE FROM files WHERE sha256 IS NOT NULL AND sha256 NOT IN"
        " (SELECT coalesce(json_extract(value, '$.sha256'), '') FROM fields WHERE path GLOB 'evidence.*')"
    )


def drop_abandoned(connection: sqlite3.Connection) -> None:
    """What a killed process had copied. While any copy is recent all stay: it may be the last of an import's."""
    latest = connection.execute("SELECT max(touched) FROM files WHERE sha256 IS NULL").fetchone()[0]
    if isinstance(latest, float) and abs(time.time() - latest) > ABANDONED_AFTER_SECONDS:
        connection.execute("DELETE FROM files WHERE sha256 IS NULL AND touched <= ?", (latest,))


def read(connection: sqlite3.Connection, file: Staged | str | None) -> Iterator[bytes]:
    """A staged file, or the one with this SHA-256. A query a chunk, so a slow reader never holds up a save."""
    column, wanted = ("id", file.id) if isinstance(file, Staged) else ("sha256", file)
    query = f"SELECT data FROM chunks JOIN files ON files.id = file WHERE {column} = ? AND number = ?"
    number = 0
    while rows := connection.execute(query, (wanted, number)).fetchall():
        yield bytes(rows[0][0])
        number += 1
