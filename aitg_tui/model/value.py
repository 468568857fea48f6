"""The steps of the Value Creation Bridge (Barr 2026, section 7)."""

from collections.abc import Mapping

import numpy as np

from aitg_tui.model.arrays import Array, Flags, Indices, Num, given_or, logistic, per_item
from aitg_tui.model.calibration import Pool
from aitg_tui.model.keys import DIMENSIONS, POOLS
from aitg_tui.model.parameters import Parameters

HOLD_YEARS = 5
LEAST_ENABLER = 0.01


def scale_curve(revenue_usd: Num, threshold: Num, parameters: Parameters) -> Array:
    return logistic(parameters.scale_steepness * np.log(revenue_usd / threshold))


def vendor_capped(scale: Num, vendor_only: Flags | bool, parameters: Parameters) -> Array:
    return np.where(vendor_only, np.minimum(scale, parameters.vendor_cap), scale)


def screening_shares(parameters: Parameters) -> Array:
    return np.array([parameters.labor_share if key == "labor" else parameters.screening_share for key in POOLS])


def baselines(
    given: Array,
    lines: Array,
    uplifts: Array,
    revenue: Num,
    pools: Mapping[str, Pool],
    parameters: Parameters,
) -> Array:
    """Each pool's yearly prize: as given, else its line × uplift, else a share of revenue."""
    from_lines = lines * given_or(uplifts, np.array([pools[key].uplift for key in POOLS]))
    return given_or(given, given_or(from_lines, per_item(revenue) * screening_shares(parameters)))


def bottleneck(scores: Array, parameters: Parameters) -> Array:
    """What the dimension scores along the last axis allow together, from 0 to 1."""
    enablers = np.maximum(scores / 10, LEAST_ENABLER)
    if parameters.aggregator == "mean":
        return np.asarray(enablers.mean(axis=-1))
    if parameters.aggregator == "min":
        return np.asarray(enablers.min(axis=-1))
    return np.asarray((enablers**-parameters.rho).mean(axis=-1) ** (-1 / parameters.rho))


def pool_bottlenecks(dimensions: Array, pools: Mapping[str, Pool], parameters: Parameters) -> Array:
    columns = ([DIMENSIONS.index(name) for name in pools[key].dimensions] for key in POOLS)
    return np.stack([bottleneck(dimensions[..., chosen], parameters) for chosen in columns], axis=-1)


def gap_capture(gap: Num, parameters: Parameters) -> Array:
    """η."""
    return np.asarray(np.maximum(parameters.capture_floor, 1 - np.exp(gap * (-parameters.capture_steepness / 10))))


def capture_rescale(total_capture: Num, parameters: Parameters) -> Num:
    """What brings the captures' plain sum down to 1, under that reading of the cap."""
    return 1 / np.maximum(total_capture, 1) if parameters.capture_cap == "sum" else 1.0


def ramp(months: Num, midpoint: Num, parameters: Parameters) -> Array:
    """R(t): the share of the run rate that has arrived."""
    return logistic(parameters.ramp_steepness * (months - midpoint))


def costs(yearly: Array, upfront: Num, revenue: Num, wacc: Num, parameters: Parameters) -> tuple[Array, Array]:
    """The undiscounted cost and its present value. Yearly costs, where there are any, come first."""
    discounted = yearly / (1 + per_item(wacc)) ** np.arange(1, yearly.shape[-1] + 1)
    at_start, total = given_or(upfront, parameters.cost_share * revenue), yearly.sum(axis=-1)
    return np.where(total > 0, total, at_start), np.where(total > 0, discounted.sum(axis=-1), at_start)


def tier(density: Num, parameters: Parameters) -> Indices:
    return np.asarray(3 - np.searchsorted(parameters.tier_bars, density, side="right"))
