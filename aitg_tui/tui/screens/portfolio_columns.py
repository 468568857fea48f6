"""What the portfolio screen shows of each firm."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from aitg_tui.common.display import money, money_range, number, rough_money, span, times
from aitg_tui.common.text import inert
from aitg_tui.portfolio.ranking import PortfolioRow
from aitg_tui.portfolio.reading import Portfolio
from aitg_tui.report.portfolio.tables import rough_range
from aitg_tui.report.portfolio.wording import flag_letters


@dataclass(frozen=True)
class PortfolioColumn:
    name: str
    width: int
    """0 for the column that takes the room that is left."""
    order: Callable[[PortfolioRow], Any]
    shown: Callable[[PortfolioRow], str]
    applies: Callable[[PortfolioRow], bool] = lambda _: True
    figures: bool = True
    in_money: bool = False
    wide_only: bool = False

    def text(self, row: PortfolioRow) -> str:
        return self.shown(row) if self.applies(row) else "n/a"


def _in_range(row: PortfolioRow) -> bool:
    return not row.below_range


def _likely(row: PortfolioRow) -> str:
    return "" if row.p10 is None or row.p90 is None else money_range(row.p10, row.p90, row.currency)


def _plan_value(row: PortfolioRow) -> float:
    return row.plan.npv if row.plan else 0.0


COLUMNS = (
    PortfolioColumn("Firm", 0, lambda row: row.company.casefold(), lambda row: row.company, figures=False),
    PortfolioColumn("Industry", 18, lambda row: row.industry, lambda row: row.industry, figures=False, wide_only=True),
    PortfolioColumn(
        "AITG", 10, lambda row: row.aitg, lambda row: f"{number(row.aitg)} ±{number(row.uq)}", wide_only=True
    ),
    PortfolioColumn("IR", 5, lambda row: row.ir, lambda row: number(row.ir)),
    PortfolioColumn("Risk", 12, lambda row: row.adri, lambda row: f"{row.risk_level} {number(row.adri, 1)}"),
    PortfolioColumn(
        "Plan",
        8,
        _plan_value,
        lambda row: rough_money(_plan_value(row), row.currency),
        applies=lambda row: bool(row.plan and row.plan.actions),
        in_money=True,
    ),
    PortfolioColumn(
        "Value", 9, lambda row: row.delta_ev, lambda row: money(row.delta_ev, row.currency), _in_range, in_money=True
    ),
    PortfolioColumn("Return", 8, lambda row: row.value_density, lambda row: times(row.value_density), _in_range),
    PortfolioColumn("Flags", 7, lambda row: len(flag_letters(row)), flag_letters, wide_only=True),
)


def in_order(portfolio: Portfolio, column: PortfolioColumn, falling: bool) -> list[PortfolioRow]:
    """Firms that the column does not apply to follow the others, by IR, whichever way it is sorted."""

    def place(row: PortfolioRow) -> Any:
        return portfolio.in_common(row, column.order(row)) if column.in_money else column.order(row)

    ranked = sorted(filter(column.applies, portfolio.rows), key=place, reverse=falling)
    return ranked + [row for row in portfolio.rows if not column.applies(row)]


def described(row: PortfolioRow) -> str:
    """To follow the firm's name."""
    file = f" ({inert(row.source.name)})" if row.source else ""
    sentences = [f"{file}: {row.industry}, AITG {number(row.aitg)}, IR {span((row.ir_low, row.ir_high))}."]
    if (plan := row.plan) and plan.actions:
        cost, likely = (
            rough_money(plan.one_off_cost, row.currency),
            rough_range(plan.npv_p10, plan.npv_p90, row.currency),
        )
        sentences.append(f"Its {'proposed ' if plan.proposed else ''}plan costs {cost}; its value is likely {likely}.")
    elif plan:
        sentences.append("No plan pays for itself.")
    if row.below_range:
        sentences.append("The framework's value is made for larger firms.")
    elif row.signal:
        sentences.append(f"The framework's value is likely {_likely(row)}; {row.signal}.")
    else:
        sentences.append("The framework's value is a point estimate: g adds its range.")
    return " ".join(sentences)
