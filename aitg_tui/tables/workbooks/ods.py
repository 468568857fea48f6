"""OpenDocument spreadsheets, in one pass over their XML.

calamine would give an error cell as blank, and allocate every sheet's whole rectangle on opening the file.
"""

import datetime
import re
import zipfile
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple
from xml.parsers import expat

from aitg_tui.common import limits
from aitg_tui.tables.extent import Cell, CellRow, check_extent
from aitg_tui.tables.workbooks.worksheet import UNCALCULATED, Worksheet, cell_of, check_unpacked

_CELL_TAGS = ("table:table-cell", "table:covered-table-cell")
_WHITE_SPACE = {"text:s": " ", "text:tab": "\t", "text:line-break": "\n"}
_DURATION = re.compile(r"PT(\d+)H(\d+)M(\d+)[.\d]*S")


class _CellRun(NamedTuple):
    """Equal cells side by side, which the format stores once."""

    column: int
    width: int
    cell: Cell


class _RowRun(NamedTuple):
    """Equal rows, likewise."""

    number: int
    height: int
    cells: list[_CellRun]


def _value(attributes: dict[str, str], text: str) -> Cell:
    if attributes.get("calcext:value-type") == "error":
        return text.strip() or UNCALCULATED
    if "office:value" in attributes and attributes.get("office:value-type") != "string":
        return float(attributes["office:value"])
    if "office:boolean-value" in attributes:
        return attributes["office:boolean-value"].upper()
    if "office:date-value" in attributes:
        return cell_of(datetime.datetime.fromisoformat(attributes["office:date-value"]))
    if time := _DURATION.fullmatch(attributes.get("office:time-value", "")):
        return ":".join(part.zfill(2) for part in time.groups())
    return cell_of(attributes.get("office:string-value") or text)


class _Content:
    """Collects each sheet's rows from the start and end of each XML element."""

    def __init__(self) -> None:
        self.sheets: list[Worksheet] = []
        self.hiding_styles: set[str] = set()
        self.style = ""
        self.rows: list[_RowRun] = []
        self.row = _RowRun(number=1, height=0, cells=[])
        self.column = 0
        self.cell: dict[str, str] = {}
        self.text: list[str] = []
        self.in_paragraph = False
        self.depth_aside = 0
        """Above 0 within a comment or a drawing, whose text is not the cell's."""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self.depth_aside or tag == "office:annotation" or tag.startswith("draw:"):
            self.depth_aside += 1
        elif tag in _CELL_TAGS:
            self.cell, self.text = attributes, []
        elif tag == "text:p":
            self.in_paragraph = True
            self.text.append("\n")
        elif tag in _WHITE_SPACE:
            self.text.append(_WHITE_SPACE[tag] * min(int(attributes.get("text:c", 1)), limits.TABLE_COLUMNS))
        elif tag == "table:table-row":
            height = int(attributes.get("table:number-rows-repeated", 1))
            self.row, self.column = _RowRun(self.row.number + self.row.height, height, []), 0
        elif tag == "table:table":
            self.rows, self.row = [], _RowRun(number=1, height=0, cells=[])
            hidden = attributes.get("table:style-name") in self.hiding_styles
            self.sheets.append(Worksheet(attributes["table:name"], hidden, partial(_rows, self.rows)))
        elif tag == "style:style":
            self.style = attributes.get("style:name", "")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self.hiding_styles.add(self.style)

    def characters(self, text: str) -> None:
        if self.in_paragraph and not self.depth_aside:
            self.text.append(text)

    def end(self, tag: str) -> None:
        if self.depth_aside:
            self.depth_aside -= 1
        elif tag == "text:p":
            self.in_paragraph = False
        elif tag in _CELL_TAGS:
            width = int(self.cell.get("table:number-columns-repeated", 1))
            if (cell := _value(self.cell, "".join(self.text))) != "":
                self.row.cells.append(_CellRun(self.column, width, cell))
            self.column += width
        elif tag == "table:table-row" and self.row.cells:
            self.rows.append(self.row)


def _rows(runs: list[_RowRun]) -> Iterator[CellRow]:
    for row in runs:
        last = row.cells[-1]
        check_extent(row.height, sum(run.width for run in row.cells), row.height * (last.column + last.width))
        cells: list[Cell] = []
        for run in row.cells:
            cells += [""] * (run.column - len(cells)) + [run.cell] * run.width
        for number in range(row.number, row.number + row.height):
            yield CellRow(number, list(cells))


def worksheets(archive: zipfile.ZipFile) -> list[Worksheet]:
    check_unpacked(archive.getinfo("content.xml").file_size)
    content, parser = _Content(), expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = content.start, content.end
    parser.CharacterDataHandler = content.characters
    with archive.open("content.xml") as file:
        parser.ParseFile(file)
    return content.sheets
