"""The respondents, and where they differ."""

from dataclasses import replace
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult

from aitg_tui.assessment import edits
from aitg_tui.common.text import one_line
from aitg_tui.report.document import Paragraph, Row, Table
from aitg_tui.report.sections.answers import settlement
from aitg_tui.scoring.standing import Standing
from aitg_tui.tui.base.commands import PAGE_COMMANDS, Bindings, command
from aitg_tui.tui.base.next_step import NextStep
from aitg_tui.tui.base.views import View
from aitg_tui.tui.dialogs.respondents import ask_details, start_interviewing
from aitg_tui.tui.dialogs.settle import settle_form
from aitg_tui.tui.dialogs.simple import ConfirmDialog
from aitg_tui.tui.screens.view import ViewScreen
from aitg_tui.tui.widgets.bars import PageTabs
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.ranking import RankedItem, ranking
from aitg_tui.tui.widgets.result_pane import PageContent, ResultPane

_RULE = Paragraph("Your own answer stands. Where you give none, the respondents' lower median counts.", quiet=True)
_NOBODY = Paragraph(
    "There are no respondents yet. Press a to add one and interview them, or m to import a form's answers."
)


def _content(standing: Standing, page: str) -> PageContent:
    people = sorted(standing.assessment.respondents.items())
    if not people:
        return PageContent([_NOBODY, _RULE])
    if page == "Where they differ":
        names = {key: one_line(person.name) for key, person in people}
        items = [
            RankedItem(
                item.id,
                item.question.title,
                f"{' · '.join(f'{names[key]}: {vote}' for key, vote in item.votes.items())}\n{settlement(item)}",
                [f"{min(item.votes.values())} to {max(item.votes.values())}", "settled" if item.settled else "open"],
            )
            for item in standing.disputed
        ]
        agreed = Paragraph("No two respondents are more than a step apart.")
        return PageContent(
            [ranking("Two steps or more apart", ("Answers", "State"), items) if items else agreed, _RULE]
        )
    asked = {key for key, reading in standing.readings.items() if not reading.answer.not_applicable}
    rows = [
        Row([person.name, person.role, f"{len(asked.intersection(person.answers))} of {len(asked)}"], figure=key)
        for key, person in people
    ]
    return PageContent([Table(["Respondent", "Role", "Answered"], "llr", rows), _RULE])


class PeopleScreen(ViewScreen):
    VIEW = View.PEOPLE
    ABOUT = "Interview several people in turn, or import their answers. Settle each disagreement, with your reason."
    BINDINGS: ClassVar[Bindings] = [
        command("enter", "interview", "Interview", "Interview the respondent under the cursor"),
        command("enter", "settle", "Settle", "Settle the question under the cursor"),
        command("a", "add", "Add", "Add a respondent"),
        command("e", "rename", "Edit", "Change the respondent's name or role"),
        command("delete", "remove", "Remove", "Remove the respondent, with their answers"),
        command("m", "import_answers", "Import", "Import answers from a spreadsheet or form"),
        *PAGE_COMMANDS,
    ]

    def compose_view(self) -> ComposeResult:
        self.pane = ResultPane()
        yield PageTabs("Respondents", "Where they differ")
        yield self.pane

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        listing = self.tabs.current == "Respondents"
        if action in ("interview", "rename", "remove"):
            return listing and bool(self.opened.assessment.respondents)
        return not listing and bool(self.opened.standing.disputed) if action == "settle" else True

    def next_step(self) -> NextStep | None:
        step = super().next_step()
        if step and step.view is self.VIEW and self.tabs.current == "Respondents":
            return replace(step, key="→", action="turn_page(1)")
        return step

    def show(self) -> None:
        self.show_title()  # the next step follows the page
        self.pane.calculate(partial(_content, self.opened.standing, self.tabs.current), self.tabs.current)
        self.show_keys()

    def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        if self.tabs.current == "Respondents":
            self.action_interview()
        else:
            self.action_settle()

    def action_interview(self) -> None:
        if (key := self.pane.document.key) in self.opened.assessment.respondents:
            start_interviewing(self.opened, key)
            self.go(View.INTERVIEW)

    def _point_at(self, key: str) -> None:
        self.open_page("Respondents")
        self.pane.document.point_at(key)

    def action_add(self) -> None:
        ask_details(self.aitg, self.opened, None, self._point_at)

    def action_rename(self) -> None:
        if (key := self.pane.document.key) in self.opened.assessment.respondents:
            ask_details(self.aitg, self.opened, key, self._point_at)

    def action_remove(self) -> None:
        assessment = self.opened.assessment
        if (key := self.pane.document.key) in assessment.respondents:
            remove = partial(self.aitg.edit, edits.remove_respondent(assessment, key))
            self.app.push_screen(
                ConfirmDialog(f"Remove {assessment.respondents[key].label} and their answers?", "Remove", remove)
            )

    def action_settle(self) -> None:
        if reading := self.opened.standing.readings.get(self.pane.document.key or ""):
            self.app.push_screen(settle_form(reading, self.aitg.edit))
