"""Everything beyond the answers: the firm, its financials, pools, moat, desk scores, parameters and method."""

from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll

from aitg_tui.assessment.assessment import Changes
from aitg_tui.common.display import number
from aitg_tui.scoring.scorecard import scorecard_from
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import PAGE_COMMANDS, Bindings, command
from aitg_tui.tui.base.views import View
from aitg_tui.tui.screens.view import ViewScreen
from aitg_tui.tui.setting_forms import FORMS
from aitg_tui.tui.widgets.bars import PageTabs
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawing import HangingText
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.setting_row import SettingRow


class SettingRows(VerticalScroll, can_focus=False, inherit_bindings=False):
    pass


class SettingsScreen(ViewScreen):
    VIEW = View.SETTINGS
    ABOUT = (
        "An empty field takes the default shown beside it. A valid value is saved as you type; a wrong one never is."
    )
    AUTO_FOCUS = ""
    BINDINGS: ClassVar[Bindings] = [
        command("down,enter", "move(1)", "Fields", "Next field", shown="↑↓"),
        command("up", "move(-1)", ""),
        command("pagedown", "move(10)", ""),
        command("pageup", "move(-10)", ""),
        command("escape", "leave_field", ""),
        command("A", "method('add_industry')", "Add a custom industry", bar=False),
        command("B", "method('adopt_calibration')", "Adopt a calibration", bar=False),
        command("O", "method('use_questionnaire')", "Use your own questionnaire", bar=False),
        *PAGE_COMMANDS,
    ]
    _page_shown: str | None = None

    def compose_view(self) -> ComposeResult:
        self.rows: list[SettingRow] = []
        yield PageTabs(*FORMS, "Method")
        yield SettingRows()
        yield DocumentView(id="method")
        yield DrawnText(id="advice")

    @property
    def focused_row(self) -> SettingRow | None:
        return next((row for row in self.rows if row.control is self.focused), None)

    def _save(self, changes: Changes, draft: bool) -> None:
        self.aitg.edit(changes, draft=draft)

    def show(self) -> None:
        assessment, container, menu = self.opened.assessment, self.query_one(SettingRows), self.query_one(DocumentView)
        fields = list(FORMS[self.tabs.current](assessment)) if self.tabs.current in FORMS else []
        if self.tabs.current != self._page_shown:
            self._page_shown = self.tabs.current
            container.display, menu.display = bool(fields), not fields
            self.set_focus(None if fields else menu)
            container.remove_children()
            container.scroll_home(animate=False)
            self.rows = [SettingRow(field, lambda: self.opened.assessment, self._save) for field in fields]
            self._mounting = container.mount_all(self.rows)
        for row, field in zip(self.rows, fields, strict=False):
            row.follow(field)
        if not fields:
            menu.show_columns([self._method_menu()], keep_place=True)
        self._advise()

    def _method_menu(self) -> Group:
        assessment = self.opened.assessment
        choices = {
            "add_industry": ("Add a custom industry", "From six sub-scores, for this firm."),
            "adopt_calibration": (
                "Adopt a calibration",
                f"Now: {assessment.calibration.label}. You see what moves first.",
            ),
            "use_questionnaire": ("Use your own questionnaire", f"Now: {assessment.instrument.label}."),
        }
        return Group(
            *(
                HangingText(Text(f"{name:<29}", "bold"), Text.assemble((words, theme.pick(key))))
                for key, (name, words) in choices.items()
            )
        )

    def _advise(self) -> None:
        row, card = self.focused_row, scorecard_from(self.opened.standing)
        effect = (
            f" AITG {number(card.aitg)} ±{number(card.uq)} · value about {card.money(card.delta_ev)} ─" if card else ""
        )
        if row and row.problem:
            words = Text(f"✗ {row.problem}", theme.BAD)
        else:
            words = Text(
                row.field.help
                if row
                else "An empty field takes the default beside it. Press ↓ to edit." * bool(self.rows)
            )
        self.query_one("#advice", DrawnText).show(
            lambda width: Group(Text(effect.rjust(width, "─"), theme.QUIET), words)
        )

    def on_descendant_focus(self) -> None:
        self._advise()
        self.show_keys()

    def bar_commands(self) -> list[Binding]:
        if row := self.focused_row:
            change = [command("right", "", "Change", shown="←→")] * bool(row.field.choices)
            return [
                super().bar_commands()[0],
                *change,
                command("escape", "leave_field", "Done: back to the pages and views"),
            ]
        return super().bar_commands()

    def on_input_submitted(self) -> None:
        if not (self.focused_row and self.focused_row.problem):
            self._step(1)

    async def action_move(self, step: int) -> None:
        await self._mounting
        self._step(step)

    def _step(self, step: int) -> None:
        row = self.focused_row
        index = min((self.rows.index(row) if row else -1) + step, len(self.rows) - 1)
        if index >= 0:
            self._warn_of(row)
            self.set_focus(self.rows[index].control, scroll_visible=False)
            self.query_one(SettingRows).scroll_to_widget(self.rows[index], animate=False, immediate=True)
        else:
            self.action_leave_field()

    def _warn_of(self, row: SettingRow | None) -> None:
        if row and row.problem:
            self.aitg.tell(f"{row.field.label.strip()} was not changed. {row.problem}", caution=True)

    def action_leave_field(self) -> None:
        if row := self.focused_row:
            self._warn_of(row)
            self.set_focus(None)
            self.on_descendant_focus()

    def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        self.action_method(event.key)

    def action_method(self, name: str) -> None:
        from aitg_tui.tui.dialogs import method

        self.open_page("Method")
        getattr(method, name)(self.aitg, self.opened.assessment)
