"""`aitg export`."""

from pathlib import Path

import click

from aitg_tui.cli.options import FILE, Inputs, force_option, input_options
from aitg_tui.cli.output import say
from aitg_tui.common.errors import refuse

notes_option = click.option("--no-notes", is_flag=True, help="Leave out all notes, reasons and claims.")
names_option = click.option("--no-names", is_flag=True, help="Leave out who the respondents and plan owners are.")


@click.command("export")
@click.argument("file", type=FILE)
@click.option("-o", "--output", type=FILE, required=True, help="Ends in .toml or .json.")
@notes_option
@names_option
@click.option("--private-notes", is_flag=True, help="Include the notes that are marked private.")
@force_option
@input_options
def export(
    file: Path, output: Path, no_notes: bool, no_names: bool, private_notes: bool, force: bool, inputs: Inputs
) -> None:
    """Write FILE as an answer sheet, with its evidence files in a folder beside it."""
    from aitg_tui.assessment.redaction import private_notes_of
    from aitg_tui.common.text import count
    from aitg_tui.intake.answer_sheet.writing import export_sheet

    if no_notes and private_notes:
        raise refuse(
            "--private-notes", "It asks for notes, and --no-notes leaves them all out.", "Give one of the two."
        )
    assessment = inputs.load(file)
    _, *evidence = export_sheet(
        assessment, output, force, notes=not no_notes, names=not no_names, private=private_notes
    )
    beside = f", and {count(len(evidence), 'evidence file')} in {evidence[0].parent}" if evidence else ""
    say(f"Wrote {output}{beside}")
    if not (no_notes or private_notes) and (withheld := private_notes_of(assessment)):
        say(f"Left out: {count(len(withheld), 'private note')}. Add --private-notes for a full copy.")
