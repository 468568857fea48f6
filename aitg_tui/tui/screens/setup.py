"""Starting an assessment: the firm's name, its industry and its revenue."""

from pathlib import Path
from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import Input

from aitg_tui.assessment.edits import new_assessment
from aitg_tui.common.display import money
from aitg_tui.common.errors import BadValueError, InputError
from aitg_tui.common.numbers import currency_named, parse_revenue
from aitg_tui.common.text import inert
from aitg_tui.intake.load import Loaded, load
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.store import files
from aitg_tui.store.database import SUFFIX
from aitg_tui.store.places import new_file_path
from aitg_tui.tui import theme
from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.base.commands import GENERAL_COMMANDS, Bindings, command
from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.dialogs.industries import SEARCH_HINT, industry_options
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.fields import LabeledRow, LineInput
from aitg_tui.tui.widgets.pick_list import PickList


def start_from(app: BaseApp, path: Path) -> None:
    """Makes an .aitg file from a name that is still free, an answer sheet or a spreadsheet."""
    if path.suffix.lower() == SUFFIX:
        app.push_screen(SetupScreen(path))
        return
    if path.suffix.lower() not in (".toml", ".json"):
        app.push_screen(SetupScreen(source=path))
        return
    target = new_file_path(path.stem)

    def convert(_: object) -> Loaded:
        from aitg_tui.planning.commentary import stamped

        loaded = load(path)
        files.create(target, stamped(loaded.assessment))
        return loaded

    def opened(loaded: Loaded) -> None:
        app.open(target)
        app.tell(" ".join([f"{path.name} is now also {target}, where your edits go.", *loaded.notices]), seconds=8)

    app.jobs.start(f"Reading {path.name}", convert, opened)


class SetupScreen(CommandScreen):
    HEADING = "New assessment"
    ABOUT = "Three things start an assessment. Everything else has a default, which you can change later in Settings."
    AUTO_FOCUS = "#name"
    BINDINGS: ClassVar[Bindings] = [
        command("enter", "advance", "Next", "Next field; from the last, start the interview"),
        command("up", "move(-1)", ""),
        command("down", "move(1)", "Choose the industry", shown="↑↓"),
        command("shift+tab", "app.focus_previous", "Previous"),
        command("escape", "app.pop_screen", "Cancel"),
        *GENERAL_COMMANDS,
    ]

    def __init__(self, path: Path | None = None, source: Path | None = None) -> None:
        super().__init__()
        self.path, self.source = path, source
        self._complaining = False

    def compose_body(self) -> ComposeResult:
        with Vertical(id="form"):
            yield LabeledRow("Firm", LineInput(placeholder="Its name, as the report should show it", id="name"))
            yield LabeledRow("Industry", LineInput(placeholder=SEARCH_HINT, id="industry"))
            yield PickList(focusable=False)
            yield LabeledRow("Revenue", LineInput(placeholder="A year's, such as 3.4B or €850M", id="revenue"))
            yield DrawnText(id="message")

    def _value(self, name: str) -> str:
        return self.query_one(f"#{name}", LineInput).value.strip()

    def _target(self) -> Path:
        return self.path or new_file_path(self._value("name"))

    def _list_industries(self) -> None:
        options = industry_options(builtin_calibration(), self._value("industry"))
        # A name in full may also match others. Where several fit and none is named, the user must choose.
        named = next((item.key for item in options if item.label.plain == self._value("industry")), None)
        self.query_one(PickList).show(options, at=0 if len(options) == 1 else named)

    def _say(self, problem: str = "") -> None:
        self._complaining = bool(problem)
        lines = [Text(f"✗ {problem}", theme.BAD)] if problem else []
        if not problem and (revenue := self._value("revenue")):
            try:
                currency = currency_named(revenue) or "USD"
                lines.append(
                    Text(f"✓ Revenue of {money(parse_revenue(revenue, currency=currency), currency)}", theme.GOOD)
                )
            except BadValueError as error:
                lines.append(Text(inert(str(error)), theme.CAUTION))
        if self.focused and self.focused.id == "industry":
            lines.append(Text("The ceiling is the best score that today's AI allows there.", theme.QUIET))
        elif self._value("name"):
            lines.append(Text(inert(f"It will be saved as {self._target().absolute()}"), theme.QUIET))
        self.query_one("#message", DrawnText).show(Group(*lines))

    def show(self) -> None:
        self._list_industries()
        self._say()

    def on_input_changed(self, event: Input.Changed) -> None:
        if event.input.id == "industry":
            self._list_industries()
        self._say()

    def on_descendant_focus(self) -> None:
        if not self._complaining:
            self._say()

    def action_move(self, step: int) -> None:
        if self.focused and self.focused.id == "industry":
            self.query_one(PickList).move(step)
        elif step > 0:
            self.focus_next()
        else:
            self.focus_previous()

    def on_option_list_option_selected(self) -> None:
        self.set_focus(self.query_one("#industry"))
        self.action_advance()

    def on_input_submitted(self) -> None:
        self.action_advance()

    def _insist(self, field: str, problem: str) -> None:
        self.set_focus(self.query_one(f"#{field}"))
        self._say(problem)

    def action_advance(self) -> None:
        field, industry = self.focused.id if self.focused else "revenue", self.query_one(PickList).key
        if not self._value("name"):
            self._insist("name", "Give the firm's name.")
        elif field == "name":
            self.set_focus(self.query_one("#industry"))
        elif not industry:
            self._insist("industry", "Choose an industry with ↓, or type more of its name.")
        elif field == "industry":
            self.query_one("#industry", LineInput).value = builtin_calibration().industries[industry].name
            self.set_focus(self.query_one("#revenue"))
        elif not self._value("revenue"):
            self._insist("revenue", "Give a year's revenue. A rough figure will do for now.")
        else:
            self._start(industry)

    def _start(self, industry: str) -> None:
        revenue, path = self._value("revenue"), self._target()
        try:
            files.create(path, new_assessment(self._value("name"), industry, revenue))
        except InputError as error:
            self._say(error.faults[0].advice)
            if error.faults[0].place == str(path) and not self.path:
                self.path = new_file_path(self._value("name"), Path.home())
                self._say(f"{error.faults[0].cause} Press enter to use your home folder instead.")
            return
        self.aitg.open(path)
        if self.source and self.aitg.opened:
            from aitg_tui.tui.dialogs.importing import offer_import

            offer_import(self.aitg, self.source, is_new=True)
