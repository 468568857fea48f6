"""Arguments and options that several commands share, and the loading that they lead to."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from aitg_tui.cli.output import warn
from aitg_tui.common.text import inert

if TYPE_CHECKING:
    from aitg_tui.assessment.assessment import Assessment, Changes
    from aitg_tui.intake.survey_table.table_map import TableMap
    from aitg_tui.scoring.scorecard import Scorecard

# The readers check a path themselves, to give a cause and a remedy.
FILE = click.Path(path_type=Path, readable=False)
SCALES = ("0-4", "1-5", "1-9")

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON in place of tables.")
force_option = click.option("--force", is_flag=True, help="Replace the output file if it exists.")


@dataclass(frozen=True)
class Inputs:
    """What the command line supplies or overrides."""

    industry: str | None
    revenue: str | None
    assignments: Sequence[str]
    scale: str | None
    questionnaire: Path | None
    calibration: Path | None
    map_file: Path | None
    encoding: str | None
    new_map_file: Path | None

    def overrides(self) -> dict[str, Any]:
        from aitg_tui.assessment.instrument import read_instrument
        from aitg_tui.assessment.settings import parse_assignments
        from aitg_tui.model.calibration import read_calibration

        given = {
            "company.industry": self.industry,
            "financials.revenue": self.revenue,
            "instrument": self.questionnaire and read_instrument(self.questionnaire),
            "calibration": self.calibration and read_calibration(self.calibration),
        }
        return {path: value for path, value in given.items() if value is not None} | parse_assignments(self.assignments)

    def table_map(self) -> "TableMap":
        """How to read a spreadsheet: the map's corrections, with the flags over them."""
        from aitg_tui.intake.survey_table.table_map import NO_MAP, read_map

        return (read_map(self.map_file) if self.map_file else NO_MAP).with_settings(self.scale, self.encoding)

    def save_map(self, *paths: Path, of_firms: bool = False, settled: "Changes | None" = None) -> None:
        """Writes the map that --save-map asks for. It comes before the reading proper, which may refuse the file."""
        if self.new_map_file:
            from aitg_tui.intake.survey_table.map_writing import write_map_for

            given = {**(settled or {}), **self.overrides()}
            write_map_for(paths, self.new_map_file, self.table_map(), given, of_firms=of_firms, base=self.map_file)
            click.echo(f"Wrote {inert(str(self.new_map_file))}. Correct it, and pass it with --map.", err=True)

    def load(self, path: Path) -> "Assessment":
        from aitg_tui.intake.load import load

        self.save_map(path)
        table_map = self.table_map() if self.map_file or self.encoding else None
        loaded = load(path, self.overrides(), scale=self.scale, table_map=table_map)
        for notice in loaded.notices:
            warn(notice)
        self.warn_of_industry(loaded.assessment)
        return loaded.assessment

    def warn_of_industry(self, assessment: "Assessment") -> None:
        """Says which industry was taken for one that the command line gives by a code or another list's name."""
        from aitg_tui.intake.load import industry_notices

        given = self.overrides().get("company.industry") if self.assignments else self.industry
        for notice in industry_notices(given, assessment):
            warn(notice)

    def scorecard(self, path: Path) -> "Scorecard":
        """For printing, so without private notes."""
        from aitg_tui.assessment.redaction import redacted
        from aitg_tui.scoring.scorecard import scorecard_of

        return scorecard_of(redacted(self.load(path)))


_INPUT_OPTIONS = (
    click.option("--industry", metavar="INDUSTRY", help="The industry's id, name or NAICS code."),
    click.option("--revenue", metavar="AMOUNT", help="Yearly revenue, such as 3.4B."),
    click.option("--set", "assignments", metavar="KEY=VALUE", multiple=True, help="One input: wacc=9%, Q3=2, DIM=5."),
    click.option("--scale", type=click.Choice(SCALES), help="How a spreadsheet codes answers; 1-9 is 1/3/5/7/9."),
    click.option("--map", "map_file", type=FILE, help="Corrections to how a spreadsheet is read, as TOML."),
    click.option("--save-map", "new_map_file", type=FILE, help="Write a map to correct, even for a refused file."),
    click.option("--encoding", metavar="NAME", help="A text file's encoding, such as windows-1250."),
    click.option("--questionnaire", type=FILE, help="Your own questionnaire, as TOML."),
    click.option("--calibration", type=FILE, help="A calibration to score with, from `aitg calibrate`."),
)


def input_options(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the options above, and hands them to the command as `inputs`."""

    @wraps(command)
    def with_inputs(**arguments: Any) -> None:
        command(inputs=Inputs(*(arguments.pop(name) for name in Inputs.__dataclass_fields__)), **arguments)

    decorated: Callable[..., None] = with_inputs
    for option in reversed(_INPUT_OPTIONS):
        decorated = option(decorated)
    return decorated
