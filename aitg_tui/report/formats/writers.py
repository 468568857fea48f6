"""Writing a report in the format that its file's ending names. Each format's libraries load only when it is used."""

from contextlib import ExitStack, suppress
from pathlib import Path

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.errors import refuse
from aitg_tui.common.files import check_replaceable, whole_file, write_whole
from aitg_tui.common.text import listed
from aitg_tui.report.charts import CHART_NAMES
from aitg_tui.report.document import Document
from aitg_tui.report.formats.markdown import render_markdown
from aitg_tui.report.options import ReportOptions

FORMATS = {".md": "Markdown", ".html": "HTML", ".pdf": "PDF", ".xlsx": "Excel workbook", ".zip": "Audit bundle"}
_EVERYTHING = ReportOptions()


def _write_markdown(document: Document, path: Path, force: bool) -> None:
    folder = path.with_name(f"{path.stem}-charts")
    files = {path: render_markdown(document, folder.name)}
    files |= {folder / chart.file_name: chart.svg for chart in document.charts()}
    # All are drafted before any takes its name, so a full disk never pairs old text with new charts.
    with ExitStack() as drafts:
        for target, text in files.items():
            drafts.enter_context(whole_file(target, force=force)).write_bytes(text.encode("utf-8"))
    if force:
        # A chart that only the replaced report had would stay behind with old figures.
        for stale in {folder / f"{name}.svg" for name in CHART_NAMES} - files.keys():
            with suppress(OSError):
                stale.unlink()


def write_report(
    assessment: Assessment, path: Path, options: ReportOptions = _EVERYTHING, *, force: bool = False
) -> list[str]:
    """Returns warnings for the user. Markdown's charts go in a folder beside it, NAME-charts."""
    ending = path.suffix.lower()
    if ending not in FORMATS:
        choices = listed((f"{key} ({name})" for key, name in FORMATS.items()), "or")
        raise refuse(path, "The name's ending is not that of a report format.", f"End it in {choices}.")
    check_replaceable(path, force)
    if ending == ".zip":
        from aitg_tui.report.bundle import write_bundle

        return write_bundle(assessment, path, options, force=force)
    if ending == ".xlsx":
        from aitg_tui.report.workbook import workbook_bytes

        write_whole(path, workbook_bytes(assessment, options), force=force)
        return []

    from aitg_tui.report.compose import build_document

    document = build_document(assessment, options)
    if ending == ".pdf":
        from aitg_tui.report.formats.pdf import render_pdf

        content, warnings = render_pdf(document)
        write_whole(path, content, force=force)
        return warnings
    if ending == ".html":
        from aitg_tui.report.formats.html import render_html

        write_whole(path, render_html(document), force=force)
    else:
        _write_markdown(document, path, force)
    return []
