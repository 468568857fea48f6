"""Guessing the code page of text that is not Unicode.

General detectors need a paragraph, and a survey export often has only a name or two outside ASCII. So each such word
is read in every code page, and weighed by the spelling of that page's languages (languages.toml) and by the texts
that the file is known to quote. All weights are logarithms of rough chances.
"""

import math
import re
import tomllib
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import islice, pairwise
from pathlib import Path
from typing import Literal

from aitg_tui.tables.given_names import given_names

_MOST_WORDS = 150
_MOST_OCCURRENCES = 20_000
_LONGEST_WORD = 60

_KNOWN_WORD = math.log(1e6)
_GIVEN_NAME = math.log(1e3)
_TYPICAL = math.log(50)
_OTHER_LANGUAGE = math.log(0.1)
_PLAIN = math.log(0.05)
_FREQUENT = math.log(0.025)
_USUAL = math.log(0.01)
_RARE = math.log(0.002)
_FOREIGN = math.log(2e-5)
_ODD_SIGN = math.log(2e-6)
_IMPOSSIBLE = math.log(1e-9)
_MISPLACED = math.log(0.004)
_INNER_CAPITAL = math.log(0.2)
_USUAL_CHARACTER = math.log(2e-3)
_RARE_CHARACTER = math.log(1e-6)

_VOWELS = "aeiouyàáâãäåæèéêëìíîïòóôõöøùúûüýÿœāăąēėęěīįıőūůűų"
_VOWEL, _CONSONANT = f"[{_VOWELS}]", rf"[^\W\d_{_VOWELS}]"
_LETTER = r"[^\W\d_ºªµ²³¹¼½¾]"
# The second byte of a two-byte character may be any of these, but never a space or a comma.
_WORD_PART = "0-9@-~"
_SIGN_IN_PLACE = re.compile(
    rf"""
      [\xa0…•，。、：；（）「」・　]
    | (?<!{_LETTER})[‘“„‚«»¿¡”’] | [’”“‘»«®™©°](?!{_LETTER}) | °(?=[CF]) | (?<!{_LETTER})©
    | [’´](?=(?:s|t|d|m|re|ve|ll|S|T)\b) | (?<=\b[OoDdLlNnSsJjCcMmTt])[’´] | (?<=qu|ll|un)’ | ’(?=[A-Z])
    | (?<!{_LETTER})[–—] | [–—](?![a-z]) | (?<={_LETTER}{{3}})[–—](?={_LETTER}{{3}}|(?:a|an|as|i[nst]|we|to|no|or)\b)
    | (?<!{_LETTER})[£€¥¢](?=(?:[kKmMbB]|[mMbB]n|mm|MM)?(?!{_LETTER})) | (?<=[kKmMT])€ | (?<=Mio|Mrd)€
    | (?<!{_LETTER})[§±×·÷½¼¾≤≥№](?!{_LETTER}) | (?<=l)·(?=l) | (?<=[\dm])[²³](?!{_LETTER})
    | (?<=[\dNnM])[ºª](?!{_LETTER}) | (?<!{_LETTER})µ(?=[gmsl]\b)
    """,
    re.VERBOSE,
)
_LETTERS = re.compile(f"{_LETTER}+")
_UNSPEAKABLE = re.compile(rf"^(?!.*r){_CONSONANT}+$|^{_CONSONANT}{{5,}}$")
_BESIDE_DIGIT = re.compile(rf"\d(?![a-zA-Z]|[èé]r?[me]){_LETTER}|(?![a-zA-Z]){_LETTER}\d")
_BESIDE_LATIN = re.compile(rf"[a-zA-Z](?![a-zA-Z]){_LETTER}|(?![a-zA-Z]){_LETTER}[a-zA-Z]")
_ACRONYM = re.compile(r"[A-Z]{2,}")


