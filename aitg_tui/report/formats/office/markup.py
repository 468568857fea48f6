"""Office XML from templates. Every value is escaped, so that users' text stays text."""

import re
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from aitg_tui.common.text import inert

EMUS_PER_POINT = 12700
_SCHEMAS = "http://schemas.openxmlformats.org"
NAMESPACES = {
    "a": f"{_SCHEMAS}/drawingml/2006/main",
    "c": f"{_SCHEMAS}/drawingml/2006/chart",
    "p": f"{_SCHEMAS}/presentationml/2006/main",
    "pic": f"{_SCHEMAS}/drawingml/2006/picture",
    "r": f"{_SCHEMAS}/officeDocument/2006/relationships",
    "w": f"{_SCHEMAS}/wordprocessingml/2006/main",
    "wp": f"{_SCHEMAS}/drawingml/2006/wordprocessingDrawing",
}
_RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc"
_RIGHT_TO_LEFT_PHRASE = re.compile(f"([{_RIGHT_TO_LEFT}](?:[^A-Za-z\n\t]{{0,12}}?[{_RIGHT_TO_LEFT}])*)")


def plain(text: str) -> str:
    """As it will stand in the file, and so as it is to be measured."""
    return inert(text).replace("\t", "    ").replace("\u2028", "\n").replace("\u2029", "\n")


def _by_direction(text: str) -> list[tuple[str, bool]]:
    """Pieces, each with whether it runs right to left. Word reverses the order of such words unless it is told."""
    pieces = _RIGHT_TO_LEFT_PHRASE.split(text)
    return [(piece, index % 2 == 1) for index, piece in enumerate(pieces) if piece]


def _xmlns(*prefixes: str) -> str:
    return " ".join(f'xmlns:{prefix}="{NAMESPACES[prefix]}"' for prefix in prefixes)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("aitg_tui.report.formats", "templates/office"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: inert(value) if type(value) is str else value,
    )
    environment.globals["xmlns"] = _xmlns
    environment.filters |= {
        "by_direction": _by_direction,
        "emu": lambda points: round(points * EMUS_PER_POINT),
        "twips": lambda points: round(points * 20),
        "hex": lambda color: color.removeprefix("#").upper(),
    }
    return environment


def markup(template: str, macro: str, *arguments: Any) -> bytes:
    """What a macro of templates/office/ gives."""
    return str(getattr(_environment().get_template(template).module, macro)(*arguments)).strip().encode("utf-8")
