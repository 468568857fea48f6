"""Which question a heading or a cell names, by its number or its text."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from aitg_tui.assessment.instrument import Instrument
from aitg_tui.common.errors import BadValueError
from aitg_tui.common.text import listed
from aitg_tui.tables.reading import Cell, folded, text_of

Aspect = Literal["answer", "evidence", "tier", "note", "other"]

# In order: "Evidence tier" is a tier, and "Evidence link" is evidence.
_ASPECTS: dict[Aspect, str] = {
    "other": "points|feedback|first click|last click|page submit|click count|weight|target|confidence|date|size|type",
    "tier": "tier",
    "evidence": "evidence|sources?|links?|urls?|proof|attachments?|documents?|references?|files?|nachweise?|belege?",
    "note": "notes?|comments?|remarks?|rationale|reasons?|explanation|notiz(en)?|kommentare?|bemerkung(en)?",
}
_PART = r"(?:(?P<letter>[a-z])\b|[ ._-]?\((?P<bracketed>[a-z])\)|[ ._-](?P<apart>[a-z])\b|[._-](?P<nth>\d\d?)\b)?"
_NUMBERED = re.compile(
    rf"\b(?:(?:g\d+)?q|question|frage|pregunta|vraag)(?: no)?[ ._#-]{{0,2}}0*(?P<number>\d{{1,3}})(?!\d){_PART}"
    r"(?![a-z\d])(?! ?(?:fy ?)?20\d\d)"
)
_BARE = re.compile(rf"#?0*(?P<number>\d{{1,3}}){_PART}(?:$|[.):](?!\d)| [-–—] )")
_SHORTEST_PREFIX = 25
_FILLERS = {"for", "of", "on", "or", "the", "your", "any", "supporting", "upload", "optional"}


def aspect_of(words: str) -> Aspect | None:
    """What folded words say that a column holds, if not the answers."""
    return next((aspect for aspect, pattern in _ASPECTS.items() if re.search(rf"\b({pattern})\d*\b", words)), None)


@dataclass(frozen=True)
class Mention:
    by_number: str | None
    """An id as written, which the questionnaire may lack."""
    explicit: bool
    """The number came with its Q. A bare one may only count a form's fields."""
    by_text: str | None
    rest: str
    """The other words, folded."""
    aspect: Aspect = "answer"

    @property
    def id(self) -> str:
        return self.by_text or self.by_number or ""


