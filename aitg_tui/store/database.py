"""Opening an .aitg file: one SQLite database, marked as ours, that leaves no side files behind."""

import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from weakref import WeakValueDictionary

from aitg_tui.common.errors import InputError, refuse
from aitg_tui.common.files import checked_size, unreadable

SUFFIX = ".aitg"
APPLICATION_ID = int.from_bytes(b"AITG")
FORMAT_VERSION = 1
LOCK_WAIT_SECONDS = 5
PAGE_BYTES = 4096
_SQLITE_MAGIC = b"SQLite format 3\0"
_RESTORE = "Use a backup, or have it sent again. The file was not changed."

# A row starts on a page that it shares, where SQLite can leave stale copies as it rearranges rows, even
# with secure_delete. A page of padding puts all of a chunk's data on pages of its own, which go with it.
_SCHEMA = f"""
PRAGMA page_size = {PAGE_BYTES};
PRAGMA auto_vacuum = FULL;
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT_VERSION};
CREATE TABLE fields (path TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE history (
    id INTEGER PRIMARY KEY, at TEXT NOT NULL, who TEXT NOT NULL, path TEXT NOT NULL, old TEXT, new TEXT
);
CREATE TRIGGER history_stays BEFORE UPDATE ON history BEGIN SELECT RAISE(ABORT, 'history is append-only'); END;
CREATE TRIGGER history_grows BEFORE DELETE ON history BEGIN SELECT RAISE(ABORT, 'history is append-only'); END;
CREATE TABLE drafts (path TEXT PRIMARY KEY, at TEXT NOT NULL, who TEXT NOT NULL, old TEXT);
CREATE TABLE state (key TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE files (id TEXT PRIMARY KEY, sha256 TEXT UNIQUE, touched REAL NOT NULL);
CREATE TABLE chunks (
    file TEXT NOT NULL REFERENCES files ON DELETE CASCADE, number INTEGER NOT NULL,
    padding BLOB NOT NULL DEFAULT (zeroblob({PAGE_BYTES})), data BLOB NOT NULL,
    PRIMARY KEY (file, number)
);
"""

_MOVED = ("The file was moved, replaced or deleted while open.", "Move it back, or save it elsewhere.")
_SAVE_FAILURES = {
    "SQLITE_READONLY_DBMOVED": _MOVED,
    "SQLITE_FULL": ("The disk is full.", "Free some space, or save it elsewhere."),
    "SQLITE_BUSY": ("Another program is holding the file.", "Close that program, or save it elsewhere."),
    "SQLITE_READONLY": ("The file or its folder is read-only.", "Allow writing, or save it elsewhere."),
    "SQLITE_CANTOPEN": ("Its folder is read-only or gone.", "Allow writing, or save it elsewhere."),
    "SQLITE_IOERR": ("The disk is full, or failed to write.", "Check the disk, or save it elsewhere."),
}


class Connection(sqlite3.Connection):
    opened: os.stat_result
    """Tells the file that this has open from another that later takes its name."""

    def close(self) -> None:
        super().close()
        _CONNECTIONS.pop(id(self), None)


_CONNECTIONS: WeakValueDictionary[int, Connection] = WeakValueDictionary()
# SQLite makes a waiter sleep and try again, so a worker that copies a file could pass over an edit many times.
_TURN = threading.RLock()


def journal_of(path: Path) -> Path:
    """SQLite's side file, which exists only during a save, or after one was cut off."""
    real = path.resolve()
    return real.with_name(f"{real.name}-journal")


def _is_at(connection: Connection, path: Path) -> bool:
    try:
        return os.path.samestat(connection.opened, path.stat())
    except OSError:
        return False


def check_in_place(connection: Connection, path: Path) -> None:
    if not _is_at(connection, path):
        raise refuse(path, *_MOVED)


def damaged(path: Path, detail: object) -> InputError:
    return refuse(path, f"The file is damaged or cut short ({detail}).", _RESTORE)


def _not_ours(path: Path) -> InputError:
    return refuse(path, "This is not an aitg assessment file.", "Choose a file that aitg saved. It was not changed.")


