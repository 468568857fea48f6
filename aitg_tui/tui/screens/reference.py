"""The industries and the paper's firms, with no assessment open."""

from functools import partial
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
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import GENERAL_COMMANDS, PAGE_COMMANDS, Bindings, command
from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.widgets.bars import PageTabs
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawing import cut
from aitg_tui.tui.widgets.result_pane import PageContent, ResultPane


def industries_content(calibration: Calibration, parameters: Parameters, own: str | None = None) -> PageContent:
    headings = "".join(f"{key:>5}" for key in (*SUB_SCORES, "ψ", "IASS", "θ")) + " Ceiling"

    def line(name: str, figures: str, width: int) -> Text:
        return Text.assemble(cut(name, min(width - len(figures), 40), pad=True), figures)

    def rows(width: int) -> RenderableType:
        lines = [Text.assemble(line("Industry", headings, width), style="bold")]
        for key, item in calibration.industries.items():
            scores = [number(score, 1) for score in item.sub_scores]
            scores += map(number, (item.psi(parameters), item.iass(parameters), item.theta))
            figures = "".join(f"{score:>5}" for score in scores) + f"{number(item.ceiling(parameters)):>8}"
            lines.append(
                Text.assemble(
                    line(f"* {item.name}" if key == own else item.name, figures, width), style=theme.pick(key)
                )
            )
        return Group(*lines)

    return PageContent(
        [rows, Paragraph(f"{INDUSTRY_KEY} * is this firm's industry." if own else INDUSTRY_KEY, quiet=True)],
        at=own or 0,
    )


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
