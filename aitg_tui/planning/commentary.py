"""The figures that the assessor's own words were written for, and whether they still hold."""

from collections.abc import Iterable
from dataclasses import dataclass

from aitg_tui.assessment.assessment import COMMENTS, Assessment, Changes
from aitg_tui.common.display import number, rough_chance
from aitg_tui.model.keys import DIMENSIONS
from aitg_tui.planning.plan import Plan, plan_of
from aitg_tui.planning.valuation import route_of
from aitg_tui.scoring.scorecard import scorecard_from
from aitg_tui.scoring.standing import Standing, standing_of

_BETWEEN = "; "


@dataclass(frozen=True)
class StaleComment:
    """A comment whose figures have changed since it was saved."""

    key: str
    name: str
    then: str  # only the figures that differ
    now: str

    @property
    def change(self) -> str:
        return f"Then: {self.then}. Now: {self.now}."

    @property
    def warning(self) -> str:
        return f"The figures have changed since you wrote the {self.name}. {self.change}"


def comment_name(assessment: Assessment, key: str) -> str:
    """To follow "the": conclusion, recommendations, comment on Data infrastructure."""
    return f"comment on {assessment.instrument.component_name(key)}" if key in DIMENSIONS else key


def written(assessment: Assessment) -> list[str]:
    """The keys of the comments that hold any text, in the report's order."""
    return [key for key in COMMENTS if key in assessment.commentary and assessment.commentary[key].text.strip()]


# Files store these words and compare them, so a new wording would make every saved comment stale.
def _overall_figures(plan: Plan) -> list[str]:
    card, case = plan.card, plan.case
    figures = [f"score {number(card.aitg)}", f"ceiling {number(card.ceiling)}", f"{card.risk_level.lower()} risk"]
    if case.actions:
        figures += [
            f"plan's cost {case.rough(case.one_off_cost)}",
            f"yearly gain {case.rough(case.yearly_gain)}",
            f"net present value {case.rough(case.npv)}",
            f"chance of a loss {rough_chance(case.range.chance_of_loss)}",
        ]
    else:
        figures.append("no plan")
    if route_of(card) != "buy":
        figures.append(f"value to an acquirer {case.rough(card.delta_ev)}")
    return figures


def _dimension_figures(standing: Standing, plan: Plan | None, key: str) -> list[str]:
    score = standing.components[key].score
    if score is None:
        return ["no score"]
    planned = plan.case.scores[DIMENSIONS.index(key)] if plan else score
    return [f"score {number(score)}", f"{number(planned)} with the plan"]


def headline_figures(assessment: Assessment, keys: Iterable[str], plan: Plan | None = None) -> dict[str, str]:
    """What each comment is about, as `Comment.written_for` holds it. Pass `plan_of(card)` if it is at hand."""
    if not (keys := list(keys)):
        return {}
    standing = plan.card.standing if plan else standing_of(assessment)
    if plan is None and (card := scorecard_from(standing)):
        plan = plan_of(card)
    overall = _overall_figures(plan) if plan else ["no score"]
    return {
        key: _BETWEEN.join(_dimension_figures(standing, plan, key) if key in DIMENSIONS else overall) for key in keys
    }


def save_comment(assessment: Assessment, key: str, text: str, plan: Plan | None = None) -> Changes:
    """Saving the same text again confirms it for today's figures. Blank text removes the comment."""
    path = f"commentary.{key}"
    if not text.strip():
        return {f"{path}.text": None, f"{path}.written_for": None}
    return {f"{path}.text": text, f"{path}.written_for": headline_figures(assessment, [key], plan)[key]}


def stamped(assessment: Assessment) -> Assessment:
    """For storing: a comment that came without its figures, as from an answer sheet, takes today's."""
    bare = [key for key in written(assessment) if not assessment.commentary[key].written_for]
    figures = headline_figures(assessment, bare)
    return assessment.edited({f"commentary.{key}.written_for": figures[key] for key in bare}) if bare else assessment


def _not_in(figures: str, others: str) -> str:
    return _BETWEEN.join(part for part in figures.split(_BETWEEN) if part not in others.split(_BETWEEN)) or figures


def stale_comments(assessment: Assessment, plan: Plan | None = None) -> list[StaleComment]:
    """A comment that was never stamped cannot be judged, and is passed."""
    then = {key: figures for key in written(assessment) if (figures := assessment.commentary[key].written_for)}
    return [
        StaleComment(key, comment_name(assessment, key), _not_in(then[key], now), _not_in(now, then[key]))
        for key, now in headline_figures(assessment, then, plan).items()
        if now != then[key]
    ]
