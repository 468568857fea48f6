"""Asking for a path: typed, dropped, or picked."""

from collections.abc import Callable
from pathlib import Path
from typing import ClassVar

from rich.text import Text
from textual.app import App, ComposeResult

from aitg_tui.common.errors import InputError, refuse
from aitg_tui.intake.pasted_evidence import typed_path
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.fields import LineInput


def browse(app: App[None], then: Callable[[Path], object], *, folder: bool = False) -> None:
    from aitg_tui.tui.textual_patches.pickers import FilePicker, FolderPicker

    def picked(path: Path | None) -> None:
        if path:
            then(path)

    app.push_screen(FolderPicker() if folder else FilePicker(), picked)


class PathDialog(Dialog):
    """For a file to read, perhaps the `likely` one, or with `new` for one to write. `then` may raise InputError."""

    BINDINGS: ClassVar[Bindings] = [
        command("enter", "accept", "OK"),
        command("ctrl+o", "browse", "Browse"),
        command("ctrl+l", "browse_folders", "Pick a folder"),
    ]

    def __init__(
        self,
        heading: str,
        hint: str,
        then: Callable[[Path], object],
        *,
        new: Path | None = None,
        likely: Path | None = None,
        folders: bool = False,
    ) -> None:
        super().__init__(heading)
        self.hint, self.then, self.new, self.folders = hint, then, new, folders
        self.likely = likely

    def compose_box(self) -> ComposeResult:
        yield DrawnText(Text(self.hint), classes="hint")
        yield LineInput(str(self.new or self.likely or ""), "Type or drop a path, or press enter to browse")
        yield DrawnText(id="message")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return {"browse": not self.new, "browse_folders": self.folders or bool(self.new)}.get(action, True)

    def action_browse(self) -> None:
        browse(self.app, self._use)

    def action_browse_folders(self) -> None:
        def picked(folder: Path) -> None:
            line = self.query_one(LineInput)
            line.value = str(folder / typed_path(line.value).name) if self.new else str(folder)

        browse(self.app, picked, folder=True)

    def on_input_submitted(self) -> None:
        self.action_accept()

    def action_accept(self) -> None:
        if text := self.query_one(LineInput).value.strip():
            self._use(typed_path(text))
        elif not self.new:
            self.action_browse()

    def _checked(self, path: Path) -> Path:
        if self.new:
            if path.is_dir():
                path /= self.new.name
            elif path.suffix.lower() != self.new.suffix.lower():
                path = path.with_name(path.name + self.new.suffix)
            if path.exists():
                raise refuse(path, "The file already exists.", "Choose another name.")
        elif not path.exists():
            raise refuse(path, "There is no such file.", "Check the name, or browse.")
        elif path.is_dir() and not self.folders:
            raise refuse(path, "This is a folder.", "Name a file in it.")
        return path

    def _use(self, path: Path) -> None:
        try:
            path = self._checked(path)
        except (InputError, OSError, ValueError) as error:
            self.say(error.faults[0].advice if isinstance(error, InputError) else "This cannot be a path.", wrong=True)
            return
        self.action_close()
        try:
            self.then(path)
        except InputError as error:
            self.aitg.show_problem(error)
