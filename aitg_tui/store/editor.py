"""An open .aitg file. Each edit is committed as it is made; one that cannot be is kept until it can."""

import shutil
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.display import file_size
from aitg_tui.common.errors import InputError, refuse
from aitg_tui.common.files import read_chunks
from aitg_tui.common.text import listed
from aitg_tui.store import blobs, database, files, history
from aitg_tui.store.blobs import Progress, Staged
from aitg_tui.store.merge import links, merged


@dataclass(frozen=True)
class Undo:
    before: dict[str, Any]
    after: dict[str, Any]
    position: str | None
    draft: bool


def _files_among(changes: Changes) -> dict[str, Evidence]:
    return {path: item for path, item in changes.items() if isinstance(item, Evidence) and item.kind == "file"}


class Editor:
    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self.failure: InputError | None = None
        """Why the last save failed. While this is set, `assessment` holds edits that the file lacks."""
        self.waiting = False
        """Edits are about to be saved, once something else lets go of the file."""
        self.notices: list[str] = []
        """What the user must be told of a save that went through. Whoever shows them empties the list."""
        self._unsaved: dict[str, Any] = {}
        self._staged: list[Staged] = []  # handed to `edit`, and not yet saved
        self._copied: list[Staged] = []  # all that `stage` has made
        self._undo: list[Undo] = []
        self._redo: list[Undo] = []
        self._has_news = False
        self._connection = database.connect(path)
        try:
            with database.reading(path), database.snapshot(self._connection):
                self.assessment = files.read_from(self._connection, path)
                self._version = database.pragma(self._connection, "data_version")
                self._state: dict[str, str | None] = dict(self._connection.execute("SELECT key, value FROM state"))
        except InputError:
            self._connection.close()
            raise
        self.position: str | None = self._state.pop("position", None)
        """The question at which the interview resumes."""
        self._tidy()

    def close(self) -> None:
        """Tries once more to save what is unsaved; `failure` then says whether it could."""
        if self._unsaved:
            self.save()
        self._release()

    def _release(self) -> None:
        self._tidy()
        self._connection.close()

    def _tidy(self) -> None:
        connection = self._connection
        with suppress(sqlite3.Error, OSError, InputError):
            database.check_in_place(connection, self.path)
            database.check_format(connection, self.path)
            while self._copied:
                blobs.discard(connection, self._copied.pop())
            blobs.drop_abandoned(connection)
            if database.journal_of(self.path).exists():
                # A kill just as a save began leaves a journal that SQLite ignores. Any write removes it.
                with database.transaction(connection):
                    connection.execute(f"PRAGMA application_id = {database.APPLICATION_ID}")

    def _catch_up(self) -> None:
        """Takes in what another window has saved. Call it within a transaction."""
        with database.reading(self.path):
            version = database.pragma(self._connection, "data_version")
        if version == self._version:
            return
        saved = files.read_from(self._connection, self.path)
        latest = self._joined(self.assessment, self._unsaved, saved) if self._unsaved else saved
        if self.assessment.changes_to(latest):
            self.assessment, self._has_news = latest, True
        self._unsaved, self._version = saved.changes_to(latest), version

    def _joined(self, mine: Assessment, edited: Changes, saved: Assessment) -> Assessment:
        joined, overruled = merged(mine, edited.keys(), saved)
        if overruled:
            self.notices.append(
                f"Another window's change to {listed(overruled)} did not fit with this one's, and was taken back."
                " The history has both."
            )
        return joined

    def _look(self) -> None:
        """A file that cannot be read just now is left for the next save to report."""
        with suppress(sqlite3.Error, InputError), database.snapshot(self._connection):
            database.check_in_place(self._connection, self.path)
            self._catch_up()

    def refresh(self) -> bool:
        """Takes in what another window has saved, and says whether any of that is new since the last call."""
        self._look()
        has_news, self._has_news = self._has_news, False
        return has_news

    def edit(
        self,
        changes: Changes,
        *,
        position: str | None = None,
        draft: bool = False,
        staged: Sequence[Staged] = (),
    ) -> None:
        """Raises InputError for a wrong value, or a file that cannot be copied in, and then changes nothing.

        A failed save raises nothing: see `failure`.
        """
        undo = self._apply(changes, position, draft, staged)
        if not undo.after:
            return
        last = self._undo[-1] if self._undo else None
        self._redo.clear()
        if draft and last and last.draft and last.after == undo.before:
            self._undo[-1] = replace(last, after=undo.after)
            if last.before == undo.after:
                self._undo.pop()
        else:
            self._undo.append(undo)

    def _apply(self, changes: Changes, position: str | None, draft: bool, staged: Sequence[Staged] = ()) -> Undo:
        # The changes were made on what this window showed, so that is what they must be valid for.
        seen, edited = self.assessment, self.assessment.edited(changes)
        self._look()
        before = self.assessment
        if before is not seen:
            edited = self._joined(edited, {**changes, **seen.changes_to(edited)}, before)
        made = before.changes_to(edited)
        for link, item in links(edited):
            if link in made and item not in edited.fields:
                raise refuse(link, "That evidence is no longer in the assessment.", "Attach it again.")
        ready = list(staged)
        if attached := _files_among(made):
            for file in attached.values():
                ready += self._secure(file, [*self._staged, *ready])
            edited = edited.edited({path: file.model_copy(update={"path": None}) for path, file in attached.items()})
            made = before.changes_to(edited)
        undo = Undo({path: before.fields.get(path) for path in made}, made, self.position, draft)
        self._staged += ready
        self._unsaved |= made
        self.assessment, self.position = edited, position or self.position
        self.save(draft=draft and not self.failure)
        return undo

    def _secure(self, item: Evidence, staged: list[Staged]) -> list[Staged]:
        """Copies the file in, unless its bytes are there already."""
        with database.writing(self.path):
            copies = (copy for copy in staged if copy.sha256 == item.sha256)
            if blobs.holds(self._connection, item.sha256) or any(blobs.waiting(self._connection, c) for c in copies):
                return []
        if not item.path:
            raise refuse(item.name, "The file's content was erased when it was removed.", "Attach it again.")
        return [self.stage(item, read_chunks(item.path))]

    def stage(self, item: Evidence, chunks: Iterable[bytes], progress: Progress | None = None) -> Staged:
        """Copies a file in, to pass to `edit`. It has its own connection, so a worker thread may call it."""
        database.check_in_place(self._connection, self.path)
        # Filling the disk would stop every other edit from being saved. Some network disks report no size.
        with suppress(OSError):
            disk = shutil.disk_usage(self.path.parent)
            if disk.total and disk.free < (item.size or 0):
                cause = f"It needs {file_size(item.size or 0)}, and the disk has {file_size(disk.free)} free."
                raise refuse(item.name, cause, "Free some space, or give a reference in its place.")
        with closing(database.connect(self.path)) as connection, database.writing(self.path):
            staged = blobs.stage(connection, item, chunks, progress)
        self._copied.append(staged)
        return staged

    def discard(self, staged: Staged) -> None:
        with suppress(sqlite3.Error):
            blobs.discard(self._connection, staged)

    def save(self, *, draft: bool = False) -> bool:
        connection = self._connection
        try:
            database.check_in_place(connection, self.path)
            with database.writing(self.path), database.transaction(connection):
                # Under the write lock, so that what is checked is what the file will hold.
                self._catch_up()
                for item in self._staged:
                    blobs.adopt(connection, item)
                self._forgo_lost_files()
                history.write_fields(connection, self._unsaved, files.author(self.assessment), draft=draft)
                if self._staged or any(path.startswith("evidence.") for path in self._unsaved):
                    blobs.drop_unused(connection)
                if self.position:
                    connection.execute("INSERT OR REPLACE INTO state VALUES ('position', ?)", (self.position,))
                for key, value in self._state.items():
                    connection.execute("DELETE FROM state WHERE key = ?", (key,))
                    if value is not None:
                        connection.execute("INSERT INTO state VALUES (?, ?)", (key, value))
        except InputError as error:
            # Only the place in the interview is at stake when there is no edit to lose.
            self.failure = error if self._unsaved else None
            return not self._unsaved
        self._unsaved, self._staged, self.failure = {}, [], None
        return True

    def _forgo_lost_files(self) -> None:
        """Another window may have erased a file while its edit here was waiting. With no content it is no evidence."""
        for path, file in _files_among(self._unsaved).items():
            if not blobs.holds(self._connection, file.sha256):
                gone = dict.fromkeys([path, *(link for link, item in links(self.assessment) if item == path)])
                self._unsaved |= gone
                self.assessment, self._has_news = self.assessment.edited(gone), True
                self.notices.append(f"Another window erased {file.name} before it was saved here. Attach it again.")

    def move_to(self, position: str) -> None:
        self.position = position
        self.save()

    def recall(self, key: str) -> str | None:
        return self._state.get(key)

    def remember(self, key: str, value: str | None) -> None:
        """Keeps a choice with the file, outside its history. None forgets it."""
        self._state[key] = value
        self.save()

    def undo(self) -> Undo | None:
        """Takes back this window's last edit, but for what another window has changed or used since.

        Raises InputError, and passes over that edit, where it cannot be taken back.
        """
        return self._reverse(self._undo, self._redo)

    def redo(self) -> Undo | None:
        """Makes the last undone edit again, on the same terms."""
        return self._reverse(self._redo, self._undo)

    def _reverse(self, done: list[Undo], reversed_: list[Undo]) -> Undo | None:
        if not done:
            return None
        self._look()
        last, fields = done.pop(), self.assessment.fields
        ours = {path: value for path, value in last.before.items() if fields.get(path) == last.after[path]}
        in_use = {item for link, item in links(self.assessment) if link not in ours}
        ours = {path: value for path, value in ours.items() if value is not None or path not in in_use}
        try:
            self.assessment.edited(ours)
        except InputError:
            cause = "It cannot be undone, since a later change in another window depends on it."
            raise refuse(listed(last.after), cause, "Change it directly.") from None
        reversed_.append(self._apply(ours, last.position, draft=False))
        return last

    def history(self) -> list[history.HistoryEntry]:
        with database.reading(self.path):
            return history.read_history(self._connection)

    def save_as(self, path: Path) -> None:
        """Goes on in a new file, with all that can still be read: the old one may be unwritable, gone or damaged."""
        self._look()
        lost = list[InputError]()

        def content(item: Evidence) -> Iterator[bytes]:
            with suppress(sqlite3.Error):  # what is cut short then fails its hash
                copies = (copy for copy in self._staged if copy.sha256 == item.sha256)
                waiting = next((copy for copy in copies if blobs.waiting(self._connection, copy)), None)
                yield from blobs.read(self._connection, waiting or item.sha256)

        try:
            past, unread = self.history(), []
        except InputError:
            past, unread = [], [f"The history in {self.path.name} could not be read, so the new file starts its own."]
        files.create(path, self.assessment, past=past, content=content, on_lost=lost.append)
        connection = database.connect(path)
        self._release()
        self._connection, self.path = connection, path.absolute()
        with database.reading(path), database.snapshot(connection):
            self.assessment = files.read_from(connection, path)
            self._version = database.pragma(connection, "data_version")
        self._unsaved, self._staged, self._copied = {}, [], []
        self.notices += [*unread, *map(str, lost)]
        self.save()
