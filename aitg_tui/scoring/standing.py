"""Where an assessment stands: what each answer counts as, and the scores so far.

This is all that a running interview needs, and it exists however many questions are open.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import median_low
from typing import Literal

import numpy as np

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.assessment.instrument import Instrument, Question
from aitg_tui.assessment.parts import Answer, DeskScore
from aitg_tui.model import ceiling, survey
from aitg_tui.model.arrays import Indices
from aitg_tui.model.keys import COMPONENTS, COVERAGES, DIMENSIONS, FACTORS, TIERS
from aitg_tui.model.parameters import Parameters

DISAGREEMENT_STEPS = 2
Status = Literal["answered", "capped", "open", "unknown", "desk", "not_applicable"]


@dataclass(frozen=True)
class Reading:
    """One question, and what its answer counts as."""

    question: Question
    answer: Answer
    evidence: dict[str, Evidence]
    votes: dict[str, int]  # by respondent key
    given: int | None  # the assessor's answer, else the respondents' lower median
    counted: int | None
    tier: str
    status: Status

    @property
    def id(self) -> str:
        return self.question.id

    @property
    def is_open(self) -> bool:
        return self.status in ("open", "unknown")

    @property
    def disputed(self) -> bool:
        if not self.votes or self.answer.not_applicable:
            return False
        return max(self.votes.values()) - min(self.votes.values()) >= DISAGREEMENT_STEPS

    @property
    def settled(self) -> bool:
        return self.answer.response is not None and bool(self.answer.reason.strip())

    @property
    def verdict(self) -> str:
        """What the answer counts as, in a few words."""
        if self.status == "desk":
            return "replaced by a desk score"
        if self.status == "not_applicable":
            return "not applicable, left out"
        if self.is_open:
            return "don't know, left out" if self.status == "unknown" else "open, left out"
        return f"counts as {self.counted}, Tier {self.tier}"


@dataclass(frozen=True)
class Component:
    """A dimension or a feasibility factor."""

    key: str
    name: str
    score: float | None  # None only for a dimension with no answer
    readings: tuple[Reading, ...]
    desk: DeskScore | None
    desk_capped: bool
    uq: float | None  # dimensions only: the base plus this dimension's own tier penalty

    @property
    def label(self) -> str:
        return f"{self.name} ({self.key})"

    @property
    def answered(self) -> int:
        return sum(reading.given is not None for reading in self.readings)

    @property
    def tiers(self) -> list[str]:
        """The evidence tier of each input: its answers', or the one or two of its desk score."""
        if self.desk:
            return self.desk.tier.split("/")
        return [reading.tier for reading in self.readings if reading.given is not None]

    @property
    def assumed(self) -> bool:
        return self.key in FACTORS and not self.desk and not self.answered

    @property
    def band(self) -> tuple[float, float] | None:
        return None if self.score is None or self.uq is None else score_band(self.score, self.uq)

    @property
    def basis(self) -> str:
        """What the score rests on."""
        if self.desk:
            return f"desk score, Tier {self.desk.tier}{', capped' if self.desk_capped else ''}"
        if not self.answered:
            return "open, assumed" if self.assumed else "open"
        tiers = " ".join(sorted(self.tiers))
        capped = sum(reading.status == "capped" for reading in self.readings)
        still_open = sum(reading.is_open for reading in self.readings)
        left_out = len(self.readings) - self.answered - still_open
        counts = {"capped": capped, "open": still_open, "not applicable": left_out}
        notes = [f"{number} {word}" for word, number in counts.items() if number]
        return ", ".join([f"evidence {tiers}", *notes])


@dataclass(frozen=True)
class Standing:
    """An assessment's answers as they count, and the scores that they give so far."""

    assessment: Assessment
    responses: survey.Responses
    tally: survey.Tally
    readings: dict[str, Reading]
    components: dict[str, Component]
    ceiling: float
    coverage_penalty: float

    @property
    def dimensions(self) -> list[Component]:
        return [self.components[key] for key in DIMENSIONS]

    @property
    def factors(self) -> list[Component]:
        return [self.components[key] for key in FACTORS]

    @cached_property
    def aitg(self) -> float | None:
        """None while a whole dimension is open."""
        return _known(survey.composite(self.tally.dimensions))

    @property
    def ir(self) -> float | None:
        return None if self.aitg is None else float(ceiling.relative_score(self.ceiling, self.aitg))

    @property
    def uq(self) -> float | None:
        return _known(survey.uncertainty(self.tally.penalties, self.coverage_penalty, self.assessment.constants))

    @property
    def aitg_range(self) -> tuple[float, float]:
        """The lowest and highest AITG that the open questions allow."""
        return float(survey.composite(self.tally.lowest)), float(survey.composite(self.tally.highest))

    @property
    def open(self) -> list[Reading]:
        return [reading for reading in self.readings.values() if reading.is_open]

    @property
    def not_applicable(self) -> list[Reading]:
        return [reading for reading in self.readings.values() if reading.status == "not_applicable"]

    @property
    def open_dimensions(self) -> list[Component]:
        return [dimension for dimension in self.dimensions if dimension.score is None]

    @property
    def capped(self) -> list[str]:
        """Capped questions, then capped desk scores."""
        questions = [key for key, reading in self.readings.items() if reading.status == "capped"]
        return questions + [key for key, component in self.components.items() if component.desk_capped]

    @property
    def disputed(self) -> list[Reading]:
        return [reading for reading in self.readings.values() if reading.disputed]

    @property
    def progress(self) -> tuple[int, int]:
        """Questions that have an answer or a desk score, and all questions."""
        return len(self.readings) - len(self.open), len(self.readings)


