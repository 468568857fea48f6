"""Where each figure of a business case comes from, down to the accounts, an answer or a constant."""

from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from aitg_tui.common.display import number, percent, rough_chance, share
from aitg_tui.common.text import listed
from aitg_tui.model.keys import DIMENSIONS
from aitg_tui.model.survey import SPLIT
from aitg_tui.model.value import HOLD_YEARS
from aitg_tui.planning.accounts import DRAWS_ON, LINE_NAMES, NORMS_SOURCE, PoolLine, has_own_norms
from aitg_tui.planning.actions import Action, placeholder_base, placeholder_share
from aitg_tui.planning.business_case import BusinessCase
from aitg_tui.planning.levers import costed_levers
from aitg_tui.planning.plan import Plan, plan_of
from aitg_tui.planning.progress import Progress, progress_of
from aitg_tui.planning.valuation import Valuation
from aitg_tui.scoring import explain
from aitg_tui.scoring.explain.figure import Figure, formula
from aitg_tui.scoring.explain.inputs import entered
from aitg_tui.scoring.scorecard import Scorecard

_LINE_RULES = {
    "labor": ("payroll", ("plan.payroll",)),
    "revenue": ("net revenue − half of payroll, not below 0", ("plan.net_revenue", "plan.payroll")),
    "operations": ("net revenue − payroll − EBITDA, not below 0", ("plan.net_revenue", "plan.payroll", "plan.ebitda")),
    "working_capital": ("an assumed share of revenue", ("revenue", "working_capital_line")),
    "risk": ("an assumed share of net revenue", ("plan.net_revenue", "risk_line")),
    "customer": ("an assumed share of net revenue", ("plan.net_revenue", "customer_line")),
    "data": ("nothing, unless the firm gives a figure", ()),
}
_DRAWN = ("uplift_lows", "uplift_highs", "norm_spread", "vendor_scale_spread", "cost_spread", "placeholder_spread")


def action_key(key: str) -> str:
    return f"plan.{key}.cost"


def costed_lever_key(key: str) -> str:
    return f"{key}.case"


def _amount(card: Scorecard, key: str, label: str, amount: float, sentence: str, working: str, *inputs: str) -> Figure:
    return Figure(key, label, amount, card.money(amount), sentence, working, inputs, "" if inputs else "assumed")


def _accounts(valuation: Valuation) -> Iterator[Figure]:
    card, accounts = valuation.card, valuation.accounts
    whose = "the industry's norm" if has_own_norms(card.assessment.company.industry) else "the median of all industries"
    for line, amount in accounts.amounts.items():
        key, label = f"plan.{line}", f"Yearly {LINE_NAMES[line]}"
        if line in accounts.from_norms:
            sentence = f"The firm gives no figure, so this is {whose}, from the {NORMS_SOURCE}."
            working = formula(
                "revenue × norm", f"{card.money(accounts.revenue)} × {percent(amount / accounts.revenue, 1)}"
            )
            yield Figure(key, label, amount, card.money(amount), sentence, working, ("revenue",), "BEA")
        else:
            yield entered(key, label, amount, card.money(amount))
    numbers = f"{card.money(accounts.revenue)} − {card.money(accounts.amounts['direct_costs'])}"
    sentence, working = "What is left after goods bought in.", formula("revenue − direct costs", numbers)
    yield _amount(
        card, "plan.net_revenue", "Net revenue", accounts.net, sentence, working, "revenue", "plan.direct_costs"
    )


