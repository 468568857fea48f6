"""Excel's workbooks.

calamine reads the values, but gives an error cell as blank and allocates a sheet's whole rectangle at once. So a pass
over the XML comes first, to find the error cells and the rows and columns in use, and a mostly empty sheet is handed
over with its gaps closed. That pass is slow, and is spared a sheet that plainly needs none of it.
"""

import io
import posixpath
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, partial
from xml.etree import ElementTree
from xml.parsers import expat

from python_calamine import CalamineWorkbook

from aitg_tui.tables.extent import Cell, CellRow, check_extent, column_letters
from aitg_tui.tables.workbooks.worksheet import UNCALCULATED, Worksheet, cell_of, check_unpacked, put

_REFERENCE = re.compile(r"([A-Z]{1,3})(\d+)")
# A formula, or a cell that is not plainly within column FZ and row 199,999, or anything that could hide one.
_NOT_PLAIN = re.compile(rb'<(?:c(?! r="[A-F]?[A-Z]1?\d{1,5}")[\s>/]|f[\s>/]|\w+:[cf][\s>/]|!)')
_SMALL_RECTANGLE = 50_000
_CELLS_FOR_EACH_VALUE = 3


@cache
def _column_number(letters: str) -> int:
    return 26 * _column_number(letters[:-1]) + ord(letters[-1]) - ord("A") + 1 if letters else 0


def _is_mostly_empty(height: int, width: int, values: int) -> bool:
    return height * width > max(_SMALL_RECTANGLE, _CELLS_FOR_EACH_VALUE * values)


def _is_plain(xml: bytes) -> bool:
    """Whether a worksheet surely holds only values, which fill a fair part of its rectangle."""
    if b"<sheetData" not in xml or b'"e"' in xml or b"'e'" in xml or _NOT_PLAIN.search(xml):
        return False
    last_cell = _REFERENCE.search(xml[xml.rfind(b"<c r=") :][:20].decode(errors="ignore"))
    columns = {letters.decode() for letters in set(re.findall(rb'<c r="([A-Z]+)', xml))}
    height, width = int(last_cell[2]) if last_cell else 0, max(map(_column_number, columns), default=0)
    return not _is_mostly_empty(height, width, xml.count(b"<v>") + xml.count(b"<is>"))


