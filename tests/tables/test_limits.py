"""LibreOffice saved the files stray.* and hidden.* from workbooks like those written here."""

import datetime
import tracemalloc
from pathlib import Path

import pytest
import xlsxwriter

from aitg_tui.common import limits
from aitg_tui.common.errors import InputError
from aitg_tui.tables.reading import read_grids
from aitg_tui.tables.workbooks import xlsx

FILES = Path(__file__).parent / "files"
TABLE = [["Question", "Answer"], ["Q1", 2.0], ["Q2", "two  words\nand a line"], ["Date", "2026-03-01"]]


def workbook(path, cells=(), hidden=()):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Data")
        for number, row in enumerate(TABLE):
            sheet.write_row(number, 0, row)
        sheet.write_datetime("B4", datetime.date(2026, 3, 1), book.add_format({"num_format": "yyyy-mm-dd"}))
        sheet.write_comment("B2", "a comment")
        for place in cells:
            sheet.write(place, "x")
        if hidden:
            other = book.add_worksheet("Lists")
            other.write_row(0, 0, hidden)
            other.hide()
    return path


def cells(grid):
    return [list(row.cells) for row in grid.rows]


@pytest.mark.parametrize("place", ["CV400000", "XFD1048576", "XFD2", "FZ199999"])
def test_a_stray_cell_is_left_out_and_its_rectangle_never_made(tmp_path, monkeypatch, place):
    read_values, rectangles = xlsx._values, []

    def measured(raw, sheet):
        rows = read_values(raw, sheet)
        rectangles.append(len(rows) * len(rows[0]))
        return rows

    monkeypatch.setattr(xlsx, "_values", measured)
    (grid,) = read_grids(workbook(tmp_path / "t.xlsx", [place]))
    assert cells(grid) == TABLE
    assert f"not read: Data!{place}." in grid.notices[0]
    assert rectangles[0] <= 18


@pytest.mark.parametrize(("ending", "place"), [("ods", "CV400000"), ("xls", "IV65536")])
def test_so_it_is_in_other_workbooks(ending, place):
    (grid,) = read_grids(FILES / f"stray.{ending}")
    assert cells(grid) == TABLE
    assert f"Data!{place}" in grid.notices[0]


def test_a_cell_far_below_keeps_its_place(tmp_path):
    (grid,) = read_grids(workbook(tmp_path / "t.xlsx", ["E1048576"]))
    assert (grid.rows[-1].number, list(grid.rows[-1].cells)) == (1_048_576, ["", "", "", "", "x"])
    assert [row[:2] for row in cells(grid)[:-1]] == TABLE


def test_a_far_column_that_is_filled_is_no_stray(tmp_path):
    (grid,) = read_grids(workbook(tmp_path / "t.xlsx", [f"CV{row}" for row in range(1, 13)]))
    assert ([row.cells[99] for row in grid.rows], grid.notices) == (["x"] * 12, ())


def test_a_stray_cell_and_empty_columns_in_text_are_no_fault(tmp_path):
    path = tmp_path / "t.csv"
    path.write_text(f"a,b{',' * 5000}\n1,2{',' * 5000}x\n", encoding="utf-8")
    assert cells(read_grids(path)[0]) == [["a", "b"], ["1", "2"]]


def test_a_hidden_sheet_past_the_limits_is_passed_over(tmp_path):
    for path in (workbook(tmp_path / "t.xlsx", hidden=range(2001)), FILES / "hidden.ods"):
        assert [cells(grid) for grid in read_grids(path)] == [TABLE]


def test_a_hidden_sheet_within_them_is_known_as_hidden(monkeypatch):
    monkeypatch.setattr(limits, "TABLE_COLUMNS", 3000)
    assert [(grid.sheet, grid.hidden) for grid in read_grids(FILES / "hidden.ods")] == [
        ("Data", False),
        ("Lists", True),
    ]


def test_a_visible_sheet_past_the_limits_is_refused_by_name(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "TABLE_CELLS", 100)
    with pytest.raises(InputError, match="sheet 'Data': It spans more than 100 cells"):
        read_grids(workbook(tmp_path / "t.xlsx", [f"{letter}{row}" for row, letter in enumerate("CDEFGHIJKL", 10)]))


def test_an_overlong_line_is_refused_before_it_is_split(tmp_path):
    path = tmp_path / "t.csv"
    path.write_bytes(b"a,b\n" + b"1," * (limits.LINE_BYTES // 2 + 1))
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="line 2: The line is longer than the limit of 10 MB"):
            read_grids(path)
        assert tracemalloc.get_traced_memory()[1] < 3 * limits.LINE_BYTES
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("cell", ["x" * 200_000, f'"{"x" * 200_000}"', '"{}"'.format('a ""b""\n' * 30_000)], ids=len)
def test_an_overlong_cell_names_the_limit(tmp_path, cell):
    path = tmp_path / "t.csv"
    path.write_text(f'a,b,c\n"one\ntwo",{cell},3\n', encoding="utf-8")
    with pytest.raises(InputError, match="line 2: A cell is longer than the limit of 100,000 characters"):
        read_grids(path)


def test_a_quotation_mark_left_open_in_a_long_file_is_still_blamed(tmp_path):
    path = tmp_path / "t.csv"
    path.write_text('a,b\n1,"open\n' + "2,x\n" * 50_000 + '3,"y"\n', encoding="utf-8")
    with pytest.raises(InputError, match="line 2: A quotation mark is never closed"):
        read_grids(path)
