"""Where each figure comes from, down to an answer with its evidence or a constant with its origin.

Every value is read from the scorecard's own run of the engine.
"""

from collections.abc import Mapping
from itertools import chain

from aitg_tui.common.errors import refuse
from aitg_tui.common.text import nearest
from aitg_tui.scoring.explain import inputs, levers, scores, timing, value
from aitg_tui.scoring.explain.figure import Figure
from aitg_tui.scoring.scorecard import Scorecard

_ALIASES = {"δev": "delta_ev", "ev": "delta_ev", "density": "value_density", "phi": "scale_factor", "afc": "frontier"}
_ALIASES |= {
    "level": "adri",
    "risk": "adri",
    "value": "delta_ev",
    "score": "aitg",
    "total_cost": "cost",
    "ces": "aggregator",
    "payback": "plan.payback_year",
}


def figures_of(card: Scorecard) -> dict[str, Figure]:
    found = chain.from_iterable(part.figures(card) for part in (levers, inputs, scores, timing, value))
    return {figure.key: figure for figure in found}


def find_figure(figures: Mapping[str, Figure], name: str) -> Figure:
    """By key in any letter case, by its path in the JSON result (`value.pools.labor.capture`), or by its label."""
    keys = {key.casefold(): key for key in figures}
    parts = name.strip().casefold().replace("-", "_").split(".")
    if parts[0] == "plan" and (key := ".".join(part for part in parts if part not in ("pools", "simulation"))) in keys:
        return figures[keys[key]]
    for start in range(len(parts)):
        wanted = ".".join(parts[start:])
        for candidate in (wanted, _ALIASES.get(wanted), f"{wanted}.run_rate", f"plan.{wanted}"):
            if candidate in keys:
                return figures[keys[candidate]]
    # The headline figures come last, and are the likelier meaning.
    if named := [figure for figure in figures.values() if len(name) > 3 and name.casefold() in figure.label.casefold()]:
        return named[-1]
    hint = f"Did you mean '{close}'? " if (close := nearest(name, figures)) else ""
    raise refuse(name, "There is no such figure.", f"{hint}Leave the figure out to list them all.")
