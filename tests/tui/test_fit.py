"""Nothing of the application's own is cut off at 80 columns, on any screen or dialog."""

import importlib
import pkgutil
import re
from pathlib import Path

import pytest

import aitg_tui.tui
from aitg_tui.assessment.assessment import COMMENTS
from aitg_tui.assessment.instrument import standard_instrument
from aitg_tui.intake.load import load
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.base.views import View
from aitg_tui.tui.dialogs.export import OUTPUTS
from aitg_tui.tui.screens.view import ViewScreen
from aitg_tui.tui.widgets.bars import KeyBar, PageTabs
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.fields import LineInput
from tests.support import MID_SIZED, QUESTIONS, firm
from tests.tui.driver import driving

WRITTEN_WITH_DOTS = re.compile(r"(Someone new|someone new|Compare with|Saving|Reading|Calculating)…")
# The keys that lead from the interview to each screen that is not a view. At a | they wait for it to catch up.
WAYS = {
    "HomeScreen": "Q",
    "SetupScreen": "Qn",
    "ReferenceScreen": "Qc",
    "PortfolioScreen": "Qpfirms.csv\n",
    "PathDialog": "m",
    "ReadingDialog": "mform.csv\n",
    "ReadingNoticesDialog": "Qpfirms.csv\n|w",
    "EvidenceDialog": "e",
    "PublicAddressDialog": "ehttps://example.com\n",
    "FormDialog": "sA",
    "ChooseDialog": "w",
    "SearchDialog": ":",
    "HelpDialog": "?",
    "ExplainDialog": "h|\n",
    "ConfirmDialog": "y|\n",
    "FieldsDialog of the accounts": "l|f",
    "FieldsDialog": "l|b",
    "FieldsDialog of an action": "l|e",
    "OwnWordsDialog": "x|o",
    "SectionsDialog": "x|k",
    "BrandDialog": "x|B",
    "ProblemDialog": "g25a\n/",
}


def class_of(way):
    name, _, _ = way.partition(" ")
    return name


def short_named():
    people = {"1": {"name": "First", "answers": {"Q1": 0}}, "2": {"name": "Second", "answers": {"Q1": 2}}}
    changes = {"company.name": "Acme", "answers.Q2.response": 4, "instrument": standard_instrument()}
    return firm(respondents=people).edited(changes)


def assert_nothing_is_cut(user):
    screen = user.app.screen
    own_lines = user.lines
    if isinstance(screen, Dialog):
        box = screen.query_one("#box").region
        own_lines = own_lines[box.y : box.bottom]
        assert box.contains_region(screen.query_one(KeyBar).region)
    assert not [line for line in own_lines if "…" in WRITTEN_WITH_DOTS.sub("", line)]
    assert screen.bar_commands()[0].description in user.text
    for field in screen.query(LineInput):
        assert len(field.placeholder) <= field.size.width or not field.size
    for text in screen.query(DrawnText):
        assert text.get_content_height(text.size, text.size, text.size.width) <= text.size.height or not text.size
    if isinstance(screen, ViewScreen) and screen.next_step():
        assert screen.next_step().words in user.lines[1]


async def check_each_page(user):
    tabs = user.app.screen.query(PageTabs)
    for _ in tabs.first().pages if tabs else [None]:
        assert_nothing_is_cut(user)
        if tabs:
            await user.type("", "right")


@pytest.mark.parametrize("view", [view for view in View if view is not View.HISTORY])  # which shortens users' values
async def test_every_page_of_every_view_fits(view):
    async with driving(short_named()) as user:
        await user.type(view.key)
        await check_each_page(user)


@pytest.mark.parametrize("name", WAYS)
async def test_every_other_screen_and_dialog_fits(name):
    Path("form.csv").write_text("question,answer\nQ1,1\n", "utf-8")
    Path("firms.csv").write_text(
        f"company,industry,revenue,colour,{','.join(QUESTIONS)}\nAcme,legal,1B,red{',1' * 29}", "utf-8"
    )
    async with driving(short_named()) as user:
        for keys in WAYS[name].split("|"):
            await user.type(keys)
        assert type(user.app.screen).__name__ == class_of(name)
        await check_each_page(user)


AS_A_RESPONDENT = ["w", "down", "enter"]


@pytest.mark.parametrize(
    "keys", ["4", "1", "/", "n", "P", AS_A_RESPONDENT, [*AS_A_RESPONDENT, "4"], [*AS_A_RESPONDENT, *"g25e\n1"]], ids=str
)
async def test_every_state_of_the_interview_fits(keys):
    async with driving(short_named()) as user:
        await user.type(keys)
        assert_nothing_is_cut(user)


HAULIER = {"revenue": "240M", "company": {"currency": "GBP"}, "instrument": standard_instrument()}
FOR_PLANNING = {
    "example": lambda: load(MID_SIZED).assessment.edited({"company.name": "Acme"}),
    "on norms": lambda: firm(0, **HAULIER).edited({"company.name": "Acme"}),
    "nothing pays": lambda: firm(1, revenue="2M").edited({"company.name": "Acme"}),
}


@pytest.mark.parametrize("name", FOR_PLANNING)
async def test_every_state_of_the_plan_fits(name):
    async with driving(FOR_PLANNING[name]()) as user:
        await user.type("l")
        await check_each_page(user)
        for _ in user.app.screen.plan.schedule:
            await user.type("", "down")
            assert_nothing_is_cut(user)
        for key in "nwEMe":
            await user.type(key)
            assert_nothing_is_cut(user)
            await user.type("", "escape")


async def test_the_offered_accounts_and_every_line_of_the_report_fit():
    async with driving(FOR_PLANNING["on norms"]()) as user:
        await user.type("g25e\n1")
        assert_nothing_is_cut(user)
        await user.type("", "escape", "x")
        for output in OUTPUTS.values():
            await user.type(output.key)
            assert_nothing_is_cut(user)
        for _ in range(3):
            await user.type("", "down", "right")
            assert_nothing_is_cut(user)
        await user.type("o")
        for _ in COMMENTS:
            await user.type("", "tab")
            assert_nothing_is_cut(user)


def descendants(base):
    return {found for child in base.__subclasses__() for found in (child, *descendants(child))}


def test_no_screen_is_left_out_above_and_the_classes_stay_flat():
    for module in pkgutil.walk_packages(aitg_tui.tui.__path__, "aitg_tui.tui."):
        importlib.import_module(module.name)
    screens = descendants(CommandScreen) - {ViewScreen, Dialog}
    assert {screen.__base__ for screen in screens} == {CommandScreen, ViewScreen, Dialog}
    assert {screen.__name__ for screen in screens if not issubclass(screen, ViewScreen)} == set(map(class_of, WAYS))
