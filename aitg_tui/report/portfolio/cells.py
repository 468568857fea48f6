"""Many rows of plain values, put into a worksheet that XlsxWriter has laid out.

XlsxWriter takes longer over the cells of 10,000 firms than it takes to read and score them all.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from html import escape

from aitg_tui.tables.reading import column_letters

_FIRST_SHEET = "xl/worksheets/sheet1.xml"
_COLUMN = re.compile(r'<col min="(\d+)" max="(\d+)"[^>]* style="(\d+)"')
_READ_AS_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


def _cells(values: Sequence[object], letters: str, style: str) -> Iterable[str]:
    """Text is written as text, whatever it starts with. It must be inert already."""
    for row, value in enumerate(values, start=2):
        if isinstance(value, str):
            text = _READ_AS_ESCAPE.sub("_x005F_", escape(value, quote=False))
            yield f'<c r="{letters}{row}" s="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
        else:
            yield f'<c r="{letters}{row}" s="{style}"><v>{value}</v></c>'


def _filled(sheet: str, columns: Sequence[Sequence[object]]) -> str:
    styles = {at: style for low, high, style in _COLUMN.findall(sheet) for at in range(int(low) - 1, int(high))}
    cells = (_cells(values, column_letters(at), styles.get(at, "0")) for at, values in enumerate(columns))
    rows = "".join(f'<row r="{at}">{"".join(row)}</row>' for at, row in enumerate(zip(*cells, strict=True), start=2))
    extent = f'<dimension ref="A1:{column_letters(len(columns) - 1)}{len(columns[0]) + 1}"/>'
    return re.sub("<dimension [^>]*>", extent, sheet).replace("</sheetData>", f"{rows}</sheetData>")


def with_cells(workbook: bytes, columns: Sequence[Sequence[object]]) -> bytes:
    """The workbook with these values below the one row of its first sheet, each in its column's format."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as source, zipfile.ZipFile(result, "w") as target:
        for part in source.infolist():
            content = source.read(part)
            if part.filename == _FIRST_SHEET:
                content = _filled(content.decode(), columns).encode()
            target.writestr(part, content, zipfile.ZIP_DEFLATED, compresslevel=1)
    return result.getvalue()
