"""One setting: checked at every key, and saved whenever it is valid."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from rich.text import Text
from textual.widgets import Input

from aitg_tui.assessment.plausibility import TOO_LARGE, doubtful_amounts
from aitg_tui.common.display import money, percent
from aitg_tui.common.errors import InputError
from aitg_tui.tui import theme
from aitg_tui.tui.setting_forms import Setting
from aitg_tui.tui.widgets.drawing import cut
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.fields import ChoiceInput, LabeledRow, LineInput

if TYPE_CHECKING:
    from aitg_tui.assessment.assessment import Assessment, Changes


class SettingRow(LabeledRow):
    def __init__(
        self, field: Setting, current: Callable[[], "Assessment"], save: Callable[["Changes", bool], object]
    ) -> None:
        self.field, self._current, self._save = field, current, save
        self.problem = ""
        self._known = self._before = self._stored()
        self.control = ChoiceInput(field.choices, self._known) if field.choices else LineInput(field.typed(self._known))
        self._status = DrawnText(self._draw_status, classes="status")
        super().__init__(field.label, self.control, *([] if field.choices else [self._status]))
        self._text = self.control.value

    def on_mount(self) -> None:
        self.set_class(self.field.path.startswith(("company.", "engagement.", "financials.")), "short-label")
        self.set_class(self.field.path.startswith(("company.", "engagement.")), "short-status")

    def _stored(self) -> Any:
        return self._current().fields.get(self.field.path)

    def _draw_status(self, width: int) -> Text:
        value = self._known
        if self.problem:
            return cut(Text(f"✗ still {self.field.typed(value) or 'empty'}", theme.BAD), width)
        if value is None:
            return cut(Text(self.field.default, theme.QUIET), width)
        if doubt := self.doubt:
            return cut(Text(f"! {self._amount_words()}: {doubt}", theme.CAUTION), width)
        return cut(Text(f"✓ {self._amount_words()}", theme.GOOD), width)

    def _amount_words(self) -> str:
        value, assessment = self._known, self._current()
        currency = "USD" if self.field.path.startswith("parameters.") else assessment.company.currency
        if self.field.unit == "money or share":
            revenue = assessment.financials.revenue
            amount = revenue * float(value.removesuffix("%")) / 100 if isinstance(value, str) else value
            words = money(amount, currency)
            return words if self.doubt else f"{words}, {percent(amount / revenue)} of revenue"
        if self.field.unit != "money":
            return ""
        return f"{money(sum(value), currency)} in all" if isinstance(value, list) else money(value, currency)

    @property
    def doubt(self) -> str:
        """Why a valid amount is probably not what was meant."""
        if isinstance(self._known, float) and 0 < abs(self._known) < self.field.tiny_under:
            return "k or M missing?"
        if doubt := doubtful_amounts(self._current()).get(self.field.path):
            return "≥ revenue" if doubt == TOO_LARGE else "in millions?"
        return ""

    def retry(self) -> None:
        """A value that was refused for another field's sake, such as a start after the due date, may fit by now."""
        if self.problem and isinstance(self.control, LineInput):
            self._enter(self.control.value.strip() or None, draft=True)

    def follow(self, field: Setting) -> None:
        """Shows a change made elsewhere: by undo, by an import, or in another window."""
        self.field = field
        if (stored := self._stored()) != self._known:
            self._known = self._before = stored
            self.problem = ""
            self.control.value = self._text = stored if field.choices else field.typed(stored)
        self._status.show(self._draw_status)

    def on_descendant_focus(self) -> None:
        if not self.problem:
            self._before = self._known

    def on_input_changed(self, event: Input.Changed) -> None:
        if event.value != self._text:
            self._text = event.value
            self._enter(event.value.strip() or None, draft=True)

    def on_choice_input_changed(self, event: ChoiceInput.Changed) -> None:
        self._enter(event.choice.value, draft=False)

    def _enter(self, value: Any, *, draft: bool) -> None:
        path, self.problem = self.field.path, ""
        try:
            self._known = self._current().edited({path: value}).fields.get(path)
        except InputError as error:
            # What was saved on the way here, such as the 3.4 of 3.4X, was never meant.
            self.problem = (
                "This cannot be empty."
                if value is None and self.field.default == "required"
                else error.faults[0].advice
            )
            self._known = value = self._before
        self._save({path: value}, draft)
