"""Rater agreement on a table of ratings or on several raters' assessments, against the paper's targets."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Literal

import numpy as np

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.errors import Fault, InputError, refuse
from aitg_tui.common.text import listed
from aitg_tui.intake.answer_sheet.reading import SHEET_SUFFIXES
from aitg_tui.intake.load import load
from aitg_tui.model.arrays import Array
from aitg_tui.model.keys import DIMENSIONS, FACTORS
from aitg_tui.scoring.standing import Standing, standing_of
from aitg_tui.store import database
from aitg_tui.study import reading
from aitg_tui.study.agreement.ratings import read_ratings
from aitg_tui.study.agreement.reliability import Reliability, reliability_of

TargetVerdict = Literal["met", "met, not surely", "missed", "redesign", "cannot tell"]

ICC_TARGETS = {"composite": 0.88, "dimension": 0.85, "factor": 0.75}
ALPHA_TARGET = 0.70
REDESIGN_BELOW = 0.60
"""The paper would rewrite the rubric of a factor whose ICC is lower."""
PROTOCOL_RATERS, PROTOCOL_FIRMS, PROTOCOL_INDUSTRIES = 3, 12, 3


def icc_verdict(result: Reliability, kind: str) -> TargetVerdict:
    """A target is surely met only when the whole interval clears it."""
    icc, target = result.icc_2_1, ICC_TARGETS[kind]
    if icc is None:
        return "cannot tell"
    if icc < target or (kind == "factor" and icc == target):
        return "redesign" if kind == "factor" and icc < REDESIGN_BELOW else "missed"
    return "met" if result.icc_2_1_interval and result.icc_2_1_interval[0] >= target else "met, not surely"


def alpha_verdict(result: Reliability) -> TargetVerdict:
    if result.alpha_ordinal is None:
        return "cannot tell"
    return "met" if result.alpha_ordinal > ALPHA_TARGET else "missed"


def _short_of_protocol(raters: int, firms: int, industries: int = PROTOCOL_INDUSTRIES) -> Iterator[str]:
    wanted = {}
    if raters < PROTOCOL_RATERS:
        wanted[f"{PROTOCOL_RATERS} raters"] = raters
    if firms < PROTOCOL_FIRMS:
        wanted[f"{PROTOCOL_FIRMS} firms"] = firms
    if industries < PROTOCOL_INDUSTRIES:
        wanted[f"{PROTOCOL_INDUSTRIES} industries"] = industries
    if wanted:
        given = listed(map(str, wanted.values()))
        yield f"The paper's protocol asks for at least {listed(wanted)}; this study has {given}."


@dataclass(frozen=True)
class TableAgreement:
    """Agreement on a table of ratings, which does not say what it rates."""

    raters: list[str]
    result: Reliability
    cautions: list[str]
    notices: list[str]

    def as_json(self) -> dict[str, Any]:
        verdicts = {kind: icc_verdict(self.result, kind) for kind in ICC_TARGETS}
        return {
            **asdict(self.result),
            "verdicts": {**verdicts, "alpha": alpha_verdict(self.result)},
            "cautions": self.cautions,
        }


def table_agreement(path: Path) -> TableAgreement:
    if path.suffix.lower() in (database.SUFFIX, *SHEET_SUFFIXES):
        raise refuse(
            path, "One assessment has nothing to agree with.", "Give each rater's file, or a table of ratings."
        )
    raters, ratings, notices = read_ratings(path)
    result = reliability_of(np.array(ratings))
    if not result.pairable:
        raise refuse(path, "No firm has two ratings.", "Have the raters score the same firms.")
    return TableAgreement(raters, result, list(_short_of_protocol(len(raters), len(ratings))), notices)


@dataclass(frozen=True)
class ScoreAgreement:
    """Agreement on one score, or on many pooled."""

    kind: str
    """A key of `ICC_TARGETS`; or "pooled", which alpha judges."""
    result: Reliability

    @property
    def verdict(self) -> TargetVerdict:
        return alpha_verdict(self.result) if self.kind == "pooled" else icc_verdict(self.result, self.kind)


@dataclass(frozen=True)
class AssessmentAgreement:
    """Agreement between whole assessments, score by score."""

    raters: list[str]
    firms: list[str]
    measures: dict[str, ScoreAgreement]
    """By dimension and factor, then `aitg`; `answers` and `dimensions` pool every firm's."""
    cautions: list[str]

    def as_json(self) -> dict[str, Any]:
        measures = {key: {**asdict(item.result), "verdict": item.verdict} for key, item in self.measures.items()}
        return {"raters": self.raters, "firms": self.firms, "measures": measures, "cautions": self.cautions}


