import pytest

from tests.support import QUESTIONS, firm
from tests.tui.driver import FILE, driving


def haulier(**financials):
    """With only the last question left to ask."""
    return firm(dict.fromkeys(QUESTIONS[:-1], 1), revenue="240M", company={"currency": "GBP"}, financials=financials)


async def finish_the_interview(user):
    await user.type("g25e\n1")


async def test_the_form_follows_the_last_answer_with_the_norms_and_takes_amounts_shares_and_the_rate():
    async with driving(haulier()) as user:
        await finish_the_interview(user)
        # The norms for logistics are 17.0, 32.2 and 15.2 % of revenue.
        for words in ("EBITDA norm 17%: £40.8M", "Payroll norm 32%: £77.3M", "costs norm 15%: £36.5M", "USD per GBP"):
            assert words in user.text
        await user.type("£26M\n35%\n")
        assert "£84.0M" in user.text
        await user.type("\n1.27\n\n")
        assert "The accounts" not in user.text
        given = user.saved.financials
        assert (given.revenue, given.ebitda, given.payroll, given.direct_costs) == (240e6, 26e6, "35%", None)
        assert user.saved.company.usd_rate == 1.27


async def test_it_is_offered_once_for_a_file_and_stays_within_reach_of_the_plan():
    async with driving(haulier()) as user:
        await finish_the_interview(user)
        await user.press("escape")
    async with driving(path=FILE) as user:
        await finish_the_interview(user)
        assert "29 of 29 answered" in user.text
        assert "The accounts" not in user.text
        await user.type("lf26M")
        assert user.saved.financials.ebitda == 26e6


async def test_a_firm_in_dollars_with_its_accounts_is_asked_nothing():
    financials = {"ebitda": "10%", "payroll": "30%", "direct_costs": "20%"}
    async with driving(firm(financials=financials)) as user:
        await finish_the_interview(user)
        assert "The accounts" not in user.text
        await user.type("lf")
        assert "USD per" not in user.text
        await user.type("", "down", *"EUR")
        assert "USD per EUR" in user.text


@pytest.mark.parametrize(
    ("typed", "words", "saved"), [("26X", "is not an amount", None), ("26", "in millions?", 26)], ids=["wrong", "slip"]
)
async def test_a_wrong_entry_or_a_slip_is_pointed_out_before_the_form_closes(typed, words, saved):
    async with driving(haulier()) as user:
        await user.type(f"lf{typed}", "down", "escape")
        assert words in user.text
        assert "Escape again" in user.text
        await user.press("escape")
        assert "Escape again" not in user.text
        assert user.saved.financials.ebitda == saved
