"""Where a figure comes from. Each input opens in turn."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult

from aitg_tui.planning.explain import all_figures
from aitg_tui.planning.plan import Plan, plan_of
from aitg_tui.report.document import Heading, Paragraph
from aitg_tui.report.sections.explanation import explanation_section
from aitg_tui.scoring.explain import figures_of
from aitg_tui.scoring.explain.figure import Figure
from aitg_tui.scoring.scorecard import Scorecard, scorecard_from
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.base.views import View
from aitg_tui.tui.widgets.blocks import column
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawn_text import DrawnText


def _trail_line(path: str, width: int) -> Text:
    """Its end, where there is no room for all of it."""
    room = width - len("  …")
    return Text(f"  {path}" if len(path) <= room else f"  …{path[-room:]}", theme.QUIET)


class ExplainDialog(Dialog):
    HEADING = "Where it comes from"
    DEFAULT_CLASSES = "tall"
    BINDINGS: ClassVar[Bindings] = [
        command("right", "open_input", "Open an input", shown="↑↓ enter"),
        command("left,backspace", "back", "Back"),
        command("g", "go_to_question", "Go to the question"),
    ]

    def __init__(self, key: str, plan_for: Callable[[Scorecard], Plan] = plan_of) -> None:
        """`plan_for` gives the plan whose figures are meant."""
        super().__init__()
        self._plan_for = plan_for
        self.trail = [key]
        self.figures: dict[str, Figure] = {}

    def compose_box(self) -> ComposeResult:
        yield DrawnText(id="trail")
        yield DocumentView()

    def show(self) -> None:
        card = scorecard_from(self.opened.standing)
        self.figures = figures_of(card) if card else {}
        if card and self.trail[0] not in self.figures:  # only then, since a plan may take a search
            self.figures = all_figures(card, self._plan_for(card))
        self._show_figure()

    def _show_figure(self, at: str | int = 0) -> None:
        reader = self.query_one(DocumentView)
        if not all(key in self.figures for key in self.trail):
            reader.show_columns([column([Paragraph("The assessment has changed, and no longer has this figure.")])])
            return
        section = explanation_section(self.figures, self.figures[self.trail[-1]], with_keys=False)
        reader.show_columns([column([Heading(section.title), *section.blocks])], at=at)
        path = "".join(f"{self.figures[key].label} › " for key in self.trail[:-1])
        self.query_one("#trail", DrawnText).show(partial(_trail_line, path))
        self.show_keys()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        figure = self.figures.get(self.trail[-1])
        if action == "open_input":
            return bool(figure and figure.inputs)
        return self.trail[-1] in self.opened.standing.readings if action == "go_to_question" else True

    def action_open_input(self) -> None:
        self.query_one(DocumentView).action_choose()

    def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        self.trail.append(event.key)
        self._show_figure()

    def action_back(self) -> None:
        if len(self.trail) > 1:
            self._show_figure(at=self.trail.pop())
        else:
            self.action_close()

    def action_go_to_question(self) -> None:
        self.action_close()
        self.opened.interview.move_to(self.trail[-1])
        self.aitg.go(View.INTERVIEW)
