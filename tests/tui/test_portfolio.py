from pathlib import Path

from tests.portfolio.tables import line, table
from tests.tui.driver import driving


def names(user):
    return [text.split()[0] for text in user.lines[2:5]]


async def test_a_firm_below_the_range_shows_its_plan_and_no_verdict():
    table(Path(), line("Small", "240M", 2, "Trucking"), line("Large", "9B", 1, "Airlines"), line("Huge", "40B", 0))
    async with driving() as user:
        await user.type("pfirms.csv\n")
        await user.press("g")
        assert user.lines[2].split()[-2:] == ["n/a", "n/a"]
        assert "Its proposed plan costs" in user.text
        assert "Do Not Invest" not in user.text
        await user.press("s", "s", "s")
        assert "Value ▼" in user.text
        falling = names(user)
        await user.press("r")
        assert names(user) == [falling[1], falling[0], "Small"]
        await user.press("w")
        assert "'Airlines' was taken as" in user.text
        await user.press("escape", "u")
        assert "Group AITG" in user.text
        assert "n/a" not in user.text


async def test_an_industry_that_stops_every_row_is_settled_in_the_application():
    table(Path(), line("One", "9B", 2, "Financials"), line("Two", "9B", 0, "Financials"))
    async with driving() as user:
        await user.type("pfirms.csv\n")
        await user.press("enter")
        await user.type("insurance\n")
        await user.press("enter")
        assert "2 firms scored" in user.text
        assert "One: insurance" in user.text
        await user.press("m")
        assert "2 firms can be ranked" in user.page
