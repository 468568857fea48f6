"""`aitg score`."""

from pathlib import Path

import click

from aitg_tui.cli.options import FILE, Inputs, input_options, json_option
from aitg_tui.cli.output import print_json, print_sections, warn


@click.command("score")
@click.argument("file", type=FILE)
@input_options
@json_option
def score(file: Path, inputs: Inputs, as_json: bool) -> None:
    """Show the scorecard of FILE: an .aitg file, an answer sheet or a spreadsheet."""
    from aitg_tui.scoring.findings import findings_of
    from aitg_tui.scoring.result import result_of
    from aitg_tui.scoring.scorecard import scorecard_from
    from aitg_tui.scoring.standing import standing_of

    standing = standing_of(inputs.load(file))
    card = scorecard_from(standing)
    findings = findings_of(standing, card)
    for finding in findings:
        if finding.key in ("no_score", "usd_rate", "two_costs", "idle_uplift", "doubtful_amount"):
            warn(f"{finding.title}. {finding.full_text}")
    if as_json:
        print_json(result_of(standing))
        return

    from aitg_tui.report.document import Block, Paragraph, Section
    from aitg_tui.report.sections import scorecard, value
    from aitg_tui.report.sections.findings import findings_section
    from aitg_tui.scoring.interpretation import BELOW_RANGE

    title = f"{standing.assessment.company.name} · {standing.assessment.industry.name}"
    if card:
        top: list[Block] = [scorecard.key_figures(card)]
        if card.below_range:
            top.append(Paragraph(BELOW_RANGE))
        top.append(Paragraph("For what to do, what it costs and what it brings, run `aitg plan`.", quiet=True))
        sections = [
            Section("title", title, top),
            scorecard.scorecard_section(card),
            Section("uncertainty", "", [scorecard.uncertainty_parts(card)]),
            scorecard.risk_section(card),
            value.value_section(card),
        ]
    else:
        sections = [Section("title", title, []), scorecard.progress_section(standing)]
    print_sections([*sections, findings_section(findings)])