def _connect(path: Path, *settings: str) -> Connection:
    uri = f"{path.absolute().as_uri()}?mode=rw"
    connection = sqlite3.connect(uri, uri=True, timeout=LOCK_WAIT_SECONDS, isolation_level=None, factory=Connection)
    try:
        connection.opened = path.stat()
        _CONNECTIONS[id(connection)] = connection
        # With auto_vacuum no free page stays in the file, so FAST erases all that ON would. ON would also
        # copy what it erases to the journal, and so fail to clear a half-copied file from a full disk.
        for setting in ("foreign_keys = ON", "secure_delete = FAST", "trusted_schema = OFF", *settings):
            connection.execute(f"PRAGMA {setting}")
    except BaseException:
        connection.close()
        raise
    return connection


def initialize(path: Path) -> Connection:
    """Gives an empty draft the current format. A draft that fails is thrown away, so it needs no journal file."""
    connection = _connect(path, "journal_mode = MEMORY", "synchronous = OFF")
    try:
        connection.executescript(_SCHEMA)
    except sqlite3.Error:
        connection.close()
        raise
    return connection


def _check_marks(path: Path, application: int, version: int) -> None:
    if application != APPLICATION_ID or version < 1:
        raise _not_ours(path)
    if version > FORMAT_VERSION:
        cause = f"A newer aitg saved it, in format {version}; this one reads up to format {FORMAT_VERSION}."
        raise refuse(path, cause, "Upgrade aitg. The file was not changed.")


def check_format(connection: sqlite3.Connection, path: Path) -> None:
    """Also for a file that is open already, since a newer aitg may have taken it over meanwhile."""
    _check_marks(path, *(pragma(connection, mark) for mark in ("application_id", "user_version")))


def pragma(connection: sqlite3.Connection, name: str) -> int:
    return int(connection.execute(f"PRAGMA {name}").fetchone()[0])


def _check_header(path: Path) -> None:
    """Refuses a file before SQLite can touch it."""
    try:
        with path.open("rb") as file:
            header = file.read(100)
    except OSError as error:
        raise unreadable(path, error) from None
    if len(header) < 100 and _SQLITE_MAGIC.startswith(header[:16]):
        raise damaged(path, f"it has only {len(header)} bytes")
    if not header.startswith(_SQLITE_MAGIC):
        raise _not_ours(path)
    _check_marks(path, int.from_bytes(header[68:72]), int.from_bytes(header[60:64]))


def connect(path: Path) -> Connection:
    checked_size(path)
    # On POSIX, closing any handle on a file drops every lock that this process has on it.
    if not any((other := link()) and _is_at(other, path) for link in _CONNECTIONS.valuerefs()):
        _check_header(path)
    with reading(path):
        # EXTRA also syncs the folder, or a power cut could bring back the journal and undo a save.
        connection = _connect(path, "synchronous = EXTRA")
        try:
            with snapshot(connection):
                check_format(connection, path)
                expected = pragma(connection, "page_count") * pragma(connection, "page_size")
                if (size := path.stat().st_size) < expected:
                    raise damaged(path, f"it has {size:,} of {expected:,} bytes")
        except BaseException:
            connection.close()
            raise
    return connection


@contextmanager
def reading(path: Path) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        name = getattr(error, "sqlite_errorname", "")
        if name.startswith("SQLITE_BUSY"):
            raise refuse(path, "Another program is holding the file.", "Try again in a moment.") from None
        if name.startswith(("SQLITE_READONLY", "SQLITE_CANTOPEN")):
            remedy = "Copy it, with any -journal file beside it, to a folder that you can write to."
            raise refuse(path, f"It cannot be opened here ({error}).", remedy) from None
        raise damaged(path, error) from None
    except OSError as error:
        raise unreadable(path, error) from None
    except (ValueError, TypeError, AttributeError, RecursionError) as error:
        raise damaged(path, error) from None


@contextmanager
def writing(path: Path) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        name = getattr(error, "sqlite_errorname", "")
        known = (advice for prefix, advice in _SAVE_FAILURES.items() if name.startswith(prefix))
        raise refuse(path, *next(known, (f"The save failed: {error}.", "Save it elsewhere."))) from None


@contextmanager
def snapshot(connection: sqlite3.Connection) -> Iterator[None]:
    """Several reads that see one state of the file."""
    with _TURN:
        try:
            connection.execute("BEGIN")
            yield
        finally:
            connection.rollback()


@contextmanager
def transaction(connection: sqlite3.Connection) -> Iterator[None]:
    with _TURN:
        try:
            connection.execute("BEGIN IMMEDIATE")
            yield
            connection.execute("COMMIT")
        finally:
            connection.rollback()
