"""What a heading or a cell says of a question: its number, its text or title, and any other words."""

import difflib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from aitg_tui.assessment.instrument import STANDARD_VERSIONS, Instrument, standard_instrument
from aitg_tui.common.errors import BadValueError
from aitg_tui.intake.survey_table import choices
from aitg_tui.intake.survey_table.choices import Choice
from aitg_tui.intake.survey_table.resemblance import Resemblance
from aitg_tui.intake.survey_table.table_map import NO_MAP, TableMap, comparable
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import Cell, folded, text_of

_PART = r"(?:(?P<letter>[a-z])\b|[ ._-]?\((?P<bracketed>[a-z])\)|[ ._-](?P<apart>[a-z])\b"
_PART += r"|(?:[._-]| ?\[?sq0*)(?P<nth>\d\d?)\b)?"
_NUMBERED = re.compile(
    r"\b(?:(?:g\d+)?q|question|frage|pregunta|pergunta|questão|vraag|domanda)(?: no)?[ ._#-]{0,2}"
    rf"0*(?P<number>\d{{1,3}})(?!\d){_PART}(?![a-z\d])(?! ?(?:fy ?)?20\d\d)"
)
_BARE = re.compile(rf"#?0*(?P<number>\d{{1,3}}){_PART}(?:$|[.):](?!\d)| [-–—] )")
# Where tools glue a word to a code: q1_evidence, Q1_6_TEXT, Q1Time.
_GLUE = re.compile(r"_(?=[a-z]{2}|q\d)(?!sq\d)|(?<=\d)(?=time$)")
_GRID_ROW = re.compile(r"(?:\[(.+)\]|(?: - |/| >> )(.+))$|^(.+?):")
_SHORTEST_PREFIX = 25
_SHORTEST_TELLING_OPTION = 15
_NEARLY_THE_SAME = 0.8
_LONGEST_HEADING = 2000


@dataclass(frozen=True)
class Mention:
    by_number: str | None = None
    """An id as written, which the questionnaire may lack."""
    explicit: bool = False
    """The number came with its Q. A bare one may only count a form's fields."""
    by_text: str | None = None
    rest: str = ""
    """The other words, folded."""
    version: str | None = None
    """The one version of the questionnaire that has this text."""

    @property
    def id(self) -> str:
        return self.by_text or self.by_number or ""


