"""Opening an .aitg file: one SQLite database, marked as ours, that leaves no side files behind."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from aitg_tui.common.errors import InputError, refuse
from aitg_tui.common.files import checked_size, unreadable

SUFFIX = ".aitg"
APPLICATION_ID = int.from_bytes(b"AITG")
FORMAT_VERSION = 1
LOCK_WAIT_SECONDS = 5
_SQLITE_MAGIC = b"SQLite format 3\0"
_RESTORE = "Use a backup, or have it sent again. The file was not changed."

_SCHEMA = f"""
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
    file TEXT NOT NULL REFERENCES files ON DELETE CASCADE, number INTEGER NOT NULL, data BLOB NOT NULL,
    PRIMARY KEY (file, number)
);
"""

_SAVE_FAILURES = {
    "SQLITE_READONLY_DBMOVED": (
        "The file was moved or deleted while open.",
        "Move it back, or save it elsewhere.",
    ),
    "SQLITE_FULL": ("The disk is full.", "Free some space, or save it elsewhere."),
    "SQLITE_BUSY": ("Another program is holding the file.", "Close that program, or save it elsewhere."),
    "SQLITE_READONLY": ("The file or its folder is read-only.", "Allow writing, or save it elsewhere."),
    "SQLITE_CANTOPEN": ("Its folder is read-only or gone.", "Allow writing, or save it elsewhere."),
    "SQLITE_IOERR": ("The disk is full, or failed to write.", "Check the disk, or save it elsewhere."),
}


def damaged(path: Path, detail: object) -> InputError:
    return refuse(path, f"The file is damaged or cut short ({detail}).", _RESTORE)


def _not_ours(path: Path) -> InputError:
    return refuse(path, "This is not an aitg assessment file.", "Choose a file that aitg saved. It was not changed.")


def _connect(path: Path) -> sqlite3.Connection:
    connection = sqlite3.connect(
        f"{path.absolute().as_uri()}?mode=rw", uri=True, timeout=LOCK_WAIT_SECONDS, isolation_level=None
    )
    try:
        # secure_delete overwrites what is removed, since the file gets mailed.
        for setting in (
            "foreign_keys = ON",
            "secure_delete = ON",
            "synchronous = FULL",
            "trusted_schema = OFF",
        ):
            connection.execute(f"PRAGMA {setting}")
    except sqlite3.Error:
        connection.close()
        raise
    return connection


def initialize(path: Path) -> sqlite3.Connection:
    """Gives an empty file the current format."""
    connection = _connect(path)
    try:
        connection.executescript(_SCHEMA)
    except sqlite3.Error:
        connection.close()
        raise
    return connection


def _check_header(path: Path) -> None:
    """Refuses a file before SQLite can touch it."""
    try:
        with path.open("rb") as file:
            header = file.read(100)
    except OSError as error:
        raise unreadable(path, error) from None
    if len(header) < 100 and _SQLITE_MAGIC.startswith(header[:16]):
        raise damaged(path, f"it has only {len(header)} bytes")
    if not header.startswith(_SQLITE_MAGIC) or int.from_bytes(header[68:72]) != APPLICATION_ID:
        raise _not_ours(path)
    if (version := int.from_bytes(header[60:64])) > FORMAT_VERSION:
        cause = f"A newer aitg saved it, in format {version}; this one reads up to format {FORMAT_VERSION}."
        raise refuse(path, cause, "Upgrade aitg. The file was not changed.")


def connect(path: Path, *, known: bool = False) -> sqlite3.Connection:
    """Pass `known` for a file that this process has open: on POSIX, closing any other handle drops its locks."""
    checked_size(path)
    if not known:
        _check_header(path)
    with reading(path):
        connection = _connect(path)
        try:
            with snapshot(connection):
                pages = connection.execute("PRAGMA page_count").fetchone()[0]
                expected = pages * connection.execute("PRAGMA page_size").fetchone()[0]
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
    except (ValueError, TypeError, RecursionError) as error:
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
    connection.execute("BEGIN")
    try:
        yield
    finally:
        connection.rollback()


@contextmanager
def transaction(connection: sqlite3.Connection) -> Iterator[None]:
    connection.execute("BEGIN IMMEDIATE")
    try:
        yield
        connection.execute("COMMIT")
    finally:
        connection.rollback()
