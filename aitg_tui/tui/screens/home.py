"""The first screen: start, resume, or look at the example."""

from pathlib import Path
from typing import ClassVar

from rich.console import Group, RenderableType
from rich.text import Text
from textual.app import ComposeResult

from aitg_tui.common.errors import InputError
from aitg_tui.common.text import inert
from aitg_tui.tui import theme
from aitg_tui.tui.base import preferences
from aitg_tui.tui.base.commands import GENERAL_COMMANDS, Bindings, command
from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.base.views import View
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawing import cut, spread

INTRODUCTION = (
    "Answer 25 questions about a firm (the last has five parts). See how far it is from what AI allows in its industry,"
    " what closing that gap is worth, and how sure that is. Nothing leaves this computer."
)
PROGRESS_CELLS = 10
_ACTIONS = [
    command("n", "new", "New assessment", "Name a firm and start the interview", bar=False),
    command("o", "open", "Open", "Open an .aitg file, answer sheet or spreadsheet", bar=False),
    command("e", "example", "Example", "See a finished assessment of a fictional firm", bar=False),
    command("p", "portfolio", "Portfolio", "Rank many firms, from a table or a folder", bar=False),
    command("c", "context", "Industries", "Browse the 22 ceilings and the paper's firms", bar=False),
]


def _recent(number: int, item: preferences.RecentFile, width: int) -> Text:
    filled = PROGRESS_CELLS * item.done // max(item.total, 1)
    progress = Text.assemble(("━" * filled, theme.ACCENT), ("·" * (PROGRESS_CELLS - filled), theme.QUIET))
    progress.append(f" {item.done:>2}/{item.total}")
    name = Text.assemble(
        (f"{number}  ", theme.KEY), cut(inert(item.name), width // 2), "  ", (inert(item.path.name), theme.QUIET)
    )
    return Text.assemble(spread(name, progress, width), style=theme.pick(f"file:{item.path}"))


class HomeScreen(CommandScreen):
    HEADING = "AI Transformation Gap Index"
    ABOUT = "Start an assessment, or take up a recent one. Each is one .aitg file, saved at every key."
    BINDINGS: ClassVar[Bindings] = [
        command("enter", "choose", "Choose", "Do what the cursor is on", shown="↑↓ enter"),
        *_ACTIONS,
        *(command(str(number), f"resume({number})", "") for number in range(1, preferences.RECENT_KEPT + 1)),
        command("q", "app.quit", "Quit"),
        *GENERAL_COMMANDS,
    ]

    def compose_body(self) -> ComposeResult:
        yield DocumentView(id="menu")

    def on_screen_resume(self) -> None:
        self.show()

    def show(self) -> None:
        recent = preferences.recent_files()

        def menu(width: int) -> RenderableType:
            actions = [
                Text.assemble(
                    (f"{item.key}  ", theme.KEY),
                    (f"{item.description:<17}", "bold"),
                    item.tooltip,
                    style=theme.pick(item.action),
                )
                for item in _ACTIONS
            ]
            files: list[RenderableType] = (
                [
                    "",
                    Text("Recent", theme.KEY),
                    *(_recent(number, item, width) for number, item in enumerate(recent, 1)),
                ]
                if recent
                else []
            )
            return Group(Text(INTRODUCTION), "", *actions, *files)

        self.query_one(DocumentView).show_columns([menu])

    def action_choose(self) -> None:
        self.query_one(DocumentView).action_choose()

    async def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        if event.key.startswith("file:"):
            self.aitg.open(Path(event.key.removeprefix("file:")))
        else:
            await self.run_action(event.key)

    def action_resume(self, number: int) -> None:
        for item in preferences.recent_files()[number - 1 : number]:
            self.aitg.open(item.path)

    def action_new(self) -> None:
        from aitg_tui.tui.screens.setup import SetupScreen

        self.app.push_screen(SetupScreen())

    def action_open(self) -> None:
        from aitg_tui.tui.dialogs.paths import PathDialog

        self.app.push_screen(PathDialog("Open", "An .aitg file, an answer sheet or a spreadsheet.", self.aitg.open))

    def action_example(self) -> None:
        from aitg_tui.tui.base.open_assessment import example_file

        try:
            self.aitg.open(example_file(), View.RESULTS)
        except InputError as error:
            self.aitg.show_problem(error)

    def action_portfolio(self) -> None:
        from aitg_tui.tui.dialogs.paths import PathDialog
        from aitg_tui.tui.screens.portfolio import PortfolioScreen

        hint = "A table with a row for each firm, or a folder of assessments."
        self.app.push_screen(
            PathDialog("Portfolio", hint, lambda path: self.app.push_screen(PortfolioScreen(path)), folders=True)
        )

    def action_context(self) -> None:
        from aitg_tui.tui.screens.reference import ReferenceScreen

        self.app.push_screen(ReferenceScreen())
