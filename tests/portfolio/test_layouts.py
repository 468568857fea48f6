"""Tables of firms with units, titles and remarks; and the workbook of results."""

import json
from collections import Counter

import openpyxl
import pytest

from aitg_tui.common.errors import InputError
from aitg_tui.portfolio.reading import score_portfolio
from aitg_tui.report.portfolio.formats import write_portfolio
from aitg_tui.report.portfolio.workbook import COLUMNS
from tests.support import run

DESK, SCORES = "DIM,PAC,WAR,DAR,APR,OAC", "6,4,4,4,4,4"
HEADER, FIRM = f"company,industry,revenue,cost,tier,{DESK}", f"A,logistics,6B,50M,B,{SCORES}"


def scored(folder, *lines):
    (folder / "firms.csv").write_text("\n".join(lines), encoding="utf-8")
    return score_portfolio(folder / "firms.csv")


@pytest.mark.parametrize(
    "lines",
    [
        ["Figures in thousands of USD", HEADER, f"A,logistics,6000000,50000,B,{SCORES}"],
        ["Firms with millions of customers", HEADER, f"A,logistics,6000000000,50000000,B,{SCORES}"],
        [HEADER.replace("revenue", "Revenue FY25 ($M)"), FIRM.replace("6B", "6000")],
        [HEADER.replace("DIM", "DIM (0-10)").replace("PAC", "Process Automation Coverage (PAC)"), FIRM],
        [HEADER.replace("DIM", "direct.DIM"), FIRM.replace(",B,", ",Tier B,")],
        [HEADER, ",,,,-,0-10,0-10", FIRM],
        [HEADER, "Fund I", FIRM, "Source: annual reports"],
        ["```csv", HEADER, FIRM, "``` "],
        [HEADER, FIRM.replace("A,", "A" + "\0" * 12 + ",")],
    ],
)
def test_the_same_firm_however_it_is_laid_out(tmp_path, lines):
    result = scored(tmp_path, *lines)
    assert (result.rows, result.faults) == (scored(tmp_path, HEADER, FIRM).rows, [])


def test_a_margin_is_not_an_amount(tmp_path):
    as_margin = scored(tmp_path, f"{HEADER},EBITDA %", f"{FIRM},12").rows
    assert as_margin == scored(tmp_path, f"{HEADER},EBITDA", f"{FIRM},720M").rows


@pytest.mark.parametrize(("heading", "revenue", "cost"), [("revenue", "6B", "50"), ("Revenue (000s)", "6e6", "50000")])
def test_a_bare_amount_that_lost_its_unit_is_refused(tmp_path, heading, revenue, cost):
    result = scored(tmp_path, HEADER.replace("revenue", heading), f"A,logistics,{revenue},{cost},B,{SCORES}")
    assert [fault.cause for fault in result.faults] == [f"'{cost}' looks as if it is in thousands or millions."]


def test_a_column_of_percentages_is_read_one_way(tmp_path):
    bare = scored(tmp_path, f"{HEADER},labor.uplift (%)", f"{FIRM},0.5", f"{FIRM},5").rows
    assert bare == scored(tmp_path, f"{HEADER},labor.uplift", f"{FIRM},0.005", f"{FIRM},0.05").rows


@pytest.mark.parametrize(
    ("line", "cause"), [(",,USD thousands,$M", "row 2: This row holds units"), ("A\0B", "line 2: It holds a NUL")]
)
def test_what_puts_every_row_in_doubt_stops_the_table(tmp_path, line, cause):
    with pytest.raises(InputError, match=cause):
        scored(tmp_path, HEADER, line, FIRM)


