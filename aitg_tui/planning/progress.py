"""A new round, and how far the firm has come since the last one."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.assessment.parts import EarlierRound
from aitg_tui.common import clock
from aitg_tui.model.arrays import Array
from aitg_tui.model.keys import COMPONENTS
from aitg_tui.model.survey import SPLIT
from aitg_tui.planning.plan import saved_plan
from aitg_tui.planning.valuation import valuation_of
from aitg_tui.scoring import whatif
from aitg_tui.scoring.moves import Move, claimed_levels, moves_since
from aitg_tui.scoring.scorecard import Scorecard, scorecard_from
from aitg_tui.scoring.standing import standing_of

TargetResult = Literal["met", "claimed", "partly", "missed", "open"]
RESULT_WORDS: dict[TargetResult, str] = {
    "met": "met",
    "claimed": "claimed, without evidence",
    "partly": "partly met",
    "missed": "not met",
    "open": "not answered",
}


def remembered(card: Scorecard) -> EarlierRound:
    engagement, case = card.assessment.engagement, saved_plan(card).case
    return EarlierRound(
        round=engagement.round,
        date=engagement.date,
        levels=whatif.todays_levels(card),
        claimed=claimed_levels(card),
        targets={action.key: action.end for action in case.actions},
        planned_cost=case.one_off_cost if case.actions else None,
        planned_gain=case.yearly_gain if case.actions else None,
    )


def next_round(assessment: Assessment) -> Assessment:
    """The same answers and plan as a starting point, dated today, with all evidence marked for renewal.

    The assessor's conclusions were about the last round, so they stay in its file.
    """
    card = scorecard_from(standing_of(assessment))
    renewals = {f"evidence.{key}": item.model_copy(update={"renew": True}) for key, item in assessment.evidence.items()}
    return assessment.edited(
        {
            **renewals,
            **dict.fromkeys(path for path in assessment.fields if path.startswith("commentary.")),
            "engagement.round": assessment.engagement.round + 1,
            "engagement.date": clock.today(),
            "engagement.status": None,
            "financials.measured_gain": None,
            "previous": remembered(card) if card else None,
        }
    )


@dataclass(frozen=True)
class TargetOutcome:
    """How one of the last round's targets went."""

    key: str
    title: str
    before: float | None
    target: float
    now: float | None
    result: TargetResult


@dataclass(frozen=True)
class Progress:
    """This round against the last."""

    card: Scorecard
    earlier: EarlierRound
    scores_before: Array  # by component, as the last round had them
    scores_aimed_at: Array
    moves: list[Move]
    targets: list[TargetOutcome]
    yearly_gain: float
    """By the model, once all of it has arrived. It is negative where the firm has slipped."""
    backed_gain: float
    """The same, without the rises that rest on the firm's word."""
    not_compared: list[str]
    """Questions that only one of the rounds answered."""

    @property
    def aitg_before(self) -> float:
        return float(self.scores_before[:SPLIT].mean())

    @property
    def measured_gain(self) -> float | None:
        return self.card.assessment.financials.measured_gain

    @property
    def targets_met(self) -> int:
        return sum(target.result == "met" for target in self.targets)


def _outcome(card: Scorecard, earlier: EarlierRound, key: str) -> TargetOutcome:
    target, before, now = earlier.targets[key], earlier.levels.get(key), whatif.todays_levels(card).get(key)
    result: TargetResult = "missed"
    if now is None:
        result = "open"
    elif now >= target:
        result = "met"
    elif claimed_levels(card).get(key, now) >= target:
        result = "claimed"
    elif before is not None and now > before:
        result = "partly"
    return TargetOutcome(key, whatif.title_of(card, key), before, target, now, result)


def progress_of(card: Scorecard) -> Progress | None:
    """None in a first round."""
    if not (earlier := card.assessment.previous):
        return None
    today, moves = whatif.todays_levels(card), moves_since(earlier.levels, earlier.claimed, card)
    reported, aimed_at, like_for_like, backed = whatif.scores_at(
        card,
        [
            earlier.levels,
            earlier.levels | earlier.targets,
            today | {move.key: move.before for move in moves},
            today | {move.key: move.before for move in moves if move.unbacked},
        ],
    )
    reported, aimed_at = (np.where(np.isnan(scores), card.firm.scores, scores) for scores in (reported, aimed_at))
    # Where only one round used a desk score, no answer can be compared: the scores are, and count as unbacked.
    switched = np.array([(key in earlier.levels) != (key in today) for key in COMPONENTS])
    like_for_like = np.where(switched, reported, like_for_like)
    backed = np.where(switched, np.minimum(reported, backed), backed)
    valuation = valuation_of(card)
    return Progress(
        card=card,
        earlier=earlier,
        scores_before=reported,
        scores_aimed_at=aimed_at,
        moves=moves,
        targets=[_outcome(card, earlier, key) for key in earlier.targets],
        yearly_gain=float(valuation.pool_gains(like_for_like, card.firm.scores).sum()),
        backed_gain=float(valuation.pool_gains(like_for_like, backed).sum()),
        not_compared=[key for key in card.standing.readings if (key in earlier.levels) != (key in today)],
    )