class Questions:
    def __init__(self, instrument: Instrument) -> None:
        self.instrument = instrument
        self._texts = _unique([(folded(item.text), item.id) for item in instrument.questions])
        self._titles = _unique([(folded(item.title), item.id) for item in instrument.questions])

    def parts(self, stem: str) -> list[str]:
        """Q25a to Q25e, for Q25."""
        return [key for key in self.instrument.by_id if key[:-1] == stem and key[-1].isalpha()]

    def _numbered(self, match: re.Match[str], rest: str) -> str:
        stem = f"Q{match['number']}"
        parts = self.parts(stem)
        if letter := match["letter"] or match["bracketed"] or (parts and match["apart"]):
            return stem + letter
        if (nth := int(match["nth"] or 0)) and parts:
            return parts[nth - 1] if nth <= len(parts) else f"{stem}_{nth}"
        for key in parts:
            question = self.instrument.by_id[key]
            if f" {question.feeds.casefold()} " in f" {rest} " or folded(question.title) in rest:
                return key
        # Survey tools call a lone slider Q7_1.
        return f"{stem}_{nth}" if nth > 1 else stem

    def _worded(self, words: str) -> tuple[str | None, str]:
        """The question whose text or title the words hold, and the words that are left."""
        if held := [text for text in self._texts if f" {text} " in f" {words} "]:
            key = self._texts[text := max(held, key=len)]
            return key, words.replace(text, "").replace(folded(self.instrument.by_id[key].title), "").strip()
        if words in self._titles:
            return self._titles[words], ""
        begun = [key for text, key in self._texts.items() if len(words) >= _SHORTEST_PREFIX and text.startswith(words)]
        if len(begun) == 1:
            return begun[0], ""
        for title, key in self._titles.items():
            rest = words.replace(title, "").strip()
            if rest != words and len(rest.split()) == 1 and aspect_of(rest):
                return key, rest
        return None, words

    def mention(self, cell: Cell) -> Mention | None:
        text = " ".join(unicodedata.normalize("NFKC", text_of(cell)[:2000]).casefold().split())
        text = re.sub(r"_(?=[a-z]{2}|q\d)", " ", text)
        explicit = _NUMBERED.search(text)
        match = explicit or _BARE.match(text)
        words = folded(f"{text[: match.start()]} {text[match.end() :]}" if match else text)
        by_text, rest = self._worded(words)
        if not by_text and (row := re.search(r"(?:\[(.+)\]| - (.+))$", text)):
            # A row of a grid question, as Google Forms and Qualtrics head it.
            by_text = self._titles.get(folded(row[1] or row[2]))
        if not (match or by_text):
            return None
        return Mention(match and self._numbered(match, words), bool(explicit), by_text, rest)

    def settle(self, mention: Mention) -> str:
        """The question's id, unless the mention is wrong."""
        number, text = mention.by_number or "", mention.by_text
        if mention.explicit and text and text != number and text not in self.parts(number):
            raise BadValueError(f"The number says {number}, but the words are those of {text}.", "Correct one of them.")
        if mention.id in self.instrument.by_id:
            return mention.id
        if parts := self.parts(number):
            raise BadValueError(f"{number} has parts.", f"Answer each on its own: {listed(parts)}.")
        first, last = self.instrument.questions[0].id, self.instrument.questions[-1].id
        remedy = f"Use {first} to {last}, or give the questionnaire that has it with --questionnaire."
        raise BadValueError(f"The questionnaire has no {number}.", remedy)

    def columns(self, headings: Sequence[Cell]) -> dict[int, Mention]:
        """By index, the columns that hold a question's answers, evidence, tier or notes."""
        found = {index: mention for index, cell in enumerate(headings) if (mention := self.mention(cell))}
        uses = Counter(mention.id for mention in found.values())
        for index, mention in found.items():
            if mention.rest in ("text", "do", "score") and uses[mention.id] > 1:
                found[index] = replace(mention, aspect="note" if mention.rest == "text" else "other")
            elif aspect := aspect_of(mention.rest):
                found[index] = replace(mention, aspect=aspect)
        # A question's own wording may hold such a word, as "Data sources" does; then its first column is its answer.
        answered = {mention.id for mention in found.values() if mention.aspect == "answer"}
        for index, mention in found.items():
            if mention.id not in answered and _says_more(mention.rest):
                found[index] = replace(mention, aspect="answer")
                answered.add(mention.id)
        return dict(sorted((found | _followers(headings, found)).items()))


def _says_more(words: str) -> bool:
    return any(word not in _FILLERS and not aspect_of(word) for word in words.split())


def _followers(headings: Sequence[Cell], found: dict[int, Mention]) -> dict[int, Mention]:
    """A heading such as "Evidence" belongs to the question before it, unless it comes only once, after them all."""
    followers: dict[int, Mention] = {}
    for index, cell in enumerate(headings):
        before = found.get(index - 1) or followers.get(index - 1)
        if index not in found and before and (aspect := aspect_of(folded(cell))):
            followers[index] = replace(before, aspect=aspect)
    within = {mention.aspect for index, mention in followers.items() if index < max(found)}
    return {index: mention for index, mention in followers.items() if mention.aspect in within}


def _unique(pairs: list[tuple[str, str]]) -> dict[str, str]:
    uses = Counter(words for words, _ in pairs)
    return {words: key for words, key in pairs if words and uses[words] == 1}
