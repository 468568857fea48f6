"""Writing a Markdown report, with its charts in a folder beside it: NAME-charts."""

from contextlib import ExitStack, suppress
from pathlib import Path

from aitg_tui.common.files import whole_file
from aitg_tui.report.brand.palette import recolored
from aitg_tui.report.brand.profile import Brand
from aitg_tui.report.charts import CHART_NAMES
from aitg_tui.report.document import Document
from aitg_tui.report.formats.markdown import render_markdown


def write_markdown(document: Document, path: Path, brand: Brand, force: bool) -> None:
    folder = path.with_name(f"{path.stem}-charts")
    files = {path: render_markdown(document, folder.name, brand)}
    files |= {folder / chart.file_name: recolored(chart.svg, brand.palette) for chart in document.charts()}
    # All are drafted before any takes its name, so a full disk never pairs old text with new charts.
    with ExitStack() as drafts:
        for target, text in files.items():
            drafts.enter_context(whole_file(target, force=force)).write_bytes(text.encode("utf-8"))
    if force:
        # A chart that only the replaced report had would stay behind with old figures.
        for stale in {folder / f"{name}.svg" for name in CHART_NAMES} - files.keys():
            with suppress(OSError):
                stale.unlink()
