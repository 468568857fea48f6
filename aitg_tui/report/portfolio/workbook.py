"""A portfolio as a workbook that can be sorted and filtered."""

import io
from pathlib import Path

import xlsxwriter

from aitg_tui.common import clock
from aitg_tui.common.text import inert
from aitg_tui.portfolio.ranking import FLAGS
from aitg_tui.portfolio.reading import Portfolio
from aitg_tui.report.portfolio.cells import with_cells
from aitg_tui.report.portfolio.sections import IR_NOTE, POINT_NOTE, VALUE_NOTE, column_names, provenance, summary
from aitg_tui.report.workbook.styles import looks

# Each column's heading, width and style.
_COLUMNS = {
    "company": ("Company", 34, ""),
    "industry": ("Industry", 21, ""),
    "ir_rank": ("Rank by IR", 9, "whole"),
    "density_rank": ("Rank by density", 9, "whole"),
    "aitg": ("Maturity (AITG)", 10, "score"),
    "uq": ("± (UQ)", 9, "score"),
    "ceiling": ("Ceiling", 10, "score"),
    "ir": ("Relative score (IR)", 10, "score"),
    "ir_low": ("IR low", 8, "score"),
    "ir_high": ("IR high", 8, "score"),
    "gap": ("Gap", 8, "score"),
    "adri": ("Risk (ADRI)", 9, "score"),
    "risk_level": ("Risk level", 12, ""),
    "currency": ("Currency", 12, ""),
    "delta_ev": ("Value (ΔEV)", 17, "amount"),
    "p10": ("Low (P10)", 17, "amount"),
    "p50": ("Median (P50)", 17, "amount"),
    "p90": ("High (P90)", 17, "amount"),
    "signal": ("Signal", 15, ""),
    "value_density": ("Value density", 10, "times"),
    "tier": ("Tier", 7, "whole"),
    "flags": ("Flags", 70, ""),
    "source": ("File", 30, ""),
}
_TEXT = {"text_wrap": False, "align": "left", "indent": 1}


def _shown(value: object) -> object:
    if isinstance(value, Path):
        return inert(value.name)
    return ", ".join(value) if isinstance(value, tuple) else value


def portfolio_workbook(portfolio: Portfolio) -> bytes:
    content, names = io.BytesIO(), column_names(portfolio)
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": "Portfolio", "created": clock.now()})
        sheet = book.add_worksheet("Portfolio")
        for index, name in enumerate(names):
            heading, width, style = _COLUMNS[name]
            sheet.set_column(index, index, width, book.add_format(looks(style) | ({} if style else _TEXT)))
            side = {"align": "right"} if style else {"align": "left", "indent": 1}
            sheet.write_string(0, index, heading, book.add_format(looks("header") | side | {"valign": "top"}))
        sheet.set_row(0, 42)
        sheet.autofilter(0, 0, len(portfolio.rows), len(names) - 1)
        sheet.freeze_panes(1, 1)
        sheet.repeat_rows(0)

        notes = book.add_worksheet("Notes")
        notes.set_column(0, 0, 24, book.add_format(looks("") | {"bold": True, "valign": "top"}))
        notes.set_column(1, 1, 110, book.add_format(looks("") | {"valign": "top"}))
        about = [("Firms", summary(portfolio)), *provenance(portfolio), ("Scores", IR_NOTE)]
        about.append(("Value", VALUE_NOTE if portfolio.simulated else f"{VALUE_NOTE} {POINT_NOTE}"))
        lines = [*about, *FLAGS.items(), *(("Left out", str(fault)) for fault in portfolio.faults)]
        for number, (label, text) in enumerate(lines):
            notes.write_string(number, 0, label)
            notes.write_string(number, 1, inert(text))
        for page in (sheet, notes):
            page.set_landscape()
            page.fit_to_pages(1, 0)
    columns = [[_shown(getattr(row, name)) for row in portfolio.rows] for name in names]
    return with_cells(content.getvalue(), columns)
