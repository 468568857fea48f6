"""The Value Creation Bridge: scale, the seven pools, the ramp, the cost, and ΔEV."""

from itertools import zip_longest

from aitg_tui.assessment.parts import Company, Financials, PoolInput
from aitg_tui.model import value
from aitg_tui.model.calibration import Pool
from aitg_tui.model.parameters import Parameters
from aitg_tui.report.workbook import titles
from aitg_tui.report.workbook.accounts import stated
from aitg_tui.report.workbook.book import Book, Page
from aitg_tui.report.workbook.cells import NONE, Fixed, Formula, Input, Scored, given_or, note
from aitg_tui.report.workbook.lookup import ramp_of
from aitg_tui.report.workbook.rules import Rule, rule_of
from aitg_tui.scoring.assumptions import assumptions_of

SCREENING = "screening share"


def tier_of(density: str) -> str:
    return f"3-SUMPRODUCT(--(tier_bars<={density}))"


def unless_below_range(book: Book, tier: str, number: object, name: str = "") -> Scored:
    return Scored(
        f'IF(route="buy","{NONE}",{tier})', None if book.card.below_range else number, name=name, style="whole"
    )


def write_bridge(book: Book) -> None:
    page = Page(book, titles.VCB, (40, 18, 18, 14, 16, 18, 16))
    currency = book.card.assessment.company.currency
    page.title("Value Creation Bridge", f"What closing the gap is worth. Enter amounts in whole {currency}.")
    within = f"The framework's view, for an acquirer. For what the plan is worth, see the {titles.CASE} sheet."
    below = f"The firm is below the framework's range, so this value is no verdict on it. See the {titles.CASE} sheet."
    verdict = below if book.card.below_range else within
    page.add(Scored(f'IF(route="buy","{below}","{within}")', verdict, style="caption", span=0), ruled=False)
    page.highlight(f"A{page.row - 1}", f'A{page.row - 1}="{below}"')
    _firm(page)
    _baselines(page)
    _captures(page)
    _ramp(page)
    _cost(page)
    _result(page)
    page.sheet.fit_to_pages(1, 1)


def _firm(page: Page) -> None:
    card, outcome = page.book.card, page.book.card.outcome
    company, assumptions = card.assessment.company, assumptions_of(card.assessment)
    page.heading("1. The firm and its scale")
    revenue = Input(card.assessment.financials.revenue, rule_of(Financials, "revenue"), name="revenue", style="amount")
    page.line("Yearly revenue", revenue)
    unknown = company.currency != "USD" and company.usd_rate is None
    page.line(
        f"US dollars per {company.currency}",
        Input(float(card.firm.usd_rate), rule_of(Company, "usd_rate"), unknown, name="usd_rate"),
        "No rate was given, so 1 stands in." if unknown else "The scale threshold is in US dollars.",
    )
    for key, used, style in (
        ("exit_multiple", outcome.exit_multiple, "times"),
        ("wacc", outcome.wacc, "rate"),
        ("scale_threshold", card.firm.scale_threshold, "amount"),
    ):
        item = assumptions[key]
        review = item.origin != "given" and (key, item.origin) != ("scale_threshold", "paper")
        cell = Input(float(used), rule_of(Parameters, key), review, name=key, style=style)
        page.line(item.label, cell, f"Origin: {item.origin}. {item.source}.")
    rule = rule_of(Parameters, "scale_factor", optional=True)
    page.line(
        "Scale factor, if set directly",
        Input(card.parameters.scale_factor, rule, name="scale_given", style="factor"),
        "Leave it empty to have it follow from revenue.",
    )
    page.line(
        "Uses only vendors' AI",
        Input("yes" if company.vendor_ai_only else "no", Rule(choices=("yes", "no")), name="vendor_ai_only"),
        "If so, the scale factor is capped.",
    )
    by_revenue = "1/(1+(scale_threshold/(revenue*usd_rate))^scale_steepness)"
    uncapped = Scored(
        given_or("scale_given", by_revenue), outcome.scale_before_cap, name="scale_uncapped", style="factor"
    )
    page.line("Scale factor before the cap", uncapped, "One half where revenue equals the threshold.")
    capped = 'IF(vendor_ai_only="yes",MIN(scale_uncapped,vendor_cap),scale_uncapped)'
    page.line(
        "Scale factor (Φ)",
        Scored(capped, outcome.scale_factor, name="scale_factor", style="factor"),
        "The share of each pool that a firm of this size can keep.",
        strong=True,
    )


