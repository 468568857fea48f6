"""The document as a PDF, through typst. Text reaches the template as JSON, so none of it is read as markup."""

import json
import unicodedata
from collections.abc import Iterator, Sequence
from importlib.resources import files
from itertools import islice
from pathlib import Path

import typst

from aitg_tui.common import clock
from aitg_tui.report.document import Document
from aitg_tui.report.formats.template_data import AMOUNT, outline

_TEMPLATES = Path(__file__).with_name("templates")
_SHORT_PAGES = 2
_SHORT_ZOOMS = (1.0, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7)
_MOST_NAMED = 5


def _fonts(*, system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=system, font_paths=[str(files("font_source_sans_pro") / "files")])


def _lacking(probe: typst.Compiler, characters: Sequence[str]) -> Iterator[str]:
    """typst draws a missing glyph as a box in silence, but refuses it in PDF/A; halving finds which."""
    try:
        probe.compile(sys_inputs={"text": " ".join(characters)}, pdf_standards="a-2b")
    except typst.TypstError:
        if len(characters) > 1:
            yield from _lacking(probe, characters[: len(characters) // 2])
            yield from _lacking(probe, characters[len(characters) // 2 :])
        else:
            yield from characters


def _choose_fonts(text: str) -> tuple[typst.Fonts, list[str]]:
    """The fonts to use, and the first characters that they lack.

    This computer's own fonts join only when needed, so that most reports look the same wherever they are made.
    """
    unusual = [char for char in dict.fromkeys(text) if not char.isascii() and unicodedata.category(char) != "Cf"]
    for system in (False, True):
        fonts = _fonts(system=system)
        probe = typst.Compiler(_TEMPLATES / "glyphs.typ", font_paths=fonts)
        missing = list(islice(_lacking(probe, unusual), _MOST_NAMED + 1))
        if not missing:
            break
    return fonts, missing


def _glyph_warning(missing: Sequence[str]) -> str:
    named = ", ".join(f"{char} (U+{ord(char):04X})" for char in missing[:_MOST_NAMED])
    return (
        f"No font on this computer has {named}{' and others' if len(missing) > _MOST_NAMED else ''}, so the PDF shows "
        "boxes there. Install a font for that script, such as Noto Sans CJK for Chinese, Japanese and Korean, and "
        "export again; or export HTML."
    )


def render_pdf(document: Document) -> tuple[bytes, list[str]]:
    """The PDF, and warnings for the user."""
    content = json.dumps(outline(document), ensure_ascii=False)
    fonts, missing = _choose_fonts(content)
    warnings = [_glyph_warning(missing)] if missing else []
    # The short form is set smaller, a step at a time, until it fits.
    for zoom in _SHORT_ZOOMS:
        inputs = {"document": content, "amount": AMOUNT, "zoom": str(zoom)}
        compiler = typst.Compiler(_TEMPLATES / "report.typ", font_paths=fonts, sys_inputs=inputs)
        if not document.short or json.loads(compiler.query("<pages>", field="value", one=True)) <= _SHORT_PAGES:
            break
    else:
        warnings.append("The short report runs past two pages. Shorten the firm's or the assessor's name.")
    pdf = compiler.compile(format="pdf", timestamp=int(clock.now().timestamp()))
    assert isinstance(pdf, bytes)
    return pdf, warnings
