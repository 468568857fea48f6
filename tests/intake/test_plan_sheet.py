"""A plan goes out to a spreadsheet, and its edits come back."""

import csv
import datetime
import io

import openpyxl
import pytest

from aitg_tui.common.errors import BadValueError, InputError
from aitg_tui.intake.load import load
from aitg_tui.intake.plan_sheet.dates import order_in, parse_date
from aitg_tui.intake.plan_sheet.reading import read_plan_sheet
from aitg_tui.model.keys import DIMENSIONS
from aitg_tui.planning.edits import add_action, drop_action
from aitg_tui.planning.plan import plan_of, proposed_plan
from aitg_tui.report.workbook.plan_sheet import write_plan_sheet
from aitg_tui.scoring.scorecard import scorecard_of
from aitg_tui.store.files import read_assessment
from tests.planning.support import planned
from tests.support import AWKWARD_TEXTS, EXAMPLE, MID_SIZED, firm, run

ENDINGS = (".xlsx", ".csv")
COST, RUNNING = "Cost (USD)", "Running cost (USD)"


@pytest.fixture(scope="module")
def assessment():
    """Q19 has only suggestions; the other actions have costs of the user's own."""
    return load(MID_SIZED).assessment.edited({"plan.Q19.cost": None})


class Sheet:
    """A written CSV, to be edited by question and heading."""

    def __init__(self, assessment, folder, plan=plan_of):
        self.card, self.path = scorecard_of(assessment), folder / "plan.csv"
        write_plan_sheet(plan(self.card), self.path)
        with self.path.open(encoding="utf-8-sig", newline="") as file:
            reader = csv.DictReader(file)
            self.rows, self.headings = {row["Question"]: row for row in reader}, list(reader.fieldnames)

    def returned(self, changes=None, encoding="utf-8", **dialect):
        text = io.StringIO()
        writer = csv.DictWriter(text, self.headings, extrasaction="ignore", **dialect)
        writer.writeheader()
        writer.writerows(self.rows.values())
        self.path.write_bytes(text.getvalue().encode(encoding, "replace"))
        return read_plan_sheet(scorecard_of(self.card.assessment.edited(changes or {})), self.path)

    def refusal(self, changes=None):
        with pytest.raises(InputError) as raised:
            self.returned(changes)
        return str(raised.value)


@pytest.fixture
def sheet(assessment, tmp_path):
    return Sheet(assessment, tmp_path)


def round_trip(assessment, path):
    card = scorecard_of(assessment)
    write_plan_sheet(plan_of(card), path)
    return read_plan_sheet(card, path)


@pytest.mark.parametrize("ending", ENDINGS)
def test_a_sheet_without_edits_changes_nothing(assessment, ending, tmp_path):
    texts = [*AWKWARD_TEXTS[:6], "-2+3\n@second line", "<r>markup</r>"]
    changes = {f"plan.{key}.action": text for key, text in zip(assessment.targets, texts, strict=True)}
    changes |= {"plan.Q2.cost": 1234.56, "plan.Q2.owner": "=1+1", "plan.Q3.owner": "#N/A", "plan.Q5.owner": "007"}
    changes |= {"plan.Q9.owner": "'=quoted", "plan.Q12.start": "1999-12-01"}
    returned = round_trip(assessment.edited(changes), tmp_path / f"plan{ending}")
    assert (returned.changes, returned.edits, returned.notices) == ({}, [], [])


@pytest.mark.parametrize("ending", ENDINGS)
def test_a_proposal_comes_back_as_targets_alone(ending, tmp_path):
    desk = {key: {"score": 2.5} for key in DIMENSIONS[:2]} | {"OCC": {"score": 0.375}}
    assessment = firm(1, direct=desk)
    proposal = plan_of(scorecard_of(assessment))
    returned = round_trip(assessment, tmp_path / f"plan{ending}")
    assert {"DIM", "OCC"} & {action.key for action in proposal.case.actions}
    assert returned.changes == {f"targets.{action.key}": action.end for action in proposal.case.actions}
    assert returned.plan.case.npv == pytest.approx(proposal.case.npv)


