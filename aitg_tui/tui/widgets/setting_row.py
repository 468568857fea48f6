"""One setting: checked at every key, and saved whenever it is valid."""

from collections.abc import Callable
from typing import Any

from rich.text import Text

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.assessment.plausibility import TOO_LARGE, doubtful_amounts
from aitg_tui.common.display import money, percent
from aitg_tui.common.errors import InputError
from aitg_tui.tui import theme
from aitg_tui.tui.setting_forms import INDUSTRY_PATH, REQUIRED, Setting
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.fields import ChoiceInput, LabeledRow, LineInput, SearchedChoiceInput


class SettingRow(LabeledRow):
    def __init__(
        self, field: Setting, current: Callable[[], Assessment], save: Callable[[Changes, bool], object]
    ) -> None:
        """`save` is also told whether the value is a draft, which the next key may replace."""
        self.field, self._current, self._save = field, current, save
        self.problem = ""
        self._saved = self._on_entering = self._stored()
        self.control: LineInput | ChoiceInput
        if field.choices:
            kind = SearchedChoiceInput if field.path == INDUSTRY_PATH else ChoiceInput
            self.control = kind(field.choices, self._saved)
        else:
            self.control = LineInput(field.typed(self._saved))
        self._status = DrawnText(self._draw_status, classes="status")
        super().__init__(field.label, self.control, *([] if field.choices else [self._status]))
        self._text = self.control.value

    def on_mount(self) -> None:
        if isinstance(self.control, LineInput):
            # A watcher runs within the key. Input.Changed would come after the text had been painted.
            self.watch(self.control, "value", self._typed, init=False)

    def _stored(self) -> Any:
        return self._current().fields.get(self.field.path)

    def _amount(self) -> str:
        value, assessment = self._saved, self._current()
        currency = "USD" if self.field.path.startswith("parameters.") else assessment.company.currency
        if self.field.unit == "money or share":
            revenue = assessment.financials.revenue
            amount = revenue * float(value.removesuffix("%")) / 100 if isinstance(value, str) else value
            words = money(amount, currency)
            return words if self.doubt else f"{words}, {percent(amount / revenue)} of revenue"
        if self.field.read is not str and str(value) != self._text.strip():  # such as a date, as it was read
            return str(value)
        if self.field.unit != "money":
            return ""
        return f"{money(sum(value), currency)} in all" if isinstance(value, list) else money(value, currency)

    @property
    def doubt(self) -> str:
        """Why a valid amount is probably not what was meant."""
        if isinstance(self._saved, float) and 0 < abs(self._saved) < self.field.tiny_under:
            return "k or M missing?"
        if doubt := doubtful_amounts(self._current()).get(self.field.path):
            return "≥ revenue" if doubt == TOO_LARGE else "in millions?"
        return ""

    def retry(self) -> None:
        """A value that was refused for another field's sake, such as a start after the due date, may fit by now."""
        if self.problem and isinstance(self.control, LineInput):
            self._enter(self.control.value.strip() or None, draft=True)

    def _draw_status(self, width: int) -> Text:
        if self.problem:
            standing = self.field.typed(self._saved)
            return Text(f"✗ still {standing}" if standing else "✗ not saved", theme.BAD)
        if self._current().fields.get(self.field.private_path):
            return Text("private", f"bold {theme.CAUTION}")
        if self._saved is None:
            return Text(self.field.default, theme.QUIET)
        if self.doubt:
            return Text(f"! {self._amount()}: {self.doubt}", theme.CAUTION)
        status = Text(f"✓ {self._amount()}".rstrip(), theme.GOOD)
        if self.field.unit and self._on_entering is not None and self._on_entering != self._saved:
            status.append(f"  was {self.field.typed(self._on_entering)}", theme.CAUTION)
        return status

    def follow(self, field: Setting) -> None:
        """Shows a change made elsewhere: by undo, by an import, or in another window."""
        self.field = field
        if isinstance(self.control, ChoiceInput):
            self.control.options = dict(field.choices)
        if (stored := self._stored()) != self._saved:
            self._saved = self._on_entering = stored
            self.problem = ""
            self._text = stored if field.choices else field.typed(stored)
            self.control.value = self._text
        self._status.show(self._draw_status)

    def on_descendant_focus(self) -> None:
        if not self.problem:
            self._on_entering = self._saved

    def _typed(self, text: str) -> None:
        if text != self._text:
            self._text = text
            self._enter(text.strip() or None, draft=True)

    def on_choice_input_changed(self, event: ChoiceInput.Changed) -> None:
        self._enter(event.choice.value, draft=False)

    def _enter(self, value: Any, *, draft: bool) -> None:
        path, self.problem = self.field.path, ""
        value = self.field.read(value) if isinstance(value, str) else value
        try:
            self._saved = self._current().edited({path: value}).fields.get(path)
        except InputError as error:
            emptied = value is None and self.field.default == REQUIRED
            self.problem = "This cannot be empty." if emptied else error.faults[0].advice
            # What was saved on the way here, such as the 3.4 of 3.4X, was never meant.
            self._saved = value = self._on_entering
        self._save({path: value}, draft)
