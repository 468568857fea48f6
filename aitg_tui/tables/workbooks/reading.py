"""Any workbook's sheets, as rectangles of cells."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from aitg_tui.common.errors import InputError, refuse
from aitg_tui.tables.extent import CellRow, StrayCell, rectangle
from aitg_tui.tables.workbooks.worksheet import Worksheet

_ZIP_MAGIC = b"PK\x03\x04"
_OLE_MAGIC = b"\xd0\xcf\x11\xe0"


class SheetCells(NamedTuple):
    name: str
    hidden: bool
    rows: list[CellRow]
    strays: list[StrayCell]


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((_ZIP_MAGIC, _OLE_MAGIC))


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # Damaged files fail in many ways, and calamine's panics are not Exceptions.
        cause = "It is damaged, protected by a password, or not an xlsx, xls or ods workbook."
        raise refuse("", cause, "Open it in a spreadsheet program, and save it as .xlsx or CSV.") from None


def _worksheets(raw: bytes) -> list[Worksheet]:
    if raw.startswith(_OLE_MAGIC):
        from aitg_tui.tables.workbooks import xls

        return xls.worksheets(raw)
    from aitg_tui.tables.workbooks import ods, xlsx

    archive = zipfile.ZipFile(io.BytesIO(raw))
    return ods.worksheets(archive) if "content.xml" in archive.namelist() else xlsx.worksheets(raw, archive)


def read_sheets(raw: bytes) -> list[SheetCells]:
    """A hidden sheet that is damaged or past a limit is left out: the user cannot see it, and did not mean it."""
    with _refusing_damage():
        worksheets = _worksheets(raw)
    sheets = []
    for sheet in worksheets:
        try:
            with _refusing_damage():
                sheets.append(SheetCells(sheet.name, sheet.hidden, *rectangle(sheet.read_rows())))
        except InputError as error:
            if not sheet.hidden:
                raise error.within(f"sheet '{sheet.name}'") from None
    return sheets
