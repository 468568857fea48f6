"""Which question each column or row answers. Words decide; a number counts alone, or where the words bear it out."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from aitg_tui.common.text import listed
from aitg_tui.intake.survey_table.labels import speaks_of_later
from aitg_tui.intake.survey_table.questions import Mention, Questions
from aitg_tui.intake.survey_table.roles import IGNORED, NOT_READ, Role, Use
from aitg_tui.intake.survey_table.sheet_reading import Verdict, unclear
from aitg_tui.model.keys import COMPONENTS
from aitg_tui.tables.reading import Cell

_NO_WORDING = "answer answers response score rating level value selected choice question scale to aitg antwort"
_IDLE_WORDS = frozenset((*_NO_WORDING.split(), *(key.casefold() for key in COMPONENTS)))
# On the scale of `Resemblance.scores`.
_SOME_RESEMBLANCE, _CLEAR_RESEMBLANCE, _STRONG_RESEMBLANCE = 1.5, 3.0, 7.0
_NEARLY_THE_BEST, _FAR_FROM_THE_BEST = 0.7, 0.4
_AGREEING_FOR_EACH_AGAINST = 4
_FEWEST_TO_ALIGN = 3
_NEARLY_ALL = 0.8
_LONGEST_LABEL = 2


class Candidate(NamedTuple):
    """A column or a row that may hold one question's answers."""

    mention: Mention
    cells: Sequence[Cell]
    """Its distinct filled cells, or a sample of them."""


def _wording(mention: Mention) -> str:
    words = mention.rest.split()
    return " ".join(word for word in words if word not in _IDLE_WORDS and not any(map(str.isdigit, word)))


def _taken(question: str, why: str, *, warns: bool = False) -> Verdict:
    return Verdict(Role(Use.ANSWER, question), why, warns=warns)


