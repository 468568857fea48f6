"""The constants that the formulas read, with the values that each may take.

calibration.toml and additions.toml hold their values and origins; an assessment may override any of them.
"""

import math
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from aitg_tui.common import limits
from aitg_tui.common.errors import BadValueError
from aitg_tui.common.validation import Listed, Money, Number, Rate, Record, Whole


def _rising(values: tuple[float, ...]) -> tuple[float, ...]:
    if any(first > second for first, second in pairwise(values)):
        raise BadValueError("The values fall somewhere.", "List them from lowest to highest.")
    return values


def _adding_to(total: float) -> AfterValidator:
    def check(values: tuple[float, ...]) -> tuple[float, ...]:
        if not math.isclose(sum(values), total, abs_tol=1e-6):
            raise BadValueError(f"The values add up to {sum(values):g}.", f"Make them add up to {total:g}.")
        return values

    return AfterValidator(check)


def _without_times(value: object) -> object:
    return value.strip().rstrip("xX×") if isinstance(value, str) else value


Rising = AfterValidator(_rising)
Two, Three, Four, Five, Six, Seven = (Field(min_length=size, max_length=size) for size in range(2, 8))
Points = Annotated[Number, Field(ge=0, le=10)]
Positive = Annotated[Number, Field(ge=0.01, le=100)]
Factor = Annotated[Rate, Field(gt=0)]
Multiple = Annotated[Number, Field(ge=0, le=200), BeforeValidator(_without_times)]
Theta = Annotated[Number, Field(ge=0.05, le=1.5)]
Threshold = Annotated[Money, Field(ge=100_000)]
Shares = Annotated[tuple[Rate, ...], Listed]


class Parameters(Record):
    """The values of the constants, as one assessment uses them."""

    factor_levels: Annotated[tuple[Factor, ...], Listed, Five, Rising]
    open_factor: Factor

    iass_weights: Annotated[Shares, Six, _adding_to(1)]
    friction_threshold: Annotated[Number, Field(ge=0.1, le=10)]
    friction_exponent: Annotated[Number, Field(ge=0, le=5)]
    capability_index: Annotated[Number, Field(ge=0.5, le=20)]
    frontier_cap: Annotated[Number, Field(ge=1, le=5)]
    scenario_growth: Annotated[Shares, Three, Rising]
    scenario_weights: Annotated[Shares, Three, _adding_to(1)]

    uq_base: Annotated[Number, Field(ge=0.05, le=5)]
    uq_frontier: Annotated[Number, Field(ge=0, le=5)]
    tier_penalties: Annotated[tuple[Points, ...], Listed, Four, Rising]
    coverage_penalties: Annotated[tuple[Points, ...], Listed, Four]

    wave_heights: Annotated[tuple[Positive, ...], Listed, Three, _adding_to(10)]
    wave_steepness: Annotated[tuple[Annotated[Number, Field(ge=0.1, le=1)], ...], Listed, Three]
    wave_midpoints: Annotated[tuple[Annotated[Number, Field(ge=0, le=120)], ...], Listed, Three, Rising]
    wave_frontier_exponents: Annotated[tuple[Points, ...], Listed, Three]
    onset_frontier_exponent: Points
    steepness_floors: Annotated[Shares, Two]
    delay_exponents: Annotated[Shares, Two]
    residual_weights: Annotated[Shares, Three, _adding_to(1)]
    ramp_midpoint: Literal["position", "wave", "fixed"]
    ramp_base_months: Annotated[Number, Field(ge=0, le=120)]
    ramp_months_per_point: Points
    ramp_steepness: Annotated[Number, Field(ge=0.01, le=1)]

    scale_steepness: Annotated[Number, Field(ge=0.1, le=10)]
    vendor_cap: Rate
    labor_share: Rate
    screening_share: Rate
    aggregator: Literal["ces", "min", "mean"]
    rho: Annotated[Number, Field(ge=0.01, le=50)]  # the tornado tries 1.6 times this; the power overflows from 154
    capture_steepness: Positive
    capture_floor: Rate
    capture_cap: Literal["weighted", "sum"]
    exit_multiple: Multiple
    wacc: Rate
    cost_share: Annotated[Rate, Field(ge=1e-6)]
    tier_bars: Annotated[tuple[Positive, ...], Listed, Two, Rising]

    draws: Annotated[Whole, Field(ge=100, le=limits.DRAWS)]
    seed: Annotated[Whole, Field(ge=0, le=10**15)]
    multiple_spread: Multiple
    capture_spread: Rate
    cost_spread: Annotated[Number, Field(ge=0, le=2)]
    score_spread: Points
    residual_spread: Rate
    invest_bar: Annotated[Money, Field(ge=0)]
    signal_densities: Annotated[tuple[Positive, ...], Listed, Two, Rising]

    open_moat: Rate
    adri_scale: Annotated[Number, Field(ge=0.1, le=1000)]
    risk_thresholds: Annotated[tuple[Points, ...], Listed, Three, Rising]

    vendor_scale: Rate
    vendor_scale_spread: Rate
    working_capital_line: Rate
    risk_line: Rate
    customer_line: Rate
    step_costs: Annotated[tuple[Factor, ...], Listed, Three, Rising]
    least_net_revenue: Annotated[Money, Field(ge=1)]
    running_cost_share: Rate
    hire_cost: Annotated[Money, Field(ge=0)]
    plan_steps: Annotated[Whole, Field(ge=1, le=limits.PLAN_STEPS)]
    uplift_lows: Annotated[Shares, Seven]
    uplift_highs: Annotated[tuple[Factor, ...], Listed, Seven]
    norm_spread: Annotated[Number, Field(ge=0, le=2)]
    placeholder_spread: Annotated[Number, Field(ge=0, le=2)]

    # These have no value of their own: when set, they replace the industry's or the formula's.
    theta: Theta | None = None
    scale_threshold: Threshold | None = None
    scale_factor: Rate | None = None
