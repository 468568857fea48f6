"""Leaving an assessment without loss, and saving it elsewhere."""

import time
from collections.abc import Callable
from pathlib import Path

from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.dialogs.simple import ConfirmDialog

LEAVING_SECONDS = 5


def leave_safely(app: BaseApp, leave: Callable[[], None]) -> None:
    """Calls `leave` once no job is running and every edit is in a file, or the user says to."""
    opened = app.opened

    def stop_jobs_and_leave() -> None:
        app.jobs.cancel_all()
        leave_safely(app, leave)

    def rescue_and_leave() -> None:
        if opened and not opened.rescue():
            question = "Your latest edits are not saved, and no copy could be made. Stay and press W to save elsewhere."
            app.push_screen(ConfirmDialog(question, "Lose them and leave", leave))
        else:
            leave()

    if app.jobs.status:
        question = f"Still busy: {app.jobs.status}\nYou will leave as soon as that is done."
        _wait(app, ConfirmDialog(question, "Stop it and leave now", stop_jobs_and_leave), lambda: not app.jobs.status)
    elif opened and opened.editor.needs_saving and not opened.editor.save() and opened.editor.is_held:
        editor, deadline = opened.editor, time.monotonic() + LEAVING_SECONDS
        question = (
            "Another program is holding the file. You will leave as soon as your last edits are saved,"
            f" or in {LEAVING_SECONDS} seconds, with your work in a copy."
        )
        dialog = ConfirmDialog(question, "Make the copy and leave now", rescue_and_leave)
        _wait(app, dialog, lambda: editor.save() or time.monotonic() > deadline)
    else:
        rescue_and_leave()


def _wait(app: BaseApp, dialog: ConfirmDialog, is_over: Callable[[], bool]) -> None:
    """Shows the dialog, which agrees by itself once the wait is over."""

    def agree_if_over() -> None:
        if app.screen is dialog and is_over():
            dialog.action_agree()

    app.push_screen(dialog)
    dialog.set_interval(0.1, agree_if_over)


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
