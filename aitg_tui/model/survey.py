"""From answers to dimension scores and factors: the evidence gate, desk scores and the Uncertainty Quotient."""

from dataclasses import dataclass

import numpy as np

from aitg_tui.model.arrays import Array, Flags, Indices, Num, given_or
from aitg_tui.model.keys import COMPONENTS, DIMENSIONS, TIERS
from aitg_tui.model.parameters import Parameters

TOP_ANSWER = 4
UNEVIDENCED_CAP = 2
CREDIBLE_RATIO = 2
TIER_C, TIER_D = TIERS.index("C"), TIERS.index("D")
SPLIT = len(DIMENSIONS)
"""Along a components axis, the dimensions lie before this index and the factors from it on."""
DESK_CAPS = np.where(np.arange(len(COMPONENTS)) < SPLIT, 5.0, 0.75)


@dataclass(frozen=True)
class Responses:
    """One firm's answers, or many firms' along leading axes. NaN is open; tiers index `TIERS`."""

    feeds: Indices  # (questions,): the component that each question feeds
    given: Array  # (..., questions)
    tiers: Indices  # (..., questions)
    desk: Array  # (..., components)
    desk_tiers: Indices  # (..., components, 2): the halves of a tier such as A/B
    applicable: Flags | bool = True  # (..., questions); a question that is not has NaN, and is not open


@dataclass(frozen=True)
class Tally:
    """What responses count as once the evidence gate and the desk scores have been applied."""

    counted: Array  # (..., questions)
    capped: Flags  # (..., questions); never a question that a desk score replaces
    open: Flags  # (..., questions); likewise
    desk_capped: Flags  # (..., components)
    scores: Array  # (..., components); NaN for an open dimension
    if_evidenced: Array  # (..., components)
    lowest: Array  # (..., dimensions), with every open question at 0
    highest: Array  # (..., dimensions), with every open question at 4
    penalties: Array  # (..., dimensions)
    weak_shares: Array  # (..., dimensions): the share of Tier C and D inputs

    @property
    def dimensions(self) -> Array:
        return self.scores[..., :SPLIT]

    @property
    def factors(self) -> Array:
        return self.scores[..., SPLIT:]

    @property
    def limited_confidence(self) -> Flags:
        # The margin keeps a share of exactly half from tipping over by rounding.
        return np.asarray(self.weak_shares.mean(axis=-1) > 0.5 + 1e-9)


def composite(dimensions: Array) -> Array:
    """AITG."""
    return np.asarray(dimensions.mean(axis=-1))


def question_score(answer: Num) -> Num:
    return 1 + 2 * answer


def _component_means(values: Array, included: Flags, feeds: Indices) -> Array:
    members = np.eye(len(COMPONENTS))[feeds]
    counts = included @ members
    return np.where(counts > 0, np.where(included, values, 0) @ members / np.maximum(counts, 1), np.nan)


def component_scores(answers: Array, desk: Array, feeds: Indices, parameters: Parameters) -> Array:
    """Dimension scores and factors from answers and desk scores that count as they stand."""
    means = _component_means(answers, ~np.isnan(answers), feeds)
    levels = np.interp(means[..., SPLIT:], np.arange(TOP_ANSWER + 1), parameters.factor_levels)
    scores = [question_score(means[..., :SPLIT]), given_or(levels, parameters.open_factor)]
    return given_or(desk, np.concatenate(scores, axis=-1))


def tally(responses: Responses, parameters: Parameters) -> Tally:
    feeds, given = responses.feeds, responses.given
    answered, at_desk = ~np.isnan(given), ~np.isnan(responses.desk)
    in_use, unanswered = ~at_desk[..., feeds], ~answered & responses.applicable
    over = (responses.tiers == TIER_D) & (given > UNEVIDENCED_CAP)
    counted = np.where(over, UNEVIDENCED_CAP, given)
    desk_capped = (responses.desk_tiers == TIER_D).all(axis=-1) & (responses.desk > DESK_CAPS)
    desk = np.where(desk_capped, DESK_CAPS, responses.desk)

    def by_tier(values: Array) -> Array:
        of_answers = _component_means(values[responses.tiers], answered, feeds)
        return np.where(at_desk, values[responses.desk_tiers].mean(axis=-1), of_answers)[..., :SPLIT]

    return Tally(
        counted=counted,
        capped=over & in_use,
        open=unanswered & in_use,
        desk_capped=desk_capped,
        scores=component_scores(counted, desk, feeds, parameters),
        if_evidenced=component_scores(given, responses.desk, feeds, parameters),
        lowest=component_scores(np.where(unanswered, 0, counted), desk, feeds, parameters)[..., :SPLIT],
        highest=component_scores(np.where(unanswered, TOP_ANSWER, counted), desk, feeds, parameters)[..., :SPLIT],
        penalties=by_tier(np.array(parameters.tier_penalties)),
        weak_shares=by_tier((np.arange(len(TIERS)) >= TIER_C).astype(np.float64)),
    )


def uncertainty(penalties: Array, coverage_penalty: Num, parameters: Parameters) -> Array:
    """UQ, from the tier penalties along the last axis."""
    return np.asarray(parameters.uq_base + penalties.mean(axis=-1) + coverage_penalty)


def base_uncertainty_parts(parameters: Parameters) -> tuple[float, float]:
    """The frontier part, and the model part, which equals the rater part. They add as squares."""
    frontier = min(parameters.uq_frontier, parameters.uq_base)
    return frontier, float(np.sqrt((parameters.uq_base**2 - frontier**2) / 2))


def band(score: Num, half_width: Num) -> tuple[Array, Array]:
    return np.asarray(np.clip(score - half_width, 0, 10)), np.asarray(np.clip(score + half_width, 0, 10))


def relative_uncertainty(uq: Num, ceiling: Num) -> Num:
    """The half-width of IR's band."""
    return uq * 10 / ceiling


def credible_difference(first_uq: Num, second_uq: Num) -> Array:
    """The least difference between two scores that their uncertainty does not explain."""
    return np.asarray(CREDIBLE_RATIO * np.hypot(first_uq, second_uq))
