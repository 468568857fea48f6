"""Evidence files inside the database, in chunks, so that memory stays flat however large they are.

A file is staged a few chunks a transaction, so other edits go on meanwhile. It gets its SHA-256, and
becomes part of the assessment, in the same transaction as the edit that refers to it. Erasing is the
reverse: the edit only condemns the file, and its chunks then go a few at a time.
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
_CONDEMNED = 0
"""In `touched`, for a file that nothing uses any more."""
_STAGED = f"sha256 IS NULL AND touched != {_CONDEMNED}"
_CONDEMN = f"UPDATE files SET sha256 = NULL, touched = {_CONDEMNED}"
Progress = Callable[[int], None]
"""Gets the size of each piece. It may raise, to cancel."""


@dataclass(frozen=True)
class Staged:
    """A copy of an evidence file that is in the database, and not yet part of the assessment."""

    id: str
    sha256: str


class LostContentError(InputError):
    """An evidence file's bytes do not have its hash."""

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
    with transaction(connection):
        connection.execute("INSERT INTO files VALUES (?, NULL, ?)", (staged.id, time.time()))
    try:
        while batch := list(islice(numbered, CHUNKS_PER_TRANSACTION)):
            with transaction(connection):
                if not is_waiting(connection, staged):
                    raise LostContentError(item)
                connection.execute("UPDATE files SET touched = ? WHERE id = ?", (time.time(), staged.id))
                rows = ((staged.id, *row) for row in batch)
                connection.executemany("INSERT INTO chunks (file, number, data) VALUES (?, ?, ?)", rows)
            if progress:
                progress(sum(len(chunk) for _, chunk in batch))
    except BaseException:
        with suppress(sqlite3.Error):
            with transaction(connection):
                condemn(connection, staged)
            erase_condemned(connection)
        raise
    return staged


def holds(connection: sqlite3.Connection, sha256: str | None) -> bool:
    return connection.execute("SELECT 1 FROM files WHERE sha256 = ?", (sha256,)).fetchone() is not None


def is_waiting(connection: sqlite3.Connection, staged: Staged) -> bool:
    """False once another window has taken it for abandoned."""
    return connection.execute(f"SELECT 1 FROM files WHERE id = ? AND {_STAGED}", (staged.id,)).fetchone() is not None


def adopt(connection: sqlite3.Connection, staged: Staged) -> None:
    """A second copy of what the file holds already is condemned."""
    connection.execute(f"UPDATE OR IGNORE files SET sha256 = ? WHERE id = ? AND {_STAGED}", (staged.sha256, staged.id))
    condemn(connection, staged)


def condemn(connection: sqlite3.Connection, staged: Staged) -> None:
    """Unless it was adopted."""
    connection.execute(f"{_CONDEMN} WHERE id = ? AND {_STAGED}", (staged.id,))


def condemn_unused(connection: sqlite3.Connection) -> None:
    used = "SELECT coalesce(json_extract(value, '$.sha256'), '') FROM fields WHERE path GLOB 'evidence.*'"
    connection.execute(f"{_CONDEMN} WHERE sha256 IS NOT NULL AND sha256 NOT IN ({used})")


def condemn_abandoned(connection: sqlite3.Connection) -> None:
    """What a killed process had copied. While any copy is recent all stay: it may be the last of an import's."""
    latest = connection.execute(f"SELECT max(touched) FROM files WHERE {_STAGED}").fetchone()[0]
    if isinstance(latest, float) and abs(time.time() - latest) > ABANDONED_AFTER_SECONDS:
        connection.execute(f"{_CONDEMN} WHERE {_STAGED} AND touched <= ?", (latest,))


def first_condemned(connection: sqlite3.Connection) -> str | None:
    row = connection.execute(f"SELECT id FROM files WHERE sha256 IS NULL AND touched = {_CONDEMNED}").fetchone()
    return row[0] if row else None


def erase_condemned(connection: sqlite3.Connection, pause: Callable[[], object] = lambda: None) -> None:
    """`pause` is called between transactions. The last chunks go first, since the file shrinks from its end."""
    last_chunks = "SELECT rowid FROM chunks WHERE file = ? ORDER BY number DESC LIMIT ?"
    while True:
        with transaction(connection):
            if (file := first_condemned(connection)) is None:
                return
            deleted = connection.execute(
                f"DELETE FROM chunks WHERE rowid IN ({last_chunks})", (file, CHUNKS_PER_TRANSACTION)
            )
            if deleted.rowcount < CHUNKS_PER_TRANSACTION:
                connection.execute("DELETE FROM files WHERE id = ?", (file,))
        pause()


def read(connection: sqlite3.Connection, file: Staged | str | None, first_chunk: int = 0) -> Iterator[bytes]:
    """A staged file, or the one with this SHA-256. A query a chunk, so a slow reader never holds up a save."""
    column, wanted = ("id", file.id) if isinstance(file, Staged) else ("sha256", file)
    query = f"SELECT data FROM chunks JOIN files ON files.id = file WHERE {column} = ? AND number = ?"
    number = first_chunk
    while rows := connection.execute(query, (wanted, number)).fetchall():
        yield bytes(rows[0][0])
        number += 1
