"""Assessments side by side, and which of their differences are larger than their uncertainty."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.text import listed
from aitg_tui.model.survey import credible_difference
from aitg_tui.scoring.scorecard import Scorecard


@dataclass(frozen=True)
class Difference:
    first: int  # positions among the compared assessments
    second: int
    measure: str  # "aitg", "ir" or a dimension
    difference: float  # second less first
    needed: float

    @property
    def credible(self) -> bool:
        return abs(self.difference) >= self.needed


@dataclass(frozen=True)
class Comparison:
    cards: Sequence[Scorecard]
    labels: list[str]
    differences: list[Difference]
    cautions: list[str]


def _measures(card: Scorecard) -> dict[str, tuple[float, float]]:
    dimensions = {item.key: (item.score or 0.0, item.uq or 0.0) for item in card.standing.dimensions}
    return {"aitg": (card.aitg, card.uq), "ir": (card.ir, card.ir_uq), **dimensions}


def _labels(cards: Sequence[Scorecard]) -> list[str]:
    """Names; with the round and date, and at last a number, where they would be the same."""
    labels = [card.assessment.company.name for card in cards]
    rounds = [card.assessment.engagement for card in cards]
    by_round = [f", round {item.round}" + (f" ({item.date})" if item.date else "") for item in rounds]
    for endings in (by_round, [f" #{index + 1}" for index in range(len(cards))]):
        uses = Counter(labels)
        labels = [label + ending * (uses[label] > 1) for label, ending in zip(labels, endings, strict=True)]
    return labels


def _cautions(cards: Sequence[Scorecard], labels: list[str]) -> list[str]:
    first, *others = (card.assessment for card in cards)
    checks: dict[str, Callable[[Assessment], object]] = {
        "The industries differ, so compare IR rather than AITG.": lambda item: item.company.industry,
        "The currencies differ, and amounts are not converted.": lambda item: item.company.currency,
        "The questionnaires differ.": lambda item: item.instrument,
        "The calibrations or parameters differ, which moves figures by itself.": lambda item: item.constants,
    }
    cautions = [text for text, aspect in checks.items() if any(aspect(item) != aspect(first) for item in others)]
    if provisional := [label for label, card in zip(labels, cards, strict=True) if card.standing.open]:
        cautions.append(f"Questions are still open for {listed(provisional)}.")
    return [*cautions, "ΔEV is the value still to be had, so it can fall as a firm improves and earns it."]


def compare(cards: Sequence[Scorecard]) -> Comparison:
    measures, labels = [_measures(card) for card in cards], _labels(cards)
    differences = [
        Difference(first, second, key, other - score, float(credible_difference(uq, other_uq)))
        for first, second in combinations(range(len(cards)), 2)
        for (key, (score, uq)), (other, other_uq) in zip(
            measures[first].items(), measures[second].values(), strict=True
        )
    ]
    return Comparison(cards, labels, differences, _cautions(cards, labels))
