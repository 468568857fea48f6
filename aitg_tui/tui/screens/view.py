"""What every view of an open assessment shares: its name, the state of saving, and the way to the other views."""

from dataclasses import replace
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult

from aitg_tui.assessment.edits import accept_claim
from aitg_tui.assessment.wording import changes_words
from aitg_tui.common.errors import InputError
from aitg_tui.common.text import one_line
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import GENERAL_COMMANDS, Bindings, command
from aitg_tui.tui.base.next_step import NextStep, next_step
from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.base.views import OFF_PATH, PATH, View
from aitg_tui.tui.dialogs.paths import PathDialog
from aitg_tui.tui.dialogs.saving import save_elsewhere
from aitg_tui.tui.screens.path_bar import PathBar
from aitg_tui.tui.widgets.bars import TitleBar
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.save_status import failure_banner, save_status

_IMPORT_HINT = "A spreadsheet, a form's export or an answer sheet. You will see what it holds before anything changes."


class ViewScreen(CommandScreen):
    """A subclass names its VIEW, and has `compose_view` and `show`."""

    VIEW: ClassVar[View]
    BINDINGS: ClassVar[Bindings] = [
        *(command(view.key, view.action, view.title, view.purpose, bar=False) for view in (*OFF_PATH, *PATH)),
        *(command(view.key.upper(), view.action, "") for view in View if view is not View.REPORT),
        command("X", "export_now", "Export now", "Export the Markdown report at once", bar=False),
        command("m", "import_answers", "Import", "Import answers from a spreadsheet or form", bar=False),
        command("u", "undo", "Undo", "Undo the last change", bar=False),
        command("U", "redo", "Redo", "Redo what was undone", bar=False),
        command("N", "reassess", "Next round", "Next round: reassess the firm, starting from this one", bar=False),
        command("W", "save_elsewhere", "Save elsewhere", "Save elsewhere, and go on in that copy", bar=False),
        command("Q", "home", "Home", "Close this assessment and go to the home screen", bar=False),
        *(replace(item, show=True) if item.action == "app.palette" else item for item in GENERAL_COMMANDS),
    ]

    def compose_body(self) -> ComposeResult:
        yield PathBar(self.VIEW)
        yield DrawnText(id="failure")
        yield from self.compose_view()

    def compose_view(self) -> ComposeResult:
        yield from ()

    def _name_in_title(self) -> Text:
        assessment = self.opened.assessment
        name = Text.assemble(Text(" aitg", theme.clickable("home")), "  ", (one_line(assessment.company.name), "bold"))
        name.stylize(theme.KEY, 0, len(" aitg"))
        if assessment.engagement.round > 1:
            name.append(f"  round {assessment.engagement.round}")
        return name

    def title_badge(self) -> Text | None:
        """What this view must always show in the title bar. One that is off the path gives its name."""
        return None if self.VIEW in PATH else Text(f" {self.VIEW.title} ", theme.CURRENT_TAB)

    def next_step(self) -> NextStep | None:
        return next_step(self.opened, self.VIEW)

    def show_title(self) -> None:
        editor = self.opened.editor
        self.query_one(TitleBar).show_parts(
            self._name_in_title(), save_status(editor, self.aitg.jobs.status), self.title_badge()
        )
        self.query_one(PathBar).show_next(self.next_step())
        banner, failure = self.query_one("#failure", DrawnText), failure_banner(editor)
        if failure:
            banner.show(failure)
        if banner.display != bool(failure):
            banner.display = bool(failure)

    def go(self, view: View) -> None:
        if view is not self.VIEW:
            self.aitg.go(view)

    def go_to_question(self, question_id: str) -> None:
        self.opened.interview.move_to(question_id)
        self.go(View.INTERVIEW)

    def explain(self, key: str) -> None:
        """Opens a figure's working. While there is no score, the keys are dimensions, and lead to their questions."""
        from aitg_tui.tui.dialogs.explain import ExplainDialog

        if self.opened.standing.aitg is not None:
            self.app.push_screen(ExplainDialog(key))
        elif component := self.opened.standing.components.get(key):
            self.go_to_question(component.readings[0].id)

    def accept_claim(self, question_id: str) -> None:
        try:
            self.aitg.edit(accept_claim(self.opened.assessment, question_id))
        except InputError as error:
            self.aitg.show_problem(error)

    def action_go(self, view_name: str) -> None:
        self.go(View[view_name])

    def action_explain(self) -> None:
        self.query_one("#page", DocumentView).action_choose()

    def action_home(self) -> None:
        self.aitg.go_home()

    def action_undo(self) -> None:
        before = self.opened.assessment
        try:
            step = self.opened.editor.undo()
        except InputError as error:
            self.aitg.show_problem(error)
            return
        if step:
            self._after_undo_or_redo(f"Undid {changes_words(before, step.after)}. U redoes it.")
        else:
            self._after_undo_or_redo("Nothing to undo. The history (y) goes further back.")

    def action_redo(self) -> None:
        try:
            step = self.opened.editor.redo()
        except InputError as error:
            self.aitg.show_problem(error)
            return
        self._after_undo_or_redo(
            f"Redid {changes_words(self.opened.assessment, step.after)}." if step else "Nothing to redo."
        )

    def _after_undo_or_redo(self, remark: str) -> None:
        self.opened.interview.last_answered = None
        self.aitg.redraw()
        self.aitg.tell(remark, seconds=3)

    def action_export_now(self) -> None:
        from aitg_tui.tui.dialogs.export import export_markdown

        export_markdown(self.aitg, self.opened.editor)

    def action_import_answers(self) -> None:
        from aitg_tui.tui.dialogs.importing import offer_import

        app = self.app
        app.push_screen(PathDialog("Import answers", _IMPORT_HINT, lambda path: offer_import(self.aitg, path)))

    def action_save_elsewhere(self) -> None:
        save_elsewhere(self.aitg)

    def action_reassess(self) -> None:
        from aitg_tui.tui.dialogs.reassess import reassess

        reassess(self.aitg, self.opened.assessment, self.opened.editor.path.parent)
