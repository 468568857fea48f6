"""The plan's business case, our extension of the framework: from the accounts and the targets to the NPV."""

from itertools import accumulate

from aitg_tui.common.display import rough_chance
from aitg_tui.intake.plan_sheet.layout import PLACEHOLDER
from aitg_tui.model import trajectory, value
from aitg_tui.model.keys import COMPONENTS, DIMENSIONS
from aitg_tui.model.survey import SPLIT
from aitg_tui.planning.cautions import cautions_of, wanted_inputs, why_nothing_pays
from aitg_tui.planning.valuation import PAYBACK_YEARS
from aitg_tui.report.workbook import accounts, titles
from aitg_tui.report.workbook.book import Book, Page
from aitg_tui.report.workbook.bridge import bottleneck_of
from aitg_tui.report.workbook.cells import NONE, Fixed, Formula, Scored, note
from aitg_tui.report.workbook.feasibility import delay_of, residual_of
from aitg_tui.report.workbook.lookup import ramp_of

_MONTH_ENDS = "{" + ",".join(map(str, range(-11, 1))) + "}"
"""Counted back from a year's end."""


def write_business_case(book: Book) -> None:
    page = Page(book, titles.CASE, (38, 15, 15, 15, 18, 16, 15, 10))
    page.title(
        "Business case of the proposed plan" if book.plan.proposed else "Business case of the plan",
        "Our extension, not part of the published framework: the value of moving from today's answers to the targets"
        f" on the {titles.ACTIONS} sheet.\nEnter amounts in whole {book.card.assessment.company.currency}. Everything"
        " is before tax.",
    )
    _in_short(page)
    accounts.write_accounts(page)
    accounts.write_offers(page)
    accounts.write_route(page)
    page.sheet.set_h_pagebreaks([page.row])
    _scores(page)
    _gain(page)
    _timing(page)
    _cash_flows(page)
    _worth(page)


def _in_short(page: Page) -> None:
    book, case = page.book, page.book.plan.case
    page.heading("In short")
    has_range = book.scored and bool(case.actions)
    ranges = Fixed("Simulated range (P10 to P90), fixed at export" if has_range else "", style="small", span=0)
    page.header("", "Live", ranges)

    def spread(name: str) -> str:
        return case.rough_range(getattr(case.range, name)) if has_range else ""

    page.line("One-off cost", Formula("plan_cost", case.one_off_cost, style="fine money link"), spread("one_off_cost"))
    page.line("Yearly running cost", Formula("plan_running_cost", case.running_cost, style="fine money link"))
    page.line(
        "Yearly gain, in full", Scored("plan_gain", case.yearly_gain, style="own fine money"), spread("yearly_gain")
    )
    losses = f"; a loss in {rough_chance(case.range.chance_of_loss)} of simulated cases" if has_range else ""
    page.line(
        "Net present value (NPV)",
        Scored("plan_npv", case.npv, style="own fine money"),
        spread("npv") + losses,
        strong=True,
    )
    page.line("Pays back in year", Scored("payback_year", case.payback_year, style="own whole"))
    if book.scored:
        _as_exported(page)


def _as_exported(page: Page) -> None:
    plan = page.book.plan
    fixed = "The range and the remarks below were made at export, and do not follow changes."
    stale = "Inputs have changed, so the range and the remarks below are out of date. Run aitg for new ones."
    page.add(Formula(f'IF(plan_as_exported,"{fixed}","{stale}")', fixed, style="note", span=0))
    page.highlight(f"A{page.row - 1}", f'A{page.row - 1}<>"{fixed}"')
    remarks = {caution.title: caution.text for caution in cautions_of(plan)}
    if not plan.case.actions:
        remarks["Why there is no action"] = why_nothing_pays(plan)
    if wanted := wanted_inputs(plan.case):
        remarks["What to get first"] = f"Of all that is estimated, {wanted[0].name} would firm up the case most."
    for title, text in remarks.items():
        page.add(title, Fixed(text, style="small", span=0))


def _score_after(key: str, counted: str) -> str:
    """The actions have a level for a component's questions or for its desk score, never for both."""
    total = f'SUMIF(action_feeds,"{key}",action_levels)'
    surveyed = f"1+2*{total}/{counted}" if key in DIMENSIONS else f"INDEX(factor_levels,{total}+1)"
    return f"IF({counted}=0,score_{key},IF(ISNUMBER(desk_{key}),{total},{surveyed}))"


