"""Whole .aitg files: making one, reading one, and getting at its evidence and history."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing
from pathlib import Path

from aitg_tui.assessment.assessment import Assessment, from_fields
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.errors import InputError, refuse
from aitg_tui.common.files import read_chunks, whole_file
from aitg_tui.common.text import some
from aitg_tui.store import blobs, database, history, schema, stamp
from aitg_tui.store.history import HistoryEntry

_MOST_NAMED = 5
RECOVER = "Use a backup, or make a mended copy with `aitg verify FILE --recover NEW.aitg`."


def author(assessment: Assessment) -> str:
    return assessment.engagement.assessor or history.login_name()


def stored_files(assessment: Assessment) -> list[Evidence]:
    """One item for each distinct file."""
    return list({item.sha256: item for item in assessment.evidence.values() if item.kind == "file"}.values())


def check_new_name(path: Path, source: Path | None) -> None:
    """For a file that is to be made from `source`."""
    if path.suffix.lower() != database.SUFFIX:
        raise refuse(path, "The new file is an .aitg file.", f"End the name with {database.SUFFIX}.")
    if source and source.exists() and path.exists() and path.samefile(source):
        raise refuse(path, "This is the assessment's own file, which would be lost.", "Choose another name.")


def create(
    path: Path,
    assessment: Assessment,
    *,
    force: bool = False,
    who: str | None = None,
    past: Iterable[HistoryEntry] = (),
    content: Callable[[Evidence], Iterable[bytes]] | None = None,
    on_lost: Callable[[InputError], None] | None = None,
) -> None:
    """A new file that holds the assessment with its evidence files, after any `past` history.

    `who` replaces the author of its first entries. An evidence file that fails its hash stops it, unless `on_lost`
    takes the error.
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
            fields = dict.fromkeys(history.field_texts(connection)) | assessment.fields
            history.write_fields(connection, fields, who or author(assessment))
            stamp.renew(connection)
        # A journal left by a crash belongs to the file that had this name, and would be replayed into this one.
        if not path.is_symlink():
            database.journal_of(path).unlink(missing_ok=True)


def stamp_of(connection: sqlite3.Connection) -> stamp.Stamp:
    """Format 1 holds none, so its values are taken as they stand."""
    if schema.format_of(connection) == 1:
        return stamp.Stamp(stamp.checksum_of(history.field_texts(connection)), {})
    return stamp.read(connection)


def unexplained(connection: sqlite3.Connection, texts: Mapping[str, str]) -> list[str]:
    """The paths whose values are not those that the history last gave them."""
    recorded = history.latest_texts(connection)
    return sorted(str(path) for path in {*texts, *recorded} if texts.get(path) != recorded.get(path))


def checked_texts(connection: sqlite3.Connection, path: Path) -> dict[str, str]:
    """The fields, if they are as they were saved. It reads no evidence. Call it within a snapshot."""
    texts = history.field_texts(connection)
    if schema.format_of(connection) == 1:
        intact = not unexplained(connection, texts)
    else:
        intact = stamp.checksum_of(texts) == stamp.read(connection).checksum
    if not intact:
        changed = some(unexplained(connection, texts), _MOST_NAMED) or "a value"
        raise refuse(path, f"The file is damaged, or was changed outside aitg: {changed} is not as saved.", RECOVER)
    return texts


def read_from(connection: sqlite3.Connection, path: Path) -> Assessment:
    """Call it within a snapshot."""
    with database.reading(path):
        database.check_format(connection, path)
        return assessment_from(checked_texts(connection, path), path)


def assessment_from(texts: Mapping[str, str], path: Path) -> Assessment:
    with database.reading(path):
        fields = history.decoded(texts)
        try:
            assessment = from_fields(fields, path.absolute())
        except InputError as error:
            raise error.within(path) from None
    # The file may come from anyone, and must not make aitg read another.
    if "stored_in" in fields or any(item.path for item in assessment.evidence.values()):
        raise database.damaged(path, "it points to a file outside itself")
    return assessment


def read_assessment(path: Path) -> Assessment:
    with closing(database.connect(path)) as connection, database.reading(path), database.snapshot(connection):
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
    with closing(database.connect(path)) as connection, database.reading(path), database.snapshot(connection):
        return history.read_history(connection)
