"""What an engagement needs next, which the path bar shows. It runs at every key, so it values nothing."""

from dataclasses import dataclass

from aitg_tui.common.text import count
from aitg_tui.planning.accounts import accounts_of
from aitg_tui.scoring.standing import Standing
from aitg_tui.tui.base.memory import ACCOUNTS_SEEN, EXPORTED
from aitg_tui.tui.base.open_assessment import OpenAssessment
from aitg_tui.tui.base.views import View


@dataclass(frozen=True)
class NextStep:
    view: View
    words: str
    """At most 15 characters, which is the room at 80 columns."""
    reason: str
    """Added in a wide window."""
    key: str = ""
    action: str = ""
    """With `key`, the command that does it once the user is in that view."""


def accounts_wanted(opened: OpenAssessment) -> bool:
    """Until the form has been shown once. A later round's figures are last year's until they are checked."""
    if opened.editor.recall(ACCOUNTS_SEEN):
        return False
    assessment = opened.assessment
    lacks_rate = assessment.company.currency != "USD" and assessment.company.usd_rate is None
    return bool(lacks_rate or accounts_of(assessment).from_norms or assessment.engagement.round > 1)


def _has_plan(standing: Standing) -> bool:
    """Whether a target is still to be reached."""
    for key, target in standing.assessment.targets.items():
        level = standing.readings[key].counted if key in standing.readings else standing.components[key].score
        if level is not None and level < target:
            return True
    return False


def _unmoved(standing: Standing) -> bool:
    """Whether a later round still has the answers that it started from."""
    earlier = standing.assessment.previous
    if not earlier:
        return False
    return all(item.counted == earlier.levels.get(key, item.counted) for key, item in standing.readings.items())


def _for_the_answers(standing: Standing, here: View) -> NextStep | None:
    """Once past the review, the user is led on and not back."""
    unasked = [reading for reading in standing.open if reading.status == "open"]
    unsettled = [reading for reading in standing.disputed if not reading.settled]
    past_review = here in (View.REVIEW, View.RESULTS, View.PLAN, View.REPORT)
    if standing.aitg is None or (unasked and not past_review):
        return NextStep(View.INTERVIEW, f"ask {len(unasked or standing.open)} more", "these questions are open")
    if here is View.INTERVIEW and _unmoved(standing):
        return NextStep(View.INTERVIEW, "ask again", "these are the last round's answers")
    if unsettled and here not in (View.RESULTS, View.PLAN, View.REPORT):
        return NextStep(View.PEOPLE, "settle answers", f"respondents differ on {count(len(unsettled), 'question')}")
    if standing.capped and not past_review:
        capped = count(len(standing.capped), "answer is", "answers are")
        return NextStep(View.REVIEW, "add evidence", f"{capped} capped")
    return None


def _for_the_report(opened: OpenAssessment) -> NextStep:
    if opened.editor.recall(EXPORTED):
        return NextStep(View.REPORT, "next round", "when the plan has had time to work", "N", "reassess")
    conclusion = opened.assessment.commentary.get("conclusion")
    if conclusion and conclusion.text.strip():
        return NextStep(View.REPORT, "export it", "in the format below", "x", "export")
    return NextStep(View.REPORT, "your conclusion", "it leads the report", "o", "own_words")


def next_step(opened: OpenAssessment, here: View) -> NextStep:
    """The first thing that is wanting."""
    if step := _for_the_answers(opened.standing, here):
        return step
    if here in (View.INTERVIEW, View.REVIEW):
        return NextStep(View.RESULTS, "see the results", "where the firm stands")
    if here is View.REPORT:
        return _for_the_report(opened)
    has_plan = _has_plan(opened.standing)
    if here is View.PLAN and not has_plan and accounts_wanted(opened):
        return NextStep(View.PLAN, "the accounts", "the plan's gain rests on them", "f", "accounts")
    if here is not View.PLAN and not has_plan:
        return NextStep(View.PLAN, "make a plan", "what to do first")
    if here is View.RESULTS:
        return NextStep(View.PLAN, "see the plan", "what to do, and whether it pays")
    return NextStep(View.REPORT, "write a report", "for the client")
