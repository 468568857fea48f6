"""A plan's business case: its cash flows, its value, what each budget buys, and what it rests on."""

from itertools import accumulate

from aitg_tui.common.display import number, percent, rough_chance
from aitg_tui.common.text import count
from aitg_tui.planning.accounts import BASIS_WORDS, LINE_NAMES, NORMS_SOURCE
from aitg_tui.planning.business_case import BusinessCase
from aitg_tui.planning.cautions import cautions_of, rests_on, wanted_inputs
from aitg_tui.planning.plan import Plan
from aitg_tui.planning.proposal import Offer
from aitg_tui.report.document import Block, Bullets, Heading, Paragraph, Row, Section, Table

BUDGETS_SHOWN = 6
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
    return Table(["Year", "Start", *map(str, range(1, len(flows)))], "l" + "r" * len(flows), rows)


def value_paragraph(case: BusinessCase) -> Paragraph:
    valuation, spread = case.valuation, case.range
    text = (
        f"Discounted at {percent(valuation.wacc, 1).replace('.0%', '%')}, five years of cash come to"
        f" {case.rough(case.cash_value)}. What the gain is worth after that, at {valuation.exit_multiple:g} times a"
        f" year's, adds {case.rough(case.terminal_value)}. Eight in ten simulated outcomes lie between"
        f" {case.rough(spread.npv.p10)} and {case.rough(spread.npv.p90)}, and the chance of a loss is"
        f" {rough_chance(spread.chance_of_loss)}: the simulation varies delivery, from nothing to twice the plan, along"
        " with the costs and the size of the prize."
    )
    return Paragraph(text, f"The net present value is {case.rough(case.npv)}.", figure="plan.npv")


def route_paragraph(case: BusinessCase) -> Paragraph:
    valuation, reach = case.valuation, percent(case.valuation.scale)
    if valuation.route == "given":
        lead, text = "Scale.", f"The assessor has set the share of each gain that the firm can reach at {reach}."
    elif valuation.buys:
        lead, text = (
            "Buy, rather than build.",
            f"With vendors' products, the firm is taken to reach {reach} of what AI offers.",
        )
    else:
        lead, text = "Large enough to build.", f"At its size, the firm is taken to reach {reach} of what AI offers."
    return Paragraph(text, lead, figure="plan.scale_factor")


def basis_paragraph(case: BusinessCase) -> Paragraph:
    text = rests_on(case)
    if first := next(iter(wanted_inputs(case)), None):
        text += f" The input to get first is {first.name}, which could move the value by {case.rough(first.swing)}."
    return Paragraph(text, "What it rests on.")


def caution_paragraphs(plan: Plan) -> list[Paragraph]:
    return [Paragraph(caution.text, f"{caution.title}.") for caution in cautions_of(plan)]


def shown_offers(plan: Plan) -> list[Offer]:
    """A few budgets, evenly spread, with the one that the plan's budget buys."""
    offers = [offer for offer in plan.curve.offers if offer.npv > 0]
    if not offers:
        return []
    budgets = [offers[-1].cost * part / BUDGETS_SHOWN for part in range(1, BUDGETS_SHOWN + 1)]
    chosen = {plan.curve.within(budget) for budget in [*budgets, plan.budget]}
    return [offer for offer in offers if offer in chosen]


def budget_table(plan: Plan) -> Table:
    money, bought = plan.card.money, plan.curve.within(plan.budget)
    rows = [
        Row(
            [money(offer.cost), str(len(plan.curve.actions(offer))), money(offer.yearly_gain), money(offer.npv)],
            strong=plan.proposed and offer == bought,
        )
        for offer in shown_offers(plan)
    ]
    return Table(["One-off cost", "Actions", "Gain a year", "Net present value"], "rrrr", rows)


def budget_blocks(plan: Plan) -> list[Block]:
    if not shown_offers(plan):
        return []
    best, steps = plan.curve.offers[-1], count(plan.card.parameters.plan_steps, "step")
    text = f"Within {steps} of one level, no plan that costs more than {plan.case.rough(best.cost)} is worth more."
    return [Heading("What each budget buys"), budget_table(plan), Paragraph(text, quiet=True)]


def case_section(plan: Plan) -> Section:
    case = plan.case
    blocks: list[Block] = [cash_flow_table(case), value_paragraph(case)] if case.actions else []
    points = [route_paragraph(case), *([basis_paragraph(case)] if case.actions else []), *caution_paragraphs(plan)]
    blocks += [Bullets(points), *budget_blocks(plan), Paragraph(OURS, quiet=True)]
    return Section("case", "The business case", blocks)


def accounts_table(case: BusinessCase) -> Table:
    accounts, money = case.valuation.accounts, case.card.money
    rows = [Row(["Revenue", money(accounts.revenue), "100%", "given"], figure="revenue")]
    rows += [
        Row(
            [
                LINE_NAMES[line][0].upper() + LINE_NAMES[line][1:],
                money(amount),
                percent(amount / accounts.revenue),
                "industry norm" if line in accounts.from_norms else "given",
            ],
            figure=f"plan.{line}",
        )
        for line, amount in accounts.amounts.items()
    ]
    return Table(["Accounts", "A year", "Of revenue", "Source"], "lrrl", rows)


def gains_table(case: BusinessCase) -> Table:
    money, pools = case.card.money, case.card.engine.pools
    rows = [
        Row(
            [pools[line.key].name, BASIS_WORDS[line.basis], money(line.baseline), money(gain)],
            figure=f"plan.{line.key}.yearly_gain",
        )
        for line, gain in zip(case.valuation.lines, case.pool_gains.tolist(), strict=True)
        if line.baseline
    ]
    prize = sum(line.baseline for line in case.valuation.lines)
    rows.append(Row(["Total", "", money(prize), money(case.yearly_gain)], strong=True, figure="plan.yearly_gain"))
    return Table(["Where the gain comes from", "Rests on", "All that AI offers", "This plan"], "llrr", rows)


def workings_section(plan: Plan) -> Section:
    case = plan.case
    method = (
        "Each pool's gain is what AI offers there, times the share that firms capture, times how far the plan eases the"
        f" weakest dimensions that the pool needs, times the firm's scale ({number(case.valuation.scale)}), less"
        f" vendor, competitive and regulatory risk. Half of it has come after about {case.timing.midpoint:.0f} months."
    )
    blocks: list[Block] = [accounts_table(case)]
    if case.valuation.accounts.from_norms:
        blocks.append(Paragraph(f"Norms are national averages, from the {NORMS_SOURCE}.", quiet=True))
    if case.actions:
        blocks += [gains_table(case), Paragraph(method, quiet=True)]
    return Section("workings", "Behind the business case", blocks)
