"""Figures as the paper prints them. They stay text, since their digits say how precise they are."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any


@cache
def printed() -> dict[str, Any]:
    """Each table, by row and then by column."""
    data = tomllib.loads(Path(__file__).with_name("printed.toml").read_text(encoding="utf-8"))
    return {
        key: {name: dict(zip(table["columns"], cells, strict=True)) for name, *cells in table["rows"]}
        for key, table in data.items()
    }
