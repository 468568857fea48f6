"""Leaving an assessment without loss, and saving it elsewhere."""

from collections.abc import Callable
from pathlib import Path

from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.dialogs.simple import ConfirmDialog


def leave_safely(app: BaseApp, leave: Callable[[], None]) -> None:
    """Calls `leave` once no job is running and every edit is in a file, or the user says to."""
    opened = app.opened
    path = opened.editor.path if opened else None

    def stop_jobs_and_leave() -> None:
        app.jobs.cancel_all()
        leave_safely(app, leave)

    def leave_once_idle(dialog: ConfirmDialog) -> None:
        if not app.jobs.status and app.screen is dialog:
            dialog.action_agree()

    if app.jobs.status:
        question = f"Still busy: {app.jobs.status}\nYou will leave as soon as that is done."
        app.push_screen(waiting := ConfirmDialog(question, "Stop it and leave now", stop_jobs_and_leave))
        waiting.set_interval(0.1, lambda: leave_once_idle(waiting))
    elif opened and not opened.rescue():
        question = "Your latest edits are not saved, and no copy could be made. Stay and press W to save elsewhere."
        app.push_screen(ConfirmDialog(question, "Lose them and leave", leave))
    else:
        if opened and opened.editor.path != path:
            app.exit_notice = f"{path} could not be saved. Everything is in {opened.editor.path}"
            app.tell(app.exit_notice, caution=True, seconds=30)
        leave()


def save_elsewhere(app: BaseApp) -> None:
    from aitg_tui.store.places import new_file_path
    from aitg_tui.tui.dialogs.paths import PathDialog

    if not (opened := app.opened):
        return

    def save(path: Path) -> None:
        opened.editor.save_as(path)
        app.redraw()

    suggestion = new_file_path(opened.editor.path.stem, Path.home())
    app.push_screen(PathDialog("Save elsewhere", "You go on in the new file.", save, new=suggestion))
