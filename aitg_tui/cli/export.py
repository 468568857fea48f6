"""`aitg export`."""

from pathlib import Path

import click

from aitg_tui.cli.options import FILE, Inputs, force_option, input_options
from aitg_tui.cli.output import say


@click.command("export")
@click.argument("file", type=FILE)
@click.option("-o", "--output", type=FILE, required=True, help="Ends in .toml or .json.")
@force_option
@input_options
def export(file: Path, output: Path, force: bool, inputs: Inputs) -> None:
    """Write FILE as an answer sheet, with its evidence files in a folder beside it."""
    from aitg_tui.common.text import count
    from aitg_tui.intake.answer_sheet.writing import export_sheet

    _, *evidence = export_sheet(inputs.load(file), output, force)
    beside = f", and {count(len(evidence), 'evidence file')} in {evidence[0].parent}" if evidence else ""
    say(f"Wrote {output}{beside}")