def test_a_fresh_proposal_replaces_the_saved_plan_and_bars_nothing(assessment, tmp_path):
    sheet = Sheet(assessment.edited({"financials.budget": "200k"}), tmp_path, proposed_plan)
    returned = sheet.returned({"financials.budget": "750k"})
    after = returned.plan.card.assessment
    assert set(after.targets) == set(sheet.rows) != set(assessment.targets)
    assert after.financials.budget == 200_000
    assert not any(entry.skip for entry in after.plan.values())
    assert returned.plan.case.npv == pytest.approx(proposed_plan(sheet.card).case.npv)


def test_suggestions_that_have_moved_since_do_not_become_the_users_own(sheet):
    returned = sheet.returned({"financials.revenue": "900M", "engagement.date": "2027-08-01"})
    assert (returned.changes, returned.notices) == ({}, [])


def test_edits_come_back_and_are_told(sheet):
    sheet.rows["Q19"] |= {"Target": "3", "Owner": "'=CMO", "Due": "2028-02-29", "Status": "In progress", COST: "$75k"}
    sheet.rows["Q2"] |= {"Action": "", RUNNING: "0"}
    del sheet.rows["Q14"]
    sheet.rows["new"] = {"Question": "q8", "Action": "Pilot it.", COST: "12,500"}
    returned = sheet.returned()
    assert returned.changes == {
        "targets.Q19": 3,
        "plan.Q19.owner": "=CMO",
        "plan.Q19.due": "2028-02-29",
        "plan.Q19.status": "started",
        "plan.Q19.cost": 75_000,
        "plan.Q2.action": None,
        "plan.Q2.running": 0,
        "targets.Q14": None,
        "plan.Q14.skip": True,
        "plan.Q14.level": 1,
        "targets.Q8": 2,
        "plan.Q8.action": "Pilot it.",
        "plan.Q8.cost": 12_500,
    }
    told = "\n".join(returned.edits)
    for words in ("Dropped Q14", "Added Q8", "target from 2 to 3", "to $75.0k", "action back to the suggested"):
        assert words in told


def test_a_copied_row_does_not_bring_the_other_actions_words_or_placeholder(sheet):
    sheet.rows["copy"] = sheet.rows["Q19"] | {"Question": "Q8", "Title": "", "Owner": "", "Start": "", "Due": ""}
    sheet.rows["total"] = {"Question": "Total", "Target": "15", COST: "630000"}
    returned = sheet.returned()
    assert returned.changes == {"targets.Q8": 2}
    assert "another action's" in returned.notices[0]


def test_the_basis_confirms_a_placeholder_or_returns_to_one(sheet):
    sheet.rows["Q19"]["Basis"], sheet.rows["Q2"]["Basis"] = "estimate", "placeholder"
    assert sheet.returned().changes == {"plan.Q19.cost": float(sheet.rows["Q19"][COST]), "plan.Q2.cost": None}


def test_rows_and_columns_may_be_sorted_moved_and_added_to(sheet):
    sheet.headings = ["Cost center", *reversed(sheet.headings), "Comment"]
    sheet.rows = {"phase": {"Question": "Phase 1"}, **dict(sorted(sheet.rows.items()))}
    sheet.rows["total"] = {"Action": "Total", COST: "630000"}
    sheet.rows["Q5"] |= {"Cost center": "4711", "Comment": "Ask finance", COST: "140000"}
    returned = sheet.returned()
    assert returned.changes == {"plan.Q5.cost": 140_000}
    assert [notice.split(", ", 1)[1] for notice in returned.notices] == [
        "row 2: The row names no question, so it was not read."
    ]


