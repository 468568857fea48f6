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
from aitg_tui.tui import look
from aitg_tui.tui.dialogs.evidence import EvidenceDialog, offer_pasted
from aitg_tui.tui.dialogs.search import Search
from aitg_tui.tui.dialogs.simple import Choose
from aitg_tui.tui.screens.frame import Bindings, command
from aitg_tui.tui.screens.view import View
from aitg_tui.tui.widgets.drawing import Drawing
from aitg_tui.tui.widgets.outline import outline_list, outline_strip, running_scores
from aitg_tui.tui.widgets.question import last_answer_line, question_drawing
from aitg_tui.tui.widgets.reader import Reader
from aitg_tui.tui.widgets.sketch import Sketch

ROOMY_FROM_HEIGHT = 36


# They take priority only to act sooner: the note still gets its digits.
_ANSWER_KEYS = [
    command("0", "answer(0)", "Answer", "Answer, and go to the next question", shown="0-4"),
    *(command(str(level), f"answer({level})", "") for level in range(1, 5)),
]


class Note(TextArea):
    async def on_paste(self, event: events.Paste) -> None:
        event.text = inert(event.text)
        event.stop()


class InterviewScreen(View):
    HEADING = "Interview"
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
            yield Reader(id="outline", focusable=False)
            with Vertical(id="main"):
                yield Reader(id="question")
                with Horizontal(id="noting"):
                    yield Sketch(id="note-label")
                    yield Note(compact=True, highlight_cursor_line=False)
                yield Sketch(id="last")
            yield Sketch(id="scores")
        yield Sketch(id="strip")

    @property
    def reading(self) -> Reading:
        return self.work.standing.readings[self.work.question_id]

    @property
    def note_path(self) -> str:
        question_id, respondent = self.work.question_id, self.work.respondent
        return f"respondents.{respondent}.notes.{question_id}" if respondent else f"answers.{question_id}.note"

    def show(self) -> None:
        work, reading = self.work, self.reading
        standing, respondent = work.standing, work.respondent
        if self._noting:
            self._follow_note()
        chosen = reading.votes.get(respondent) if respondent else reading.answer.response
        note = "" if self._noting else work.assessment.fields.get(self.note_path, "")
        drawing = question_drawing(standing, reading, respondent, note, self.app.size.height >= ROOMY_FROM_HEIGHT)
        self.query_one("#question", Reader).show_columns([drawing], at=chosen)
        self.query_one("#last", Sketch).show(last_answer_line(standing, work.last_answered, respondent))
        if self.app.size.width >= look.WIDE_FROM:
            self.query_one("#outline", Reader).show_columns([outline_list(standing, respondent)], at=reading.id)
            self.query_one("#scores", Sketch).show(running_scores(standing, respondent))
        else:
            self.query_one("#strip", Sketch).show(outline_strip(standing, reading.id, respondent))

    def _follow_note(self) -> None:
        """Another window may change the note being written, or remove the respondent whose note it is."""
        note, text = self.query_one(Note), self.work.assessment.fields.get(self.note_path, "")
        if self._noting != self.note_path:
            self.action_end_note()
        elif inert(note.text) != text:
            with note.prevent(TextArea.Changed):
                note.load_text(text)
            note.move_cursor(note.document.end)

    def on_resize(self) -> None:
        self.show()

    def bar_commands(self) -> list[Binding]:
        if isinstance(self.focused, Note):
            return [command("escape", "end_note", "Done. The note is saved as you type; enter starts a new line")]
        return super().bar_commands()

    def on_descendant_focus(self) -> None:
        if not isinstance(self.focused, Note):
            self.action_end_note()
        self.show_keys()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return bool(self.reading.answer.claim) if action == "accept_claim" else True

    def _neighbor(self, step: int) -> str | None:
        order = list(self.work.standing.readings)
        index = order.index(self.work.question_id) + step
        return order[index] if 0 <= index < len(order) else None

    def action_answer(self, response: int | None) -> None:
        work, following = self.work, self._neighbor(1)
        work.last_answered = work.question_id
        self.action_end_note()
        if (
            self.aitg.edit(edits.answer(work.question_id, response, work.respondent), position=following)
            and not following
        ):
            self.action_go("review")

    def on_reader_chosen(self, event: Reader.Chosen) -> None:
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
            readings = self.work.standing.readings
            by_number = [key for key in readings if key[1:].startswith(wanted.removeprefix("q"))]
            by_words = [
                key
                for key, item in readings.items()
                if wanted in f"{item.question.title} {item.question.text}".casefold()
            ]
            return outline_list(self.work.standing, self.work.respondent, only=by_number or by_words)

        hint = "A number such as 17, or a word"
        self.app.push_screen(Search("Go to a question", hint, matches, self.action_jump, self.work.question_id))

    def action_next_open(self) -> None:
        readings, respondent = list(self.work.standing.readings.values()), self.work.respondent
        start = [item.id for item in readings].index(self.work.question_id) + 1
        ahead = readings[start:] + readings[:start]
        if found := next(
            (item for item in ahead if (respondent not in item.votes if respondent else item.is_open)), None
        ):
            self.action_jump(found.id)
        else:
            self.aitg.tell("No question is open. Press v to review, or r for the results.", seconds=3)

    def action_clear(self) -> None:
        self.aitg.edit(edits.clear_answer(self.work.question_id, self.work.respondent))

    def action_flag(self) -> None:
        self.aitg.edit({f"answers.{self.reading.id}.flagged": not self.reading.answer.flagged})

    def action_evidence(self) -> None:
        self.app.push_screen(EvidenceDialog(self.work.question_id))

    def _last_or_current(self) -> str:
        last = self.work.last_answered
        return last if last and last in self.work.standing.readings else self.work.question_id

    def action_attach_last(self) -> None:
        self.app.push_screen(EvidenceDialog(self._last_or_current()))

    def on_paste(self, event: events.Paste) -> None:
        """A file dropped on the terminal arrives as a paste. Straight after a capped answer, it is for that one."""
        last = self.work.standing.readings[self._last_or_current()]
        target = last if last.status == "capped" and self.reading.is_open else self.reading
        offer_pasted(self, target.id, event.text)

    def action_accept_claim(self) -> None:
        self.accept_claim(self.reading.id)

    def action_note(self) -> None:
        self._noting = self.note_path
        self.query_one("#note-label", Sketch).show(Text(f"{self.reading.id} note", look.KEY))
        self.query_one("#noting").display = True
        self.show()
        self.query_one(Note).move_cursor(self.query_one(Note).document.end)
        self.set_focus(self.query_one(Note))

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
                self.action_go("people")
            else:
                self.work.respondent = key
                self.show()

        people = {key: one_line(person.label) for key, person in sorted(self.work.assessment.respondents.items())}
        options = {"assessor": "The assessor: your own answers", **people, "people": "Add or manage respondents…"}
        self.app.push_screen(Choose("Who is answering?", options, chosen, at=self.work.respondent or 0))
