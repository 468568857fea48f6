"""What an import read, added, kept and ignored; and the blank form that is sent ahead of one."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from aitg_tui.assessment.assessment import plain
from aitg_tui.assessment.instrument import Instrument
from aitg_tui.assessment.wording import field_words, value_words
from aitg_tui.common.errors import refuse
from aitg_tui.common.files import write_whole
from aitg_tui.common.text import count, listed, some
from aitg_tui.intake.blank_forms import text_forms as forms
from aitg_tui.intake.importing.fields import Difference
from aitg_tui.intake.importing.preview import ImportPlan
from aitg_tui.report.document import Block, Bullets, Document, Heading, Paragraph, Row, Section, Table

_MOST_LISTED = 40
_LONGEST_VALUE = 60


def _added(plan: ImportPlan) -> dict[str, int]:
    paths = [path.split(".") for path, value in plan.changes.items() if value is not None]
    counts = {
        "answers": sum(path[-1] in ("response", "dont_know", "score") for path in paths),
        "respondents": sum(path[0] == "respondents" and path[-1] == "name" for path in paths),
        "respondent_answers": sum(path[0] == "respondents" and path[2] == "answers" for path in paths),
        "evidence": sum(path[0] == "answers" and path[2] == "evidence" for path in paths),
        "claims": sum(path[-1] == "claim" for path in paths),
        "notes": sum(path[-1] == "note" or path[2:3] == ["notes"] for path in paths),
    }
    return counts | {"settings": sum(path[0] not in ("answers", "respondents", "evidence", "direct") for path in paths)}


def _added_words(plan: ImportPlan) -> str:
    nouns = {
        "answers": ("answer",),
        "respondents": ("respondent",),
        "respondent_answers": ("respondent's answer", "respondents' answers"),
        "evidence": ("item of evidence", "items of evidence"),
        "claims": ("claim",),
        "notes": ("note",),
        "settings": ("other input",),
    }
    words = listed(count(number, *nouns[key]) for key, number in _added(plan).items() if number)
    return f"{words or ('details' if plan.changes else 'nothing')}."


def _brief(value: Any) -> str:
    text = value_words(plain(value))
    return text if len(text) <= _LONGEST_VALUE else f"{text[: _LONGEST_VALUE - 1]}…"


def _kept(plan: ImportPlan) -> Iterator[Block]:
    def cells(item: Difference) -> list[str]:
        return [field_words(plan.result, item.path), _brief(item.held), _brief(item.offered), item.source.name]

    yield Heading("Kept as it was")
    yield Table(["Field", "Kept", "Not taken", "From"], "llll", [Row(cells(item)) for item in plan.kept[:_MOST_LISTED]])
    if len(plan.kept) > _MOST_LISTED:
        yield Paragraph(f"And {len(plan.kept) - _MOST_LISTED:,} more.")
    if any(item.path.endswith(".response") for item in plan.kept):
        yield Paragraph("To keep both views, import the file again under a respondent's name.", quiet=True)


def import_section(plan: ImportPlan, *, notices: bool = True) -> Section:
    """Leave out the `notices` where they are shown as warnings."""
    rows = [
        Row([source.path.name, source.shape, f"{len(source.people) or '–'}", f"{source.answer_count:,}"])
        for source in plan.sources
    ]
    blocks: list[Block] = [Table(["File", "Read as", "Respondents", "Answers"], "llrr", rows)]
    blocks.append(Paragraph(_added_words(plan), "New:"))
    names = [path.split(".")[1] for path in plan.changes if path.startswith("respondents.") and path.endswith(".name")]
    if names:
        labels = [plan.result.respondents[key].label for key in names]
        blocks.append(Paragraph(f"{some(labels, _MOST_LISTED)}.", "Respondents:"))
    if claimed := [path.split(".")[1] for path in plan.changes if path.endswith(".claim")]:
        blocks.append(
            Paragraph(f"{listed(claimed)}. A claim lifts no cap until you accept it in the interview.", "Claims:")
        )
    if plan.kept:
        blocks += _kept(plan)
    ignored = [
        Paragraph(text, f"{source.path.name}:" if len(rows) > 1 else "")
        for source in plan.sources
        for text in source.ignored
    ]
    if ignored:
        more_ignored = [Paragraph(f"and {len(ignored) - _MOST_LISTED:,} more")] if len(ignored) > _MOST_LISTED else []
        blocks += [Heading("Ignored"), Bullets([*ignored[:_MOST_LISTED], *more_ignored])]
    if notices and plan.notices:
        blocks += [Heading("Check"), Bullets([Paragraph(notice) for notice in plan.notices])]
    return Section("import", "Import", blocks)


def import_json(plan: ImportPlan) -> dict[str, Any]:
    return {
        "sources": [
            {
                "path": str(item.path),
                "respondents": len(item.people),
                "answers": item.answer_count,
                "ignored": item.ignored,
            }
            for item in plan.sources
        ],
        "added": _added(plan),
        "kept": [
            {"source": str(item.source), "field": item.path, "kept": plain(item.held), "offered": plain(item.offered)}
            for item in plan.kept
        ],
    }


def _printable_form(instrument: Instrument) -> bytes:
    from aitg_tui.report.formats.markdown import render_markdown

    line = "…" * 24
    start: list[Block] = [Paragraph(text) for text in forms.INSTRUCTIONS]
    sections = [Section("start", "", [*start, Bullets([Paragraph(line, f"{label}:") for label in forms.COVER])])]
    for title, questions in forms.question_groups(instrument):
        blocks: list[Block] = []
        for question in questions:
            boxes = [Paragraph(f"☐ {text}") for text in (*forms.labeled_options(question), forms.DONT_KNOW)]
            hint = f"{line} ({question.evidence})" if question.evidence else line
            blocks += [Heading(f"{question.id}. {question.title}"), Paragraph(question.text), Bullets(boxes)]
            blocks += [Paragraph(hint, "Evidence:"), Paragraph(line, "Notes:")]
        sections.append(Section(questions[0].id, title, blocks))
    return render_markdown(Document(instrument.name, "", [(forms.VERSION_LABEL, instrument.label)], sections)).encode()


def _workbook_form(instrument: Instrument) -> bytes:
    from aitg_tui.intake.blank_forms.workbook import workbook_form

    return workbook_form(instrument)


def write_form(instrument: Instrument, path: Path, *, force: bool = False) -> None:
    """The ending picks the format."""
    writers = {".xlsx": _workbook_form, ".csv": forms.csv_form, ".toml": forms.toml_form, ".md": _printable_form}
    if not (writer := writers.get(path.suffix.lower())):
        raise refuse(path, "A form cannot be written as this.", f"End the name with {listed(writers, 'or')}.")
    write_whole(path, writer(instrument), force=force)