@pytest.mark.parametrize(
    ("separator", "dates", "amount", "typed"),
    [
        (";", "%d.%m.%Y", lambda whole: f"{whole:,}".replace(",", "."), "1.234,50"),
        (";", "%d/%m/%Y", lambda whole: f"{whole:,} $".replace(",", "\u00a0"), "1234,5"),
        (";", "%d-%m-%Y", lambda whole: f"$ {whole:,}".replace(",", "."), "USD 1.234,50"),
        (",", "%m/%d/%y", lambda whole: f"${whole:,}", "$1,234.50"),
        (",", "%d/%m/%Y 00:00", lambda whole: f"{whole:,}.00", "1.2345k"),
        ("\t", "%d-%b-%y", lambda whole: f"{whole:,}".replace(",", "'"), "1'234.50"),
    ],
)
def test_other_countries_saves_are_read(sheet, separator, dates, amount, typed):
    sheet.rows["Q5"]["Start"] = "2027-02-03"
    for row in sheet.rows.values():
        row |= {name: f"{datetime.date.fromisoformat(row[name]):{dates}}" for name in ("Start", "Due")}
        row |= {name: amount(int(row[name])) for name in (COST, RUNNING)}
    sheet.rows["Q5"][RUNNING] = typed
    returned = sheet.returned(encoding="cp1252", delimiter=separator)
    assert returned.changes == {"plan.Q5.start": "2027-02-03", "plan.Q5.running": 1234.5}


def test_letters_that_a_code_page_lost_are_no_edit(assessment, tmp_path):
    sheet = Sheet(assessment.edited({"plan.Q2.owner": "Dział IT", "company.name": "Łódź (fictional)"}), tmp_path)
    assert sheet.returned(encoding="cp1252").changes == {}


@pytest.mark.parametrize(
    ("heading", "typed", "column", "cause"),
    [
        ("Start", "03/04/2027", "G", "could be 3 April or 4 March"),
        ("Start", "2027 Q2", "G", "is not a date"),
        ("Due", "2026-01-31", "H", "is before the start"),
        ("Due", "31.02.2027", "H", "is not a date"),
        (COST, "€50.000", "J", "is not in USD"),
        (COST, "-5", "J", "below zero"),
        (COST, "tbd", "J", "is not an amount"),
        (COST, "#REF!", "J", "spreadsheet error"),
        (COST, "50-60k", "J", "is not an amount"),
        ("Status", "blocked", "I", "is not a status"),
        ("Target", "1", "D", "is no target"),
        ("Target", "5", "D", "is no target"),
        ("Target", "2.5", "D", "is not an answer"),
        ("Target", "", "D", "is missing"),
        ("Question", "Q99", "A", "is not a question"),
        ("Question", "Q8", "B", "the title of Q3"),
    ],
)
def test_a_bad_cell_is_named(sheet, heading, typed, column, cause):
    sheet.rows["Q3"][heading] = typed
    [fault] = sheet.refusal().splitlines()
    assert f"row 2, column {column}: " in fault
    assert cause in fault


def test_a_repeated_question_an_open_one_and_a_rescaled_column_are_refused_together(sheet):
    sheet.rows |= {"again": sheet.rows["Q3"], "open": {"Question": "Q8", "Target": "2"}}
    sheet.headings[sheet.headings.index(COST)] = "Cost ($k)"
    refusal = sheet.refusal({"answers.Q8.response": None})
    for words in ("'Cost ($k)' is not a heading", "Q3 is in row 2 too", "Q8 is open"):
        assert words in refusal


def test_a_row_shifted_by_a_comma_is_refused(sheet):
    sheet.path.write_text(sheet.path.read_text(encoding="utf-8").replace(",160000,", ",160,000,"), encoding="utf-8")
    with pytest.raises(InputError, match="may have shifted"):
        read_plan_sheet(sheet.card, sheet.path)


def test_another_firms_or_rounds_sheet_is_refused(sheet):
    assert "not of 'Other (fictional)'" in sheet.refusal({"company.name": "Other (fictional)"})
    assert "round 2, not of round 3" in sheet.refusal({"engagement.round": 3})
    sheet.headings[-1] = sheet.headings[-1][:255]
    assert "has been changed" in sheet.refusal()


def test_a_sheet_without_its_stamp_is_compared_with_todays_plan(sheet):
    sheet.headings.pop()
    sheet.rows["Q5"][COST] = "1000"
    returned = sheet.returned()
    assert returned.changes == {"plan.Q5.cost": 1000}
    assert "does not say whose" in returned.notices[0]
    assert "another firm's or round's" in sheet.refusal({"answers.Q2.response": 0})


