"""The paper's 14 firms, with only the figures that it prints. They are reference points, not our results."""

import tomllib
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path


@dataclass(frozen=True)
class PublishedFirm:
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

    @property
    def density_midpoint(self) -> float:
        return (self.density_low + self.density_high) / 2


@cache
def published_firms() -> tuple[PublishedFirm, ...]:
    text = Path(__file__).with_name("published.toml").read_text(encoding="utf-8")
    return tuple(PublishedFirm(**firm) for firm in tomllib.loads(text)["firms"])
