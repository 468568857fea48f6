"""Leaving out a question that does not apply to the firm."""

from collections.abc import Callable, Mapping

from rich.text import Text

from aitg_tui.assessment import edits
from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.common.errors import refuse
from aitg_tui.tui.dialogs.form import FormDialog, FormField

_HINT = (
    "It is left out of the score for everyone, and the report says so, with your reason."
    " A firm that has not done the thing yet answers 0 instead."
)


def not_applicable_form(assessment: Assessment, question_id: str, then: Callable[[Changes], object]) -> FormDialog:
    """Raises InputError where no more of the dimension may be left out, before a reason is typed in vain."""
    assessment.edited(edits.not_applicable(question_id, "any reason"))
    reason = assessment.answer(question_id).not_applicable

    def changes(values: Mapping[str, str]) -> Changes:
        if not values["not_applicable"] and not reason:
            raise refuse("not_applicable", "A reason is needed.", "It goes in the report.")
        wanted = edits.not_applicable(question_id, values["not_applicable"])
        assessment.edited(wanted)
        return wanted

    hint = f"{_HINT} Empty the reason to make it count again." if reason else _HINT
    field = FormField("not_applicable", "Reason", reason, "Why it cannot apply to this firm")
    return FormDialog(f"{question_id} is not applicable", Text(hint), [field], changes, then)