def _scores(page: Page) -> None:
    card, case = page.book.card, page.book.plan.case
    page.heading("4. What the plan changes")
    page.header("Dimension or factor", "Today", "At the targets", "Rise", "Levels counted", note(""))
    for key, after in zip(COMPONENTS, case.scores, strict=True):
        component, row = card.standing.components[key], page.row
        style = "score" if key in DIMENSIONS else "factor"
        counted = f'SUMPRODUCT((action_feeds="{key}")*ISNUMBER(action_levels))'
        page.add(
            component.label,
            Formula(f"score_{key}", component.score, style=style),
            Formula(_score_after(key, f"E{row}"), after, name=f"planned_{key}", style=style),
            Scored(f"C{row}-B{row}", after - (component.score or 0), style=style),
            Formula(counted, 1 if component.desk else component.answered, style="whole"),
            note(""),
        )
    planned = ",".join(f"planned_{key}" for key in DIMENSIONS)
    page.add(
        "Score (AITG)",
        Scored("aitg", card.aitg, style="score"),
        Scored(f"AVERAGE({planned})", case.aitg, name="planned_aitg", style="score"),
        Scored("planned_aitg-aitg", case.aitg - card.aitg, style="score"),
        note("A target counts as evidenced."),
        strong=True,
    )


def _gain(page: Page) -> None:
    card, case, valuation = page.book.card, page.book.plan.case, page.book.plan.case.valuation
    page.heading("5. The yearly gain")
    page.add(
        note(
            "Baseline × capture rate × the easing of the bottleneck × scale × residual. Every pool needs data"
            " infrastructure (DIM) too, and no score counts above the industry's ceiling."
        )
    )
    residual = Formula(
        residual_of("planned"), valuation.residual(case.scores[SPLIT:]), name="plan_residual", style="factor"
    )
    page.line("Share that survives (residual)", residual, "At the targets.")
    page.header(
        "Pool",
        "Baseline",
        "Capture rate (κ)",
        "Bottleneck today",
        "At the targets",
        "Yearly gain",
        Fixed("Depends on", style="small", span=0),
    )
    before, after = (valuation.bottlenecks(scores[:SPLIT]) for scores in (card.firm.scores, case.scores))
    for index, (pool, line) in enumerate(zip(card.pools, valuation.lines, strict=True)):
        needs, row = valuation.needs(pool.key), page.row
        today, planned = ([f"MIN({when}_{key},industry_ceiling)" for key in needs] for when in ("score", "planned"))
        gain = f"B{row}*C{row}*(E{row}-D{row})*plan_scale*plan_residual"
        page.add(
            pool.name,
            Formula(f"INDEX(plan_baselines,{index + 1})", line.baseline, style="money"),
            Formula(f"INDEX(capture_rates,{index + 1})", card.engine.pools[pool.key].capture_rate, style="rate link"),
            Scored(bottleneck_of(today), before[index], style="factor"),
            Scored(bottleneck_of(planned), after[index], style="factor"),
            Scored(gain, case.pool_gains[index], name="plan_pool_gains", style="fine money"),
            note(", ".join(needs)),
        )
    total = Scored("SUM(plan_pool_gains)", case.yearly_gain, name="plan_gain", style="fine money")
    page.add(Fixed("Yearly gain in full, before running costs", span=5), total, note(""), strong=True)


def _timing(page: Page) -> None:
    parameters, case = page.book.card.parameters, page.book.plan.case
    page.heading("6. When it arrives")
    delay = delay_of("planned_OCC", "planned_DR")
    page.line(
        "Delay",
        Formula(delay, trajectory.delay(case.scores[SPLIT:], parameters), name="plan_delay", style="factor"),
        "At the targets. The actions' dates do not move it.",
    )
    midpoint = Formula("ramp_base_months*plan_delay", case.timing.midpoint, name="plan_midpoint", style="months")
    page.line("Midpoint of the ramp, in months", midpoint, "From today.")
    start = value.ramp(0.0, case.timing.midpoint, parameters)
    page.line(
        "The ramp today",
        Formula(ramp_of("0", "plan_midpoint"), start, name="plan_ramp_start", style="rate"),
        "It is taken off, so that the gain starts from nothing.",
    )
    months = 12 * value.HOLD_YEARS
    at_exit = Formula(
        _arrived(ramp_of(str(months), "plan_midpoint")), case.timing.at_exit, name="plan_at_exit", style="rate"
    )
    page.line(f"Arrived by month {months}", at_exit)