def _baseline(card: Scorecard, line: PoolLine) -> Iterator[Figure]:
    pool, key = card.engine.pools[line.key], f"plan.{line.key}"
    label, sentence = f"{pool.name}: all that AI offers", "The most that AI could add in this pool each year."
    if line.line is None:
        yield entered(f"{key}.baseline", label, line.baseline, card.money(line.baseline))
        return
    if line.basis == "given":
        yield entered(f"{key}.line", pool.line.capitalize(), line.line, card.money(line.line))
    else:
        rule, inputs = _LINE_RULES[line.key]
        source = "the accounts" if line.key in DRAWS_ON else "our assumption"
        yield _amount(card, f"{key}.line", pool.line.capitalize(), line.line, f"From {source}.", rule, *inputs)
    if card.assessment.pool(line.key).uplift is None:
        source = "The midpoint of the range in the paper's Table S2."
        yield Figure(
            f"{key}.uplift", f"{pool.name}: uplift", line.uplift, percent(line.uplift, 1), source, origin="paper"
        )
    else:
        yield entered(f"{key}.uplift", f"{pool.name}: uplift", line.uplift, percent(line.uplift, 1))
    working = formula("line × uplift", f"{card.money(line.line)} × {percent(line.uplift, 1)}")
    yield _amount(card, f"{key}.baseline", label, line.baseline, sentence, working, f"{key}.line", f"{key}.uplift")


def _pools(case: BusinessCase) -> Iterator[Figure]:
    card, valuation = case.card, case.valuation
    residual = float(valuation.residual(case.scores[SPLIT:]))
    today, aimed = (valuation.bottlenecks(scores[:SPLIT]).tolist() for scores in (card.firm.scores, case.scores))
    for place, line in enumerate(valuation.lines):
        pool, key, needs = card.engine.pools[line.key], f"plan.{line.key}", valuation.needs(line.key)
        yield from _baseline(card, line)
        eased = aimed[place] - today[place]
        yield Figure(
            f"{key}.eased",
            f"{pool.name}: easing of the bottleneck",
            eased,
            share(eased),
            f"The pool needs {listed(needs)}, and the weakest counts most. No score counts above the ceiling.",
            formula("bottleneck at the targets − today's", f"{number(aimed[place], 4)} − {number(today[place], 4)}"),
            (*(f"plan.{name}" for name in needs), "ceiling", "aggregator", "rho"),
        )
        factors = [card.money(line.baseline), f"{pool.capture_rate:g}", *map(share, (eased, valuation.scale, residual))]
        yield _amount(
            card,
            f"{key}.yearly_gain",
            f"{pool.name}: the plan's yearly gain",
            float(case.pool_gains[place]),
            f"The capture rate of {pool.capture_rate:g} is from the paper's Table S2.",
            formula("baseline × capture rate × easing × scale × residual", " × ".join(factors)),
            *(f"{key}.baseline", f"{key}.eased", "plan.scale_factor", "plan.residual"),
        )


def _targets(case: BusinessCase) -> Iterator[Figure]:
    card, valuation = case.card, case.valuation
    for (key, component), score in zip(card.standing.components.items(), case.scores.tolist(), strict=True):
        moves = [f"{action.key} to {action.end:g}" for action in case.actions if action.component == key]
        sentence = (
            f"The plan takes {listed(moves)}. A target counts as evidenced."
            if moves
            else "The plan leaves it as it is."
        )
        shown = number(score) if key in DIMENSIONS else share(score)
        yield Figure(f"plan.{key}", f"{component.name} at the targets", score, shown, sentence, inputs=(key,))
    residual, factors = float(valuation.residual(case.scores[SPLIT:])), case.scores[SPLIT:].tolist()
    powers = zip(factors[2:], card.parameters.residual_weights, strict=True)
    yield Figure(
        "plan.residual",
        "Residual at the targets",
        residual,
        share(residual),
        "The share of the gain that survives vendor, competitive and regulatory risk.",
        formula(
            "VTR, CRS and REG, each to its weight", " × ".join(f"{share(item)}^{power:g}" for item, power in powers)
        ),
        ("plan.VTR", "plan.CRS", "plan.REG", "residual_weights"),
    )
    sentence, working = "The scale factor that this assessment sets.", ""
    if valuation.route != "given":
        sentence = f"The route is to {valuation.route}: a firm reaches the more of what building and buying give it."
        numbers = f"max({share(float(card.outcome.scale_factor))}, {card.parameters.vendor_scale:g})"
        working = formula("max(the framework's scale factor, that of buying)", numbers)
    inputs = ("scale_factor", "vendor_scale") if working else ("scale_factor",)
    yield Figure(
        "plan.scale_factor", "The plan's scale", valuation.scale, share(valuation.scale), sentence, working, inputs
    )
    shares, months = case.timing.shares[:HOLD_YEARS].tolist(), card.parameters.ramp_base_months
    yield Figure(
        "plan.arrival",
        "Share of the gain in years 1 to 5",
        tuple(shares),
        ", ".join(map(percent, shares)),
        f"The paper's ramp, counted from today. Its midpoint is {months:g} months times the delay at the targets:"
        f" {number(case.timing.midpoint, 1)} months.",
        inputs=("plan.OCC", "plan.DR", "delay_exponents", "ramp_base_months", "ramp_steepness"),
    )


