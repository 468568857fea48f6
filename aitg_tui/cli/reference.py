"""`aitg industries`, `aitg firms` and `aitg compare`."""

from dataclasses import asdict
from pathlib import Path

import click

from aitg_tui.cli.options import FILE, Inputs, input_options, json_option
from aitg_tui.cli.output import print_json, print_sections


@click.command("industries")
@click.option("--calibration", "path", type=FILE, help="A calibration from `aitg calibrate`.")
@json_option
def industries(path: Path | None, as_json: bool) -> None:
    """List the industries with their sub-scores and ceilings."""
    from aitg_tui.model.calibration import builtin_calibration, read_calibration
    from aitg_tui.model.keys import SUB_SCORES
    from aitg_tui.report.sections.context import industries_section

    calibration = read_calibration(path) if path else builtin_calibration()
    parameters = calibration.parameters
    if not as_json:
        print_sections([industries_section(calibration)])
        return
    rows = [
        {
            "id": key,
            "name": item.name,
            "naics": item.naics,
            "sub_scores": dict(zip(SUB_SCORES, item.sub_scores, strict=True)),
            "psi": item.psi(parameters),
            "iass": item.iass(parameters),
            "recomputed_iass": item.computed_iass(parameters),
            "theta": item.theta,
            "ceiling": item.ceiling(parameters),
            "scale_threshold": item.scale_threshold,
            "scale_threshold_origin": item.threshold_origin,
        }
        for key, item in calibration.industries.items()
    ]
    print_json({"calibration": calibration.label, "industries": rows})


@click.command("firms")
@json_option
def firms(as_json: bool) -> None:
    """List the paper's 14 firms, with the figures that it publishes."""
    from aitg_tui.model.published import published_firms
    from aitg_tui.report.sections.context import firms_section

    if as_json:
        print_json({"origin": "published", "firms": [asdict(firm) for firm in published_firms()]})
    else:
        print_sections([firms_section()])


@click.command("compare")
@click.argument("files", nargs=-1, required=True, type=FILE)
@input_options
@json_option
def compare(files: tuple[Path, ...], inputs: Inputs, as_json: bool) -> None:
    """Set firms, or rounds of one firm, side by side, and say which differences are credible."""
    from aitg_tui.common.errors import refuse
    from aitg_tui.report.sections.comparison import comparison_section
    from aitg_tui.scoring import comparison
    from aitg_tui.scoring.result import result_of

    if len(files) < 2:
        raise refuse(files[0], "There is nothing to compare it with.", "Name two files or more.")
    compared = comparison.compare([inputs.scorecard(file) for file in files])
    if not as_json:
        print_sections([comparison_section(compared)])
        return
    sides = zip(compared.labels, compared.cards, strict=True)
    print_json(
        {
            "assessments": [{"label": label, **result_of(card.standing)} for label, card in sides],
            "differences": [{**asdict(item), "credible": item.credible} for item in compared.differences],
            "cautions": compared.cautions,
        }
    )
