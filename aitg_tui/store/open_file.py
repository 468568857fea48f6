"""A window's hold on its file, which others may lock, replace, move or make writable meanwhile."""

import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.common.errors import Code, InputError, refuse
from aitg_tui.store import database, files, history, schema, stamp
from aitg_tui.store.database import Connection
from aitg_tui.store.history import HistoryEntry, HistoryRow

OPENING_SECONDS = 0.3
"""The least that opening waits, which is enough for another window's save to end."""


@dataclass(frozen=True)
class _Seen:
    """The file as this window last read or wrote it."""

    stamp: stamp.Stamp
    last_history_id: int
    closed_rows: list[HistoryRow]
    draft_rows: list[HistoryRow]


def _seen_in(connection: Connection, earlier: _Seen | None = None) -> _Seen:
    """With `earlier`, it reads only the history that was added since."""
    if earlier:
        rows = earlier.closed_rows + history.closed_rows(connection, earlier.last_history_id)
    else:
        rows = history.closed_rows(connection)
    return _Seen(files.stamp_of(connection), history.last_id(connection), rows, history.draft_rows(connection))


class OpenFile:
    """Reads and writes only a file that has every save which this window has seen."""

    def __init__(self, path: Path, wait: float) -> None:
        self.path, self._wait = path.absolute(), wait
        self._window = stamp.new_window_id()
        self._opened_read_only = False
        self.connection = connection = database.connect(path, max(wait, OPENING_SECONDS))
        try:
            with database.reading(path), database.snapshot(connection):
                self.as_opened = files.read_from(connection, path)
                self.state_as_opened: dict[str, str] = dict(connection.execute("SELECT key, value FROM state"))
                self._seen = _seen_in(connection)
                self._data_version: int | None = database.pragma(connection, "data_version")
        except InputError:
            connection.close()
            raise
        database.set_wait(connection, wait)

    def history(self) -> list[HistoryEntry]:
        """From memory, so that it needs no lock and outlives the file."""
        with database.reading(self.path):
            return [row.decoded() for row in (*self._seen.closed_rows, *self._seen.draft_rows)]

    @contextmanager
    def _reading(self) -> Iterator[None]:
        """The usual remedy, a backup, would lose what this window holds."""
        try:
            with database.reading(self.path):
                yield
        except InputError as error:
            fault = error.faults[0]
            if fault.code is Code.BUSY:
                raise InputError([replace(fault, remedy="Close that program, or save it elsewhere.")]) from None
            if fault.code in (Code.REPLACED, Code.NEWER_FORMAT):
                raise
            raise refuse(self.path, fault.cause, "This window still has your work: save it elsewhere.") from None

    def _check_descends(self, found: _Seen, seen: _Seen) -> None:
        # Format 1 counts no saves, so there the history alone tells.
        if not found.stamp.includes(seen.stamp) or found.closed_rows[: len(seen.closed_rows)] != seen.closed_rows:
            cause = "The file was replaced by another while open."
            raise refuse(self.path, cause, "Save your work under another name, to keep both.", Code.REPLACED)

    def connect_again(self, wait: float | None = None) -> Connection:
        """To whatever has the file's name now, if it descends from what this window has seen. For any thread."""
        if not self.path.exists():
            raise InputError([database.MOVED.at(str(self.path))])
        seen = self._seen
        with self._reading():
            connection = database.connect(self.path, wait)
            try:
                with database.snapshot(connection):
                    self._check_descends(_seen_in(connection), seen)
            except BaseException:
                connection.close()
                raise
        return connection

    def _follow(self) -> None:
        """A sync service puts a new file in the old one's place, and SQLite never finds that it may now write."""
        if self._opened_read_only or not database.is_at(self.connection, self.path):
            connection = self.connect_again(self._wait)
            self.connection.close()
            self.connection, self._data_version, self._opened_read_only = connection, None, False

    def _news(self) -> Assessment | None:
        connection, seen = self.connection, self._seen
        with self._reading():
            database.check_format(connection, self.path)
            data_version = database.pragma(connection, "data_version")
            saved = None
            if files.stamp_of(connection) != seen.stamp or history.last_id(connection) != seen.last_history_id:
                found = _seen_in(connection)
                self._check_descends(found, seen)
                saved = files.read_from(connection, self.path)
                self._seen = found
            elif data_version != self._data_version:
                files.checked_texts(connection, self.path)
        self._data_version = data_version
        return saved

    def look(self) -> Assessment | None:
        """The assessment in the file, if another window has saved since this one last looked."""
        self._follow()
        with self._reading(), database.snapshot(self.connection):
            return self._news()

    @contextmanager
    def saving(self) -> Iterator[Assessment | None]:
        """One transaction. It yields what `look` gives, under the write lock, so that no other save comes between."""
        self._follow()
        try:
            with database.writing(self.path), database.transaction(self.connection):
                yield self._news()
                written = _seen_in(self.connection, self._seen)
        except InputError as error:
            self._opened_read_only = error.faults[0].code is Code.READ_ONLY
            raise
        self._seen = written

    def write_fields(self, changes: Changes, who: str, *, draft: bool) -> None:
        """Within `saving`. An older file is upgraded by its first edit, and not by being looked through."""
        if changes:
            schema.upgrade(self.connection)
        if rewrites := history.write_fields(self.connection, changes, who, draft=draft):
            stamp.count_save(self.connection, self._window, rewrites)

    def write_state(self, state: Mapping[str, str | None]) -> None:
        """Within `saving`."""
        for key, value in state.items():
            if value is None:
                self.connection.execute("DELETE FROM state WHERE key = ?", (key,))
            else:
                self.connection.execute("INSERT OR REPLACE INTO state VALUES (?, ?)", (key, value))

    def clear_journal(self) -> None:
        """A kill just as a save began leaves a journal that SQLite ignores. Any write removes it."""
        if database.journal_of(self.path).exists():
            with database.transaction(self.connection):
                self.connection.execute(f"PRAGMA application_id = {schema.APPLICATION_ID}")

    @contextmanager
    def salvaging(self) -> Iterator[Connection]:
        """A connection from which to copy the evidence out, even while another program holds the file."""
        try:
            with self._reading(), database.snapshot(self.connection):
                database.pragma(self.connection, "data_version")
            is_held = False
        except InputError as error:
            is_held = database.is_busy(error)
        bypass = None
        if is_held:
            with suppress(sqlite3.Error, OSError):
                bypass = database.connect_past_lock(self.path)
        if bypass:
            with closing(bypass):
                yield bypass
            return
        database.set_wait(self.connection, database.LOCK_WAIT_SECONDS)
        try:
            yield self.connection
        finally:
            database.set_wait(self.connection, self._wait)
