"""The value bridge: from seven pools to the value, its range and the signal."""

from aitg_tui.common.display import chance, percent, share, times
from aitg_tui.report.document import Block, Heading, Paragraph, Row, Section, Table
from aitg_tui.report.sections.summary import signal_meaning
from aitg_tui.scoring.scorecard import Scorecard


def pools_table(card: Scorecard) -> Table:
    rows = [
        Row(
            [
                pool.name,
                pool.basis_words,
                card.money(pool.baseline),
                percent(pool.capture, 1),
                card.money(pool.run_rate),
            ],
            figure=f"{pool.key}.run_rate",
        )
        for pool in card.pools
    ]
    scale, total = f"scale factor {share(float(card.outcome.scale_factor))}", card.money(card.outcome.run_rate)
    rows.append(Row(["All pools", scale, card.money(card.outcome.baselines.sum()), "", total], True, "run_rate"))
    return Table(["Pool", "Sized by", "Baseline", "Capture", "Yearly gain"], "llrrr", rows)


def bridge_table(card: Scorecard) -> Table:
    outcome = card.outcome
    residual, wacc = share(float(outcome.residual)), percent(float(outcome.wacc), 1)
    terminal = f"gain × {share(float(outcome.ramp_increment))} × {float(outcome.exit_multiple):g} × {residual}"
    cost = {
        "yearly": f"{card.money(outcome.total_cost)} as given, discounted",
        "upfront": "as given, paid at the start",
        "share": f"{percent(card.parameters.cost_share, 1)} of revenue, by default",
    }[card.cost_basis]
    rows = [
        Row(["Terminal value", card.money(outcome.terminal_value), terminal], figure="terminal_value"),
        Row(
            ["Cash flow over five years", card.money(outcome.interim_cash_flow), f"discounted at {wacc}"],
            figure="interim_cash_flow",
        ),
        Row(["Program cost", card.money(-outcome.cost_npv), cost], figure="cost_npv"),
        Row(["Value to be had (ΔEV)", card.money(card.delta_ev), f"likely {card.value_range()}"], True, "delta_ev"),
        Row(
            [
                "Net return on cost (density)",
                times(card.value_density),
                f"value tier {card.tier}; likely {card.density_range}",
            ],
            figure="value_density",
        ),
    ]
    return Table(["Bridge", "Amount", "Basis"], "lrl", rows)


def spread_table(card: Scorecard) -> Table:
    simulation = card.simulation
    rows = [
        Row(["Value (ΔEV)", *map(card.money, simulation.delta_ev)], figure="p50"),
        Row(["Return on cost", *map(times, simulation.value_density)], figure="value_density.p50"),
    ]
    return Table(["Simulated", "Low (P10)", "Middle (P50)", "High (P90)"], "lrrr", rows)


def signal_paragraph(card: Scorecard) -> Paragraph:
    simulation = card.simulation
    meaning = signal_meaning(card)
    text = f"{meaning[0].upper()}{meaning[1:]}. The chance of a loss is {chance(simulation.chance_of_loss)}."
    return Paragraph(text, f"Signal: {simulation.signal}.", figure="signal")


def method_note(card: Scorecard) -> Paragraph:
    method = (
        "A pool's yearly gain is its baseline × its capture × the scale factor. Terminal value is the yearly gain ×"
    )
    method += " the share that arrives in five years × the exit multiple × the share kept after risk; as in the paper,"
    method += f" it is not discounted. “Likely” spans the middle 80% of {card.parameters.draws:,} simulated outcomes."
    method += (
        " ΔEV is what is still to be had, so a better firm can show less; the levers show what improving is worth."
    )
    return Paragraph(method, quiet=True)


def value_section(card: Scorecard) -> Section:
    blocks: list[Block] = [
        pools_table(card),
        bridge_table(card),
        Heading("The range of outcomes"),
        spread_table(card),
        signal_paragraph(card),
        method_note(card),
    ]
    return Section("value", "Value bridge" + " (screening estimate)" * card.screening_estimate, blocks)
