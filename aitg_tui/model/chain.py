"""The whole calculation, from a firm's scores and financials to its value, keeping every step."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from aitg_tui.model import ceiling, risk, trajectory, value
from aitg_tui.model.arrays import Array, Flags, Num, given_or, per_item
from aitg_tui.model.calibration import Pool
from aitg_tui.model.keys import MOAT_PARTS, POOLS
from aitg_tui.model.parameters import Parameters
from aitg_tui.model.survey import SPLIT, composite

LEAST_DRAWN_RESIDUAL = 0.1


@dataclass(frozen=True)
class Firm:
    """One firm, or many along leading axes. NaN means "not given", and takes the default."""

    scores: Array  # (..., components)
    iass: Num
    theta: Num
    cadr: Num
    scale_threshold: Num
    revenue: Num
    usd_rate: Num = 1.0
    vendor_only: Flags | bool = False
    scale_factor: Num = np.nan
    exit_multiple: Num = np.nan
    wacc: Num = np.nan
    cost: Num = np.nan
    yearly_costs: Array = field(default_factory=lambda: np.zeros(0))  # (..., years)
    pool_baselines: Array = field(default_factory=lambda: np.full(len(POOLS), np.nan))
    pool_lines: Array = field(default_factory=lambda: np.full(len(POOLS), np.nan))
    pool_uplifts: Array = field(default_factory=lambda: np.full(len(POOLS), np.nan))
    moat: Num = np.nan
    moat_parts: Array = field(default_factory=lambda: np.full(len(MOAT_PARTS), np.nan))


@dataclass(frozen=True)
class Shocks:
    """One value a draw for each source of uncertainty."""

    multiple: Num  # added
    capture: Num  # multiplies
    cost: Num  # multiplies
    score: Num  # added
    residual: Num  # added


@dataclass(frozen=True)
class Outcome:
    """Every step of one run of the engine, in the order that they are worked out."""

    aitg: Array
    frontier: Array
    ceiling: Array
    gap: Array
    ir: Array
    moat: Array
    adri: Array
    t_hat: Array
    delay: Array
    base_midpoint: Array
    t50: Array
    residual: Array
    scale_before_cap: Array
    scale_factor: Array
    baselines: Array  # (..., pools)
    bottlenecks: Array  # (..., pools)
    gap_capture: Array
    capture_rescale: Num
    pool_reach: Array  # (..., pools): capture rate × bottleneck
    capture_multiplier: Array  # what turns every pool's reach into its capture
    run_rate: Array
    ramp_start: Array
    ramp_gains: tuple[Array, ...]  # R(t̂ + 12 y) − R0, a year each
    run_rate_after_risk: Array
    exit_multiple: Array
    wacc: Array
    terminal_value: Array
    interim_cash_flow: Array
    total_cost: Array
    cost_npv: Array
    delta_ev: Array
    value_density: Array

    @property
    def ramp_increment(self) -> Array:
        return self.ramp_gains[-1]

    @property
    def cash_flows(self) -> tuple[Array, ...]:
        return tuple(self.run_rate_after_risk * gain for gain in self.ramp_gains)

    @property
    def discounted_cash_flows(self) -> tuple[Array, ...]:
        return tuple(value.present_values(self.cash_flows, self.wacc))

    @property
    def discounted_delta_ev(self) -> Array:
        """Ours: ΔEV with the terminal value discounted like the cash flows, which the paper does not do."""
        terminal = self.terminal_value * (1 + self.wacc) ** -value.HOLD_YEARS
        return np.asarray(terminal + self.interim_cash_flow - self.cost_npv)

    @property
    def captures(self) -> Array:
        return self.pool_reach * per_item(self.capture_multiplier)

    @property
    def pool_run_rates(self) -> Array:
        return self.baselines * self.captures * per_item(self.scale_factor)


@dataclass(frozen=True)
class Engine:
    """The model under one set of constants."""

    parameters: Parameters
    pools: Mapping[str, Pool]

    def run(self, firm: Firm, future: Array | None = None, shocks: Shocks | None = None) -> Outcome:
        """`future` holds what-if scores, by component.

        They change the bottlenecks, the delay and the residual. The gap, t̂, the base midpoint and R0
        stay today's, or a better firm would seem worth less for having less left to gain.
        """
        parameters = self.parameters
        future = firm.scores if future is None else future
        aitg = composite(firm.scores[..., :SPLIT])
        multiple = given_or(firm.exit_multiple, parameters.exit_multiple)
        residual = trajectory.residual(future[..., SPLIT:], parameters)
        wacc = given_or(firm.wacc, parameters.wacc)
        total_cost, cost_npv = value.costs(firm.yearly_costs, firm.cost, firm.revenue, wacc, parameters)
        if shocks:
            aitg = trajectory.clamp_score(aitg + shocks.score)
            multiple = np.maximum(multiple + shocks.multiple, 0)
            residual = np.clip(residual + shocks.residual, LEAST_DRAWN_RESIDUAL, 1)
            total_cost, cost_npv = total_cost * shocks.cost, cost_npv * shocks.cost

        frontier = ceiling.frontier_multiplier(firm.theta, parameters.capability_index, parameters)
        top = firm.iass * frontier
        gap = ceiling.gap(top, aitg)
        moat = risk.moat(firm.moat, firm.moat_parts, parameters)

        t_hat = trajectory.months_on_curve(aitg, parameters)
        base_midpoint = trajectory.base_midpoint(aitg, parameters)
        delay = trajectory.delay(future[..., SPLIT:], parameters)
        t50 = todays_t50 = delay * base_midpoint
        if future is not firm.scores:
            todays_t50 = trajectory.delay(firm.scores[..., SPLIT:], parameters) * base_midpoint
        ramp_start = value.ramp(t_hat, todays_t50, parameters)
        gains = value.ramp_gains(t_hat, t50, ramp_start, parameters)

        by_revenue = value.scale_curve(firm.revenue * firm.usd_rate, firm.scale_threshold, parameters)
        scale_before_cap = given_or(firm.scale_factor, by_revenue)
        scale = value.vendor_capped(scale_before_cap, firm.vendor_only, parameters)
        baselines = value.baselines(
            firm.pool_baselines, firm.pool_lines, firm.pool_uplifts, firm.revenue, self.pools, parameters
        )
        bottlenecks = value.pool_bottlenecks(future[..., :SPLIT], self.pools, parameters)
        reach = np.array([self.pools[key].capture_rate for key in POOLS]) * bottlenecks
        gap_capture = value.gap_capture(gap, parameters)
        rescale = value.capture_rescale(reach.sum(axis=-1) * gap_capture, parameters)
        capture_multiplier = gap_capture * rescale * (shocks.capture if shocks else 1)
        # Summing the pools first keeps the work for each draw independent of their number.
        run_rate = (baselines * reach).sum(axis=-1) * scale * capture_multiplier

        after_risk = run_rate * residual
        terminal_value = after_risk * gains[-1] * multiple
        interim = after_risk * sum(value.present_values(gains, wacc))
        delta_ev = terminal_value + interim - cost_npv
        return Outcome(
            aitg=aitg,
            frontier=frontier,
            ceiling=top,
            gap=gap,
            ir=ceiling.relative_score(top, aitg),
            moat=moat,
            adri=risk.adri(gap, firm.cadr, moat, parameters),
            t_hat=t_hat,
            delay=delay,
            base_midpoint=base_midpoint,
            t50=t50,
            residual=residual,
            scale_before_cap=scale_before_cap,
            scale_factor=scale,
            baselines=baselines,
            bottlenecks=bottlenecks,
            gap_capture=gap_capture,
            capture_rescale=rescale,
            pool_reach=reach,
            capture_multiplier=capture_multiplier,
            run_rate=run_rate,
            ramp_start=ramp_start,
            ramp_gains=gains,
            run_rate_after_risk=after_risk,
            exit_multiple=multiple,
            wacc=wacc,
            terminal_value=terminal_value,
            interim_cash_flow=interim,
            total_cost=total_cost,
            cost_npv=cost_npv,
            delta_ev=delta_ev,
            value_density=delta_ev / total_cost,
        )
