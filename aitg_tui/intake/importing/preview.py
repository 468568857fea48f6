"""What files would change in an assessment, and what stays as the assessor has it."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.errors import InputError
from aitg_tui.intake.source import Person, Source
from aitg_tui.intake.survey_table.cover import at_their_cells
from aitg_tui.store.blobs import Progress, Staged
from aitg_tui.store.editor import Editor
from aitg_tui.store.files import evidence_chunks, stored_files

_UNNAMED = re.compile(r"Respondent \d+")
_IN_CURRENCY = ("company.currency", "company.usd_rate", "financials.", "pools.")
_THE_FIRM = ("company.name", "company.industry")
_ONE_ANSWER = ("response", "dont_know", "reason")


class Kept(NamedTuple):
    """A value that a file offered, and that was not taken."""

    source: Path
    path: str
    kept: Any
    """None if the field stays unset."""
    offered: Any


@dataclass(frozen=True)
class ImportPlan:
    changes: dict[str, Any]
    """For `Editor.edit`, with what `stage` returns. Empty if the files bring nothing new."""
    result: Assessment
    """The assessment after the changes."""
    sources: Sequence[Source]
    """What each file holds, and what of it was ignored."""
    kept: Sequence[Kept]

    @property
    def notices(self) -> list[str]:
        return [notice for source in self.sources for notice in source.notices]

    def chunks(self, item: Evidence) -> Iterator[bytes]:
        """An evidence file's bytes, from the folder or the .aitg file that brings it."""
        holders = (source.whole for source in self.sources if source.whole and item in source.whole.evidence.values())
        return evidence_chunks(next(holders, self.result), item)

    def stage(self, editor: Editor, progress: Progress | None = None) -> list[Staged]:
        """Copies the new evidence files in, for `editor.edit(plan.changes, staged=…)`. A worker thread may call it."""
        held = {item.sha256 for item in stored_files(editor.assessment)}
        new = [item for item in stored_files(self.result) if item.sha256 not in held]
        return [editor.stage(item, self.chunks(item), progress) for item in new]


@dataclass
class _Merge:
    assessment: Assessment
    fields: dict[str, Any]
    kept: list[Kept] = field(default_factory=list)

    def offer(self, source: Source, path: str, value: Any, *, barred: bool = False) -> None:
        if path not in self.fields and not barred:
            self.fields[path] = value
        elif self.fields.get(path) != value:
            self.kept.append(Kept(source.path, path, self.fields.get(path), value))

    def _answered(self, question: str) -> bool:
        return any(f"answers.{question}.{part}" in self.fields for part in ("response", "dont_know"))

    def _barred(self, path: str, source: Source) -> bool:
        """Whether a field that is unset would still undo or change the meaning of one that is set."""
        table, key, part = [*path.split("."), "", ""][:3]
        if table == "answers" and part in _ONE_ANSWER:
            same = self.fields.get(f"answers.{key}.response") == source.fields.get(f"answers.{key}.response")
            return self._answered(key) and not same
        if table == "direct":
            asked = any(self._answered(question.id) for question in self.assessment.instrument.feeding(key))
            return asked or f"direct.{key}.score" in self.fields
        currency = source.whole.company.currency if source.whole else source.fields.get("company.currency")
        return path.startswith(_IN_CURRENCY) and currency not in (None, self.assessment.company.currency)

    def _claim(self, path: str, claims: str) -> None:
        """Claims add up, but one that has been accepted does not come back."""
        before = [self.fields[path]] if path in self.fields else []
        cited = self.assessment.evidence_for(path.split(".")[1]).values()
        known = [*before, *(item.name for item in cited if item.kind == "reference")]
        if new := [line for line in claims.split("\n") if not any(line.strip() in text for text in known)]:
            self.fields[path] = "\n".join([*before, *new])

    def _evidence(self, question: str, item: Evidence) -> None:
        """An item that is there already keeps the tier and date that the assessor gave it."""
        here = {(other.name, other.sha256) for other in self.assessment.evidence_for(question).values()}
        if (item.name, item.sha256) not in here:
            self.fields.setdefault(f"evidence.{item.key}", item)
            self.fields[f"answers.{question}.evidence.{item.key}"] = True

    def take_fields(self, source: Source) -> None:
        barred = {path for path in source.fields if self._barred(path, source)}
        for path, value in source.fields.items():
            if path.startswith("answers.") and ".evidence." in path:
                self._evidence(path.split(".")[1], source.fields[path[path.index("evidence.") :]])
            elif path.endswith(".claim"):
                self._claim(path, value)
            elif not path.startswith(("evidence.", "instrument", "calibration", "engagement.round")):
                self.offer(source, path, value, barred=path in barred)

    def take_people(self, source: Source) -> None:
        keys = sorted({path.split(".")[1] for path in self.fields if path.startswith("respondents.")})
        marked = {key.partition("-")[2]: key for key in keys}
        by_name: dict[str, list[str]] = {}
        for key in keys:
            name = self.fields[f"respondents.{key}.name"]
            by_name.setdefault("" if _UNNAMED.fullmatch(name) else name.casefold(), []).append(key)
        marks = _marks(source.people)
        taken, number = {marked[mark] for mark in marks if mark in marked}, len(keys)
        for person, mark in zip(source.people, marks, strict=True):
            name = "" if _UNNAMED.fullmatch(person.who.name) else person.who.name
            alike = (key for key in by_name.get(name.casefold(), []) if key not in taken and self._is(key, person))
            if not (key := marked.get(mark) or next(alike, "")):
                key = f"{(number := number + 1):04d}-{mark}"
                self.fields[f"respondents.{key}.name"] = name or f"Respondent {number}"
            taken.add(key)
            given: dict[str, object] = {f"answers.{question}": answer for question, answer in person.answers.items()}
            given |= {f"notes.{question}": note for question, note in person.notes.items()}
            for part, value in (given | ({"role": person.who.role} if person.who.role else {})).items():
                self.offer(source, f"respondents.{key}.{part}", value)

    def _is(self, key: str, person: Person) -> bool:
        """Whether a respondent of the same name, or as unnamed, is this person."""
        role = self.fields.get(f"respondents.{key}.role", "")
        if role and person.who.role and role.casefold() != person.who.role.casefold():
            return False
        if person.who.name and not _UNNAMED.fullmatch(person.who.name):
            return True
        questions = self.assessment.instrument.by_id
        same = (self.fields.get(f"respondents.{key}.answers.{item}") == person.answers.get(item) for item in questions)
        return all(same)