def _baselines(page: Page) -> None:
    card = page.book.card
    page.heading("2. The yearly prize in each pool")
    order = "A baseline counts first, then line × uplift. With neither, a screening share of revenue stands in."
    page.add(note(f"{order} The payroll on the {titles.CASE} sheet stands in for labor's line."))
    page.header("Pool, and its line", "Baseline, if known", "Line", "Uplift", "Screening", "Rests on", "Baseline")
    for pool, share in zip(card.pools, value.screening_shares(card.parameters), strict=True):
        given, constants = card.assessment.pools.get(pool.key, PoolInput()), card.engine.pools[pool.key]
        baseline, line, uplift, screening = (f"{column}{page.row}" for column in "BCDE")
        if pool.key == "labor":
            line = given_or(line, stated("payroll", '""'))
        page.add(
            Fixed(f"{pool.name}: {constants.line}"),
            Input(given.baseline, rule_of(PoolInput, "baseline", optional=True), name="pool_baselines", style="amount"),
            Input(given.line, rule_of(PoolInput, "line", optional=True), name="pool_lines", style="amount"),
            Input(
                constants.uplift if given.uplift is None else given.uplift,
                rule_of(PoolInput, "uplift"),
                given.uplift is None,
                name="pool_uplifts",
                style="rate",
            ),
            Formula("labor_share" if pool.key == "labor" else "screening_share", share, style="rate"),
            Formula(
                f'IF({baseline}<>"","given",IF({line}<>"","line × uplift","{SCREENING}"))',
                pool.basis_words,
                name="pool_bases",
                style="right",
            ),
            Formula(
                given_or(baseline, f'IF({line}="",{screening}*revenue,{line}*{uplift})'),
                pool.baseline,
                name=f"baseline_{pool.key}",
                style="money",
            ),
        )
    page.highlight(page.cells_of("pool_bases"), f'{page.first_of("pool_bases")}="{SCREENING}"')


def bottleneck_of(scores: list[str]) -> str:
    enablers = [f"MAX({score}/10,{value.LEAST_ENABLER})" for score in scores]
    plain, powers = ",".join(enablers), ",".join(f"{enabler}^(-rho)" for enabler in enablers)
    return f'IF(aggregator="min",MIN({plain}),IF(aggregator="mean",AVERAGE({plain}),AVERAGE({powers})^(-1/rho)))'


def _captures(page: Page) -> None:
    card, outcome = page.book.card, page.book.card.outcome
    page.heading("3. How much of it the firm can capture")
    effect = "MAX(capture_floor,1-EXP(-capture_steepness*score_gap/10))"
    page.line(
        "Effect of the gap (η)",
        Scored(effect, outcome.gap_capture, name="gap_capture", style="factor"),
        "A wider gap leaves more to capture, with diminishing returns.",
    )
    rescale = 'IF(capture_cap="sum",1/MAX(1,SUMPRODUCT(capture_rates,bottlenecks)*gap_capture),1)'
    page.line(
        "Rescaling",
        Scored(rescale, outcome.capture_rescale, name="capture_rescale", style="factor"),
        "Below 1 only where the cap is read as “sum”, and the captures add up to more than 1.",
    )
    page.header("Pool", "Depends on", "Capture rate (κ)", "Bottleneck", "Capture", "Baseline × Φ", "Yearly gain")
    for pool in card.pools:
        constants, row = card.engine.pools[pool.key], page.row
        page.add(
            pool.name,
            Fixed(", ".join(constants.dimensions), style="right"),
            Input(constants.capture_rate, rule_of(Pool, "capture_rate"), name="capture_rates", style="rate"),
            Scored(
                bottleneck_of([f"score_{key}" for key in constants.dimensions]),
                pool.bottleneck,
                name="bottlenecks",
                style="factor",
            ),
            Scored(f"C{row}*D{row}*gap_capture*capture_rescale", pool.capture, style="rate"),
            Scored(f"baseline_{pool.key}*scale_factor", pool.baseline * outcome.scale_factor, style="money"),
            Scored(f"E{row}*F{row}", pool.run_rate, name="pool_run_rates", style="money"),
        )
    total = Scored("SUM(pool_run_rates)", outcome.run_rate, name="run_rate", style="money")
    page.add(Fixed("Yearly gain once all has arrived (run rate)", span=6), total, strong=True)