def _cost(valuation: Valuation, action: Action) -> Figure:
    card, key, label = (
        valuation.card,
        action_key(action.key),
        f"Cost of {action.key}, {action.start:g} to {action.end:g}",
    )
    running = "as entered" if action.entry.running is not None else "an assumed share of this"
    details = (action.text, f"Running cost: {card.money(action.running)} a year, {running}.")
    if not action.placeholder:
        shown = card.money(action.cost)
        return Figure(key, label, action.cost, shown, "Entered in this assessment.", origin="given", details=details)
    part = placeholder_share(card, action.key, action.start, action.end)
    return Figure(
        key,
        label,
        action.cost,
        card.money(action.cost),
        "A placeholder, by the size of each step and of the firm. A quote would replace it.",
        formula(
            "net revenue, or the least × the steps' shares",
            f"{card.money(placeholder_base(valuation))} × {percent(part, 3)}",
        ),
        ("plan.net_revenue", "least_net_revenue", "step_costs"),
        details=details,
    )


def _totals(case: BusinessCase) -> Iterator[Figure]:
    card, valuation, money = case.card, case.valuation, case.card.money
    costs = [action_key(action.key) for action in case.actions]
    pools = [f"plan.{line.key}.yearly_gain" for line in valuation.lines]
    sentence = "What the plan adds to EBITDA each year once all of it has arrived, before running costs."
    working = formula("the pools' sum", " + ".join(map(money, case.pool_gains)))
    yield _amount(card, "plan.yearly_gain", "The plan's yearly gain", case.yearly_gain, sentence, working, *pools)
    sentence, working = "The sum over the actions.", " + ".join(money(action.cost) for action in case.actions)
    yield _amount(card, "plan.one_off_cost", "The plan's one-off cost", case.one_off_cost, sentence, working, *costs)
    working, costs = " + ".join(money(action.running) for action in case.actions), [*costs, "running_cost_share"]
    yield _amount(card, "plan.running_cost", "The plan's running cost", case.running_cost, sentence, working, *costs)
    yield Figure(
        "plan.cash_flows",
        "Cash flows, at the start and in years 1 to 5",
        tuple(case.cash_flows),
        ", ".join(map(money, case.cash_flows)),
        "The one-off cost is paid at the start. Each year brings its share of the gain, less the running cost.",
        inputs=("plan.one_off_cost", "plan.yearly_gain", "plan.arrival", "plan.running_cost"),
    )
    yield Figure(
        "plan.payback_year",
        "Year of payback",
        case.payback_year,
        str(case.payback_year or "none within ten years"),
        "The first year in which the undiscounted cash flows add up to zero.",
        inputs=("plan.cash_flows",),
        details=(f"Running sum: {', '.join(map(money, accumulate(case.long_cash_flows)))}",),
    )
    working = " + ".join(map(money, np.array(case.cash_flows) * [1, *valuation.discounts]))
    sentence, label = "The cash flows, each discounted to today.", "Five years of cash, discounted"
    yield _amount(card, "plan.cash_value", label, case.cash_value, sentence, working, "plan.cash_flows", "wacc")
    yield _amount(
        card,
        "plan.terminal_value",
        "The plan's terminal value",
        case.terminal_value,
        "What the gain adds to the firm's worth after five years, discounted to today.",
        formula(
            "max(0, gain × share arrived by month 60 − running cost) × multiple × discount",
            f"max(0, {money(case.yearly_gain)} × {share(case.timing.at_exit)} − {money(case.running_cost)})"
            f" × {valuation.exit_multiple:g} × {share(valuation.discounts[-1])}",
        ),
        *("plan.yearly_gain", "plan.arrival", "plan.running_cost", "exit_multiple", "wacc"),
    )
    working = formula("cash + terminal value", f"{money(case.cash_value)} + {money(case.terminal_value)}")
    sentence, label = (
        "Our extension: the value of moving from today's answers to the targets.",
        "The plan's net present value",
    )
    yield _amount(card, "plan.npv", label, case.npv, sentence, working, "plan.cash_value", "plan.terminal_value")
    yield Figure(
        "plan.chance_of_loss",
        "The plan's chance of a loss",
        case.range.chance_of_loss,
        rough_chance(case.range.chance_of_loss),
        "The share of draws with a net present value below zero. Each draw varies the uplifts, the estimated lines, the"
        " scale of buying, the costs, the multiple, and delivery, which runs from nothing to twice the plan.",
        inputs=("plan.npv", *_DRAWN, "multiple_spread", "draws", "seed"),
        details=(f"Eight in ten draws: {case.rough_range(case.range.npv)}",),
    )