def _marks(people: Sequence[Person]) -> list[str]:
    """What a respondent's key ends with, so that they are known in a later import even after being renamed."""
    marks, seen = [], Counter[str]()
    for person in people:
        who = person.who
        named = "" if _UNNAMED.fullmatch(who.name) else who.email or who.name.casefold()
        # A spreadsheet program rewrites times when it saves, so an unnamed person is known by their answers.
        identity = f"{named}\n{who.role.casefold()}\n{'' if named else sorted(person.answers.items())}"
        seen[identity] += 1
        marks.append(hashlib.sha256(f"{identity}\n{seen[identity]}".encode(errors="replace")).hexdigest()[:10])
    return marks


def _place_lone(source: Source, assessment: Assessment, among_others: bool, file_name: str) -> None:
    """A sheet with no name fills in the assessor's answers, unless those would then outrank other respondents."""
    if not (person := source.lone):
        return
    known = all(assessment.answer(key).response == answer for key, answer in person.answers.items())
    if person.who.name or (among_others and not known):
        person.who = replace(person.who, name=person.who.name or file_name)
        source.people = [person]
    else:
        source.fields |= {f"answers.{key}.response": answer for key, answer in person.answers.items()}
        source.fields |= {f"answers.{key}.dont_know": True for key in sorted(person.dont_know)}
        source.fields |= {f"answers.{key}.note": note for key, note in person.notes.items()}
    source.lone = None


def _settle_facts(source: Source, assessment: Assessment) -> None:
    """Puts a spreadsheet's facts in the assessment's own form, so that "Logistics" equals "logistics"."""
    currency = {path: value for path, value in source.fields.items() if path == "company.currency"}
    for path in [path for path in source.places if path in source.fields]:
        try:
            edited = assessment.edited({**currency, path: source.fields[path]})
            value = edited.company.currency if path in currency else edited.fields.get(path)
        except InputError as error:
            value = None
            if path in assessment.fields:
                source.ignored.append(f"{source.places[path]}: {error.faults[0].cause}")
            else:
                source.faults += at_their_cells(error.faults, source)
        source.fields[path] = value
    source.fields = {path: value for path, value in source.fields.items() if value is not None}


def merged(assessment: Assessment, sources: Sequence[Source]) -> ImportPlan:
    for source in sources:
        _settle_facts(source, assessment)
    if faults := [fault for source in sources for fault in source.faults]:
        raise InputError(dict.fromkeys(faults))
    crowd = len(assessment.respondents) + sum(len(source.everyone) for source in sources) > 1
    merge = _Merge(assessment, dict(assessment.fields))
    stems = Counter(source.path.stem for source in sources)
    for source in sources:
        path = source.path
        _place_lone(
            source, assessment, crowd, path.stem if stems[path.stem] == 1 else f"{path.parent.name}/{path.name}"
        )
        if all(source.fields.get(key, assessment.fields[key]) != assessment.fields[key] for key in _THE_FIRM):
            source.notices.append(f"{path}: It names another firm, in another industry. Check that it belongs here.")
        merge.take_fields(source)
        merge.take_people(source)
    result = assessment.edited(merge.fields)
    return ImportPlan(assessment.changes_to(result), result, sources, merge.kept)
