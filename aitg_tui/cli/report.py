"""`aitg report`."""

from dataclasses import replace
from pathlib import Path

import click

from aitg_tui.cli.brand import brand_option, template_option
from aitg_tui.cli.options import FILE, Inputs, force_option, input_options
from aitg_tui.cli.output import say, warn
from aitg_tui.report.formats.writers import brand_for, endings, write_report


@click.command("report")
@click.argument("file", type=FILE)
@click.option("-o", "--output", type=FILE, help=f"Ends in {endings()}.  [default: reports/NAME.md]")
@click.option("--short", is_flag=True, help="Two pages, for an investment committee.")
@click.option("--sections", metavar="NAMES", multiple=True, help="Only these sections, with commas between them.")
@click.option("--no-notes", is_flag=True, help="Leave out the interviewer's notes.")
@click.option("--no-names", is_flag=True, help="Leave out the respondents' names and roles.")
@brand_option
@template_option
@force_option
@input_options
def report(
    file: Path,
    output: Path | None,
    short: bool,
    sections: tuple[str, ...],
    no_notes: bool,
    no_names: bool,
    profile: Path | None,
    template: Path | None,
    force: bool,
    inputs: Inputs,
) -> None:
    """Write the report on FILE. The output's ending picks the format."""
    from aitg_tui.report.options import ReportOptions, default_report_path, section_names

    assessment = inputs.load(file)
    options = ReportOptions(short=short, notes=not no_notes, names=not no_names, sections=section_names(sections))
    output = output or default_report_path(assessment, options)
    options = replace(options, brand=brand_for(output, profile, template))
    for warning in write_report(assessment, output, options, force=force):
        warn(warning)
    say(f"Wrote {output}")
