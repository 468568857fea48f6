"""Tables of firms with units, titles and remarks; and the workbook of results."""

import openpyxl
import pytest

from aitg_tui.common.errors import InputError
from aitg_tui.portfolio.reading import score_portfolio
from aitg_tui.report.portfolio.sections import column_names, write_portfolio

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
    sheet, names = openpyxl.load_workbook(tmp_path / "out.xlsx")["Portfolio"], column_names(result)
    written = [dict(zip(names, cells, strict=True)) for cells in sheet.iter_rows(min_row=2)]
    for cells, row in zip(written, result.rows, strict=True):
        assert {name: cell.value for name, cell in cells.items()} == {
            **{name: getattr(row, name) for name in names},
            "flags": ", ".join(row.flags),
        }
        assert cells["aitg"].number_format == "0.00"
