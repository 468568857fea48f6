"""`aitg portfolio`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from aitg_tui.cli.brand import brand_option, template_option
from aitg_tui.cli.options import FILE, Inputs, force_option, input_options, json_option
from aitg_tui.cli.output import print_json, print_sections, say, warn
from aitg_tui.report.formats.writers import DOCUMENT_FORMATS, brand_for, endings
from aitg_tui.report.portfolio.formats import PORTFOLIO_FORMATS, check_output, write_portfolio


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Scoring", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


@click.command("portfolio")
@click.argument("table", type=FILE)
@click.option("-o", "--output", type=FILE, help=f"Ends in {endings(PORTFOLIO_FORMATS)}.")
@click.option("--group", is_flag=True, help="The rows are business units of one firm.")
@click.option("--plans/--no-plans", default=None, help="Each firm's plan and its case.  [default: up to 100 firms]")
@click.option("--simulate", is_flag=True, help="Add the range (P10, P50, P90) and signal of the framework's value.")
@click.option("--title", default="", help="The name of the portfolio or group, for a report's cover.")
@brand_option
@template_option
@force_option
@input_options
@json_option
def portfolio(
    table: Path,
    output: Path | None,
    group: bool,
    plans: bool | None,
    simulate: bool,
    title: str,
    profile: Path | None,
    template: Path | None,
    force: bool,
    inputs: Inputs,
    as_json: bool,
) -> None:
    """Score and rank the firms in TABLE, a spreadsheet with a row a firm or a folder of assessments.

    The columns are company, industry and revenue, then answers (Q1, Q2, …) or desk scores (DIM, DIM tier, …),
    and any financials. Bad rows are reported and the exit status is 2, but the rest are scored.
    """
    from aitg_tui.common.errors import InputError, refuse
    from aitg_tui.portfolio.reading import score_portfolio
    from aitg_tui.report.portfolio.wording import outcome_words

    is_report = output is not None and check_output(output, force).ending in DOCUMENT_FORMATS
    if output and output.resolve() == table.resolve():
        raise refuse(output, "The results would replace the table itself.", "Choose another name.")
    brand = brand_for(output, profile, template) if output and (is_report or template) else None
    inputs.save_map(table, of_firms=True)
    with _progress_bar() as progress:
        result = score_portfolio(
            table,
            inputs.overrides(),
            table_map=inputs.table_map(),
            simulate=None if is_report and not (simulate or as_json) else simulate,
            plans=plans,
            group=group,
            progress=progress,
        )
    for notice in result.notices:
        warn(notice)
    if output and result.rows:
        for warning in write_portfolio(result, output, title=title, brand=brand, force=force):
            warn(warning)
    if as_json:
        from aitg_tui.report.portfolio.data import portfolio_json

        print_json(portfolio_json(result))
    elif output and result.rows:
        say(f"Wrote {output}: {outcome_words(result)}")
        if is_report and plans is None and not result.planned:
            say("For each firm's plan and its business case, add --plans.")
    elif result.rows:
        from aitg_tui.report.portfolio.sections import terminal_sections

        print_sections(terminal_sections(result))
    if result.faults:
        raise InputError(result.faults)
