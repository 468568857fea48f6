"""The document as plain lists and tables, for the HTML and PDF templates."""

from dataclasses import fields, is_dataclass
from typing import Any

from aitg_tui.common.text import inert

AMOUNT = r"[−+](?:[$€£¥₹]|[A-Z]{3} )\d[\d.,]{0,20}[kMBT]?|\b[A-Z]{3} \d[\d.,]{0,20}[kMBT]\b"
"""An amount within which a line could break. It must not: a loss that left its sign behind would read as a gain."""


def outline(part: object) -> Any:
    """Each dataclass becomes a table whose `kind` is its class's name. Control characters become inert."""
    if is_dataclass(part):
        return {"kind": type(part).__name__} | {item.name: outline(getattr(part, item.name)) for item in fields(part)}
    if isinstance(part, list | tuple):
        return [outline(item) for item in part]
    return inert(part) if isinstance(part, str) else part