def _placed(assessments: Mapping[Path, Assessment]) -> dict[tuple[str, str], Standing]:
    """By firm and rater. Where there is only one firm, a file without an assessor is a rater of its own."""
    firms = reading.spelled_once([item.company.name for item in assessments.values()])
    raters = reading.spelled_once([item.engagement.assessor.strip() or str(path) for path, item in assessments.items()])
    paths: dict[tuple[str, str], Path] = {}
    faults, questions = [], next(iter(assessments.values())).instrument.by_id.keys()
    for (path, assessment), firm, rater in zip(assessments.items(), firms, raters, strict=True):
        if not assessment.engagement.assessor.strip() and len(set(firms)) > 1:
            faults.append(Fault(str(path), "It names no assessor.", "Set the assessor, who is the rater here."))
        elif paths.setdefault((firm, rater), path) != path:
            faults.append(Fault(str(path), f"{paths[firm, rater]} is also {rater} on {firm}.", "Give only one."))
        if assessment.instrument.by_id.keys() != questions:
            faults.append(Fault(str(path), "Its questions are not the first file's.", "Use one questionnaire."))
    if not faults and len(set(firms)) == len(firms):
        cause = f"No firm was assessed twice: the files cover {listed(firms)}."
        faults.append(Fault("", cause, "Give two raters' assessments of one firm, under the same company name."))
    if faults:
        raise InputError(faults)
    return {place: standing_of(assessments[path]) for place, path in paths.items()}


def _ratings(standing: Standing) -> dict[str, Sequence[float | None]]:
    """A factor that is only assumed was not rated, nor was an answer that a desk score replaces."""
    scores = {key: None if item.assumed else item.score for key, item in standing.components.items()}
    return {
        **{key: [score] for key, score in scores.items()},
        "aitg": [standing.aitg],
        "dimensions": [scores[key] for key in DIMENSIONS],
        "answers": [None if item.status == "desk" else item.counted for _, item in sorted(standing.readings.items())],
    }


def read_assessments(paths: Sequence[Path]) -> tuple[dict[Path, Assessment], list[str]]:
    """Each file's assessment, and notices on how they were read."""
    assessments, notices, faults = {}, list[str](), list[Fault]()
    for position, path in enumerate(paths):
        if path.resolve() in {earlier.resolve() for earlier in paths[:position]}:
            faults.append(Fault(str(path), "This file is given twice.", "Give each rater's own file."))
        try:
            loaded = load(path)
        except InputError as error:
            faults += error.faults
        else:
            assessments[path] = loaded.assessment
            notices += loaded.notices
    if faults:
        raise InputError(faults)
    return assessments, notices


def assessment_agreement(assessments: Mapping[Path, Assessment]) -> AssessmentAgreement:
    """Each file is one rater, its assessor, on one firm. Scores are as they count, after the evidence gate."""
    standings = _placed(assessments)
    firms, raters = (list(dict.fromkeys(names)) for names in zip(*standings, strict=True))
    ratings = {place: _ratings(standing) for place, standing in standings.items()}

    def matrix(key: str) -> Array:
        absent = [None] * len(next(iter(ratings.values()))[key])
        cells = [[ratings.get((firm, rater), {}).get(key, absent) for firm in firms] for rater in raters]
        return np.array(cells, dtype=np.float64).reshape(len(raters), -1).T

    kinds = {**dict.fromkeys(DIMENSIONS, "dimension"), **dict.fromkeys(FACTORS, "factor"), "aitg": "composite"}
    # Agreement on one score is judged against its spread between firms, which one firm does not have.
    kinds = {**(kinds if len(firms) > 1 else {}), "dimensions": "pooled", "answers": "pooled"}
    industries = {item.company.industry for item in assessments.values()}
    cautions = list(_short_of_protocol(len(raters), len(firms), len(industries)))
    if alone := [firm for firm, files in Counter(firm for firm, _ in standings).items() if files == 1]:
        cautions.append(f"Only one rater assessed {listed(alone)}. Check that the company names match.")
    if len({item.constants.factor_levels for item in assessments.values()}) > 1:
        cautions.append("The files turn answers into factors differently, which counts here as disagreement.")
    measures = {key: ScoreAgreement(kind, reliability_of(matrix(key))) for key, kind in kinds.items()}
    return AssessmentAgreement(raters, firms, measures, cautions)
