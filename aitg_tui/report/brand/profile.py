"""The brand, and the small TOML file that keeps it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

from aitg_tui.common import limits
from aitg_tui.common.errors import BadValueError, Code, Fault, InputError, refuse
from aitg_tui.common.files import read_bytes, read_structured, write_whole
from aitg_tui.common.home import home_folder
from aitg_tui.common.text import inert, listed, one_line, suggest
from aitg_tui.report.brand.palette import Palette, palette_of

PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
"""Width and height in millimeters."""
TEMPLATE_ENDINGS = {"word_template": (".docx", ".dotx"), "slides_template": (".pptx", ".potx")}
_FILES = ("logo", *TEMPLATE_ENDINGS)
_LONGEST = {"name": 100, "confidentiality": 200}
"""Each stands in the footer of every page."""


@dataclass(frozen=True)
class Brand:
    name: str = ""
    """The consultancy's."""
    logo: Path | None = None
    color: str = ""
    """As #rrggbb."""
    paper: str = "a4"
    confidentiality: str = ""
    word_template: Path | None = None
    slides_template: Path | None = None

    @property
    def palette(self) -> Palette:
        return palette_of(self.color)

    def as_typed(self) -> dict[str, str]:
        """Every setting as text that `changed` reads back; empty where it is not set."""
        return {key: str(getattr(self, key) or "") for key in KEYS}


UNBRANDED = Brand()
KEYS = tuple(field.name for field in fields(Brand))


def _color(text: str) -> str:
    digits = text.removeprefix("#").lower()
    if not re.fullmatch("[0-9a-f]{3}|[0-9a-f]{6}", digits):
        raise BadValueError(f"'{text[:40]}' is not a color code.", "Give six hexadecimal digits, such as 0B5D4E.")
    return "#" + (digits if len(digits) == 6 else "".join(digit + digit for digit in digits))


def _paper(text: str) -> str:
    paper = re.sub("^us[ -]?", "", text.lower())
    if paper not in PAPERS:
        raise BadValueError(f"'{text[:40]}' is not a paper size.", "Use A4 or letter.")
    return paper


def _value(key: str, typed: object, folder: Path) -> object:
    if key not in KEYS:
        raise BadValueError("A brand has no such setting.", suggest(key, KEYS), Code.UNKNOWN_KEY)
    if not isinstance(typed, str):
        raise BadValueError("This must be text.", "Put it in quotes.")
    if not (text := typed.strip()):
        return getattr(UNBRANDED, key)
    if key in TEMPLATE_ENDINGS and not text.lower().endswith(TEMPLATE_ENDINGS[key]):
        raise BadValueError("This is the wrong kind of file.", f"Give a {listed(TEMPLATE_ENDINGS[key], 'or')} file.")
    if key in _FILES:
        return (folder / (Path.home() / text[2:] if text.startswith(("~/", "~\\")) else text)).absolute()
    if key in _LONGEST:
        if len(text) > _LONGEST[key]:
            raise BadValueError(f"At {len(text)} characters it fits no footer.", f"Keep it to {_LONGEST[key]}.")
        return one_line(inert(text))
    return _color(text) if key == "color" else _paper(text)


def changed(brand: Brand, typed: Mapping[str, object], folder: Path = Path()) -> Brand:
    """The brand with these settings, as a user types them. Empty text clears one. A fault's place is its key."""
    values: dict[str, Any] = {}
    faults: list[Fault] = []
    for key, text in typed.items():
        try:
            values[key] = _value(key, text, folder)
        except BadValueError as error:
            faults.append(error.at(key))
    if faults:
        raise InputError(faults)
    return replace(brand, **values)


def with_template(brand: Brand, template: Path) -> Brand:
    """The template's ending says whether it is for Word or for slides."""
    for key, endings in TEMPLATE_ENDINGS.items():
        if template.suffix.lower() in endings:
            return changed(brand, {key: str(template)})
    known = listed((ending for endings in TEMPLATE_ENDINGS.values() for ending in endings), "or")
    raise refuse(template, "This is no template for Word or for slides.", f"Save it as {known}.")


def profile_path() -> Path:
    return home_folder() / "brand.toml"


def load_brand(path: Path | None = None) -> Brand:
    """The brand in `path`; without one, the user's saved profile if there is any."""
    if path is None and not profile_path().exists():
        return UNBRANDED
    path = path or profile_path()
    typed = read_structured(path)
    try:
        return changed(UNBRANDED, typed, path.parent)
    except InputError as error:
        raise error.within(path) from None


def save_brand(brand: Brand, path: Path | None = None) -> Brand:
    """Checks the logo and the templates, and keeps copies beside the profile, so that the originals may move."""
    import tomlkit

    from aitg_tui.report.brand.checks import check_files

    check_files(brand)
    path = path or profile_path()
    typed = brand.as_typed()
    for key in _FILES:
        if source := getattr(brand, key):
            copy = Path(f"{path.stem}-files", key.replace("_", "-") + source.suffix.lower())
            write_whole(path.parent / copy, read_bytes(source, limits.TEMPLATE_BYTES), force=True)
            typed[key] = copy.as_posix()
    write_whole(path, tomlkit.dumps({key: text for key, text in typed.items() if text}), force=True)
    return load_brand(path)
