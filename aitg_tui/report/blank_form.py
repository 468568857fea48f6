"""Writing the blank form that is sent ahead of an interview."""

from pathlib import Path

from aitg_tui.assessment.instrument import Instrument
from aitg_tui.common.errors import refuse
from aitg_tui.common.files import write_whole
from aitg_tui.common.text import listed
from aitg_tui.intake.blank_forms import text_forms
from aitg_tui.report.document import Block, Bullets, Document, Heading, Paragraph, Section


def _printable_form(instrument: Instrument) -> bytes:
    from aitg_tui.report.formats.markdown import render_markdown

    line = "…" * 24
    start: list[Block] = [
        Paragraph(text) for text in (*text_forms.INSTRUCTIONS, text_forms.NOT_APPLICABLE, text_forms.ON_ACCOUNTS)
    ]
    sections = [Section("start", "", [*start, Bullets([Paragraph(line, f"{label}:") for label in text_forms.COVER])])]
    for title, questions in text_forms.question_groups(instrument):
        blocks: list[Block] = []
        for question in questions:
            boxes = [Paragraph(f"☐ {text}") for text in (*text_forms.labeled_options(question), text_forms.DONT_KNOW)]
            hint = f"{line} ({question.evidence})" if question.evidence else line
            blocks += [Heading(f"{question.id}. {question.title}"), Paragraph(question.text)]
            if question.guidance:
                blocks.append(Paragraph(question.guidance, quiet=True))
            blocks += [Bullets(boxes), Paragraph(hint, "Evidence:"), Paragraph(line, "Notes:")]
        sections.append(Section(questions[0].id, title, blocks))
    return render_markdown(
        Document(instrument.name, "", [(text_forms.VERSION_LABEL, instrument.label)], sections)
    ).encode()


def _workbook_form(instrument: Instrument) -> bytes:
    from aitg_tui.intake.blank_forms.workbook import workbook_form

    return workbook_form(instrument)


def write_form(instrument: Instrument, path: Path, *, force: bool = False) -> None:
    """The ending picks the format."""
    writers = {
        ".xlsx": _workbook_form,
        ".csv": text_forms.csv_form,
        ".toml": text_forms.toml_form,
        ".md": _printable_form,
    }
    if not (writer := writers.get(path.suffix.lower())):
        raise refuse(path, "A form cannot be written as this.", f"End the name with {listed(writers, 'or')}.")
    write_whole(path, writer(instrument), force=force)