def overridden_median(reading: Reading) -> int | None:
    """What would count from the respondents, where the assessor's own answer stands in its place and differs."""
    if reading.answer.response is None or not reading.votes or reading.status in ("desk", "not_applicable"):
        return None
    median = median_low(reading.votes.values())
    return None if median == reading.answer.response else median


def _known(value: np.ndarray | float) -> float | None:
    return None if math.isnan(value) else float(value)


def score_band(score: float, half_width: float) -> tuple[float, float]:
    low, high = survey.band(score, half_width)
    return float(low), float(high)


def feeds_of(instrument: Instrument) -> Indices:
    return np.array([COMPONENTS.index(question.feeds) for question in instrument.questions])


def tier_halves(tier: str) -> tuple[int, int]:
    """A desk tier such as `B` or `A/B`, as `Responses.desk_tiers` holds it."""
    return TIERS.index(tier[0]), TIERS.index(tier[-1])


def coverage_penalty(public_only: str | None, parameters: Parameters) -> float:
    return parameters.coverage_penalties[COVERAGES.index(public_only)] if public_only else 0.0


def _status(answer: Answer, given: int | None, capped: bool, at_desk: bool) -> Status:
    if at_desk:
        return "desk"
    if answer.not_applicable:
        return "not_applicable"
    if given is None:
        return "unknown" if answer.dont_know else "open"
    return "capped" if capped else "answered"


def _as_given(assessment: Assessment, question: Question) -> Reading:
    """Before the gate and any desk score."""
    answer, evidence = assessment.answer(question.id), assessment.evidence_for(question.id)
    people = sorted(assessment.respondents.items())
    votes = {key: person.answers[question.id] for key, person in people if question.id in person.answers}
    given = median_low(votes.values()) if answer.response is None and votes else answer.response
    given = None if answer.not_applicable else given
    tier: str = min((item.tier for item in evidence.values()), default="D")
    return Reading(question, answer, evidence, votes, given, given, tier, "answered")


def standing_of(assessment: Assessment) -> Standing:
    instrument, parameters = assessment.instrument, assessment.constants
    as_given = [_as_given(assessment, question) for question in instrument.questions]
    desks = [assessment.desk_score(key) for key in COMPONENTS]
    responses = survey.Responses(
        feeds=feeds_of(instrument),
        given=np.array([reading.given for reading in as_given], dtype=np.float64),
        tiers=np.array([TIERS.index(reading.tier) for reading in as_given]),
        desk=np.array([desk.score if desk else None for desk in desks], dtype=np.float64),
        desk_tiers=np.array([tier_halves(desk.tier if desk else "D") for desk in desks]),
        applicable=np.array([not reading.answer.not_applicable for reading in as_given]),
    )
    tally = survey.tally(responses, parameters)

    readings = {}
    for index, reading in enumerate(as_given):
        counted = None if reading.given is None else int(tally.counted[index])
        at_desk = desks[responses.feeds[index]] is not None
        status = _status(reading.answer, reading.given, bool(tally.capped[index]), at_desk)
        readings[reading.id] = replace(reading, counted=counted, status=status)

    coverage = coverage_penalty(assessment.company.public_only, parameters)
    own_uq = dict(zip(DIMENSIONS, survey.uncertainty(tally.penalties[:, None], coverage, parameters), strict=True))
    components = {
        key: Component(
            key=key,
            name=instrument.component_name(key),
            score=_known(tally.scores[index]),
            readings=tuple(reading for reading in readings.values() if reading.question.feeds == key),
            desk=desks[index],
            desk_capped=bool(tally.desk_capped[index]),
            uq=_known(own_uq.get(key, math.nan)),
        )
        for index, key in enumerate(COMPONENTS)
    }
    top = assessment.industry.ceiling(parameters)
    return Standing(assessment, responses, tally, readings, components, top, coverage)
