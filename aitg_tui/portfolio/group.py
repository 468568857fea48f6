"""Rows as the business units of one firm."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from aitg_tui.common.errors import refuse
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import some
from aitg_tui.model import ceiling, risk, survey
from aitg_tui.model.arrays import Array
from aitg_tui.model.keys import DIMENSIONS, RISK_LEVELS
from aitg_tui.model.simulation import SOURCES, Percentiles, shocks_from, standard_variates
from aitg_tui.portfolio.batch import FirmBatch, each_firm, joined
from aitg_tui.portfolio.currency import CommonCurrency, common_currency, lacking_a_rate
from aitg_tui.portfolio.ranking import PointFigures

_SHARED_SOURCES = ("multiple", "capture")
"""These err for all units alike. A unit's cost, score and risks are its own."""
_NAMES_SHOWN = 5


@dataclass(frozen=True)
class GroupScore:
    """The whole firm. Scores are its units' means, weighted by revenue. The fields' names are keys of JSON."""

    currency: str
    revenue: float
    aitg: float
    uq: float
    """The mean too: one method scored every unit, so their errors do not cancel."""
    dimensions: dict[str, float]
    ceiling: float
    gap: float
    ir: float
    ir_low: float
    ir_high: float
    adri: float
    risk_level: str
    delta_ev: float
    p10: float
    p50: float
    p90: float


def group_currency(batches: Sequence[FirmBatch]) -> CommonCurrency:
    if currency := common_currency(batches):
        return currency
    names = some([quoted(name) for name in lacking_a_rate(batches)], _NAMES_SHOWN)
    cause = f"The units' currencies differ, and there is no exchange rate for {names}."
    raise refuse("--group", cause, "Give each its usd_rate, so that revenues can be added.")


def _revenues(batches: Sequence[FirmBatch], currency: CommonCurrency) -> Array:
    return np.asarray(joined(batches, lambda batch: batch.firm.revenue) * currency.rates)


def at_group_scale(batches: Sequence[FirmBatch], currency: CommonCurrency) -> list[FirmBatch]:
    """The scale factor goes by revenue over the threshold, so a unit's share of the threshold gives the group's."""
    revenues = _revenues(batches, currency)
    shares = np.split(revenues / revenues.sum(), np.cumsum([len(batch) for batch in batches]))
    return [
        replace(batch, firm=replace(batch.firm, scale_threshold=batch.firm.scale_threshold * share))
        for batch, share in zip(batches, shares, strict=False)
    ]


def _value_range(batches: Sequence[FirmBatch], currency: CommonCurrency) -> Percentiles:
    parameters, units = batches[0].engine.parameters, each_firm(batches)
    shared, total = standard_variates(parameters), np.zeros(parameters.draws)
    for number, (batch, index) in enumerate(units):
        own = standard_variates(parameters.model_copy(update={"seed": parameters.seed + number}))
        variates = [(shared if source in _SHARED_SOURCES else own)[row] for row, source in enumerate(SOURCES)]
        shocks = shocks_from(variates, batch.engine.parameters)
        total += currency.rates[number] * batch.engine.run(batch.firm_at(index), shocks=shocks).delta_ev
    return Percentiles(*np.percentile(total, [10, 50, 90]).tolist())


def group_score(batches: Sequence[FirmBatch], figures: PointFigures, currency: CommonCurrency) -> GroupScore:
    """`batches` are at the group's scale already, and `figures` are theirs."""
    revenues = _revenues(batches, currency)
    weights = revenues / revenues.sum()
    aitg, uq, top, adri = (float(weights @ figures[name]) for name in ("aitg", "uq", "ceiling", "adri"))
    ir = float(ceiling.relative_score(top, aitg))
    ir_low, ir_high = survey.band(ir, survey.relative_uncertainty(uq, top))
    dimensions = weights @ joined(batches, lambda batch: batch.tally.dimensions)
    return GroupScore(
        currency=currency.code,
        revenue=float(revenues.sum()),
        aitg=aitg,
        uq=uq,
        dimensions=dict(zip(DIMENSIONS, dimensions.tolist(), strict=True)),
        ceiling=top,
        gap=float(ceiling.gap(top, aitg)),
        ir=ir,
        ir_low=float(ir_low),
        ir_high=float(ir_high),
        adri=adri,
        risk_level=RISK_LEVELS[int(risk.level(adri, batches[0].engine.parameters))],
        delta_ev=float(currency.rates @ figures["delta_ev"]),
        **_value_range(batches, currency)._asdict(),
    )
