"""The Plan: what to do, at what cost, and what it brings."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import DataTable

from aitg_tui.assessment.assessment import Changes
from aitg_tui.planning.explain import action_key
from aitg_tui.planning.plan import Plan
from aitg_tui.planning.schedule import Slot
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import EXPLAIN_COMMAND, PAGE_COMMANDS, Bindings, command
from aitg_tui.tui.base.next_step import NextStep
from aitg_tui.tui.base.views import View
from aitg_tui.tui.dialogs.accounts import accounts_dialog, budget_dialog, measured_gain_dialog
from aitg_tui.tui.dialogs.action import ActionFields
from aitg_tui.tui.dialogs.add_action import add_action_dialog
from aitg_tui.tui.dialogs.evidence import EvidenceDialog
from aitg_tui.tui.dialogs.explain import ExplainDialog
from aitg_tui.tui.dialogs.fields import FieldsDialog
from aitg_tui.tui.dialogs.simple import ChooseDialog, ConfirmDialog
from aitg_tui.tui.screens.plan import editing
from aitg_tui.tui.screens.plan.pages import PAGES, page_content
from aitg_tui.tui.screens.plan.summary import PLAN_FOR, ShownPlan, Wanted, shown_plan
from aitg_tui.tui.screens.progress import MEASURED_GAIN_COMMAND, PROGRESS
from aitg_tui.tui.screens.view import ViewScreen
from aitg_tui.tui.widgets.action_table import ActionTable, action_details
from aitg_tui.tui.widgets.bars import PageTabs
from aitg_tui.tui.widgets.calculation import Calculation
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.result_pane import PageContent, ResultPane

_FIGURES = {
    "plan.one_off_cost": "One-off cost",
    "plan.running_cost": "Running cost",
    "plan.yearly_gain": "Yearly gain",
    "plan.npv": "Net present value",
    "plan.chance_of_loss": "Chance of a loss",
    "plan.payback_year": "Year of payback",
}
_KEYS_THAT_WAIT = {"up", "down", "enter", "delete", "backspace", "plus", "minus", "equals_sign", *"adenowzEM01234"}
"""They act on the plan, so one that is typed ahead waits for it. No other key does."""


class PlanScreen(ViewScreen):
    VIEW = View.PLAN
    ABOUT = (
        "Until you save a plan, you see a proposal: the actions of greatest value within the budget. Accept it, or"
        " just edit it. The actions' words are model-written general practice, and costs marked * are placeholders:"
        " replace both with the firm's own. The plan changes no answer or score."
    )
    AUTO_FOCUS = ""
    BINDINGS: ClassVar[Bindings] = [
        command("a", "accept", "Accept", "Accept the proposal as your plan"),
        MEASURED_GAIN_COMMAND,
        command("enter,e", "edit", "Edit", "Edit the action: words, cost, owner, dates, status"),
        command("enter", "take_budget", "Propose for this budget", shown="↑↓ enter"),
        EXPLAIN_COMMAND,
        command("e", "evidence", "Attach", "Attach evidence to the question under the cursor"),
        command("n", "add", "Add", "Add an action"),
        command("d,delete,backspace", "drop", "Drop", "Drop the action"),
        command("plus,equals_sign", "aim_by(1)", "Target", "Raise or lower the action's target; or 1 to 4", shown="+-"),
        command("b", "budget", "Budget", "Set the budget"),
        command("f", "accounts", "Accounts", "Accounts: revenue, EBITDA, payroll and direct costs"),
        command("minus", "aim_by(-1)", ""),
        *(command(str(level), f"aim_at({level})", "") for level in range(5)),
        command("w", "why", "Why", "Why: explain a figure of the business case"),
        command("o", "other_plan", "Proposal", "Switch between your plan and a fresh proposal", bar=False),
        command("z", "clear", "Clear", "Clear the plan, and start from nothing", bar=False),
        *PAGE_COMMANDS,
        command("E", "send_out", "To Excel", "Spreadsheet: send the plan out, for others to fill in"),
        command("M", "take_back", "From Excel", "Spreadsheet: take the edited plan back"),
    ]

    def compose_view(self) -> ComposeResult:
        self.shown: ShownPlan | None = None
        self._wanted: Wanted = "either"
        self._cursor_at: str | None = None
        self._calculation = Calculation(self, self._present)
        self.table, self.pane = ActionTable(), ResultPane()
        yield PageTabs(*PAGES, PROGRESS) if self.opened.assessment.previous else PageTabs(*PAGES)
        yield DrawnText(id="case")
        with Vertical(id="actions"):
            yield self.table
            yield DrawnText(id="details")
        yield self.pane

    def show(self) -> None:
        self._calculation.start(partial(shown_plan, self.opened.standing, self._wanted))
        if self._calculation.pending and self.app.screen is self:
            self.query_one("#case", DrawnText).show(Text("Calculating…\n\n\n", theme.QUIET))

    def next_step(self) -> NextStep | None:
        step = super().next_step()
        if step and step.view is View.REPORT and self.check_action("accept", ()):
            return NextStep(View.PLAN, "accept it", "or just edit it", "a", "accept")
        return step

    def open_page(self, page: str) -> None:
        self.tabs.select(page)
        if not self._calculation.pending:
            self._present(self.shown)

    def on_resize(self) -> None:
        self.open_page(self.tabs.current)

    def _present(self, shown: ShownPlan | None) -> None:
        self.shown, page = shown, self.tabs.current
        if self.has_saved_plan and self._wanted == "saved":
            self._wanted = "either"
        case = self.query_one("#case", DrawnText)
        case.display = bool(shown) and page not in ("Evidence", PROGRESS)
        if shown:
            case.show(shown.figures_and_basis if page == "Actions" else shown.figures)
        in_table = bool(shown and shown.plan.case.actions and page == "Actions")
        self.query_one("#actions").display, self.pane.display = in_table, not in_table
        self.set_focus(self.table if in_table else self.pane.document, scroll_visible=False)
        cursor_at, self._cursor_at = self._cursor_at, None
        if shown and in_table:
            self.table.show(shown.plan, cursor_at)
            self.on_data_table_row_highlighted()
        elif shown:
            self.pane.calculate(partial(page_content, shown.plan, page, wide=self.wide), page)
            if cursor_at and page == "Timeline":
                self.pane.document.point_at(cursor_at)
        else:
            self.pane.calculate_scored(self.opened.standing, lambda *_: PageContent([]), "no score")
        self.show_title()
        self.show_keys()

    def on_data_table_row_highlighted(self) -> None:
        if self.shown and (slot := self.table.slot):
            self.query_one("#details", DrawnText).show(
                action_details(self.app.console, self.plan, slot, wide=self.wide)
            )

    async def on_key(self, event: events.Key) -> None:
        if event.key in _KEYS_THAT_WAIT:
            await self._calculation.finish()

    @property
    def plan(self) -> Plan:
        assert self.shown, "check_action lets no command through without a plan"
        return self.shown.plan

    @property
    def wide(self) -> bool:
        return self.app.size.width >= theme.WIDE_FROM

    @property
    def has_saved_plan(self) -> bool:
        return bool(self.shown and self.shown.saved_actions)

    @property
    def slot_at_cursor(self) -> Slot:
        on_timeline = (slot for slot in self.plan.schedule if slot.action.key == self.pane.document.key)
        slot = next(on_timeline, None) if self.tabs.current == "Timeline" else self.table.slot
        return slot or self.plan.schedule[0]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        page, shown = self.tabs.current, self.shown
        has_actions = bool(shown and shown.plan.case.actions)
        at_an_action = has_actions and page in ("Actions", "Timeline")
        emptied = bool(shown and not has_actions and not shown.plan.proposed)
        allowed = {
            **dict.fromkeys(("edit", "drop", "aim_by", "aim_at"), at_an_action),
            **dict.fromkeys(("why", "clear", "send_out"), has_actions),
            "accept": has_actions and self.plan.proposed,
            **dict.fromkeys(("add", "take_back"), bool(shown)),
            "other_plan": bool(shown and (shown.saved_actions or not shown.plan.proposed)),
            "take_budget": bool(shown) and page == "Budgets",
            "explain": not shown
            or not (at_an_action or page == "Budgets" or (emptied and page in ("Actions", "Timeline", "Case"))),
            "evidence": bool(shown) and page == "Evidence",
            "measured_gain": page == PROGRESS,
        }
        return allowed.get(action, True)

    def _switch_to(self, wanted: Wanted) -> None:
        self._wanted = wanted
        self.show()

    def _once_agreed(self, then: Callable[[], object]) -> None:
        """An edit to a proposal makes it the plan, which must not replace a saved one unasked."""
        if self.has_saved_plan and editing.accepting(self.plan):
            question = (
                "This makes the proposal your plan, in place of the one that is saved. The costs and words that you"
                " entered are kept, and u brings the saved plan back."
            )
            self.app.push_screen(ConfirmDialog(question, "Use the proposal", then))
        else:
            then()

    def _apply(self, edit: editing.PlanEdit) -> None:
        if edit.changes:
            self._cursor_at = edit.cursor_at
            self.aitg.edit(edit.changes)
        if edit.remark:
            self.aitg.tell(edit.remark)

    def _make(self, edit: editing.PlanEdit, *, empties: bool = False) -> None:
        def make() -> None:
            self._wanted = "saved" if empties else "either"
            self._apply(edit)

        if edit.changes:
            self._once_agreed(make)
        else:
            self.aitg.tell(edit.remark)

    def action_accept(self) -> None:
        self._wanted = "either"
        self._apply(editing.accept(self.plan, replaces=self.has_saved_plan))

    def action_other_plan(self) -> None:
        self._switch_to("proposal" if not self.plan.proposed else "either")

    def action_add(self) -> None:
        def add(key: str) -> None:
            self._make(editing.add(self.plan, key))

        if self.tabs.current == "Levers" and (figure := self.pane.document.key):
            add(figure.partition(".")[0])
        else:
            self.open_page("Actions")
            self.app.push_screen(add_action_dialog(self.plan, add))

    def action_drop(self) -> None:
        self._make(editing.drop(self.plan, self.slot_at_cursor.action), empties=len(self.plan.case.actions) == 1)

    def action_clear(self) -> None:
        self._wanted = "saved"
        if (edit := editing.clear(self.plan)).changes:
            self._apply(edit)
        else:
            self.show()

    def action_aim_by(self, steps: int) -> None:
        self._make(editing.aim_by(self.plan, self.slot_at_cursor.action, steps))

    def action_aim_at(self, level: int) -> None:
        if self.slot_at_cursor.action.key in self.opened.standing.readings:
            self._make(editing.aim_at(self.plan, self.slot_at_cursor.action, level))

    def on_data_table_row_selected(self, event: DataTable.RowSelected) -> None:
        self.action_edit()

    def action_edit(self) -> None:
        def accepted() -> None:
            self._wanted = "either"

        dialog = FieldsDialog(ActionFields(self.aitg, self.slot_at_cursor, editing.accepting(self.plan), accepted))
        self._once_agreed(partial(self.app.push_screen, dialog))

    def action_budget(self) -> None:
        before = self.opened.assessment.financials.budget

        def closed() -> None:
            if self.opened.assessment.financials.budget != before:
                self._offer_proposal()

        self.app.push_screen(budget_dialog(self.aitg, closed))

    def _offer_proposal(self) -> None:
        if self.has_saved_plan:
            self.aitg.tell("This is the proposal for that budget. a accepts it; o goes back to your plan.")
        self._switch_to("proposal" if self.has_saved_plan else "either")

    def action_take_budget(self) -> None:
        if cost := self.pane.document.key:
            self.aitg.edit(editing.budget_for(float(cost)))
            self._offer_proposal()

    def action_send_out(self) -> None:
        from aitg_tui.tui.dialogs.plan_sheet import send_out

        send_out(self.aitg, self.plan)

    def action_take_back(self) -> None:
        from aitg_tui.tui.dialogs.plan_sheet import take_back

        def keep(changes: Changes) -> None:
            self._wanted = "either"
            self._apply(editing.PlanEdit(changes, "The plan has the spreadsheet's edits. u undoes them."))

        take_back(self.aitg, self.plan, keep)

    def action_accounts(self) -> None:
        self.app.push_screen(accounts_dialog(self.aitg))

    def action_measured_gain(self) -> None:
        self.app.push_screen(measured_gain_dialog(self.aitg))

    def action_evidence(self) -> None:
        if (key := self.pane.document.key) in self.opened.standing.readings:
            self.app.push_screen(EvidenceDialog(key))

    def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        if self.check_action("take_budget", ()):
            self.action_take_budget()
        elif self.check_action("edit", ()):
            self.action_edit()
        elif self.shown:
            self.action_explain_figure(event.key)
        else:
            self.explain(event.key)

    def action_explain_figure(self, key: str) -> None:
        self.app.push_screen(ExplainDialog(key, PLAN_FOR[self._wanted]))

    def action_why(self) -> None:
        key = self.slot_at_cursor.action.key if self.check_action("edit", ()) else None
        figures = {**_FIGURES, action_key(key): f"The cost of {key}"} if key else _FIGURES
        self.app.push_screen(ChooseDialog("Explain which figure?", figures, self.action_explain_figure, "plan.npv"))
