"""A portfolio's figures for other programs. Keys and columns may be added to, and never renamed or removed."""

import csv
import io
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from aitg_tui.intake.blank_forms.text_forms import as_text, csv_bytes
from aitg_tui.portfolio.ranking import SIMULATED, PortfolioRow
from aitg_tui.portfolio.reading import Portfolio

PLAN_COLUMNS = (
    "proposed",
    "actions",
    "one_off_cost",
    "running_cost",
    "yearly_gain",
    "npv",
    "npv_p10",
    "npv_p90",
    "chance_of_loss",
    "payback_year",
    "first_action",
)
_TYPED_BY_USERS = ("company", "source", "plan_first_action")


def columns_of(portfolio: Portfolio) -> dict[str, Sequence[Any]]:
    """By name, each column that this portfolio has, with a plain value for every firm."""
    rows = portfolio.rows
    columns: dict[str, Sequence[Any]] = dict(zip(PortfolioRow._fields, zip(*rows, strict=True), strict=True))
    columns["source"] = [row.source.name for row in rows if row.source]
    del columns["plan"]
    if not portfolio.from_folder:
        del columns["source"]
    if not portfolio.simulated:
        columns = {name: values for name, values in columns.items() if name not in SIMULATED}
    if portfolio.planned:
        columns |= {f"plan_{name}": [getattr(row.plan, name) for row in rows] for name in PLAN_COLUMNS}
    return columns


def portfolio_csv(portfolio: Portfolio) -> bytes:
    columns, text = columns_of(portfolio), io.StringIO()
    columns |= {name: list(map(as_text, columns[name])) for name in _TYPED_BY_USERS if name in columns}
    columns["flags"] = list(map(" ".join, columns["flags"]))
    writer = csv.writer(text)
    writer.writerow(columns)
    writer.writerows(zip(*columns.values(), strict=True))
    return csv_bytes(text.getvalue())


def portfolio_json(portfolio: Portfolio) -> dict[str, Any]:
    firms = [
        {**row._asdict(), "source": row.source and str(row.source), "plan": row.plan and asdict(row.plan)}
        for row in portfolio.rows
    ]
    return {
        "firms": firms,
        "faults": [asdict(fault) for fault in portfolio.faults],
        "plans": portfolio.plans_total and asdict(portfolio.plans_total),
        "group": portfolio.group and asdict(portfolio.group),
    }
