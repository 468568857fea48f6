"""Assessments side by side, and which of their differences are larger than their uncertainty."""

import datetime
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from statistics import fmean
from typing import NamedTuple

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.text import listed
from aitg_tui.model.keys import DIMENSIONS
from aitg_tui.model.survey import SPLIT, credible_difference, relative_uncertainty
from aitg_tui.scoring import whatif
from aitg_tui.scoring.moves import claimed_levels, moves_since
from aitg_tui.scoring.scorecard import Scorecard


@dataclass(frozen=True)
class Difference:
    """Between two assessments, on one measure."""

    first: int  # positions among the compared assessments
    second: int
    measure: str  # "aitg", "ir" or a dimension
    difference: float  # second less first
    needed: float
    own_rounds: bool = False
    """Two rounds of one firm share their errors, so `needed` is then only what rose without new evidence."""

    @property
    def credible(self) -> bool:
        return abs(self.difference) > self.needed + 1e-9 if self.own_rounds else abs(self.difference) >= self.needed


@dataclass(frozen=True)
class Comparison:
    cards: Sequence[Scorecard]
    labels: list[str]
    differences: list[Difference]
    cautions: list[str]


class _Measure(NamedTuple):
    score: float
    uq: float


def _measures(card: Scorecard) -> dict[str, _Measure]:
    dimensions = {item.key: _Measure(item.score or 0.0, item.uq or 0.0) for item in card.standing.dimensions}
    return {"aitg": _Measure(card.aitg, card.uq), "ir": _Measure(card.ir, card.ir_uq), **dimensions}


def _labels(cards: Sequence[Scorecard]) -> list[str]:
    """Names; with the round and date, and at last a number, where they would be the same."""
    labels = [card.assessment.company.name for card in cards]
    rounds = [card.assessment.engagement for card in cards]
    by_round = [f", round {item.round}" + (f" ({item.date})" if item.date else "") for item in rounds]
    for endings in (by_round, [f" #{index + 1}" for index in range(len(cards))]):
        uses = Counter(labels)
        labels = [label + ending if uses[label] > 1 else label for label, ending in zip(labels, endings, strict=True)]
    return labels


def _cautions(cards: Sequence[Scorecard], labels: list[str]) -> list[str]:
    first, *others = (card.assessment for card in cards)
    checks: dict[str, Callable[[Assessment], object]] = {
        "The industries differ, so compare IR rather than AITG.": lambda item: item.company.industry,
        "The currencies differ, and amounts are not converted.": lambda item: item.company.currency,
        "The questionnaires differ.": lambda item: item.instrument.is_standard or item.instrument,
        "The calibrations or parameters differ, which moves figures by itself.": lambda item: item.constants,
    }
    cautions = [text for text, aspect in checks.items() if any(aspect(item) != aspect(first) for item in others)]
    if provisional := [label for label, card in zip(labels, cards, strict=True) if card.standing.open]:
        cautions.append(f"Questions are still open for {listed(provisional)}.")
    return cautions


def _place_in_time(card: Scorecard) -> tuple[int, datetime.date]:
    engagement = card.assessment.engagement
    return engagement.round, engagement.date or datetime.date.min


def _are_own_rounds(first: Scorecard, second: Scorecard) -> bool:
    one, other = first.assessment.company, second.assessment.company
    same_firm = (one.name.casefold(), one.industry) == (other.name.casefold(), other.industry)
    return same_firm and _place_in_time(first) != _place_in_time(second)


def _unbacked_rises(earlier: Scorecard, later: Scorecard) -> dict[str, float]:
    """By measure: how much of the later round's score rests on rises without new evidence."""
    moves = moves_since(whatif.todays_levels(earlier), claimed_levels(earlier), later)
    # A new answer to a question that was open moves the score too, and is no progress.
    before = whatif.scores_at(later, [whatif.todays_levels(later) | {move.key: move.before for move in moves}])[0]
    backed = whatif.todays_levels(later) | {move.key: move.before for move in moves if move.unbacked}
    points = later.firm.scores - whatif.scores_at(later, [backed])[0] + abs(before - earlier.firm.scores)
    rises = dict(zip(DIMENSIONS, points[:SPLIT].tolist(), strict=True))
    overall = fmean(rises.values())
    return {"aitg": overall, "ir": float(relative_uncertainty(overall, later.ceiling)), **rises}


def _differences(cards: Sequence[Scorecard], first: int, second: int) -> Iterator[Difference]:
    one, other = _measures(cards[first]), _measures(cards[second])
    pair = cards[first], cards[second]
    unbacked = _unbacked_rises(*sorted(pair, key=_place_in_time)) if _are_own_rounds(*pair) else None
    for key in one:
        needed = unbacked[key] if unbacked else float(credible_difference(one[key].uq, other[key].uq))
        yield Difference(first, second, key, other[key].score - one[key].score, needed, own_rounds=bool(unbacked))


def compare(cards: Sequence[Scorecard]) -> Comparison:
    labels = _labels(cards)
    differences = [item for pair in combinations(range(len(cards)), 2) for item in _differences(cards, *pair)]
    return Comparison(cards, labels, differences, _cautions(cards, labels))
