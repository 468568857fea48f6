"""The `aitg` command. A command's module is imported only when it runs, so `--help` is instant."""

import codecs
import io
import sys
from importlib import import_module

import click

from aitg_tui.common.version import __version__

# Name: (module, help). The module defines a click command of that name.
COMMANDS = {
    "score": ("score", "Show the scorecard of an assessment."),
    "plan": ("plan", "Show the plan and its business case, or propose one within a budget."),
    "report": ("report", "Write the report, as a document, slides, a workbook or an audit bundle."),
    "brand": ("brand", "Show or set the name, logo, color and templates that reports carry."),
    "explain": ("analysis", "Show where a figure comes from."),
    "levers": ("analysis", "Rank single steps by their business case, and missing evidence."),
    "target": ("analysis", "Set today beside the assessment's targets."),
    "sensitivity": ("analysis", "Show how sure the value is, and what to verify first."),
    "outlook": ("analysis", "Show the years ahead: path, frontier, cash flows and risk."),
    "industries": ("reference", "List the industries and their ceilings."),
    "firms": ("reference", "List the paper's 14 firms, as published."),
    "compare": ("reference", "Set assessments side by side."),
    "reassess": ("stored_files", "Start a new round from the last one."),
    "verify": ("stored_files", "Check an .aitg file and each piece of evidence in it."),
    "share": ("stored_files", "Write a copy of an .aitg file that is safe to mail."),
    "form": ("intake", "Write a blank form to send ahead."),
    "import": ("intake", "Bring answers into an .aitg file."),
    "export": ("export", "Write an answer sheet, with its evidence files."),
    "portfolio": ("portfolio", "Score and rank many firms."),
    "calibrate": ("calibrate", "Add an industry, move the frontier, or adopt a calibration."),
    "agreement": ("study", "Measure how well raters agree."),
    "backtest": ("study", "Test scores against later outcomes."),
    "paper": ("study", "Recompute the paper's published figures."),
}
_OPEN = "open"
_SPELL_OUT = "aitg-spell-out"  # for a terminal whose encoding lacks a character
BAD_INPUT = 2
PLAIN_HELP = "Interview line by line, for screen readers and simple terminals."


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = import_module(f"{__name__}.{COMMANDS[cmd_name][0]}")
        commands = (item for item in vars(module).values() if isinstance(item, click.Command))
        return next(command for command in commands if command.name == cmd_name)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl([(name, summary) for name, (_, summary) in COMMANDS.items()])

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] in COMMANDS:
            return super().resolve_command(ctx, args)
        from aitg_tui.cli.launch import open_file

        return _OPEN, open_file, args

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list["click.shell_completion.CompletionItem"]:
        from aitg_tui.cli.completion import first_word

        return [*first_word(incomplete, COMMANDS), *click.Command.shell_complete(self, ctx, incomplete)]

    def invoke(self, ctx: click.Context) -> object:
        from aitg_tui.common.errors import InputError, from_system

        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise
        except (InputError, OSError) as error:
            for fault in (from_system(error) if isinstance(error, OSError) else error).faults:
                click.echo(f"Error: {fault}", err=True)
            ctx.exit(BAD_INPUT)


@click.group(
    "aitg",
    cls=Commands,
    invoke_without_command=True,
    subcommand_metavar="[FILE | COMMAND [ARGS]...]",
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.option("--plain", is_flag=True, help=PLAIN_HELP)
@click.version_option(__version__, prog_name="aitg")
@click.pass_context
def aitg(ctx: click.Context, plain: bool) -> None:
    """Assess a firm on the AI Transformation Gap Index.

    On its own, aitg opens the application; with a FILE, it opens that assessment.
    """
    if ctx.invoked_subcommand is None:
        from aitg_tui.cli.launch import launch

        launch(None, plain=plain)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    from aitg_tui.common.text import in_ascii

    if not isinstance(error, UnicodeEncodeError):
        raise error
    return in_ascii(error.object[error.start : error.end]), error.end


def main() -> None:
    codecs.register_error(_SPELL_OUT, _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_SPELL_OUT)
    aitg(prog_name="aitg")