def _arrived(ramp: str) -> str:
    return f"({ramp}-plan_ramp_start)/(1-plan_ramp_start)"


def _cash_flows(page: Page) -> None:
    case, wacc = page.book.plan.case, page.book.plan.case.valuation.wacc
    page.heading("7. Cash flows")
    page.add(
        note(f"“Arrived” is the mean of a year's month ends. Years after {value.HOLD_YEARS} only find the payback.")
    )
    page.header(
        Fixed("Year", style="right"),
        "Arrived",
        "Gain",
        "Cost",
        "Cash flow",
        "Running total",
        "Present value",
        "Paid back",
    )
    flows, first = case.long_cash_flows, page.row
    for year, (share, flow, total) in enumerate(zip([0, *case.timing.shares], flows, accumulate(flows), strict=True)):
        row = page.row
        # The ramp as a TANH, which takes all twelve months at once and cannot overflow.
        mean_ramp = f"0.5+SUMPRODUCT(TANH(ramp_steepness*(12*A{row}+{_MONTH_ENDS}-plan_midpoint)/2))/24"
        cost, paid_out = ("plan_running_cost", case.running_cost) if year else ("plan_cost", case.one_off_cost)
        present = Scored(
            f"E{row}/(1+wacc)^A{row}", flow / (1 + wacc) ** year, name="plan_present_values", style="fine money"
        )
        paid = Scored(f"IF(F{row}>=0,1,0)", total >= 0, name="plan_paid_back", style="flag")
        page.add(
            Fixed(year, style="whole"),
            Formula(_arrived(mean_ramp), share, style="rate") if year else Fixed(0, style="rate"),
            Scored(f"plan_gain*B{row}", case.yearly_gain * share, style="fine money"),
            Formula(cost, paid_out, style="fine money link"),
            Scored(f"C{row}-D{row}", flow, name="plan_cash_flows", style="fine money"),
            Scored(f"SUM(E${first}:E{row})", total, name="plan_running_totals", style="fine money"),
            present if year <= value.HOLD_YEARS else None,
            paid if year else None,
        )


def _worth(page: Page) -> None:
    case, years = page.book.plan.case, value.HOLD_YEARS
    page.heading("8. What the plan is worth")
    where = f"Change it on the {titles.VCB} sheet."
    page.line("Discount rate", Formula("wacc", case.valuation.wacc, style="rate"), where)
    page.line("Exit multiple", Formula("exit_multiple", case.valuation.exit_multiple, style="times"), where)
    cash = Scored("SUM(plan_present_values)", case.cash_value, name="plan_cash_value", style="fine money")
    page.line(f"Cash of years 0 to {years}", cash, "Discounted.")
    terminal = f"MAX(0,plan_gain*plan_at_exit-plan_running_cost)*exit_multiple/(1+wacc)^{years}"
    page.line(
        "Plus terminal value",
        Scored(terminal, case.terminal_value, name="plan_terminal_value", style="fine money"),
        "The gain by then, less running costs, × the exit multiple. Discounted.",
    )
    npv = Scored("plan_cash_value+plan_terminal_value", case.npv, name="plan_npv", style="fine money")
    page.line("Net present value (NPV)", npv, "One case, not a forecast.", strong=True)
    payback = f'IF(COUNT(action_places)*SUM(plan_paid_back)=0,"{NONE}",MATCH(1,plan_paid_back,0))'
    page.line(
        "Pays back in year",
        Scored(payback, case.payback_year, name="payback_year", style="whole"),
        f"Undiscounted. “{NONE}” if not within {PAYBACK_YEARS} years.",
    )
    placeholders = f'IF(plan_cost>0,SUMIF(action_bases,"{PLACEHOLDER}",action_costs)/plan_cost,0)'
    share = Formula(placeholders, case.placeholder_share, name="placeholder_share", style="rate")
    page.line("Share of the cost that is a placeholder", share)
