"""Rater agreement, the backtest, and the comparison with the paper."""

from pathlib import Path

import click

from aitg_tui.cli.options import FILE, json_option
from aitg_tui.cli.output import print_json, print_sections, warn


@click.command()
@click.argument("files", metavar="TABLE | FILE...", type=FILE, nargs=-1, required=True)
@json_option
def agreement(files: tuple[Path, ...], as_json: bool) -> None:
    """Measure how well raters agree, against the paper's targets.

    Give one TABLE, with a row a firm and a column a rater; or several assessments, each by one assessor of one firm.
    """
    from aitg_tui.report.study.agreement import assessment_agreement_section, table_agreement_section
    from aitg_tui.study.agreement.targets import assessment_agreement, read_assessments, table_agreement

    if len(files) == 1:
        table = table_agreement(files[0])
        data, section, notices = table.as_json(), table_agreement_section(table), table.notices
    else:
        assessments, notices = read_assessments(files)
        result = assessment_agreement(assessments)
        data, section = result.as_json(), assessment_agreement_section(result)
    for notice in notices:
        warn(notice)
    if as_json:
        print_json(data)
    else:
        print_sections([section])


@click.command()
@click.argument("table", type=FILE, required=False)
@json_option
def backtest(table: Path | None, as_json: bool) -> None:
    """Test scores against later outcomes: the paper's ten firms, or those in TABLE.

    TABLE has the columns company, score, and outcome (or before and after); revenue and sector are optional.
    """
    from aitg_tui.report.study.backtest import backtest_section
    from aitg_tui.study.backtest.outcomes import paper_backtest, table_backtest

    result = table_backtest(table) if table else paper_backtest()
    for notice in result.notices:
        warn(notice)
    if as_json:
        print_json(result.as_json())
    else:
        print_sections([backtest_section(result)])


@click.command()
@click.option("--all", "show_all", is_flag=True, help="List every figure of the long tables, not only the exceptions.")
@json_option
def paper(show_all: bool, as_json: bool) -> None:
    """Recompute the paper's published figures, and say which reproduce."""
    from aitg_tui.report.study.paper import paper_sections
    from aitg_tui.study.paper.comparison import compare_with_paper

    result = compare_with_paper()
    if as_json:
        print_json(result.as_json())
    else:
        print_sections(paper_sections(result, show_all=show_all))
