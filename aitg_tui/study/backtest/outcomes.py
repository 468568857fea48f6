"""Do firms that scored higher do better later?"""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np

from aitg_tui.common.errors import refuse
from aitg_tui.common.numbers import parse_money
from aitg_tui.common.text import count, some
from aitg_tui.study import reading
from aitg_tui.study.backtest.correlation import LEAST_PAIRS, Correlation, rank_correlation
from aitg_tui.study.printed import printed
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import folded

PANEL_FIRMS = 100
"""What the paper says a study needs to confirm anything."""

_REQUIRED = {"company": reading.FIRM_HEADINGS, "score": ("aitg", "aitg score", "ir")}
_OPTIONAL = {
    "outcome": ("change", "margin change", "delta margin", "result"),
    "before": ("margin before",),
    "after": ("margin after",),
    "revenue": ("sales", "turnover"),
    "sector": ("industry",),
}


@dataclass(frozen=True)
class FirmOutcome:
    """A firm's score at the start, and what followed."""

    name: str
    score: float
    outcome: float
    revenue: float = math.nan
    sector: str = ""


@dataclass(frozen=True)
class SectorOrder:
    """Pairs of firms in one sector, by whether the one that scored higher did better."""

    sector: str
    in_order: int
    out_of_order: int
    tied: int


@dataclass(frozen=True)
class Backtest:
    """How well scores ranked the outcomes, beside how well size did."""

    firms: Sequence[FirmOutcome]
    score: Correlation
    revenue_baseline: Correlation | None
    sectors: list[SectorOrder]
    cautions: list[str]
    outcome_name: str = "Outcome"
    notices: Sequence[str] = ()

    def as_json(self) -> dict[str, Any]:
        return {
            **asdict(self.score),
            "revenue_baseline": self.revenue_baseline and asdict(self.revenue_baseline),
            "within_sector": [asdict(sector) for sector in self.sectors],
            "firms": [{"name": firm.name, "score": firm.score, "outcome": firm.outcome} for firm in self.firms],
            "cautions": self.cautions,
        }


def _change(before: float, after: float) -> float:
    # Rounded, so that 5.5 − 5.8 ties with 9.7 − 10.
    return round(after - before, 10)


def _sector_order(members: Sequence[FirmOutcome]) -> SectorOrder:
    scores, outcomes = np.array([firm.score for firm in members]), np.array([firm.outcome for firm in members])
    in_order = out_of_order = tied = 0
    for index, firm in enumerate(members):
        # Against each earlier firm: positive where the higher score has the better outcome.
        agreement = np.sign(scores[:index] - firm.score) * np.sign(outcomes[:index] - firm.outcome)
        in_order += int((agreement > 0).sum())
        out_of_order += int((agreement < 0).sum())
        tied += int((agreement == 0).sum())
    return SectorOrder(members[0].sector, in_order, out_of_order, tied)


def _sector_orders(firms: Sequence[FirmOutcome]) -> list[SectorOrder]:
    sectors: dict[str, list[FirmOutcome]] = {}
    for firm in firms:
        sectors.setdefault(folded(firm.sector), []).append(firm)
    orders = []
    for key, members in sectors.items():
        if key and len(members) > 1:
            orders.append(_sector_order(members))
    return orders


def _tested(firms: Sequence[FirmOutcome], source: str, cautions: list[str], **details: Any) -> Backtest:
    scores = np.array([firm.score for firm in firms])
    outcomes = np.array([firm.outcome for firm in firms])
    revenues = np.array([firm.revenue for firm in firms])
    if len(firms) < LEAST_PAIRS:
        raise refuse(
            source, f"{count(len(firms), 'firm has', 'firms have')} a score and an outcome.", "Give four or more."
        )
    if not (correlation := rank_correlation(scores, outcomes)):
        raise refuse(source, "The scores, or the outcomes, are all the same.", "Check the columns.")
    if len(firms) < PANEL_FIRMS:
        cautions = [*cautions, f"The paper asks for {PANEL_FIRMS} firms to confirm anything; these are {len(firms)}."]
    cautions = [*cautions, "A correlation shows no cause: a well-run firm may both score higher and do better."]
    return Backtest(
        firms, correlation, rank_correlation(revenues, outcomes), _sector_orders(firms), cautions, **details
    )


def with_ties_broken(firms: Sequence[FirmOutcome]) -> Correlation | None:
    """Of two firms with the same outcome, the one listed first counts as having done better."""
    worst_first = sorted(range(len(firms)), key=lambda row: (firms[row].outcome, -row))
    scores = np.array([firms[row].score for row in worst_first])
    return rank_correlation(scores, np.arange(len(firms), dtype=np.float64))


def paper_backtest() -> Backtest:
    """The paper's ten firms that are not banks."""
    data = printed()
    firms = [
        FirmOutcome(
            name,
            float(row["score"]),
            _change(float(row["before"]), float(row["after"])),
            float(data["scale"][name]["revenue"]),
            row["sector"],
        )
        for name, row in data["backtest"].items()
    ]
    cautions = [
        "The paper's ten firms: the AITG as of late 2021, and the change in EBITDA margin from 2021 to 2023.",
        "The paper's 0.818 follows if the two ties among its rounded margins are broken in table order, as unrounded"
        " margins could. Here they count as ties.",
        "The firms were scored after their outcomes were known.",
        "Revenue is for 2024 or 2025, after the outcome. The paper's own baseline, 0.19, uses 2021's, which it omits.",
    ]
    return _tested(firms, "the paper", cautions, outcome_name="Margin change, points")


def table_backtest(path: Path) -> Backtest:
    """A row a firm: its score, and an outcome or the figures before and after."""
    table = reading.open_table(path, _REQUIRED, _OPTIONAL, any_unit=True)
    columns = ["outcome"] if "outcome" in table.columns else ["before", "after"]
    if not set(columns) <= table.columns.keys():
        raise refuse(path, "No column holds the outcome.", "Add one headed 'outcome', or both 'before' and 'after'.")
    notices = [*reading.notices_of(table), *reading.without_summaries(table, "company")]
    parse, firms = reading.one_unit(table, columns), []
    for row in table.rows:
        figures = [reading.figure_in(table, row, column, parse, required=False) for column in columns]
        firms.append(
            FirmOutcome(
                name=reading.name_in(table, row, "company"),
                score=reading.figure_in(table, row, "score", reading.between(), required=False),
                outcome=figures[0] if len(figures) == 1 else _change(*figures),
                revenue=reading.figure_in(table, row, "revenue", reading.between(0, parse=parse_money), required=False),
                sector="" if is_open(table.cell(row, "sector")) else table.text(row, "sector"),
            )
        )
    reading.refuse_repeats(table, (reading.name_key(firm.name) for firm in firms), "firm")
    table.check()
    lacking = [firm.name for firm in firms if math.isnan(firm.score + firm.outcome)]
    cautions = [f"Left out for want of a score or an outcome: {some(lacking, 10)}."] if lacking else []
    usable = [firm for firm in firms if not math.isnan(firm.score + firm.outcome)]
    return _tested(usable, str(path), cautions, notices=notices)
