"""Writing a report or an answer sheet."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.files import unused_path
from aitg_tui.common.text import count
from aitg_tui.intake.pasted_evidence import typed_path
from aitg_tui.report.formats.writers import EXPORT_FORMATS, write_report
from aitg_tui.report.options import ReportOptions, default_report_path
from aitg_tui.tui import theme
from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.dialogs.simple import ConfirmDialog
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.fields import ChoiceInput, LabeledRow, LineInput


def export(app: BaseApp, assessment: Assessment, path: Path, options: ReportOptions, *, force: bool = False) -> None:
    def done(warnings: list[str]) -> None:
        app.tell_written(path)
        for warning in warnings:
            app.tell(warning, caution=True, seconds=30)

    app.jobs.start(
        f"Writing {path.name}",
        lambda _: write_report(assessment, path, options, force=force, formats=EXPORT_FORMATS),
        done,
    )


def export_markdown(app: BaseApp, assessment: Assessment) -> None:
    export(app, assessment, unused_path(default_report_path(assessment, ReportOptions())), ReportOptions())


class ExportDialog(Dialog):
    HEADING = "Export"
    AUTO_FOCUS = "#format"
    BINDINGS: ClassVar[Bindings] = [
        command("enter", "export", "Export"),
        command("right", "", "Change", shown="←→"),
        command("tab", "app.focus_next", "Next", shown="↑↓"),
        *(command(item.key, f"choose({ending!r})", "") for ending, item in EXPORT_FORMATS.items()),
    ]
    _suggested = ""

    def compose_box(self) -> ComposeResult:
        yield DrawnText(id="formats", classes="hint")
        yield LabeledRow(
            "Format", ChoiceInput([(ending, item.name) for ending, item in EXPORT_FORMATS.items()], ".md", id="format")
        )
        yield LabeledRow(
            "Length", ChoiceInput([(False, "full report"), (True, "two pages, for a committee")], False, id="short")
        )
        yield LabeledRow(
            "Notes", ChoiceInput([(True, "include the interviewer's notes"), (False, "leave out")], True, id="notes")
        )
        yield LabeledRow("Names", ChoiceInput([(True, "name the respondents"), (False, "leave out")], True, id="names"))
        yield LabeledRow("File", LineInput())
        yield DrawnText(id="message")

    def _chosen(self, name: str) -> ChoiceInput:
        return self.query_one(f"#{name}", ChoiceInput)

    @property
    def options(self) -> ReportOptions:
        return ReportOptions(*(self._chosen(name).value for name in ("short", "notes", "names")))

    def show(self) -> None:
        ending, line = self._chosen("format").value, self.query_one(LineInput)
        lines = [
            Text.assemble(
                (item.key, theme.KEY),
                " ● " if other == ending else " ○ ",
                (f"{item.name:<14}", "bold" if other == ending else ""),
                (item.purpose, theme.QUIET),
                style=theme.clickable(f"choose({other!r})"),
            )
            for other, item in EXPORT_FORMATS.items()
        ]
        self.query_one("#formats", DrawnText).show(Group(*lines))
        if line.value == self._suggested:
            line.value = self._suggested = str(
                unused_path(default_report_path(self.opened.assessment, self.options, ending))
            )
        elif (path := Path(line.value)).suffix.lower() in EXPORT_FORMATS:
            line.value = str(path.with_suffix(ending))
        standing = self.opened.standing
        unsettled = sum(not item.settled for item in standing.disputed)
        reminders = {
            f"{count(len(standing.open), 'answer is', 'answers are')} open, so it is provisional.": standing.open,
            f"{count(unsettled, 'disagreement is', 'disagreements are')} not settled.": unsettled,
            "No assessor is named in Settings.": not self.opened.assessment.engagement.assessor,
        }
        self.say(" ".join(words for words, applies in reminders.items() if applies))

    def action_choose(self, ending: str) -> None:
        self._chosen("format").value = ending
        self.show()

    def on_choice_input_changed(self) -> None:
        self.show()

    def on_input_submitted(self) -> None:
        self.action_export()

    def action_export(self) -> None:
        path = typed_path(self.query_one(LineInput).value or self._suggested)
        if os.path.isdir(path):  # noqa: PTH112 (never raises)
            path /= Path(self._suggested).name
        elif path.suffix.lower() not in EXPORT_FORMATS:
            path = Path(f"{path}{self._chosen('format').value}")
        start: Callable[..., None] = partial(export, self.aitg, self.opened.assessment, path, self.options)
        self.action_close()
        if os.path.lexists(path):
            self.app.push_screen(ConfirmDialog(f"{path} exists already.", "Replace it", partial(start, force=True)))
        else:
            start()
