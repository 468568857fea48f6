"""Shows how a table was read, and lets the user correct any of it before it counts."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import ClassVar, Generic, Protocol, TypeVar

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import DataTable

from aitg_tui.assessment.instrument import Instrument
from aitg_tui.common.errors import Code, Fault, InputError
from aitg_tui.common.files import unused_path
from aitg_tui.common.text import count, inert, one_line, without_flags
from aitg_tui.intake.load import is_spreadsheet
from aitg_tui.intake.survey_table.interpreting import grids_of, interpret_grids
from aitg_tui.intake.survey_table.map_writing import map_text, write_map
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.intake.survey_table.table_map import NO_MAP, TableMap, read_map
from aitg_tui.model.calibration import Calibration
from aitg_tui.report.document import Block
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.dialogs.importing_entries import Correctable, ReadingPage, correctables, encoding_line
from aitg_tui.tui.dialogs.importing_table import CorrectionTable, role_picker
from aitg_tui.tui.dialogs.paths import PathDialog
from aitg_tui.tui.dialogs.simple import faults_drawing
from aitg_tui.tui.widgets.bars import PageTabs
from aitg_tui.tui.widgets.blocks import column
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawn_text import DrawnText

Result = TypeVar("Result")
_REMEDIES = {
    Code.UNCLEAR: "Correct the file, or say what it is under Columns, Rows or Settings.",
    Code.SCALE: "Choose the scale under Settings.",
    Code.UNSETTLED_INDUSTRY: "Choose the industry under Settings.",
}


class ReadingPurpose(Protocol[Result]):
    """What a table is read for. `attempt` runs in a thread, changes nothing, and may raise InputError."""

    verb: str
    of_firms: bool
    instrument: Instrument
    calibration: Calibration
    known_names: list[str]

    def attempt(self, table_map: TableMap) -> Result: ...
    def summary(self, result: Result) -> list[Block]: ...
    def is_worth_doing(self, result: Result) -> bool: ...
    def finish(self, result: Result, table_map: TableMap) -> None: ...
    def ask_whose(self, then: Callable[[], object]) -> None: ...


@dataclass
class _ReadingAttempt(Generic[Result]):
    """One attempt at the file, under the corrections so far."""

    result: Result | None = None
    faults: tuple[Fault, ...] = ()
    lines: dict[ReadingPage, list[Correctable]] = field(default_factory=dict)

    @property
    def unclear(self) -> list[Correctable]:
        return [line for lines in self.lines.values() for line in lines if line.is_unclear]


class ReadingDialog(Dialog, Generic[Result]):
    DEFAULT_CLASSES = "tall"
    BINDINGS: ClassVar[Bindings] = [
        Binding("enter", "change", "Change", priority=True),
        Binding("enter", "finish", priority=True),
        command("i", "finish", "Import"),
        command("g", "take_guesses", "Take guesses"),
        command("s", "save_map", "Save map"),
        command("l", "load_map", "Load map"),
        command("w", "ask_whose", "Whose"),
        Binding("right,tab", "turn_page(1)", priority=True),
        Binding("left,shift+tab", "turn_page(-1)", priority=True),
    ]

    def __init__(self, path: Path, purpose: ReadingPurpose[Result], table_map: TableMap = NO_MAP) -> None:
        super().__init__(f"{purpose.verb} {path.name}")
        self.path, self.purpose, self.table_map = path, purpose, table_map
        self._outcome: _ReadingAttempt[Result] = _ReadingAttempt()
        self._pending: object = None
        """The attempt under way. An earlier one's result is dropped."""
        self._is_first = True

    def compose_box(self) -> ComposeResult:
        yield PageTabs(*ReadingPage) if is_spreadsheet(self.path) else PageTabs(ReadingPage.SUMMARY)
        yield DrawnText(id="verdict")
        yield DocumentView()
        yield CorrectionTable()
        yield DrawnText(id="why")

    def on_mount(self) -> None:
        self.read_again()

    def _attempt(self, table_map: TableMap) -> _ReadingAttempt[Result]:
        outcome, purpose = _ReadingAttempt[Result](), self.purpose
        try:
            outcome.result = purpose.attempt(table_map)
        except InputError as error:
            outcome.faults = error.faults
        if is_spreadsheet(self.path):
            questions, needs_scale = (
                Questions(purpose.instrument, table_map),
                any(fault.code is Code.SCALE for fault in outcome.faults),
            )
            try:
                grids = grids_of(self.path, purpose.instrument, table_map, purpose.known_names)
            except InputError:
                outcome.lines = {ReadingPage.SETTINGS: [encoding_line(table_map.encoding or "")]}
            else:
                reading = interpret_grids(grids, questions, table_map, of_firms=purpose.of_firms)
                outcome.lines = correctables(
                    reading, questions, purpose.calibration, table_map, needs_scale=needs_scale
                )
        return outcome

    def read_again(self, table_map: TableMap | None = None) -> None:
        self.table_map = table_map or self.table_map
        self._pending = attempt = partial(self._attempt, self.table_map)
        self.show_keys()

        def present(outcome: _ReadingAttempt[Result]) -> None:
            if self._pending is attempt and self.is_open:
                settled_some = len(outcome.unclear) < len(self._outcome.unclear)
                self._pending, self._outcome = None, outcome
                self._show_outcome(move_on=self._is_first or settled_some)
                self._is_first = False

        self.aitg.jobs.start(f"Reading {self.path.name}", lambda _: attempt(), present)

    def _show_outcome(self, *, move_on: bool) -> None:
        """With `move_on`, goes to the next thing that is unclear, or else to the summary."""
        unclear = next(iter(self._outcome.unclear), None)
        if move_on:
            pages = (page for page, lines in self._outcome.lines.items() if unclear in lines)
            self.tabs.select(next(pages, ReadingPage.SUMMARY))
        self.show()
        self.show_keys()
        if move_on and unclear:
            self.query_one(CorrectionTable).point_at(unclear)

    def _verdict(self) -> Text:
        outcome = self._outcome
        if unclear := outcome.unclear:
            return Text(f"✗ {count(len(unclear), 'line is', 'lines are')} unclear, marked with ?.", theme.BAD)
        if outcome.faults:
            return Text(f"✗ It cannot be read yet: the summary lists {count(len(outcome.faults), 'fault')}.", theme.BAD)
        if outcome.result is None:
            return Text("Reading…", theme.QUIET)
        if not self.purpose.is_worth_doing(outcome.result):
            return Text("It brings nothing new.", theme.QUIET)
        return Text("✓ Ready. Nothing has changed yet.", theme.GOOD)

    def show(self) -> None:
        outcome, page = self._outcome, ReadingPage(self.tabs.current)
        summary, table = self.query_one(DocumentView), self.query_one(CorrectionTable)
        self.query_one("#verdict", DrawnText).show(self._verdict())
        summary.display = page is ReadingPage.SUMMARY
        table.display = self.query_one("#why").display = page is not ReadingPage.SUMMARY
        self.set_focus(summary if summary.display else table)
        if page is not ReadingPage.SUMMARY:
            table.show(page, outcome.lines.get(page, []))
            self.on_data_table_row_highlighted()
        elif outcome.faults:
            summary.show_columns([faults_drawing(InputError(map(self._in_this_dialog, outcome.faults)))])
        elif outcome.result is not None:
            summary.show_columns([column(self.purpose.summary(outcome.result))])

    def _in_this_dialog(self, fault: Fault) -> Fault:
        place = fault.place.removeprefix(str(self.path)).removeprefix(", ")
        return replace(fault, place=place, remedy=_REMEDIES.get(fault.code, without_flags(fault.remedy)))

    def on_data_table_row_highlighted(self) -> None:
        lines = []
        if line := self.query_one(CorrectionTable).current:
            guess = f" The guess is: {line.guess}." if line.guess else ""
            why = line.why if line.why.endswith(".") else f"Why: {line.why}."
            lines = [Text(inert(why + guess)), Text(inert(one_line(line.name)), theme.QUIET)]
        self.query_one("#why", DrawnText).show(Group(*lines))

    def on_data_table_row_selected(self, event: DataTable.RowSelected) -> None:
        self.action_change()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        outcome, on_summary = self._outcome, self.tabs.current == ReadingPage.SUMMARY
        possible = {
            "change": not on_summary,
            "finish": not self._pending and outcome.result is not None and self.purpose.is_worth_doing(outcome.result),
            "take_guesses": any(line.guess for line in outcome.unclear),
            "save_map": self.table_map != NO_MAP,
            "load_map": is_spreadsheet(self.path),
            "ask_whose": on_summary and not self.purpose.of_firms,
        }
        return possible.get(action, True)

    def bar_commands(self) -> Bindings:
        key = "enter" if self.tabs.current == ReadingPage.SUMMARY else "i"
        finish = command(key, "finish", self.purpose.verb)
        return [finish if item.action == "finish" else item for item in super().bar_commands()]

    def action_change(self) -> None:
        if (line := self.query_one(CorrectionTable).current) and not self._pending:
            is_corrected = line.applied(self.table_map, None) != self.table_map
            self.app.push_screen(role_picker(line, partial(self._correct, line), is_corrected=is_corrected))

    def _correct(self, line: Correctable, words: str | None) -> None:
        self.read_again(line.applied(self.table_map, words))

    def action_take_guesses(self) -> None:
        table_map = self.table_map
        for line in self._outcome.unclear:
            if line.guess:
                table_map = line.applied(table_map, line.guess)
        self.read_again(table_map)

    def action_save_map(self) -> None:
        def save(path: Path) -> None:
            write_map(path, map_text(self.table_map))
            self.aitg.tell(f"Saved {path}. Load it here for a later export, or pass it with --map.", seconds=8)

        new = unused_path(Path(f"{self.path.stem}-map.toml"))
        self.app.push_screen(PathDialog("Save the map", "Your corrections, for later exports.", save, new=new))

    def action_load_map(self) -> None:
        hint = "Corrections that you saved for an earlier export."
        self.app.push_screen(PathDialog("Load a map", hint, lambda path: self.read_again(read_map(path))))

    def action_ask_whose(self) -> None:
        self.purpose.ask_whose(self.read_again)

    def action_finish(self) -> None:
        if self._outcome.result is not None:
            self.action_close()
            self.purpose.finish(self._outcome.result, self.table_map)
