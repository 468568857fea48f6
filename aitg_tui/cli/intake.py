"""`aitg form` and `aitg import`."""

from pathlib import Path

import click

from aitg_tui.cli.options import FILE, Inputs, force_option, input_options, json_option
from aitg_tui.cli.output import print_json, print_sections, say, warn


@click.command("form")
@click.option("-o", "--output", type=FILE, required=True, help="Ends in .xlsx, .csv, .toml or .md.")
@click.option("--questionnaire", type=FILE, help="Your own questionnaire, as TOML.")
@force_option
def form(output: Path, questionnaire: Path | None, force: bool) -> None:
    """Write a blank form to send ahead.

    A workbook has drop-downs, and Markdown is for printing. Read a filled-in form with `aitg import`.
    """
    from aitg_tui.assessment.instrument import read_instrument, standard_instrument
    from aitg_tui.report.importing import write_form

    write_form(read_instrument(questionnaire) if questionnaire else standard_instrument(), output, force=force)
    say(f"Wrote {output}")


@click.command("import")
@click.argument("sources", metavar="SOURCE...", type=FILE, nargs=-1, required=True)
@click.option("--into", type=FILE, required=True, metavar="FILE.aitg", help="Created if it does not exist.")
@click.option("--respondent", metavar="NAME", help="Whose answers a one-person sheet holds.")
@click.option("--role", metavar="ROLE", default="", help="That person's role.")
@click.option("--dry-run", is_flag=True, help="Show what would change, and change nothing.")
@input_options
@json_option
def import_answers(
    sources: tuple[Path, ...],
    into: Path,
    respondent: str | None,
    role: str,
    dry_run: bool,
    inputs: Inputs,
    as_json: bool,
) -> None:
    """Bring in answers from spreadsheets, form exports, answer sheets or other .aitg files.

    All are taken or none, and nothing that the assessment already holds is overwritten.
    """
    from aitg_tui.intake.importing.merge import import_into
    from aitg_tui.report.importing import import_json, import_section
    from aitg_tui.store.files import read_assessment

    existed = into.exists()
    if inputs.new_map_file:
        inputs.save_map(*sources, settled=read_assessment(into).fields if existed else None)
    plan = import_into(
        into,
        sources,
        table_map=inputs.table_map(),
        respondent=respondent,
        role=role,
        overrides=inputs.overrides(),
        dry_run=dry_run,
    )
    for notice in plan.notices:
        warn(notice)
    if as_json:
        print_json(import_json(plan))
        return
    print_sections([import_section(plan, notices=False)])
    outcome = "Created" if not existed else "Updated" if plan.changes else "Nothing changed in"
    click.echo()
    say("This was a dry run: nothing was written." if dry_run else f"{outcome} {into}")
