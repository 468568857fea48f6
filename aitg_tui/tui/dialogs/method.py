"""Changing what an assessment is scored with: its industry's calibration, or its questionnaire."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from rich.text import Text

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.assessment.instrument import read_instrument
from aitg_tui.common.display import typed_money
from aitg_tui.common.errors import Fault, InputError, refuse
from aitg_tui.common.numbers import split_list
from aitg_tui.model.calibration import read_calibration
from aitg_tui.model.keys import SUB_SCORE_NAMES, SUB_SCORES
from aitg_tui.report.study.adoption import adoption_section
from aitg_tui.study.calibration.adoption import adoption_moves
from aitg_tui.study.calibration.revision import amended, industry_key, revised
from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.dialogs.form import FormDialog, FormField
from aitg_tui.tui.dialogs.paths import PathDialog
from aitg_tui.tui.dialogs.simple import ConfirmDialog
from aitg_tui.tui.widgets.blocks import column


def add_industry(app: BaseApp, assessment: Assessment) -> None:
    def read(values: Mapping[str, str]) -> Changes:
        given = {key: values[key] for key in ("theta", "scale_threshold")}
        lists = {"sub_scores": [values[key] for key in SUB_SCORES], "floors": split_list(values["floors"])}
        try:
            industry = amended(None, values["name"], {**given, **lists})
        except InputError as error:
            raise InputError(Fault(_entry_of(item.place), item.cause, item.remedy) for item in error.faults) from None
        key, known = industry_key(assessment.calibration, industry.name), assessment.calibration.industries
        if key in known and known[key].origin == "paper":
            raise refuse("name", "The paper has an industry of this name.", "Choose another.")
        calibration = revised(assessment.calibration, industries={key: industry}).calibration
        return {"calibration": calibration, "company.industry": key}

    def use(changes: Changes) -> None:
        if app.edit(changes) and app.opened:
            before, after = assessment.industry.ceiling(assessment.constants), app.opened.standing.ceiling
            app.tell(f"The ceiling moves from {before:.2f} to {after:.2f}. Press u to undo.", seconds=8)

    near = assessment.industry
    entries = [
        FormField("name", "Name"),
        *(FormField(key, f"{SUB_SCORE_NAMES[key]} ({key})", f"{near.sub_score(key):g}") for key in SUB_SCORES),
        FormField("theta", "Frontier sensitivity (θ)", f"{near.theta:g}"),
        FormField("scale_threshold", "Scale threshold, in USD", typed_money(near.scale_threshold)),
        FormField("floors", "Regulatory floors", hint="Optional, such as 0.9, 0.85"),
    ]
    hint = f"Sub-scores run up to 10, and higher favors AI. They start from those of {near.name}."
    app.push_screen(FormDialog("Add a custom industry", Text(hint), entries, read, use))


def _entry_of(place: str) -> str:
    name, _, number = place.partition(".")
    return SUB_SCORES[int(number) - 1] if name == "sub_scores" and number else name


def adopt_calibration(app: BaseApp, assessment: Assessment) -> None:
    def read(path: Path) -> None:
        moves = adoption_moves(assessment, read_calibration(path))
        app.push_screen(
            ConfirmDialog(column(adoption_section(moves).blocks), "Adopt it", partial(app.edit, moves.changes))
        )

    app.push_screen(PathDialog("Adopt a calibration", "A file written by `aitg calibrate`.", read))


def use_questionnaire(app: BaseApp, assessment: Assessment) -> None:
    def read(path: Path) -> None:
        instrument = read_instrument(path)
        assessment.edited({"instrument": instrument})
        question = f"Use “{instrument.label}”? The answers so far stay with the questions of the same numbers."
        app.push_screen(ConfirmDialog(question, "Use it", partial(app.edit, {"instrument": instrument})))

    app.push_screen(PathDialog("Use your own questionnaire", "A TOML file. The report will disclose it.", read))
