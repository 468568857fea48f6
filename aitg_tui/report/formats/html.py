"""The document as one self-contained page, with no script and no outside request."""

import base64
import re
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from aitg_tui.report.brand.logo import read_logo
from aitg_tui.report.brand.profile import UNBRANDED, Brand
from aitg_tui.report.document import Document
from aitg_tui.report.formats.template_data import AMOUNT, template_data

_SENTENCE = 50


def _amounts(text: str) -> list[str]:
    """The text in pieces, of which every second one is an amount."""
    return re.split(f"({AMOUNT})", text)


def _is_wordy(table: dict[str, Any]) -> bool:
    """Whether its columns would squeeze its words too much on a phone."""
    longest = max((len(cell) for row in table["rows"] for cell in row["cells"]), default=0)
    words = table["align"].count("l")
    return words > 2 or (len(table["align"]) > 3 and (words > 1 or longest > _SENTENCE))


def _css_text(text: str) -> str:
    """For a CSS string: all but letters and digits are escaped, so nothing can end it."""
    return "".join(char if char.isalnum() else f"\\{ord(char):x} " for char in text)


def render_html(document: Document, brand: Brand = UNBRANDED) -> str:
    templates = Environment(
        loader=PackageLoader("aitg_tui.report.formats"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters["amounts"] = _amounts
    templates.tests["wordy"] = _is_wordy
    templates.filters["css_text"] = _css_text
    logo = base64.b64encode(read_logo(brand.logo).png).decode("ascii") if brand.logo else ""
    return templates.get_template("report.html").render(template_data(document, brand), logo=logo)
