"""An open .aitg file. Each edit is committed as it is made; one that cannot be is kept until it can."""

import sqlite3
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.errors import InputError, refuse
from aitg_tui.common.files import read_chunks
from aitg_tui.common.text import listed
from aitg_tui.store import blobs, database, files
from aitg_tui.store.blobs import Progress, Staged
from aitg_tui.store.evidence_store import EvidenceStore
from aitg_tui.store.history import HistoryEntry
from aitg_tui.store.merge import links, merged
from aitg_tui.store.open_file import OpenFile
from aitg_tui.store.undo import Undo, UndoStacks

GRACE_SECONDS = 2.0
"""How long a file may be held before that counts as a failure to save."""
_POSITION = "position"


def _files_among(changes: Changes) -> dict[str, Evidence]:
    return {path: item for path, item in changes.items() if isinstance(item, Evidence) and item.kind == "file"}


class Editor:
    """One window's assessment, with its unsaved edits and its undo.

    A save waits up to `wait` seconds for a file that is held. With 0 nothing waits, not for erasing either, and
    the caller calls `save` again while `needs_saving`.
    """

    def __init__(self, path: Path, *, wait: float | None = None) -> None:
        self._wait = database.LOCK_WAIT_SECONDS if wait is None else wait
        self.notices: list[str] = []
        """What the user must be told of a save that went through. Whoever shows them empties the list."""
        self._steps = UndoStacks()
        self._has_news = False
        self._take_up(OpenFile(path, self._wait))
        self._state: dict[str, str | None] = dict(self._file.state_as_opened)

    def _take_up(self, file: OpenFile) -> None:
        self._file, self._evidence = file, EvidenceStore(file, erases_in_background=not self._wait)
        self.path, self.assessment = file.path, file.as_opened
        self.failure: InputError | None = None
        """Why the file lacks what `assessment` holds."""
        self.waiting = False
        """Edits are about to be saved, once something else lets go of the file."""
        self._held_since: float | None = None
        self._unsaved: dict[str, Any] = {}
        self._unsaved_state: set[str] = set()
        self._only_typing = False  # whether all that is unsaved is a draft
        self._staged: list[Staged] = []  # handed to `edit`, and not yet saved
        self._tidy()
        self._evidence.keep_up(files.stored_files(self.assessment))

    @property
    def needs_saving(self) -> bool:
        return bool(self._unsaved or self._unsaved_state or self.failure)

    @property
    def is_held(self) -> bool:
        """Whether the last save found the file held by another program."""
        return self._held_since is not None

    @property
    def is_erasing(self) -> bool:
        """Whether the bytes of removed evidence are still being cleared out of the file."""
        return self._evidence.is_erasing

    def close(self) -> None:
        """Tries once more to save what is unsaved; `failure` then says whether it could."""
        if self.needs_saving:
            self.save_within(self._wait)
        self._release()

    def _release(self) -> None:
        self._tidy()
        self._file.connection.close()

    def _tidy(self) -> None:
        with suppress(sqlite3.Error, OSError, InputError):
            self._take_in(self._file.look())
            self._file.clear_journal()
            self._evidence.tidy()

    def _take_in(self, saved: Assessment | None) -> None:
        """What another window has saved."""
        if saved is None:
            return
        latest = self._joined(self.assessment, self._unsaved, saved) if self._unsaved else saved
        if self.assessment.changes_to(latest):
            self.assessment, self._has_news = latest, True
        self._unsaved = saved.changes_to(latest)

    def _joined(self, mine: Assessment, edited: Changes, saved: Assessment) -> Assessment:
        joined, overruled = merged(mine, edited.keys(), saved)
        if overruled:
            self.notices.append(
                f"Another window's change to {listed(overruled)} did not fit with this one's, and was taken back."
                " The history has both."
            )
        return joined

    def _look(self) -> InputError | None:
        """A file that is gone, damaged or replaced lacks this window's work, even with no edit unsaved."""
        try:
            self._take_in(self._file.look())
        except InputError as error:
            if not database.is_busy(error):
                self.failure, self.waiting = error, False
            return error
        if not self._unsaved:
            self.failure = None
        return None

    def refresh(self) -> bool:
        """Takes in what another window has saved, and says whether any of that is new since the last call."""
        if not self._look():
            self._evidence.keep_up(files.stored_files(self.assessment))
        has_news, self._has_news = self._has_news, False
        return has_news

    def edit(
        self, changes: Changes, *, position: str | None = None, draft: bool = False, staged: Sequence[Staged] = ()
    ) -> None:
        """Raises InputError for a wrong value, or a file that cannot be copied in, and then changes nothing.

        A failed save raises nothing: see `failure` and `waiting`.
        """
        step = self._apply(changes, position, draft, staged)
        if step.after:
            self._steps.record(step)

    def _apply(self, changes: Changes, position: str | None, draft: bool, staged: Sequence[Staged] = ()) -> Undo:
        # The changes were made on what this window showed, so that is what they must be valid for.
        seen, edited = self.assessment, self.assessment.edited(changes)
        unreadable = self._look()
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
        step = Undo({path: before.fields.get(path) for path in made}, made, self.position, draft)
        self._only_typing = draft and (not self._unsaved or (self._only_typing and made.keys() <= self._unsaved.keys()))
        self._staged += ready
        self._unsaved |= made
        self.assessment = edited
        if position:
            self._set_state(_POSITION, position)
        self._save_unless(unreadable)
        return step

    def _secure(self, item: Evidence, staged: list[Staged]) -> list[Staged]:
        """Copies the file in, unless its bytes are there already."""
        if self._evidence.is_there(item, staged, files.stored_files(self.assessment)):
            return []
        if not item.path:
            raise refuse(item.name, "The file's content was erased when it was removed.", "Attach it again.")
        return [self.stage(item, read_chunks(item.path))]

    def stage(self, item: Evidence, chunks: Iterable[bytes], progress: Progress | None = None) -> Staged:
        """Copies a file in, to pass to `edit`. It has its own connection, so a worker thread may call it."""
        return self._evidence.stage(item, chunks, progress)

    def discard(self, staged: Staged) -> None:
        self._evidence.discard(staged)

    def save(self) -> bool:
        """Whether the file now holds all that `assessment` does."""
        return self._save_unless(self._look())

    def save_within(self, seconds: float) -> bool:
        """A last try, after which nothing is `waiting`: it is saved, or `failure` says why not."""
        deadline = time.monotonic() + seconds
        self.save()
        while self.is_held and time.monotonic() < deadline:
            time.sleep(0.02)
            self.save()
        if self.waiting:
            self._held_since = time.monotonic() - GRACE_SECONDS
            self.save()
        return not self.failure

    def _save_unless(self, error: InputError | None) -> bool:
        if not error:
            try:
                self._commit()
            except InputError as refusal:
                error = refusal
        now = time.monotonic()
        if database.is_busy(error):
            self._held_since = self._held_since or now
            self._evidence.no_edit_waits.clear()
            is_brief = now - self._held_since < GRACE_SECONDS
        else:
            self._held_since, is_brief = None, False
            self._evidence.no_edit_waits.set()
        self.waiting = bool(self._unsaved) and is_brief and not self._wait
        # With no edit unsaved, only the place in the interview is at stake, and `_look` has judged the file.
        if self._unsaved:
            self.failure = None if self.waiting else error
        return not (self._unsaved or self.failure)

    def _commit(self) -> None:
        has_remains = False
        with self._file.saving() as news:
            connection = self._file.connection
            self._take_in(news)
            for item in self._staged:
                blobs.adopt(connection, item)
            self._forgo_lost_files()
            self._file.write_fields(self._unsaved, files.author(self.assessment), draft=self._only_typing)
            self._file.write_state({key: self._state[key] for key in self._unsaved_state})
            touches_evidence = self._staged or any(path.startswith("evidence.") for path in self._unsaved)
            if touches_evidence:
                blobs.condemn_unused(connection)
                has_remains = blobs.first_condemned(connection) is not None
        self._unsaved, self._unsaved_state, self._staged = {}, set(), []
        self.failure, self._only_typing = None, False
        if touches_evidence:
            self._evidence.keep_up(files.stored_files(self.assessment))
        if has_remains:
            self._evidence.no_edit_waits.set()
            self._evidence.erase()

    def _forgo_lost_files(self) -> None:
        """Another window may have erased a file while its edit here was waiting. With no content it is no evidence."""
        for path, file in _files_among(self._unsaved).items():
            if not blobs.holds(self._file.connection, file.sha256):
                gone = dict.fromkeys([path, *(link for link, item in links(self.assessment) if item == path)])
                self._unsaved |= gone
                self.assessment, self._has_news = self.assessment.edited(gone), True
                self.notices.append(f"Another window erased {file.name} before it was saved here. Attach it again.")

    @property
    def position(self) -> str | None:
        """The question at which the interview resumes."""
        return self.recall(_POSITION)

    def move_to(self, position: str) -> None:
        self.remember(_POSITION, position)

    def recall(self, key: str) -> str | None:
        return self._state.get(key)

    def remember(self, key: str, value: str | None) -> None:
        """Keeps a choice with the file, outside its history. None forgets it."""
        self._set_state(key, value)
        self._only_typing = False
        self.save()

    def _set_state(self, key: str, value: str | None) -> None:
        self._state[key] = value
        self._unsaved_state.add(key)

    def undo(self) -> Undo | None:
        """Takes back this window's last edit. Raises InputError, and passes over it, where that cannot be done."""
        return self._reverse(self._steps.done, self._steps.undone)

    def redo(self) -> Undo | None:
        """Makes the last undone edit again, on the same terms."""
        return self._reverse(self._steps.undone, self._steps.done)

    def _reverse(self, source: list[Undo], destination: list[Undo]) -> Undo | None:
        if not source:
            return None
        self._look()
        step = source.pop()
        destination.append(self._apply(step.reversal(self.assessment), step.position, draft=False))
        return step

    def history(self) -> list[HistoryEntry]:
        self._look()
        return self._file.history()

    def save_as(self, path: Path) -> None:
        """Goes on in a new file, with all that can still be read: the old one may be held, gone or damaged."""
        try:
            past, losses = self.history(), []
        except InputError:
            past, losses = [], [f"The history in {self.path.name} could not be read, so the new file starts its own."]
        with self._file.salvaging() as source:
            files.create(
                path,
                self.assessment,
                past=past,
                content=lambda item: self._evidence.salvage(source, item, self._staged),
                on_lost=lambda error: losses.append(str(error)),
            )
        file = OpenFile(path, self._wait)
        self._release()
        self._take_up(file)
        self._unsaved_state = set(self._state)
        self.notices += losses
        self.save()
