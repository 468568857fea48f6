"""A few of the assessment's fields in a box, saved as they are typed."""

from collections.abc import Callable, Iterable
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.tui import theme
from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.setting_forms import Setting
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.setting_row import SettingRow


class FieldSet:
    """What a FieldsDialog asks for, and where the answers go."""

    TALL = False
    """It needs every line of a small window."""
    LEAD_HELP = ""
    """Shown while something from `compose_lead` has the focus."""

    def __init__(
        self, app: BaseApp, heading: str, settings: Callable[[Assessment], Iterable[Setting]], hint: str = ""
    ) -> None:
        assert app.opened, "fields belong to an open assessment"
        self.app, self.opened = app, app.opened
        self.heading, self.settings, self._hint = heading, settings, hint

    def current(self) -> Assessment:
        return self.opened.assessment

    def save(self, changes: Changes, draft: bool) -> None:
        self.app.edit(changes, draft=draft)

    def compose_lead(self) -> ComposeResult:
        if self._hint:
            yield DrawnText(Text(self._hint), classes="hint")

    def applies(self, setting: Setting) -> bool:
        return True

    def first_row(self, rows: list[SettingRow]) -> SettingRow:
        return rows[0]


class FieldsDialog(Dialog):
    """It stands at the foot of the screen, so that the figures above it stay in sight as they change."""

    AUTO_FOCUS = ""
    BINDINGS: ClassVar[Bindings] = [
        command("enter", "advance", "Next", shown="↑↓ enter"),
        command("escape", "close", "Done: it is saved as you type"),
    ]

    def __init__(self, fields: FieldSet, closed: Callable[[], object] = lambda: None) -> None:
        super().__init__(fields.heading)
        self._fields, self._on_leaving = fields, closed
        self._warned_of: tuple[SettingRow, object] | None = None
        self._advised = Text()
        self.set_class(fields.TALL, "-tall")

    def compose_box(self) -> ComposeResult:
        fields = self._fields
        self.rows = [SettingRow(setting, fields.current, fields.save) for setting in fields.settings(fields.current())]
        yield from fields.compose_lead()
        yield from self.rows
        yield DrawnText(id="message")

    def on_mount(self) -> None:
        self.set_focus(self._fields.first_row(self.rows).control)

    def show(self) -> None:
        for row, setting in zip(self.rows, self._fields.settings(self._fields.current()), strict=False):
            row.display = self._fields.applies(setting)
            row.follow(setting)
        self.advise()

    def advice(self) -> Text:
        """On the field that has the focus."""
        row = next((row for row in self.rows if row.control is self.focused), None)
        warned = bool(row and self._warned_of == (row, row.control.value))
        if row and row.problem:
            return Text(
                f"✗ {row.problem}\nEscape again leaves it as it was." if warned else f"✗ {row.problem}", theme.BAD
            )
        if row and warned:
            forms = "85M, or a share such as 35%" if row.field.unit == "money or share" else "120k or 2M"
            return Text(
                f"! Is {row.control.value} meant? Write it like {forms}.\nEscape again keeps it.", theme.CAUTION
            )
        return Text(row.field.help if row else self._fields.LEAD_HELP, theme.QUIET)

    def advise(self) -> None:
        if (advice := self.advice()) != self._advised:  # each change costs a layout
            self._advised = advice
            self.query_one("#message", DrawnText).show(advice)

    def _retry(self) -> None:
        for row in self.rows:
            row.retry()

    def on_descendant_focus(self) -> None:
        self._retry()
        self.advise()

    def on_input_submitted(self) -> None:
        self.action_advance()

    def action_advance(self) -> None:
        if any(row.problem and row.control is self.focused for row in self.rows):
            return
        if self.focused is self.focus_chain[-1]:
            self.action_close()
        else:
            self.focus_next()

    def action_close(self) -> None:
        """What could not be saved, or looks like a slip, is pointed out once before it is left behind."""
        self._retry()
        row = next((row for row in self.rows if row.display and (row.problem or row.doubt)), None)
        if row is None or self._warned_of == (row, row.control.value):
            super().action_close()
            self._on_leaving()
            return
        self._warned_of = row, row.control.value
        self.set_focus(row.control)
        self.advise()
