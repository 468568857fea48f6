"""The full check of a file: its structure, its values, its history and its evidence."""

import sqlite3
from collections.abc import Iterable, Mapping
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.display import file_size
from aitg_tui.common.errors import Fault, InputError
from aitg_tui.common.text import count
from aitg_tui.store import database, files, history, schema
from aitg_tui.store.history import HistoryEntry


@dataclass(frozen=True)
class Check:
    """One line of what `aitg verify` prints."""

    subject: str
    detail: str
    faults: tuple[Fault, ...] = ()
    sha256: str | None = None


def faults_of(checks: list[Check]) -> list[Fault]:
    """Each once: the same damage can fail several checks."""
    return list(dict.fromkeys(fault for check in checks for fault in check.faults))


def _check_structure(connection: sqlite3.Connection, path: Path) -> Check:
    detail = f"format {schema.format_of(connection)}, {file_size(path.stat().st_size)}"
    try:
        with database.reading(path):
            if (verdict := connection.execute("PRAGMA integrity_check(1)").fetchone()[0]) != "ok":
                raise database.damaged(path, verdict.splitlines()[-1])
    except InputError as error:
        return Check("Structure", detail, error.faults)
    return Check("Structure", detail)


def astray(entries: Iterable[HistoryEntry], fields: Mapping[str, object]) -> list[str]:
    """The paths for which the history, replayed from nothing, does not lead step by step to these fields."""
    replayed, broken = dict[str, object](), set[str]()
    for entry in entries:
        if replayed.get(entry.path) != entry.old:
            broken.add(entry.path)
        replayed[entry.path] = entry.new
    unexplained = {str(key) for key in {**replayed, **fields} if replayed.get(key) != fields.get(key)}
    return sorted(broken | unexplained)


def _check_history(connection: sqlite3.Connection, path: Path) -> Check:
    try:
        with database.reading(path):
            entries, fields = history.read_history(connection), history.decoded(history.field_texts(connection))
    except InputError as error:
        return Check("History", "unreadable", error.faults)
    faults = [
        Fault(
            f"{path}, {key}", "It is damaged, or was changed outside aitg: its history does not add up.", files.RECOVER
        )
        for key in astray(entries, fields)
    ]
    return Check("History", count(len(entries), "change"), tuple(faults))


def _check_fields(connection: sqlite3.Connection, path: Path, assessment: Assessment, of_history: Check) -> Check:
    detail = count(len(assessment.fields), "value")
    try:
        with database.reading(path):
            files.checked_texts(connection, path)
    except InputError as error:
        if not of_history.faults:  # which name each value already
            return Check("Fields", detail, error.faults)
    return Check("Fields", f"{detail}, all valid")


def _check_evidence(assessment: Assessment, item: Evidence) -> Check:
    faults: tuple[Fault, ...] = ()
    try:
        for _ in files.evidence_chunks(assessment, item):
            pass
    except InputError as error:
        faults = error.faults
    return Check(item.name, file_size(item.size or 0), faults, item.sha256)


def examine(path: Path) -> tuple[Assessment, list[Check]]:
    """Checks the structure, every field, the history, and each evidence file's hash. Raises if it cannot be opened."""
    with closing(database.connect(path)) as connection, database.reading(path):
        with database.snapshot(connection):
            try:
                assessment = files.assessment_from(history.field_texts(connection), path)
            except InputError:
                files.checked_texts(connection, path)  # if damage is the cause, this says so
                raise
            recorded = _check_history(connection, path)
            fields = _check_fields(connection, path, assessment, recorded)
        structure = _check_structure(connection, path)
    items = sorted(files.stored_files(assessment), key=lambda item: item.name)
    return assessment, [structure, fields, recorded, *(_check_evidence(assessment, item) for item in items)]
