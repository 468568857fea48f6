"""What every view of an open assessment shares: its name, the state of saving, and the way to the other views."""

from functools import partial
from pathlib import Path
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult

from aitg_tui.assessment.edits import accept_claim
from aitg_tui.assessment.wording import changes_words
from aitg_tui.common.errors import InputError
from aitg_tui.common.text import one_line
from aitg_tui.planning.progress import next_round
from aitg_tui.store import files
from aitg_tui.store.places import new_file_path
from aitg_tui.tui import look
from aitg_tui.tui.dialogs.paths import AskPath
from aitg_tui.tui.screens.frame import Bindings, Page, command
from aitg_tui.tui.widgets.bars import tab_bar
from aitg_tui.tui.widgets.sketch import Sketch

_TABS = [
    command("i", "go('interview')", "Interview", "Interview: the questions", bar=False),
    command("v", "go('review')", "Review", "Review: what is open, capped or flagged", bar=False),
    command("r", "go('results')", "Results", "Results: summary, scorecard, value and findings", bar=False),
    command("l", "go('levers')", "Levers", "Levers: what to do first, roadmap and targets", bar=False),
    command("h", "go('sensitivity')", "How sure", "How sure: spread, drivers and break-even", bar=False),
    command("t", "go('outlook')", "Time", "Time: path, frontier and cash flows", bar=False),
    command("c", "go('context')", "Context", "Context: industries, published firms, compare", bar=False),
    command("s", "go('settings')", "Settings", "Settings: financials, pools, moat, desk scores", bar=False),
    command("p", "go('people')", "People", "People: respondents and their disagreements", bar=False),
    command("y", "go('history')", "History", "History: who changed what, and restore it", bar=False),
]
_MAIN_TABS, _ALL_TABS_FROM = 8, 98


class View(Page):
    BINDINGS: ClassVar[Bindings] = [
        *_TABS,
        *(command(tab.key.upper(), tab.action, "") for tab in _TABS),
        command("x", "export", "Export", "Export a report: Markdown, PDF, HTML, Excel"),
        command("X", "export_now", "Export now", "Export the Markdown report at once", bar=False),
        command("m", "import_answers", "Import", "Import answers from a spreadsheet or form", bar=False),
        command("u", "undo", "Undo", "Undo the last change", bar=False),
        command("U", "undo(True)", "Redo", "Redo what was undone", bar=False),
        command("N", "reassess", "Reassess", "Reassess: start a new round from this one", bar=False),
        command("W", "save_elsewhere", "Save elsewhere", "Save elsewhere, and go on in that copy", bar=False),
        command("Q", "home", "Home", "Close this assessment and go to the home screen", bar=False),
    ]

    def compose_body(self) -> ComposeResult:
        yield Sketch(self._tabs, id="views")
        yield Sketch(id="failure")
        yield from self.compose_view()

    def _tabs(self, width: int) -> Text:
        tabs = [(tab.description, tab.key, tab.action) for tab in _TABS]
        shown = tabs if width >= _ALL_TABS_FROM else tabs[:_MAIN_TABS]
        return tab_bar([*shown, ("More :", ":", "palette")], self.HEADING)

    def compose_view(self) -> ComposeResult:
        yield from ()

    def title_parts(self) -> tuple[Text, Text]:
        editor, round_number = self.work.editor, self.work.assessment.engagement.round
        name = Text.assemble(
            (" aitg", look.clickable("home")), "  ", (one_line(self.work.assessment.company.name), "bold")
        )
        name.stylize(look.KEY, 0, 5)
        name.append(f"  round {round_number}" * (round_number > 1))
        if self.HEADING not in (tab.description for tab in _TABS):
            name.append(f"  › {self.HEADING}", look.KEY)
        if editor.failure:
            return name, Text("✗ NOT SAVED ", f"bold {look.BAD}")
        if self.aitg.jobs.status:
            return name, Text(f"{one_line(self.aitg.jobs.status)} ", look.CAUTION)
        return name, Text.assemble(("✓ Saved ", look.GOOD), (f"{one_line(editor.path.name)[-32:]} ", look.QUIET))

    def show_title(self) -> None:
        super().show_title()
        banner, failure = self.query_one("#failure", Sketch), self.work.editor.failure
        if failure:
            words = f"{failure.faults[0].advice} Your edits are kept here. Press W to save elsewhere."
            banner.show(Text.assemble(("Not saved. ", "bold"), words, style=look.clickable("save_elsewhere")))
        if banner.display != bool(failure):
            banner.display = bool(failure)

    def action_go(self, view: str) -> None:
        if type(self).__name__ != f"{view.capitalize()}Screen":
            self.aitg.go(view)

    def go_to_question(self, question_id: str) -> None:
        self.work.editor.move_to(question_id)
        self.work.last_answered = None
        self.action_go("interview")

    def accept_claim(self, question_id: str) -> None:
        try:
            self.aitg.edit(accept_claim(self.work.assessment, question_id))
        except InputError as error:
            self.aitg.complain(error)

    def action_home(self) -> None:
        self.aitg.go_home()

    def action_undo(self, again: bool = False) -> None:
        before = self.work.assessment
        try:
            step = self.work.editor.redo() if again else self.work.editor.undo()
        except InputError as error:
            self.aitg.complain(error)
            return
        self.work.last_answered = None
        self.aitg.redraw()
        if not step:
            self.aitg.tell("Nothing to redo." if again else "Nothing to undo. The history (y) goes further back.")
        elif again:
            self.aitg.tell(f"Redid {changes_words(self.work.assessment, step.after)}.", seconds=2)
        else:
            self.aitg.tell(f"Undid {changes_words(before, step.after)}. U redoes it.", seconds=3)

    def action_export(self) -> None:
        from aitg_tui.tui.dialogs.export import Export

        self.app.push_screen(Export())

    def action_export_now(self) -> None:
        from aitg_tui.tui.dialogs.export import export_markdown

        export_markdown(self.aitg, self.work.assessment)

    def action_import_answers(self) -> None:
        from aitg_tui.tui.dialogs.importing import Import

        hint = "A spreadsheet, a form's export or an answer sheet. You will see what it holds before anything changes."
        self.app.push_screen(AskPath("Import answers", hint, lambda path: self.app.push_screen(Import(path))))

    def action_save_elsewhere(self) -> None:
        def save(path: Path) -> None:
            self.work.editor.save_as(path)
            self.aitg.redraw()

        suggestion = new_file_path(self.work.editor.path.stem, Path.home())
        self.app.push_screen(AskPath("Save elsewhere", "You go on in the new file.", save, new=suggestion))

    def action_reassess(self) -> None:
        app, earlier = self.aitg, self.work.assessment
        later = next_round(earlier)

        def begin(path: Path) -> None:
            app.open(path)
            self.work.compared.append(earlier)

        def start(path: Path) -> None:
            app.jobs.start(
                "Copying", lambda _: files.create(path, later), lambda _: app.when_safe_to_leave(partial(begin, path))
            )

        name = f"{later.company.name} round {later.engagement.round}"
        hint = (
            "The new round starts from these answers, with all evidence marked for renewal. This file stays as it is."
        )
        app.push_screen(AskPath("Reassess", hint, start, new=new_file_path(name, self.work.editor.path.parent)))
