"""Drawings as sharp pixels, through typst, for the formats that cannot rely on SVG."""

from functools import cache
from importlib.resources import files
from pathlib import Path

import typst

TEMPLATES = Path(__file__).with_name("templates")
FONT_FOLDER = Path(str(files("font_source_sans_pro") / "files"))


@cache
def typst_fonts(*, system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=system, font_paths=[str(FONT_FOLDER)])


def svg_as_png(svg: bytes, width: int, fonts: typst.Fonts | None = None) -> bytes:
    """`width` pixels across, on a clear ground. Raises ValueError if it is no SVG."""
    try:
        inputs = {"svg": svg.decode("utf-8-sig")}
        compiler = typst.Compiler(TEMPLATES / "picture.typ", font_paths=fonts or typst_fonts(system=True))
        png = compiler.compile(format="png", ppi=width, sys_inputs=inputs)
    except typst.TypstError as error:
        raise ValueError(str(error)) from None
    assert isinstance(png, bytes)
    return png
