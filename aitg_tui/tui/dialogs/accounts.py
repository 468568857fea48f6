"""The firm's own figures: its accounts, the plan's budget, and the gain that it has measured."""

from collections.abc import Callable

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.base.memory import ACCOUNTS_SEEN, YES
from aitg_tui.tui.dialogs.fields import FieldsDialog, FieldSet
from aitg_tui.tui.setting_forms import TINY_AMOUNT, Setting, account_settings
from aitg_tui.tui.widgets.setting_row import SettingRow

_RATE = "company.usd_rate"
_MULTIPLE = "What a buyer would pay for each unit of yearly EBITDA, such as 8. It values the gain after year 5."
_WHY = "The plan's gain rests on these. An empty line takes the figure beside it."
_OFFER = "That was the last question. The plan's gain rests on the firm's own figures: give what the CFO knows."
_OFFER_AGAIN = "That was the last question. Check these against the firm's latest accounts."
_LATER = "You can come back to them from the Plan (l, then f)."


def _accounts(assessment: Assessment) -> list[Setting]:
    currency = assessment.company.currency
    rate_help = f"What one {currency} buys in US dollars, such as 1.25. The firm's scale is judged in dollars."
    return [
        Setting("company.currency", "Currency", "A code such as EUR. Amounts are not converted.", "USD"),
        *account_settings(assessment),
        Setting(_RATE, "Exchange rate", rate_help, f"USD per {currency}: 1 is assumed"),
        Setting(
            "financials.exit_multiple", "EBITDA multiple", _MULTIPLE, f"assumed {assessment.constants.exit_multiple:g}"
        ),
    ]


class AccountFields(FieldSet):
    TALL = True

    def applies(self, setting: Setting) -> bool:
        return setting.path != _RATE or self.current().company.currency != "USD"

    def first_row(self, rows: list[SettingRow]) -> SettingRow:
        """The first that is empty, so that a key meant for the interview overwrites nothing."""
        empty = (row for row in rows if not row.control.value and row.field.default != "USD")
        return next((row for row in empty if self.applies(row.field)), rows[0])


def accounts_dialog(app: BaseApp, *, offered: bool = False, later_round: bool = False) -> FieldsDialog:
    """`offered` is for the end of the interview, where the user has not asked for it."""
    offer = f"{_OFFER_AGAIN if later_round else _OFFER} {_LATER}"
    fields = AccountFields(app, "The accounts", _accounts, offer if offered else _WHY)
    fields.opened.editor.remember(ACCOUNTS_SEEN, YES)
    app.redraw(title_only=True)  # the path bar stops asking for them
    return FieldsDialog(fields)


def budget_dialog(app: BaseApp, closed: Callable[[], object]) -> FieldsDialog:
    words = "The most that the plan may cost, one-off, such as 500k. Empty for no limit."
    budget = Setting("financials.budget", "Budget", words, "no limit", "money", tiny_under=TINY_AMOUNT)
    return FieldsDialog(FieldSet(app, "The budget", lambda _: [budget]), closed)


def measured_gain_dialog(app: BaseApp) -> FieldsDialog:
    words = "The yearly gain that the firm has itself measured since the last round, such as 120k."
    gain = Setting("financials.measured_gain", "Measured gain", words, "not measured", "money", tiny_under=TINY_AMOUNT)
    return FieldsDialog(FieldSet(app, "The measured gain", lambda _: [gain]))
