"""Which fonts typst sets a text in, and which of its characters none of them has."""

import unicodedata
from collections.abc import Iterator, Sequence
from itertools import islice

import typst

from aitg_tui.report.formats.pictures import TEMPLATES, typst_fonts

_MOST_NAMED = 5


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


def choose_fonts(text: str) -> tuple[typst.Fonts, list[str]]:
    """The fonts to use, and the first characters that they lack.

    This computer's own fonts join only when needed, so that most reports look the same wherever they are made.
    """
    unusual = [char for char in dict.fromkeys(text) if not char.isascii() and unicodedata.category(char) != "Cf"]
    for system in (False, True):
        fonts = typst_fonts(system=system)
        probe = typst.Compiler(TEMPLATES / "glyphs.typ", font_paths=fonts)
        missing = list(islice(_lacking(probe, unusual), _MOST_NAMED + 1))
        if not missing:
            break
    return fonts, missing


def glyph_warnings(missing: Sequence[str], where: str) -> list[str]:
    """`where` completes "so … boxes there"."""
    if not missing:
        return []
    named = ", ".join(f"{char} (U+{ord(char):04X})" for char in missing[:_MOST_NAMED])
    others = " and others" if len(missing) > _MOST_NAMED else ""
    return [
        f"No font on this computer has {named}{others}, so {where} boxes there. Install a font for that script, "
        "such as Noto Sans CJK for Chinese, Japanese and Korean, and export again; or export HTML."
    ]