class Questions:
    """A questionnaire as tables name it. The standard one is known in the words of all its versions."""

    def __init__(self, instrument: Instrument, table_map: TableMap = NO_MAP) -> None:
        self.instrument = instrument
        others = [standard_instrument(version) for version in STANDARD_VERSIONS if instrument.is_standard]
        self.wordings = [instrument, *(other for other in others if other.version != instrument.version)]
        self._all = [question for wording in self.wordings for question in wording.questions]
        self._texts = _unique((folded(question.text), question.id) for question in self._all)
        self._titles = _unique((folded(question.title), question.id) for question in self._all)
        self._meanings = {comparable(text): meaning for text, meaning in table_map.choices.items()}
        self._mentions: dict[Cell, Mention] = {}

    @cached_property
    def resemblance(self) -> Resemblance:
        return Resemblance(self._all)

    @cached_property
    def _options(self) -> dict[str, str]:
        pairs = ((folded(option), question.id) for question in self._all for option in question.options)
        return _unique(pair for pair in pairs if len(pair[0]) >= _SHORTEST_TELLING_OPTION)

    @cached_property
    def _versions(self) -> dict[str, str]:
        return _unique(
            (folded(text), wording.version)
            for wording in self.wordings
            for question in wording.questions
            for text in (question.text, *question.options)
        )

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
        for question in (question for question in self._all if question.id in parts):
            if f" {question.feeds.casefold()} " in f" {rest} " or folded(question.title) in rest:
                return question.id
        # Survey tools call a lone slider Q7_1, and the text box of its sixth option Q7_6_TEXT.
        return f"{stem}_{nth}" if nth > 1 and not rest.startswith("text") else stem

    def _worded(self, words: str) -> Mention:
        if held := [text for text in self._texts if f" {text} " in f" {words} "]:
            key = self._texts[text := max(held, key=len)]
            rest = words.replace(text, "")
            for question in (question for question in self._all if question.id == key):
                rest = rest.replace(folded(question.guidance), "").replace(folded(question.title), "")
            return Mention(by_text=key, rest=" ".join(rest.split()), version=self._versions.get(text))
        if words in self._titles:
            return Mention(by_text=self._titles[words])
        begun = {key for text, key in self._texts.items() if len(words) >= _SHORTEST_PREFIX and text.startswith(words)}
        if len(begun) == 1:
            return Mention(by_text=begun.pop())
        return Mention(rest=words)

    def _read(self, cell: Cell) -> Mention:
        text = " ".join(unicodedata.normalize("NFKC", text_of(cell)[:_LONGEST_HEADING]).casefold().split())
        text = _GLUE.sub(" ", re.sub(r"</?\w+[^<>]*>", "", text).replace("___", " choice "))
        explicit = _NUMBERED.search(text)
        match = explicit or _BARE.match(text)
        words = folded(f"{text[: match.start()]} {text[match.end() :]}" if match else text)
        mention = self._worded(words)
        if not mention.by_text and (row := _GRID_ROW.search(text)):
            # A row of a grid question, as Google Forms, Qualtrics, Kobo, Jotform and Alchemer head it.
            title = folded(row[1] or row[2] or row[3])
            mention = replace(mention, by_text=self._titles.get(title))
        return replace(mention, by_number=match and self._numbered(match, words), explicit=bool(explicit))

    def mention(self, cell: Cell) -> Mention:
        if cell not in self._mentions:
            self._mentions[cell] = self._read(cell)
        return self._mentions[cell]

    def mention_in(self, cells: Sequence[Cell]) -> Mention:
        """What several cells say together. Of two numbers the later is the author's, and the earlier a tool's."""
        found = [self.mention(cell) for cell in reversed(cells) if cell != ""] or [Mention()]
        known = self.instrument.by_id
        numbered = max(found, key=lambda item: (item.explicit, item.by_number in known, bool(item.by_number)))
        worded = next((item for item in found if item.by_text), numbered)
        rest = " ".join(dict.fromkeys(item.rest for item in reversed(found) if item.rest))
        return Mention(numbered.by_number, numbered.explicit, worded.by_text, rest, worded.version)

    def titled(self, words: str) -> tuple[str, str] | None:
        """The question whose title the words hold, and the words that are left."""
        title = next((title for title in self._titles if f" {title} " in f" {words} "), None)
        return (self._titles[title], words.replace(title, "").strip()) if title else None

    def nearly_worded(self, words: str) -> str | None:
        """The question whose text these words are, but for a word or two."""
        given = words.split()
        for text, key in self._texts.items() if len(words) >= _SHORTEST_PREFIX else ():
            matcher = difflib.SequenceMatcher(None, given, text.split())
            if matcher.quick_ratio() >= _NEARLY_THE_SAME and matcher.ratio() >= _NEARLY_THE_SAME:
                return key
        return None

    def answered_by(self, cells: Sequence[Cell]) -> str | None:
        """The question whose own options most of these cells hold."""
        found = Counter(self._options.get(choices.unlabeled(cell)) for cell in cells if isinstance(cell, str))
        return next((key for key, number in found.items() if key and number > len(cells) / 2), None)

    def version_of(self, answer: Cell) -> str | None:
        """The one version of the questionnaire that has this option."""
        return self._versions.get(choices.unlabeled(answer))

    def choice(self, question: str | None, cell: Cell) -> Choice:
        """Raises BadValueError. Without a known question, only a number or a numbered label is an answer."""
        if self._meanings and (meaning := self._meanings.get(comparable(text_of(cell)))):
            return Choice(int(meaning)) if meaning.isdecimal() else Choice(dont_know=meaning == choices.DONT_KNOW)
        options = [wording.by_id[question].options for wording in self.wordings if question in wording.by_id]
        return choices.read_choice(cell, *options)

    def holds_answers(self, question: str | None, cells: Iterable[Cell]) -> bool:
        return self.are_answers((question, cell) for cell in cells)

    def are_answers(self, cells: Iterable[tuple[str | None, Cell]]) -> bool:
        """Whether most of the filled cells can be answers to their questions, on some scale."""
        filled = [(question, cell) for question, cell in cells if not is_open(cell)]
        readable = 0
        for question, cell in filled:
            with suppress(BadValueError):
                readable += (self.choice(question, cell).code or 0) in choices.CODES
        return readable > len(filled) / 2


def _unique(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """The words that have only one meaning."""
    distinct = list(dict.fromkeys(pairs))
    uses = Counter(words for words, _ in distinct)
    return {words: meaning for words, meaning in distinct if words and uses[words] == 1}
