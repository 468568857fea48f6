"""The industries and the paper's firms, with no assessment open."""

from collections.abc import Callable
from typing import ClassVar

from rich.console import Group, RenderableType
from rich.text import Text
from textual.app import ComposeResult

from aitg_tui.common.display import number
from aitg_tui.model.calibration import Calibration, builtin_calibration
from aitg_tui.model.keys import SUB_SCORES
from aitg_tui.model.parameters import Parameters
from aitg_tui.report.document import Paragraph
from aitg_tui.report.sections.context import INDUSTRY_KEY, firms_section, industry_words
from aitg_tui.tui import look
from aitg_tui.tui.screens.frame import Bindings, command
from aitg_tui.tui.screens.paged import Content, Paged
from aitg_tui.tui.widgets.drawing import cut
from aitg_tui.tui.widgets.reader import Reader


def industries_content(calibration: Calibration, parameters: Parameters, own: str | None = None) -> Content:
    headings = "".join(f"{key:>5}" for key in (*SUB_SCORES, "ψ", "IASS", "θ")) + " Ceiling"

    def line(name: str, figures: str, width: int) -> Text:
        return Text.assemble(cut(name, min(width - len(figures), 40), pad=True), figures)

    def rows(width: int) -> RenderableType:
        lines = [Text.assemble(line("Industry", headings, width), style="bold")]
        for key, item in calibration.industries.items():
            scores = [number(score, 1) for score in item.sub_scores]
            scores += map(number, (item.psi(parameters), item.iass(parameters), item.theta))
            figures = "".join(f"{score:>5}" for score in scores) + f"{number(item.ceiling(parameters)):>8}"
            lines.append(Text.assemble(line("* " * (key == own) + item.name, figures, width), style=look.pick(key)))
        return Group(*lines)

    return Content([rows, Paragraph(INDUSTRY_KEY + " * is this firm's industry." * bool(own), quiet=True)], at=own or 0)


class ReferenceScreen(Paged):
    HEADING = "Industries and published firms"
    ABOUT = "The ceiling of each industry, and the 14 firms that the paper scores."
    PAGES = ("Industries", "Published firms")
    BINDINGS: ClassVar[Bindings] = [command("escape", "app.pop_screen", "Back")]

    def compose_body(self) -> ComposeResult:
        yield from self.compose_pages()

    def recipe(self) -> Callable[[], Content]:
        if self.page == "Industries":
            return lambda: industries_content(builtin_calibration(), builtin_calibration().parameters)
        return lambda: Content(firms_section().blocks)

    def on_reader_chosen(self, event: Reader.Chosen) -> None:
        calibration = builtin_calibration()
        self.aitg.tell(industry_words(calibration.industries[event.key], calibration.parameters), seconds=8)
