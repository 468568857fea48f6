"""Importing answers: what the file holds is shown before anything changes."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.widgets import Input

from aitg_tui.common.errors import InputError
from aitg_tui.intake.importing.merge import plan_import
from aitg_tui.intake.importing.preview import ImportPlan
from aitg_tui.intake.survey_table.table_map import TableMap
from aitg_tui.report.importing import import_section
from aitg_tui.store.blobs import Staged
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.dialogs.simple import faults_drawing
from aitg_tui.tui.widgets.blocks import column
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.fields import ChoiceInput, LabeledRow, LineInput

SCALES = [(None, "as the file shows it"), ("0-4", "0 to 4"), ("1-5", "1 to 5"), ("1-9", "1, 3, 5, 7, 9")]


def _in_this_dialog(remedy: str) -> str:
    for flag, field in (("Pass --scale", "Set Scale to"), ("pass --scale", "set Scale to"), ("--scale", "Scale")):
        remedy = remedy.replace(flag, field)
    return remedy


class ImportDialog(Dialog):
    DEFAULT_CLASSES = "tall"
    BINDINGS: ClassVar[Bindings] = [
        command("enter", "apply", "Import"),
        command("right", "", "Scale", shown="←→"),
        command("pagedown", "turn(1)", "Read on"),
        command("pageup", "turn(-1)", ""),
    ]

    def __init__(self, path: Path) -> None:
        super().__init__(f"Import {path.name}")
        self.path = path
        self.plan: ImportPlan | None = None
        self._reading: object = None

    def compose_box(self) -> ComposeResult:
        yield LabeledRow("Scale", ChoiceInput(SCALES, None))
        yield LabeledRow("Who", LineInput(placeholder="Optional, for one person's sheet: their name"))
        yield DocumentView()

    def _planner(self) -> Callable[[], ImportPlan]:
        editor, scale, who = self.opened.editor, self.query_one(ChoiceInput).value, self.query_one(LineInput).value
        return lambda: plan_import(editor.assessment, [self.path], table_map=TableMap(scale), respondent=who or None)

    def show(self) -> None:
        reader, plan = self.query_one(DocumentView), self._planner()
        self.plan, self._reading = None, plan
        reader.cover("Reading…")

        def read(_: object) -> ImportPlan | InputError:
            try:
                return plan()
            except InputError as error:
                return InputError(replace(item, remedy=_in_this_dialog(item.remedy)) for item in error.faults)

        def present(outcome: ImportPlan | InputError) -> None:
            if self._reading is plan and self.is_open:
                self.plan = None if isinstance(outcome, InputError) else outcome
                reader.show_columns(
                    [
                        faults_drawing(outcome)
                        if isinstance(outcome, InputError)
                        else column(import_section(outcome).blocks)
                    ]
                )
                self.show_keys()

        self.aitg.jobs.start(f"Reading {self.path.name}", read, present)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return bool(self.plan and self.plan.changes) if action == "apply" else True

    def on_choice_input_changed(self) -> None:
        self.show()

    def on_input_changed(self, event: Input.Changed) -> None:
        self.show()

    def on_input_submitted(self) -> None:
        self.action_apply()

    def action_turn(self, pages: int) -> None:
        self.query_one(DocumentView).action_turn(pages)

    def action_apply(self) -> None:
        if not (seen := self.plan) or not seen.changes:
            return
        app, editor, plan_again = self.aitg, self.opened.editor, self._planner()
        basis = editor.assessment

        def apply(staged: list[Staged]) -> None:
            # An answer given while the files were being copied is the assessor's too.
            editor.refresh()
            plan = seen if editor.assessment is basis else plan_again()
            if app.edit(plan.changes, staged=staged):
                app.tell("Imported. Press p for the respondents, v to review, or u to undo.", seconds=8)

        self.action_close()
        app.jobs.start(f"Importing {self.path.name}", lambda job: seen.stage(editor, job.advance), apply)
