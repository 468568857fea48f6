"""One action of the plan: its words, cost, owner, dates and status."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import ClassVar, get_args

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.assessment.parts import ActionStatus, PlanEntry
from aitg_tui.common.display import percent
from aitg_tui.common.text import one_line
from aitg_tui.planning.plan import saved_plan
from aitg_tui.planning.schedule import Slot
from aitg_tui.scoring.scorecard import scorecard_from
from aitg_tui.scoring.standing import standing_of
from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.dialogs.fields import FieldSet
from aitg_tui.tui.setting_forms import TINY_AMOUNT, Setting
from aitg_tui.tui.typed_date import typed_date
from aitg_tui.tui.widgets.fields import LabeledRow
from aitg_tui.tui.widgets.note_editor import NoteEditor

_STATUSES = tuple((None if status == "planned" else status, status) for status in get_args(ActionStatus))
_WORDING_HELP = (
    "The playbook's words are model-written general practice: put them in the firm's terms. Empty restores them."
)
_DATE_HELP = "A date such as 2027-04-01, or a quarter such as 2027 Q2."
_QUARTERS = {"1": ("01-01", "03-31"), "2": ("04-01", "06-30"), "3": ("07-01", "09-30"), "4": ("10-01", "12-31")}


def _quarter_ends(text: str) -> tuple[str, str]:
    """Of "2027 Q2" or "Q2 2027". Any other text stands for both ends, and is then read as a date."""
    found = re.fullmatch(r"(?P<year>\d{4})[ -]?Q(?P<quarter>[1-4])", text.upper()) or re.fullmatch(
        r"Q(?P<quarter>[1-4])[ -](?P<year>\d{4})", text.upper()
    )
    if not found:
        return typed_date(text), typed_date(text)
    first, last = _QUARTERS[found["quarter"]]
    return f"{found['year']}-{first}", f"{found['year']}-{last}"


def _first_day(text: str) -> str:
    first, _ = _quarter_ends(text)
    return first


def _last_day(text: str) -> str:
    _, last = _quarter_ends(text)
    return last


class WordingEditor(NoteEditor):
    """One paragraph that wraps. Like a field of one line, it passes on enter, and the arrows at its ends."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+a", "select_all", show=False)]

    def on_mount(self) -> None:
        self.move_cursor(self.document.end)

    async def _on_key(self, event: events.Key) -> None:
        if event.key == "enter":
            event.prevent_default()

    def on_paste(self, event: events.Paste) -> None:
        event.text = " ".join(event.text.splitlines())  # NoteEditor's handler then takes it

    def action_cursor_down(self, select: bool = False) -> None:
        if select or not self.navigator.is_last_wrapped_line(self.cursor_location):
            super().action_cursor_down(select)
        else:
            self.screen.focus_next()


class ActionFields(FieldSet):
    """`accepting` makes a proposal the saved plan. It waits for the first edit, so a look changes nothing."""

    TALL = True
    LEAD_HELP = _WORDING_HELP

    def __init__(self, app: BaseApp, slot: Slot, accepting: Changes, accepted: Callable[[], object]) -> None:
        action = slot.action
        super().__init__(app, f"{action.key} {action.move}", self._settings_for)
        self._slot, self._accepting, self._accepted = slot, accepting, accepted
        self._path = f"plan.{action.key}"
        self._playbook_text = replace(action, entry=PlanEntry()).text
        self._wording = WordingEditor(action.text, save=self._reword)
        self._wording.cursor_blink = False

    def current(self) -> Assessment:
        assessment = self.opened.assessment
        return assessment.edited(self._accepting) if self._accepting else assessment

    def save(self, changes: Changes, draft: bool) -> None:
        if self._accepting and self.current().changes_to(self.current().edited(changes)):
            # An edit of its own, so that undo takes back what was typed and leaves the plan.
            self.opened.editor.edit(self._accepting)
            self._accepting = {}
            self._accepted()
        if self._accepting:
            self.app.redraw()
        else:
            super().save(changes, draft)

    def _settings_for(self, assessment: Assessment) -> list[Setting]:
        if not (card := scorecard_from(standing_of(assessment))):
            return []
        plan, key, path = saved_plan(card), self._slot.action.key, self._path
        slot = next((slot for slot in plan.schedule if slot.action.key == key), self._slot)
        action, rough = slot.action, plan.case.rough
        share = percent(card.parameters.running_cost_share)
        return [
            Setting(
                f"{path}.cost",
                "One-off cost",
                "A quote or an estimate, such as 120k. The placeholder is only scaled to the firm's size.",
                f"placeholder {rough(action.cost)}",
                "money",
                tiny_under=TINY_AMOUNT,
            ),
            Setting(
                f"{path}.running",
                "Running cost",
                "Each year, for licenses, support and any people hired.",
                f"{share} of it: {rough(action.running)}",
                "money",
                tiny_under=TINY_AMOUNT,
            ),
            Setting(f"{path}.owner", "Owner", "A role or a name.", action.owner or "nobody yet"),
            Setting(f"{path}.start", "Start", _DATE_HELP, f"suggested {slot.start}", read=_first_day),
            Setting(f"{path}.due", "Due", _DATE_HELP, f"suggested {slot.due}", read=_last_day),
            Setting(
                f"{path}.status", "Status", f"← and → change it. Done when there is: {action.done}", "", "", _STATUSES
            ),
        ]

    def compose_lead(self) -> ComposeResult:
        yield LabeledRow("What to do", self._wording).add_class("wording")

    def _reword(self, typed: str) -> None:
        text = one_line(typed)
        self.save({f"{self._path}.action": text if text and text != self._playbook_text else None}, draft=True)