def _levers(case: BusinessCase) -> Iterator[Figure]:
    card, planned = case.card, {action.key for action in case.actions}
    for lever in costed_levers(case.valuation):
        action = lever.action
        if action.key not in planned:
            yield _cost(case.valuation, action)
        yield Figure(
            costed_lever_key(action.key),
            f"Net present value of {action.key} alone, {action.start:g} to {action.end:g}",
            lever.npv,
            card.money(lever.npv),
            f"The business case of a plan with this one action: a gain of {card.money(lever.yearly_gain)} a year, for"
            f" {card.money(action.cost)} once and {card.money(action.running)} a year.",
            inputs=(action.key, "plan.net_revenue", "plan.scale_factor", "step_costs", "exit_multiple", "wacc"),
            details=(action.text, f"It pays if its one-off cost is under {card.money(lever.most_worth_paying)}."),
        )


def _progress(progress: Progress, valuation: Valuation) -> Figure:
    baselines = (f"plan.{line.key}.baseline" for line in valuation.lines)
    return Figure(
        "progress.yearly_gain",
        "Yearly gain earned since the last round",
        progress.yearly_gain,
        progress.card.money(progress.yearly_gain),
        "The same sum as a plan's gain, from the last round's answers to today's, on today's accounts.",
        inputs=(*(move.key for move in progress.moves), *baselines, "plan.scale_factor", "residual"),
        details=tuple(f"{move.key} went from {move.before:g} to {move.now:g}." for move in progress.moves),
    )


def plan_figures(plan: Plan) -> Iterator[Figure]:
    case = plan.case
    yield from _accounts(case.valuation)
    yield from _levers(case)
    yield from _targets(case)
    yield from _pools(case)
    yield from (_cost(case.valuation, action) for action in case.actions)
    if progress := progress_of(plan.card):
        yield _progress(progress, case.valuation)
    yield from _totals(case)


def all_figures(card: Scorecard, plan: Plan | None = None) -> dict[str, Figure]:
    """The plan's figures, then the framework's: a name that fits several means the last."""
    return {figure.key: figure for figure in plan_figures(plan or plan_of(card))} | explain.figures_of(card)
