"""The fields of an assessment, and the append-only record of who changed which."""

import getpass
import json
import sqlite3
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from aitg_tui.assessment.assessment import Changes, plain
from aitg_tui.common import clock
from aitg_tui.common.text import inert


@dataclass(frozen=True)
class HistoryEntry:
    at: str  # ISO 8601, with its offset
    who: str
    path: str
    old: Any
    new: Any


def login_name() -> str:
    try:
        return inert(getpass.getuser())
    except (OSError, KeyError, ImportError):
        return "unknown"


def encode(value: Any) -> str | None:
    return None if value is None else json.dumps(plain(value), ensure_ascii=False)


def _decode(text: str | None) -> Any:
    return None if text is None else json.loads(text)


def read_fields(connection: sqlite3.Connection) -> dict[str, Any]:
    return {path: _decode(value) for path, value in connection.execute("SELECT path, value FROM fields ORDER BY rowid")}


_PENDING_DRAFTS = "SELECT at, who, path, old, value FROM drafts LEFT JOIN fields USING (path) WHERE old IS NOT value"
_APPEND = "INSERT INTO history (at, who, path, old, new) VALUES (?, ?, ?, ?, ?)"


def _set(connection: sqlite3.Connection, path: str, value: str | None) -> None:
    if value is None:
        connection.execute("DELETE FROM fields WHERE path = ?", (path,))
    else:
        connection.execute(
            "INSERT INTO fields VALUES (?, ?) ON CONFLICT (path) DO UPDATE SET value = excluded.value", (path, value)
        )


def write_fields(connection: sqlite3.Connection, changes: Changes, who: str, *, draft: bool = False) -> None:
    """Text being typed is a `draft`: it is saved at every key, and enters the history once, as a whole."""
    at = clock.now().isoformat()
    drafts = connection.execute("SELECT path, who FROM drafts").fetchall()
    still_typing = draft and all((path in changes or not changes) and author == who for path, author in drafts)
    if drafts and not still_typing:
        connection.execute(f"INSERT INTO history (at, who, path, old, new) {_PENDING_DRAFTS}")
        connection.execute("DELETE FROM drafts")
    for path, value in changes.items():
        row = connection.execute("SELECT value FROM fields WHERE path = ?", (path,)).fetchone()
        old, new = row[0] if row else None, encode(value)
        if old == new:
            continue
        _set(connection, path, new)
        if draft:
            connection.execute(
                "INSERT INTO drafts VALUES (?, ?, ?, ?) ON CONFLICT (path) DO UPDATE SET at = excluded.at",
                (path, at, who, old),
            )
        else:
            connection.execute(_APPEND, (at, who, path, old, new))


def replay(connection: sqlite3.Connection, past: Iterable[HistoryEntry]) -> None:
    """Gives a new file an earlier one's history, and the fields as that left them."""
    for entry in past:
        connection.execute(_APPEND, (entry.at, entry.who, entry.path, encode(entry.old), encode(entry.new)))
        _set(connection, entry.path, encode(entry.new))


def read_history(connection: sqlite3.Connection) -> list[HistoryEntry]:
    """Oldest first. One query, so that a draft which another window completes meanwhile shows exactly once."""
    rows = connection.execute(
        "SELECT at, who, path, old, new FROM"
        f" (SELECT 0 AS pending, * FROM history UNION ALL SELECT 1, 0, * FROM ({_PENDING_DRAFTS}))"
        " ORDER BY pending, id"
    ).fetchall()
    return [
        HistoryEntry(inert(at), inert(who), inert(path), _decode(old), _decode(new)) for at, who, path, old, new in rows
    ]
