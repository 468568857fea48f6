"""Why, what first, how sure, and what lies ahead."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from aitg_tui.cli.options import FILE, Inputs, input_options, json_option
from aitg_tui.cli.output import print_json, print_sections

if TYPE_CHECKING:
    from aitg_tui.model.chain import Outcome
    from aitg_tui.model.simulation import Simulation
    from aitg_tui.scoring.whatif import Lever

HISTOGRAM_BINS = 40


@click.command("explain")
@click.argument("file", type=FILE)
@click.argument("figure", required=False)
@input_options
@json_option
def explain(file: Path, figure: str | None, inputs: Inputs, as_json: bool) -> None:
    """Show where FIGURE comes from: npv, aitg, delta_ev, Q7 and so on. With no FIGURE, list them."""
    from aitg_tui.planning.explain import all_figures
    from aitg_tui.report.document import Paragraph, Section
    from aitg_tui.report.sections.explanation import explanation_section, inputs_table
    from aitg_tui.scoring.explain import find_figure

    figures = all_figures(inputs.scorecard(file))

    def tree(key: str) -> dict[str, Any]:
        """Each input is opened once, where it is first met, which keeps the output small."""
        item, first = asdict(figures[key]), key not in opened
        opened.add(key)
        if not first:
            return {name: item[name] for name in ("key", "label", "value", "shown")}
        return {**item, "inputs": [tree(name) for name in item["inputs"]]}

    opened: set[str] = set()
    if figure is None and as_json:
        print_json({"figures": [asdict(item) for item in figures.values()]})
    elif figure is None:
        print_sections([Section("figures", "Figures", [inputs_table(figures, tuple(figures)[::-1], with_keys=True)])])
    elif as_json:
        print_json(tree(find_figure(figures, figure).key))
    else:
        chosen = find_figure(figures, figure)
        hint = [Paragraph(f"Open an input in turn: aitg explain {file} {key}", quiet=True) for key in chosen.inputs[:1]]
        print_sections([explanation_section(figures, chosen), Section("hint", "", hint)])


def _lever(lever: "Lever") -> dict[str, Any]:
    figures = asdict(lever)
    return {**figures.pop("step"), **figures}


@click.command("levers")
@click.argument("file", type=FILE)
@input_options
@json_option
def levers(file: Path, inputs: Inputs, as_json: bool) -> None:
    """Rank each one-step improvement by its business case, and each missing piece of evidence."""
    from aitg_tui.planning.levers import costed_levers
    from aitg_tui.planning.result import lever_result
    from aitg_tui.planning.valuation import valuation_of
    from aitg_tui.report.sections.levers import levers_section
    from aitg_tui.scoring import whatif

    card = inputs.scorecard(file)
    if not as_json:
        print_sections([levers_section(card)])
        return
    print_json(
        {
            "delta_ev": card.delta_ev,
            "levers": [_lever(lever) for lever in whatif.levers(card)],
            "business_case": [lever_result(lever) for lever in costed_levers(valuation_of(card))],
            "roadmap": [_lever(lever) for lever in whatif.roadmap(card)],
            "evidence": [asdict(lever) for lever in whatif.evidence_levers(card)],
        }
    )


def _side(held: "Outcome", rescored: "Outcome", simulation: "Simulation") -> dict[str, float]:
    scores = {name: float(getattr(rescored, name)) for name in ("aitg", "ir", "adri")}
    return {
        **scores,
        "delta_ev": float(held.delta_ev),
        "value_density": float(held.value_density),
        **simulation.delta_ev._asdict(),
    }


@click.command("target")
@click.argument("file", type=FILE)
@input_options
@json_option
def target(file: Path, inputs: Inputs, as_json: bool) -> None:
    """Set today beside the targets saved in FILE. Try others with --set targets.Q9=3."""
    from aitg_tui.report.sections.levers import target_section
    from aitg_tui.scoring import whatif

    card = inputs.scorecard(file)
    if not as_json:
        print_sections([target_section(card)])
        return
    aim = whatif.target_of(card)
    print_json(
        {
            "targets": whatif.targets_in_use(card),
            "today": _side(card.outcome, card.outcome, card.simulation),
            "target": _side(aim.outcome, aim.rescored, whatif.target_simulation(card, aim)),
        }
    )


@click.command("sensitivity")
@click.argument("file", type=FILE)
@input_options
@json_option
def sensitivity(file: Path, inputs: Inputs, as_json: bool) -> None:
    """Show the spread of the value, what drives it, where it breaks even, and what to verify first."""
    from aitg_tui.report.sections.sensitivity import histogram_table, sensitivity_section
    from aitg_tui.report.sections.value import signal_paragraph, spread_table
    from aitg_tui.scoring.sensitivity import histogram, sensitivity_of

    card = inputs.scorecard(file)
    found = sensitivity_of(card)
    if not as_json:
        spread = (histogram_table(card), spread_table(card), signal_paragraph(card))
        print_sections([sensitivity_section(card, found, spread)])
        return
    counts, edges = histogram(card, HISTOGRAM_BINS)
    print_json(
        {
            "delta_ev": card.simulation.delta_ev._asdict(),
            "chance_of_loss": card.simulation.chance_of_loss,
            "histogram": {"counts": counts, "edges": edges},
            **found.as_json(),
        }
    )


@click.command("outlook")
@click.argument("file", type=FILE)
@input_options
@json_option
def outlook(file: Path, inputs: Inputs, as_json: bool) -> None:
    """Show the firm's path, the frontier scenarios, yearly cash flows, and the risk of waiting."""
    from aitg_tui.report.sections.outlook import outlook_section
    from aitg_tui.scoring.outlook import outlook_of

    card = inputs.scorecard(file)
    ahead = outlook_of(card)
    if not as_json:
        print_sections([outlook_section(card, ahead)])
        return
    print_json(
        {
            **{name: getattr(ahead, name).tolist() for name in ("months", "firm", "ready_peer")},
            "ceiling": card.ceiling,
            "target": ahead.target,
            "scenarios": [{**asdict(item), "path": item.path.tolist()} for item in ahead.scenarios],
            "years": [asdict(item) for item in ahead.years],
            "displacement": ahead.displacement,
        }
    )
