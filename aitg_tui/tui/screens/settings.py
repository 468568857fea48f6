"""Everything beyond the answers: the firm, its financials, pools, moat, desk scores, parameters and method."""

from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.widget import Widget

from aitg_tui.assessment.assessment import Changes
from aitg_tui.common.display import number
from aitg_tui.scoring.scorecard import scorecard_from
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import PAGE_COMMANDS, Bindings, command
from aitg_tui.tui.base.views import View
from aitg_tui.tui.dialogs.industries import industry_search
from aitg_tui.tui.screens.view import ViewScreen
from aitg_tui.tui.setting_forms import FORMS, Setting
from aitg_tui.tui.widgets.bars import PageTabs
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawing import HangingText
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.fields import SearchedChoiceInput
from aitg_tui.tui.widgets.setting_row import SettingRow

_METHOD_PAGE = "Method"
_LAST_PAGE, _LAST_FIELD = "settings_page", "settings_field"
_METHOD_NAME_WIDTH = 29


class SettingRows(VerticalScroll, can_focus=False, inherit_bindings=False):
    """It leaves the arrow keys to the screen."""


class SettingsScreen(ViewScreen):
    VIEW = View.SETTINGS
    ABOUT = (
        "An empty field takes the default shown beside it. A valid value is saved as you type; a wrong one never is."
    )
    AUTO_FOCUS = ""
    BINDINGS: ClassVar[Bindings] = [
        command("down,enter", "move(1)", "Fields", "Edit the marked field, or the next", shown="↑↓"),
        command("up", "move(-1)", ""),
        command("pagedown", "move(10)", ""),
        command("pageup", "move(-10)", ""),
        command("escape", "leave_field", ""),
        command("ctrl+l", "private", "Private", "Mark the note private, or not"),
        command("A", "add_industry", "Add a custom industry", bar=False),
        command("B", "adopt_calibration", "Adopt a calibration", bar=False),
        command("O", "use_questionnaire", "Use your own questionnaire", bar=False),
        *PAGE_COMMANDS,
    ]
    _form_shown: tuple[str, list[str]] | None = None
    """The page, and its fields' paths."""

    def compose_view(self) -> ComposeResult:
        self.rows: list[SettingRow] = []
        yield PageTabs(*FORMS, _METHOD_PAGE, current=self.opened.editor.recall(_LAST_PAGE))
        yield SettingRows()
        yield DocumentView(id="method")
        yield DrawnText(id="advice")

    @property
    def focused_row(self) -> SettingRow | None:
        return next((row for row in self.rows if row.control is self.focused), None)

    @property
    def marked_row(self) -> SettingRow | None:
        """Where editing goes on: the field last used, if it is on this page."""
        last = self.opened.editor.recall(_LAST_FIELD)
        return next((row for row in self.rows if row.field.path == last), next(iter(self.rows), None))

    def _remember(self, key: str, value: str) -> None:
        if self.opened.editor.recall(key) != value:
            self.opened.editor.remember(key, value)

    def _save(self, changes: Changes, draft: bool) -> None:
        self.aitg.edit(changes, draft=draft)

    def open_page(self, page: str) -> None:
        self._remember(_LAST_PAGE, page)
        super().open_page(page)

    def show(self) -> None:
        page = self.tabs.current
        fields = list(FORMS[page](self.opened.assessment)) if page in FORMS else []
        if (form := (page, [field.path for field in fields])) != self._form_shown:
            self._form_shown = form
            self._build(fields)
        for row, field in zip(self.rows, fields, strict=True):
            row.follow(field)
        if not fields:
            self.query_one(DocumentView).show_columns([self._method_menu()], keep_place=True)
        self._advise()

    def _build(self, fields: list[Setting]) -> None:
        container, menu = self.query_one(SettingRows), self.query_one(DocumentView)
        container.display, menu.display = bool(fields), not fields
        container.set_classes(self.tabs.current.lower().replace(" ", "-"))
        self.set_focus(None if fields else menu)
        container.remove_children()
        container.scroll_home(animate=False, immediate=True)
        self.rows = [SettingRow(field, lambda: self.opened.assessment, self._save) for field in fields]
        widgets: list[Widget] = []
        for row in self.rows:
            if row.field.heading:
                widgets.append(DrawnText(Text(row.field.heading, theme.KEY), classes="heading"))
            widgets.append(row)
        self._mounting = container.mount_all(widgets)
        self._mark()
        self.call_after_refresh(self._scroll_to_mark)

    def _mark(self) -> None:
        marked = self.marked_row
        for row in self.rows:
            row.mark(row is marked)

    def _scroll_to_mark(self) -> None:
        container, row = self.query_one(SettingRows), self.marked_row
        if row is None or row is self.rows[0]:
            container.scroll_home(animate=False, immediate=True)
        else:
            container.scroll_to_widget(row, animate=False, immediate=True)

    def _method_menu(self) -> Group:
        def entry(action: str, name: str, remark: str) -> HangingText:
            return HangingText(
                Text(name.ljust(_METHOD_NAME_WIDTH), "bold"), Text.assemble((remark, theme.pick(action)))
            )

        calibration, instrument = self.opened.assessment.calibration, self.opened.assessment.instrument
        return Group(
            entry("add_industry", "Add a custom industry", "From six sub-scores, for this firm."),
            entry("adopt_calibration", "Adopt a calibration", f"Now: {calibration.label}. You see what moves first."),
            entry("use_questionnaire", "Use your own questionnaire", f"Now: {instrument.label}."),
        )

    def _advise(self) -> None:
        row, card = self.focused_row, scorecard_from(self.opened.standing)
        effect = ""
        if card:
            worth = "" if card.below_range else f" · value about {card.money(card.delta_ev)}"
            effect = f" AITG {number(card.aitg)} ±{number(card.uq)}{worth} ─"
        if row:
            words = Text(f"✗ {row.problem}", theme.BAD) if row.problem else Text(row.field.help)
        elif marked := self.marked_row:
            words = Text(f"Press ↓ to edit “{marked.label.strip()}”. An empty field takes the default beside it.")
        else:
            words = Text()
        advice = self.query_one("#advice", DrawnText)
        advice.show(lambda width: Group(Text(effect.rjust(width, "─"), theme.QUIET), words))

    def on_descendant_focus(self) -> None:
        if row := self.focused_row:
            self._remember(_LAST_FIELD, row.field.path)
            self._mark()
        self._advise()
        self.show_keys()
        self.call_after_refresh(self._scroll_to_mark)  # the advice below may have grown

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return bool(self.focused_row and self.focused_row.field.private_path) if action == "private" else True

    def bar_commands(self) -> list[Binding]:
        if not (row := self.focused_row):
            return super().bar_commands()
        commands = [command("down", "move(1)", "Fields", shown="↑↓")]
        if isinstance(row.control, SearchedChoiceInput):
            commands.append(command("enter", "", "Search"))
        elif row.field.choices:
            commands.append(command("right", "", "Change", shown="←→"))
        elif row.field.private_path:
            commands.append(command("ctrl+l", "private", "Private, or not"))
        return [*commands, command("escape", "leave_field", "Done: back to the pages and views")]

    def on_input_submitted(self) -> None:
        if not (self.focused_row and self.focused_row.problem):
            self._step(1)

    async def action_move(self, step: int) -> None:
        await self._mounting
        self._step(step)

    def _step(self, step: int) -> None:
        """From outside the fields, the first step goes into the marked one."""
        row, target = self.focused_row, self.marked_row
        if row:
            index = self.rows.index(row) + step
            if index < 0:
                self.action_leave_field()
                return
            target = self.rows[min(index, len(self.rows) - 1)]
        if target:
            self._warn_of(row)
            self.set_focus(target.control, scroll_visible=False)

    def _warn_of(self, row: SettingRow | None) -> None:
        if row and row.problem:
            self.aitg.tell(f"{row.field.label.strip()} was not changed. {row.problem}", caution=True)

    def action_leave_field(self) -> None:
        if row := self.focused_row:
            self._warn_of(row)
            self.set_focus(None)
            self.on_descendant_focus()

    def action_private(self) -> None:
        if (row := self.focused_row) and (path := row.field.private_path):
            self.aitg.edit({path: not self.opened.assessment.fields.get(path)})

    def on_searched_choice_input_search(self, event: SearchedChoiceInput.Search) -> None:
        calibration = self.opened.assessment.calibration
        self.app.push_screen(industry_search(calibration, event.choice.value, event.choice.choose, event.typed))

    async def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        await self.run_action(event.key)

    def action_add_industry(self) -> None:
        from aitg_tui.tui.dialogs.method import add_industry

        add_industry(self.aitg, self.opened.assessment)

    def action_adopt_calibration(self) -> None:
        from aitg_tui.tui.dialogs.method import adopt_calibration

        adopt_calibration(self.aitg, self.opened.assessment)

    def action_use_questionnaire(self) -> None:
        from aitg_tui.tui.dialogs.method import use_questionnaire

        use_questionnaire(self.aitg, self.opened.assessment)
