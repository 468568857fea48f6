"""Levers, targets and the roadmap. Each holds today's position and changes only the future."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from aitg_tui.assessment.instrument import RUBRIC_SCORES
from aitg_tui.model import survey
from aitg_tui.model.arrays import Array
from aitg_tui.model.chain import Outcome
from aitg_tui.model.keys import COMPONENTS, DIMENSIONS
from aitg_tui.model.simulation import Simulation, simulate
from aitg_tui.scoring.scorecard import Scorecard

DESK_DIMENSION_STEP = 1.0
DESK_FACTOR_STEP = 0.125
ROADMAP_STEPS = 10

Levels = Mapping[str, float]
"""Answers by question, and desk scores by dimension or factor, as they count."""


@dataclass(frozen=True)
class Step:
    """One answer or desk score, one level up."""

    key: str
    component: str
    title: str
    start: float
    end: float
    words: str
    """What the firm looks like after the step, in the instrument's words."""
    claimed: bool
    """The firm says that it is there already, without evidence."""


@dataclass(frozen=True)
class Lever:
    """A step, and what it adds to the framework's value."""

    step: Step
    delta_ev_gain: float
    delta_ev: float
    # What a new assessment would give once the step is taken:
    aitg: float
    ir: float
    adri: float


@dataclass(frozen=True)
class Target:
    """The framework's figures with the saved targets reached."""

    scores: Array  # by component
    outcome: Outcome  # with today's position held: the value
    rescored: Outcome  # as a new assessment: the AITG, IR and ADRI


@dataclass(frozen=True)
class EvidenceLever:
    """What evidence for one answer would recover."""

    key: str
    title: str
    ask: str
    capped: bool
    aitg_gain: float
    factor_gain: float
    uq_reduction: float  # with an internal document, Tier C
    uq_reduction_public: float  # with a public filing, Tier A


def adjustable(card: Scorecard) -> list[str]:
    """What can take a target, in the interview's order: questions, or the desk scores that replace them."""
    return [
        key
        for component in card.standing.components.values()
        for key in ([component.key] if component.desk else [reading.id for reading in component.readings])
    ]


def todays_levels(card: Scorecard) -> dict[str, float]:
    """An open question has no level."""
    standing = card.standing
    levels = {
        key: standing.components[key].score if key in COMPONENTS else standing.readings[key].counted
        for key in adjustable(card)
    }
    return {key: float(level) for key, level in levels.items() if level is not None}


def step_size(key: str) -> tuple[float, float, float]:
    """One step, the lowest level and the highest."""
    if key not in COMPONENTS:
        return 1, 0, survey.TOP_ANSWER
    return (DESK_DIMENSION_STEP, 0, 10) if key in DIMENSIONS else (DESK_FACTOR_STEP, DESK_FACTOR_STEP, 1)


def title_of(card: Scorecard, key: str) -> str:
    instrument = card.assessment.instrument
    return instrument.component_name(key) if key in COMPONENTS else instrument.by_id[key].title


def describe_level(card: Scorecard, key: str, level: float) -> str:
    instrument = card.assessment.instrument
    if key not in COMPONENTS:
        return instrument.by_id[key].options[int(level)]
    anchors = RUBRIC_SCORES if key in DIMENSIONS else card.parameters.factor_levels
    index = min(int(np.searchsorted(anchors, level - 1e-9)), len(anchors) - 1)
    lead = "Toward: " if level < anchors[index] - 1e-9 else "Beyond: " if level > anchors[index] + 1e-9 else ""
    return lead + instrument.levels(key)[index]


def _steps(card: Scorecard, levels: Levels) -> Iterator[Step]:
    for key, level in levels.items():
        size, _, highest = step_size(key)
        if level < highest:
            end = min(round(level + size, 9), highest)
            if key in COMPONENTS:
                component, said = key, card.assessment.direct[key].score
            else:
                component, said = (
                    card.standing.readings[key].question.feeds,
                    card.standing.readings[key].given,
                )
            claimed = said is not None and said >= end
            yield Step(key, component, title_of(card, key), level, end, describe_level(card, key, end), claimed)


