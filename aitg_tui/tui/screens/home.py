"""The first screen: start, resume, or look at the example."""

from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical

from aitg_tui.common.errors import InputError
from aitg_tui.common.text import inert
from aitg_tui.tui import theme
from aitg_tui.tui.base import preferences
from aitg_tui.tui.base.commands import GENERAL_COMMANDS, Bindings, command
from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.base.views import View
from aitg_tui.tui.widgets.drawing import cut
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.pick_list import PickList, PickOption

INTRODUCTION = (
    "Ask a firm 24 questions on its use of AI, and 5 on its readiness. See how far it is from what AI allows in its"
    " industry, what to do first, and what that is worth. Nothing leaves this computer."
)
PROGRESS_CELLS, LONGEST_NAME = 10, 40
_ACTIONS = [
    command("n", "new", "New assessment", "Name a firm and start the interview", bar=False),
    command("o", "open", "Open", "Open an .aitg file, answer sheet or spreadsheet", bar=False),
    command("e", "example", "Example", "See a finished assessment of a fictional firm", bar=False),
    command("p", "portfolio", "Portfolio", "Rank many firms, from a table or a folder", bar=False),
    command("c", "context", "Industries", "Browse the 22 ceilings and the paper's firms", bar=False),
]


def _action_option(item: Binding) -> PickOption:
    label = Text.assemble((f"{item.key}  ", theme.KEY), (f"{item.description:<17}", "bold"), item.tooltip)
    return PickOption(item.action, label)


def _recent_option(number: int, item: preferences.RecentFile) -> PickOption:
    filled = PROGRESS_CELLS * item.done // max(item.total, 1)
    progress = Text.assemble(("━" * filled, theme.ACCENT), ("·" * (PROGRESS_CELLS - filled), theme.QUIET))
    progress.append(f" {item.done:>2}/{item.total}")
    name = cut(inert(item.name), LONGEST_NAME)
    label = Text.assemble((f"{number}  ", theme.KEY), name, "  ", (inert(item.path.name), theme.QUIET))
    return PickOption(f"resume({number})", label, progress)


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
        with Vertical(id="menu"):
            yield DrawnText(Text(INTRODUCTION), classes="hint")
            yield PickList()

    def on_screen_resume(self) -> None:
        self.show()

    def show(self) -> None:
        self.recent = preferences.recent_files()
        options = [_action_option(item) for item in _ACTIONS]
        if self.recent:
            options += [PickOption(None, Text(" ")), PickOption(None, Text("Recent", theme.KEY))]
            options += [_recent_option(number, item) for number, item in enumerate(self.recent, 1)]
        self.query_one(PickList).show(options)

    async def on_option_list_option_selected(self) -> None:
        await self.action_choose()

    async def action_choose(self) -> None:
        if (action := self.query_one(PickList).key) and self.app.screen is self:
            await self.run_action(action)

    def action_resume(self, number: int) -> None:
        if number <= len(self.recent):
            self.aitg.open(self.recent[number - 1].path)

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
