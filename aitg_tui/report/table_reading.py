"""How a spreadsheet was read: what each sheet, column and row was taken for, and why."""

from collections.abc import Iterator, Sequence
from typing import Any

from aitg_tui.intake.survey_table.roles import Use
from aitg_tui.intake.survey_table.sheet_reading import Line, SheetReading, TableReading, Verdict
from aitg_tui.report.document import Block, Heading, Paragraph, Row, Section, Table
from aitg_tui.tables.reading import column_letters

_MOST_ROWS = 60
_LONGEST_NAME = 48


def _brief(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def _row(names: Sequence[str], verdict: Verdict) -> Row:
    return Row([*map(_brief, names), str(verdict.role), verdict.why], strong=verdict.role.use is Use.UNCLEAR)


def _sheet_blocks(sheet: SheetReading) -> Iterator[Block]:
    if sheet.grid.sheet:
        yield Heading(f"Sheet {sheet.grid.sheet}")
    columns = [_row([column_letters(line.position), line.key], line.verdict) for line in sheet.columns]
    yield Table(["Column", "Heading", "Taken for", "Why"], "llll", columns)
    # Of a long table, the first rows and all that do not count.
    shown = [line for number, line in enumerate(sheet.rows) if number < _MOST_ROWS or not line.counts]
    yield Table(
        ["Row", "Name", "Taken for", "Why"],
        "rlll",
        [_row([str(line.position), line.key], line.verdict) for line in shown],
    )
    if len(shown) < len(sheet.rows):
        yield Paragraph(f"The other {len(sheet.rows) - len(shown):,} rows count too.", quiet=True)


def reading_section(reading: TableReading) -> Section:
    blocks: list[Block] = []
    if len(reading.sheets) > 1:
        sheets = [_row([sheet.grid.sheet], sheet.verdict) for sheet in reading.sheets]
        blocks.append(Table(["Sheet", "Taken for", "Why"], "lll", sheets))
    for sheet in reading.shown:
        blocks += _sheet_blocks(sheet)
    blocks.append(Paragraph("To correct any of this, write a map with --save-map, and pass it with --map.", quiet=True))
    return Section("reading", f"How {reading.path.name} was read", blocks)


def _verdict_json(verdict: Verdict) -> dict[str, Any]:
    guess = {"guess": str(verdict.guess)} if verdict.guess else {}
    return {"taken_for": str(verdict.role), "why": verdict.why, **guess}


def _line_json(line: Line) -> dict[str, Any]:
    return {"key": line.key, **_verdict_json(line.verdict)}


def reading_json(reading: TableReading) -> list[dict[str, Any]]:
    """A list of sheets. `key` and `taken_for` are the two sides of an entry in a map."""
    return [
        {
            "sheet": sheet.grid.sheet,
            **_verdict_json(sheet.verdict),
            "columns": [{"column": column_letters(line.position), **_line_json(line)} for line in sheet.columns],
            "rows": [{"row": line.position, **_line_json(line)} for line in sheet.rows],
        }
        for sheet in reading.sheets
    ]
