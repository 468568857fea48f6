"""Making calibrations, checking them, and adopting one."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from aitg_tui.cli.options import FILE, force_option, json_option
from aitg_tui.cli.output import print_json, print_sections, say, warn

if TYPE_CHECKING:
    from aitg_tui.model.calibration import Calibration
    from aitg_tui.report.document import Section
    from aitg_tui.study.calibration.revision import Revision
    from aitg_tui.study.calibration.susceptibility import Scaling

_base_option = click.option("--calibration", "base", type=FILE, help="Start from this one, not the built-in one.")


def _read(path: Path | None) -> "Calibration":
    from aitg_tui.model.calibration import builtin_calibration, read_calibration

    return read_calibration(path) if path else builtin_calibration()


def _number(option: str, text: str, low: float, high: float) -> float:
    from aitg_tui.common.errors import BadValueError, InputError
    from aitg_tui.study.reading import between

    try:
        return between(low, high)(text, ".")
    except BadValueError as error:
        raise InputError([error.at(option)]) from None


@dataclass(frozen=True)
class RevisionOptions:
    """What the commands that make a calibration share."""

    base: "Calibration"
    version: str | None
    output: Path | None
    force: bool
    as_json: bool

    def finish(
        self, revision: "Revision", sections: Sequence["Section"], data: dict[str, Any], notices: Iterable[str] = ()
    ) -> None:
        from aitg_tui.report.study.calibration import revision_section
        from aitg_tui.study.calibration.revision import write_calibration

        for notice in notices:
            warn(notice)
        if self.output:
            write_calibration(revision.calibration, self.output, force=self.force)
        if self.as_json:
            print_json({**revision.as_json(), **data})
            return
        print_sections([*sections, revision_section(revision)])
        if self.output:
            say(f"\nWrote {self.output}. An assessment takes it up with `aitg calibrate adopt`.")
        else:
            say("\nNothing was written. Add -o FILE.toml to keep this calibration.")


def _makes_calibration(command: Callable[..., None]) -> Callable[..., None]:
    @_base_option
    @click.option("--version", metavar="TEXT", help="The new version; by default the old one and a hash.")
    @click.option("-o", "--output", type=FILE, help="Write the calibration to this TOML file.")
    @force_option
    @json_option
    @wraps(command)
    def with_shared_options(base: Path | None, **arguments: Any) -> None:
        options = {name: arguments.pop(name) for name in ("version", "output", "force", "as_json")}
        command(shared=RevisionOptions(base=_read(base), **options), **arguments)

    return with_shared_options


@click.group()
def calibrate() -> None:
    """Add an industry, move the frontier, or adopt a calibration.

    A calibration is a versioned file of every constant and industry. An assessment keeps the one that it was scored
    with until it adopts another.
    """


@calibrate.command(short_help="Add an industry from its six sub-scores, or change one.")
@_makes_calibration
@click.argument("name")
@click.option("--scores", "sub_scores", metavar="SIX", help="CTD, DRSA, PRI, RFF, CADR and CLSR, as 6.2,6,7.2,8,6,8.5.")
@click.option("--theta", metavar="NUMBER", help="Sensitivity to AI's progress; the paper's are 0.08 to 0.31.")
@click.option("--scale-threshold", metavar="AMOUNT", help="The revenue in USD from which own models pay, such as 4B.")
@click.option("--floor", "floors", metavar="SHARE", multiple=True, help="What a binding prohibition leaves: 0.85.")
@click.option("--naics", metavar="CODE", help="The industry's NAICS code.")
def industry(shared: RevisionOptions, name: str, **options: Any) -> None:
    """Add the industry NAME, or change the one with that id or name.

    A new one needs --scores, --theta and --scale-threshold. The scores are above 0, up to 10: cognitive task density,
    data richness, process repeatability, regulatory freedom, competitive diffusion and labor substitutability.
    """
    from aitg_tui.report.study.calibration import industry_section
    from aitg_tui.study.calibration.revision import industry_from_options, revised

    key, made = industry_from_options(shared.base, name, {key: value for key, value in options.items() if value})
    revision = revised(shared.base, industries={key: made}, version=shared.version)
    shared.finish(revision, [industry_section(made, revision.calibration)], {})


@calibrate.command(short_help="Score industries from raw tables.")
@_makes_calibration
@click.argument("table", type=FILE)
@click.option("--occupations", type=FILE, help="Gives CTD. Columns: industry, occupation, employment, automatable.")
@click.option("--phrases", type=FILE, help="Gives PRI. Columns: industry, phrase, count.")
@click.option("--scaling", type=click.Choice(["min-max", "z-score"]), default="min-max", show_default=True)
def tables(
    shared: RevisionOptions, table: Path, occupations: Path | None, phrases: Path | None, scaling: "Scaling"
) -> None:
    """Score three or more industries from raw measures.

    TABLE has a row an industry: industry, CTD, DRSA, PRI, RFF, CADR, CLSR, theta and scale threshold. RFF is 0 to 10;
    the other measures may be in any unit, and higher means more open to AI.
    """
    from aitg_tui.report.study.calibration import construction_section
    from aitg_tui.study.calibration.raw_tables import construct
    from aitg_tui.study.calibration.revision import revised

    built = construct(shared.base, table, occupations, phrases, scaling)
    industries = {key: item.industry for key, item in built.industries.items()}
    revision = revised(shared.base, industries=industries, version=shared.version)
    shared.finish(revision, [construction_section(built, revision.calibration)], built.as_json(), built.notices)


@calibrate.command(short_help="Move the capability index from benchmark scores.")
@_makes_calibration
@click.argument("table", type=FILE)
@click.option("--base-period", metavar="PERIOD", help="The period to rebase at; by default the first.")
@click.option("--base-index", metavar="NUMBER", default="1", help="The index then: 1, or 1.9 to go on from 2025-Q4.")
def frontier(shared: RevisionOptions, table: Path, base_period: str | None, base_index: str) -> None:
    """Set the AI capability index (C) from benchmark scores.

    TABLE has the columns period, domain and score, and optionally benchmark, model and family; or period and a column
    a domain. The domains are language, math, code, multimodal, agentic, specialist and long context.
    """
    from aitg_tui.report.study.calibration import series_section
    from aitg_tui.study.calibration.benchmarks import read_series
    from aitg_tui.study.calibration.revision import with_index

    series, notices = read_series(table, base_period, _number("--base-index", base_index, 0.5, 20))
    last, today = series.points[-1], shared.base.parameters.capability_index
    source = f"Benchmark scores to {last.period}, rebased to {base_index} at {series.base_period}"
    revision = with_index(shared.base, round(last.index, 4), source, shared.version)
    if last.index < today - 1e-4:
        notices.append(
            f"The index comes out below today's {today:g}, which lowers the ceilings. If the table starts after the"
            f" calibration's base, give the index at {series.base_period} with --base-index."
        )
    shared.finish(revision, [series_section(series)], series.as_json(), notices)


@calibrate.command(short_help="Estimate or update the industries' sensitivity to the frontier.")
@_makes_calibration
@click.argument("table", type=FILE)
@click.option("--index-change", metavar="NUMBER", required=True, help="The capability index's rise between the dates.")
def theta(shared: RevisionOptions, table: Path, index_change: str) -> None:
    """Estimate or update θ, an industry's sensitivity to the frontier.

    For a first estimate, TABLE has industry, and its addressable score before and after. For an update, it has
    industry, task, importance, and whether the task was automatable before and after (yes or no).
    """
    from aitg_tui.report.study.calibration import estimates_section
    from aitg_tui.study.calibration.revision import revised
    from aitg_tui.study.calibration.theta import read_estimates

    estimates = read_estimates(table, shared.base, _number("--index-change", index_change, -20, 20))
    revision = revised(shared.base, industries=estimates.applied_to(shared.base), version=shared.version)
    shared.finish(revision, [estimates_section(estimates)], estimates.as_json(), estimates.notices)


@calibrate.command()
@_base_option
@json_option
def grid(base: Path | None, as_json: bool) -> None:
    """Show the frontier multiplier for each θ and capability index."""
    from aitg_tui.report.study.calibration import grid_section
    from aitg_tui.study.calibration.capability import frontier_grid

    result = frontier_grid(_read(base).parameters)
    if as_json:
        print_json(result.as_json())
    else:
        print_sections([grid_section(result)])


@calibrate.command()
@click.argument("industries", metavar="[INDUSTRY]...", nargs=-1)
@_base_option
@json_option
def robustness(industries: tuple[str, ...], base: Path | None, as_json: bool) -> None:
    """Show how far industry scores and ranks depend on the weights."""
    from aitg_tui.report.study.calibration import robustness_section
    from aitg_tui.study.calibration.robustness import robustness_of

    result = robustness_of(_read(base), industries)
    if as_json:
        print_json(result.as_json())
    else:
        print_sections([robustness_section(result)])


@calibrate.command(short_help="Show what a calibration moves in an assessment, and adopt it.")
@click.argument("file", type=FILE)
@click.argument("calibration", type=FILE, required=False)
@click.option("--apply", is_flag=True, help="Make the change in FILE, which must be an .aitg file.")
@json_option
def adopt(file: Path, calibration: Path | None, apply: bool, as_json: bool) -> None:
    """Show what moves if the assessment in FILE adopts CALIBRATION, by default the built-in one.

    FILE changes only with --apply, and its history keeps the earlier calibration.
    """
    from aitg_tui.common.errors import refuse
    from aitg_tui.intake.load import load
    from aitg_tui.report.study.adoption import adoption_section
    from aitg_tui.store.database import SUFFIX
    from aitg_tui.store.editor import Editor
    from aitg_tui.study.calibration.adoption import adoption_moves

    chosen, stored = _read(calibration), file.suffix.lower() == SUFFIX
    if apply and not stored:
        raise refuse(file, "Only an .aitg file can adopt a calibration.", "Import it, or score it with --calibration.")
    if apply:
        with closing(Editor(file)) as editor:
            moves = adoption_moves(editor.assessment, chosen)
            if moves.changes:
                editor.edit(moves.changes)
        if editor.failure:
            raise editor.failure
    else:
        loaded = load(file)
        for notice in loaded.notices:
            warn(notice)
        moves = adoption_moves(loaded.assessment, chosen)
    if as_json:
        print_json({**moves.as_json(), "applied": apply and bool(moves.changes)})
        return
    print_sections([adoption_section(moves)])
    if moves.changes:
        step = "Add --apply to adopt it." if stored else "Score it with --calibration to use this one."
        say(f"\n{file} now uses {moves.after}." if apply else f"\nNothing was changed. {step}")
