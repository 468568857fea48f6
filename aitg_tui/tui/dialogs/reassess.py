"""Starting a new round, in a new file."""

from functools import partial
from pathlib import Path

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.planning.progress import next_round
from aitg_tui.store import files
from aitg_tui.store.places import new_file_path
from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.dialogs.paths import PathDialog
from aitg_tui.tui.dialogs.saving import leave_safely

_HINT = (
    "It starts from these answers and this plan, with all evidence marked for renewal, and will show the progress"
    " since. This file stays as it is."
)


def reassess(app: BaseApp, earlier: Assessment, folder: Path) -> None:
    later = next_round(earlier)

    def begin(path: Path) -> None:
        app.open(path)
        if app.opened:
            app.opened.compared.append(earlier)

    def copy_to(path: Path) -> None:
        app.jobs.start(
            "Copying", lambda _: files.create(path, later), lambda _: leave_safely(app, partial(begin, path))
        )

    name = f"{later.company.name} round {later.engagement.round}"
    app.push_screen(
        PathDialog(f"Start round {later.engagement.round}", _HINT, copy_to, new=new_file_path(name, folder))
    )
