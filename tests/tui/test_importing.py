"""The import dialog shows a reading, and its corrections settle a refusal."""

from pathlib import Path

from aitg_tui.intake.survey_table.table_map import read_map
from aitg_tui.tui.dialogs.importing import correct_firm_table
from tests.intake.sheets import answer_strings, long_rows, write_csv, write_xlsx
from tests.intake.test_exports import EXPECTED, EXPORTS
from tests.intake.test_survey_tools import FIRST, KEYS, SECOND, codes
from tests.support import AWKWARD_TEXTS, firm
from tests.tui.driver import driving


async def bring(user, path):
    await user.type(f"m{path}\n")


async def pick(user, words):
    await user.press("enter")
    await user.type(f"{words}\n")


async def test_unclear_columns_are_settled_and_the_saved_map_serves_again():
    async with driving(firm({})) as user:
        await bring(user, EXPORTS / "number.csv")
        assert "8 lines are unclear" in user.text
        assert "It is numbered Q2" in user.text
        await user.press("i")
        await pick(user, "cloud data")
        assert ("7 lines are unclear" in user.text, "It is numbered Q3" in user.text) == (True, True)
        await user.press("g", "s", "enter")
        assert not user.saved.respondents
        await user.press("escape")
        await bring(user, EXPORTS / "number.csv")
        await user.type("lnumber-map.toml\n")
        await user.press("enter")
        assert answer_strings(user.saved) == EXPECTED["number.csv"]["answers"]
    assert [str(role) for role in read_map(Path("number-map.toml")).columns.values()] == KEYS[:8]


async def test_any_row_can_be_changed_and_changed_back():
    write_csv(Path("a.csv"), [["Name", *KEYS], ["CFO", *codes(FIRST)], ["CTO", *codes(SECOND)]])
    async with driving(firm({})) as user:
        await bring(user, "a.csv")
        await user.press("right", "right", "down")
        await pick(user, "ignore")
        await pick(user, "back")
        await user.press("down")
        await pick(user, "ignore")
        await user.press("i")
        assert [person.name for person in user.saved.respondents.values()] == ["CFO"]


async def test_a_warning_names_no_flag():
    write_csv(Path("a.csv"), [["Name", *KEYS[:2]], ["Müller", 1, 2]], encoding="cp1252")
    async with driving(firm({})) as user:
        await bring(user, "a.csv")
        assert ("Windows-1252" in user.page, "No answer is 0" in user.page, "--" in user.page) == (True, True, False)


async def test_another_scale_and_an_unknown_word_are_refused_until_they_are_chosen():
    write_csv(Path("a.csv"), [KEYS[:3], [5, 1, "Paljon"]])
    async with driving(firm({})) as user:
        await bring(user, "a.csv")
        await user.press("right")
        assert ("Choose the scale under Settings" in user.page, "--scale" in user.page) == (True, False)
        await user.press("left")
        await pick(user, "1-5")
        await pick(user, "3")
        await user.press("enter")
        assert answer_strings(user.saved)[0][:3] == "403"


async def test_a_sheet_is_chosen_and_its_answers_given_a_name():
    write_xlsx(Path("a.xlsx"), One=long_rows(FIRST), Two=long_rows(SECOND))
    async with driving(firm({})) as user:
        await bring(user, "a.xlsx")
        assert "given twice" in user.page
        await user.press("left", "down")
        await pick(user, "ignore")
        await user.press("right", "w")
        await user.type("Kim A\nCFO\n")
        await user.press("enter")
        (person,) = user.saved.respondents.values()
        assert (person.label, person.answers) == ("Kim A (CFO)", SECOND)


async def test_the_encoding_is_chosen():
    write_csv(Path("a.csv"), [["Name", "Q1", "Q2"], ["Zoë", 0, 1]], encoding="cp1252")
    async with driving(firm({})) as user:
        await bring(user, "a.csv")
        await user.press("left", "down")
        await pick(user, "cyrillic")
        await user.press("i")
        assert [person.name for person in user.saved.respondents.values()] == ["Zoл"]


async def test_headings_stay_text():
    write_csv(Path("a.csv"), [[*AWKWARD_TEXTS, "Q1", "Q2"], [*AWKWARD_TEXTS, 0, 1]])
    async with driving(firm({})) as user:
        await bring(user, "a.csv")
        await user.press("right", "down", "down")
        assert all(text in user.text for text in ("[/", "[note]"))
        await user.press("enter")
        assert "C: [/" in user.text


async def test_a_new_file_takes_the_version_of_the_spreadsheet_that_it_starts_from():
    async with driving(path=EXPORTS / "locale.xlsx") as user:
        await user.type("Test Freight\nlogistics\n6B\n")
        await user.press("enter")
        assert (user.saved.instrument.version, len(user.saved.respondents)) == ("1", 2)


async def test_an_industry_is_settled_for_all_the_firms_that_have_it():
    rows = [["Company", "Sector", "Revenue", *KEYS], *([name, "Financials", "6B", *codes(FIRST)] for name in "AB")]
    maps = []
    async with driving(firm({})) as user:
        correct_firm_table(user.app, write_csv(Path("a.csv"), rows), maps.append)
        await user.settle()
        await pick(user, "insurance")
        assert "2 firms can be ranked" in user.page
        await user.press("enter")
    assert [item.industries for item in maps] == [{"Financials": "insurance"}]
