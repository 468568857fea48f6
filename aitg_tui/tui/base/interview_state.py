"""Where the interview is, and whose answers it is taking. `aitg --plain` shares it, so it imports no Textual."""

from aitg_tui.assessment import edits
from aitg_tui.assessment.assessment import Changes
from aitg_tui.common.text import one_line
from aitg_tui.scoring.standing import Reading, Standing
from aitg_tui.store.editor import Editor

ASSESSOR = "you, the assessor"
_REMEMBERED_AS = "respondent"


class InterviewState:
    def __init__(self, editor: Editor) -> None:
        self._editor = editor
        self._respondent = editor.recall(_REMEMBERED_AS)
        self.revealed = False
        """The assessor has asked to see everything while a respondent answers. It is never remembered."""
        self.last_answered: str | None = None

    @property
    def respondent(self) -> str | None:
        """Whose answers the keys record; None for the assessor's own."""
        return self._respondent if self._respondent in self._editor.assessment.respondents else None

    @respondent.setter
    def respondent(self, key: str | None) -> None:
        self._respondent = key if key in self._editor.assessment.respondents else None
        self.revealed, self.last_answered = False, None
        self._editor.remember(_REMEMBERED_AS, self._respondent)

    @property
    def respondent_was_removed(self) -> bool:
        """Then no answer may be taken until the user has said whose it is."""
        return self._respondent is not None and self.respondent is None

    @property
    def who(self) -> str:
        if self.respondent_was_removed:
            return "nobody"
        return one_line(self._editor.assessment.respondents[self.respondent].label) if self.respondent else ASSESSOR

    @property
    def concealing(self) -> bool:
        """The others' answers, the notes and the scores must stay off the screen."""
        return self._respondent is not None and not self.revealed

    @property
    def question_id(self) -> str:
        questions, position = self._editor.assessment.instrument.by_id, self._editor.position
        return position if position and position in questions else next(iter(questions))

    def move_to(self, question_id: str) -> None:
        self._editor.move_to(question_id)
        self.last_answered = None

    def own_answer(self, reading: Reading) -> int | None:
        """What the one who is answering has said."""
        return reading.votes.get(self.respondent) if self.respondent else reading.answer.response

    def still_to_ask(self, standing: Standing) -> list[str]:
        if not self.respondent:
            return [reading.id for reading in standing.open]
        unanswered = (item for item in standing.readings.values() if self.respondent not in item.votes)
        return [item.id for item in unanswered if not item.answer.not_applicable]

    def following(self) -> str | None:
        """The question to ask after this one. A respondent is not asked what does not apply to the firm."""
        assessment = self._editor.assessment
        order = list(assessment.instrument.by_id)
        ahead = order[order.index(self.question_id) + 1 :]
        return next((key for key in ahead if not (self.respondent and assessment.answer(key).not_applicable)), None)

    def answer(self, response: int | None) -> Changes:
        return edits.answer(self.question_id, response, self.respondent)

    @property
    def note_path(self) -> str:
        if self.respondent:
            return f"respondents.{self.respondent}.notes.{self.question_id}"
        return f"answers.{self.question_id}.note"

    @property
    def note(self) -> str:
        return str(self._editor.assessment.fields.get(self.note_path, ""))

    @property
    def _private_path(self) -> str:
        if self.respondent:
            return f"respondents.{self.respondent}.private.{self.question_id}"
        return f"answers.{self.question_id}.private"

    @property
    def note_is_private(self) -> bool:
        return bool(self._editor.assessment.fields.get(self._private_path))

    def toggle_private(self) -> Changes:
        return {self._private_path: None if self.note_is_private else True}
