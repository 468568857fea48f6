"""What files would change in an assessment, and what stays as the assessor has it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.errors import InputError
from aitg_tui.intake.importing.fields import FieldMerge, OfferedValue
from aitg_tui.intake.source import Source
from aitg_tui.intake.survey_table.cover import at_their_cells
from aitg_tui.store.blobs import Progress, Staged
from aitg_tui.store.editor import Editor
from aitg_tui.store.files import evidence_chunks, stored_files

_THE_FIRM = ("company.name", "company.industry")


@dataclass(frozen=True)
class ImportPlan:
    """What an import would do."""

    changes: dict[str, Any]
    """For `Editor.edit`, with what `stage` returns. Empty if the files bring nothing new."""
    result: Assessment
    """The assessment after the changes."""
    sources: Sequence[Source]
    """What each file holds, and what of it was ignored."""
    kept: Sequence[OfferedValue]
    updated: Sequence[OfferedValue]
    known: frozenset[str]
    """The keys of the respondents who were there before."""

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


def _place_lone(source: Source, assessment: Assessment, among_others: bool, file_name: str) -> None:
    """A sheet with no name fills in the assessor's answers, unless those would then outrank other respondents."""
    if not (person := source.lone):
        return
    known = all(assessment.answer(key).response == answer for key, answer in person.answers.items())
    if person.who.name or (among_others and not known):
        person.who = replace(person.who, name=person.who.name or file_name)
        source.people = [person]
    else:
        source.fields |= person.as_the_assessors()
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
    merge = FieldMerge(assessment, dict(assessment.fields))
    stems = Counter(source.path.stem for source in sources)
    for source in sources:
        path = source.path
        file_name = path.stem if stems[path.stem] == 1 else f"{path.parent.name}/{path.name}"
        _place_lone(source, assessment, crowd, file_name)
        if source.version not in (None, assessment.instrument.version):
            source.notices.append(
                f"{path}: It answers version {source.version} of the questionnaire, and the assessment stays at version"
                f" {assessment.instrument.version}. The two ask the same things in other words."
            )
        if all(source.fields.get(key, assessment.fields[key]) != assessment.fields[key] for key in _THE_FIRM):
            source.notices.append(f"{path}: It names another firm, in another industry. Check that it belongs here.")
        merge.take_fields(source)
        merge.take_people(source)
    result = assessment.edited(merge.fields)
    return ImportPlan(
        assessment.changes_to(result), result, sources, merge.kept, merge.updated, frozenset(assessment.respondents)
    )
