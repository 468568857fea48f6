"""Whole .aitg files: making one, reading one, getting at its evidence and history, and checking it."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from pathlib import Path

from aitg_tui.assessment.assessment import Assessment, from_fields
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.display import file_size
from aitg_tui.common.errors import Fault, InputError, refuse
from aitg_tui.common.files import read_chunks, whole_file
from aitg_tui.common.text import count
from aitg_tui.store import blobs, database, history
from aitg_tui.store.history import HistoryEntry
from aitg_tui.store.verification import Check, check_history, check_structure


def author(assessment: Assessment) -> str:
    return assessment.engagement.assessor or history.login_name()


def stored_files(assessment: Assessment) -> list[Evidence]:
    """One item for each distinct file."""
    return list({item.sha256: item for item in assessment.evidence.values() if item.kind == "file"}.values())


def create(
    path: Path,
    assessment: Assessment,
    *,
    force: bool = False,
    past: Iterable[HistoryEntry] = (),
    content: Callable[[Evidence], Iterable[bytes]] | None = None,
    on_lost: Callable[[InputError], None] | None = None,
) -> None:
    """A new file that holds the assessment with its evidence files, after any `past` history.

    An evidence file that fails its hash stops it, unless `on_lost` takes the error.
    """
    with (
        whole_file(path, force=force) as draft,
        database.writing(path),
        closing(database.initialize(draft)) as connection,
    ):
        source = content or (lambda item: evidence_chunks(assessment, item))
        for item in stored_files(assessment):
            try:
                blobs.adopt(connection, blobs.stage(connection, item, source(item)))
            except blobs.LostContentError as error:
                if not on_lost:
                    raise
                on_lost(error)
        with database.transaction(connection):
            history.replay(connection, past)
            fields = dict.fromkeys(history.read_fields(connection)) | assessment.fields
            history.write_fields(connection, fields, author(assessment))
        # A journal left by a crash belongs to the file that had this name, and would be replayed into this one.
        if not path.is_symlink():
            database.journal_of(path).unlink(missing_ok=True)


def read_from(connection: sqlite3.Connection, path: Path) -> Assessment:
    with database.reading(path):
        database.check_format(connection, path)
        fields = history.read_fields(connection)
        try:
            assessment = from_fields(fields, path.absolute())
        except InputError as error:
            raise error.within(path) from None
    # The file may come from anyone, and must not make aitg read another.
    if "stored_in" in fields or any(item.path for item in assessment.evidence.values()):
        raise database.damaged(path, "it points to a file outside itself")
    return assessment


def read_assessment(path: Path) -> Assessment:
    with closing(database.connect(path)) as connection:
        return read_from(connection, path)


def evidence_chunks(assessment: Assessment, item: Evidence) -> Iterator[bytes]:
    """An evidence file's bytes, wherever they are kept. Raises at the end if they fail their hash."""
    if item.path:
        yield from blobs.verified(item, read_chunks(item.path))
    elif path := assessment.stored_in:
        with closing(database.connect(path)) as connection, database.reading(path):
            yield from blobs.verified(item, blobs.read(connection, item.sha256))
    else:
        raise refuse(f"evidence {item.name}", "Its content is not in this assessment.", "Attach the file again.")


def save_evidence(assessment: Assessment, item: Evidence, path: Path, *, force: bool = False) -> None:
    with whole_file(path, force=force) as draft, draft.open("wb") as file:
        file.writelines(evidence_chunks(assessment, item))


def history_of(assessment: Assessment) -> list[HistoryEntry]:
    """Oldest first; empty for an assessment that no .aitg file holds."""
    if not (path := assessment.stored_in):
        return []
    with closing(database.connect(path)) as connection, database.reading(path):
        return history.read_history(connection)


def _check_evidence(assessment: Assessment, item: Evidence) -> Check:
    faults: tuple[Fault, ...] = ()
    try:
        for _ in evidence_chunks(assessment, item):
            pass
    except InputError as error:
        faults = error.faults
    return Check(item.name, file_size(item.size or 0), faults, item.sha256)


def examine(path: Path) -> tuple[Assessment, list[Check]]:
    """Checks the structure, every field, the history, and each evidence file's hash. Raises if it cannot be opened."""
    with closing(database.connect(path)) as connection, database.reading(path):
        with database.snapshot(connection):
            assessment, recorded = read_from(connection, path), check_history(connection, path)
        structure = check_structure(connection, path)
    fields = Check("Fields", f"{count(len(assessment.fields), 'value')}, all valid")
    items = sorted(stored_files(assessment), key=lambda item: item.name)
    return assessment, [structure, fields, recorded, *(_check_evidence(assessment, item) for item in items)]
