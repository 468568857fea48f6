"""The interview's screen and its keys."""

from dataclasses import replace
from functools import partial
from typing import ClassVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical

from aitg_tui.assessment import edits
from aitg_tui.assessment.assessment import Changes
from aitg_tui.common.errors import InputError
from aitg_tui.scoring.standing import Reading
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.interview_state import InterviewState
from aitg_tui.tui.base.next_step import NextStep
from aitg_tui.tui.base.views import View
from aitg_tui.tui.dialogs.evidence import EvidenceDialog, offer_pasted
from aitg_tui.tui.dialogs.not_applicable import not_applicable_form
from aitg_tui.tui.dialogs.respondents import after_last_question, choose_who_answers
from aitg_tui.tui.dialogs.search import SearchDialog
from aitg_tui.tui.screens.after_interview import interview_ended
from aitg_tui.tui.screens.interview.outline import outline_list, outline_strip, question_options, running_scores
from aitg_tui.tui.screens.interview.question import last_answer_line, note_label, question_drawing
from aitg_tui.tui.screens.view import ViewScreen
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawing import cut
from aitg_tui.tui.widgets.fast_text import FastText
from aitg_tui.tui.widgets.note_editor import NoteEditor

ROOMY_FROM_HEIGHT = 36
LONGEST_NAME = 26

