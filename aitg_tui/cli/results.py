"""`aitg score` and `aitg report`."""

from pathlib import Path

import click

from aitg_tui.cli.options import FILE, Inputs, force_option, input_options, json_option
from aitg_tui.cli.output import print_json, print_sections, say, warn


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
            warn(f"{finding.title}. {finding.text}")
    if as_json:
        print_json(result_of(standing))
        return

    from aitg_tui.report.document import Section
    from aitg_tui.report.sections import scorecard, summary, value

    title = f"{standing.assessment.company.name} · {standing.assessment.industry.name}"
    if card:
        uncertainty = Section("uncertainty", "Uncertainty", [scorecard.uncertainty_parts(card)])
        sections = [
            Section("title", title, [summary.key_figures(card)]),
            scorecard.scorecard_section(card),
            uncertainty,
        ]
        sections += [value.value_section(card), scorecard.risk_section(card)]
    else:
        sections = [Section("title", title, []), scorecard.progress_section(standing)]
    print_sections([*sections, summary.findings_section(findings)])


@click.command("report")
@click.argument("file", type=FILE)
@click.option("-o", "--output", type=FILE, help="Ends in .md, .html, .pdf, .xlsx or .zip.  [default: reports/NAME.md]")
@click.option("--short", is_flag=True, help="Two pages, for an investment committee.")
@click.option("--no-notes", is_flag=True, help="Leave out the interviewer's notes.")
@click.option("--no-names", is_flag=True, help="Leave out the respondents' names and roles.")
@force_option
@input_options
def report(
    file: Path, output: Path | None, short: bool, no_notes: bool, no_names: bool, force: bool, inputs: Inputs
) -> None:
    """Write the report on FILE. The output's ending picks the format."""
    from aitg_tui.report.formats.writers import write_report
    from aitg_tui.report.options import ReportOptions, default_report_path

    assessment = inputs.load(file)
    options = ReportOptions(short=short, notes=not no_notes, names=not no_names)
    output = output or default_report_path(assessment, options)
    for warning in write_report(assessment, output, options, force=force):
        warn(warning)
    say(f"Wrote {output}")
