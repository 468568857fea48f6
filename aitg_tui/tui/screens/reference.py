"""The industries and the paper's firms, with no assessment open."""

from functools import partial
from typing import ClassVar

from rich.console import Group, RenderableType
from textual.app import ComposeResult

from aitg_tui.common.display import number
from aitg_tui.model.calibration import Calibration, builtin_calibration
from aitg_tui.model.keys import SUB_SCORES
from aitg_tui.model.parameters import Parameters
from aitg_tui.report.document import Paragraph
from aitg_tui.report.sections.context import INDUSTRY_KEY, firms_section, industry_words
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import GENERAL_COMMANDS, PAGE_COMMANDS, Bindings, command
from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.widgets.bars import PageTabs
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawing import labeled_lines
from aitg_tui.tui.widgets.result_pane import PageContent, ResultPane

WIDEST_NAME = 40


def industries_content(calibration: Calibration, parameters: Parameters, own: str | None = None) -> PageContent:
    headings = "".join(f"{key:>5}" for key in (*SUB_SCORES, "ψ", "IASS", "θ")) + " Ceiling"

    def name_width(width: int) -> int:
        return min(width - len(headings), WIDEST_NAME)

    def heading(width: int) -> RenderableType:
        return Group(*labeled_lines("Industry", name_width(width), headings, "bold"))

    def rows(width: int) -> RenderableType:
        lines = []
        for key, item in calibration.industries.items():
            scores = [number(score, 1) for score in item.sub_scores]
            scores += map(number, (item.psi(parameters), item.iass(parameters), item.theta))
            figures = "".join(f"{score:>5}" for score in scores) + f"{number(item.ceiling(parameters)):>8}"
            name = f"* {item.name}" if key == own else item.name
            lines += labeled_lines(name, name_width(width), figures, theme.pick(key))
        return Group(*lines)

    legend = f"{INDUSTRY_KEY} * is this firm's industry." if own else INDUSTRY_KEY
    return PageContent([rows, Paragraph(legend, quiet=True)], pinned=[heading], at=own or 0)


class ReferenceScreen(CommandScreen):
    HEADING = "Industries and published firms"
    ABOUT = "The ceiling of each industry, and the 14 firms that the paper scores."
    BINDINGS: ClassVar[Bindings] = [command("escape", "app.pop_screen", "Back"), *PAGE_COMMANDS, *GENERAL_COMMANDS]

    def compose_body(self) -> ComposeResult:
        self.pane = ResultPane()
        yield PageTabs("Industries", "Published firms")
        yield self.pane

    def show(self) -> None:
        calibration, page = builtin_calibration(), self.tabs.current
        if page == "Industries":
            self.pane.calculate(partial(industries_content, calibration, calibration.parameters), page)
        else:
            self.pane.calculate(lambda: PageContent(firms_section().blocks), page)

    def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        calibration = builtin_calibration()
        self.aitg.tell(industry_words(calibration.industries[event.key], calibration.parameters), seconds=8)
