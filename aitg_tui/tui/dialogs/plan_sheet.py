"""Sending the plan out to a spreadsheet, and taking its edits back."""

from collections.abc import Callable
from pathlib import Path

from rich.console import Group
from rich.text import Text

from aitg_tui.assessment.assessment import Changes
from aitg_tui.common.files import unused_path
from aitg_tui.common.text import inert
from aitg_tui.intake.plan_sheet.reading import ReturnedPlan, read_plan_sheet
from aitg_tui.planning.plan import Plan
from aitg_tui.report.options import ReportOptions, default_report_path
from aitg_tui.report.sections.plan import plan_sentences
from aitg_tui.report.workbook.plan_sheet import WRITERS, write_plan_sheet
from aitg_tui.tui import theme
from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.dialogs.paths import PathDialog
from aitg_tui.tui.dialogs.simple import ConfirmDialog
from aitg_tui.tui.widgets.drawing import HangingText

_OUT_HINT = "For others to fill in costs, owners and dates. It has the owners' names, and no notes. M takes it back."
_BACK_HINT = "A plan's spreadsheet, as E wrote it and others edited it. You will see what changes before it does."


def _usual_path(plan: Plan) -> Path:
    report = default_report_path(plan.card.assessment, ReportOptions(), ".xlsx")
    return report.with_stem(f"{report.stem}-plan")


def _latest_sheet(plan: Plan) -> Path | None:
    """The one last saved, of those under the name that `send_out` suggests."""
    usual = _usual_path(plan)
    sheets = [path for path in usual.parent.glob(f"{usual.stem}*") if path.suffix in WRITERS and path.is_file()]
    return max(sheets, key=lambda path: path.stat().st_mtime, default=None)


def send_out(app: BaseApp, plan: Plan) -> None:
    def write(path: Path) -> None:
        if Path(path.stem).suffix.lower() in WRITERS:  # the dialog has added its own ending to the user's
            path = path.with_suffix("")
        app.jobs.start(f"Writing {path.name}", lambda _: write_plan_sheet(plan, path), lambda _: app.tell_written(path))

    suggested = unused_path(_usual_path(plan))
    app.push_screen(PathDialog("Send the plan to a spreadsheet", _OUT_HINT, write, new=suggested))


def take_back(app: BaseApp, plan: Plan, keep: Callable[[Changes], object]) -> None:
    def ask(returned: ReturnedPlan) -> None:
        if not returned.edits:
            app.tell(" ".join(["The spreadsheet changes nothing in the plan.", *returned.notices]))
            return
        notices = [HangingText(Text("! ", theme.CAUTION), Text(inert(line))) for line in returned.notices]
        edits = [HangingText(Text("• "), Text(inert(line))) for line in returned.edits]
        question = Group(*notices, *edits, "", Text(plan_sentences(returned.plan)))
        app.push_screen(ConfirmDialog(question, "Make these changes", lambda: keep(returned.changes)))

    def read(path: Path) -> None:
        app.jobs.start(f"Reading {path.name}", lambda _: read_plan_sheet(plan.card, path), ask)

    app.push_screen(PathDialog("Take the plan back from a spreadsheet", _BACK_HINT, read, likely=_latest_sheet(plan)))
