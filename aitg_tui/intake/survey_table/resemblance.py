"""How far some other wording resembles each question. It only ever confirms a number, or makes a suggestion."""

import math
from collections import Counter
from collections.abc import Iterable

from aitg_tui.assessment.instrument import Question
from aitg_tui.tables.reading import folded

_STEM_LETTERS = 5
_WEIGHT_OF_OPTIONS = 0.5
_COMMON = (
    "the and for are our your you does how what which who where when with that this have has its from into can "
    "much many far well any there they their not all one per use firm company organization question rate level please"
)
_COMMON_WORDS = frozenset(_COMMON.split())


def _stems(text: str) -> set[str]:
    words = (word for word in folded(text).split() if len(word) > 2 and word not in _COMMON_WORDS)
    return {word.removesuffix("s")[:_STEM_LETTERS] for word in words if word.isalpha()}


class Resemblance:
    """Shared word stems, each weighted by how few questions use it (inverse document frequency)."""

    def __init__(self, questions: Iterable[Question]) -> None:
        self._weights: dict[str, dict[str, float]] = {}
        for question in questions:
            weights = self._weights.setdefault(question.id, {})
            for stem in _stems(" ".join((*question.options, question.why))):
                weights.setdefault(stem, _WEIGHT_OF_OPTIONS)
            weights |= dict.fromkeys(_stems(f"{question.title} {question.text}"), 1.0)
        uses = Counter(stem for weights in self._weights.values() for stem in weights)
        self._rarity = {stem: math.log(len(self._weights) / number) for stem, number in uses.items()}

    def scores(self, words: str) -> dict[str, float]:
        """By question. A word that one question of 29 has in its text adds 3.4."""
        stems = _stems(words)
        return {
            key: sum(weights[stem] * self._rarity[stem] for stem in stems if stem in weights)
            for key, weights in self._weights.items()
        }