def _ramp(page: Page) -> None:
    outcome = page.book.card.outcome
    page.heading("4. When it arrives")
    page.line("Months along the curve (t-hat)", Scored("t_hat", outcome.t_hat, style="months"))
    page.line("Month when half has arrived (t50)", Scored("midpoint", outcome.t50, style="months"))
    page.line("Share that survives (residual)", Formula("residual", outcome.residual, style="factor"))
    page.line(
        "Already arrived (R0)",
        Scored(ramp_of("t_hat", "midpoint"), outcome.ramp_start, name="ramp_start", style="rate"),
        "It is in today's earnings, so it is not counted again.",
    )
    page.header(Fixed("Year", style="right"), "Month", "Gained since today", "Cash flow", "Present value")
    flows = zip(outcome.ramp_gains, outcome.cash_flows, outcome.discounted_cash_flows, strict=True)
    for year, (gain, flow, present) in enumerate(flows, start=1):
        row = page.row
        page.add(
            Fixed(year, name="years", style="whole"),
            Scored(f"t_hat+12*A{row}", outcome.t_hat + 12 * year, name="year_months", style="months"),
            Scored(f"MAX(0,{ramp_of(f'B{row}', 'midpoint')}-ramp_start)", gain, style="rate"),
            Scored(f"run_rate*residual*C{row}", flow, name="cash_flows", style="money"),
            Scored(f"D{row}/(1+wacc)^A{row}", present, name="present_values", style="money"),
        )


def _cost(page: Page) -> None:
    card, given = page.book.card, page.book.card.assessment.financials
    page.heading("5. What it costs")
    page.add(note("Yearly costs count first, then a single cost. With neither, a share of revenue stands in."))
    page.header(Fixed("Year", style="right"), "Capital (capex)", "Running (opex)")
    rule = rule_of(Financials, "capex", optional=True)
    years = zip_longest(given.capex, given.opex, range(2 * value.HOLD_YEARS))
    for year, (capex, opex, _) in enumerate(years, start=1):
        page.add(
            Fixed(year, name="cost_years", style="whole"),
            Input(capex, rule, name="capex", style="amount"),
            Input(opex, rule, name="opex", style="amount"),
        )
    single = Input(given.cost, rule_of(Financials, "cost", optional=True), name="single_cost", style="amount")
    page.line("Single cost, paid at the start", single)
    basis = {"yearly": "yearly costs", "upfront": "single cost", "share": "share of revenue"}[card.cost_basis]
    chosen = 'IF(SUM(capex,opex)>0,"yearly costs",IF(single_cost="","share of revenue","single cost"))'
    page.line("The cost rests on", Formula(chosen, basis, name="cost_basis", style="right"))
    total = f"IF(SUM(capex,opex)>0,SUM(capex,opex),{given_or('single_cost', 'cost_share*revenue')})"
    page.line("Total cost", Formula(total, card.outcome.total_cost, name="total_cost", style="money"), "Undiscounted.")


def _result(page: Page) -> None:
    card, outcome = page.book.card, page.book.card.outcome
    page.heading("6. The value")
    terminal = f"INDEX(cash_flows,{value.HOLD_YEARS})*exit_multiple"
    page.line(
        "Value at exit (terminal value)",
        Scored(terminal, outcome.terminal_value, name="terminal_value", style="money"),
        "The last year's cash flow × the exit multiple. As in the paper, it is not discounted.",
    )
    interim = Scored("SUM(present_values)", outcome.interim_cash_flow, name="interim_cash_flow", style="money")
    page.line("Plus cash flow until then", interim, "Discounted.")
    present = "IF(SUM(capex,opex)>0,SUMPRODUCT((capex+opex)/(1+wacc)^cost_years),total_cost)"
    page.line("Less cost", Formula(present, outcome.cost_npv, name="cost_npv", style="money"), "Discounted.")
    page.line(
        "Value to be had (ΔEV)",
        Scored("terminal_value+interim_cash_flow-cost_npv", card.delta_ev, name="delta_ev", style="money"),
        "One case, not a forecast.",
        strong=True,
    )
    discounted = f"terminal_value/(1+wacc)^{value.HOLD_YEARS}+interim_cash_flow-cost_npv"
    page.line(
        "ΔEV, all discounted",
        Scored(discounted, card.discounted_delta_ev, name="discounted_delta_ev", style="money"),
        "Our addition: with the value at exit discounted too.",
    )
    density = Scored("delta_ev/total_cost", card.value_density, name="value_density", style="times")
    page.line("Return on cost (value density)", density, "Value to be had ÷ total cost.")
    if not card.assessment.engagement.self_assessment:
        tier = unless_below_range(page.book, tier_of("value_density"), card.tier, name="value_tier")
        page.line("Tier", tier, "1 is the best. A firm below the framework's range has none.")
