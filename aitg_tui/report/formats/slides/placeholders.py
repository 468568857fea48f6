"""Fitting a title or a footer into a layout's placeholder, whose size and type are the template's."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from aitg_tui.report.formats.office.markup import EMUS_PER_POINT
from aitg_tui.report.formats.office.metrics import Type
from aitg_tui.report.formats.slides.deck import Deck
from aitg_tui.report.formats.slides.layouts import inherited
from aitg_tui.report.formats.slides.pieces import LINE_HEIGHT

_USUAL_INSETS = {"lIns": 91440, "rIns": 91440, "tIns": 45720, "bIns": 45720}
_USUAL_SIZE = 3200


@dataclass(frozen=True)
class TextRoom:
    """The inside of a placeholder, and the type that its layout gives it."""

    width: float
    height: float
    font: Type
    capitals: bool
    line_height: float
    in_template: bool

    def _at(self, size: float) -> Type:
        return Type(size, self.font.bold, self.font.stretch)

    def fits(self, text: str, size: float) -> bool:
        lines = self._at(size).lines(text.upper() if self.capitals else text, self.width)
        return lines == 1 or lines * size * self.line_height <= self.height

    def size_for(self, texts: Sequence[str], least: float, most: float) -> float:
        """The largest at which all fit, up to the layout's own."""
        size = min(self.font.size, most, max(self.height / self.line_height, least))
        while size > least and not all(self.fits(text, size) for text in texts):
            size = max(size - 1, least)
        return size

    def stated(self, size: float) -> float | None:
        """None where the text can leave its size to the layout. A template's may lie where we do not look."""
        return None if size == self.font.size and not self.in_template else size

    def shortened(self, text: str, size: float, ending: str = "") -> str:
        """With `ending` after it, and with an ellipsis if the whole does not fit."""
        if self.fits(text + ending, size):
            return text + ending
        kept = text[:1000]
        while kept and not self.fits(f"{kept}…{ending}", size):
            kept = kept[: int(len(kept) * 0.96)].rstrip()
        return f"{kept}…{ending}"


def text_room(deck: Deck, layout: Any, shape: Any) -> TextRoom:
    def setting(path: str, usual: object) -> str:
        return next(inherited(layout, shape, f"a:lstStyle/a:lvl1pPr/{path}", f"a:lvl1pPr/{path}"), str(usual))

    insets = {
        side: int(next(inherited(layout, shape, f"a:bodyPr/@{side}"), usual)) / EMUS_PER_POINT / deck.scale
        for side, usual in _USUAL_INSETS.items()
    }
    box, size = deck.box_of(shape), int(setting("a:defRPr/@sz", _USUAL_SIZE)) / 100 / deck.scale
    spacing = setting("a:lnSpc/a:spcPct/@val", 100_000)
    return TextRoom(
        box.width - insets["lIns"] - insets["rIns"],
        box.height - insets["tIns"] - insets["bIns"],
        Type(size, setting("a:defRPr/@b", 0) in ("1", "true"), deck.stretch),
        in_template=deck.template is not None,
        capitals=setting("a:defRPr/@cap", "none") != "none",
        line_height=LINE_HEIGHT * (float(spacing[:-1]) / 100 if spacing.endswith("%") else int(spacing) / 100_000),
    )
