"""`aitg plan`."""

from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from aitg_tui.cli.options import FILE, Inputs, force_option, input_options, json_option
from aitg_tui.cli.output import print_json, print_sections, warn
from aitg_tui.common.errors import InputError, refuse
from aitg_tui.common.text import inert

if TYPE_CHECKING:
    from aitg_tui.assessment.assessment import Assessment
    from aitg_tui.planning.plan import Plan
    from aitg_tui.scoring.scorecard import Scorecard

NO_LIMIT = "none"


@click.command("plan")
@click.argument("file", type=FILE)
@click.option("--budget", metavar="AMOUNT", help=f"Propose afresh within this one-off cost: 5M, or {NO_LIMIT}.")
@click.option("--propose", is_flag=True, help="Propose afresh, though a plan is saved.")
@click.option("--save", is_flag=True, help="Keep the plan in FILE, with the budget and any other value given here.")
@click.option("-o", "--output", type=FILE, help="Write the plan as a sheet to edit: .xlsx or .csv.")
@click.option("--from", "sheet", type=FILE, metavar="SHEET", help="Take the edits made in such a sheet.")
@force_option
@input_options
@json_option
def plan(
    file: Path,
    budget: str | None,
    propose: bool,
    save: bool,
    output: Path | None,
    sheet: Path | None,
    force: bool,
    inputs: Inputs,
    as_json: bool,
) -> None:
    """Show the plan saved in FILE, with its business case; or propose one, where there are no targets."""
    from aitg_tui.planning.plan import proposed_plan, saved_plan
    from aitg_tui.planning.result import plan_result
    from aitg_tui.scoring.scorecard import scorecard_of
    from aitg_tui.store.database import SUFFIX

    if save and file.suffix.lower() != SUFFIX:
        remedy = f"Make one with `aitg import {file} --into {file.stem}{SUFFIX}`."
        raise refuse(file, f"A plan is saved in an {SUFFIX} file.", remedy)
    afresh = propose or budget is not None
    if sheet and afresh:
        raise refuse("--from", "The sheet gives the plan, so none is proposed.", "Leave out --propose and --budget.")
    if output:
        _check_output(output, file, force)
    of_the_file = replace(inputs, encoding=None) if sheet else inputs
    card = scorecard_of(_with_budget(of_the_file.load(file), budget))
    if sheet:
        shown, remarks = _from_sheet(card, sheet, inputs.encoding)
    else:
        shown, remarks = (proposed_plan if afresh or not card.assessment.targets else saved_plan)(card), []
    if save:
        kept = _save(file, shown)
        remarks.append(f"Saved in {file}.")
    elif sheet and shown.card.assessment.fields != card.assessment.fields:
        remarks.append("Nothing is saved yet: to keep this, add --save.")
    elif not shown.proposed and not shown.case.actions:
        remarks.append("For a new plan, add --propose.")
    if output:
        from aitg_tui.report.workbook.plan_sheet import write_plan_sheet

        write_plan_sheet(saved_plan(scorecard_of(kept)) if save else shown, output, force=force)
        remarks.append(f"Wrote {output}. Once it is edited: aitg plan {file} --from {output}")
    if as_json:
        print_json(plan_result(shown))
    elif not output:
        _print(shown)
    for remark in remarks:
        click.echo(inert(remark), err=as_json)


def _check_output(output: Path, file: Path, force: bool) -> None:
    """Before anything is saved."""
    from aitg_tui.common.files import check_replaceable
    from aitg_tui.report.workbook.plan_sheet import writer_for

    writer_for(output)
    if output.resolve() == file.resolve():
        raise refuse(output, "This is the file that holds the answers.", "Choose another name.")
    check_replaceable(output, force)


def _from_sheet(card: "Scorecard", sheet: Path, encoding: str | None) -> tuple["Plan", list[str]]:
    from aitg_tui.intake.plan_sheet.reading import read_plan_sheet

    returned = read_plan_sheet(card, sheet, encoding)
    for notice in returned.notices:
        warn(notice)
    if not returned.edits:
        return returned.plan, [f"{sheet} changes nothing."]
    return returned.plan, [f"From {sheet}:", *(f"  {edit}" for edit in returned.edits)]


def _with_budget(assessment: "Assessment", budget: str | None) -> "Assessment":
    if budget is None:
        return assessment
    try:
        assessment = assessment.edited({"financials.budget": None if budget.casefold() == NO_LIMIT else budget})
    except InputError as error:
        raise InputError(fault.at("--budget") for fault in error.faults) from None
    if 0 < (assessment.financials.budget or 0) < 1000:
        warn(f"The budget of {budget} is tiny, as if in millions. Write {budget}M if that is meant.")
    return assessment


def _save(file: Path, shown: "Plan") -> "Assessment":
    from aitg_tui.planning.edits import accept
    from aitg_tui.store.editor import Editor

    assessment = shown.card.assessment
    if shown.proposed and not shown.case.actions:
        raise refuse("--save", "No plan pays, so there is none to save.", "Leave out --save to see why.")
    with closing(Editor(file)) as editor:
        planned = assessment.edited(accept(shown)) if shown.proposed else assessment
        editor.edit(editor.assessment.changes_to(planned))
    if editor.failure:
        raise editor.failure
    return planned


def _print(shown: "Plan") -> None:
    from aitg_tui.planning.progress import progress_of
    from aitg_tui.report.document import Section
    from aitg_tui.report.sections.business_case import case_section
    from aitg_tui.report.sections.plan import plan_key_figures, plan_section
    from aitg_tui.report.sections.progress import progress_section

    assessment = shown.card.assessment
    title = f"{assessment.company.name} · {assessment.industry.name}"
    sections = [Section("title", title, [plan_key_figures(shown)] if shown.case.actions else [])]
    sections += [plan_section(shown), case_section(shown)]
    if progress := progress_of(shown.card):
        sections.append(progress_section(progress))
    print_sections(sections)
