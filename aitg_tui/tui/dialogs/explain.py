"""Where a figure comes from. Each input opens in turn."""

from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult

from aitg_tui.report.document import Heading, Paragraph
from aitg_tui.report.sections.explanation import explanation_section
from aitg_tui.scoring.explain import figures_of
from aitg_tui.scoring.explain.figure import Figure
from aitg_tui.scoring.scorecard import scorecard_from
from aitg_tui.tui import look
from aitg_tui.tui.dialogs.dialog import Dialog
from aitg_tui.tui.screens.frame import Bindings, command
from aitg_tui.tui.widgets.blocks import column
from aitg_tui.tui.widgets.reader import Reader
from aitg_tui.tui.widgets.sketch import Sketch


class Explain(Dialog):
    HEADING = "Where it comes from"
    DEFAULT_CLASSES = "tall"
    BINDINGS: ClassVar[Bindings] = [
        command("right", "open_input", "Open an input", shown="↑↓ enter"),
        command("left,backspace", "back", "Back"),
        command("g", "go_to_question", "Go to the question"),
    ]

    def __init__(self, key: str) -> None:
        super().__init__()
        self.trail = [key]
        self.figures: dict[str, Figure] = {}

    def compose_box(self) -> ComposeResult:
        yield Sketch(id="trail")
        yield Reader()

    def show(self) -> None:
        card = scorecard_from(self.work.standing)
        self.figures = figures_of(card) if card else {}
        self._show_figure()

    def _show_figure(self, at: str | int = 0) -> None:
        reader = self.query_one(Reader)
        if not all(key in self.figures for key in self.trail):
            reader.show_columns([column([Paragraph("The assessment has changed, and no longer has this figure.")])])
            return
        section = explanation_section(self.figures, self.figures[self.trail[-1]], with_keys=False)
        reader.show_columns([column([Heading(section.title), *section.blocks])], at=at)
        path = "".join(f"{self.figures[key].label} › " for key in self.trail[:-1])
        self.query_one("#trail", Sketch).show(
            lambda width: Text(f"  {path if len(path) < width - 2 else '…' + path[4 - width :]}", look.QUIET)
        )
        self.show_keys()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        figure = self.figures.get(self.trail[-1])
        if action == "open_input":
            return bool(figure and figure.inputs)
        return self.trail[-1] in self.work.standing.readings if action == "go_to_question" else True

    def action_open_input(self) -> None:
        self.query_one(Reader).action_choose()

    def on_reader_chosen(self, event: Reader.Chosen) -> None:
        self.trail.append(event.key)
        self._show_figure()

    def action_back(self) -> None:
        if len(self.trail) > 1:
            self._show_figure(at=self.trail.pop())
        else:
            self.action_close()

    def action_go_to_question(self) -> None:
        self.action_close()
        self.work.editor.move_to(self.trail[-1])
        self.aitg.go("interview")