def scores_at(card: Scorecard, cases: list[Levels]) -> Array:
    """The component scores, a row for each set of levels."""
    answers = np.array([[case.get(key, np.nan) for key in card.standing.readings] for case in cases])
    desk = np.array([[case.get(key, np.nan) for key in COMPONENTS] for case in cases])
    return survey.component_scores(answers, desk, card.standing.responses.feeds, card.parameters)


def _levers_from(card: Scorecard, levels: Levels) -> list[Lever]:
    steps = list(_steps(card, levels))
    scores = scores_at(card, [levels, *({**levels, step.key: step.end} for step in steps)])
    worth = card.engine.run(card.firm, scores).delta_ev.tolist()
    rescored = card.engine.run(replace(card.firm, scores=scores))
    found = [
        Lever(
            step,
            worth[row] - worth[0],
            worth[row],
            *(float(x[row]) for x in (rescored.aitg, rescored.ir, rescored.adri)),
        )
        for row, step in enumerate(steps, start=1)
    ]
    # Steps within a dimension are worth the same, so the lowest answer goes first.
    return sorted(found, key=lambda lever: (-float(f"{lever.delta_ev_gain:.9g}"), lever.step.start))


def levers(card: Scorecard) -> list[Lever]:
    """Every one-step improvement, by the value that it adds."""
    return _levers_from(card, todays_levels(card))


def roadmap(card: Scorecard, length: int = ROADMAP_STEPS) -> list[Lever]:
    """The best step, then the best given that one, and so on: easing one bottleneck exposes the next."""
    levels, chosen = todays_levels(card), list[Lever]()
    while len(chosen) < length and (options := _levers_from(card, levels)) and options[0].delta_ev_gain > 0:
        chosen.append(options[0])
        levels[options[0].step.key] = options[0].step.end
    return chosen


def targets_in_use(card: Scorecard) -> dict[str, float]:
    """The saved targets that differ from today, less those that a desk score has since replaced."""
    today, targets = todays_levels(card), card.assessment.targets
    return {key: targets[key] for key in adjustable(card) if key in targets and targets[key] != today.get(key)}


def target_of(card: Scorecard) -> Target:
    scores = scores_at(card, [todays_levels(card) | targets_in_use(card)])[0]
    return Target(scores, card.engine.run(card.firm, scores), card.engine.run(replace(card.firm, scores=scores)))


def target_simulation(card: Scorecard, target: Target) -> Simulation:
    return simulate(card.engine, card.firm, target.scores)


def evidence_levers(card: Scorecard) -> list[EvidenceLever]:
    """What has no evidence, by the score that evidence would recover and then the band that it would narrow."""
    standing, today = card.standing, card.standing.responses
    order = list(standing.readings)
    found = []
    for key in todays_levels(card):
        tiers, desk_tiers = np.tile(today.tiers, (2, 1)), np.tile(today.desk_tiers, (2, 1, 1))
        if key in COMPONENTS and (today.desk_tiers[COMPONENTS.index(key)] == survey.TIER_D).all():
            desk_tiers[:, COMPONENTS.index(key)] = [[survey.TIER_C], [0]]
            ask = "A source that bears out the desk score; then raise its tier."
        elif key not in COMPONENTS and not standing.readings[key].evidence:
            tiers[:, order.index(key)] = [survey.TIER_C, 0]
            ask = standing.readings[key].question.evidence
        else:
            continue
        lifted = survey.tally(replace(today, tiers=tiers, desk_tiers=desk_tiers), card.parameters)
        narrowed = card.uq - survey.uncertainty(lifted.penalties, standing.coverage_penalty, card.parameters)
        gains = (
            float(survey.composite(lifted.dimensions[0])) - card.aitg,
            (lifted.factors[0] - standing.tally.factors).sum(),
        )
        capped = key in standing.capped
        found.append(EvidenceLever(key, title_of(card, key), ask, capped, *map(float, (*gains, *narrowed))))
    useful = [lever for lever in found if lever.capped or lever.uq_reduction > 1e-12]
    return sorted(
        useful, key=lambda item: [-round(x, 9) for x in (item.aitg_gain, item.factor_gain, item.uq_reduction)]
    )
