"""The paper's 14 firms, with only the figures that it prints. They are reference points, not our results."""

import tomllib
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class CaseStudy:
    """A firm's full five-year cost in US dollars and the return on it, from the paper's supplement."""

    cost_low: float
    cost_high: float
    density_low: float
    density_high: float
    exit_multiple: float


@dataclass(frozen=True)
class PublishedFirm:
    """A row of the paper's comparison table. Its densities take the cost as 1.2% of revenue."""

    name: str
    ticker: str
    industry: str
    aitg: float
    ceiling: float
    ir: float
    gap: float
    adri: float
    ifs: float
    density_low: float
    density_high: float
    uq: float | None = None
    dimensions: dict[str, float] = field(default_factory=dict)
    """Empty for the nine firms whose dimension scores the paper does not give."""
    case_study: CaseStudy | None = None

    @property
    def density_midpoint(self) -> float:
        return (self.density_low + self.density_high) / 2


@dataclass(frozen=True)
class TypicalCost:
    """The range of what an AI program costs in a sector, as shares of revenue."""

    name: str
    industries: list[str]
    low: float
    high: float


def _published(table: str) -> list[dict[str, Any]]:
    return list(tomllib.loads(Path(__file__).with_name("published.toml").read_text(encoding="utf-8"))[table])


@cache
def published_firms() -> tuple[PublishedFirm, ...]:
    firms = _published("firms")
    for firm in firms:
        if "case_study" in firm:
            firm["case_study"] = CaseStudy(**firm["case_study"])
    return tuple(PublishedFirm(**firm) for firm in firms)


@cache
def typical_costs() -> tuple[TypicalCost, ...]:
    return tuple(TypicalCost(**sector) for sector in _published("typical_costs"))
