"""Worksheets of xlsx, ods and xls files.

calamine reads the values of the first two, but gives an error cell as blank and allocates a sheet's whole
rectangle at once. So a pass over the XML comes first, to find the error cells and the rectangle's size. That pass
is slow, and is spared a sheet that plainly has no error, no formula and no far cell.
"""

import datetime
import io
import posixpath
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from xml.etree import ElementTree
from xml.parsers import expat

from aitg_tui.common import limits
from aitg_tui.common.display import file_size
from aitg_tui.common.errors import InputError, refuse

ZIP_MAGIC = b"PK\x03\x04"
OLE_MAGIC = b"\xd0\xcf\x11\xe0"
UNCALCULATED = "#UNCALCULATED!"
"""Stands for a formula whose result the file does not hold."""
_REFERENCE = re.compile(r"([A-Z]{1,3})(\d+)")
# A formula, or a cell that is not plainly within column FZ and row 199,999, or anything that could hide one.
_NOT_PLAIN = re.compile(rb'<(?:c(?! r="[A-F]?[A-Z]1?\d{1,5}")[\s>/]|f[\s>/]|\w+:[cf][\s>/]|!)')


@dataclass(frozen=True)
class Worksheet:
    name: str
    hidden: bool
    rows: Iterable[list[str | float]]


@dataclass
class _Extent:
    height: int = 0
    width: int = 0
    errors: dict[tuple[int, int], str] = field(default_factory=dict)

    def reach(self, height: int, width: int) -> None:
        if height > self.height or width > self.width:
            self.height, self.width = max(height, self.height), max(width, self.width)
            check_extent(self.height, self.width)


def check_extent(height: int, width: int) -> None:
    for size, limit, unit in (
        (height, limits.TABLE_ROWS, "rows"),
        (width, limits.TABLE_COLUMNS, "columns"),
        (height * width, limits.TABLE_CELLS, "cells"),
    ):
        if size > limit:
            raise refuse("", f"It spans more than {limit:,} {unit}.", "Split it, or delete stray cells far outside it.")


class _Scan:
    """Collects `extents` by sheet name, from the start and end of each XML element."""

    def __init__(self) -> None:
        self.extents: dict[str, _Extent] = {}
        self.extent = _Extent()
        self.row = self.column = 0
        self.error: str | None = None
        """The text so far of the error cell that is being read."""

    def begin(self, sheet: str) -> None:
        self.extent = self.extents[sheet] = _Extent()
        self.row = 0

    def text(self, text: str) -> None:
        if self.error is not None:
            self.error += text

    def parse(self, archive: zipfile.ZipFile, part: str, start: Callable[..., None], end: Callable[..., None]) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, self.text
        with archive.open(part) as file:
            parser.ParseFile(file)


@cache
def _column_number(letters: str) -> int:
    return 26 * _column_number(letters[:-1]) + ord(letters[-1]) - ord("A") + 1 if letters else 0


def _is_plain(xml: bytes) -> bool:
    """Whether a worksheet surely holds only values, within the limits."""
    return b"<sheetData" in xml and b'"e"' not in xml and b"'e'" not in xml and not _NOT_PLAIN.search(xml)


def _scan_xlsx(archive: zipfile.ZipFile) -> dict[str, _Extent]:
    scan, kind, formula = _Scan(), "", False

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal kind, formula
        tag = tag.rpartition(":")[2]
        if tag == "c":
            kind, formula = attributes.get("t", ""), False
            scan.column += 1
            if place := _REFERENCE.match(attributes.get("r", "")):
                scan.row, scan.column = int(place[2]), _column_number(place[1])
        elif tag in ("v", "is", "f"):
            scan.extent.reach(scan.row, scan.column)
            formula = formula or tag == "f"
            scan.error = "" if tag == "v" and (formula or kind == "e") else None
        elif tag == "row":
            scan.row, scan.column = int(attributes.get("r", scan.row + 1)), 0

    def end(tag: str) -> None:
        if (formula or kind == "e") and tag.rpartition(":")[2] == "c":
            if kind == "e" or not (scan.error or kind in ("str", "inlineStr")):
                scan.extent.errors[scan.row - 1, scan.column - 1] = scan.error or UNCALCULATED
            scan.error = None

    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next(value for name, value in sheet.items() if name.endswith("}id"))
        scan.begin(sheet.attrib["name"])
        part = posixpath.normpath(posixpath.join("/xl", targets[link])).lstrip("/")
        if not _is_plain(archive.read(part)):
            scan.parse(archive, part, start, end)
    return scan.extents


