"""Who is answering, and a respondent's name and role."""

from collections.abc import Callable, Mapping

from aitg_tui.assessment import edits
from aitg_tui.common.text import one_line
from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.base.open_assessment import OpenAssessment
from aitg_tui.tui.base.views import View
from aitg_tui.tui.dialogs.form import FormDialog, FormField
from aitg_tui.tui.dialogs.simple import ChooseDialog

# No respondent's key has a full stop, which parts a field's path.
_ASSESSOR, _SOMEONE_NEW, _FINISH = ".assessor", ".new", ".finish"


def ask_details(app: BaseApp, opened: OpenAssessment, key: str | None, then: Callable[[str], object]) -> None:
    """With no key, for a new respondent. `then` gets their key."""
    person = opened.assessment.respondents.get(key or "")
    own_key = key or edits.new_respondent_key(opened.assessment)

    def changes(values: Mapping[str, str]) -> dict[str, str]:
        wanted = {f"respondents.{own_key}.{part}": value for part, value in values.items()}
        opened.assessment.edited(wanted)
        return wanted

    def save(wanted: dict[str, str]) -> None:
        if app.edit(wanted):
            then(own_key)

    fields = [
        FormField("name", "Name", person.name if person else ""),
        FormField("role", "Role", person.role if person else "", "Such as CFO"),
    ]
    app.push_screen(FormDialog("Edit the respondent" if person else "Add a respondent", "", fields, changes, save))


def start_interviewing(opened: OpenAssessment, key: str) -> None:
    """From the first question that they have not answered."""
    opened.interview.respondent = key
    questions = opened.interview.still_to_ask(opened.standing) or list(opened.standing.readings)
    opened.interview.move_to(questions[0])


def _people(opened: OpenAssessment) -> dict[str, str]:
    return {key: one_line(person.label) for key, person in sorted(opened.assessment.respondents.items())}


def _start_with(app: BaseApp, opened: OpenAssessment, key: str) -> None:
    if key == _SOMEONE_NEW:
        ask_details(app, opened, None, lambda added: _start_with(app, opened, added))
    else:
        start_interviewing(opened, key)
        app.redraw()


def choose_who_answers(app: BaseApp, opened: OpenAssessment) -> None:
    """It stays on the question, so that several people in one room can answer it in turn."""

    def chosen(key: str) -> None:
        if key == _SOMEONE_NEW:
            _start_with(app, opened, key)
        else:
            opened.interview.respondent = None if key == _ASSESSOR else key
            app.redraw()

    options = {_ASSESSOR: "The assessor: your own answers, which override respondents'", **_people(opened)}
    options[_SOMEONE_NEW] = "Someone new…"
    app.push_screen(ChooseDialog("Who is answering?", options, chosen, at=opened.interview.respondent or 0))


def after_last_question(app: BaseApp, opened: OpenAssessment, finish: Callable[[], object]) -> None:
    """What follows shows everyone's answers, so it waits until the respondent has handed the screen back."""

    def chosen(key: str) -> None:
        if key == _FINISH:
            opened.interview.respondent = None
            finish()
        else:
            _start_with(app, opened, key)

    others = {key: f"Interview {name}" for key, name in _people(opened).items() if key != opened.interview.respondent}
    options = {
        _FINISH: f"Go on as the assessor, to the {View.REVIEW.title.lower()} of everyone's answers",
        **others,
        _SOMEONE_NEW: "Interview someone new…",
    }
    hint = f"That was the last question for {opened.interview.who}.\nPlease hand the screen back."
    app.push_screen(ChooseDialog("Thank you", options, chosen, hint=hint))
