import zipfile
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aitg_tui.common import limits
from aitg_tui.common.errors import InputError
from aitg_tui.tables.reading import column_letters, find_table, read_grids
from tests.intake.sheets import write_csv, write_xlsx

FILES = Path(__file__).parent / "files"
ROWS = [["firm", "score"], ["Müller; Söhne, AG", "2,5"], ["Café\nNord", "3"]]


def cells(path):
    return [list(row.cells) for row in read_grids(path)[0].rows]


def read(tmp_path, content):
    path = tmp_path / "table.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_grids(path)[0]


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_any_separator_and_encoding_gives_the_same_cells(tmp_path, separator, encoding):
    assert cells(write_csv(tmp_path / "t.csv", ROWS, separator, encoding)) == ROWS


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1251", "Данные хранятся в отдельных системах компании"),
        ("cp1250", "Zarząd spółki potwierdził wdrożenie hurtowni danych"),
        ("cp932", "データは部門ごとに管理されています"),
    ],
)
def test_a_guessed_code_page_is_disclosed(tmp_path, encoding, text):
    grid = read(tmp_path, f"a,b\n1,{text}\n".encode(encoding))
    assert grid.rows[1].cells[1] == text
    assert "not UTF-8" in grid.notices[0]


@pytest.mark.parametrize(
    "text",
    [
        "sep=;\nQ1;3,0\nQ2;1,0\n",
        "Q1;3,0\nQ2;1,0\n",
        "Acme, Inc.\nSurvey, 2026\nQ1;3,0\nQ2;1,0\nQ3;1,0\n",
        "Q1: 3,0\nQ2: 1,0\n",
        'Q1 , "3,0" \rQ2 , "1,0" \r',
    ],
)
def test_a_decimal_comma_is_not_taken_for_the_separator(tmp_path, text):
    assert ["Q1", "3,0"] in [list(row.cells) for row in read(tmp_path, text).rows]


@pytest.mark.parametrize(
    ("text", "mark"),
    [
        ("a;b\n1,234;2,5", ","),
        ("a;b\n1,234;2.5", "."),
        ("a;b\n1,234;2", None),
        ("a;b\n1.234;1.234.567", ","),
        ('a,b\n"1,234",2', None),
        ("a,b\n1.234,2", "."),
        ("a;b\n1,5;2.5", None),
        ("a;b\nQ25.1;1.234", None),
    ],
)
def test_the_decimal_mark_is_known_only_where_the_file_shows_it(tmp_path, text, mark):
    assert read(tmp_path, text).decimal == mark


def test_one_damaged_byte_leaves_the_rest_utf8(tmp_path):
    grid = read(tmp_path, "a,b\nMüller Söhne,Café\n".encode() + b"x\x92,y\0\n")
    assert grid.rows[1].cells == ["Müller Söhne", "Café"]
    assert "line 3" in grid.notices[0]


def test_a_markdown_table_is_a_table(tmp_path):
    table = find_table([read(tmp_path, "```\n| firm | score |\n|---|--:|\n| A | 2 |\n```\n")], {"score": []})
    assert [table.number(row, "score") for row in table.rows] == [2]


def test_a_missing_column_is_named(tmp_path):
    with pytest.raises(InputError, match="row 2: No column is headed score"):
        find_table([read(tmp_path, "Title\nfirm,points\nA,2\n")], {"firm": [], "score": []})


def test_an_unclosed_quote_does_not_swallow_the_rows_after_it(tmp_path):
    with pytest.raises(InputError, match=r"line 2: A quotation mark is never closed"):
        read(tmp_path, 'a,b\n1,"open\n2,x\n3,"y"\n')


def test_a_table_is_found_past_a_cover_and_titles_and_its_faults_are_gathered(tmp_path):
    data = [["Scores"], [], [None, " SCORE ", "Firm"], [None, 1.5, "A"], [], [None, "lots", "B"], [None, "=1/0", "C"]]
    path = write_xlsx(tmp_path / "t.xlsx", Cover=[["Prepared for the board"]], Data=data)
    table = find_table(read_grids(path), {"company": ["firm"], "score": []})
    assert [(table.text(row, "company"), table.number(row, "score")) for row in table.rows] == [
        ("A", 1.5),
        ("B", None),
        ("C", None),
    ]
    with pytest.raises(InputError, match=r"Data!B6: 'lots' is not a number.*\n.*Data!B7: This formula was never"):
        table.check()


def test_a_row_that_spills_past_its_header_is_a_fault(tmp_path):
    with pytest.raises(InputError, match="row 3: The row has more cells"):
        find_table([read(tmp_path, "firm,revenue\nA,5\nB,1,234\n")], {"firm": []}).check()


@pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])
def test_error_cells_are_not_blank(ending):
    """LibreOffice saved these files from the formulas =1/0 and =NA()."""
    rows = read_grids(FILES / f"errors.{ending}")[0].rows
    assert list(rows[1].cells[:3]) == [1.0, "#DIV/0!", "#N/A"]
    assert (rows[2].number, rows[2].cells[27]) == (5, 3.0)


@pytest.mark.parametrize(
    ("limit", "words"),
    [("UNPACKED_WORKBOOK_BYTES", "unpacks to"), ("TABLE_BYTES", "over the limit"), ("TABLE_ROWS", "2 rows")],
)
def test_limits(tmp_path, monkeypatch, limit, words):
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(InputError, match=words):
        read_grids(write_xlsx(tmp_path / "t.xlsx", Data=ROWS))


def test_damaged_and_foreign_files_are_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "other.xlsx", "w") as archive:
        archive.writestr("readme.txt", "no workbook")
    cut = [(FILES / f"errors.{ending}").read_bytes()[:900] for ending in ("xlsx", "xls", "ods")]
    for content in (*cut, (tmp_path / "other.xlsx").read_bytes(), b"", b" \n,,\n", b"\x89PNG\0\1\2\3\0\4"):
        with pytest.raises(InputError, match=r"table\.csv"):
            read(tmp_path, content)


@given(st.integers(0, 18_000))
def test_column_letters_are_a_spreadsheets(index):
    assert column_letters(index) == openpyxl.utils.get_column_letter(index + 1)