def test_what_was_changed_in_the_file_meanwhile_stays(sheet):
    sheet.rows["Q5"]["Owner"] = "CTO"
    since = {"answers.Q9.response": 0}
    since |= {"plan.Q5.cost": "1M", **add_action(sheet.card, "Q8"), **drop_action(sheet.card, "Q14")}
    returned = sheet.returned(since)
    assert returned.changes == {"plan.Q5.owner": "CTO"}
    for words in ("Q5 keeps the file's cost, $1.00M", "keeps Q8", "Q14 has left the plan", "Q9 has moved to 0"):
        assert words in "\n".join(returned.notices)


def test_the_workbook_is_guarded_and_its_edits_come_back(assessment, tmp_path):
    card, path = scorecard_of(assessment.edited({"plan.Q3.action": "=1+1"})), tmp_path / "plan.xlsx"
    write_plan_sheet(plan_of(card), path)
    workbook = openpyxl.load_workbook(path)
    page = workbook["Plan"]
    assert page.freeze_panes == "C5"
    assert '"planned,started,done"' in {rule.formula1 for rule in page.data_validations.dataValidation}
    assert (page["A5"].value, page["E5"].value, page["E5"].data_type) == ("Q3", "=1+1", "s")
    page["H5"], page["J5"] = datetime.date(2027, 5, 4), 55_000
    page.append(["Q8", None, None, 3])
    page.delete_rows(1, 3)
    workbook.save(path)
    assert read_plan_sheet(card, path).changes == {"plan.Q3.due": "2027-05-04", "plan.Q3.cost": 55_000, "targets.Q8": 3}


@pytest.mark.parametrize(
    "cell", ["2027/3/4", "4.3.27", "4. 3. 2027", "4 March 2027", "March 4th, 2027", "2027-03-04T00:00:00", 46450.0]
)
def test_dates_that_can_be_only_one_day(cell):
    assert parse_date(cell, None) == datetime.date(2027, 3, 4)


def test_a_sheet_with_both_orders_of_date_settles_neither():
    with pytest.raises(BadValueError, match="could be"):
        parse_date("3/4/2027", order_in(["31/3/2027", "3/31/2027"]))


def test_the_command_shows_the_edits_and_saves_them_when_asked(tmp_path):
    file, path = tmp_path / "firm.aitg", tmp_path / "plan.csv"
    assert run("import", MID_SIZED, "--into", file).exit_code == 0
    assert run("plan", file, "-o", path).exit_code == 0
    assert "already exists" in run("plan", file, "-o", path).stderr
    path.write_text(path.read_text(encoding="utf-8").replace(",160000,", ",200000,"), encoding="utf-8")
    shown = run("plan", file, "--from", path).stdout
    assert "Changed Q2: cost from $160k to $200k." in shown
    assert "add --save" in shown
    assert planned(file, "--from", path)["one_off_cost"] == planned(file)["one_off_cost"] + 40_000
    assert run("plan", file, "--from", path, "--save").exit_code == 0
    assert read_assessment(file).plan["Q2"].cost == 200_000
    assert "changes nothing" in run("plan", file, "--from", path).stdout


def test_the_sheets_encoding_can_be_named(sheet):
    sheet.rows["Q2"]["Owner"] = "Dział sprzedaży"
    sheet.returned(encoding="cp852")
    actions = planned(MID_SIZED, "--from", sheet.path, "--encoding", "cp852")["actions"]
    assert "Dział sprzedaży" in [action["owner"] for action in actions]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(["-o", "plan.pdf"], ".xlsx or .csv"), (["--from", "plan.csv", "--propose"], "Leave out --propose")],
)
def test_options_that_do_not_fit(arguments, words):
    result = run("plan", EXAMPLE, *arguments)
    assert result.exit_code
    assert words in result.stderr


@pytest.mark.parametrize("ending", ENDINGS)
def test_importing_a_plan_points_to_the_right_command(ending, tmp_path):
    file, path = tmp_path / "firm.aitg", tmp_path / f"plan{ending}"
    run("import", MID_SIZED, "--into", file)
    run("plan", file, "-o", path)
    result = run("import", path, "--into", file)
    assert result.exit_code
    assert f"aitg plan FILE --from {path}" in result.stderr
