"""Which of an assessment's respondents each person in a file is, so that nobody is doubled and no two are merged."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple

from aitg_tui.assessment.parts import Respondent
from aitg_tui.intake.source import Person

UNNAMED = re.compile(r"Respondent \d+")
_COUNTER = re.compile(r"\D*0*\d{0,8}|.{0,9}")
"""An id that a tool, or a person, counts up afresh in each survey."""
_SHORT_RANDOM_ID = re.compile(r"(?=.*[a-z][A-Z])(?=.*\d[a-zA-Z])\w{6,}")
_RANDOM_KEY = re.compile(r"\d+-[0-9a-f]+")
_HASHED_KEY = re.compile(r"\d+-(?P<mark>[0-9a-f]{10})")
_ACCENTED = re.compile(r"[^ -~]+")
_FEWEST_IN_COMMON = 3
_MOST_ALIKE = 50
_WITHOUT_ID = object()
"""The clue that a person with an id shares with everyone whom the first release imported unnamed."""
OPEN = "."


class RespondentMatch(NamedTuple):
    """The respondent whom a person in a file turned out to be."""

    key: str
    same_response: bool
    """It is the very response that was imported before, so what has changed in it is newer."""


def answers_text(answers: Mapping[str, int], questions: Sequence[str]) -> str:
    return "".join(str(answers.get(question, OPEN)) for question in questions)


def answers_in(text: str, questions: Sequence[str]) -> dict[str, int]:
    return {question: int(digit) for question, digit in zip(questions, text, strict=False) if digit in "01234"}


def _name(name: str) -> str:
    return "" if UNNAMED.fullmatch(name) else name.casefold()


def _differ(held: str, given: str) -> bool:
    return bool(held and given) and held.casefold() != given.casefold()


def _moment(time: str) -> list[int]:
    """A time's day, month, year, hour and minute, in a form that survives a spreadsheet program's rewriting."""
    numbers = [int(digits) % 100 for digits in re.findall(r"\d{1,9}", time)]
    date, clock = numbers[:3], numbers[3:5]
    return [*sorted(date), *(number % 12 for number in clock[:1]), *clock[1:]]


def _hashed_marks(person: Person, alike: int) -> set[str]:
    """The first release ended a key with a hash of the person's address or name, or else of their answers."""
    who = person.who
    named = {who.address, _name(who.name)} - {""}
    # It knew fewer headings, so it may have missed the role, the address or the name.
    identities = [
        f"{name}\n{role}\n{'' if name else sorted(person.answers.items())}"
        for name in (*named, "")
        for role in (who.role.casefold(), "")
    ]
    texts = (f"{identity}\n{number}" for identity in identities for number in range(1, alike + 1))
    return {hashlib.sha256(text.encode(errors="replace")).hexdigest()[:10] for text in texts}