# They take priority only to act sooner: the note still gets its digits.
_ANSWER_KEYS = [
    command("0", "answer(0)", "Answer", "Answer, and go to the next question", shown="0-4"),
    *(command(str(level), f"answer({level})", "") for level in range(1, 5)),
]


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
        command("right,space", "step(1)", "Skip", "Skip: on to the next question", bar=False),
        command("d", "answer(None)", "Don't know", "Don't know: leave it open"),
        command("slash", "not_applicable", "N/A", "Not applicable: leave it out, with a reason"),
        command("e", "evidence", "Evidence", "Evidence for this question: attach, reuse, remove, save"),
        command("a", "attach_last", "Attach", "Attach evidence to the question just answered", bar=False),
        command("n", "note", "Note", "Write an interviewer's note; escape ends it"),
        command("P,ctrl+l", "private", "Private", "Mark the note private, or not", bar=False),
        command("f", "flag", "Flag", "Flag this question for review, or unflag it"),
        command("w", "choose_respondent", "Who", "Who is answering: you, or a respondent"),
        command("u", "undo", "Undo", "Undo the last change"),
        command("g", "choose_question", "Go to", "Go to any question"),
        command("o", "next_open", "Next open", "Go to the next open question"),
        command("delete,minus", "clear", "Clear", "Clear this question's answer", bar=False),
        command("k", "accept_claim", "Accept", "Accept an imported claim as evidence", bar=False),
        command("z", "reveal", "Reveal", "Reveal or hide the others' answers, the notes and the score", bar=False),
        command("escape", "end_note", ""),
    ]
    _noting: str | None = None
    """The path of the note being written. At other times the note is a row of the question."""

    def compose_view(self) -> ComposeResult:
        with Horizontal(id="body"):
            yield DocumentView(id="outline", focusable=False)
            with Vertical(id="main"):
                yield DocumentView(id="question")
                yield FastText(id="last")
                yield NoteEditor(save=self._save_note)
            yield FastText(id="scores")
        yield FastText(id="strip")

    @property
    def interview(self) -> InterviewState:
        return self.opened.interview

    @property
    def reading(self) -> Reading:
        return self.opened.standing.readings[self.interview.question_id]

    def title_badge(self) -> Text:
        badge = Text.assemble(" Answering: ", cut(self.interview.who, LONGEST_NAME), " ")
        badge.stylize(f"reverse {theme.CAUTION}" if self.interview.respondent else theme.ACCENT)
        badge.stylize(theme.clickable("choose_respondent"))
        return badge

    def next_step(self) -> NextStep | None:
        if not (self.interview.respondent or self.interview.concealing):
            return super().next_step()
        left = len(self.interview.still_to_ask(self.opened.standing))
        return NextStep(View.INTERVIEW, f"ask {left} more", "of this respondent") if left else None

    def show(self) -> None:
        standing, interview = self.opened.standing, self.interview
        if self._noting and self._noting != interview.note_path:  # another window has removed the respondent
            self._close_note()
        roomy = self.app.size.height >= ROOMY_FROM_HEIGHT
        drawing = question_drawing(standing, interview, noting=bool(self._noting), roomy=roomy)
        self.query_one("#question", DocumentView).show_columns([drawing], at=interview.own_answer(self.reading))
        line = self.query_one("#last", FastText)
        if self._noting:
            self.query_one(NoteEditor).follow(interview.note)
            line.show(self._note_heading())
        else:
            line.show(last_answer_line(standing, interview))
        if self.app.size.width >= theme.WIDE_FROM:
            outline = self.query_one("#outline", DocumentView)
            outline.show_columns([outline_list(standing, interview)], at=interview.question_id)
            self.query_one("#scores", FastText).show(running_scores(standing, interview))
        else:
            self.query_one("#strip", FastText).show(outline_strip(standing, interview))

    def on_resize(self) -> None:
        self.show()

    def bar_commands(self) -> list[Binding]:
        if not self._noting:
            return super().bar_commands()
        return [
            command("escape", "end_note", "Done"),
            command(
                "ctrl+l", "private", "Make it not private" if self.interview.note_is_private else "Make it private"
            ),
            command("enter", "", "New line"),
        ]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "accept_claim":
            return bool(self.reading.answer.claim) and not self.interview.concealing
        return bool(self.interview.respondent) if action == "reveal" else True

    def _neighbor(self, step: int) -> str | None:
        order = list(self.opened.standing.readings)
        index = order.index(self.interview.question_id) + step
        return order[index] if 0 <= index < len(order) else None

    def _knows_who_answers(self) -> bool:
        if self.interview.respondent_was_removed:
            self.aitg.tell("The respondent has been removed, so that key was not recorded.", caution=True)
            self.action_choose_respondent()
            return False
        return True

    def _record_and_move_on(self, changes: Changes) -> None:
        following = self.interview.following()
        self.interview.last_answered = self.interview.question_id
        self._close_note()
        if not self.aitg.edit(changes, position=following) or following:
            return
        if self.interview.respondent:
            after_last_question(self.aitg, self.opened, partial(interview_ended, self.aitg))
        else:
            interview_ended(self.aitg)

    def action_answer(self, response: int | None) -> None:
        if self._knows_who_answers():
            self._record_and_move_on(self.interview.answer(response))

    def action_not_applicable(self) -> None:
        path = f"answers.{self.reading.id}.not_applicable"

        def record(changes: Changes) -> None:
            if changes[path]:
                self._record_and_move_on(changes)
            else:
                self.aitg.edit(changes)

        try:
            self.app.push_screen(not_applicable_form(self.opened.assessment, self.reading.id, record))
        except InputError as error:
            self.aitg.show_problem(InputError(replace(fault, place="") for fault in error.faults))

    def action_clear(self) -> None:
        if self._knows_who_answers():
            self.aitg.edit(edits.clear_answer(self.reading.id, self.interview.respondent))

    def action_flag(self) -> None:
        self.aitg.edit({f"answers.{self.reading.id}.flagged": not self.reading.answer.flagged})

    def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        if event.document.id == "outline":
            self.action_jump(event.key)
        else:
            self.action_answer(int(event.key))

    def action_jump(self, question_id: str) -> None:
        self._close_note()
        self.interview.move_to(question_id)
        self.aitg.redraw()

    def action_step(self, step: int) -> None:
        if neighbor := self._neighbor(step):
            self.action_jump(neighbor)

    def action_choose_question(self) -> None:
        matches = partial(question_options, self.opened.standing, self.interview)
        hint = "A number such as 17, or a word"
        self.app.push_screen(SearchDialog("Go to a question", hint, matches, self.action_jump, self.reading.id))

    def action_next_open(self) -> None:
        order, left = list(self.opened.standing.readings), self.interview.still_to_ask(self.opened.standing)
        ahead = [key for key in left if order.index(key) > order.index(self.reading.id)]
        if left:
            self.action_jump((ahead or left)[0])
        else:
            self.aitg.tell("No question is open. Press v to review, or r for the results.", seconds=3)

    def action_choose_respondent(self) -> None:
        choose_who_answers(self.aitg, self.opened)

    def action_reveal(self) -> None:
        self.interview.revealed = not self.interview.revealed
        self.show()
        if self.interview.revealed:
            self.aitg.tell("Everything is showing. Press z to hide it again.", seconds=3)

    def action_evidence(self) -> None:
        self.app.push_screen(EvidenceDialog(self.reading.id))

    def _last_or_current(self) -> Reading:
        return self.opened.standing.readings.get(self.interview.last_answered or "", self.reading)

    def action_attach_last(self) -> None:
        self.app.push_screen(EvidenceDialog(self._last_or_current().id))

    def on_paste(self, event: events.Paste) -> None:
        """A file dropped on the terminal arrives as a paste. Straight after a capped answer, it is for that one."""
        last = self._last_or_current()
        target = last if last.status == "capped" and self.reading.is_open else self.reading
        offer_pasted(self, target.id, event.text)

    def action_accept_claim(self) -> None:
        self.accept_claim(self.reading.id)

    def _note_heading(self) -> Text:
        private = self.interview.note_is_private
        fate = "No report or shared copy will have it." if private else "A report may show it."
        return Text.assemble(note_label(private), (f" on {self.reading.id}. {fate}", theme.ACCENT))

    def action_note(self) -> None:
        if not self._knows_who_answers():
            return
        self._noting, editor = self.interview.note_path, self.query_one(NoteEditor)
        editor.display = True
        editor.load_text(self.interview.note)  # which also forgets the last note's undo steps
        editor.move_cursor(editor.document.end)
        self.set_focus(editor)
        self.show()
        self.show_keys()

    def _save_note(self, text: str) -> None:
        if self._noting:
            self.aitg.edit({self._noting: text or None}, draft=True)

    def _close_note(self) -> None:
        if self._noting:
            self._noting = None
            self.set_focus(self.query_one("#question"))
            self.query_one(NoteEditor).display = False
            self.show_keys()

    def action_end_note(self) -> None:
        if self._noting:
            self._close_note()
            self.show()

    def on_descendant_focus(self) -> None:
        if not isinstance(self.focused, NoteEditor):
            self.action_end_note()

    def action_private(self) -> None:
        """With no note yet, it starts a private one."""
        if not self._knows_who_answers():
            return
        starting = not self._noting and not self.interview.note
        if not (starting and self.interview.note_is_private):
            self.aitg.edit(self.interview.toggle_private())
        if starting:
            self.action_note()
        elif self.interview.concealing and not self._noting:
            self.aitg.tell("The note is private." if self.interview.note_is_private else "The note is not private.")
        self.show_keys()
