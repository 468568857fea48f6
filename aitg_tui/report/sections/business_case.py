"""A plan's business case: its cash flows, its value, what each budget buys, and what it rests on."""

from itertools import accumulate

from aitg_tui.common.display import percent, rough_chance, typed_rate
from aitg_tui.planning.business_case import BusinessCase
from aitg_tui.planning.cautions import cautions_of, rests_on, wanted_inputs
from aitg_tui.planning.plan import Plan
from aitg_tui.report import charts
from aitg_tui.report.document import Block, Bullets, Chart, Paragraph, Row, Section, Table
from aitg_tui.report.sections import budgets
from aitg_tui.report.sections.phrases import joined, named
from aitg_tui.report.sections.plan import payback_words

MAIN_SOURCES = 2
OURS = "The business case is our extension of the framework, built from its parts. All figures are before tax."


def cash_flow_table(case: BusinessCase) -> Table:
    flows, money = case.cash_flows, case.card.money
    gains = [flow + case.running_cost for flow in flows[1:]]
    costs = [-case.one_off_cost, *(-case.running_cost for _ in gains)]
    rows = [
        Row(["Gain", "–", *map(money, gains)], figure="plan.yearly_gain"),
        Row(["Cost", *map(money, costs)], figure="plan.one_off_cost"),
        Row(["Cash flow", *map(money, flows)], strong=True, figure="plan.cash_flows"),
        Row(["Running sum", *map(money, accumulate(flows))], figure="plan.payback_year"),
    ]
    columns = ["Year", *map(str, range(len(flows)))]
    return Table(columns, "l" + "r" * len(flows), rows, "Cash flows by year")


def cash_finding(case: BusinessCase) -> str:
    return f"In today's money, the plan {'loses' if case.npv < 0 else 'is worth'} about {case.rough(abs(case.npv))}"


def cash_chart(case: BusinessCase) -> Chart:
    title = f"Before discounting, the plan {payback_words(case)}"
    return charts.cash_flow_chart(title, case.cash_flows, case.card.assessment.company.currency)


def value_parts(case: BusinessCase) -> str:
    valuation = case.valuation
    cash = f"Discounted at {typed_rate(valuation.wacc)}, five years of cash come to {case.rough(case.cash_value)}."
    if not case.terminal_value:
        return f"{cash} Later years add nothing, since the gain does not cover the running cost."
    return (
        f"{cash} The gain beyond that, valued at {valuation.exit_multiple:g} times a year's net gain and discounted,"
        f" adds {case.rough(case.terminal_value)}."
    )


def value_paragraph(case: BusinessCase) -> Paragraph:
    return Paragraph(value_parts(case), f"The net present value is about {case.rough(case.npv)}.", figure="plan.npv")


def range_paragraph(case: BusinessCase) -> Paragraph:
    spread = case.range
    text = (
        f"Eight in ten simulated outcomes lie between {case.rough(spread.npv.p10)} and {case.rough(spread.npv.p90)},"
        f" and {rough_chance(spread.chance_of_loss)} are a loss. They vary the costs, the size of the prize, and"
        " delivery, from nothing to twice the plan."
    )
    return Paragraph(text, "How sure it is.", figure="plan.chance_of_loss")


def sources_sentence(case: BusinessCase) -> str:
    gains = {
        case.card.engine.pools[line.key].name: gain
        for line, gain in zip(case.valuation.lines, case.pool_gains.tolist(), strict=True)
        if gain >= 0.1 * case.yearly_gain > 0
    }
    main = sorted(gains, key=lambda name: -gains[name])[:MAIN_SOURCES]
    shares = named([f"{name} ({percent(gains[name] / case.yearly_gain)})" for name in main])
    return f"Mainly {shares}." if main else "The model sees none in these actions."


def route_paragraph(case: BusinessCase) -> Paragraph:
    valuation, reach = case.valuation, percent(case.valuation.scale)
    if valuation.route == "given":
        lead, text = "Scale.", f"The assessor has set the share of each gain that the firm can reach at {reach}."
    elif valuation.buys:
        lead = "Buy, rather than build."
        text = f"With vendors' products, the firm is taken to reach {reach} of what AI offers."
    else:
        lead, text = "Large enough to build.", f"At its size, the firm is taken to reach {reach} of what AI offers."
    return Paragraph(text, lead, figure="plan.scale_factor")


def first_input_sentence(case: BusinessCase) -> str:
    if first := next(iter(wanted_inputs(case)), None):
        return f"The input to get first is {first.name}, which could move the value by {case.rough(first.swing)}."
    return ""


def basis_paragraph(case: BusinessCase) -> Paragraph:
    return Paragraph(joined(rests_on(case), first_input_sentence(case)), "What it rests on.")


def caution_paragraphs(plan: Plan) -> list[Paragraph]:
    return [Paragraph(caution.text, f"{caution.title}.") for caution in cautions_of(plan)]


def _points(case: BusinessCase) -> list[Paragraph]:
    if not case.actions:
        return [route_paragraph(case)]
    sources = Paragraph(sources_sentence(case), "Where the gain comes from.", figure="plan.yearly_gain")
    return [range_paragraph(case), sources, route_paragraph(case), basis_paragraph(case)]


def _cash_blocks(case: BusinessCase, *drawn: Chart) -> list[Block]:
    return [value_paragraph(case), *drawn, cash_flow_table(case)] if case.actions else []


def _budget_blocks(plan: Plan, curve: Block) -> list[Block]:
    comparison = budgets.against_the_curve(plan)
    return [curve, *([Paragraph(comparison)] if comparison else []), budgets.budget_note(plan)]


def case_section(plan: Plan) -> Section:
    """For a terminal: with its cautions, and the budget curve in characters."""
    blocks = [*_cash_blocks(plan.case), Bullets([*_points(plan.case), *caution_paragraphs(plan)])]
    if budgets.paying_offers(plan):
        blocks += _budget_blocks(plan, budgets.budget_table(plan, bars=True))
    return Section("case", "The business case", [*blocks, Paragraph(OURS, quiet=True)])


def illustrated_case_section(plan: Plan) -> Section | None:
    """For a report, where the cautions stand among the risks. None where there is no case to make."""
    if not plan.case.actions and not budgets.paying_offers(plan):
        return None
    blocks = _cash_blocks(plan.case, cash_chart(plan.case)) if plan.case.actions else []
    blocks += [Bullets(_points(plan.case)), Paragraph(OURS, quiet=True)]
    if budgets.paying_offers(plan):
        blocks += _budget_blocks(plan, budgets.budget_curve_chart(plan))
    return Section("case", "The business case", blocks)