class Numbering:
    """Judges a sheet's candidates together, since whether its numbers are ours shows only in all of them."""

    def __init__(self, candidates: Mapping[int, Candidate], questions: Questions, settled: set[str]) -> None:
        """`settled` are the questions that a map has given to other lines."""
        self._candidates, self._questions = candidates, questions
        self._known = questions.instrument.by_id
        self._by_words = self._named_by_words(settled)
        self._given = settled | {verdict.role.question for verdict in self._by_words.values()}
        numbers = {at: item.mention.by_number for at, item in candidates.items() if item.mention.by_number}
        by_number = {at: number for at, number in numbers.items() if at not in self._by_words}
        # Words that stand under several numbers, such as a section's name, say nothing of which question it is.
        uses = Counter(words for words, _ in {(_wording(candidates[at].mention), numbers[at]) for at in by_number})
        wordings = {at: _wording(candidates[at].mention) for at in by_number}
        self._reworded = {at: words for at, words in wordings.items() if words and uses[words] == 1}
        self._wordless = by_number.keys() - self._reworded.keys()
        self._misnumbered = {at for at in self._by_words if at in numbers and not self._has_own_number(at)}
        self._scores = {at: questions.resemblance.scores(candidates[at].mention.rest) for at in self._reworded}

        self.is_foreign = len(self._misnumbered) >= max(1, len(self._wordless))
        """Whether the numbers are a survey tool's own."""
        answered = [at for at in self._reworded if self._holds_answers(at)]
        agreeing = sum(map(self._agrees, answered)) + len(self._by_words.keys() & numbers.keys() - self._misnumbered)
        against = sum(self._points_elsewhere(at, _CLEAR_RESEMBLANCE) for at in answered) + len(self._misnumbered)
        self._aligned = self._best_alignment(answered)
        if self._aligned:
            self._words_agree = not self.is_foreign and all(numbers[at] == key for at, key in self._aligned.items())
        else:
            self._words_agree = agreeing > max(against * _AGREEING_FOR_EACH_AGAINST, len(answered) / 2)
        in_use = {number for at, number in numbers.items() if not candidates[at].cells or self._holds_answers(at)}
        is_shifted = self._misnumbered or (self._aligned and not self._words_agree)
        self._numbers_fit = not is_shifted and self._is_ours(in_use)
        self._mostly_agree = agreeing > len(answered) * _NEARLY_ALL

    def _named_by_words(self, settled: set[str]) -> dict[int, Verdict]:
        by_text = {at: item.mention.by_text for at, item in self._candidates.items() if item.mention.by_text}
        found = {at: _taken(key, "the question's own words") for at, key in by_text.items()}
        given = settled | set(by_text.values())
        numbered = {item.mention.by_number for item in self._candidates.values() if item.mention.explicit}
        for at, (mention, cells) in self._candidates.items():
            if at in found or speaks_of_later(mention.rest):
                continue
            key, why = self._questions.answered_by(cells), "its answers are this question's options"
            if not key:
                key, why = self._questions.nearly_worded(mention.rest), "nearly the question's own words"
            if key and key not in given and (mention.by_number or key not in numbered):
                found[at] = _taken(key, why, warns=bool(_wording(mention)))
        return found

    def _is_ours(self, numbers: set[str]) -> bool:
        """Whether the numbers run as only ours do: through all the questions, or from the first into lettered parts."""
        whole = {key for key in self._known if key[-1].isdecimal()}
        first = next(iter(self._known))
        return numbers <= self._known.keys() and (whole <= numbers or (first in numbers and len(numbers - whole) > 1))

    def _has_own_number(self, at: int) -> bool:
        number, question = self._candidates[at].mention.by_number or "", self._by_words[at].role.question
        return question in (number, *self._questions.parts(number))

    def _holds_answers(self, at: int) -> bool:
        mention, cells = self._candidates[at]
        return self._questions.holds_answers(self._questions.answered_by(cells) or mention.id, cells)

    def _own_and_best(self, at: int) -> tuple[float, float]:
        scores = self._scores[at]
        return scores.get(self._candidates[at].mention.by_number or "", 0), max(scores.values())

    def _agrees(self, at: int) -> bool:
        own, best = self._own_and_best(at)
        return own >= max(_SOME_RESEMBLANCE, best * _NEARLY_THE_BEST)

    def _points_elsewhere(self, at: int, least: float) -> bool:
        own, best = self._own_and_best(at)
        return best >= least and own < best * _FAR_FROM_THE_BEST

    def _most_alike(self, at: int) -> str | None:
        scores = {key: score for key, score in self._scores[at].items() if key not in self._given}
        best = max(scores, key=scores.__getitem__, default="")
        return best if best and scores[best] >= _CLEAR_RESEMBLANCE else None

    def _best_alignment(self, lines: Sequence[int]) -> dict[int, str]:
        """Each line's question, if the lines resemble the questions at one distance from their numbers far the best."""
        order = list(self._known)
        numbers = {at: self._candidates[at].mention.by_number or "" for at in lines}
        places = {at: int(number[1:]) - 1 for at, number in numbers.items() if number[1:].isdecimal()}
        alignments = [
            {at: order[place + shift] for at, place in places.items() if 0 <= place + shift < len(order)}
            for shift in range(-len(order), len(order))
        ]

        def total(alignment: dict[int, str]) -> float:
            return sum(self._scores[at][key] for at, key in alignment.items())

        best, second, *_ = sorted(alignments, key=total, reverse=True)
        is_clear = total(best) * _NEARLY_THE_BEST > max(total(second), _SOME_RESEMBLANCE * len(lines) / 2)
        return best if is_clear and len(best) >= _FEWEST_TO_ALIGN else {}

    def _no_such_question(self, number: str) -> Verdict:
        if parts := self._questions.parts(number):
            return unclear(f"{number} has parts, each with its own answer: {listed(parts)}.")
        return unclear(f"The questionnaire has no {number}; for another one, pass --questionnaire.")

    def _by_number_alone(self, at: int, number: str) -> Verdict:
        if number not in self._known:
            return self._no_such_question(number)
        if self.is_foreign:
            return unclear(f"It has only a number, {number}, and this sheet's numbers are not the questionnaire's.")
        return _taken(number, "its number")

    def _by_other_wording(self, at: int, number: str) -> Verdict:
        own, _ = self._own_and_best(at)
        fits = self._agrees(at) or not self._points_elsewhere(at, _STRONG_RESEMBLANCE)
        # Where nearly all the other lines resemble their questions, one that shares no word with its own stands out.
        # A label of a word or two, such as RPA, is too short to share any.
        is_label = self._numbers_fit and len(self._reworded[at].split()) <= _LONGEST_LABEL
        borne_out = (self._words_agree or self._numbers_fit) and (own > 0 or is_label or not self._mostly_agree)
        if number in self._known and number not in self._given and fits and borne_out:
            return _taken(number, "its number, under other wording", warns=True)
        likeliest = self._aligned.get(at) or self._most_alike(at)
        is_free = number in self._known and number not in self._given
        if not self._holds_answers(at) or not (likeliest or (is_free and not self.is_foreign)):
            return Verdict(NOT_READ, "its words are no question's")
        cause = f"It is numbered {number}, but its words are not that question's"
        if likeliest and likeliest != number:
            return unclear(f"{cause}: they are more like {likeliest}'s.", Role(Use.ANSWER, likeliest))
        return unclear(f"{cause}.", Role(Use.ANSWER, number))

    def verdict(self, at: int) -> Verdict:
        mention, cells = self._candidates[at]
        if at in self._misnumbered and not self.is_foreign and mention.explicit:
            role = self._by_words[at].role
            found = unclear(f"The number says {mention.by_number}, but the words are those of {role.question}.", role)
        elif at in self._by_words:
            found = self._by_words[at]
        elif not mention.by_number:
            found = Verdict(NOT_READ, "it names no question")
        elif at in self._wordless:
            found = self._by_number_alone(at, mention.by_number)
        else:
            found = self._by_other_wording(at, mention.by_number)
        return found if cells or found.role.use is Use.ANSWER else Verdict(IGNORED, "it is empty")
