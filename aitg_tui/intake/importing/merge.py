"""Importing spreadsheets, answer sheets and .aitg files into an assessment, all or nothing."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from aitg_tui.assessment.assessment import Assessment, Changes, from_fields
from aitg_tui.assessment.instrument import Instrument
from aitg_tui.common import clock
from aitg_tui.common.display import typed_money
from aitg_tui.common.errors import Fault, InputError, refuse
from aitg_tui.intake.importing.preview import ImportPlan, merged
from aitg_tui.intake.load import is_spreadsheet, read_whole
from aitg_tui.intake.source import Person, Source, source_of
from aitg_tui.intake.survey_table.people import Who
from aitg_tui.intake.survey_table.reading import firm_in, read_spreadsheet
from aitg_tui.intake.survey_table.table_map import NO_MAP, TableMap
from aitg_tui.planning.commentary import stamped
from aitg_tui.store import database, files
from aitg_tui.store.editor import Editor

_ANSWERS = ("answers.", "evidence.", "direct.", "respondents.")


def known_names(assessment: Assessment) -> list[str]:
    return [text for person in assessment.respondents.values() for text in (person.name, person.role) if text]


def _quotes(sheet: Path, instrument: Instrument) -> bool:
    """The first release's forms state no version, but give its questions in comments."""
    written = sheet.read_bytes()
    return any(question.text.encode() in written for question in instrument.questions)


def _read_source(path: Path, assessment: Assessment, table_map: TableMap, overrides: Changes) -> Source:
    instrument = assessment.instrument
    if is_spreadsheet(path):
        return read_spreadsheet(path, instrument, table_map, assessment.fields, known_names(assessment))
    if assessment.stored_in and path.exists() and assessment.stored_in.exists() and path.samefile(assessment.stored_in):
        raise refuse(path, "This is the assessment itself.", "Choose another file.")
    defaults = {key: assessment.fields[key] for key in ("company.name", "company.industry", "calibration")}
    defaults["financials.revenue"] = typed_money(assessment.financials.revenue)
    loaded = read_whole(path, overrides, defaults if instrument.is_standard else {**defaults, "instrument": instrument})
    whole = loaded.assessment
    if whole.instrument != instrument and not (whole.instrument.is_standard and instrument.is_standard):
        cause = f"It answers '{whole.instrument.label}', which differs from the assessment's questionnaire."
        raise refuse(path, cause, "Import it into a new file.")
    version = whole.instrument.version if loaded.states_version or _quotes(path, whole.instrument) else None
    return replace(source_of(path, whole), notices=list(loaded.notices), version=version)


def _name_respondent(source: Source, name: str, role: str) -> None:
    if source.whole and not source.people:
        answers = source.whole.answers.items()
        given = {key: answer.response for key, answer in answers if answer.response is not None}
        notes = {key: answer.note for key, answer in answers if answer.note}
        source.lone = Person(Who(), given, notes, {key for key, answer in answers if answer.private})
        source.lone.not_applicable = {key: answer.not_applicable for key, answer in answers if answer.not_applicable}
        own = (".response", ".dont_know", ".not_applicable", ".note", ".private", ".reason", ".flagged")
        source.fields = {
            path: value
            for path, value in source.fields.items()
            if not (path.startswith("answers.") and path.endswith(own))
        }
    elif len(source.everyone) != 1 or any(path.endswith(".response") for path in source.fields):
        raise refuse(source.path, "A respondent's name or role fits only one person's answers.", "Leave it out.")
    person = source.everyone[0]
    name = name or person.who.name
    person.who = replace(person.who, name=name or role, role=role or person.who.role if name else "")


def plan_import(
    assessment: Assessment,
    sources: Sequence[Path],
    *,
    table_map: TableMap = NO_MAP,
    respondent: str | None = None,
    role: str = "",
    overrides: Changes | None = None,
) -> ImportPlan:
    """Reads the files and changes nothing. Raises InputError with every file's faults.

    `respondent` and `role` say whose answers a one-person sheet holds. Only `overrides` replace what is set.
    """
    start = assessment.edited(overrides) if overrides else assessment
    read: list[Source] = []
    unread: list[Fault] = []
    for path in dict.fromkeys(sources):
        try:
            read.append(_read_source(path, start, table_map, overrides or {}))
        except InputError as error:
            unread += error.faults
    if faults := unread + [fault for source in read for fault in source.faults]:
        raise InputError(faults)
    name, role = (respondent or "").strip(), role.strip()
    if read and (name or role):
        if len(read) > 1:
            raise refuse("", "A respondent's name or role fits only one file.", "Import them one at a time.")
        _name_respondent(read[0], name, role)
    plan = merged(start, read)
    result = stamped(plan.result)
    return replace(plan, result=result, changes=assessment.changes_to(result))


def _blank(target: Path, sources: Sequence[Path], table_map: TableMap, overrides: Changes) -> Assessment:
    """The firm that the sources describe, without their answers."""
    if whole := next((path for path in sources if not is_spreadsheet(path)), None):
        fields = read_whole(whole, overrides, {"company.name": target.stem}).assessment.fields
        return from_fields({path: value for path, value in fields.items() if not path.startswith(_ANSWERS)})
    defaults = {"company.name": target.stem, "engagement.date": clock.today()}
    return firm_in(sources, table_map, overrides, defaults)[0]


def import_into(
    target: Path,
    sources: Sequence[Path],
    *,
    table_map: TableMap = NO_MAP,
    respondent: str | None = None,
    role: str = "",
    overrides: Changes | None = None,
    dry_run: bool = False,
) -> ImportPlan:
    """Creates the .aitg file, or merges into it in one edit."""
    if target.suffix.lower() != database.SUFFIX:
        raise refuse(target, "Answers are imported into an .aitg file.", f"End the name with {database.SUFFIX}.")

    def plan_for(assessment: Assessment) -> ImportPlan:
        return plan_import(
            assessment, sources, table_map=table_map, respondent=respondent, role=role, overrides=overrides
        )

    if not target.exists():
        plan = plan_for(_blank(target, sources, table_map, overrides or {}))
        if not dry_run:
            files.create(target, plan.result, content=plan.chunks)
        return plan
    if dry_run:
        return plan_for(files.read_assessment(target))
    with closing(Editor(target)) as editor:
        plan = plan_for(editor.assessment)
        staged = plan.stage(editor)
        if editor.refresh():
            # Another window saved meanwhile, and its answers are the assessor's too.
            plan = plan_for(editor.assessment)
        editor.edit(plan.changes, staged=staged)
    if editor.failure:
        raise editor.failure
    return plan
