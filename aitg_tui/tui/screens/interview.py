"""A question a screen."""

from dataclasses import replace
from typing import ClassVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.widgets import TextArea

from aitg_tui.assessment import edits
from aitg_tui.common.text import inert, one_line
from aitg_tui.scoring.standing import Reading
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.views import View
from aitg_tui.tui.dialogs.evidence import EvidenceDialog, offer_pasted
from aitg_tui.tui.dialogs.search import SearchDialog
from aitg_tui.tui.dialogs.simple import ChooseDialog
from aitg_tui.tui.screens.after_interview import interview_ended
from aitg_tui.tui.screens.view import ViewScreen
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawing import Drawing
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.outline import outline_list, outline_strip, running_scores
from aitg_tui.tui.widgets.question import last_answer_line, question_drawing

ROOMY_FROM_HEIGHT = 36


# They take priority only to act sooner: the note still gets its digits.
_ANSWER_KEYS = [
    command("0", "answer(0)", "Answer", "Answer, and go to the next question", shown="0-4"),
    *(command(str(level), f"answer({level})", "") for level in range(1, 5)),
]


class NoteEditor(TextArea):
    async def on_paste(self, event: events.Paste) -> None:
        event.text = inert(event.text)
        event.stop()


class InterviewScreen(ViewScreen):
    VIEW = View.INTERVIEW
    ABOUT = (
        "Press 0 to 4 to answer and move on. A 3 or 4 counts as 2 until it has evidence, which you can attach now or"
        " days later. Every key is saved at once. Drop a file on the window to attach it."
    )
    AUTO_FOCUS = "#question"
    BINDINGS: ClassVar[Bindings] = [
        *(replace(item, priority=True) for item in _ANSWER_KEYS),
        command("left,b,backspace", "step(-1)", "Back", "Back one question"),
        command("right,space", "step(1)", "Skip", "On one question, leaving this one as it is", bar=False),
        command("d", "answer(None)", "Don't know", "Don't know: leave it out of the score"),
        command("e", "evidence", "Evidence", "Evidence for this question: attach, reuse, remove, save"),
        command("a", "attach_last", "Attach", "Attach evidence to the question just answered", bar=False),
        command("n", "note", "Note", "Write a note; escape ends it"),
        command("f", "flag", "Flag", "Flag this question for review, or unflag it"),
        command("u", "undo", "Undo", "Undo the last change"),
        command("g", "choose_question", "Go to", "Go to any question"),
        command("o", "next_open", "Next open", "Go to the next open question"),
        command("delete,minus", "clear", "Clear", "Clear this question's answer", bar=False),
        command("k", "accept_claim", "Accept", "Accept an imported claim as evidence", bar=False),
        command("w", "choose_respondent", "Who", "Who is answering: you, or a respondent", bar=False),
        command("escape", "end_note", ""),
    ]
    _noting: str | None = None
    """The path of the note being written. At other times the note is a row of the question."""

    def compose_view(self) -> ComposeResult:
        with Horizontal(id="body"):
            yield DocumentView(id="outline", focusable=False)
            with Vertical(id="main"):
                yield DocumentView(id="question")
                with Horizontal(id="noting"):
                    yield DrawnText(id="note-label")
                    yield NoteEditor(compact=True, highlight_cursor_line=False)
                yield DrawnText(id="last")
            yield DrawnText(id="scores")
        yield DrawnText(id="strip")

    @property
    def reading(self) -> Reading:
        return self.opened.standing.readings[self.opened.interview.question_id]

    @property
    def note_path(self) -> str:
        question_id, respondent = self.opened.interview.question_id, self.opened.interview.respondent
        return f"respondents.{respondent}.notes.{question_id}" if respondent else f"answers.{question_id}.note"

    def show(self) -> None:
        opened, reading = self.opened, self.reading
        standing, respondent = opened.standing, opened.interview.respondent
        if self._noting:
            self._follow_note()
        chosen = reading.votes.get(respondent) if respondent else reading.answer.response
        note = "" if self._noting else opened.assessment.fields.get(self.note_path, "")
        drawing = question_drawing(standing, reading, respondent, note, self.app.size.height >= ROOMY_FROM_HEIGHT)
        self.query_one("#question", DocumentView).show_columns([drawing], at=chosen)
        self.query_one("#last", DrawnText).show(last_answer_line(standing, opened.interview.last_answered, respondent))
        if self.app.size.width >= theme.WIDE_FROM:
            self.query_one("#outline", DocumentView).show_columns([outline_list(standing, respondent)], at=reading.id)
            self.query_one("#scores", DrawnText).show(running_scores(standing, respondent))
        else:
            self.query_one("#strip", DrawnText).show(outline_strip(standing, reading.id, respondent))

    def _follow_note(self) -> None:
        """Another window may change the note being written, or remove the respondent whose note it is."""
        note, text = self.query_one(NoteEditor), self.opened.assessment.fields.get(self.note_path, "")
        if self._noting != self.note_path:
            self.action_end_note()
        elif inert(note.text) != text:
            with note.prevent(TextArea.Changed):
                note.load_text(text)
            note.move_cursor(note.document.end)

    def on_resize(self) -> None:
        self.show()

    def bar_commands(self) -> list[Binding]:
        if isinstance(self.focused, NoteEditor):
            return [command("escape", "end_note", "Done. The note is saved as you type; enter starts a new line")]
        return super().bar_commands()

    def on_descendant_focus(self) -> None:
        if not isinstance(self.focused, NoteEditor):
            self.action_end_note()
        self.show_keys()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return bool(self.reading.answer.claim) if action == "accept_claim" else True

    def _neighbor(self, step: int) -> str | None:
        order = list(self.opened.standing.readings)
        index = order.index(self.opened.interview.question_id) + step
        return order[index] if 0 <= index < len(order) else None

    def action_answer(self, response: int | None) -> None:
        opened, following = self.opened, self._neighbor(1)
        opened.interview.last_answered = opened.interview.question_id
        self.action_end_note()
        if (
            self.aitg.edit(
                edits.answer(opened.interview.question_id, response, opened.interview.respondent), position=following
            )
            and not following
        ):
            interview_ended(self.aitg)

    def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        if event.reader.id == "outline":
            self.action_jump(event.key)
        else:
            self.action_answer(int(event.key))

    def action_jump(self, question_id: str) -> None:
        self.action_end_note()
        self.go_to_question(question_id)
        self.aitg.redraw()

    def action_step(self, step: int) -> None:
        if neighbor := self._neighbor(step):
            self.action_jump(neighbor)

    def action_choose_question(self) -> None:
        def matches(wanted: str) -> Drawing:
            readings = self.opened.standing.readings
            by_number = [key for key in readings if key[1:].startswith(wanted.removeprefix("q"))]
            by_words = [
                key
                for key, item in readings.items()
                if wanted in f"{item.question.title} {item.question.text}".casefold()
            ]
            return outline_list(self.opened.standing, self.opened.interview.respondent, only=by_number or by_words)

        hint = "A number such as 17, or a word"
        self.app.push_screen(
            SearchDialog("Go to a question", hint, matches, self.action_jump, self.opened.interview.question_id)
        )

    def action_next_open(self) -> None:
        readings, respondent = list(self.opened.standing.readings.values()), self.opened.interview.respondent
        start = [item.id for item in readings].index(self.opened.interview.question_id) + 1
        ahead = readings[start:] + readings[:start]
        if found := next(
            (item for item in ahead if (respondent not in item.votes if respondent else item.is_open)), None
        ):
            self.action_jump(found.id)
        else:
            self.aitg.tell("No question is open. Press v to review, or r for the results.", seconds=3)

    def action_clear(self) -> None:
        self.aitg.edit(edits.clear_answer(self.opened.interview.question_id, self.opened.interview.respondent))

    def action_flag(self) -> None:
        self.aitg.edit({f"answers.{self.reading.id}.flagged": not self.reading.answer.flagged})

    def action_evidence(self) -> None:
        self.app.push_screen(EvidenceDialog(self.opened.interview.question_id))

    def _last_or_current(self) -> str:
        last = self.opened.interview.last_answered
        return last if last and last in self.opened.standing.readings else self.opened.interview.question_id

    def action_attach_last(self) -> None:
        self.app.push_screen(EvidenceDialog(self._last_or_current()))

    def on_paste(self, event: events.Paste) -> None:
        """A file dropped on the terminal arrives as a paste. Straight after a capped answer, it is for that one."""
        last = self.opened.standing.readings[self._last_or_current()]
        target = last if last.status == "capped" and self.reading.is_open else self.reading
        offer_pasted(self, target.id, event.text)

    def action_accept_claim(self) -> None:
        self.accept_claim(self.reading.id)

    def action_note(self) -> None:
        self._noting = self.note_path
        self.query_one("#note-label", DrawnText).show(Text(f"{self.reading.id} note", theme.KEY))
        self.query_one("#noting").display = True
        self.show()
        self.query_one(NoteEditor).move_cursor(self.query_one(NoteEditor).document.end)
        self.set_focus(self.query_one(NoteEditor))

    def action_end_note(self) -> None:
        if self._noting:
            self._noting = None
            self.set_focus(self.query_one("#question"))
            self.query_one("#noting").display = False
            self.show()

    def on_text_area_changed(self, event: TextArea.Changed) -> None:
        if self._noting:
            self.aitg.edit({self._noting: event.text_area.text or None}, draft=True)

    def action_choose_respondent(self) -> None:
        def chosen(key: str) -> None:
            if key == "people":
                self.go(View.PEOPLE)
            else:
                self.opened.interview.respondent = key
                self.show()

        people = {key: one_line(person.label) for key, person in sorted(self.opened.assessment.respondents.items())}
        options = {"assessor": "The assessor: your own answers", **people, "people": "Add or manage respondents…"}
        self.app.push_screen(
            ChooseDialog("Who is answering?", options, chosen, at=self.opened.interview.respondent or 0)
        )
