"""Checks of the database itself and of its history."""

import sqlite3
from dataclasses import dataclass
from pathlib import Path

from aitg_tui.common.display import file_size
from aitg_tui.common.errors import Fault, InputError
from aitg_tui.common.text import count
from aitg_tui.store import database, history


@dataclass(frozen=True)
class Check:
    subject: str
    detail: str
    faults: tuple[Fault, ...] = ()
    sha256: str | None = None


def faults_of(checks: list[Check]) -> list[Fault]:
    """Each once: the same damage can fail several checks."""
    return list(dict.fromkeys(fault for check in checks for fault in check.faults))


def check_structure(connection: sqlite3.Connection, path: Path) -> Check:
    detail = f"format {database.pragma(connection, 'user_version')}, {file_size(path.stat().st_size)}"
    try:
        with database.reading(path):
            if (verdict := connection.execute("PRAGMA integrity_check(1)").fetchone()[0]) != "ok":
                raise database.damaged(path, verdict.splitlines()[-1])
    except InputError as error:
        return Check("Structure", detail, error.faults)
    return Check("Structure", detail)


def check_history(connection: sqlite3.Connection, path: Path) -> Check:
    """Replayed from nothing, it must lead step by step to today's fields."""
    try:
        with database.reading(path):
            entries, fields = history.read_history(connection), history.read_fields(connection)
    except InputError as error:
        return Check("History", "unreadable", error.faults)
    replayed, broken = dict[str, object](), set[str]()
    for entry in entries:
        if replayed.get(entry.path) != entry.old:
            broken.add(entry.path)
        replayed[entry.path] = entry.new
    unexplained = {key for key in {**replayed, **fields} if replayed.get(key) != fields.get(key)}
    faults = [
        Fault(f"{path}, {key}", "It was changed outside aitg: its history does not add up.", "Check its value.")
        for key in sorted(broken | unexplained)
    ]
    return Check("History", count(len(entries), "change"), tuple(faults))
