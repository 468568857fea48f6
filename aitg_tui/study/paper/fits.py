"""How near our three fitted constants bring the engine to the paper's 14 firms, on which they were fitted."""

from dataclasses import dataclass
from statistics import fmean, geometric_mean

from aitg_tui.model import risk
from aitg_tui.study.paper.cohort import BILLION, cohort
from aitg_tui.study.printed import printed


@dataclass(frozen=True)
class Fits:
    """The errors of the fitted constants, in sample."""

    firms: int
    value_ratio: float
    """The geometric mean of our value ÷ the published median."""
    values_within: int
    """Firms whose value lies within the published P10 to P90."""
    adri_error: float  # mean, in points
    adri_levels: int
    """Firms in the risk level of their published ADRI."""
    adri_scales: tuple[float, float]
    """The least and the greatest scale that a firm with a published moat implies."""
    uq_error: float  # the largest


def fits() -> Fits:
    pairs, table = list(cohort().values()), printed()["value"]
    values = [(card.delta_ev / BILLION, table[firm.name]) for firm, card in pairs]
    scales = [
        card.adri * card.parameters.adri_scale / firm.adri for firm, card in pairs if firm.name in printed()["moats"]
    ]
    return Fits(
        firms=len(pairs),
        value_ratio=geometric_mean(ours / float(row["P50"]) for ours, row in values),
        values_within=sum(float(row["P10"]) <= ours <= float(row["P90"]) for ours, row in values),
        adri_error=fmean(abs(card.adri - firm.adri) for firm, card in pairs),
        adri_levels=sum(
            bool(risk.level(card.adri, card.parameters) == risk.level(firm.adri, card.parameters))
            for firm, card in pairs
        ),
        adri_scales=(min(scales), max(scales)),
        uq_error=max(abs(card.uq - firm.uq) for firm, card in pairs if firm.uq),
    )
