"""The one table of formats: a file's ending, its name for users, and its writer.

Help texts read this table, so each writer loads its libraries only when it runs.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from aitg_tui.common.errors import refuse
from aitg_tui.common.files import check_replaceable, write_whole
from aitg_tui.common.text import listed

if TYPE_CHECKING:
    from aitg_tui.assessment.assessment import Assessment
    from aitg_tui.report.brand.profile import Brand
    from aitg_tui.report.document import Document
    from aitg_tui.report.options import ReportOptions


@dataclass(frozen=True)
class Format:
    ending: str
    name: str
    key: str
    """Picks it on the application's Report screen."""
    purpose: str


@dataclass(frozen=True)
class DocumentFormat(Format):
    """Renders any document, a portfolio's too. `write` takes the path, the brand and `force`, and returns warnings."""

    write: Callable[[Document, Path, Brand, bool], list[str]]
    template_key: str = ""
    """The brand's setting that holds its template, if it can start from one."""


@dataclass(frozen=True)
class AssessmentFormat(Format):
    """Is built from the assessment itself, not from the report on it."""

    write: Callable[[Assessment, Path, ReportOptions, bool], list[str]]


def _markdown(document: Document, path: Path, brand: Brand, force: bool) -> list[str]:
    from aitg_tui.report.formats.markdown_files import write_markdown

    write_markdown(document, path, brand, force)
    return []


def _html(document: Document, path: Path, brand: Brand, force: bool) -> list[str]:
    from aitg_tui.report.formats.html import render_html

    write_whole(path, render_html(document, brand), force=force)
    return []


def _pdf(document: Document, path: Path, brand: Brand, force: bool) -> list[str]:
    from aitg_tui.report.formats.pdf import render_pdf

    content, warnings = render_pdf(document, brand)
    write_whole(path, content, force=force)
    return warnings


def _word(document: Document, path: Path, brand: Brand, force: bool) -> list[str]:
    from aitg_tui.report.formats.word import render_word

    content, warnings = render_word(document, brand)
    write_whole(path, content, force=force)
    return warnings


def _slides(document: Document, path: Path, brand: Brand, force: bool) -> list[str]:
    from aitg_tui.report.formats.slides import render_slides

    write_whole(path, render_slides(document, brand), force=force)
    return []


def _workbook(assessment: Assessment, path: Path, options: ReportOptions, force: bool) -> list[str]:
    from aitg_tui.report.workbook import workbook_bytes

    write_whole(path, workbook_bytes(assessment, options), force=force)
    return []


def _bundle(assessment: Assessment, path: Path, options: ReportOptions, force: bool) -> list[str]:
    from aitg_tui.report.bundle import write_bundle

    return write_bundle(assessment, path, options, force=force)


def _answer_sheet(assessment: Assessment, path: Path, options: ReportOptions, force: bool) -> list[str]:
    from aitg_tui.intake.answer_sheet.writing import export_sheet
    from aitg_tui.report.options import redacted

    export_sheet(redacted(assessment, options), path, force=force)
    return []


_REPORTS: list[DocumentFormat | AssessmentFormat] = [
    DocumentFormat(".md", "Markdown", "m", "plain text, with its charts beside it", _markdown),
    DocumentFormat(".html", "HTML", "h", "one file, for any browser or phone", _html),
    DocumentFormat(".pdf", "PDF", "p", "to send and to print", _pdf),
    DocumentFormat(".docx", "Word", "w", "the report, to edit", _word, "word_template"),
    DocumentFormat(".pptx", "Slides", "s", "about ten, for a board", _slides, "slides_template"),
    AssessmentFormat(".xlsx", "Excel", "e", "a workbook with live formulas", _workbook),
    AssessmentFormat(".zip", "Audit bundle", "b", "report, answers, evidence and history", _bundle),
]
_SHEET = AssessmentFormat(".toml", "Answer sheet", "a", "the inputs, to edit or import elsewhere", _answer_sheet)

FORMATS = {item.ending: item for item in _REPORTS}
DOCUMENT_FORMATS = {item.ending: item for item in _REPORTS if isinstance(item, DocumentFormat)}
EXPORT_FORMATS = FORMATS | {_SHEET.ending: _SHEET}
"""What the application offers."""

_Format = TypeVar("_Format", bound=Format)


def endings(formats: Mapping[str, Format] = FORMATS) -> str:
    """For a help text or a prompt."""
    return listed(formats, "or")


def format_of(path: Path, formats: Mapping[str, _Format]) -> _Format:
    if (found := formats.get(path.suffix.lower())) is None:
        choices = listed((f"{item.ending} ({item.name})" for item in formats.values()), "or")
        raise refuse(path, "The name's ending is not that of a report format.", f"End it in {choices}.")
    return found


def write_document(document: Document, path: Path, brand: Brand | None = None, *, force: bool = False) -> list[str]:
    """Returns warnings for the user. Without a brand, it takes the user's saved one."""
    from aitg_tui.report.brand.profile import load_brand

    chosen = format_of(path, DOCUMENT_FORMATS)
    check_replaceable(path, force)
    return [*document.warnings, *chosen.write(document, path, brand or load_brand(), force)]


def write_report(
    assessment: Assessment,
    path: Path,
    options: ReportOptions | None = None,
    *,
    force: bool = False,
    formats: Mapping[str, DocumentFormat | AssessmentFormat] = FORMATS,
) -> list[str]:
    """Returns warnings for the user."""
    from aitg_tui.report.options import ReportOptions

    chosen, options = format_of(path, formats), options or ReportOptions()
    check_replaceable(path, force)
    if isinstance(chosen, AssessmentFormat):
        return chosen.write(assessment, path, options, force)

    from aitg_tui.report.compose import build_document

    brand = options.chosen_brand()
    return write_document(build_document(assessment, options), path, brand, force=force)


def brand_for(output: Path, profile: Path | None, template: Path | None) -> Brand:
    """The brand that `--brand` and `--template` ask for. A template that the output cannot use is refused."""
    from aitg_tui.report.brand.profile import TEMPLATE_ENDINGS, load_brand, with_template

    brand = load_brand(profile)
    if template is None:
        return brand
    chosen = DOCUMENT_FORMATS.get(output.suffix.lower())
    if chosen is None or not chosen.template_key:
        able = listed((item.ending for item in DOCUMENT_FORMATS.values() if item.template_key), "or")
        raise refuse(output, "This format cannot start from a template.", f"End it in {able}, or drop --template.")
    if template.suffix.lower() not in (fitting := TEMPLATE_ENDINGS[chosen.template_key]):
        raise refuse(template, f"This is no template for {chosen.name}.", f"Give a {listed(fitting, 'or')} file.")
    return with_template(brand, template)
