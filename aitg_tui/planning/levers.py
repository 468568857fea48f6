"""Each possible next move on its own, ranked by its business case."""

from dataclasses import dataclass

from aitg_tui.model.keys import DIMENSIONS
from aitg_tui.planning.actions import Action
from aitg_tui.planning.business_case import BusinessCase
from aitg_tui.planning.proposal import chain_of, next_move
from aitg_tui.planning.valuation import Valuation
from aitg_tui.scoring import whatif


@dataclass(frozen=True)
class CostedLever:
    """The business case of one action alone."""

    action: Action
    yearly_gain: float
    npv: float
    most_worth_paying: float
    """The one-off cost at which it would break even."""
    claimed: bool
    """The firm says that it is there already, without evidence."""


def costed_levers(valuation: Valuation) -> list[CostedLever]:
    """Single gains do not add up: easing one bottleneck exposes the next."""
    found = []
    for key, level in whatif.todays_levels(valuation.card).items():
        if action := next_move(valuation, key, level, level):
            case = BusinessCase(valuation, [action])
            most = valuation.most_worth_paying(case.yearly_gain, case.timing)
            found.append(CostedLever(action, case.yearly_gain, case.npv, most, key in valuation.card.standing.capped))
    # What gains nothing alone goes last, however cheap it is; so does what has no credible cost.
    return sorted(
        found,
        key=lambda lever: (
            lever.yearly_gain <= 0 or lever.action.underpriced,
            -round(lever.npv, 2),
            lever.action.start,
        ),
    )


def first_steps(valuation: Valuation) -> list[CostedLever]:
    """Where nothing pays: each dimension's first move that gains anything, by the most that it may cost."""
    firsts = [chain.prefixes[1][0].key for key in DIMENSIONS if len((chain := chain_of(valuation, key)).prefixes) > 1]
    found = [lever for lever in costed_levers(valuation) if lever.action.key in firsts and lever.yearly_gain > 0]
    return sorted(found, key=lambda lever: -lever.most_worth_paying)
