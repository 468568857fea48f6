"""The accounts, asked a line at a time."""

from collections.abc import Callable
from functools import partial

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.assessment.plausibility import doubtful_amounts
from aitg_tui.cli.output import say
from aitg_tui.cli.plain_prompts import ask
from aitg_tui.common.display import money, percent
from aitg_tui.planning.accounts import LINE_NAMES, LINES, accounts_of

_LEAVE = "q"


def offer_accounts(assessment: Assessment) -> None:
    """Only a remark: a prompt of its own would take the next line of a script."""
    if accounts_of(assessment).from_norms:
        say("The plan's gain rests on industry norms. To give the firm's EBITDA, payroll and direct costs, type a.")


def _prompts(assessment: Assessment) -> dict[str, str]:
    accounts, company = accounts_of(assessment), assessment.company
    prompts = {"financials.revenue": f"Revenue, or Enter to keep {money(accounts.revenue, company.currency)}:"}
    for line in LINES:
        name, amount = LINE_NAMES[line], accounts.amounts[line]
        kept = "for the industry's norm of" if line in accounts.from_norms else "to keep"
        size = f"{percent(amount / accounts.revenue)}, {money(amount, company.currency)}"
        prompts[f"financials.{line}"] = f"{name[0].upper()}{name[1:]}, or Enter {kept} {size}:"
    if company.currency != "USD":
        prompts["company.usd_rate"] = f"US dollars for one {company.currency}, or Enter for {company.usd_rate or 1:g}:"
    return prompts


def ask_accounts(current: Callable[[], Assessment], edit: Callable[[Changes], None]) -> None:
    def take(path: str, text: str) -> str:
        if text and text.lower() != _LEAVE:
            edit({path: text})
            if doubt := doubtful_amounts(current()).get(path):
                say(f"Saved, but beside the revenue that is {doubt}. Type a again to correct it.")
        return text.lower()

    say(f"Give each as a yearly amount, such as 85M, or as a share of revenue, such as 35%. {_LEAVE} leaves the rest.")
    for path in _prompts(current()):
        if ask(_prompts(current())[path], partial(take, path)) == _LEAVE:
            return
