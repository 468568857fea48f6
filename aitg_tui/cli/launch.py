"""`aitg` and `aitg FILE`: the application, or the line-by-line interview."""

import os
import sys
from pathlib import Path

import click

from aitg_tui.cli import COMMANDS, PLAIN_HELP
from aitg_tui.common.errors import refuse
from aitg_tui.common.text import nearest


def launch(path: Path | None, *, plain: bool) -> None:
    if plain:
        from aitg_tui.cli.plain import interview

        interview(path)
        return
    if not (sys.stdin.isatty() and sys.stdout.isatty()) or os.environ.get("TERM") == "dumb":
        remedy = "Run `aitg --plain` for a line-by-line interview, or `aitg score FILE` or `aitg report FILE`."
        raise refuse("", "The application needs a full terminal, and there is none here.", remedy)
    from aitg_tui.tui.app import run

    run(path)


@click.command("open", context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
@click.argument("file", type=click.Path(path_type=Path, readable=False))
@click.option("--plain", is_flag=True, help=PLAIN_HELP)
@click.pass_context
def open_file(ctx: click.Context, file: Path, plain: bool) -> None:
    """Open FILE in the application. An answer sheet or a spreadsheet becomes a new .aitg file."""
    if not file.exists() and file.suffix.lower() != ".aitg":
        hint = f"Did you mean `aitg {close}`? " if (close := nearest(str(file), COMMANDS)) else ""
        raise refuse(file, "There is no such command or file.", f"{hint}`aitg --help` lists the commands.")
    if ctx.args:
        raise refuse(ctx.args[0], "This is not known here.", "Give one file, or a command first: see `aitg --help`.")
    if file.exists() and file.suffix.lower() == ".aitg":
        from aitg_tui.store.database import connect

        connect(file).close()
    launch(file, plain=plain or ctx.find_root().params["plain"])
