"""Results go to standard output, and everything else to standard error."""

import json
from collections.abc import Iterable
from typing import TYPE_CHECKING

import click

from aitg_tui.common.text import inert

if TYPE_CHECKING:
    from aitg_tui.report.document import Section


def warn(message: str) -> None:
    click.echo(f"Warning: {inert(message)}", err=True)


def say(message: str) -> None:
    click.echo(inert(message))


def print_json(data: object) -> None:
    click.echo(json.dumps(data, indent=2, allow_nan=False))


def print_sections(sections: Iterable["Section"]) -> None:
    from rich.console import Console

    from aitg_tui.report.formats.terminal import render_sections

    console = Console(highlight=False)
    console.print(render_sections(sections), width=min(console.width, 120))
