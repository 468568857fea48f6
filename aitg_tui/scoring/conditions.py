"""When each warning holds. A scorecard's findings ask this of one firm, and a portfolio of all its firms at once."""

import numpy as np

from aitg_tui.model.arrays import Flags, Num
from aitg_tui.model.chain import Firm, Outcome
from aitg_tui.model.parameters import Parameters
from aitg_tui.model.survey import Tally

SMALL_SCALE = 0.1


def capped(tally: Tally) -> Flags:
    return np.asarray(tally.capped.any(axis=-1) | tally.desk_capped.any(axis=-1))


def provisional(tally: Tally) -> Flags:
    return np.asarray(tally.open.any(axis=-1))


def at_ceiling(outcome: Outcome) -> Flags:
    return np.asarray(outcome.gap == 0)


def screened_pools(firm: Firm) -> Flags:
    """For each pool, whether it is sized as a standard share of revenue."""
    return np.asarray(np.isnan(firm.pool_baselines) & np.isnan(firm.pool_lines))


def screening_estimate(firm: Firm) -> Flags:
    return np.asarray(screened_pools(firm).any(axis=-1))


def small_scale(outcome: Outcome) -> Flags:
    return np.asarray(outcome.scale_factor < SMALL_SCALE)


def below_range(firm: Firm, outcome: Outcome, parameters: Parameters) -> Flags:
    """Whether the firm would buy its AI rather than build it, so that ΔEV and the signal are no verdict on it."""
    return np.asarray(np.isnan(firm.scale_factor) & (outcome.scale_factor < parameters.vendor_scale))


def gain_above_half_ebitda(outcome: Outcome, ebitda: Num) -> Flags:
    """Never where the EBITDA is NaN, for "not given"."""
    return np.asarray(outcome.run_rate > np.maximum(ebitda / 2, 0))


def rate_assumed(currency: str | np.ndarray, usd_rate: Num | None) -> Flags:
    """Whether a currency other than USD has no exchange rate, which is then None or NaN."""
    return np.asarray((np.asarray(currency) != "USD") & np.isnan(np.asarray(usd_rate, dtype=np.float64)))
