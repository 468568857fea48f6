"""textual-fspicker's dialogs, with file and folder names kept as plain text."""

from rich.segment import Segment
from textual import on
from textual.app import ComposeResult
from textual.color import Color
from textual.filter import LineFilter
from textual_fspicker import FileOpen, SelectDirectory
from textual_fspicker.parts import CurrentDirectory, DirectoryNavigation


class WithoutControls(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment("".join(filter(str.isprintable, text)), style) for text, style, _ in segments]


class FilePicker(FileOpen):
    line_filters = (WithoutControls(),)

    def _header_area(self) -> ComposeResult:
        yield CurrentDirectory(markup=False)

    @on(DirectoryNavigation.Selected)
    def _take(self, event: DirectoryNavigation.Selected) -> None:
        if self.is_current:
            self.dismiss(event.path)


class FolderPicker(SelectDirectory):
    line_filters = FilePicker.line_filters

    def _input_bar(self) -> ComposeResult:
        yield CurrentDirectory(markup=False)
