"""Copying evidence files in, erasing them, and keeping spares, none of which holds up a key."""

import shutil
import sqlite3
import threading
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, suppress
from itertools import islice

from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.display import file_size
from aitg_tui.common.errors import InputError, refuse
from aitg_tui.common.limits import MB
from aitg_tui.store import blobs, database
from aitg_tui.store.blobs import Progress, Staged
from aitg_tui.store.open_file import OpenFile

GIVE_WAY_SECONDS = 0.25
SPARE_BYTES = 32 * MB
_ERASER = ThreadPoolExecutor(1, "aitg-eraser")


def finish_erasing() -> None:
    """Waits for every erasure that was started. Python does so by itself before it ends."""
    _ERASER.submit(lambda: None).result()


class EvidenceStore:
    """Its slow work has its own connections, and pauses while an edit waits to be saved."""

    def __init__(self, file: OpenFile, *, erases_in_background: bool) -> None:
        self._file, self._erases_in_background = file, erases_in_background
        self._copies: list[Staged] = []
        self._spares: dict[str | None, list[bytes]] = {}
        self._erasure: Future[None] | None = None
        self._erase_again = False
        self.no_edit_waits = threading.Event()
        self.no_edit_waits.set()

    def _give_way(self) -> None:
        self.no_edit_waits.wait(GIVE_WAY_SECONDS)

    def stage(self, item: Evidence, chunks: Iterable[bytes], progress: Progress | None) -> Staged:
        def between_pieces(size: int) -> None:
            if progress:
                progress(size)
            self._give_way()

        # Filling the disk would stop every other edit from being saved. Some network disks report no size.
        with suppress(OSError):
            disk = shutil.disk_usage(self._file.path.parent)
            if disk.total and disk.free < (item.size or 0):
                cause = f"It needs {file_size(item.size or 0)}, and the disk has {file_size(disk.free)} free."
                raise refuse(item.name, cause, "Free some space, or give a reference in its place.")
        with closing(self._file.connect_again()) as connection, database.writing(self._file.path):
            staged = blobs.stage(connection, item, chunks, between_pieces)
        self._copies.append(staged)
        return staged

    def is_there(self, item: Evidence, staged: Sequence[Staged], held: Sequence[Evidence]) -> bool:
        """Whether the item's bytes need no copying. If the file cannot say just now, the save checks it."""
        connection = self._file.connection
        copies = [copy for copy in staged if copy.sha256 == item.sha256]
        try:
            return blobs.holds(connection, item.sha256) or any(blobs.is_waiting(connection, copy) for copy in copies)
        except sqlite3.Error:
            return bool(copies) or any(other.sha256 == item.sha256 for other in held)

    def discard(self, staged: Staged) -> None:
        """If the file is held just now, `tidy` does it."""
        with suppress(sqlite3.Error), database.transaction(self._file.connection):
            blobs.condemn(self._file.connection, staged)
        self.erase()

    def tidy(self) -> None:
        """Erases this window's unused copies, and what a killed one left."""
        connection = self._file.connection
        self.no_edit_waits.set()
        while self._copies:
            blobs.condemn(connection, self._copies.pop())
        blobs.condemn_abandoned(connection)
        if blobs.first_condemned(connection):
            self.erase()

    def erase(self) -> None:
        """Erases what is condemned, or starts to."""
        self._erase_again = False
        if self._erases_in_background:
            self._erasure = _ERASER.submit(self._erase)
        else:
            self._erase()

    def _erase(self) -> None:
        try:
            with closing(self._file.connect_again()) as connection, database.writing(self._file.path):
                blobs.erase_condemned(connection, self._give_way)
        except InputError as error:
            # Whatever else stops it also stops saves, which report it. Opening or closing the file takes it up again.
            self._erase_again = database.is_busy(error)

    @property
    def is_erasing(self) -> bool:
        return self._erase_again or (self._erasure is not None and not self._erasure.done())

    def keep_up(self, items: Sequence[Evidence]) -> None:
        """Does a little of what is pending. Call it now and then, with the assessment's evidence files."""
        if self._erase_again:
            self.erase()
        with suppress(sqlite3.Error, TypeError):
            self._read_spares(items)

    def _read_spares(self, items: Sequence[Evidence]) -> None:
        """A file that is copied over this one destroys its evidence, so the smallest files are also kept in memory."""
        wanted, room = [], SPARE_BYTES
        for item in sorted(items, key=lambda item: item.size or 0):
            room -= item.size or 0
            if room >= 0:
                wanted.append(item)
        self._spares = {item.sha256: self._spares.get(item.sha256, []) for item in wanted}
        allowance = blobs.CHUNKS_PER_TRANSACTION * MB
        for item in wanted:
            spare = self._spares[item.sha256]
            if allowance > 0 and not self._has_spare(item):
                chunks = blobs.read(self._file.connection, item.sha256, first_chunk=len(spare))
                more = list(islice(chunks, blobs.CHUNKS_PER_TRANSACTION))
                spare += more
                allowance -= sum(map(len, more))

    def _has_spare(self, item: Evidence) -> bool:
        return sum(map(len, self._spares.get(item.sha256, []))) == item.size

    def salvage(self, connection: sqlite3.Connection, item: Evidence, staged: Sequence[Staged]) -> Iterator[bytes]:
        """What can still be read of an evidence file. If it is cut short, it fails its hash."""
        if self._has_spare(item):
            yield from self._spares[item.sha256]
            return
        with suppress(sqlite3.Error):
            copies = (copy for copy in staged if copy.sha256 == item.sha256 and blobs.is_waiting(connection, copy))
            yield from blobs.read(connection, next(copies, item.sha256))