def test_the_workbook_holds_every_figure_in_its_columns_format(tmp_path):
    result = scored(tmp_path, HEADER, FIRM, "R&D <b>" + FIRM[1:].replace("6B", "9B"))
    write_portfolio(result, tmp_path / "out.xlsx")
    sheet, names = (
        openpyxl.load_workbook(tmp_path / "out.xlsx")["Portfolio"],
        {item.heading: name for name, item in COLUMNS.items()},
    )
    names = [names[cell.value] for cell in sheet[1]]
    assert {"delta_ev", "tier", "route", "density_rank"} < set(names)
    written = [dict(zip(names, cells, strict=True)) for cells in sheet.iter_rows(min_row=2)]
    for cells, row in zip(written, result.rows, strict=True):
        assert {name: cell.value for name, cell in cells.items()} == pytest.approx(
            {
                **{name: getattr(row, name) for name in names},
                "flags": ", ".join(row.flags),
            },
            abs=1e-6,
        )
        assert cells["aitg"].number_format == "0.00"


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("payroll", "35%"), ("Payroll (%)", "35"), ("Staff costs", "0.35"), ("Payroll ($M)", "2100"), ("payroll", "2.1B")],
)
def test_payroll_in_any_form_stands_in_for_labors_line(tmp_path, heading, cell):
    (row,) = scored(tmp_path, f"{HEADER},{heading}", f"{FIRM},{cell}").rows
    assert row.delta_ev == pytest.approx(scored(tmp_path, f"{HEADER},labor.line", f"{FIRM},2.1B").rows[0].delta_ev)


def test_a_negative_cost_leaves_its_row_out(tmp_path):
    result = scored(tmp_path, f"{HEADER},direct_costs", f"{FIRM},-5%", f"{FIRM},1B")
    assert (len(result.rows), "row 2" in result.faults[0].place) == (1, True)


def test_each_distinct_industry_is_spoken_of_once_and_a_map_settles_all_its_rows(tmp_path):
    firms = [("Financials", ""), ("Industrials", "Airlines"), ("Financials", "n/a"), ("Industrials", "Airlines")]
    firms += [("Financials", "Reinsurance"), ("Materials", "Gold"), ("Financials", "")]
    lines = [f"Firm {at},{sector},{industry},6B,{SCORES}" for at, (sector, industry) in enumerate(firms)]
    result = scored(tmp_path, f"Company,GICS Sector,GICS Sub-Industry,Revenue,{DESK}", *lines)
    assert (len(result.rows), result.left_out) == (3, 4)
    assert [fault.cause for fault in result.faults] == [
        "'Financials' matches commercial-banking, investment-banking and insurance. The same goes for rows 4 and 8.",
        "None of the 22 industries is near 'Gold'.",
    ]
    assert [notice.split("firms.csv, ")[1] for notice in result.notices] == [
        "2 rows: The industry 'Airlines' was taken as Logistics and transportation.",
        "1 row: The industry 'Reinsurance' was taken as Insurance.",
    ]
    (tmp_path / "map.toml").write_text('[industries]\nfinancials = "commercial-banking"\nGold = "energy"', "utf-8")
    mapped = run("portfolio", tmp_path / "firms.csv", "--map", tmp_path / "map.toml", "--json", "--no-plans")
    assert Counter(firm["industry"] for firm in json.loads(mapped.stdout)["firms"]) == {
        "commercial-banking": 3,
        "logistics": 2,
        "insurance": 1,
        "energy": 1,
    }


def test_a_code_is_sic_only_under_a_heading_that_says_so(tmp_path):
    taken = [
        scored(tmp_path, HEADER.replace("industry", heading), FIRM.replace("logistics", "5411")).rows[0].industry
        for heading in ("SIC code", "Industry")
    ]
    assert taken == ["grocery", "legal"]


def test_the_flag_for_the_industry_says_once_which_was_taken(tmp_path):
    scored(tmp_path, HEADER, FIRM, f"B{FIRM[1:]}")
    result = score_portfolio(tmp_path / "firms.csv", {"company.industry": "SIC 2834"})
    assert result.notices == ["The industry SIC 2834 (Drugs) was taken as Life sciences and pharma."]


def test_an_encoding_can_be_named(tmp_path):
    (tmp_path / "firms.csv").write_bytes(f"{HEADER}\nJānis{FIRM[1:]}".encode("cp1257"))
    result = run("portfolio", tmp_path / "firms.csv", "--encoding", "windows-1257", "--json", "--no-plans")
    assert json.loads(result.stdout)["firms"][0]["company"] == "Jānis"
