"""Who changed what and when, and going back to an earlier value."""

from datetime import datetime
from functools import partial
from itertools import takewhile
from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import DataTable

from aitg_tui.assessment import edits
from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.assessment.wording import field_words, value_words
from aitg_tui.common.errors import InputError
from aitg_tui.common.text import inert
from aitg_tui.store.history import HistoryEntry
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.views import View
from aitg_tui.tui.dialogs.simple import ConfirmDialog
from aitg_tui.tui.screens.view import ViewScreen
from aitg_tui.tui.widgets.drawing import cut
from aitg_tui.tui.widgets.drawn_text import DrawnText

ROWS_AT_ONCE = 500


def _when(entry: HistoryEntry, pattern: str) -> str:
    try:
        return datetime.fromisoformat(entry.at).strftime(pattern)
    except ValueError:  # another program has written to the file
        return entry.at


class HistoryScreen(ViewScreen):
    VIEW = View.HISTORY
    ABOUT = "Every change, newest first. Restoring a value is itself a change: nothing ever leaves the history."
    BINDINGS: ClassVar[Bindings] = [
        command(
            "enter", "restore", "Restore what it was", "Restore the value from before this change", shown="↑↓ enter"
        ),
        command("o", "older", "Older", "Show older changes too"),
    ]
    rows_shown = ROWS_AT_ONCE
    entries: list[HistoryEntry]

    def compose_view(self) -> ComposeResult:
        self.entries = []
        yield DataTable(cursor_type="row", cursor_foreground_priority="css")
        yield DrawnText(id="advice")

    def on_resize(self) -> None:
        self.show()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return len(self.entries) > self.rows_shown if action == "older" else True

    def action_older(self) -> None:
        self.rows_shown += ROWS_AT_ONCE
        self.show()

    def show(self) -> None:
        try:
            self.entries = self.opened.editor.history()[::-1]
        except InputError as error:
            self.aitg.show_problem(error)
        table, share = self.query_one(DataTable), max((self.app.size.width - 22) // 6, 6)
        row = table.cursor_row
        table.clear(columns=True)
        widths = {"When": 11, "Who": share, "What": share * 5 // 2, "Was": share * 5 // 4, "Became": share * 5 // 4}
        for name, width in widths.items():
            table.add_column(name, width=width)
        for entry in self.entries[: self.rows_shown]:
            what = field_words(self.opened.assessment, entry.path)
            cells = _when(entry, "%m-%d %H:%M"), entry.who, what, value_words(entry.old), value_words(entry.new)
            table.add_row(*map(cut, cells, widths.values()))
        table.move_cursor(row=row)
        self.show_keys()

    def on_data_table_row_highlighted(self, event: DataTable.RowHighlighted) -> None:
        if 0 <= event.cursor_row < len(self.entries):
            entry = self.entries[event.cursor_row]
            what = field_words(self.opened.assessment, entry.path)
            lines = (
                f"{_when(entry, '%Y-%m-%d %H:%M:%S')}: {entry.who} changed {what}",
                f"from: {value_words(entry.old)}",
                f"to:   {value_words(entry.new)}",
            )
            advice = self.query_one("#advice", DrawnText)
            advice.show(lambda width: Group(Text("─" * width, theme.QUIET), *(cut(line, width) for line in lines)))

    def on_data_table_row_selected(self) -> None:
        self.action_restore()

    def action_restore(self) -> None:
        if not self.entries:
            return
        entry, assessment = self.entries[self.query_one(DataTable).cursor_row], self.opened.assessment
        changes = restoring(assessment, self.entries, entry)
        what = field_words(assessment, entry.path)
        if entry.old is None:
            question = f"Clear {what}, as it was before this change?"
        else:
            question = (
                f"Restore {what} to this?\n\n{entry.old if isinstance(entry.old, str) else value_words(entry.old)}"
            )
        self.app.push_screen(ConfirmDialog(Text(inert(question)), "Restore", partial(self.aitg.edit, changes)))


def restoring(assessment: Assessment, entries: list[HistoryEntry], entry: HistoryEntry) -> Changes:
    """Evidence comes and goes with its link to a question, and a respondent with their answers. Newest entry first."""
    match entry.path.split("."):
        case ["answers", question_id, "evidence", key]:
            return _restoring_link(assessment, entries, entry, question_id, key)
        case ["answers", question_id, "response"] if entry.old is not None:
            return edits.answer(question_id, entry.old)
        case ["respondents", key, *_] if key not in assessment.respondents:
            return _restoring_respondent(entries, entry, key)
        case ["respondents", key, "name"] if entry.old is None:
            return edits.remove_respondent(assessment, key)
        case ["evidence", _]:
            links = {other.path for other in entries if other.path.endswith(f".{entry.path}") and other.at == entry.at}
            return {entry.path: entry.old, **dict.fromkeys(links, True if entry.old else None)}
    return {entry.path: entry.old}


def _restoring_link(
    assessment: Assessment, entries: list[HistoryEntry], entry: HistoryEntry, question_id: str, key: str
) -> Changes:
    if entry.old is None:
        return edits.detach(assessment, question_id, key)
    if key in assessment.evidence:
        return {entry.path: True}
    item = next((other.old for other in entries if other.path == f"evidence.{key}" and other.old), None)
    return {f"evidence.{key}": item, entry.path: True}


def _restoring_respondent(entries: list[HistoryEntry], entry: HistoryEntry, key: str) -> Changes:
    theirs = [other for other in entries if other.path.startswith(f"respondents.{key}.")]
    removal = takewhile(lambda other: other.new is None and other.at == theirs[0].at, theirs)
    changes = {other.path: other.old for other in removal}
    if entry.old is not None:
        changes[entry.path] = entry.old
    return changes
