"""The table of what can be corrected in a reading, and the list from which a correction is picked."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from rich.text import Text
from textual.widgets import DataTable

from aitg_tui.common.errors import BadValueError
from aitg_tui.common.text import inert, one_line
from aitg_tui.intake.survey_table.roles import parse_role
from aitg_tui.tui import theme
from aitg_tui.tui.dialogs.importing_entries import Correctable, ReadingPage
from aitg_tui.tui.dialogs.search import SearchDialog
from aitg_tui.tui.widgets.drawing import cut
from aitg_tui.tui.widgets.pick_list import PickOption

_HEADINGS = {
    ReadingPage.COLUMNS: ("", "Heading", "First cell", "Taken for"),
    ReadingPage.ROWS: ("", "Name", "Answers", "Taken for"),
    ReadingPage.SETTINGS: ("", "", "", "Taken for"),
}
_NARROWEST_ROLE, _WIDEST_ROLE = 10, 24
_PADDING_AND_SCROLLBAR = 9
_WIDEST_BOX, _BOX_EDGES = 100, 4
_ALIGNED = 30
"""The first options share a margin. Later, longer ones would push it out for all."""
_AUTOMATIC = "automatic"


class CorrectionTable(DataTable[Text]):
    def __init__(self) -> None:
        super().__init__(cursor_type="row", cursor_foreground_priority="css")
        self._page = ReadingPage.COLUMNS
        self._lines: Sequence[Correctable] = ()

    @property
    def current(self) -> Correctable | None:
        return self._lines[self.cursor_row] if self.cursor_row < len(self._lines) else None

    def point_at(self, line: Correctable) -> None:
        self.move_cursor(row=self._lines.index(line))

    def show(self, page: ReadingPage, lines: Sequence[Correctable]) -> None:
        """The cursor keeps its place while the page stays the same."""
        row = self.cursor_row if page is self._page else 0
        self._page, self._lines = page, lines
        place = max((len(line.place) for line in lines), default=1)
        role = min(max([_NARROWEST_ROLE, *(len(_taken_for(line)) for line in lines)]), _WIDEST_ROLE)
        room = min(self.app.size.width, _WIDEST_BOX) - _BOX_EDGES - _PADDING_AND_SCROLLBAR - place - role
        example = 1 if page is ReadingPage.SETTINGS else max(room // 3, 1)
        widths = (place, max(room - example, 1), example, role)
        self.clear(columns=True)
        for heading, width in zip(_HEADINGS[page], widths, strict=True):
            self.add_column(heading, width=width)
        for line in lines:
            texts = (line.place, line.name, line.example, _taken_for(line))
            style = theme.BAD if line.is_unclear else theme.QUIET if line.is_left_out else ""
            self.add_row(
                *(cut(Text(inert(one_line(text)), style), width) for text, width in zip(texts, widths, strict=True))
            )
        self.move_cursor(row=row)

    def on_resize(self) -> None:
        self.show(self._page, self._lines)


def _taken_for(line: Correctable) -> str:
    return f"? {line.guess or ''}" if line.is_unclear else line.taken_for


def role_picker(line: Correctable, then: Callable[[str | None], object], *, is_corrected: bool) -> SearchDialog:
    """`then` gets a map's words, or None to take a correction back."""
    options = ({_AUTOMATIC: "Take your correction back"} if is_corrected else {}) | dict(line.options)

    def matches(wanted: str) -> list[PickOption]:
        found = [
            key for key, words in options.items() if all(word in f"{key} {words}".casefold() for word in wanted.split())
        ]
        found.sort(key=lambda key: (key.casefold() != wanted, not key.casefold().startswith(wanted)))
        if not found and line.table == "columns":
            # Any input that a heading can name may be typed, such as labor.line.
            with suppress(BadValueError):
                found = [str(parse_role(wanted, line.table))]
        width = max(map(len, found[:_ALIGNED]), default=0)
        return [
            PickOption(key, Text.assemble(f"{key:<{width}}  ", (inert(options.get(key, "")), theme.QUIET)))
            for key in found
        ]

    heading = inert(f"{line.place}: {line.name}" if line.name else line.place)
    return SearchDialog(
        heading,
        "What is it? Type to narrow the list",
        matches,
        lambda key: then(None if key == _AUTOMATIC else key),
        at=line.guess or line.taken_for,
    )
