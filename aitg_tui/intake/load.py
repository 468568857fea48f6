"""One way in for every kind of file."""

from dataclasses import dataclass
from pathlib import Path

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.common.errors import InputError, refuse
from aitg_tui.intake import sheet
from aitg_tui.store import database
from aitg_tui.store.files import read_assessment


@dataclass(frozen=True)
class Loaded:
    assessment: Assessment
    notices: tuple[str, ...] = ()
    """What the user should know about how the file was read."""


def load(path: Path, overrides: Changes | None = None, *, scale: str | None = None) -> Loaded:
    """`overrides` supply or replace inputs, and `scale` says how a spreadsheet codes its answers."""
    suffix = path.suffix.lower()
    if suffix == database.SUFFIX:
        assessment = read_assessment(path)
        try:
            return Loaded(assessment.edited(overrides) if overrides else assessment)
        except InputError as error:
            raise error.within(path) from None
    if suffix in sheet.SUFFIXES:
        return Loaded(sheet.read_sheet(path, overrides))
    raise refuse(path, "This kind of file is not known.", "Give an .aitg file, or a TOML or JSON answer sheet.")
