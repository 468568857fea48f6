"""The Plan's pages, but for its table of actions. They are made in a thread."""

from dataclasses import replace

from rich.text import Text

from aitg_tui.common.text import one_line
from aitg_tui.planning.cautions import why_nothing_pays
from aitg_tui.planning.explain import costed_lever_key
from aitg_tui.planning.levers import costed_levers
from aitg_tui.planning.plan import Plan
from aitg_tui.report.document import Heading, Paragraph
from aitg_tui.report.sections import budgets, business_case, levers, workings
from aitg_tui.report.sections.plan import cost_cell, first_steps_blocks
from aitg_tui.scoring import whatif
from aitg_tui.tui.dialogs.add_action import action_caveat
from aitg_tui.tui.screens.progress import PROGRESS, progress_page
from aitg_tui.tui.widgets.bars import key_hint
from aitg_tui.tui.widgets.blocks import PagePart
from aitg_tui.tui.widgets.case_figures import budget_curve
from aitg_tui.tui.widgets.ranking import RankedItem, ranking
from aitg_tui.tui.widgets.result_pane import PageContent
from aitg_tui.tui.widgets.timeline import timeline_drawing

PAGES = ("Actions", "Timeline", "Case", "Budgets", "Levers", "Evidence")
_SUGGESTED = Paragraph("Dates that you have not given are suggested, with data and change first.", quiet=True)


def _without_actions(plan: Plan) -> PageContent:
    if not plan.proposed:
        words = "Until the plan has one, reports show the proposal."
        return PageContent([Text.assemble(key_hint("n", "adds an action.", "add"), f" {words}")])
    ways = Text("  ").join(
        [
            key_hint("n", "Add an action, then give its real cost", "add"),
            key_hint("f", "Check the accounts", "accounts"),
        ]
    )
    return PageContent([Paragraph(why_nothing_pays(plan)), ways, *first_steps_blocks(plan)])


def _case(plan: Plan) -> PageContent:
    case = plan.case
    left: list[PagePart] = [business_case.basis_paragraph(case), *business_case.caution_paragraphs(plan)]
    left += [business_case.cash_flow_table(case), business_case.value_paragraph(case)]
    left.append(business_case.range_paragraph(case))
    right: list[PagePart] = [workings.accounts_table(case), workings.gains_table(case)]
    right += [business_case.route_paragraph(case), Paragraph(business_case.OURS, quiet=True)]
    return PageContent(left, right)


def _budgets(plan: Plan, *, wide: bool) -> PageContent:
    """A row's key is its cost, which choosing it makes the budget."""
    if not (offers := budgets.shown_offers(plan)):
        return PageContent([Paragraph(why_nothing_pays(Plan(plan.case, proposed=True, known_curve=plan.curve)))])
    table, bought = budgets.budget_table(plan), plan.curve.within(plan.budget)
    rows = [replace(row, figure=repr(offer.cost)) for row, offer in zip(table.rows, offers, strict=True)]
    right: list[PagePart] = [replace(table, rows=rows, title="")]
    if compared := budgets.against_the_curve(plan):
        right.append(Paragraph(compared))
    curve = [Heading("The best plan's net present value, by budget"), budget_curve(plan, 16 if wide else 4)]
    return PageContent(curve, [*right, budgets.budget_note(plan)], at=offers.index(bought) if bought in offers else 0)


def _levers(plan: Plan) -> PageContent:
    rough, planned = plan.case.rough, {action.key for action in plan.case.actions}
    items = []
    for lever in (lever for lever in costed_levers(plan.case.valuation) if lever.yearly_gain > 0):
        action = lever.action
        lead = "In the plan." if action.key in planned else ""
        words = one_line(f"{lead} {action.text} {action_caveat(plan, action)}")
        figures = [cost_cell(plan, action), rough(lever.yearly_gain), rough(lever.npv)]
        items.append(RankedItem(action.key, action.move, words, figures, costed_lever_key(action.key)))
    if not items:
        return PageContent([levers.NO_GAIN])
    return PageContent([ranking("One step on its own", ("Cost", "Gain a year", "NPV"), items), levers.ALONE])


def _evidence(plan: Plan) -> PageContent:
    wanted = [
        RankedItem(item.key, item.title, item.ask, levers.evidence_cells(item))
        for item in whatif.evidence_levers(plan.card)
    ]
    table = ranking("Ask for", levers.EVIDENCE_COLUMNS, wanted)
    return PageContent([table, levers.NARROWING] if wanted else [levers.NO_EVIDENCE_WANTED])


def page_content(plan: Plan, page: str, *, wide: bool) -> PageContent:
    if page == PROGRESS:
        return progress_page(plan.card)
    if page == "Evidence":
        return _evidence(plan)
    if page == "Levers":
        return _levers(plan)
    if page == "Budgets":
        return _budgets(plan, wide=wide)
    if not plan.case.actions:
        return _without_actions(plan)
    if page == "Case":
        return _case(plan)
    return PageContent([timeline_drawing(plan, wide=wide), _SUGGESTED])
