"""Puts a report together: the body and its appendices, or the short form."""

from collections.abc import Sequence
from dataclasses import replace

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common import clock
from aitg_tui.common.errors import refuse
from aitg_tui.common.text import listed
from aitg_tui.common.version import __version__
from aitg_tui.report.body import body_section
from aitg_tui.report.contents import BODY, chosen_sections
from aitg_tui.report.document import Block, Document, Section, Table
from aitg_tui.report.options import ReportOptions, redacted
from aitg_tui.report.sections.own_words import LEADING
from aitg_tui.report.short import cut_warnings, short_sections
from aitg_tui.report.subject import ReportSubject, subject_of


def provenance(assessment: Assessment) -> list[tuple[str, str]]:
    engagement = assessment.engagement
    assessed = [("Assessed", str(engagement.date))] if engagement.date else []
    later_round = [("Round", str(engagement.round))] if engagement.round > 1 else []
    own = (
        []
        if assessment.instrument.is_standard
        else [("Questionnaire", f"{assessment.instrument.label} (not standard)")]
    )
    return [
        ("Date", str(clock.today())),
        *assessed,
        *later_round,
        ("Assessor", engagement.assessor or "not stated"),
        ("Product", f"aitg {__version__}"),
        ("Calibration", assessment.calibration.label),
        *own,
        ("Seed", str(assessment.constants.seed)),
        ("Input fingerprint", assessment.fingerprint),
    ]


def _without_empty_columns(table: Table) -> Table:
    kept = [place for place in range(len(table.columns)) if any(row.cells[place].strip("– ") for row in table.rows)]
    if len(kept) == len(table.columns):
        return table
    rows = [replace(row, cells=[row.cells[place] for place in kept]) for row in table.rows]
    align = "".join(table.align[place] for place in kept)
    return Table([table.columns[place] for place in kept], align, rows, table.title)


def _tidied(section: Section) -> Section:
    def tidy(blocks: Sequence[Block]) -> list[Block]:
        return [_without_empty_columns(block) if isinstance(block, Table) else block for block in blocks]

    slides = [replace(slide, blocks=tidy(slide.blocks)) for slide in section.slides]
    return replace(section, blocks=tidy(section.blocks), slides=slides)


def _section(key: str, subject: ReportSubject) -> Section | None:
    if key in BODY:
        return body_section(key, subject)
    # The appendices' modules are half of all, and the short report needs none of them.
    from aitg_tui.report.appendices import appendix

    return appendix(key, subject)


def _full(subject: ReportSubject, keys: list[str], names: Sequence[str]) -> tuple[list[Section], list[str]]:
    """The sections, and a warning about any that was asked for by name and has nothing to show."""
    found = {key: _section(key, subject) for key in keys}
    sections = [section for section in found.values() if section]
    empty = [key for key, section in found.items() if not section and key in names]
    nothing = f"This assessment has nothing to show under {listed(empty)}."
    if not sections:
        raise refuse("sections", nothing, "Choose other sections.")
    if all(section.appendix for section in sections):
        sections = [replace(section, appendix=False) for section in sections]
    return sections, [nothing] if empty else []


def build_document(assessment: Assessment, options: ReportOptions) -> Document:
    """Raises InputError for a wrong choice of sections."""
    keys = chosen_sections(options.sections, short=options.short)
    subject = subject_of(redacted(assessment, options))
    if options.short:
        sections, warnings = short_sections(subject), cut_warnings(subject)
    else:
        sections, warnings = _full(subject, keys, options.sections)
    shown = {section.key for section in sections}
    stale = [item for item in subject.stale if ("conclusion" if item.key in LEADING else "dimensions") in shown]
    engagement = assessment.engagement
    subtitle = f"AI transformation gap {'self-' if engagement.self_assessment else ''}assessment"
    subtitle += f" · {assessment.industry.name}"
    if subject.standing.open:
        subtitle += " · provisional"
    assessor = [("Assessor", engagement.assessor)] if engagement.assessor else []
    return Document(
        assessment.company.name,
        subtitle,
        provenance(assessment),
        [_tidied(section) for section in sections],
        options.short,
        cover_facts=[*assessor, ("Date", str(clock.today()))],
        prepared_for=engagement.prepared_for,
        draft=engagement.status == "draft",
        warnings=[*(item.warning for item in stale), *warnings],
    )
