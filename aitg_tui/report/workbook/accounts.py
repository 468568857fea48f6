"""The first half of the business case: the firm's accounts, what AI offers in each pool, and build or buy."""

from aitg_tui.assessment.parts import AccountsLine, Financials
from aitg_tui.model.keys import POOLS
from aitg_tui.planning.accounts import BASIS_WORDS, DRAWS_ON, LINE_NAMES, LINES, NORMS_SOURCE, norms_of
from aitg_tui.planning.actions import placeholder_base
from aitg_tui.report.workbook import titles
from aitg_tui.report.workbook.book import Page
from aitg_tui.report.workbook.cells import NONE, Fixed, Formula, Input, Scored, given_or, note
from aitg_tui.report.workbook.rules import Rule, rule_of

FROM_NORMS, OWN_FIGURE = BASIS_WORDS["norm"], BASIS_WORDS["given"]
_LINES = {
    "labor": ("payroll", "Payroll"),
    "revenue": ("MAX(0,net_revenue-payroll/2)", "Net revenue, less half of payroll"),
    "working_capital": ("working_capital_line*revenue", "A share of revenue"),
    "risk": ("risk_line*net_revenue", "A share of net revenue"),
    "operations": ("MAX(0,revenue-direct_costs-payroll-ebitda)", "What is left for other costs"),
    "customer": ("customer_line*net_revenue", "A share of net revenue"),
    "data": ("0", "Nothing"),
}
"""By pool: the line where the firm gives none, as a formula and in words."""


def stated(line: AccountsLine, otherwise: str) -> str:
    """A formula for a line of the accounts as the firm gives it."""
    return given_or(f"{line}_amount", f'IF({line}_share="",{otherwise},{line}_share*revenue)')


def write_accounts(page: Page) -> None:
    card, valuation = page.book.card, page.book.plan.case.valuation
    accounts = valuation.accounts
    page.heading("1. The accounts")
    page.add(note(f"An amount counts first, then a share of revenue, then the industry's norm ({NORMS_SOURCE})."))
    page.header("A year", "Amount", "Or a share", "Industry norm", "As used", Fixed("Rests on", style="small", span=0))
    revenue = Formula("revenue", accounts.revenue, style="money")
    page.add(Fixed("Revenue", span=4), revenue, note(f"Change it on the {titles.VCB} sheet."))
    for line in LINES:
        _line(page, line)
    net = Formula("MAX(0,revenue-direct_costs)", accounts.net, name="net_revenue", style="money")
    page.add(Fixed("Net revenue", span=4), net, note("Revenue less direct costs."), strong=True)
    base = "MAX(net_revenue,least_net_revenue/usd_rate)"
    page.add(
        Fixed("What placeholder costs are a share of", span=4),
        Formula(base, placeholder_base(valuation), name="placeholder_base", style="money"),
        note("Net revenue, with a floor."),
    )
    budget = Input(
        card.assessment.financials.budget, rule_of(Financials, "budget", optional=True), name="budget", style="amount"
    )
    page.line("Budget for one-off costs", budget, "Optional. The dashboard says when the plan is over it.")


def _line(page: Page, line: AccountsLine) -> None:
    assessment, accounts = page.book.card.assessment, page.book.plan.case.valuation.accounts
    given = getattr(assessment.financials, line)
    is_share = isinstance(given, str)
    share = accounts.amounts[line] / accounts.revenue if is_share else None
    norm, from_norms = f"{line}_norm*revenue", f'{line}_amount&{line}_share=""'
    if line == "payroll":
        labor = f"INDEX(pool_lines,{POOLS.index('labor') + 1})"
        norm, from_norms = given_or(labor, norm), f'{line}_amount&{line}_share&{labor}=""'
    can_be_a_loss, is_norm = line == "ebitda", line in accounts.from_norms
    amounts = Rule(optional=True) if can_be_a_loss else Rule(0, optional=True)
    name = LINE_NAMES[line]
    page.add(
        name if name.isupper() else name.capitalize(),
        Input(None if is_share else given, amounts, name=f"{line}_amount", style="amount"),
        Input(share, Rule(-1 if can_be_a_loss else 0, 1, optional=True), name=f"{line}_share", style="rate"),
        Input(norms_of(assessment.company.industry)[line], Rule(0, 1), review=True, name=f"{line}_norm", style="rate"),
        Formula(stated(line, norm), accounts.amounts[line], name=line, style="money"),
        Formula(
            f'IF({from_norms},"{FROM_NORMS}","{OWN_FIGURE}")',
            FROM_NORMS if is_norm else OWN_FIGURE,
            name="account_bases",
            style="small",
            span=0,
        ),
    )
    page.highlight(f"F{page.row - 1}", f'F{page.row - 1}="{FROM_NORMS}"')


def _derived_basis(pool: str) -> str:
    if pool not in DRAWS_ON:
        return f'"{BASIS_WORDS["none" if pool == "data" else "share"]}"'
    on_norms = ",".join(f'INDEX(account_bases,{LINES.index(line) + 1})="{FROM_NORMS}"' for line in DRAWS_ON[pool])
    return f'IF(OR({on_norms}),"{FROM_NORMS}","{BASIS_WORDS["accounts"]}")'


def write_offers(page: Page) -> None:
    names = {pool.key: pool.name for pool in page.book.card.pools}
    page.heading("2. What AI offers in each pool, a year")
    page.add(note(f"The firm's own lines, baselines and uplifts are on the {titles.VCB} sheet, and count here too."))
    page.header(
        "Pool", "Line", "Uplift", "Baseline", "Rests on", Fixed("The line, unless given", style="small", span=0)
    )
    for number, pool in enumerate(page.book.plan.case.valuation.lines, start=1):
        baseline, line = f"INDEX(pool_baselines,{number})", f"INDEX(pool_lines,{number})"
        derived, words = _LINES[pool.key]
        page.add(
            names[pool.key],
            Formula(f'IF({baseline}="",{given_or(line, derived)},"{NONE}")', pool.line, style="money"),
            Formula(f"INDEX(pool_uplifts,{number})", pool.uplift, style="rate link"),
            Formula(
                given_or(baseline, f"B{page.row}*C{page.row}"), pool.baseline, name="plan_baselines", style="money"
            ),
            Formula(
                f'IF({baseline}&{line}="",{_derived_basis(pool.key)},"{OWN_FIGURE}")',
                BASIS_WORDS[pool.basis],
                style="right",
            ),
            note(words),
        )


def write_route(page: Page) -> None:
    card, valuation = page.book.card, page.book.plan.case.valuation
    page.heading("3. Build or buy")
    own = Scored("scale_factor", card.outcome.scale_factor, style="factor")
    page.line("Scale if it builds its own AI (Φ)", own, "The framework's scale factor.")
    page.line(
        "Scale if it buys", Formula("vendor_scale", card.parameters.vendor_scale, style="factor"), "Assumed by us."
    )
    route = 'IF(scale_given<>"","given",IF(scale_factor<vendor_scale,"buy","build"))'
    page.line(
        "Route",
        Scored(route, valuation.route, name="route", style="right"),
        "On “buy” the firm is below the framework's range, and its ΔEV is no verdict.",
    )
    page.line(
        "Scale, as used",
        Scored('IF(route="buy",vendor_scale,scale_factor)', valuation.scale, name="plan_scale", style="factor"),
        "The larger of the two, unless the scale factor is set directly.",
        strong=True,
    )