class _Scan:
    """Where a sheet's values and errors are. Rows and columns count from 1."""

    def __init__(self, xml: bytes) -> None:
        self.places: list[tuple[int, int] | None] = []
        """The row and column of each cell in the XML, or None for one that is only formatted."""
        self.errors: dict[int, dict[int, str]] = defaultdict(dict)
        """By row, then column."""
        self.row = self.column = 0
        self.kind, self.has_formula = "", False
        self.result: str | None = None
        """The text so far of the value of an error cell or a formula."""
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters
        parser.Parse(xml, True)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "c":
            self.kind, self.has_formula = attributes.get("t", ""), False
            self.column += 1
            if place := _REFERENCE.match(attributes.get("r", "")):
                self.row, self.column = int(place[2]), _column_number(place[1])
            self.places.append(None)
        elif tag in ("v", "is", "f") and self.column:
            self.places[-1] = (self.row, self.column)
            self.has_formula = self.has_formula or tag == "f"
            self.result = "" if tag == "v" and (self.has_formula or self.kind == "e") else None
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0

    def _characters(self, text: str) -> None:
        if self.result is not None:
            self.result += text

    def _end(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "c" and (self.has_formula or self.kind == "e"):
            if self.kind == "e" or not (self.result or self.kind in ("str", "inlineStr")):
                self.errors[self.row][self.column] = self.result or UNCALCULATED
                self.places[-1] = (self.row, self.column)
            self.result = None
        elif tag == "row":
            self.column = 0


def _values(raw: bytes, sheet: str) -> list[list[Cell]]:
    with CalamineWorkbook.from_filelike(io.BytesIO(raw)) as workbook:
        values = workbook.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
    return [[value if type(value) is float else cell_of(value) for value in row] for row in values]


def _with_gaps_closed(xml: bytes, scan: _Scan, rows: list[int], columns: list[int]) -> bytes:
    """The sheet with only these rows and columns, side by side from A1."""
    new_rows = {row: number for number, row in enumerate(rows, start=1)}
    new_columns = {column: column_letters(index) for index, column in enumerate(columns)}
    sheet = ElementTree.Element("worksheet")
    data = ElementTree.SubElement(sheet, "sheetData")
    # Every cell states its place, so they need no rows of their own.
    holder = ElementTree.SubElement(data, "row")
    for cell, place in zip(ElementTree.fromstring(xml).iterfind(".//{*}c"), scan.places, strict=True):
        if place:
            row, column = place
            cell.set("r", f"{new_columns[column]}{new_rows[row]}")
            holder.append(cell)
    return bytes(ElementTree.tostring(sheet, encoding="utf-8"))


def _with_only_sheet(archive: zipfile.ZipFile, part: str, xml: bytes) -> bytes:
    """The workbook with this XML for one sheet, and without the others' or any pictures."""
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as target:
        target.writestr(part, xml)
        for name in dict.fromkeys(archive.namelist()):
            if name != part and name.endswith((".xml", ".rels")) and "/worksheets/" not in name:
                target.writestr(name, archive.read(name))
    return copy.getvalue()


def _rows(raw: bytes, archive: zipfile.ZipFile, sheet: str, part: str) -> Iterator[CellRow]:
    check_unpacked(archive.getinfo(part).file_size)
    xml = archive.read(part)
    if _is_plain(xml):
        yield from (CellRow(number, cells) for number, cells in enumerate(_values(raw, sheet), start=1))
        return
    scan = _Scan(xml)
    if not (places := list(filter(None, scan.places))):
        return
    rows, columns = sorted({row for row, _ in places}), sorted({column for _, column in places})
    check_extent(len(rows), len(columns), len(rows) * len(columns))
    if _is_mostly_empty(rows[-1], columns[-1], len(rows) * len(columns)):
        closed = _with_only_sheet(archive, part, _with_gaps_closed(xml, scan, rows, columns))
        by_number = dict(zip(rows, _values(closed, sheet), strict=False))
    else:
        by_number = dict(enumerate(_values(raw, sheet), start=1))
        columns = list(range(1, columns[-1] + 1))
    for number in rows:
        cells: list[Cell] = by_number.get(number, [])
        if len(columns) < columns[-1]:
            cells = _spread(cells, columns)
        for column, error in scan.errors.get(number, {}).items():
            put(cells, column - 1, error)
        yield CellRow(number, cells)


def _spread(values: list[Cell], columns: list[int]) -> list[Cell]:
    """A row with its gaps opened again."""
    cells: list[Cell] = []
    for column, value in zip(columns, values, strict=False):
        if value != "":
            put(cells, column - 1, value)
    return cells


def worksheets(raw: bytes, archive: zipfile.ZipFile) -> list[Worksheet]:
    check_unpacked(sum(part.file_size for part in archive.infolist() if "/worksheets/" not in part.filename))
    links = {link.attrib["Id"]: link for link in ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))}
    sheets, visible_bytes = [], 0
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = links[next(value for name, value in sheet.items() if name.endswith("}id"))]
        if link.attrib["Type"].endswith("/worksheet"):
            part = posixpath.normpath(posixpath.join("/xl", link.attrib["Target"])).lstrip("/")
            name, hidden = sheet.attrib["name"], sheet.get("state", "visible") != "visible"
            sheets.append(Worksheet(name, hidden, partial(_rows, raw, archive, name, part)))
            visible_bytes += 0 if hidden else archive.getinfo(part).file_size
    check_unpacked(visible_bytes)
    return sheets
