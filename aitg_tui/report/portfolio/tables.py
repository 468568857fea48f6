"""A portfolio's three rankings as tables: by plan, by relative score, and by the framework's value."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from aitg_tui.common.display import money, money_range, number, percent, rough_chance, rough_money, times
from aitg_tui.portfolio.group import GroupScore
from aitg_tui.portfolio.plans import FirmPlan, PlansTotal
from aitg_tui.portfolio.ranking import PortfolioRow, ranks
from aitg_tui.portfolio.reading import Portfolio
from aitg_tui.report.document import Row, Table
from aitg_tui.report.portfolio.wording import flag_letters, noun

Item = TypeVar("Item")


class PlannedRow(NamedTuple):
    row: PortfolioRow
    plan: FirmPlan

    @property
    def return_on_cost(self) -> float:
        return self.plan.npv / self.plan.one_off_cost if self.plan.one_off_cost else math.inf


class ValuedRow(NamedTuple):
    row: PortfolioRow
    rank: int
    """By value density, among the firms within the framework's range."""


@dataclass(frozen=True)
class _Column(Generic[Item]):
    heading: str
    cell: Callable[[Item], str]
    align: str = "r"
    total: str = ""
    shown: bool = True


def _table(columns: Sequence[_Column[Item]], items: Sequence[Item], title: str, *, with_total: bool = False) -> Table:
    """A column with nothing in it is left out."""
    cells = {column: [column.cell(item) for item in items] for column in columns if column.shown}
    kept = [column for column, texts in cells.items() if any(texts)]
    rows = [Row(texts) for texts in zip(*(cells[column] for column in kept), strict=True)]
    if with_total:
        rows.append(Row([column.total for column in kept], strong=True))
    return Table([column.heading for column in kept], "".join(column.align for column in kept), rows, title)


def rough_range(low: float, high: float, currency: str) -> str:
    return f"{rough_money(low, currency)} to {rough_money(high, currency)}"


def by_plan_value(portfolio: Portfolio) -> list[PlannedRow]:
    """The greatest NPV first; without a common currency, the best return on cost. Those with no action come last."""

    def worth(item: PlannedRow) -> float:
        if not item.plan.actions:
            return -math.inf
        return portfolio.in_common(item.row, item.plan.npv) if portfolio.currency else item.return_on_cost

    return sorted((PlannedRow(row, row.plan) for row in portfolio.rows if row.plan), key=worth, reverse=True)


def density_ranks(portfolio: Portfolio) -> list[int | None]:
    """For each row. A firm below the framework's range has none, since its size alone would put it last."""
    within = iter(ranks(np.array([row.value_density for row in portfolio.rows if not row.below_range])).tolist())
    return [None if row.below_range else next(within) for row in portfolio.rows]


def by_density(portfolio: Portfolio) -> list[ValuedRow]:
    ranked = zip(portfolio.rows, density_ranks(portfolio), strict=True)
    return sorted((ValuedRow(row, rank) for row, rank in ranked if rank), key=lambda item: item.rank)


def plans_table(portfolio: Portfolio, items: Sequence[PlannedRow], *, wide: bool, title: str = "") -> Table:
    total = portfolio.plans_total if len(portfolio.rows) > 1 else None

    def column(heading: str, cell: Callable[[FirmPlan | PlansTotal, str], str]) -> _Column[PlannedRow]:
        in_total = cell(total, total.currency) if total else ""
        return _Column(heading, lambda item: cell(item.plan, item.row.currency), total=in_total)

    all_plans = f"All {total.plans:,} plans" if total and total.plans > len(items) else "Total"
    name = _Column[PlannedRow](noun(portfolio).title(), lambda item: item.row.company, "l", all_plans)
    cost = column("One-off cost" if wide else "Cost", lambda plan, code: rough_money(plan.one_off_cost, code))
    gain = column("Gain a year", lambda plan, code: rough_money(plan.yearly_gain, code))
    share = _Column[PlannedRow]("Of revenue", lambda item: percent(item.plan.yearly_gain / item.row.revenue, 2))
    npv = column("NPV", lambda plan, code: rough_money(plan.npv, code))
    likely = column("Likely NPV", lambda plan, code: rough_range(plan.npv_p10, plan.npv_p90, code))
    loss = column("Chance of a loss", lambda plan, _: rough_chance(plan.chance_of_loss).removeprefix("about "))
    payback = _Column[PlannedRow]("Payback", lambda item: _payback(item.plan))
    columns = [name, cost, gain, share, npv, likely, loss, payback] if wide else [name, cost, gain, npv, likely]
    return _table(columns, items, title, with_total=total is not None)


def _payback(plan: FirmPlan) -> str:
    return f"year {plan.payback_year}" if plan.payback_year else "after 10"


def first_actions_table(portfolio: Portfolio, items: Sequence[PlannedRow], title: str = "") -> Table:
    columns: list[_Column[PlannedRow]] = [
        _Column(noun(portfolio).title(), lambda item: item.row.company, "l"),
        _Column("First action", lambda item: item.plan.first_action, "l"),
        _Column("Actions", lambda item: str(item.plan.actions)),
        _Column("Plan", lambda item: "proposed" if item.plan.proposed else "saved", "l"),
    ]
    return _table(columns, items, title)


def standing_table(
    portfolio: Portfolio, rows: Sequence[PortfolioRow], *, wide: bool, title: str = "", with_flags: bool = True
) -> Table:
    group = portfolio.group

    def column(
        heading: str, cell: Callable[[PortfolioRow | GroupScore], str], align: str = "r"
    ) -> _Column[PortfolioRow]:
        return _Column(heading, cell, align, total=cell(group) if group else "")

    def share_of_revenue(row: PortfolioRow) -> str:
        return percent(portfolio.in_common(row, row.revenue) / group.revenue) if group else ""

    columns = [
        _Column[PortfolioRow]("#", lambda row: str(row.ir_rank)),
        _Column[PortfolioRow](noun(portfolio).title(), lambda row: row.company, "l", "Whole group"),
        _Column[PortfolioRow]("Industry", lambda row: portfolio.industry_names[row.industry], "l", shown=wide),
        _Column[PortfolioRow]("Weight", share_of_revenue, total="100%"),
        column("AITG", lambda row: f"{number(row.aitg)} ± {number(row.uq)}"),
        column("IR (band)", lambda row: f"{number(row.ir, 1)} ({number(row.ir_low, 1)}–{number(row.ir_high, 1)})"),
        column("Risk", lambda row: f"{number(row.adri, 1)} {row.risk_level}", "l"),
        _Column[PortfolioRow]("Flags", flag_letters, "l", shown=with_flags),
    ]
    return _table(columns, rows, title, with_total=group is not None)


def _likely(row: PortfolioRow) -> str:
    return "" if row.p10 is None or row.p90 is None else money_range(row.p10, row.p90, row.currency)


def value_table(portfolio: Portfolio, items: Sequence[ValuedRow], title: str = "") -> Table:
    for_investors = not portfolio.engagement.self_assessment
    columns: list[_Column[ValuedRow]] = [
        _Column("#", lambda item: str(item.rank)),
        _Column(noun(portfolio).title(), lambda item: item.row.company, "l"),
        _Column("Value", lambda item: money(item.row.delta_ev, item.row.currency)),
        _Column("Likely", lambda item: _likely(item.row)),
        _Column("Density", lambda item: times(item.row.value_density)),
        _Column("Tier", lambda item: str(item.row.tier), shown=for_investors),
        _Column("Signal", lambda item: item.row.signal or "", "l", shown=for_investors),
    ]
    return _table(columns, items, title)
