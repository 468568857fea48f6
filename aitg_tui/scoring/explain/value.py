"""Derivations from the yearly gain to the value, its range and the signal."""

from collections.abc import Iterator

from aitg_tui.common.display import chance, money, percent, share, times
from aitg_tui.model.value import HOLD_YEARS
from aitg_tui.scoring.explain import pools
from aitg_tui.scoring.explain.figure import Figure, formula
from aitg_tui.scoring.explain.inputs import entered
from aitg_tui.scoring.interpretation import BELOW_RANGE, VARIED, loss_sentence
from aitg_tui.scoring.scorecard import Scorecard

_SIMULATED = ("multiple_spread", "capture_spread", "cost_spread", "score_spread", "residual_spread", "draws", "seed")


def _costs(card: Scorecard) -> Iterator[Figure]:
    total, present, label = float(card.outcome.total_cost), float(card.outcome.cost_npv), card.cost_label
    working, inputs = formula("the cost, paid at the start", card.money(total)), ["cost"]
    if card.cost_basis == "share":
        sentence = "No cost is given, so the paper's standard share of revenue is taken."
        numbers = f"{card.money(card.firm.revenue)} × {percent(card.parameters.cost_share, 1)}"
        by_share = formula("revenue × cost share", numbers)
        yield Figure("cost", label, total, card.money(total), sentence, by_share, ("revenue", "cost_share"))
    elif card.cost_basis == "upfront":
        yield entered("cost", label, total, card.money(total))
    else:
        yearly = [card.money(amount) for amount in card.firm.yearly_costs.tolist()]
        yield entered("cost", label, total, card.money(total), f"Capex plus opex as entered: {', '.join(yearly)}.")
        terms = (f"{amount}/{1 + float(card.outcome.wacc):g}^{year}" for year, amount in enumerate(yearly, start=1))
        working, inputs = formula("sum of each year's cost / (1 + WACC)^year", " + ".join(terms)), ["cost", "wacc"]
    sentence = "What the program costs, in today's money."
    yield Figure("cost_npv", "Cost, present value", present, card.money(present), sentence, working, tuple(inputs))


def _gains(card: Scorecard) -> Iterator[Figure]:
    outcome = card.outcome
    run_rate, residual = card.money(outcome.run_rate), share(float(outcome.residual))
    years = range(1, len(outcome.cash_flows) + 1)
    for year, flow, gain in zip(years, outcome.cash_flows, outcome.ramp_gains, strict=True):
        yield Figure(
            f"year{year}.cash_flow",
            f"Cash flow in year {year}",
            float(flow),
            card.money(flow),
            "What has arrived of the yearly gain by then, after risk.",
            formula("yearly gain × share arrived × residual", f"{run_rate} × {share(float(gain))} × {residual}"),
            ("run_rate", "ramp_increment" if year == years[-1] else f"year{year}.ramp", "residual"),
        )
    flows = (f"{card.money(flow)}/{1 + float(outcome.wacc):g}^{y}" for y, flow in enumerate(outcome.cash_flows, 1))
    yield Figure(
        "interim_cash_flow",
        "Cash flow over five years",
        float(outcome.interim_cash_flow),
        card.money(outcome.interim_cash_flow),
        "What the gains bring in on the way, in today's money.",
        formula("sum of each year's cash flow / (1 + WACC)^year", " + ".join(flows)),
        (*(f"year{year}.cash_flow" for year in years), "wacc"),
    )
    yield Figure(
        "terminal_value",
        "Terminal value",
        float(outcome.terminal_value),
        card.money(outcome.terminal_value),
        "What a buyer would pay in year five for the added earnings. As in the paper, it is not discounted.",
        formula(
            "yearly gain × share arriving × exit multiple × residual",
            f"{run_rate} × {share(float(outcome.ramp_increment))} × {float(outcome.exit_multiple):g} × {residual}",
        ),
        ("run_rate", "ramp_increment", "exit_multiple", "residual"),
    )


