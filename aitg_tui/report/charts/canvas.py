"""A drawing that grows downward, and its SVG."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Literal

from aitg_tui.common.text import inert, one_line
from aitg_tui.report.brand.palette import HOUSE
from aitg_tui.report.chart_data import ChartData, Tone
from aitg_tui.report.charts.lettering import FONT_FIT, FONTS, LINE, SIZE, SMALL, text_width, wrapped
from aitg_tui.report.document import Chart

WIDE, NARROW = 640, 340
MARGIN = 4.0
# Charts are drawn in the house colors, and `recolored` gives them a brand's.
INK, MUTED, RULE, GRID = HOUSE.ink, HOUSE.muted, HOUSE.rule, HOUSE.grid
NAVY, BLUE, PALE, RUST, SAND = HOUSE.dark, HOUSE.mid, HOUSE.light, HOUSE.loss, HOUSE.loss_wash

Anchor = Literal["start", "middle", "end"]
Point = tuple[float, float]


@dataclass(frozen=True)
class Pen:
    color: str
    width: float = 1
    dash: str = ""


@dataclass(frozen=True)
class Fill:
    color: str
    outline: Pen | None = None


@dataclass(frozen=True)
class Whisker:
    """A line with a bar across each end: the range of a figure."""

    pen: Pen


DARK, MID, LIGHT, LOSS = Fill(NAVY), Fill(BLUE), Fill(PALE), Fill(SAND, Pen(RUST))
FILLS = {Tone.DARK: DARK, Tone.MID: MID, Tone.LIGHT: LIGHT, Tone.LOSS: LOSS, Tone.MUTED: Fill(RULE)}
RANGE = Whisker(Pen(INK, 1.4))
CEILING = Pen(RUST, 1.6, "5 3")


def _short(number: float) -> str:
    return f"{round(number, 1) + 0:g}"


def _stroke(pen: Pen | None) -> str:
    if pen is None:
        return ""
    dash = f' stroke-dasharray="{pen.dash}"' if pen.dash else ""
    return f' stroke="{pen.color}" stroke-width="{pen.width:g}"{dash}'


def _path(points: Iterable[Point]) -> str:
    return "M" + " ".join(f"{_short(x)},{_short(y)}" for x, y in points)


class Canvas:
    def __init__(self, width: int) -> None:
        self.width = width
        self.left, self.right = MARGIN, width - MARGIN
        self.narrow = width < WIDE
        self.bottom = MARGIN
        """Where the next part starts."""
        self._shapes: list[str] = []
        self._texts: list[str] = []

    def line(self, points: Iterable[Point], pen: Pen) -> None:
        self._shapes.append(f'<path d="{_path(points)}" fill="none"{_stroke(pen)}/>')

    def area(self, points: Iterable[Point], fill: Fill) -> None:
        self._shapes.append(f'<path d="{_path(points)}Z" fill="{fill.color}"{_stroke(fill.outline)}/>')

    def bar(self, start: float, end: float, top: float, bottom: float, fill: Fill) -> None:
        self.area([(start, top), (end, top), (end, bottom), (start, bottom)], fill)

    def dot(self, x: float, y: float, radius: float, fill: Fill) -> None:
        place = f'cx="{_short(x)}" cy="{_short(y)}" r="{radius:g}"'
        self._shapes.append(f'<circle {place} fill="{fill.color}"{_stroke(fill.outline)}/>')

    def whisker(self, start: Point, end: Point, whisker: Whisker = RANGE) -> None:
        across, down = (0, 4) if start[1] == end[1] and start[0] != end[0] else (4, 0)
        self.line([start, end], whisker.pen)
        for x, y in (start, end):
            self.line([(x - across, y - down), (x + across, y + down)], whisker.pen)

    def text(
        self,
        x: float,
        middle: float,
        text: str,
        anchor: Anchor = "start",
        *,
        size: float = SIZE,
        bold: bool = False,
        color: str = INK,
    ) -> None:
        """One line, centered on the height `middle`."""
        style = f' font-size="{size:g}" fill="{color}"' + (' font-weight="600"' if bold else "")
        style += "" if anchor == "start" else f' text-anchor="{anchor}"'
        place = f'x="{_short(x)}" y="{_short(middle + 0.35 * size)}"'
        self._texts.append(f"<text {place}{style}>{escape(text, quote=False)}</text>")

    def note(self, text: str, anchor: Anchor = "start", span: tuple[float, float] | None = None) -> None:
        """Small print below what is there, across the drawing or a span of it."""
        left, right = span or (self.left, self.right)
        x = {"start": left, "middle": (left + right) / 2, "end": right}[anchor]
        for line in wrapped(text, right - left, SMALL, most=12):
            self.text(x, self.bottom + LINE / 2, line, anchor, size=SMALL, color=MUTED)
            self.bottom += LINE

    def legend(self, entries: Sequence[tuple[Pen | Fill | Whisker, str]]) -> None:
        sample, x = 20, self.left
        self.bottom += 6
        for mark, label in entries:
            width = sample + 6 + text_width(label, SMALL)
            if x > self.left and x + width > self.right:
                x, self.bottom = self.left, self.bottom + LINE + 2
            y = self.bottom + LINE / 2
            if isinstance(mark, Pen):
                self.line([(x, y), (x + sample, y)], mark)
            elif isinstance(mark, Fill):
                self.bar(x, x + sample, y - 5, y + 5, mark)
            else:
                self.whisker((x, y), (x + sample, y), mark)
            self.text(x + sample + 6, y, label, size=SMALL, color=MUTED)
            x += width + 12
        self.bottom += LINE + 2

    def svg(self, title: str, alt: str) -> str:
        width, height = self.width, round(self.bottom + MARGIN)
        frame = f'width="{width}" height="{height}"'
        font = f'font-family="{FONTS}" style="{FONT_FIT}"'
        root = f'xmlns="http://www.w3.org/2000/svg" {frame} viewBox="0 0 {width} {height}" {font}'
        head = [f'<svg {root} role="img">', f"<title>{escape(title)}</title>", f"<desc>{escape(alt)}</desc>"]
        # Its own white ground keeps it legible on a dark page.
        return "\n".join([*head, f'<rect {frame} fill="#fff"/>', *self._shapes, *self._texts, "</svg>\n"])


def chart(name: str, title: str, alt: str, data: ChartData, draw: Callable[[Canvas], None]) -> Chart:
    """Draws it twice: for a page, and for a phone or half a page."""
    title, alt = one_line(inert(title)), one_line(inert(alt))
    wide, narrow = Canvas(WIDE), Canvas(NARROW)
    draw(wide)
    draw(narrow)
    return Chart(name, title, alt, data, wide.svg(title, alt), narrow.svg(title, alt))