class _Held:
    """A respondent, as the file that brought them had them."""

    def __init__(self, key: str, respondent: Respondent, questions: Sequence[str]) -> None:
        self.key, self.respondent, imported = key, respondent, respondent.imported
        self.names = {_name(respondent.name), imported.name.casefold()} - {""}
        self.answers = answers_in(imported.answers, questions) if imported.answers else respondent.answers
        self.came_unnamed = not (imported.name if imported.answers else self.names)
        self.moment = _moment(imported.time)
        self.mark = found["mark"] if (found := _HASHED_KEY.fullmatch(key)) else None

    @property
    def clues(self) -> set[Hashable]:
        respondent = self.respondent
        names = {spelling for name in self.names for spelling in (name, _ACCENTED.sub("?", name))}
        answers = {frozenset(answers.items()) for answers in (self.answers, respondent.answers) if self.came_unnamed}
        without_id = _WITHOUT_ID if self.mark and self.came_unnamed else None
        return {
            self.key,
            respondent.response_id,
            respondent.address.casefold(),
            self.mark,
            without_id,
            *names,
            *answers,
        }

    def _may_be(self, person: Person) -> bool:
        who = person.who
        return not (_differ(self.respondent.address, who.address) or _differ(self.respondent.role, who.role))

    def has_another_id(self, person: Person) -> bool:
        return bool(self.respondent.response_id and person.who.response_id)

    def has_same_key(self, person: Person) -> bool:
        return person.key == self.key and bool(_RANDOM_KEY.fullmatch(self.key))

    def gave_same_response(self, person: Person) -> bool:
        who, name = person.who, _name(person.who.name)
        if not who.response_id or who.response_id != self.respondent.response_id:
            return False
        if _differ(self.respondent.address, who.address):
            return False
        is_unique = not _COUNTER.fullmatch(who.response_id) or _SHORT_RANDOM_ID.fullmatch(who.response_id)
        if is_unique or (who.address and self.respondent.address):
            return True
        # Another survey has a response 1 too, so something else must agree.
        if name and not self.came_unnamed:
            return name in self.names
        common = self.answers.keys() & person.answers.keys()
        changed = sum(self.answers[key] != person.answers[key] for key in common)
        if self.moment and who.time and self.moment == _moment(who.time):
            return changed <= len(common) / 2
        if self.moment and who.time:
            return not changed and len(common) >= 2 * _FEWEST_IN_COMMON
        return self.answers == person.answers or (len(common) >= _FEWEST_IN_COMMON and changed <= len(common) / 4)

    def has_same_number(self, person: Person) -> bool:
        """The same id, and nothing against it. That is enough once the survey is known to be the same."""
        who, name = person.who, _name(person.who.name)
        same_id = bool(who.response_id) and who.response_id == self.respondent.response_id
        other_name = name and not self.came_unnamed and name not in self.names
        other_time = self.moment and who.time and self.moment != _moment(who.time)
        return same_id and self._may_be(person) and not (other_name or other_time)

    def has_same_address(self, person: Person) -> bool:
        known = {self.respondent.address.casefold(), *self.names}
        return bool(person.who.address) and person.who.address in known and self._may_be(person)

    def has_same_name(self, person: Person) -> bool:
        return _name(person.who.name) in self.names and self._may_be(person)

    def was_garbled(self, person: Person) -> bool:
        """Read in another code page before, their name differs only in its accented letters."""
        name = _ACCENTED.sub("?", _name(person.who.name))
        return (
            "?" in name and person.answers == self.answers and name in {_ACCENTED.sub("?", held) for held in self.names}
        )

    def gave_same_answers(self, person: Person) -> bool:
        unnamed = self.came_unnamed and not _name(person.who.name) and not self.has_another_id(person)
        return unnamed and self._may_be(person) and person.answers in (self.answers, self.respondent.answers)

    def went_on_answering(self, person: Person) -> bool:
        """The first release kept no id, so a response that was finished later shows only in its first answers."""
        without_id = self.mark and self.came_unnamed and person.who.response_id and not self.has_another_id(person)
        begun = len(self.answers) >= _FEWEST_IN_COMMON and self.answers.items() <= person.answers.items()
        return bool(without_id) and begun and self._may_be(person)


def _clues(person: Person, marks: Iterable[str]) -> set[Hashable]:
    """What a respondent must have one of to be this person. It spares comparing everyone with everyone."""
    who = person.who
    clues = {person.key, who.response_id, who.address, _ACCENTED.sub("?", _name(who.name)), *marks}
    return {*clues, frozenset(person.answers.items()), _WITHOUT_ID if who.response_id else ""} - {""}


def _is_same_survey(respondents: Mapping[str, Respondent], recognized: int) -> bool:
    """Whether half of the responses held are back under their ids, and no id is held twice, as from two surveys."""
    ids = [respondent.response_id for respondent in respondents.values() if respondent.response_id]
    return 2 * recognized >= len(ids) == len(set(ids))


def matches(
    people: Sequence[Person], respondents: Mapping[str, Respondent], questions: Sequence[str]
) -> dict[int, RespondentMatch]:
    """By position in `people`. The surest evidence has the first pick, and no respondent is picked twice."""
    free = {key: _Held(key, respondent, questions) for key, respondent in respondents.items()}
    by_clue: defaultdict[Hashable, set[str]] = defaultdict(set)
    for key, held in free.items():
        for clue in held.clues:
            by_clue[clue].add(key)
    alike = min(sum(bool(held.mark) for held in free.values()), _MOST_ALIKE)
    marks = {id(person): _hashed_marks(person, alike) for person in people}
    possible = [
        sorted({key for clue in _clues(person, marks[id(person)]) for key in by_clue.get(clue, ())})
        for person in people
    ]

    def has_hashed_key(held: _Held, person: Person) -> bool:
        return held.mark in marks[id(person)] and not held.has_another_id(person)

    tests: list[Callable[[_Held, Person], bool]] = [
        _Held.has_same_key,
        _Held.gave_same_response,
        _Held.has_same_address,
        _Held.has_same_name,
        has_hashed_key,
        _Held.was_garbled,
        _Held.gave_same_answers,
        _Held.went_on_answering,
    ]
    found: dict[int, RespondentMatch] = {}

    def pick(test: Callable[[_Held, Person], bool], is_same_response: Callable[[_Held, Person], bool]) -> None:
        for position, person in enumerate(people):
            fitting = (key for key in possible[position] if key in free and test(free[key], person))
            if position not in found and (picked := next(fitting, None)):
                found[position] = RespondentMatch(picked, is_same_response(free.pop(picked), person))

    for test in tests:
        pick(test, _Held.gave_same_response)
    if _is_same_survey(respondents, sum(match.same_response for match in found.values())):
        pick(_Held.has_same_number, _Held.has_same_number)
    return found
