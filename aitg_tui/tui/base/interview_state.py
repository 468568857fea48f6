"""Where the interview is, and whose answers it is taking."""

from aitg_tui.store.editor import Editor


class InterviewState:
    def __init__(self, editor: Editor) -> None:
        self._editor = editor
        self._respondent: str | None = None
        self.last_answered: str | None = None

    @property
    def respondent(self) -> str | None:
        """Whose answers the keys record; None for the assessor's own."""
        return self._respondent if self._respondent in self._editor.assessment.respondents else None

    @respondent.setter
    def respondent(self, key: str | None) -> None:
        self._respondent, self.last_answered = key, None

    @property
    def question_id(self) -> str:
        questions, position = self._editor.assessment.instrument.by_id, self._editor.position
        return position if position and position in questions else next(iter(questions))

    def move_to(self, question_id: str) -> None:
        self._editor.move_to(question_id)
        self.last_answered = None
