"""Derivations of the firm's place on the adoption curve, its feasibility, and when value arrives."""

from collections.abc import Iterator

from aitg_tui.common.display import number, share, times
from aitg_tui.model.keys import FACTORS, RISK_FACTORS, TIMING_FACTORS
from aitg_tui.scoring.explain.figure import Figure, formula
from aitg_tui.scoring.scorecard import Scorecard


def _feasibility(card: Scorecard) -> Iterator[Figure]:
    parameters, outcome = card.parameters, card.outcome
    weights = (*parameters.delay_exponents, *parameters.residual_weights)
    factors = card.standing.tally.factors.tolist()
    names = [f"{key}^{weight:g}" for key, weight in zip(FACTORS, weights, strict=True)]
    terms = [f"{factor:g}^{weight:g}" for factor, weight in zip(factors, weights, strict=True)]
    yield Figure(
        "delay",
        "Delay",
        float(outcome.delay),
        times(float(outcome.delay), 2),
        "How many times longer change takes here than at a fully ready firm. A factor below 0.1 counts as 0.1.",
        formula(f"1 / ({' × '.join(names[TIMING_FACTORS])})", f"1 / ({' × '.join(terms[TIMING_FACTORS])})"),
        (*FACTORS[TIMING_FACTORS], "delay_exponents"),
    )
    yield Figure(
        "residual",
        "Share kept after risk (residual)",
        float(outcome.residual),
        share(float(outcome.residual)),
        "The share of the value that survives vendor, competitive and regulatory risk.",
        formula(" × ".join(names[RISK_FACTORS]), " × ".join(terms[RISK_FACTORS])),
        (*FACTORS[RISK_FACTORS], "residual_weights"),
    )
    yield Figure(
        "feasibility",
        "Feasibility (IFS)",
        card.feasibility,
        number(card.feasibility),
        "A summary of the five factors. The value uses the delay and the residual instead.",
        formula("mean of five factors", f"({' + '.join(f'{factor:g}' for factor in factors)}) / 5"),
        FACTORS,
    )


def figures(card: Scorecard) -> Iterator[Figure]:
    parameters, outcome = card.parameters, card.outcome
    yield from _feasibility(card)
    first, second, _ = parameters.wave_heights
    yield Figure(
        "wave",
        "Wave",
        card.wave,
        str(card.wave),
        f"The stage of adoption that the firm is in: {card.wave_name}.",
        formula(f"1 below {first:g}, 2 below {first + second:g}, else 3", f"the wave of {number(card.aitg)}"),
        ("aitg", "wave_heights"),
    )
    t_hat, t50 = number(float(outcome.t_hat), 1), number(float(outcome.t50), 1)
    waves = zip(parameters.wave_heights, parameters.wave_steepness, parameters.wave_midpoints, strict=True)
    curve = " + ".join(f"{height:g}/(1 + e^(−{steep:g}(t − {middle:g})))" for height, steep, middle in waves)
    yield Figure(
        "t_hat",
        "Place on the adoption curve",
        float(outcome.t_hat),
        f"month {t_hat}",
        "How far into an ideal AI program a firm with this score would be.",
        formula("the t at which the three waves add up to AITG", f"root of {curve} = {number(card.aitg)}"),
        ("aitg", "wave_heights", "wave_steepness", "wave_midpoints"),
    )
    words, numbers, inputs = "base months", f"{parameters.ramp_base_months:g}", ["ramp_base_months"]
    if parameters.ramp_midpoint == "position":
        words = f"({words} + months per point × AITG)"
        numbers = f"({numbers} + {parameters.ramp_months_per_point:g} × {number(card.aitg)})"
        inputs += ["ramp_months_per_point", "aitg"]
    elif parameters.ramp_midpoint == "wave":
        words, numbers = "midpoint of the firm's wave", f"{float(outcome.base_midpoint):g}"
        inputs = ["wave", "wave_midpoints"]
    yield Figure(
        "t50",
        "Midpoint of the value ramp",
        float(outcome.t50),
        f"month {t50}",
        "The point on that curve at which half of the yearly gain has arrived.",
        formula(f"delay × {words}", f"{number(float(outcome.delay), 3)} × {numbers}"),
        ("delay", *inputs, "ramp_midpoint"),
    )
    start, steepness = share(float(outcome.ramp_start)), f"{parameters.ramp_steepness:g}"
    yield Figure(
        "ramp_start",
        "Share already earned (R0)",
        float(outcome.ramp_start),
        start,
        "The share of the yearly gain that the model takes to be in today's earnings already.",
        formula("1 / (1 + e^(−k × (place − midpoint)))", f"1 / (1 + e^(−{steepness} × ({t_hat} − {t50})))"),
        ("t_hat", "t50", "ramp_steepness"),
    )
    for year, gain in enumerate(map(float, outcome.ramp_gains), start=1):
        last = year == len(outcome.ramp_gains)
        yield Figure(
            "ramp_increment" if last else f"year{year}.ramp",
            f"Share arriving by year {year} (ΔR)" if last else f"Share arriving by year {year}",
            gain,
            share(gain),
            f"The share of the yearly gain that arrives between today and the end of year {year}.",
            formula(
                f"ramp {12 * year} months on − share already earned",
                f"1 / (1 + e^(−{steepness} × ({t_hat} + {12 * year} − {t50}))) − {start}",
            ),
            ("t_hat", "t50", "ramp_steepness", "ramp_start"),
        )
