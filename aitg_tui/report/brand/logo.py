"""The logo as a plain PNG, which every format can hold, without the metadata of the file that it came in."""

import io
import warnings
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageOps, ImageStat

from aitg_tui.common import limits
from aitg_tui.common.errors import refuse
from aitg_tui.common.files import read_bytes
from aitg_tui.report.formats.pictures import svg_as_png

_MOST_PIXELS = 1200
_KINDS = ("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP")
_REMEDY = "Give the logo as a PNG, JPEG or SVG file."
_NEARLY_WHITE = 235


@dataclass(frozen=True)
class Logo:
    png: bytes
    aspect: float
    """Its width over its height."""

    def size_within(self, width: float, height: float) -> tuple[float, float]:
        fitted = min(width, height * self.aspect)
        return fitted, fitted / self.aspect

    def on_white(self) -> bytes:
        """With a margin, for a ground of unknown color."""
        image = Image.open(io.BytesIO(self.png))
        margin = (image.width // 16, image.height // 16)
        return _as_png(_on_white(ImageOps.expand(image, margin)))


def _on_white(image: Image.Image) -> Image.Image:
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image)


def _as_png(image: Image.Image) -> bytes:
    image.info.clear()
    png = io.BytesIO()
    image.save(png, "PNG", compress_level=3)
    return png.getvalue()


def _decoded(path: Path) -> Image.Image:
    content = read_bytes(path, limits.LOGO_BYTES)
    try:
        if path.suffix.lower() == ".svg":
            content = svg_as_png(content, _MOST_PIXELS)
        with warnings.catch_warnings():
            warnings.simplefilter("error", Image.DecompressionBombWarning)
            return ImageOps.exif_transpose(Image.open(io.BytesIO(content), formats=_KINDS)).convert("RGBA")
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise refuse(path, "The logo has too many pixels.", "Scale it to about 1,000 across.") from None
    except (OSError, ValueError, SyntaxError):
        raise refuse(path, "The logo is not a picture that can be read, or it is damaged.", _REMEDY) from None


def _shows_on_white(image: Image.Image) -> bool:
    page = _on_white(image).convert("L")
    darkest, _ = ImageStat.Stat(page).extrema[0]
    return darkest < _NEARLY_WHITE


def read_logo(path: Path) -> Logo:
    image = _decoded(path)
    image = image.crop(image.getbbox())
    image.thumbnail((_MOST_PIXELS, _MOST_PIXELS))
    if not _shows_on_white(image):
        raise refuse(path, "The logo is white or empty, so it would not show.", "Give its version for white paper.")
    return Logo(_as_png(image), image.width / image.height)
