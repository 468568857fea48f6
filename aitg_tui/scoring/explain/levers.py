"""Derivations of what each lever, and each step of the roadmap, adds."""

from collections.abc import Iterator

from aitg_tui.common.display import number
from aitg_tui.model.keys import DIMENSIONS
from aitg_tui.scoring import whatif
from aitg_tui.scoring.explain.figure import Figure, formula
from aitg_tui.scoring.scorecard import Scorecard


def lever_key(lever: whatif.Lever) -> str:
    return f"{lever.step.key}.lever"


def roadmap_key(order: int) -> str:
    return f"roadmap{order}"


def _gain(card: Scorecard, key: str, lever: whatif.Lever, before: str) -> Figure:
    step = lever.step
    if step.component in DIMENSIONS:
        pools = [name for name, pool in card.engine.pools.items() if step.component in pool.dimensions]
        effect, moved = "eases the bottleneck of the pools that need it", [f"{name}.bottleneck" for name in pools]
    elif step.component in ("OCC", "DR"):
        effect, moved = "makes the value arrive sooner", ["delay"]
    else:
        effect, moved = "keeps more of the value after risk", ["residual"]
    return Figure(
        key,
        f"Gain from {step.key}, {step.start:g} to {step.end:g}",
        lever.delta_ev_gain,
        card.money(lever.delta_ev_gain, signed=True),
        f"The step reaches the level “{step.words}”. It {effect}."
        " Today's gap and the value already earned are held as they are.",
        formula(
            "value with the step − value before it",
            f"{number(lever.delta_ev, 0)} − {number(lever.delta_ev - lever.delta_ev_gain, 0)}",
        ),
        (step.key, *moved, before),
    )


def figures(card: Scorecard) -> Iterator[Figure]:
    for lever in whatif.levers(card):
        yield _gain(card, lever_key(lever), lever, "delta_ev")
    for order, lever in enumerate(whatif.roadmap(card), start=1):
        yield _gain(card, roadmap_key(order), lever, roadmap_key(order - 1) if order > 1 else "delta_ev")
