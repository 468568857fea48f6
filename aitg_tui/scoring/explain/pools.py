"""Derivations of the yearly gain: the scale factor and the seven pools."""

from collections.abc import Iterator

from aitg_tui.common.display import money, number, percent, share
from aitg_tui.scoring.explain.figure import Figure, formula
from aitg_tui.scoring.explain.inputs import entered
from aitg_tui.scoring.scorecard import PoolValue, Scorecard


def _scale_factor(card: Scorecard) -> Figure:
    parameters, firm, scale = card.parameters, card.firm, float(card.outcome.scale_factor)
    sentence = "The share of each pool that a firm of this size can reach: larger firms have more data to learn from."
    if card.below_range:
        sentence += " That holds for a firm that trains its own models. A plan's business case lets this one buy them."
    if parameters.scale_factor is None:
        words = "1 / (1 + (threshold / revenue in USD)^steepness)"
        in_usd = money(float(firm.revenue * firm.usd_rate))
        numbers = f"1 / (1 + ({money(float(firm.scale_threshold))} / {in_usd})^{parameters.scale_steepness:g})"
        inputs = ["scale_threshold", "revenue", "scale_steepness"]
        if card.assessment.company.currency != "USD":
            inputs.append("usd_rate")
    else:
        words, numbers, inputs = "as set in this assessment", f"{parameters.scale_factor:g}", []
    if firm.vendor_only:
        words, numbers = f"min(vendor cap, {words})", f"min({parameters.vendor_cap:g}, {numbers})"
        inputs.append("vendor_cap")
    working, origin = formula(words, numbers), "" if inputs else "given"
    return Figure("scale_factor", "Scale factor (Φ)", scale, share(scale), sentence, working, tuple(inputs), origin)


def _baseline(card: Scorecard, pool: PoolValue) -> Iterator[Figure]:
    key, label, shown = f"{pool.key}.baseline", f"{pool.name}: baseline", card.money(pool.baseline)
    given, standard = card.assessment.pool(pool.key), card.engine.pools[pool.key]
    sentence = "The most that AI could add in this pool each year."
    if pool.basis == "baseline":
        yield entered(key, label, pool.baseline, shown, f"{sentence} Entered in this assessment.")
    elif given.line is not None:
        line, uplift = f"{pool.key}.line", f"{pool.key}.uplift"
        rate = standard.uplift if given.uplift is None else given.uplift
        yield entered(line, standard.line.capitalize(), given.line, card.money(given.line))
        if given.uplift is None:
            source = "The midpoint of the range in the paper's Table S2."
            yield Figure(uplift, f"{pool.name}: uplift", rate, percent(rate, 1), source, origin="paper")
        else:
            yield entered(uplift, f"{pool.name}: uplift", rate, percent(rate, 1))
        working = formula("line × uplift", f"{card.money(given.line)} × {percent(rate, 1)}")
        yield Figure(key, label, pool.baseline, shown, sentence, working, (line, uplift))
    else:
        constant = "labor_share" if pool.key == "labor" else "screening_share"
        numbers = f"{card.money(card.firm.revenue)} × {percent(getattr(card.parameters, constant), 1)}"
        sentence += " With no figure from the firm's accounts, this is a screening estimate."
        working = formula("revenue × screening share", numbers)
        yield Figure(key, label, pool.baseline, shown, sentence, working, ("revenue", constant))


def _bottleneck(card: Scorecard, pool: PoolValue) -> Figure:
    parameters, needs = card.parameters, card.engine.pools[pool.key].dimensions
    enablers = [number((card.standing.components[key].score or 0) / 10, 3) for key in needs]
    inputs = [*needs, "aggregator"]
    if parameters.aggregator == "ces":
        inputs.append("rho")
        rho = f"{parameters.rho:g}"
        numbers = f"(({' + '.join(f'{item}^−{rho}' for item in enablers)}) / {len(needs)})^(−1/{rho})"
        working = formula("(mean of (dimension / 10)^−ρ)^(−1/ρ)", numbers)
    else:
        working = formula(
            f"{parameters.aggregator} of dimension / 10", f"{parameters.aggregator}({', '.join(enablers)})"
        )
    return Figure(
        f"{pool.key}.bottleneck",
        f"{pool.name}: bottleneck",
        pool.bottleneck,
        share(pool.bottleneck),
        "What the dimensions that this pool needs allow together. None counts as less than 0.01.",
        working,
        tuple(inputs),
    )


def _pool(card: Scorecard, pool: PoolValue) -> Iterator[Figure]:
    outcome, key, rate = card.outcome, pool.key, card.engine.pools[pool.key].capture_rate
    yield from _baseline(card, pool)
    yield _bottleneck(card, pool)
    label = f"{pool.name}: base capture rate (κ)"
    yield Figure(f"{key}.capture_rate", label, rate, number(rate), "Stated in the paper's Table S2.", origin="paper")
    words = "κ × bottleneck × gap capture"
    numbers = f"{number(rate)} × {share(pool.bottleneck)} × {share(float(outcome.gap_capture))}"
    inputs = [f"{key}.capture_rate", f"{key}.bottleneck", "gap_capture"]
    if outcome.capture_rescale < 1:
        words += " × rescaling to a sum of 1"
        numbers += f" × {share(float(outcome.capture_rescale))}"
        inputs.append("capture_cap")
    yield Figure(
        f"{key}.capture",
        f"{pool.name}: capture",
        pool.capture,
        share(pool.capture),
        "The share of the baseline that the firm can capture as it is today.",
        formula(words, numbers),
        tuple(inputs),
    )
    yield Figure(
        f"{key}.run_rate",
        f"{pool.name}: yearly gain",
        pool.run_rate,
        card.money(pool.run_rate),
        "What this pool adds to EBITDA each year once it has fully arrived.",
        formula(
            "baseline × scale factor × capture",
            f"{card.money(pool.baseline)} × {share(float(outcome.scale_factor))} × {share(pool.capture)}",
        ),
        (f"{key}.baseline", "scale_factor", f"{key}.capture"),
    )


def figures(card: Scorecard) -> Iterator[Figure]:
    outcome, parameters = card.outcome, card.parameters
    yield _scale_factor(card)
    yield Figure(
        "gap_capture",
        "Gap capture (η)",
        float(outcome.gap_capture),
        share(float(outcome.gap_capture)),
        "A wider gap leaves more to capture, with diminishing returns.",
        formula(
            "max(floor, 1 − e^(−λ × gap / 10))",
            f"max({parameters.capture_floor:g}, 1 − e^(−{parameters.capture_steepness:g} × {number(card.gap)} / 10))",
        ),
        ("gap", "capture_steepness", "capture_floor"),
    )
    for pool in card.pools:
        yield from _pool(card, pool)
    yield Figure(
        "run_rate",
        "Yearly gain (run rate)",
        float(outcome.run_rate),
        card.money(outcome.run_rate),
        "What the seven pools add to EBITDA each year once fully arrived, before risk.",
        formula("sum of seven pools", " + ".join(card.money(pool.run_rate) for pool in card.pools)),
        tuple(f"{pool.key}.run_rate" for pool in card.pools),
    )