@dataclass(frozen=True)
class Language:
    """A language's spelling, as languages.toml describes it."""

    usual: str = ""
    frequent: str = ""
    rare: str = ""
    never: str = ""
    typical: str = ""
    odds: float = 1
    script: Literal["latin", "alphabet", "characters"] = "latin"
    ranges_in: str = ""
    ranges: Iterable[tuple[int, int]] = ()
    everyday: float = 6e-5

    @cached_property
    def _letter_weights(self) -> dict[str, float]:
        if self.script == "alphabet":
            usual = {letter: math.log(0.085) - 0.095 * rank for rank, letter in enumerate(self.usual)}
        else:
            usual = dict.fromkeys(self.usual, _USUAL if self.script == "latin" else _USUAL_CHARACTER)
        weights = usual | dict.fromkeys(self.frequent, _FREQUENT) | dict.fromkeys(self.rare, _RARE)
        return {letter.upper(): weight for letter, weight in reversed(weights.items())} | weights

    @cached_property
    def _misspelling(self) -> re.Pattern[str]:
        return re.compile(self.never.replace("V", _VOWEL).replace("C", _CONSONANT) or "(?!)")

    def _unlisted(self, character: str) -> float:
        if unicodedata.category(character) in ("Cc", "Co", "Cn") or character == "\ufffd":
            return _IMPOSSIBLE
        if self.script != "characters":
            return _FOREIGN if character.isalpha() else _ODD_SIGN
        code = int.from_bytes(character.encode(self.ranges_in, "ignore"))
        return math.log(self.everyday) if any(low <= code <= high for low, high in self.ranges) else _RARE_CHARACTER

    def _of_characters(self, word: str) -> float:
        signs = {match.start() for match in _SIGN_IN_PLACE.finditer(word)}
        weight = 0.0
        for position, character in enumerate(word):
            if character.isascii():
                weight += _PLAIN
            elif position in signs:
                weight += _USUAL
            else:
                weight += self._letter_weights.get(character) or self._unlisted(character)
        return weight

    def _of_shape(self, letters: str) -> float:
        """For a run of letters: how they follow one another, and their case."""
        lower = letters.replace("İ", "i").lower()
        oddities = len(self._misspelling.findall(lower))
        oddities += sum(
            before.islower() and letter.isupper() and not (before + letter).isascii()
            for before, letter in pairwise(letters)
        )
        if self.script == "latin":
            oddities += bool(_UNSPEAKABLE.search(lower))
            oddities += bool(re.match("..[a-z]", letters)) and letters[:2].isupper()
        capitals = sum(letter.isupper() and not letter.isascii() for letter in letters[1:])
        is_typical = bool(self.typical and re.search(self.typical, lower))
        return oddities * _MISPLACED + capitals * _INNER_CAPITAL + (_TYPICAL if is_typical else 0)

    def weight(self, word: str) -> float:
        weight = self._of_characters(word)
        if self.script == "characters":
            oddities = [*_BESIDE_LATIN.findall(_ACRONYM.sub(" ", word)), *self._misspelling.findall(word)]
            return weight + _MISPLACED * len(oddities)
        weight += sum(self._of_shape(letters) for letters in _LETTERS.findall(word) if not letters.isascii())
        weight += _MISPLACED * len(_BESIDE_DIGIT.findall(word))
        if self.script == "alphabet":
            weight += 2 * _MISPLACED * len(_BESIDE_LATIN.findall(word))
        return weight


@dataclass(frozen=True)
class CodePage:
    codec: str
    name: str
    odds: float
    languages: list[Language]

    def read(self, word: bytes) -> str:
        return word.decode(self.codec, errors="replace")

    def weight(self, words: list[bytes], known: set[str]) -> float:
        """That of its likeliest language, among which a word may be from another of its languages."""
        texts = [self.read(word) for word in words]
        by_language = [[language.weight(text) for text in texts] for language in self.languages]
        as_guests = [
            [weight + math.log(language.odds) + _OTHER_LANGUAGE for weight in weights]
            for language, weights in zip(self.languages, by_language, strict=True)
        ]
        best_as_guest = [max(weights) for weights in zip(*as_guests, strict=True)]
        spelling = max(
            math.log(language.odds) + sum(map(max, weights, best_as_guest))
            for language, weights in zip(self.languages, by_language, strict=True)
        )
        quoted = sum(text.casefold() in known for text in texts)
        named = sum(text.casefold() in given_names() for text in texts)
        return math.log(self.odds) + spelling + _KNOWN_WORD * quoted + _GIVEN_NAME * named


@dataclass(frozen=True)
class CodePageGuess:
    """The likeliest code page, the next that reads the file otherwise, and a word on which they differ."""

    page: CodePage
    rival: CodePage
    word: bytes


@cache
def code_pages() -> list[CodePage]:
    data = tomllib.loads(Path(__file__).with_name("languages.toml").read_text(encoding="utf-8"))
    languages = {key: Language(**spelling) for key, spelling in data["languages"].items()}
    return [
        CodePage(codec, page["name"], page["odds"], [languages[key] for key in page["languages"].split()])
        for codec, page in data["code_pages"].items()
    ]


def _words_outside_ascii(raw: bytes) -> Iterator[bytes]:
    from_first_such_byte = re.compile(rf"[\x80-\xff][{_WORD_PART}\x80-\xff]*".encode())
    start_of_word = re.compile(rf"[{_WORD_PART}]*\Z".encode())
    for match in islice(from_first_such_byte.finditer(raw), _MOST_OCCURRENCES):
        start = start_of_word.search(raw, max(0, match.start() - _LONGEST_WORD // 3), match.start())
        yield ((start[0] if start else b"") + match[0])[:_LONGEST_WORD]


def guess_code_page(raw: bytes, known_texts: Iterable[str]) -> CodePageGuess:
    """`raw` must hold a byte outside ASCII."""
    words = list(dict.fromkeys(_words_outside_ascii(raw)))
    words = words[:: math.ceil(len(words) / _MOST_WORDS)]
    known = set(re.findall(rf"[{_WORD_PART}\x80-\U0010ffff]+", " ".join(known_texts).casefold()))
    best, *others = sorted(code_pages(), key=lambda page: -page.weight(words, known))
    # One that gives control characters is no choice to put before the user.
    others.sort(key=lambda page: any(unicodedata.category(sign) == "Cc" for sign in page.read(b" ".join(words))))
    rival, differing = next(
        (page, differing)
        for page in others
        if (differing := [word for word in words if page.read(word) != best.read(word)])
    )
    return CodePageGuess(best, rival, max(differing, key=lambda word: best.read(word).isalpha()))
