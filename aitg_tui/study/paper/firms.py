"""The figures on the firms' scores, their risk, and the tests of validity."""

from collections.abc import Iterator

import numpy as np
from scipy import stats

from aitg_tui.model import risk, survey
from aitg_tui.study.backtest.correlation import Correlation, rank_correlation
from aitg_tui.study.backtest.outcomes import paper_backtest, with_ties_broken
from aitg_tui.study.paper.cohort import JPMORGAN, UPS, ZIONS, cohort
from aitg_tui.study.paper.verdict import FigureValue, Recomputation, Recomputed
from aitg_tui.study.printed import printed


def _scores() -> Iterator[Recomputation]:
    for name, (firm, card) in cohort().items():
        if firm.dimensions:
            yield Recomputation(f"{name}, AITG", f"{firm.aitg:.2f}", card.aitg)
        yield Recomputation(f"{name}, IR", f"{firm.ir:.2f}", card.ir)
        yield Recomputation(f"{name}, gap", f"{firm.gap:.2f}", card.gap)


def _feasibility() -> Iterator[Recomputation]:
    for name, row in printed()["factors"].items():
        firm, card = cohort()[name]
        yield Recomputation(f"{name}, residual", row["residual"], float(card.outcome.residual))
        yield Recomputation(f"{name}, IFS", f"{firm.ifs:.2f}", float(card.standing.tally.factors.mean()))


def _separation(key: str, first: str, second: str, *, relative: bool = False) -> dict[str, FigureValue]:
    """From the published UQs, as the paper's own sum is."""
    scores, uqs = [], []
    for firm, card in (cohort()[first], cohort()[second]):
        scores.append(card.ir if relative else card.aitg)
        uqs.append(survey.relative_uncertainty(firm.uq or 0, card.ceiling) if relative else firm.uq or 0)
    joint = float(survey.credible_difference(*uqs)) / survey.CREDIBLE_RATIO
    return {f"{key}_uq": joint, f"{key}_ratio": abs(scores[0] - scores[1]) / joint}


def _with_p(key: str, result: Correlation | None) -> dict[str, FigureValue]:
    return {key: result.spearman if result else None, f"{key}_p": result.p_value if result else None}


def _correlated(key: str, first: list[float], second: list[float]) -> dict[str, FigureValue]:
    return _with_p(key, rank_correlation(np.array(first), np.array(second)))


def _power(rho: float, firms: int) -> float:
    """Of a two-sided test at 5%, by Fisher's z."""
    return float(stats.norm.cdf(np.arctanh(rho) * np.sqrt(firms - 3) - stats.norm.ppf(0.975)))


def _validity() -> dict[str, FigureValue]:
    firms = [firm for firm, _ in cohort().values()]
    gaps, densities = [firm.gap for firm in firms], [firm.density_midpoint for firm in firms]
    pearson, backtest = stats.pearsonr(gaps, densities), paper_backtest()
    revenues = [float(card.firm.revenue) for _, card in cohort().values()]
    growth = [float(printed()["backtest"][firm.name]["growth"]) for firm in backtest.firms]
    low = [firm for firm in backtest.firms if firm.score < 3]
    high = [firm for firm in backtest.firms if firm.score > 5]
    sectors = backtest.sectors
    return {
        "gap_pearson": float(pearson.statistic),
        "gap_pearson_p": float(pearson.pvalue),
        **_correlated("gap_spearman", gaps, densities),
        **_correlated("size", [firm.aitg for firm in firms], revenues),
        **_correlated("growth", [firm.score for firm in backtest.firms], growth),
        **_with_p("backtest", with_ties_broken(backtest.firms)),
        **_with_p("revenue_baseline", backtest.revenue_baseline),
        "sectors": f"{sum(not item.out_of_order + item.tied for item in sectors)} of {len(sectors)}",
        "low_contracted": f"{sum(firm.outcome < 0 for firm in low)} of {len(low)}",
        "high_expanded": "all" if all(firm.outcome > 0 for firm in high) else "not all",
        "power_10": _power(0.818, 10),
        "power_100": _power(0.30, 100),
        "firms_needed": str(next(size for size in range(4, 100) if _power(0.5, size) >= 0.8)),
    }


def recomputed() -> Recomputed:
    firms = cohort()
    tables = {
        "scores": _scores(),
        "feasibility": _feasibility(),
        "uq": (Recomputation(name, f"{firm.uq:.2f}", card.uq) for name, (firm, card) in firms.items() if firm.uq),
        "adri": (Recomputation(name, f"{firm.adri:.1f}", card.adri) for name, (firm, card) in firms.items()),
        "backtest": (
            Recomputation(f"{name}, margin change", row["change"], float(row["after"]) - float(row["before"]))
            for name, row in printed()["backtest"].items()
        ),
    }
    figures: dict[str, FigureValue] = {
        "past_wave_1": str(sum(card.wave > 1 for _, card in firms.values())),
        "gap_ratio": firms[ZIONS][1].gap / firms[JPMORGAN][1].gap,
        **{f"displaced_{adri}": float(risk.displacement_chance(adri, 24)) for adri in (5, 7)},
        **_separation("banks", JPMORGAN, ZIONS),
        **_separation("across", ZIONS, UPS),
        **_separation("across_ir", ZIONS, UPS, relative=True),
        **_validity(),
    }
    return Recomputed(tables, figures)
