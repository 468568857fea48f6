"""Behind the business case: the accounts, the pools, the inputs to firm up, and the constants."""

from aitg_tui.common.display import number, percent
from aitg_tui.planning.accounts import BASIS_WORDS, LINE_NAMES, NORMS_SOURCE
from aitg_tui.planning.business_case import BusinessCase
from aitg_tui.planning.cautions import wanted_inputs
from aitg_tui.planning.plan import Plan
from aitg_tui.report.document import Block, Paragraph, Row, Section, Table
from aitg_tui.report.sections import budgets
from aitg_tui.report.sections.phrases import capitalized

INPUTS_SHOWN = 5


def accounts_table(case: BusinessCase) -> Table:
    accounts, money = case.valuation.accounts, case.card.money
    rows = [Row(["Revenue", money(accounts.revenue), "100%", "given"], figure="revenue")]
    for line, amount in accounts.amounts.items():
        source = "industry norm" if line in accounts.from_norms else "given"
        cells = [capitalized(LINE_NAMES[line]), money(amount), percent(amount / accounts.revenue), source]
        rows.append(Row(cells, figure=f"plan.{line}"))
    return Table(["Line", "A year", "Of revenue", "Source"], "lrrl", rows, "The accounts")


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
    return Table(
        ["Pool", "Rests on", "All that AI offers", "This plan"], "llrr", rows, "Where the yearly gain comes from"
    )


def _inputs_blocks(case: BusinessCase) -> list[Block]:
    rows = [Row([capitalized(item.name), case.rough(item.swing)]) for item in wanted_inputs(case)[:INPUTS_SHOWN]]
    return [Table(["Input", "Could move the value by"], "lr", rows, "The inputs most worth getting")] if rows else []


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
        blocks += [gains_table(case), Paragraph(method, quiet=True), *_inputs_blocks(case)]
    if budgets.paying_offers(plan):
        blocks.append(budgets.budget_table(plan))
    return Section("workings", "Behind the business case", blocks)
