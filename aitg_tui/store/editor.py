"""An open .aitg file. Each edit is committed as it is made; one that cannot be is kept until it can."""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from aitg_tui.assessment.assessment import Changes
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.errors import InputError, refuse
from aitg_tui.common.files import read_chunks
from aitg_tui.store import blobs, database, files, history
from aitg_tui.store.blobs import Progress, Staged


@dataclass(frozen=True)
class Undo:
    before: dict[str, Any]
    after: dict[str, Any]
    position: str | None
    draft: bool


class Editor:
    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self.failure: InputError | None = None
        """Why the last save failed. While this is set, `assessment` holds edits that the file lacks."""
        self._unsaved: dict[str, Any] = {}
        self._staged: list[Staged] = []
        self._undo: list[Undo] = []
        self._connection = database.connect(path)
        try:
            with database.reading(path):
                self._version = self._data_version()
                self.assessment = files.read_from(self._connection, path)
                row = self._connection.execute("SELECT value FROM state WHERE key = 'position'").fetchone()
        except InputError:
            self._connection.close()
            raise
        self.position: str | None = row[0] if row else None
        """The question at which the interview resumes."""
        self._tidy()

    def close(self) -> None:
        if self.failure:
            self.save()
        self._tidy()
        self._connection.close()

    def _tidy(self) -> None:
        with suppress(sqlite3.Error):
            blobs.drop_abandoned(self._connection)

    def _data_version(self) -> int:
        return int(self._connection.execute("PRAGMA data_version").fetchone()[0])

    def refresh(self) -> bool:
        """Takes in what another window has saved, and says whether that changed anything."""
        try:
            if (version := self._data_version()) == self._version:
                return False
            latest = files.read_from(self._connection, self.path).edited(self._unsaved)
        except (sqlite3.Error, InputError):
            return False
        self._version = version
        if not self.assessment.changes_to(latest):
            return False
        self.assessment = latest
        return True

    def edit(
        self,
        changes: Changes,
        *,
        position: str | None = None,
        draft: bool = False,
        staged: Sequence[Staged] = (),
    ) -> None:
        """Raises InputError for a value that is wrong. A failed save raises nothing: see `failure`."""
        undo = self._apply(changes, position, draft, staged)
        if not undo.after:
            return
        last = self._undo[-1] if self._undo else None
        if draft and last and last.draft and last.after.keys() == undo.after.keys():
            self._undo[-1] = Undo(last.before, undo.after, last.position, draft)
        else:
            self._undo.append(undo)

    def _apply(self, changes: Changes, position: str | None, draft: bool, staged: Sequence[Staged] = ()) -> Undo:
        self.refresh()
        before, edited = self.assessment, self.assessment.edited(changes)
        made = before.changes_to(edited)
        self._staged += staged
        for path, item in made.items():
            if isinstance(item, Evidence) and item.kind == "file":
                self._secure(item)
                made[path] = item.model_copy(update={"path": None})
        undo = Undo({path: before.fields.get(path) for path in made}, made, self.position, draft)
        self.assessment = edited.edited(made) if any(path.startswith("evidence.") for path in made) else edited
        self._unsaved |= made
        self.position = position or self.position
        self.save(draft=draft and not self.failure)
        return undo

    def _secure(self, item: Evidence) -> None:
        """Makes sure that the file's bytes will be there when the edit that names it is saved."""
        with database.writing(self.path):
            if blobs.holds(self._connection, item.sha256) or any(s.sha256 == item.sha256 for s in self._staged):
                return
            if not item.path:
                raise refuse(item.name, "The file's content was erased when it was removed.", "Attach it again.")
            self._staged.append(blobs.stage(self._connection, item, read_chunks(item.path)))

    def stage(self, item: Evidence, chunks: Iterable[bytes], progress: Progress | None = None) -> Staged:
        """Copies a file in, to pass to `edit`. It has its own connection, so a worker thread may call it."""
        with closing(database.connect(self.path, known=True)) as connection, database.writing(self.path):
            return blobs.stage(connection, item, chunks, progress)

    def discard(self, staged: Staged) -> None:
        with suppress(sqlite3.Error):
            blobs.discard(self._connection, staged)

    def save(self, *, draft: bool = False) -> bool:
        connection = self._connection
        try:
            with database.writing(self.path), database.transaction(connection):
                history.write_fields(connection, self._unsaved, files.author(self.assessment), draft=draft)
                for item in self._staged:
                    blobs.adopt(connection, item)
                if self._staged or any(path.startswith("evidence.") for path in self._unsaved):
                    blobs.drop_unused(connection)
                if self.position:
                    connection.execute("INSERT OR REPLACE INTO state VALUES ('position', ?)", (self.position,))
        except InputError as error:
            # Only the place in the interview is at stake when there is no edit to lose.
            self.failure = error if self._unsaved else None
            return not self._unsaved
        self._unsaved, self._staged, self.failure = {}, [], None
        return True

    def move_to(self, position: str) -> None:
        self.position = position
        self.save()

    def undo(self) -> Undo | None:
        """Takes back this window's last edit, but for fields that another window has changed since."""
        if not self._undo:
            return None
        self.refresh()
        last, fields = self._undo.pop(), self.assessment.fields
        still_ours = {path: value for path, value in last.before.items() if fields.get(path) == last.after[path]}
        self._apply(still_ours, last.position, draft=False)
        return last

    def history(self) -> list[history.Entry]:
        with database.reading(self.path):
            return history.read_history(self._connection)

    def save_as(self, path: Path) -> None:
        """Goes on in a new file, with everything: also when the old one can no longer be written or found."""

        def content(item: Evidence) -> Iterator[bytes]:
            waiting = next((staged for staged in self._staged if staged.sha256 == item.sha256), None)
            return blobs.read(self._connection, waiting or item.sha256)

        files.create(path, self.assessment, past=self.history(), content=content)
        connection = database.connect(path)
        self._connection.close()
        self._connection, self.path = connection, path.absolute()
        self.assessment = files.read_from(connection, path)
        self._unsaved, self._staged, self._version = {}, [], self._data_version()
        self.save()
