"""The formats that a portfolio is written in: those of any document, and two of its own.

Help texts read this table, so each writer loads its libraries only when it runs.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from aitg_tui.common.files import check_replaceable, write_whole
from aitg_tui.report.formats.writers import DOCUMENT_FORMATS, DocumentFormat, Format, format_of, write_document

if TYPE_CHECKING:
    from aitg_tui.portfolio.reading import Portfolio
    from aitg_tui.report.brand.profile import Brand

MOST_ROWS_ON_PAGES = 500
_UNPAGED = (".md", ".html")


@dataclass(frozen=True)
class TableFormat(Format):
    """Holds a row a firm, with every figure."""

    content: Callable[[Portfolio], bytes]


def _csv(portfolio: Portfolio) -> bytes:
    from aitg_tui.report.portfolio.data import portfolio_csv

    return portfolio_csv(portfolio)


def _workbook(portfolio: Portfolio) -> bytes:
    from aitg_tui.report.portfolio.workbook import portfolio_workbook

    return portfolio_workbook(portfolio)


PORTFOLIO_FORMATS: dict[str, TableFormat | DocumentFormat] = {
    ".xlsx": TableFormat(".xlsx", "Excel", "e", "every figure, to sort and filter", _workbook),
    ".csv": TableFormat(".csv", "CSV", "c", "every figure, for other programs", _csv),
    **DOCUMENT_FORMATS,
}


def check_output(path: Path, force: bool) -> TableFormat | DocumentFormat:
    chosen = format_of(path, PORTFOLIO_FORMATS)
    check_replaceable(path, force)
    return chosen


def write_portfolio(
    portfolio: Portfolio, path: Path, *, title: str = "", brand: Brand | None = None, force: bool = False
) -> list[str]:
    """The ending picks the format. The portfolio must have a row. Returns warnings for the user."""
    chosen = check_output(path, force)
    if isinstance(chosen, TableFormat):
        write_whole(path, chosen.content(portfolio), force=force)
        return []

    from aitg_tui.report.portfolio.document import portfolio_document

    most_rows = None if chosen.ending in _UNPAGED else MOST_ROWS_ON_PAGES
    return write_document(portfolio_document(portfolio, title, most_rows), path, brand, force=force)
