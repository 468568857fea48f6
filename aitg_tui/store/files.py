"""Whole .aitg files: making one, reading one, getting at its evidence and history, and checking it."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from pathlib import Path

from aitg_tui.assessment.assessment import Assessment, from_fields
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.errors import Fault, InputError, refuse
from aitg_tui.common.files import read_chunks, whole_file
from aitg_tui.store import blobs, database, history
from aitg_tui.store.history import Entry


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
    past: Iterable[Entry] = (),
    content: Callable[[Evidence], Iterable[bytes]] | None = None,
) -> None:
    """A new file that holds the assessment with its evidence files, after any `past` history."""
    with (
        whole_file(path, force=force) as draft,
        database.writing(path),
        closing(database.initialize(draft)) as connection,
    ):
        source = content or (lambda item: evidence_chunks(assessment, item))
        staged = [blobs.stage(connection, item, source(item)) for item in stored_files(assessment)]
        with database.transaction(connection):
            rows = ((item.at, item.who, item.path, history.encode(item.old), history.encode(item.new)) for item in past)
            history.append(connection, rows)
            history.write_fields(connection, assessment.fields, author(assessment))
            for item in staged:
                blobs.adopt(connection, item)
        # A journal left by a crash belongs to the file that had this name, and would be replayed into this one.
        if force or not path.exists():
            path.with_name(f"{path.name}-journal").unlink(missing_ok=True)


def read_from(connection: sqlite3.Connection, path: Path) -> Assessment:
    with database.reading(path):
        fields = history.read_fields(connection)
    try:
        return from_fields(fields, path.absolute())
    except InputError as error:
        raise error.within(path) from None


def read_assessment(path: Path) -> Assessment:
    with closing(database.connect(path)) as connection:
        return read_from(connection, path)


def evidence_chunks(assessment: Assessment, item: Evidence) -> Iterator[bytes]:
    """An evidence file's bytes, wherever they are kept. Raises at the end if they fail their hash."""
    if item.path:
        yield from blobs.verified(item, read_chunks(item.path))
    elif path := assessment.stored_in:
        with closing(database.connect(path, known=True)) as connection, database.reading(path):
            yield from blobs.verified(item, blobs.read(connection, item.sha256))
    else:
        raise refuse(f"evidence {item.name}", "Its content is not in this assessment.", "Attach the file again.")


def save_evidence(assessment: Assessment, item: Evidence, path: Path, *, force: bool = False) -> None:
    with whole_file(path, force=force) as draft, draft.open("wb") as file:
        file.writelines(evidence_chunks(assessment, item))


def history_of(assessment: Assessment) -> list[Entry]:
    """Oldest first; empty for an assessment that no .aitg file holds."""
    if not (path := assessment.stored_in):
        return []
    with closing(database.connect(path, known=True)) as connection, database.reading(path):
        return history.read_history(connection)


def verify(path: Path) -> tuple[Assessment, list[Fault]]:
    """Checks the database's structure, every field, the history, and each evidence file's hash."""
    with closing(database.connect(path)) as connection, database.reading(path):
        report = [line for (line,) in connection.execute("PRAGMA integrity_check") if line != "ok"]
        if report:
            raise database.damaged(path, report[0].splitlines()[-1])
        with database.snapshot(connection):
            assessment, fields = read_from(connection, path), history.read_fields(connection)
            recorded = {entry.path: entry.new for entry in history.read_history(connection)}
    faults = [
        Fault(
            key,
            "Its value is not the last one in the history.",
            "It was changed outside aitg: check and re-enter it.",
        )
        for key, value in fields.items()
        if recorded.get(key) != value
    ]
    for item in stored_files(assessment):
        try:
            for _ in evidence_chunks(assessment, item):
                pass
        except InputError as error:
            faults += error.faults
    return assessment, faults
