"""The firm's accounts, filled out from its industry's norms, and each value pool's line in them."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from statistics import median
from typing import Literal, get_args

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.assessment.parts import AccountsLine, PoolInput
from aitg_tui.model.keys import POOLS

LINES: tuple[AccountsLine, ...] = get_args(AccountsLine)
LINE_NAMES: dict[AccountsLine, str] = {"ebitda": "EBITDA", "payroll": "payroll", "direct_costs": "direct costs"}
NORMS_SOURCE = "US Bureau of Economic Analysis, 2017 detail Use table"
LineBasis = Literal["baseline", "given", "accounts", "norm", "share", "none"]
BASIS_WORDS: dict[LineBasis, str] = {
    "baseline": "the firm's figure",
    "given": "the firm's figure",
    "accounts": "the accounts",
    "norm": "industry norms",
    "share": "an assumed share",
    "none": "nothing given",
}


@cache
def _norms() -> dict[str, dict[AccountsLine, float]]:
    with Path(__file__).with_name("industry-norms.csv").open(encoding="utf-8", newline="") as file:
        return {row["industry"]: {line: float(row[line]) for line in LINES} for row in csv.DictReader(file)}


def has_own_norms(industry: str) -> bool:
    return industry in _norms()


def norms_of(industry: str) -> dict[AccountsLine, float]:
    """Shares of revenue. A custom industry takes the medians."""
    return _norms().get(industry) or {line: median(row[line] for row in _norms().values()) for line in LINES}


@dataclass(frozen=True)
class Accounts:
    revenue: float
    amounts: Mapping[AccountsLine, float]
    from_norms: tuple[AccountsLine, ...]

    @property
    def net(self) -> float:
        """Revenue less direct costs."""
        return max(0.0, self.revenue - self.amounts["direct_costs"])

    @property
    def other_costs(self) -> float:
        """What is left for every other operating cost. Below zero, the figures cannot all be right."""
        return self.revenue - sum(self.amounts.values())


def accounts_of(assessment: Assessment) -> Accounts:
    financials, norms = assessment.financials, norms_of(assessment.company.industry)
    given = {line: financials.amount(line) for line in LINES}
    if given["payroll"] is None:
        given["payroll"] = assessment.pool("labor").line
    amounts = {line: financials.revenue * norms[line] if amount is None else amount for line, amount in given.items()}
    return Accounts(financials.revenue, amounts, tuple(line for line in LINES if given[line] is None))


@dataclass(frozen=True)
class PoolLine:
    """The yearly amount that AI works on in one pool, and the most that it could add there."""

    key: str
    line: float | None  # None where the baseline is given
    uplift: float
    baseline: float
    basis: LineBasis

    @property
    def estimated(self) -> bool:
        return self.basis in ("norm", "share")


DRAWS_ON: dict[str, tuple[AccountsLine, ...]] = {
    "labor": ("payroll",),
    "revenue": ("direct_costs", "payroll"),
    "operations": ("direct_costs", "payroll", "ebitda"),
}
"""The pools whose lines come from the accounts alone."""


def pool_lines(assessment: Assessment, accounts: Accounts) -> list[PoolLine]:
    constants, payroll = assessment.constants, accounts.amounts["payroll"]
    derived = {
        "labor": payroll,
        "revenue": max(0.0, accounts.net - payroll / 2),
        "working_capital": constants.working_capital_line * accounts.revenue,
        "risk": constants.risk_line * accounts.net,
        "operations": max(0.0, accounts.other_costs),
        "customer": constants.customer_line * accounts.net,
        "data": 0.0,
    }
    return [_pool_line(assessment, accounts, key, derived[key]) for key in POOLS]


def _pool_line(assessment: Assessment, accounts: Accounts, key: str, derived: float) -> PoolLine:
    given = assessment.pools.get(key, PoolInput())
    uplift = assessment.calibration.pools[key].uplift if given.uplift is None else given.uplift
    if given.baseline is not None:
        return PoolLine(key, None, uplift, given.baseline, "baseline")
    if given.line is not None:
        return PoolLine(key, given.line, uplift, given.line * uplift, "given")
    basis: LineBasis = "none" if key == "data" else "share"
    if key in DRAWS_ON:
        basis = "norm" if set(DRAWS_ON[key]) & set(accounts.from_norms) else "accounts"
    return PoolLine(key, derived, uplift, derived * uplift, basis)
