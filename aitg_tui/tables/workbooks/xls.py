"""Excel's older workbooks, through xlrd."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

import xlrd

from aitg_tui.common.errors import refuse
from aitg_tui.tables.extent import Cell, CellRow
from aitg_tui.tables.workbooks.worksheet import Worksheet, cell_of


def _cell(cell: Any, datemode: int) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return cell_of(xlrd.error_text_from_code[cell.value])
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return cell_of(bool(cell.value))
    if cell.ctype == xlrd.XL_CELL_DATE:
        return cell_of(xlrd.xldate_as_datetime(cell.value, datemode))
    return cell_of(cell.value)


def _rows(sheet: Any) -> Iterator[CellRow]:
    for index in filter(sheet.row_len, range(sheet.nrows)):
        yield CellRow(index + 1, [_cell(cell, sheet.book.datemode) for cell in sheet.row(index)])


def worksheets(raw: bytes) -> list[Worksheet]:
    if "EncryptedPackage".encode("utf-16-le") in raw:
        raise refuse("", "The workbook is protected by a password.", "Save a copy without one.")
    workbook = xlrd.open_workbook(file_contents=raw, logfile=io.StringIO(), ragged_rows=True)
    return [Worksheet(sheet.name, bool(sheet.visibility), partial(_rows, sheet)) for sheet in workbook.sheets()]
