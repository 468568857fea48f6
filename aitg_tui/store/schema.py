"""The tables of an .aitg file, and the steps from each format to the next. A new file takes the same steps."""

import sqlite3
from collections.abc import Callable

from aitg_tui.store import stamp

APPLICATION_ID = int.from_bytes(b"AITG")
PAGE_BYTES = 4096

# A row starts on a page that it shares, where SQLite can leave stale copies as it rearranges rows, even
# with secure_delete. A page of padding puts all of a chunk's data on pages of its own, which go with it.
FORMAT_1 = f"""
PRAGMA page_size = {PAGE_BYTES};
PRAGMA auto_vacuum = FULL;
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = 1;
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


def _add_stamp(connection: sqlite3.Connection) -> None:
    """Format 2's new fields need no step: each has a default that gives format 1's result."""
    connection.execute("CREATE TABLE stamp (checksum TEXT NOT NULL, saves TEXT NOT NULL)")
    stamp.renew(connection)


_STEP_TO: dict[int, Callable[[sqlite3.Connection], None]] = {2: _add_stamp}
FORMAT_VERSION = max(_STEP_TO)


def format_of(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def upgrade(connection: sqlite3.Connection) -> None:
    """Call it in the transaction of the edit that needs it, so that the file gets both or neither."""
    for version in range(format_of(connection) + 1, FORMAT_VERSION + 1):
        _STEP_TO[version](connection)
        connection.execute(f"PRAGMA user_version = {version}")
