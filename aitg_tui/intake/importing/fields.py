"""Adds a source's fields and people to an assessment's. What is set stays, and is listed beside what was offered."""

import secrets
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from aitg_tui.assessment.assessment import Assessment, from_fields
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.assessment.parts import AsImported, EarlierRound
from aitg_tui.assessment.redaction import WITHHELD, private_mark
from aitg_tui.common.errors import InputError
from aitg_tui.intake.importing.identity import UNNAMED, answers_in, answers_text, matches
from aitg_tui.intake.source import Person, Source

_IN_CURRENCY = ("company.currency", "company.usd_rate", "financials.", "pools.", "previous")
_NEVER_TAKEN = ("evidence.", "instrument", "calibration", "engagement.round")
_AN_ANSWER = ("response", "dont_know", "not_applicable")
# These may be right in each of two files, and impossible together.
_MUST_FIT = (".not_applicable", ".start", ".due")


class OfferedValue(NamedTuple):
    """A field for which a file offered another value. A private note stands as `WITHHELD`."""

    source: Path
    path: str
    held: Any
    """None if the field was not set."""
    offered: Any


@dataclass
class FieldMerge:
    assessment: Assessment
    fields: dict[str, Any]
    kept: list[OfferedValue] = field(default_factory=list)
    updated: list[OfferedValue] = field(default_factory=list)
    """Answers that their respondent has changed since the last export."""

    def _offer(self, source: Source, path: str, value: Any, *, barred: bool = False, private: bool = False) -> None:
        held, mark = self.fields.get(path), private_mark(path)
        if held is None and not barred:
            held = self.fields[path] = value
        if held != value:
            shown = WITHHELD if held and self.fields.get(mark or "") else held
            self.kept.append(OfferedValue(source.path, path, shown, WITHHELD if private else value))
        elif private and mark:
            self.fields[mark] = True

    def _answer(self, fields: dict[str, Any], question: str) -> list[Any]:
        return [fields.get(f"answers.{question}.{part}") for part in _AN_ANSWER]

    def _is_answered(self, question: str) -> bool:
        return any(part is not None for part in self._answer(self.fields, question))

    def _barred(self, path: str, source: Source) -> bool:
        """Whether a field that is unset would still undo or change the meaning of one that is set."""
        table, _, rest = path.partition(".")
        key, _, part = rest.partition(".")
        if table == "answers" and part in (*_AN_ANSWER, "reason"):
            return self._is_answered(key) and self._answer(self.fields, key) != self._answer(source.fields, key)
        if table == "direct":
            asked = any(self._is_answered(question.id) for question in self.assessment.instrument.feeding(key))
            return asked or f"direct.{key}.score" in self.fields
        currency = source.whole.company.currency if source.whole else source.fields.get("company.currency")
        is_amount = path.startswith(_IN_CURRENCY) or (table == "plan" and part in ("cost", "running"))
        return is_amount and currency not in (None, self.assessment.company.currency)

    def _fits(self, path: str, value: Any) -> bool:
        try:
            from_fields({**self.fields, path: value})
        except InputError:
            return False
        return True

    def _claim(self, path: str, claims: str) -> None:
        """Claims add up, but one that has been accepted, or names evidence that is there, does not come back."""
        before = [self.fields[path]] if path in self.fields else []
        cited = self.assessment.evidence_for(path.split(".")[1]).values()
        known = "\n".join([*before, *(item.name for item in cited if item.kind != "url")])
        new = [line for line in claims.split("\n") if not all(part.strip() in known for part in line.split("; "))]
        if new:
            self.fields[path] = "\n".join([*before, *new])

    def _evidence(self, question: str, item: Evidence) -> None:
        """An item that is there already keeps the tier and date that the assessor gave it."""
        here = {(other.name, other.sha256) for other in self.assessment.evidence_for(question).values()}
        if (item.name, item.sha256) not in here:
            self.fields.setdefault(f"evidence.{item.key}", item)
            self.fields[f"answers.{question}.evidence.{item.key}"] = True

    def _earlier_round(self, source: Source, earlier: EarlierRound, barred: bool) -> None:
        """A file that has not counted its rounds becomes the one after; one that has must be later."""
        own_round = self.fields.get("engagement.round", earlier.round + 1)
        self._offer(source, "previous", earlier, barred=barred or own_round <= earlier.round)
        if self.fields.get("previous") is earlier and not self.assessment.previous:
            self.fields.setdefault("engagement.round", source.fields.get("engagement.round"))

    def _accompanies(self, source: Source, path: str, value: Any) -> None:
        """A private mark, or the figures that a comment was written for, come only with their own text."""
        owner = path.rpartition(".")[0]
        texts = [f"{owner}.{part}" for part in ("text", "note", "reason")]
        if all(self.fields.get(text) == source.fields.get(text) for text in texts):
            self.fields.setdefault(path, value)

    def take_fields(self, source: Source) -> None:
        barred = {path for path in source.fields if self._barred(path, source)}
        companions = {
            path: value for path, value in source.fields.items() if path.endswith((".private", ".written_for"))
        }
        for path, value in source.fields.items():
            if path.startswith("answers.") and ".evidence." in path:
                self._evidence(path.split(".")[1], source.fields[path[path.index("evidence.") :]])
            elif path.endswith(".claim"):
                self._claim(path, value)
            elif path == "previous":
                self._earlier_round(source, value, path in barred)
            elif not path.startswith(_NEVER_TAKEN) and path not in companions:
                unfit = path.endswith(_MUST_FIT) and not self._fits(path, value)
                self._offer(
                    source, path, value, barred=unfit or path in barred, private=private_mark(path) in companions
                )
        for path, value in companions.items():
            self._accompanies(source, path, value)

    def take_people(self, source: Source) -> None:
        if not source.people:
            return
        respondents = (
            from_fields(self.fields).respondents
            if self.fields != self.assessment.fields
            else self.assessment.respondents
        )
        found = matches(source.people, respondents, list(self.assessment.instrument.by_id))
        number = len(respondents)
        for position, person in enumerate(source.people):
            name = "" if UNNAMED.fullmatch(person.who.name) else person.who.name
            if match := found.get(position):
                key, before = match.key, respondents[match.key].imported
            else:
                number += 1
                # Keys sort in order of arrival, and say nothing of who someone is.
                key, before = f"{number:04d}-{secrets.token_hex(3)}", AsImported()
                self.fields[f"respondents.{key}.name"] = name or f"Respondent {number}"
            if name and UNNAMED.fullmatch(self.fields[f"respondents.{key}.name"]) and not before.name:
                self.fields[f"respondents.{key}.name"] = name
            newer = bool(match and match.same_response and not source.whole)
            self._take_answers(source, person, key, before, newer=newer)
            self._take_details(source, person, key, name)

    def _take_answers(self, source: Source, person: Person, key: str, before: AsImported, *, newer: bool) -> None:
        """A newer export changes an answer, unless the assessor has changed it since the last."""
        questions = list(self.assessment.instrument.by_id)
        exported = answers_in(before.answers, questions)
        for question, answer in person.answers.items():
            path = f"respondents.{key}.answers.{question}"
            held = self.fields.get(path)
            if newer and held is not None and held == exported.get(question) != answer:
                self.updated.append(OfferedValue(source.path, path, held, answer))
                self.fields[path] = answer
            self._offer(source, path, answer, barred=exported.get(question) == answer and not source.whole)
            if self.fields.get(path) == answer:
                exported[question] = answer
        if not source.whole:
            self.fields[f"respondents.{key}.imported.answers"] = answers_text(exported, questions)

    def _take_details(self, source: Source, person: Person, key: str, name: str) -> None:
        who, prefix = person.who, f"respondents.{key}"
        # One person cannot take a question out for everyone, so their reason is a note for the assessor.
        for question, reason in person.not_applicable.items():
            person.add_note(question, f"Not applicable: {reason}")
        for question, note in person.notes.items():
            self._offer(source, f"{prefix}.notes.{question}", note, private=question in person.private)
        for question in person.private - person.notes.keys():
            if f"{prefix}.notes.{question}" not in self.fields:
                self.fields[f"{prefix}.private.{question}"] = True
        if who.role:
            self._offer(source, f"{prefix}.role", who.role)
        imported = person.imported or AsImported(
            name="" if source.whole else name, time=who.time if who.response_id else ""
        )
        details = {"address": who.address, "response_id": who.response_id}
        details |= {f"imported.{part}": value for part, value in imported.model_dump().items()}
        for part, value in details.items():
            if value:
                self.fields.setdefault(f"{prefix}.{part}", value)
