"""The fields of an assessment, and the append-only record of who changed which."""

import getpass
import json
import sqlite3
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from aitg_tui.assessment.assessment import Changes, plain
from aitg_tui.common import clock
from aitg_tui.common.text import inert


@dataclass(frozen=True)
class HistoryEntry:
    """One change to one field."""

    at: str  # ISO 8601, with its offset
    who: str
    path: str
    old: Any
    new: Any


class HistoryRow(NamedTuple):
    """An entry as the file holds it, with its values as JSON."""

    at: str
    who: str
    path: str
    old: str | None
    new: str | None

    def decoded(self) -> HistoryEntry:
        return HistoryEntry(inert(self.at), inert(self.who), inert(self.path), decode(self.old), decode(self.new))


class Rewrite(NamedTuple):
    """A field's JSON before and after a save."""

    path: str
    old: str | None
    new: str | None


def login_name() -> str:
    try:
        return inert(getpass.getuser())
    except (OSError, KeyError, ImportError):
        return "unknown"


def encode(value: Any) -> str | None:
    return None if value is None else json.dumps(plain(value), ensure_ascii=False)


def decode(text: str | None) -> Any:
    return None if text is None else json.loads(text)


def field_texts(connection: sqlite3.Connection) -> dict[str, str]:
    """Each field's JSON, by path."""
    return dict(connection.execute("SELECT path, value FROM fields ORDER BY rowid"))


def decoded(texts: Mapping[str, str]) -> dict[str, Any]:
    return {path: decode(text) for path, text in texts.items()}


_PENDING_DRAFTS = "SELECT at, who, path, old, value FROM drafts LEFT JOIN fields USING (path) WHERE old IS NOT value"
_APPEND = "INSERT INTO history (at, who, path, old, new) VALUES (?, ?, ?, ?, ?)"


def _set(connection: sqlite3.Connection, path: str, value: str | None) -> None:
    if value is None:
        connection.execute("DELETE FROM fields WHERE path = ?", (path,))
    else:
        connection.execute(
            "INSERT INTO fields VALUES (?, ?) ON CONFLICT (path) DO UPDATE SET value = excluded.value", (path, value)
        )


def write_fields(connection: sqlite3.Connection, changes: Changes, who: str, *, draft: bool = False) -> list[Rewrite]:
    """Text being typed is a `draft`: it is saved at every key, and enters the history once, as a whole."""
    at = clock.now().isoformat()
    drafts = dict(connection.execute("SELECT path, who FROM drafts"))
    # A key may change a field beside the text, such as the figures that a comment was written for.
    same_text = not changes or not drafts.keys().isdisjoint(changes)
    still_typing = draft and same_text and set(drafts.values()) <= {who}
    if drafts and not still_typing:
        connection.execute(f"INSERT INTO history (at, who, path, old, new) {_PENDING_DRAFTS}")
        connection.execute("DELETE FROM drafts")
    rewrites = []
    for path, value in changes.items():
        row = connection.execute("SELECT value FROM fields WHERE path = ?", (path,)).fetchone()
        old, new = row[0] if row else None, encode(value)
        if old == new:
            continue
        _set(connection, path, new)
        rewrites.append(Rewrite(path, old, new))
        if draft:
            connection.execute(
                "INSERT INTO drafts VALUES (?, ?, ?, ?) ON CONFLICT (path) DO UPDATE SET at = excluded.at",
                (path, at, who, old),
            )
        else:
            connection.execute(_APPEND, (at, who, path, old, new))
    return rewrites


def replay(connection: sqlite3.Connection, past: Iterable[HistoryEntry]) -> None:
    """Gives a new file an earlier one's history, and the fields as that left them."""
    for entry in past:
        connection.execute(_APPEND, (entry.at, entry.who, entry.path, encode(entry.old), encode(entry.new)))
        _set(connection, entry.path, encode(entry.new))


def last_id(connection: sqlite3.Connection) -> int:
    return int(connection.execute("SELECT coalesce(max(id), 0) FROM history").fetchone()[0])


def closed_rows(connection: sqlite3.Connection, after_id: int = 0) -> list[HistoryRow]:
    """Oldest first, without the drafts."""
    rows = connection.execute("SELECT at, who, path, old, new FROM history WHERE id > ? ORDER BY id", (after_id,))
    return list(map(HistoryRow._make, rows))


def draft_rows(connection: sqlite3.Connection) -> list[HistoryRow]:
    return list(map(HistoryRow._make, connection.execute(_PENDING_DRAFTS)))


def read_history(connection: sqlite3.Connection) -> list[HistoryEntry]:
    """Oldest first. Call it within a snapshot, so that a draft which another window completes shows exactly once."""
    return [row.decoded() for row in (*closed_rows(connection), *draft_rows(connection))]


def latest_texts(connection: sqlite3.Connection) -> dict[str, str]:
    """Each field's JSON according to the history, which is a second copy of all but the drafts."""
    latest = dict(connection.execute("SELECT path, new FROM history ORDER BY id"))
    latest |= {row.path: row.new for row in draft_rows(connection)}
    return {path: text for path, text in latest.items() if text is not None}
