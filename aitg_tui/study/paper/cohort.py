"""The paper's 14 firms as assessments, scored at the desk from what it prints."""

from functools import cache
from typing import Any

from aitg_tui.assessment.assessment import build
from aitg_tui.model.keys import DIMENSIONS, FACTORS
from aitg_tui.model.published import PublishedFirm, published_firms
from aitg_tui.scoring.scorecard import Scorecard, scorecard_of
from aitg_tui.study.printed import printed

BILLION = 1e9
JPMORGAN, ZIONS, UPS, FERGUSON = "JPMorgan Chase", "Zions Bancorporation", "UPS", "Ferguson"


def _scorecard(firm: PublishedFirm) -> Scorecard:
    """Where the paper gives only a composite, that stands for every dimension, or every factor."""
    data, name = printed(), firm.name
    factors, scale = data["factors"].get(name, {}), data["scale"][name]
    # A factor's tier bears on no figure here; any but D leaves the factor as it is given.
    direct: dict[str, Any] = {key: {"score": factors.get(key, firm.ifs), "tier": "C"} for key in FACTORS}
    for key in DIMENSIONS:
        direct[key] = {"score": firm.dimensions.get(key, firm.aitg), "tier": data["evidence"][name][key]}
    tables = {
        "company": {"name": name, "industry": firm.industry, "vendor_ai_only": name == ZIONS},
        "financials": {"revenue": f"{scale['revenue']}B"},
        "moat": {"overall": data["moats"].get(name, {}).get("moat")},
        "parameters": {"scale_threshold": f"{scale['threshold']}B"},
        "direct": direct,
    }
    return scorecard_of(build(tables))


@cache
def cohort() -> dict[str, tuple[PublishedFirm, Scorecard]]:
    return {firm.name: (firm, _scorecard(firm)) for firm in published_firms()}


def card_of(name: str) -> Scorecard:
    return cohort()[name][1]
