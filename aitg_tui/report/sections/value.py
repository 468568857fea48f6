"""The value bridge: from seven pools to the value, its range and the signal."""

from aitg_tui.common.display import percent, share, times
from aitg_tui.model.arrays import Num
from aitg_tui.report.document import Block, Paragraph, Row, Section, Table
from aitg_tui.scoring.interpretation import BELOW_RANGE, gives_verdict, loss_sentence, signal_meaning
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
    return Table(["Pool", "Sized by", "Baseline", "Capture", "Yearly gain"], "llrrr", rows, "The seven pools")


def _return_basis(card: Scorecard) -> str:
    cost = card.money(card.outcome.total_cost)
    return f"the undiscounted {cost}" if card.cost_basis == "yearly" else cost


def bridge_table(card: Scorecard) -> Table:
    outcome = card.outcome
    residual, wacc = share(float(outcome.residual)), percent(float(outcome.wacc), 1)
    terminal = f"gain × {share(float(outcome.ramp_increment))} × {float(outcome.exit_multiple):g} × {residual}"
    cost = {
        "yearly": f"{card.money(outcome.total_cost)} as given, discounted at {wacc}",
        "upfront": "as given, paid at the start",
        "share": f"{percent(card.parameters.cost_share, 1)} of revenue, by default",
    }[card.cost_basis]

    def row(figure: str, label: str, amount: Num, basis: str) -> Row:
        return Row([label, card.money(amount), basis], strong=figure == "delta_ev", figure=figure)

    density = f"on {_return_basis(card)}; likely {card.density_range}"
    rows = [
        row("terminal_value", "Terminal value, undiscounted", outcome.terminal_value, terminal),
        row("interim_cash_flow", "Cash flow over five years", outcome.interim_cash_flow, f"discounted at {wacc}"),
        row("cost_npv", "Program cost", -outcome.cost_npv, cost),
        row("delta_ev", "Value to be had (ΔEV)", card.delta_ev, f"likely {card.value_range()}"),
        row("discounted_delta_ev", "ΔEV, all discounted", card.discounted_delta_ev, "our addition to the framework"),
        Row(["Net return on cost (density)", times(card.value_density), density], figure="value_density"),
    ]
    if gives_verdict(card):
        rows.append(Row(["Value tier", str(card.tier), "of 3; a grade of that return, 1 is best"], figure="tier"))
    return Table(["Bridge", "Amount", "Basis"], "lrl", rows, "From the yearly gain to the value")


def return_paragraph(card: Scorecard) -> Paragraph:
    tier = f", value tier {card.tier} (1 is best)" if gives_verdict(card) else ""
    words = f"{times(card.value_density)} on {_return_basis(card)}{tier}."
    return Paragraph(words, "Net return on cost (density):", figure="value_density")


def spread_table(card: Scorecard) -> Table:
    simulation = card.simulation
    rows = [
        Row(["Value (ΔEV)", *map(card.money, simulation.delta_ev)], figure="p50"),
        Row(["Return on cost", *map(times, simulation.value_density)], figure="value_density.p50"),
    ]
    return Table(["Simulated", "Low (P10)", "Middle (P50)", "High (P90)"], "lrrr", rows, "The range of outcomes")


def signal_paragraph(card: Scorecard) -> Paragraph:
    signal = card.simulation.signal
    if card.assessment.engagement.self_assessment:
        return Paragraph(BELOW_RANGE if card.below_range else loss_sentence(card), figure="p50")
    if card.below_range:
        text = f"{BELOW_RANGE} The business case of a plan shows whether investing pays."
        return Paragraph(text, "No signal at this size.", figure="signal")
    meaning = signal_meaning(card)
    return Paragraph(f"{meaning[0].upper()}{meaning[1:]}. {loss_sentence(card)}", f"Signal: {signal}.", figure="signal")


def method_note(card: Scorecard) -> Paragraph:
    text = (
        "A pool's yearly gain is its baseline × its capture × the scale factor. Terminal value is the yearly gain ×"
        " the share that arrives in five years × the exit multiple × the share kept after risk; as in the paper,"
        f" ΔEV does not discount it. “Likely” spans the middle 80% of {card.parameters.draws:,} simulated outcomes."
        " ΔEV is what is still to be had, so a better firm can show less; a plan shows what improving is worth."
    )
    return Paragraph(text, quiet=True)


def introduction(card: Scorecard) -> Paragraph:
    text = "This is the framework's view for an acquirer: the value of a full AI program, rather than of a plan."
    if card.below_range:
        text += f" {BELOW_RANGE} The bridge is shown for completeness only."
    elif card.screening_estimate:
        text += " It is a screening estimate, resting on standard shares of revenue."
    return Paragraph(text, figure="delta_ev")


def bridge_blocks(card: Scorecard) -> list[Block]:
    """To follow the introduction, which speaks for a firm below the range."""
    reading = [] if card.below_range else [signal_paragraph(card)]
    return [pools_table(card), bridge_table(card), spread_table(card), *reading, method_note(card)]


def value_section(card: Scorecard) -> Section:
    title = "Value bridge (screening estimate)" if card.screening_estimate else "Value bridge"
    return Section("value", title, [introduction(card), *bridge_blocks(card)])
