"""`aitg brand`, and the options by which other commands take a brand."""

from pathlib import Path

import click

from aitg_tui.cli.options import FILE
from aitg_tui.cli.output import say

brand_option = click.option("--brand", "profile", type=FILE, help="A brand profile, in place of the saved one.")
template_option = click.option("--template", type=FILE, help="Start Word or slides from this file of yours.")


@click.command("brand")
@click.option("--name", help="The consultancy's name.")
@click.option("--logo", metavar="FILE", help="A PNG, JPEG or SVG file, for white paper.")
@click.option("--color", metavar="RRGGBB", help="The main color; the others follow from it.")
@click.option("--paper", metavar="A4|letter", help="The paper size.")
@click.option("--confidentiality", help="A line for the foot of every page.")
@click.option("--word-template", metavar="FILE", help="A .docx or .dotx file for Word reports to start from.")
@click.option("--slides-template", metavar="FILE", help="A .pptx or .potx file for slides to start from.")
@click.option("--reset", is_flag=True, help="Forget all earlier settings.")
@click.option("--brand", "profile", type=FILE, help="Show or set this profile, in place of the saved one.")
def brand(profile: Path | None, reset: bool, **settings: str | None) -> None:
    """Show or set the brand that every report carries. An empty value, such as --logo "", clears a setting."""
    from aitg_tui.common.errors import InputError
    from aitg_tui.report.brand.profile import UNBRANDED, changed, load_brand, profile_path, save_brand

    typed = {key: text for key, text in settings.items() if text is not None}
    is_new = bool(typed) and profile is not None and not profile.exists()
    current = UNBRANDED if reset or is_new else load_brand(profile)
    if typed or reset:
        try:
            current = changed(current, typed)
        except InputError as error:
            raise InputError(fault.at(f"--{fault.place.replace('_', '-')}") for fault in error.faults) from None
        current = save_brand(current, profile)
    for key, text in current.as_typed().items():
        say(f"{key.replace('_', ' ').capitalize():<17}{text or '(not set)'}")
    path = profile or profile_path()
    say(f"\nKept in {path}" if path.exists() else "\nSet it with options such as --name and --logo: aitg brand --help")
