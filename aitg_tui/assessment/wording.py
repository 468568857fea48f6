"""Fields and their values in words, for the history and for messages."""

from collections.abc import Collection
from typing import Any

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.display import typed_money
from aitg_tui.common.text import inert, listed, one_line

_PARTS = {"response": "answer", "dont_know": "don't know", "flagged": "flag", "answers": "answer", "notes": "note"}
_PARTS |= {"ebitda": "EBITDA", "wacc": "WACC", "usd_rate": "exchange rate", "vendor_ai_only": "vendor-only"}
_AMOUNT_FROM = 100_000


def field_words(assessment: Assessment, path: str) -> str:
    """`answers.Q3.note` is "Q3 note"."""
    table, *parts = path.split(".")
    if table == "evidence":
        return "evidence"
    if table == "answers":
        parts = parts[:2]
    elif table == "respondents":
        person = assessment.respondents.get(parts[0])
        parts = [*parts[:0:-1], f"({one_line(person.name) if person else 'respondent'})"]
    elif table == "commentary":
        parts = [f"comment on {parts[0]}" if parts[0].isupper() else parts[0]]
    elif table == "plan":
        parts.insert(1, "plan")
    elif table == "previous":
        return "last round"
    elif table in ("direct", "targets", "pools", "moat"):
        parts.insert(0, {"direct": "desk", "targets": "target", "pools": "pool", "moat": "moat"}[table])
    return " ".join(
        part if part.startswith("(") else _PARTS.get(part, part.replace("_", " ")) for part in parts or [table]
    )


def changes_words(assessment: Assessment, paths: Collection[str]) -> str:
    """One edit: its field, or the size of an edit such as an import."""
    names = list(dict.fromkeys(field_words(assessment, path) for path in paths if not path.startswith("evidence.")))
    return listed(names or ["evidence"]) if len(names) <= 2 else f"{len(names)} changes that were made together"


def value_words(value: Any) -> str:
    """A value as the history stores it."""
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return typed_money(value) if abs(value) >= _AMOUNT_FROM else f"{value:g}"
    if isinstance(value, list):
        return ", ".join(map(value_words, value))
    if isinstance(value, dict):
        value = f"{value.get('name', '')} {value.get('version', '')}"
    return one_line(inert(str(value)))
