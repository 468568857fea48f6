"""What each budget buys, and how the plan compares with that."""

from aitg_tui.common.text import count
from aitg_tui.planning.plan import Plan
from aitg_tui.planning.proposal import Offer
from aitg_tui.report import charts
from aitg_tui.report.chart_data import CurvePoint
from aitg_tui.report.document import Chart, Paragraph, Row, Table
from aitg_tui.report.sections.phrases import counted, joined
from aitg_tui.report.sections.plan import DIMENSION_NOTE

BUDGETS_SHOWN = 6
BAR_WIDTH = 24
NOTABLY_BETTER = 1.1


def paying_offers(plan: Plan) -> list[Offer]:
    return [offer for offer in plan.curve.offers if offer.npv > 0]


def shown_offers(plan: Plan) -> list[Offer]:
    """A few budgets, evenly spread, with the one that the plan's budget buys."""
    if not (offers := paying_offers(plan)):
        return []
    budgets = [offers[-1].cost * part / BUDGETS_SHOWN for part in range(1, BUDGETS_SHOWN + 1)]
    chosen = {plan.curve.within(budget) for budget in [*budgets, plan.budget]}
    return [offer for offer in offers if offer in chosen]


def budget_table(plan: Plan, *, bars: bool = False) -> Table:
    """`bars` draws the curve in characters, for where there is no chart."""
    money, offers, bought = plan.card.money, shown_offers(plan), plan.curve.within(plan.budget)
    rows = []
    for offer in offers:
        cells = [money(offer.cost), str(len(plan.curve.actions(offer))), money(offer.yearly_gain), money(offer.npv)]
        if bars:
            cells.append("█" * max(1, round(BAR_WIDTH * offer.npv / offers[-1].npv)))
        rows.append(Row(cells, strong=plan.proposed and offer == bought))
    columns = ["One-off cost", "Actions", "Gain a year", "Net present value"]
    title = "What each budget buys"
    return Table([*columns, "Curve"], "rrrrl", rows, title) if bars else Table(columns, "rrrr", rows, title)


def budget_finding(plan: Plan) -> str:
    """For a firm where some plan pays."""
    offers, rough = paying_offers(plan), plan.case.rough
    best = offers[-1]
    half = next(offer for offer in offers if offer.npv >= best.npv / 2)
    if half is best:
        return f"The best proposal costs {rough(best.cost)}, and is worth {rough(best.npv)}"
    return f"The best proposal costs {rough(best.cost)}; half of its value can be had for {rough(half.cost)}"


def budget_curve_chart(plan: Plan) -> Chart:
    case = plan.case
    steps = [CurvePoint(offer.cost, offer.npv) for offer in plan.curve.offers]
    marked = CurvePoint(case.one_off_cost, case.npv, "This plan") if case.actions else None
    return charts.budget_chart(budget_finding(plan), steps, marked, plan.card.assessment.company.currency)


def against_the_curve(plan: Plan) -> str:
    """Empty where the plan is the best that money buys."""
    case, best = plan.case, plan.curve.offers[-1]
    if not case.actions:
        first = paying_offers(plan)[0]
        return f"The smallest plan that pays costs {case.rough(first.cost)}, and is worth {case.rough(first.npv)}."
    rival = plan.curve.within(case.one_off_cost)
    if rival.npv > max(0.0, NOTABLY_BETTER * case.npv):
        # To three figures, or it could read the same as a dearer budget that buys more.
        text = f"For no more money ({plan.card.money(case.one_off_cost)}), the model finds another mix of actions worth"
        text += f" {case.rough(rival.npv)}, against this plan's {case.rough(case.npv)}."
        if any(action.placeholder for action in plan.curve.actions(rival)):
            text += " That mix rests on placeholder costs, which quotes may not bear out."
        return text
    if best.cost > case.one_off_cost and best.npv > max(0.0, NOTABLY_BETTER * case.npv):
        return f"A budget of {case.rough(best.cost)} would raise the net present value to {case.rough(best.npv)}."
    return ""


def budget_sentences(plan: Plan) -> list[str]:
    """Every other budget of the table, down from the largest."""
    rough = plan.case.rough
    return [
        f"{rough(offer.cost)} buys {counted(len(plan.curve.actions(offer)), 'action')}, worth {rough(offer.npv)}."
        for offer in reversed(shown_offers(plan)[::-2])
    ]


def budget_note(plan: Plan) -> Paragraph:
    steps = count(plan.card.parameters.plan_steps, "step")
    return Paragraph(joined(f"A proposal holds at most {steps}, each of one level.", DIMENSION_NOTE), quiet=True)
