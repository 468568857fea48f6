"""What an engagement needs next, which the path bar shows."""

from dataclasses import dataclass

from aitg_tui.common.text import count
from aitg_tui.scoring.standing import Standing
from aitg_tui.tui.base.views import View


@dataclass(frozen=True)
class NextStep:
    view: View
    words: str
    """At most 15 characters, which is the room at 80 columns."""
    reason: str
    """Added in a wide window."""


def next_step(standing: Standing, here: View) -> NextStep | None:
    """The first thing that is wanting. Once past the review, the user is led on and not back."""
    unasked = [reading for reading in standing.open if reading.status == "open"]
    unsettled = [reading for reading in standing.disputed if not reading.settled]
    past_review = here in (View.REVIEW, View.RESULTS, View.PLAN, View.REPORT)
    if standing.aitg is None or (unasked and not past_review):
        return NextStep(View.INTERVIEW, f"ask {len(unasked or standing.open)} more", "these questions are open")
    if unsettled and here not in (View.RESULTS, View.PLAN, View.REPORT):
        return NextStep(View.PEOPLE, "settle answers", f"respondents differ on {count(len(unsettled), 'question')}")
    if standing.capped and not past_review:
        return NextStep(
            View.REVIEW, "add evidence", f"{count(len(standing.capped), 'answer is', 'answers are')} capped"
        )
    if here in (View.INTERVIEW, View.REVIEW):
        return NextStep(View.RESULTS, "see the results", "where the firm stands")
    if here is View.REPORT:
        return None
    if not standing.assessment.targets and here is not View.PLAN:
        return NextStep(View.PLAN, "make a plan", "what to do first")
    return NextStep(View.REPORT, "write a report", "for the client")
