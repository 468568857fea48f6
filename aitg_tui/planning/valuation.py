"""The formulas of the business case. They take arrays, so one plan, a search and a simulation share them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from aitg_tui.model import trajectory, value
from aitg_tui.model.arrays import Array, Num, per_item
from aitg_tui.model.keys import DIMENSIONS, POOLS
from aitg_tui.model.survey import SPLIT
from aitg_tui.model.value import HOLD_YEARS
from aitg_tui.planning.accounts import Accounts, PoolLine, accounts_of, pool_lines
from aitg_tui.scoring.scorecard import Scorecard

Route = Literal["buy", "build", "given"]
PAYBACK_YEARS = 10
GATE = "DIM"
"""Every pool needs this dimension too, since data gates the rest."""


def route_of(card: Scorecard) -> Route:
    """On *buy*, the firm is below the framework's range: its ΔEV and signal are no verdict."""
    if card.parameters.scale_factor is not None:
        return "given"
    return "buy" if card.below_range else "build"


@dataclass(frozen=True)
class Timing:
    """How much of a yearly gain has arrived, at one firm's pace."""

    midpoint: float  # months from today
    shares: Array  # of each year, from the first to the last in which a plan may pay back
    at_exit: float


@dataclass(frozen=True)
class Valuation:
    """What one firm's plans are valued on: its accounts, its scale and its scores today."""

    card: Scorecard
    accounts: Accounts

    @cached_property
    def lines(self) -> list[PoolLine]:
        return pool_lines(self.card.assessment, self.accounts)

    @property
    def route(self) -> Route:
        return route_of(self.card)

    @property
    def buys(self) -> bool:
        """Whether the playbook's advice for a buyer is the one that fits."""
        return self.card.assessment.company.vendor_ai_only or self.scale <= self.card.parameters.vendor_scale

    @property
    def scale(self) -> float:
        return float(self.scale_with(self.card.parameters.vendor_scale))

    def scale_with(self, vendor_scale: Num) -> Array:
        own = self.card.outcome.scale_factor
        return np.asarray(own if self.route == "given" else np.maximum(own, vendor_scale))

    @property
    def wacc(self) -> float:
        given = self.card.assessment.financials.wacc
        return self.card.parameters.wacc if given is None else given

    @property
    def exit_multiple(self) -> float:
        given = self.card.assessment.financials.exit_multiple
        return self.card.parameters.exit_multiple if given is None else given

    @cached_property
    def discounts(self) -> Array:
        """For years 1 to 5."""
        return np.asarray((1 + self.wacc) ** -np.arange(1.0, HOLD_YEARS + 1))

    @cached_property
    def prizes(self) -> Array:
        """By pool: the yearly gain if its bottleneck went from 0 to 1, before scale and risk."""
        pools = self.card.engine.pools
        return np.array([line.baseline * pools[line.key].capture_rate for line in self.lines])

    def needs(self, pool: str) -> list[str]:
        return [key for key in DIMENSIONS if key == GATE or key in self.card.engine.pools[pool].dimensions]

    def bottlenecks(self, dimensions: Array) -> Array:
        """By pool, along a new last axis."""
        needed = np.array([[key in self.needs(pool) for key in DIMENSIONS] for pool in POOLS])
        return value.bottleneck(np.minimum(dimensions, self.card.ceiling)[..., None, :], self.card.parameters, needed)

    def eased(self, before: Array, after: Array) -> Array:
        """By pool: the yearly gain of moving between two sets of dimension scores, before the residual."""
        return self.prizes * (self.bottlenecks(after) - self.bottlenecks(before)) * self.scale

    def pool_gains(self, before: Array, after: Array) -> Array:
        """By pool: the yearly gain of moving between two sets of scores, factors included."""
        return self.eased(before[..., :SPLIT], after[..., :SPLIT]) * per_item(self.residual(after[..., SPLIT:]))

    def residual(self, factors: Array) -> Array:
        return trajectory.residual(factors, self.card.parameters)

    def timing(self, factors: Array) -> Timing:
        parameters = self.card.parameters
        midpoint = parameters.ramp_base_months * float(trajectory.delay(factors, parameters))
        ramp = value.ramp(np.arange(12.0 * PAYBACK_YEARS + 1), midpoint, parameters)
        arrived = (ramp - ramp[0]) / (1 - ramp[0])
        return Timing(midpoint, arrived[1:].reshape(PAYBACK_YEARS, 12).mean(axis=1), float(arrived[12 * HOLD_YEARS]))

    def cash_value(self, gain: Num, one_off: Num, running: Num, timing: Timing) -> Array:
        """Years 0 to 5, discounted."""
        arriving = float(timing.shares[:HOLD_YEARS] @ self.discounts)
        return np.asarray(gain * arriving - running * self.discounts.sum() - one_off)

    def terminal_value(self, gain: Num, running: Num, timing: Timing, multiple: Num | None = None) -> Array:
        """What the gain adds to the firm's worth after five years, discounted."""
        multiple = self.exit_multiple if multiple is None else multiple
        return np.asarray(np.maximum(0, gain * timing.at_exit - running) * multiple * self.discounts[-1])

    def npv(self, gain: Num, one_off: Num, running: Num, timing: Timing, multiple: Num | None = None) -> Array:
        return self.cash_value(gain, one_off, running, timing) + self.terminal_value(gain, running, timing, multiple)

    def most_worth_paying(self, gain: float, timing: Timing) -> float:
        """The one-off cost, with the usual running cost, at which the NPV is zero."""
        share, at_exit = self.card.parameters.running_cost_share, self.exit_multiple * self.discounts[-1]
        cash, outlay = float(self.cash_value(gain, 0, 0, timing)), 1 + share * self.discounts.sum()
        # The NPV is the larger of two straight lines, with and without a terminal value.
        return float(max(cash / outlay, (cash + gain * timing.at_exit * at_exit) / (outlay + share * at_exit)))


def valuation_of(card: Scorecard) -> Valuation:
    return Valuation(card, accounts_of(card.assessment))
