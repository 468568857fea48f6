"""`aitg portfolio`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from aitg_tui.cli.options import FILE, Inputs, force_option, input_options, json_option
from aitg_tui.cli.output import print_json, print_sections, say, warn

FIRMS_ON_SCREEN = 50


@contextmanager
def _progress_bar(wanted: bool) -> Iterator[Callable[[int, int], None] | None]:
    if not (wanted and sys.stderr.isatty()):
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Simulating", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


@click.command("portfolio")
@click.argument("table", type=FILE)
@click.option("-o", "--output", type=FILE, help="Ends in .csv, .xlsx or .md.")
@click.option("--simulate", is_flag=True, help="Add the value's range (P10, P50, P90) and the signal.")
@force_option
@input_options
@json_option
def portfolio(table: Path, output: Path | None, simulate: bool, force: bool, inputs: Inputs, as_json: bool) -> None:
    """Score and rank the firms in TABLE, a spreadsheet with a row a firm or a folder of assessments.

    The columns are company, industry and revenue, then answers (Q1, Q2, …) or desk scores (DIM, DIM tier, …),
    and any financials. Bad rows are reported and the exit status is 2, but the rest are scored.
    """
    from aitg_tui.common.errors import InputError, refuse
    from aitg_tui.portfolio.reading import score_portfolio
    from aitg_tui.report.portfolio import sections as report

    if output:
        report.check_output(output, force)
        if output.resolve() == table.resolve():
            raise refuse(output, "The results would replace the table itself.", "Choose another name.")
    inputs.save_map(table, of_firms=True)
    with _progress_bar(simulate) as progress:
        result = score_portfolio(
            table, inputs.overrides(), table_map=inputs.table_map(), simulate=simulate, progress=progress
        )
    for notice in result.notices:
        warn(notice)
    if output and result.rows:
        report.write_portfolio(result, output, force=force)
    if as_json:
        print_json(report.portfolio_json(result))
    elif output and result.rows:
        say(f"Wrote {output}: {report.summary(result)}")
    elif result.rows:
        print_sections(report.portfolio_sections(result, FIRMS_ON_SCREEN))
    if result.faults:
        raise InputError(result.faults)