def _scan_ods(archive: zipfile.ZipFile) -> dict[str, _Extent]:
    scan, height, width = _Scan(), 1, 1

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal height, width
        if tag == "table:table":
            scan.begin(attributes["table:name"])
        elif tag == "table:table-row":
            scan.column, height = 0, int(attributes.get("table:number-rows-repeated", 1))
        elif tag.endswith("table-cell"):
            width = int(attributes.get("table:number-columns-repeated", 1))
            valued = "office:value-type" in attributes
            if valued or "table:formula" in attributes:
                scan.extent.reach(scan.row + height, scan.column + width)
                scan.error = "" if attributes.get("calcext:value-type") == "error" else None

    def end(tag: str) -> None:
        if tag == "table:table-row":
            scan.row += height
        elif tag.endswith("table-cell"):
            if scan.error is not None:
                cells = ((scan.row + down, scan.column + over) for down in range(height) for over in range(width))
                scan.extent.errors |= dict.fromkeys(cells, scan.error.strip() or UNCALCULATED)
            scan.column, scan.error = scan.column + width, None

    scan.parse(archive, "content.xml", start, end)
    return scan.extents


def _cell(value: object) -> str | float:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    return str(value).replace("\u200b", "").replace("\ufeff", "").strip()


def _zipped(raw: bytes) -> Iterator[Worksheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if (size := sum(part.file_size for part in archive.infolist())) > limits.UNPACKED_WORKBOOK_BYTES:
            limit = file_size(limits.UNPACKED_WORKBOOK_BYTES)
            raise refuse("", f"It unpacks to {file_size(size)}, over the limit of {limit}.", "Split it.")
        extents = _scan_ods(archive) if "content.xml" in archive.namelist() else _scan_xlsx(archive)
    with CalamineWorkbook.from_filelike(io.BytesIO(raw)) as workbook:
        for sheet in workbook.sheets_metadata:
            if sheet.typ == SheetTypeEnum.WorkSheet:
                values = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                rows = [[value if type(value) is float else _cell(value) for value in row] for row in values]
                for (row, column), error in extents[sheet.name].errors.items():
                    rows += [[] for _ in range(row + 1 - len(rows))]
                    rows[row] += [""] * (column + 1 - len(rows[row]))
                    rows[row][column] = error
                yield Worksheet(sheet.name, sheet.visible != SheetVisibleEnum.Visible, rows)


def _legacy(raw: bytes) -> Iterator[Worksheet]:
    import xlrd

    if "EncryptedPackage".encode("utf-16-le") in raw:
        raise refuse("", "The workbook is protected by a password.", "Save a copy without one.")
    workbook = xlrd.open_workbook(file_contents=raw, logfile=io.StringIO())
    readers: dict[int, Callable[[float], object]] = {
        xlrd.XL_CELL_ERROR: xlrd.error_text_from_code.__getitem__,
        xlrd.XL_CELL_BOOLEAN: bool,
        xlrd.XL_CELL_DATE: lambda value: xlrd.xldate_as_datetime(value, workbook.datemode),
    }
    for sheet in workbook.sheets():
        rows = [
            [_cell(readers[cell.ctype](cell.value) if cell.ctype in readers else cell.value) for cell in row]
            for row in sheet.get_rows()
        ]
        yield Worksheet(sheet.name, bool(sheet.visibility), rows)


def read_worksheets(raw: bytes) -> list[Worksheet]:
    try:
        return list(_zipped(raw) if raw.startswith(ZIP_MAGIC) else _legacy(raw))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # Damaged files fail in many ways, and calamine's panics are not Exceptions.
        cause = "It is damaged, protected by a password, or not an xlsx, xls or ods workbook."
        raise refuse("", cause, "Open it in a spreadsheet program, and save it as .xlsx or CSV.") from None
