"""A sound copy of a damaged file. The file holds each value twice: as it stands, and in the history."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from pathlib import Path
from typing import TypeVar

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.errors import InputError, refuse
from aitg_tui.common.text import inert
from aitg_tui.store import blobs, database, files, history, stamp
from aitg_tui.store.verification import astray

_LONGEST_VALUE = 60
_Texts = dict[str, str]
_Read = TypeVar("_Read")


def _if_readable(read: Callable[[sqlite3.Connection], _Read], connection: sqlite3.Connection) -> _Read | None:
    with suppress(InputError), database.reading(Path()):
        return read(connection)
    return None


def _first_valid(versions: list[_Texts], path: Path) -> tuple[_Texts, Assessment]:
    for texts in versions:
        with suppress(InputError):
            return texts, files.assessment_from(texts, path)
    raise refuse(path, "Neither its values nor its history can be read whole.", "Use a backup, or have it sent again.")


def _doubts(taken: _Texts, other: _Texts) -> list[str]:
    def shown(text: str | None) -> str:
        return "nothing" if text is None else inert(str(text)[:_LONGEST_VALUE])

    return [
        f"Check {inert(str(key))}: the copy has {shown(taken.get(key))}, and the file also had {shown(other.get(key))}."
        for key in {**taken, **other}
        if taken.get(key) != other.get(key)
    ]


def recover(path: Path, copy: Path, *, force: bool = False) -> list[str]:
    """Returns what is lost or in doubt. The damaged file stays as it is."""
    files.check_new_name(copy, path)
    with closing(database.connect(path)) as connection:

        def content(item: Evidence) -> Iterator[bytes]:
            with suppress(sqlite3.Error, TypeError):  # what is cut short then fails its hash
                yield from blobs.read(connection, item.sha256)

        with database.reading(path), database.snapshot(connection):
            read = (_if_readable(source, connection) for source in (history.latest_texts, history.field_texts))
            versions = [texts for texts in read if texts is not None]
            vouched = _if_readable(stamp.read, connection)
            past = _if_readable(history.read_history, connection)
        certain = [texts for texts in versions if vouched and stamp.checksum_of(texts) == vouched.checksum]
        taken, assessment = _first_valid(certain or versions, path)
        notices = [] if certain else [doubt for other in versions for doubt in _doubts(taken, other)]
        if past is None or astray(past, history.decoded(taken)):
            past = []
            notices.append("The history is damaged, so the copy starts its own.")
        files.create(
            copy, assessment, force=force, past=past, content=content, on_lost=lambda error: notices.append(str(error))
        )
    return notices
