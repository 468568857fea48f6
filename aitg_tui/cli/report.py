"""`aitg report`."""

from pathlib import Path

import click

from aitg_tui.cli.options import FILE, Inputs, force_option, input_options
from aitg_tui.cli.output import say, warn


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