def _spread(card: Scorecard) -> Iterator[Figure]:
    simulation, parameters = card.simulation, card.parameters
    draws, inputs = f"{parameters.draws:,} draws", ("delta_ev", *_SIMULATED)
    cases = {
        "p10": ("Low", "One draw in ten is"),
        "p50": ("Middle", "Half the draws are"),
        "p90": ("High", "Nine draws in ten are"),
    }
    for key, (case, how_many) in cases.items():
        worth, density = getattr(simulation.delta_ev, key), getattr(simulation.value_density, key)
        sentence = f"{how_many} lower, when {VARIED} vary at random."
        for name, value, shown, of in (
            (key, worth, card.money(worth), "value"),
            (f"value_density.{key}", density, times(density), "density"),
        ):
            working = formula(f"{key[1:]}th percentile of the {of}", f"{key[1:]}th percentile of {draws}")
            yield Figure(name, f"{case} case {of} ({key.upper()})", value, shown, sentence, working, inputs)
    losses = round(simulation.chance_of_loss * parameters.draws)
    yield Figure(
        "chance_of_loss",
        "Simulated cases with a loss",
        simulation.chance_of_loss,
        chance(simulation.chance_of_loss),
        loss_sentence(card),
        formula("draws below zero / all draws", f"{losses:,} / {parameters.draws:,}"),
        inputs,
    )
    caveat = BELOW_RANGE if card.below_range else "It is not investment advice."
    monitor, invest = parameters.signal_densities
    spread, density = simulation.delta_ev, simulation.value_density.p50
    yield Figure(
        "signal",
        "Signal",
        simulation.signal,
        simulation.signal,
        f"The paper's screen for an acquirer. {caveat}",
        formula(
            "the first that holds: Do Not Invest if P50 ≤ 0; Diligence if P10 ≤ 0;"
            f" Invest if P10 > {money(parameters.invest_bar)} and median density > {invest:g};"
            f" Monitor if median density ≥ {monitor:g}; else Diligence",
            f"P50 {card.money(spread.p50)}, P10 {card.money(spread.p10)}, density {times(density)}",
        ),
        ("p10", "p50", "value_density.p50", "invest_bar", "signal_densities"),
    )


def figures(card: Scorecard) -> Iterator[Figure]:
    outcome, worth, density = card.outcome, card.money(card.delta_ev), times(card.value_density)
    yield from pools.figures(card)
    yield from _costs(card)
    yield from _gains(card)
    terminal, interim, cost = map(card.money, (outcome.terminal_value, outcome.interim_cash_flow, outcome.cost_npv))
    meaning = f"The enterprise value that AI could add in five years, after risk and cost; likely {card.value_range()}."
    if card.below_range:
        meaning += f" {BELOW_RANGE}"
    growth = f"{1 + float(outcome.wacc):g}^{HOLD_YEARS}"
    yield Figure(
        "discounted_delta_ev",
        "ΔEV, all discounted",
        card.discounted_delta_ev,
        card.money(card.discounted_delta_ev),
        "Our addition: the same value with its terminal value also brought back to today, as a CFO would count it.",
        formula(
            f"terminal value / (1 + WACC)^{HOLD_YEARS} + cash flow − cost", f"{terminal}/{growth} + {interim} − {cost}"
        ),
        ("terminal_value", "wacc", "interim_cash_flow", "cost_npv"),
    )
    yield Figure(
        "delta_ev",
        "Value to be had (ΔEV)",
        card.delta_ev,
        worth,
        meaning,
        formula("terminal value + cash flow − cost", f"{terminal} + {interim} − {cost}"),
        ("terminal_value", "interim_cash_flow", "cost_npv"),
    )
    yield Figure(
        "value_density",
        "Net return on cost (value density)",
        card.value_density,
        density,
        f"The net value for each unit spent, where 0× breaks even; likely {card.density_range}.",
        formula("ΔEV / undiscounted cost", f"{worth} / {card.money(outcome.total_cost)}"),
        ("delta_ev", "cost"),
    )
    second, first = card.parameters.tier_bars
    yield Figure(
        "tier",
        "Value tier",
        card.tier,
        f"Tier {card.tier}",
        "The paper's grade of the return on cost; Tier 1 is best. The signal is a separate test, with higher bars.",
        formula(
            f"Tier 1 from {first:g}×, Tier 2 from {second:g}×, else Tier 3",
            f"the tier of {times(card.value_density, 2)}",
        ),
        ("value_density", "tier_bars"),
    )
    yield from _spread(card)
