"""Opening an .aitg file: one SQLite database, marked as ours, that leaves no side files behind."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePath
from urllib.parse import quote
from weakref import WeakValueDictionary

from aitg_tui.common.errors import Code, Fault, InputError, refuse
from aitg_tui.common.files import checked_size, unreadable
from aitg_tui.store import schema
from aitg_tui.store.schema import APPLICATION_ID, FORMAT_VERSION

SUFFIX = ".aitg"
LOCK_WAIT_SECONDS = 5
_SQLITE_MAGIC = b"SQLite format 3\0"
_HEADER_BYTES = 100
_USER_VERSION_AT, _APPLICATION_ID_AT = slice(60, 64), slice(68, 72)
_RESTORE = "Use a backup, or have it sent again. The file was not changed."

_ELSEWHERE = "or save it elsewhere."
_HELD = "Another program is holding the file."
MOVED = Fault("", "The file was moved or deleted while open.", f"Move it back, {_ELSEWHERE}")
_SAVE_FAILURES = {
    "SQLITE_READONLY_DBMOVED": MOVED,
    "SQLITE_FULL": Fault("", "The disk is full.", f"Free some space, {_ELSEWHERE}"),
    "SQLITE_BUSY": Fault("", _HELD, f"Close that program, {_ELSEWHERE}", Code.BUSY),
    "SQLITE_READONLY": Fault(
        "", "The file or its folder is read-only.", f"Allow writing, {_ELSEWHERE}", Code.READ_ONLY
    ),
    "SQLITE_CANTOPEN": Fault("", "Its folder is read-only or gone.", f"Allow writing, {_ELSEWHERE}"),
    "SQLITE_IOERR": Fault("", "The disk is full, or failed to write.", f"Check the disk, {_ELSEWHERE}"),
}


class Connection(sqlite3.Connection):
    """Knows which file it has open, to tell that from another that later takes its name."""

    opened: os.stat_result

    def close(self) -> None:
        super().close()
        _CONNECTIONS.pop(id(self), None)


_CONNECTIONS: WeakValueDictionary[int, Connection] = WeakValueDictionary()


def journal_of(path: Path) -> Path:
    """SQLite's side file, which exists only during a save, or after one was cut off."""
    real = path.resolve()
    return real.with_name(f"{real.name}-journal")


def is_at(connection: Connection, path: Path) -> bool:
    try:
        return os.path.samestat(connection.opened, path.stat())
    except OSError:
        return False


def is_busy(error: InputError | None) -> bool:
    """Whether it will pass by itself, once another connection lets go."""
    return error is not None and error.faults[0].code is Code.BUSY


def damaged(path: Path, detail: object) -> InputError:
    return refuse(path, f"The file is damaged or cut short ({detail}).", _RESTORE)


def _not_ours(path: Path) -> InputError:
    return refuse(path, "This is not an aitg assessment file.", "Choose a file that aitg saved. It was not changed.")


def file_uri(path: PurePath) -> str:
    """SQLite refuses a URI with a host, so the server of a Windows share stays in the path: file:////server/share."""
    text = path.as_posix()
    return "file://" + quote(os.fsencode(text if text.startswith("/") else f"/{text}"), safe="/:")


def _connect(path: Path, *settings: str, wait: float = 0, access: str = "mode=rw") -> Connection:
    uri = f"{file_uri(path.absolute())}?{access}"
    # When a Windows console closes, it is another thread that has to save what is left.
    connection = sqlite3.connect(
        uri, uri=True, timeout=wait, isolation_level=None, factory=Connection, check_same_thread=False
    )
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
        connection.executescript(schema.FORMAT_1)
        schema.upgrade(connection)
    except sqlite3.Error:
        connection.close()
        raise
    return connection


def _check_marks(path: Path, application: int, version: int) -> None:
    if application != APPLICATION_ID or version < 1:
        raise _not_ours(path)
    if version > FORMAT_VERSION:
        cause = f"A newer aitg saved it, in format {version}; this one reads up to format {FORMAT_VERSION}."
        raise refuse(path, cause, "Upgrade aitg. The file was not changed.", Code.NEWER_FORMAT)


def check_format(connection: sqlite3.Connection, path: Path) -> None:
    """Also for a file that is open already, since a newer aitg may have taken it over meanwhile."""
    _check_marks(path, pragma(connection, "application_id"), schema.format_of(connection))


def pragma(connection: sqlite3.Connection, name: str) -> int:
    return int(connection.execute(f"PRAGMA {name}").fetchone()[0])


def _check_header(path: Path) -> None:
    """Refuses a file before SQLite can touch it."""
    try:
        with path.open("rb") as file:
            header = file.read(_HEADER_BYTES)
    except OSError as error:
        raise unreadable(path, error) from None
    if len(header) < _HEADER_BYTES and _SQLITE_MAGIC.startswith(header[: len(_SQLITE_MAGIC)]):
        raise damaged(path, f"it has only {len(header)} bytes")
    if not header.startswith(_SQLITE_MAGIC):
        raise _not_ours(path)
    _check_marks(path, int.from_bytes(header[_APPLICATION_ID_AT]), int.from_bytes(header[_USER_VERSION_AT]))


def connect(path: Path, wait: float | None = None) -> Connection:
    """Each use of the connection waits up to `wait` seconds for another to let go of the file."""
    checked_size(path)
    # On POSIX, closing any handle on a file drops every lock that this process has on it.
    if not any((other := link()) and is_at(other, path) for link in _CONNECTIONS.valuerefs()):
        _check_header(path)
    with reading(path):
        # EXTRA also syncs the folder, or a power cut could bring back the journal and undo a save.
        # Without fullfsync, macOS calls a write done while it is still in the drive's cache.
        settings = ("synchronous = EXTRA", "fullfsync = ON")
        connection = _connect(path, *settings, wait=LOCK_WAIT_SECONDS if wait is None else wait)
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


def connect_past_lock(path: Path) -> Connection:
    """Reads a file that another program holds, and may be changing: trust only what has a hash."""
    return _connect(path, access="immutable=1")


def set_wait(connection: sqlite3.Connection, seconds: float) -> None:
    connection.execute(f"PRAGMA busy_timeout = {round(seconds * 1000)}")


@contextmanager
def reading(path: Path) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        name = getattr(error, "sqlite_errorname", "")
        if name.startswith("SQLITE_BUSY"):
            raise refuse(path, _HELD, "Try again in a moment.", Code.BUSY) from None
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
        known = (fault for prefix, fault in _SAVE_FAILURES.items() if name.startswith(prefix))
        fault = next(known, Fault("", f"The save failed: {error}.", "Save it elsewhere."))
        raise InputError([fault.at(str(path))]) from None


def _forget_pages(connection: sqlite3.Connection) -> None:
    """SQLite trusts its cache while the file's count of saves stands, which a file copied over it may share."""
    connection.execute("PRAGMA shrink_memory")


@contextmanager
def snapshot(connection: sqlite3.Connection) -> Iterator[None]:
    """Several reads that see one state of the file."""
    _forget_pages(connection)
    try:
        connection.execute("BEGIN")
        yield
    finally:
        connection.rollback()


@contextmanager
def transaction(connection: sqlite3.Connection) -> Iterator[None]:
    _forget_pages(connection)
    try:
        connection.execute("BEGIN IMMEDIATE")
        yield
        connection.execute("COMMIT")
    finally:
        connection.rollback()
