"""The plan with the greatest NPV for each budget.

Within a dimension the weakest answer goes first, so each dimension is a chain of moves, and a plan is a length for
each chain. Every such plan is valued: about 160,000 of them, as arrays.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product

import numpy as np

from aitg_tui.model.arrays import Array, Indices
from aitg_tui.model.keys import COMPONENTS, DIMENSIONS
from aitg_tui.model.survey import SPLIT
from aitg_tui.planning.actions import Action, possible_action, standing_move, steps_in
from aitg_tui.planning.valuation import Valuation
from aitg_tui.scoring import whatif

BUYABLE = (*DIMENSIONS, "OCC", "DR", "VTR")
"""Rivals and regulators are not the firm's to change."""
MOST_LEVELS = 2
MOST_DESK_POINTS = 4  # two levels on each of a dimension's questions
_CENT = 0.005


@dataclass(frozen=True)
class Chain:
    """One component's moves in order. Each array has an item for each length of the chain, from 0."""

    prefixes: list[list[Action]]
    steps: Indices
    costs: Array
    running: Array
    scores: Array


def movable(valuation: Valuation) -> dict[str, float]:
    """Today's level of whatever a proposal may raise. A capped answer needs its evidence first, not money."""
    card = valuation.card
    skipped = [key for key, entry in card.assessment.plan.items() if entry.skip]
    return {
        key: level
        for key, level in whatif.todays_levels(card).items()
        if key not in card.standing.capped and key not in skipped and level < whatif.step_size(key)[2]
    }


def next_move(valuation: Valuation, key: str, today: float, reached: float) -> Action | None:
    """The action that takes an answer one move past `reached`. A move that the user costed is taken whole."""
    if (own := standing_move(valuation.card, key, today)) is not None:
        return possible_action(valuation, key, today, own) if reached == today else None
    size, _, highest = whatif.step_size(key)
    furthest = min(highest, today + (MOST_DESK_POINTS if key in DIMENSIONS else MOST_LEVELS * size))
    if key in DIMENSIONS:
        furthest = min(furthest, math.ceil(valuation.card.ceiling * 10) / 10)  # nothing counts above it
    end = round(min(reached + size, furthest), 9)
    return possible_action(valuation, key, today, end) if end > reached else None


def chain_of(valuation: Valuation, component: str) -> Chain:
    card, owned = valuation.card, valuation.card.standing.components[component]
    keys = [component] if owned.desk else [reading.id for reading in owned.readings]
    today = {key: level for key, level in movable(valuation).items() if key in keys and component in BUYABLE}
    taken: dict[str, Action] = {}
    prefixes: list[list[Action]] = [[]]

    def reached(key: str) -> float:
        return taken[key].end if key in taken else today[key]

    def weakest_then_cheapest(move: Action) -> tuple[float, float]:
        return reached(move.key), round(move.cost - (taken[move.key].cost if move.key in taken else 0), 2)

    def open_moves() -> list[Action]:
        moves = (next_move(valuation, key, today[key], reached(key)) for key in today)
        return [move for move in moves if move and not move.underpriced]

    while moves := open_moves():
        move = min(moves, key=weakest_then_cheapest)
        taken[move.key] = move
        if step_count(list(taken.values())) > card.parameters.plan_steps:
            break
        prefixes.append(list(taken.values()))
    levels = whatif.todays_levels(card)
    scores = whatif.scores_at(card, [levels | {action.key: action.end for action in prefix} for prefix in prefixes])
    return Chain(
        prefixes,
        steps=np.array([step_count(prefix) for prefix in prefixes]),
        costs=np.array([sum(action.cost for action in prefix) for prefix in prefixes], dtype=np.float64),
        running=np.array([sum(action.running for action in prefix) for prefix in prefixes], dtype=np.float64),
        scores=scores[:, COMPONENTS.index(component)],
    )


def step_count(actions: Sequence[Action]) -> int:
    return sum(math.ceil(steps_in(action.key, action.start, action.end) - 1e-9) for action in actions)


@dataclass(frozen=True)
class Offer:
    """The best plan that costs this much or less."""

    cost: float
    yearly_gain: float
    npv: float
    lengths: tuple[int, ...] = field(repr=False)  # of each chain


@dataclass(frozen=True)
class BudgetCurve:
    """What each budget buys: offers in order of cost, each worth more than the last. The first may be to do nothing."""

    chains: list[Chain]
    offers: list[Offer]

    def within(self, budget: float | None) -> Offer:
        return [offer for offer in self.offers if budget is None or offer.cost <= budget + _CENT][-1]

    def actions(self, offer: Offer) -> list[Action]:
        chosen = zip(self.chains, offer.lengths, strict=True)
        return [action for chain, length in chosen for action in chain.prefixes[length]]


def _lengths_within(chains: Sequence[Chain], most_steps: int) -> Indices:
    """Every choice of a length for each chain, a row each."""
    rows, steps = np.zeros((1, 0), dtype=np.intp), np.zeros(1, dtype=np.intp)
    for chain in chains:
        row, length = np.nonzero(steps[:, None] + chain.steps <= most_steps)
        rows, steps = np.column_stack([rows[row], length]), steps[row] + chain.steps[length]
    return rows


def _rising(npv: Array) -> Indices:
    """The places of the values that beat all before them."""
    best_before = np.maximum.accumulate(np.concatenate([[-np.inf], npv[:-1]]))
    return np.flatnonzero(npv > best_before + _CENT)


def budget_curve(valuation: Valuation) -> BudgetCurve:
    card, most_steps = valuation.card, valuation.card.parameters.plan_steps
    chains = [chain_of(valuation, component) for component in COMPONENTS]
    of_dimensions, of_factors = chains[:SPLIT], chains[SPLIT:]

    def picked(figure: str, lengths: Indices, among: list[Chain]) -> Array:
        return np.stack([getattr(chain, figure)[lengths[..., place]] for place, chain in enumerate(among)], axis=-1)

    rows = _lengths_within(of_dimensions, most_steps)
    rows = rows[np.argsort(picked("costs", rows, of_dimensions).sum(axis=-1), kind="stable")]
    steps, costs, running = (picked(name, rows, of_dimensions).sum(axis=-1) for name in ("steps", "costs", "running"))
    eased = valuation.eased(card.firm.scores[:SPLIT], picked("scores", rows, of_dimensions)).sum(axis=-1)

    offers = []
    for lengths in map(np.array, product(*(range(len(chain.prefixes)) for chain in of_factors))):
        factors = picked("scores", lengths, of_factors)
        fit = np.flatnonzero(steps + picked("steps", lengths, of_factors).sum() <= most_steps)
        gain = eased[fit] * valuation.residual(factors)
        one_off = costs[fit] + picked("costs", lengths, of_factors).sum()
        yearly = running[fit] + picked("running", lengths, of_factors).sum()
        npv = valuation.npv(gain, one_off, yearly, valuation.timing(factors))
        offers += [
            Offer(float(one_off[at]), float(gain[at]), float(npv[at]), (*rows[fit[at]].tolist(), *lengths.tolist()))
            for at in _rising(npv)
        ]
    offers.sort(key=lambda offer: (round(offer.cost, 2), -round(offer.npv, 2), sum(offer.lengths)))
    return BudgetCurve(chains, [offers[at] for at in _rising(np.array([offer.npv for offer in offers]))])
