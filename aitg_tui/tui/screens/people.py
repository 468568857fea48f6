"""The respondents, and where they differ."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import ClassVar

from rich.console import Group
from rich.text import Text

from aitg_tui.assessment import edits
from aitg_tui.common.errors import refuse
from aitg_tui.common.text import one_line
from aitg_tui.report.document import Paragraph, Row, Table
from aitg_tui.report.sections.answers import settlement
from aitg_tui.scoring.standing import Standing
from aitg_tui.tui import look
from aitg_tui.tui.dialogs.form import Form, FormField
from aitg_tui.tui.dialogs.simple import Confirm
from aitg_tui.tui.screens.frame import Bindings, command
from aitg_tui.tui.screens.paged import Content, PagedView
from aitg_tui.tui.widgets.drawing import Hanging
from aitg_tui.tui.widgets.ranking import Ranked, ranking
from aitg_tui.tui.widgets.reader import Reader

_RULE = Paragraph("Your own answer stands. Where you give none, the respondents' lower median counts.", quiet=True)
_NOBODY = Paragraph(
    "There are no respondents yet. Press a to add one and interview them, or m to import a form's answers."
)


def _content(standing: Standing, page: str) -> Content:
    people, total = sorted(standing.assessment.respondents.items()), len(standing.readings)
    if not people:
        return Content([_NOBODY, _RULE])
    if page == "Where they differ":
        names = {key: one_line(person.name) for key, person in people}
        items = [
            Ranked(
                item.id,
                item.question.title,
                f"{' · '.join(f'{names[key]} {vote}' for key, vote in item.votes.items())}\n{settlement(item)}",
                [f"{min(item.votes.values())} to {max(item.votes.values())}", "settled" if item.settled else "open"],
            )
            for item in standing.disputed
        ]
        agreed = Paragraph("No two respondents are more than a step apart.")
        return Content([ranking("Two steps or more apart", ("Answers", "State"), items) if items else agreed, _RULE])
    rows = [Row([person.name, person.role, f"{len(person.answers)} of {total}"], figure=key) for key, person in people]
    return Content([Table(["Respondent", "Role", "Answered"], "llr", rows), _RULE])


class PeopleScreen(PagedView):
    HEADING = "People"
    ABOUT = "Interview several people in turn, or import their answers. Settle each disagreement, with your reason."
    PAGES = ("Respondents", "Where they differ")
    BINDINGS: ClassVar[Bindings] = [
        command("enter", "interview", "Interview", "Interview the respondent under the cursor"),
        command("enter", "settle", "Settle", "Settle the question under the cursor"),
        command("a", "add", "Add", "Add a respondent"),
        command("e", "rename", "Edit", "Change the respondent's name or role"),
        command("delete", "remove", "Remove", "Remove the respondent, with their answers"),
        command("m", "import_answers", "Import", "Import answers from a spreadsheet or form"),
    ]

    def recipe(self) -> Callable[[], Content]:
        return partial(_content, self.work.standing, self.page)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        listing = self.page == "Respondents"
        if action in ("interview", "rename", "remove"):
            return listing and bool(self.work.assessment.respondents)
        return not listing and bool(self.work.standing.disputed) if action == "settle" else True

    def show(self) -> None:
        super().show()
        self.show_keys()

    def on_reader_chosen(self, event: Reader.Chosen) -> None:
        (self.action_interview if self.page == "Respondents" else self.action_settle)()

    def action_interview(self) -> None:
        if (key := self.reader.key) in self.work.assessment.respondents:
            self.work.respondent, answers = key, self.work.assessment.respondents[key].answers
            questions = list(self.work.standing.readings)
            self.go_to_question(next((item for item in questions if item not in answers), questions[0]))

    def _ask_details(self, heading: str, key: str) -> None:
        def changes(values: Mapping[str, str]) -> dict[str, str]:
            wanted = {f"respondents.{key}.{part}": value for part, value in values.items()}
            self.work.assessment.edited(wanted)
            return wanted

        person = self.work.assessment.respondents.get(key)
        entries = [
            FormField("name", "Name", person.name if person else ""),
            FormField("role", "Role", person.role if person else "", "Such as CFO"),
        ]

        def save(wanted: dict[str, str]) -> None:
            self.aitg.edit(wanted)
            self.action_open_page(0)
            self.reader.point_at(key)

        self.app.push_screen(Form(heading, "", entries, changes, save))

    def action_add(self) -> None:
        self._ask_details("Add a respondent", edits.new_respondent_key(self.work.assessment))

    def action_rename(self) -> None:
        if (key := self.reader.key) in self.work.assessment.respondents:
            self._ask_details("Edit the respondent", key)

    def action_remove(self) -> None:
        assessment = self.work.assessment
        if (key := self.reader.key) in assessment.respondents:
            remove = partial(self.aitg.edit, edits.remove_respondent(assessment, key))
            self.app.push_screen(
                Confirm(f"Remove {assessment.respondents[key].label} and their answers?", "Remove", remove)
            )

    def action_settle(self) -> None:
        if not (reading := self.work.standing.readings.get(self.reader.key or "")):
            return

        def changes(values: Mapping[str, str]) -> Mapping[str, object]:
            if not values["reason"]:
                raise refuse("reason", "A reason is needed.", "It goes in the report.")
            return edits.settle(reading.id, int(values["answer"]), values["reason"])

        votes = list(reading.votes.values())
        options = [
            Hanging(
                Text(f"{level}  ", look.KEY),
                Text.assemble(words, (f"  ×{votes.count(level)}" * (level in votes), look.ACCENT)),
            )
            for level, words in enumerate(reading.question.options)
        ]
        levels = [str(level) for level in range(len(reading.question.options))]
        entries = [
            FormField("answer", "Answer", str(reading.given), choices=levels),
            FormField("reason", "Reason", reading.answer.reason),
        ]
        self.app.push_screen(
            Form(
                f"Settle {reading.id}",
                Group(Text(reading.question.text), "", *options),
                entries,
                changes,
                self.aitg.edit,
            )
        )
