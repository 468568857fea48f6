"""Writing a report, an answer sheet or a shared copy, and what the file remembers of the user's choices."""

import os
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.assessment.redaction import is_role
from aitg_tui.common.files import unused_path
from aitg_tui.common.text import listed
from aitg_tui.report.contents import SECTIONS
from aitg_tui.report.formats.writers import DOCUMENT_FORMATS, EXPORT_FORMATS, Format, write_report
from aitg_tui.report.options import ReportOptions, default_report_path, section_names
from aitg_tui.store.database import SUFFIX
from aitg_tui.store.editor import Editor
from aitg_tui.store.sharing import share
from aitg_tui.tui.base import memory
from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.dialogs.simple import ConfirmDialog

SHARED_COPY = Format(SUFFIX, "Shared copy", "c", "this file for a colleague, with no history")
OUTPUTS: dict[str, Format] = {**EXPORT_FORMATS, SUFFIX: SHARED_COPY}
WITH_A_REPORT = (*DOCUMENT_FORMATS, ".zip")
"""The formats that have a length and sections."""


def chosen_sections(editor: Editor) -> tuple[str, ...]:
    """Empty for all of them."""
    return tuple(name for name in section_names(editor.recall(memory.SECTIONS) or "") if name in SECTIONS)


@dataclass(frozen=True)
class Export:
    """One output. Notes, names and evidence stay behind until the user asks for them for this file."""

    editor: Editor
    ending: str = ".md"
    short: bool = False

    @property
    def choices(self) -> tuple[str, ...]:
        """What may be left out."""
        return ("notes", "names", "evidence") if self.ending == SUFFIX else ("notes", "names")

    def _memory_key(self, choice: str) -> str:
        # Apart, so that what was allowed for a colleague's copy does not reach the client's report.
        return f"{'share' if self.ending == SUFFIX else 'report'}.{choice}"

    def includes(self, choice: str) -> bool:
        return self.editor.recall(self._memory_key(choice)) == memory.YES

    def include(self, choice: str, wanted: bool) -> None:
        self.editor.remember(self._memory_key(choice), memory.YES if wanted else None)

    @property
    def options(self) -> ReportOptions:
        short = self.short and self.ending in WITH_A_REPORT
        sections = chosen_sections(self.editor) if self.ending in WITH_A_REPORT and not short else ()
        return ReportOptions(short, self.includes("notes"), self.includes("names"), sections)

    @property
    def suggested_path(self) -> Path:
        path = default_report_path(self.editor.assessment, self.options, self.ending)
        return unused_path(path.with_stem(f"{path.stem}-shared") if self.ending == SUFFIX else path)

    @property
    def owners_warning(self) -> str:
        """An owner who is not a plain role may be a person, so goes with the names."""
        assessment = self.editor.assessment
        given = any(not is_role(entry.owner) for key, entry in assessment.plan.items() if key in assessment.targets)
        if given and not self.includes("names"):
            return "Without names, owners who are not roles are withheld."
        return ""

    @property
    def disclosure(self) -> str:
        kept = [choice for choice in self.choices if self.includes(choice)]
        left_out = [choice for choice in self.choices if choice not in kept]
        parts = {"It has the": kept, "It leaves out the": left_out}
        return " ".join(f"{lead} {listed(choices)}." for lead, choices in parts.items() if choices)


def _write(assessment: Assessment, path: Path, options: ReportOptions, *, evidence: bool, force: bool) -> list[str]:
    if path.suffix.lower() != SUFFIX:
        return write_report(assessment, path, options, force=force, formats=EXPORT_FORMATS)
    share(assessment, path, notes=options.notes, names=options.names, evidence=evidence, force=force)
    return []


def _start(app: BaseApp, export: Export, path: Path, *, force: bool) -> None:
    editor, disclosure = export.editor, f"{export.disclosure} {export.owners_warning}".strip()
    write = partial(_write, editor.assessment, path, export.options, evidence=export.includes("evidence"), force=force)

    def done(warnings: list[str]) -> None:
        if export.ending in WITH_A_REPORT and app.opened and app.opened.editor is editor:
            editor.remember(memory.EXPORTED, memory.YES)
        app.redraw()
        app.tell(f"Wrote {path}\n{disclosure}", seconds=12)
        for warning in warnings:
            app.tell(warning, caution=True, seconds=30)

    app.jobs.start(f"Writing {path.name}", lambda _: write(), done)


def write_export(app: BaseApp, export: Export, path: Path) -> None:
    if os.path.lexists(path):
        replace_it = partial(_start, app, export, path, force=True)
        app.push_screen(ConfirmDialog(f"{path} exists already.", "Replace it", replace_it))
    else:
        _start(app, export, path, force=False)


def export_markdown(app: BaseApp, editor: Editor) -> None:
    export = Export(editor)
    write_export(app, export, export.suggested_path)
