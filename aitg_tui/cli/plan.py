"""`aitg plan`."""

from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

import click

from aitg_tui.cli.options import FILE, Inputs, input_options, json_option
from aitg_tui.cli.output import print_json, print_sections, say, warn
from aitg_tui.common.errors import InputError, refuse

if TYPE_CHECKING:
    from aitg_tui.assessment.assessment import Assessment
    from aitg_tui.planning.plan import Plan

NO_LIMIT = "none"


@click.command("plan")
@click.argument("file", type=FILE)
@click.option("--budget", metavar="AMOUNT", help=f"Propose afresh within this one-off cost: 5M, or {NO_LIMIT}.")
@click.option("--propose", is_flag=True, help="Propose afresh, though a plan is saved.")
@click.option("--save", is_flag=True, help="Keep the plan in FILE, with the budget and any other value given here.")
@input_options
@json_option
def plan(file: Path, budget: str | None, propose: bool, save: bool, inputs: Inputs, as_json: bool) -> None:
    """Show the plan saved in FILE, with its business case; or propose one, where there are no targets."""
    from aitg_tui.planning.plan import proposed_plan, saved_plan
    from aitg_tui.planning.result import plan_result
    from aitg_tui.scoring.scorecard import scorecard_of
    from aitg_tui.store.database import SUFFIX

    if save and file.suffix.lower() != SUFFIX:
        remedy = f"Make one with `aitg import {file} --into {file.stem}{SUFFIX}`."
        raise refuse(file, f"A plan is saved in an {SUFFIX} file.", remedy)
    assessment = _with_budget(inputs.load(file), budget)
    afresh = propose or budget is not None or not assessment.targets
    shown = (proposed_plan if afresh else saved_plan)(scorecard_of(assessment))
    if save:
        _save(file, shown)
    if as_json:
        print_json(plan_result(shown))
        return
    _print(shown)
    if save:
        say(f"Saved in {file}.")
    elif not shown.proposed and not shown.case.actions:
        say("For a new plan, add --propose.")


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


def _save(file: Path, shown: "Plan") -> None:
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
