"""`aitg form` and `aitg import`."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

from aitg_tui.cli.options import FILE, Inputs, force_option, input_options, json_option
from aitg_tui.cli.output import print_json, print_sections, say, warn
from aitg_tui.common.errors import InputError

if TYPE_CHECKING:
    from aitg_tui.assessment.assessment import Changes
    from aitg_tui.intake.survey_table.table_map import TableMap


@click.command("form")
@click.option("-o", "--output", type=FILE, required=True, help="Ends in .xlsx, .csv, .toml or .md.")
@click.option("--questionnaire", type=FILE, help="Your own questionnaire, as TOML.")
@force_option
def form(output: Path, questionnaire: Path | None, force: bool) -> None:
    """Write a blank form to send ahead.

    A workbook has drop-downs, and Markdown is for printing. Read a filled-in form with `aitg import`.
    """
    from aitg_tui.assessment.instrument import read_instrument, standard_instrument
    from aitg_tui.report.blank_form import write_form

    write_form(read_instrument(questionnaire) if questionnaire else standard_instrument(), output, force=force)
    say(f"Wrote {output}")


def _held_in(path: Path) -> "Changes":
    from aitg_tui.store.files import read_assessment

    return read_assessment(path).fields if path.exists() else {}


def _show_refused(
    sources: Sequence[Path], settled: "Changes", table_map: "TableMap", error: InputError, *, as_json: bool
) -> None:
    """A dry run shows how a refused file was read too, since the cause often lies there."""
    from aitg_tui.assessment.instrument import standard_instrument
    from aitg_tui.intake.load import is_spreadsheet
    from aitg_tui.intake.survey_table.interpreting import interpret
    from aitg_tui.intake.survey_table.questions import Questions
    from aitg_tui.report.table_reading import reading_json, reading_section

    questions, readings = Questions(settled.get("instrument") or standard_instrument(), table_map), []
    for path in filter(is_spreadsheet, sources):
        with suppress(InputError):
            readings.append(interpret(path, questions, table_map))
    if readings and as_json:
        shown = [{"path": str(reading.path), "reading": reading_json(reading)} for reading in readings]
        print_json(
            {
                "sources": shown,
                "faults": [{"place": item.place, "cause": item.cause, "remedy": item.remedy} for item in error.faults],
            }
        )
    elif readings:
        print_sections(list(map(reading_section, readings)))


@click.command("import")
@click.argument("sources", metavar="SOURCE...", type=FILE, nargs=-1, required=True)
@click.option("--into", type=FILE, required=True, metavar="FILE.aitg", help="Created if it does not exist.")
@click.option("--respondent", metavar="NAME", help="Whose answers a one-person sheet holds.")
@click.option("--role", metavar="ROLE", default="", help="That person's role.")
@click.option("--dry-run", is_flag=True, help="Show how the files are read and what would change; change nothing.")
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

    All are taken or none, and nothing that you have set is overwritten.
    """
    from aitg_tui.intake.importing.merge import import_into
    from aitg_tui.report.importing import import_json, import_section
    from aitg_tui.report.table_reading import reading_section

    existed = into.exists()
    if inputs.new_map_file:
        inputs.save_map(*sources, settled=_held_in(into))
    overrides, table_map = inputs.overrides(), inputs.table_map()
    try:
        plan = import_into(
            into, sources, table_map=table_map, respondent=respondent, role=role, overrides=overrides, dry_run=dry_run
        )
    except InputError as error:
        if dry_run:
            _show_refused(sources, {**_held_in(into), **overrides}, table_map, error, as_json=as_json)
        raise
    inputs.warn_of_industry(plan.result)
    for notice in plan.notices:
        warn(notice)
    if as_json:
        print_json(import_json(plan))
        return
    readings = [reading_section(source.reading) for source in plan.sources if source.reading and dry_run]
    print_sections([*readings, import_section(plan, notices=False)])
    outcome = "Created" if not existed else "Updated" if plan.changes else "Nothing changed in"
    click.echo()
    say("This was a dry run: nothing was written." if dry_run else f"{outcome} {into}")
