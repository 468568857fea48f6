"""A portfolio as a workbook that can be sorted and filtered."""

import io
import textwrap
from collections.abc import Sequence
from typing import Any, NamedTuple

import xlsxwriter

from aitg_tui.common import clock
from aitg_tui.common.text import inert
from aitg_tui.portfolio.ranking import FLAGS, SIMULATED
from aitg_tui.portfolio.reading import Portfolio
from aitg_tui.report.portfolio import wording
from aitg_tui.report.portfolio.data import columns_of
from aitg_tui.report.portfolio.sections import plan_notes, standing_notes, value_notes
from aitg_tui.report.portfolio.summary import key_figures, summary_paragraphs
from aitg_tui.report.portfolio.tables import density_ranks
from aitg_tui.report.workbook.styles import looks


class RankingColumn(NamedTuple):
    heading: str
    width: int
    style: str = ""
    """Empty for text."""


COLUMNS = {
    "company": RankingColumn("Company", 34),
    "industry": RankingColumn("Industry", 21),
    "ir_rank": RankingColumn("Rank by IR", 9, "whole"),
    "density_rank": RankingColumn("Rank by density", 9, "whole"),
    "aitg": RankingColumn("Maturity (AITG)", 10, "score"),
    "uq": RankingColumn("± (UQ)", 9, "score"),
    "ceiling": RankingColumn("Ceiling", 10, "score"),
    "ir": RankingColumn("Relative score (IR)", 10, "score"),
    "ir_low": RankingColumn("IR low", 8, "score"),
    "ir_high": RankingColumn("IR high", 8, "score"),
    "gap": RankingColumn("Gap", 8, "score"),
    "adri": RankingColumn("Risk (ADRI)", 9, "score"),
    "risk_level": RankingColumn("Risk level", 12),
    "currency": RankingColumn("Currency", 12),
    "delta_ev": RankingColumn("Value (ΔEV)", 17, "amount"),
    "p10": RankingColumn("Low (P10)", 17, "amount"),
    "p50": RankingColumn("Median (P50)", 17, "amount"),
    "p90": RankingColumn("High (P90)", 17, "amount"),
    "signal": RankingColumn("Signal", 15),
    "value_density": RankingColumn("Value density", 10, "times"),
    "tier": RankingColumn("Tier", 7, "whole"),
    "flags": RankingColumn("Flags", 48),
    "source": RankingColumn("File", 30),
    "route": RankingColumn("Route", 9),
    "revenue": RankingColumn("Revenue", 17, "amount"),
    "plan_proposed": RankingColumn("Plan", 11),
    "plan_actions": RankingColumn("Actions", 10, "whole"),
    "plan_one_off_cost": RankingColumn("One-off cost", 14, "amount"),
    "plan_running_cost": RankingColumn("Running cost a year", 14, "amount"),
    "plan_yearly_gain": RankingColumn("Yearly gain, in full", 14, "amount"),
    "plan_npv": RankingColumn("Net present value", 15, "amount"),
    "plan_npv_p10": RankingColumn("NPV low (P10)", 15, "amount"),
    "plan_npv_p90": RankingColumn("NPV high (P90)", 15, "amount"),
    "plan_chance_of_loss": RankingColumn("Chance of a loss", 10, "rate"),
    "plan_payback_year": RankingColumn("Payback year", 10, "whole"),
    "plan_first_action": RankingColumn("First action", 90),
}
_NO_VERDICT_BELOW_RANGE = ("delta_ev", *SIMULATED, "value_density", "tier")
_FOR_INVESTORS = ("signal", "tier")
_NOTES_WIDTH = 110
_LINE_POINTS = 13
_TEXT = {"text_wrap": False, "align": "left", "indent": 1}


def sheet_columns(portfolio: Portfolio) -> dict[str, Sequence[Any]]:
    """None is an empty cell, and a column of them is left out."""
    rows, columns = portfolio.rows, columns_of(portfolio)
    for name in columns.keys() & _NO_VERDICT_BELOW_RANGE:
        columns[name] = [None if row.below_range else value for row, value in zip(rows, columns[name], strict=True)]
    columns["density_rank"] = density_ranks(portfolio)
    columns["flags"] = [", ".join(wording.shown_flags(row)) or None for row in rows]
    if portfolio.planned:
        columns["plan_proposed"] = ["proposed" if proposed else "saved" for proposed in columns["plan_proposed"]]
    hidden = _FOR_INVESTORS if portfolio.engagement.self_assessment else ()
    return {
        name: columns[name]
        for name in COLUMNS
        if name in columns and name not in hidden and any(value is not None for value in columns[name])
    }


def _write_firms(book: Any, portfolio: Portfolio) -> None:
    sheet, columns = book.add_worksheet("Portfolio"), sheet_columns(portfolio)
    for index, (name, values) in enumerate(columns.items()):
        column = COLUMNS[name]
        look = looks(column.style) if column.style else looks("") | _TEXT
        side = {"align": "right"} if column.style else {"align": "left", "indent": 1}
        sheet.set_column(index, index, column.width, book.add_format(look))
        sheet.write_string(0, index, column.heading, book.add_format(looks("header") | side | {"valign": "top"}))
        for number, value in enumerate(values, start=1):
            if isinstance(value, str):
                sheet.write_string(number, index, inert(value))
            elif value is not None:
                sheet.write_number(number, index, value)
    sheet.set_row(0, 42)
    sheet.autofilter(0, 0, len(portfolio.rows), len(columns) - 1)
    sheet.freeze_panes(1, 1)
    sheet.repeat_rows(0)
    sheet.repeat_columns(0)
    sheet.set_print_scale(60)


def _notes(portfolio: Portfolio) -> list[tuple[str, str]]:
    lines = [(item.lead.rstrip(".") or "Summary", item.text) for item in summary_paragraphs(portfolio)]
    lines += [(item.label, f"{item.value} ({item.detail})") for item in key_figures(portfolio).items]
    lines += [("Firms", wording.outcome_words(portfolio)), *wording.provenance(portfolio)]
    lines += [("Scores", standing_notes(portfolio).text), ("Value", value_notes(portfolio).text)]
    if portfolio.planned:
        lines.append(("Plans", plan_notes(portfolio).text))
    lines.append(("Route", "buy: below the framework's range. build: within it. given: its scale factor was set."))
    return [*lines, *FLAGS.items(), *(("Left out", line) for line in wording.left_out_lines(portfolio))]


def _write_notes(book: Any, portfolio: Portfolio) -> None:
    sheet = book.add_worksheet("Notes")
    sheet.set_column(0, 0, 24, book.add_format(looks("") | {"bold": True, "valign": "top"}))
    sheet.set_column(1, 1, _NOTES_WIDTH, book.add_format(looks("") | {"valign": "top"}))
    for number, (label, text) in enumerate(_notes(portfolio)):
        sheet.write_string(number, 0, label)
        sheet.write_string(number, 1, inert(text))
        sheet.set_row(number, 4 + _LINE_POINTS * len(textwrap.wrap(text, _NOTES_WIDTH)))
    sheet.fit_to_pages(1, 0)


def portfolio_workbook(portfolio: Portfolio) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": "Portfolio", "created": clock.now()})
        _write_firms(book, portfolio)
        _write_notes(book, portfolio)
        for sheet in book.worksheets():
            sheet.set_landscape()
    return content.getvalue()
