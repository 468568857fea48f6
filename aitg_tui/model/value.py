"""The steps of the Value Creation Bridge (Barr 2026, section 7)."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from aitg_tui.model.arrays import Array, Flags, Indices, Num, given_or, logistic, per_item
from aitg_tui.model.calibration import Pool
from aitg_tui.model.keys import DIMENSIONS, POOLS
from aitg_tui.model.parameters import Parameters

HOLD_YEARS = 5
YEARS = range(1, HOLD_YEARS + 1)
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


def bottleneck(scores: Array, parameters: Parameters, needed: Flags | bool = True) -> Array:
    """What the needed dimensions along the last axis allow together, from 0 to 1."""
    enablers = np.maximum(scores / 10, LEAST_ENABLER)
    if parameters.aggregator == "min":
        return np.asarray(np.where(needed, enablers, 1).min(axis=-1))
    power = -parameters.rho if parameters.aggregator == "ces" else 1
    weights = np.ones(scores.shape[-1]) * needed
    return np.asarray(((enablers**power * weights).sum(axis=-1) / weights.sum(axis=-1)) ** (1 / power))


def pool_bottlenecks(dimensions: Array, pools: Mapping[str, Pool], parameters: Parameters) -> Array:
    needs = np.array([[name in pools[key].dimensions for name in DIMENSIONS] for key in POOLS])
    return bottleneck(dimensions[..., None, :], parameters, needs)


def gap_capture(gap: Num, parameters: Parameters) -> Array:
    """η."""
    return np.asarray(np.maximum(parameters.capture_floor, 1 - np.exp(gap * (-parameters.capture_steepness / 10))))


def capture_rescale(total_capture: Num, parameters: Parameters) -> Num:
    """What brings the captures' plain sum down to 1, under that reading of the cap."""
    return 1 / np.maximum(total_capture, 1) if parameters.capture_cap == "sum" else 1.0


def ramp(months: Num, midpoint: Num, parameters: Parameters) -> Array:
    """R(t): the share of the run rate that has arrived."""
    return logistic(parameters.ramp_steepness * (months - midpoint))


def ramp_gains(months: Num, midpoint: Num, start: Num, parameters: Parameters) -> tuple[Array, ...]:
    """R(t + 12 y) − R0 for each year of the hold, never below 0. The years share one exponential."""
    odds_against = np.exp(np.minimum(parameters.ramp_steepness * (midpoint - months), 700))
    a_year_on = np.exp(-12 * parameters.ramp_steepness)
    return tuple(np.maximum(1 / (1 + odds_against * a_year_on**year) - start, 0) for year in YEARS)


def present_values(yearly: Iterable[Array], wacc: Num) -> Iterator[Array]:
    """Of amounts at the end of years 1, 2, and so on."""
    return (amount * (1 + wacc) ** -year for year, amount in enumerate(yearly, start=1))


def costs(yearly: Array, upfront: Num, revenue: Num, wacc: Num, parameters: Parameters) -> tuple[Array, Array]:
    """The undiscounted cost and its present value. Yearly costs, where there are any, come first."""
    discounted = sum(present_values(np.moveaxis(yearly, -1, 0), wacc))
    at_start, total = given_or(upfront, parameters.cost_share * revenue), yearly.sum(axis=-1)
    return np.where(total > 0, total, at_start), np.where(total > 0, discounted, at_start)


def tier(density: Num, parameters: Parameters) -> Indices:
    return np.asarray(3 - np.searchsorted(parameters.tier_bars, density, side="right"))
