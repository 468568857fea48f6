"""What a portfolio's reader should know first: what the plans cost and bring, and where the firms stand."""

from collections.abc import Iterator
from statistics import median

from aitg_tui.common.display import number, percent, rough_chance, rough_money, span
from aitg_tui.common.text import count
from aitg_tui.model.keys import RISK_LEVELS
from aitg_tui.portfolio.plans import PlansTotal
from aitg_tui.portfolio.ranking import PortfolioRow
from aitg_tui.portfolio.reading import Portfolio
from aitg_tui.report.document import Bullets, KeyFigure, KeyFigures, Paragraph, Section, Slide
from aitg_tui.report.portfolio.tables import PlannedRow, by_plan_value, rough_range
from aitg_tui.report.portfolio.wording import below_range_sentence, capital, counted, names, noun, part_of

_LEADERS = 3
_PRESSING_RISK = RISK_LEVELS[RISK_LEVELS.index("High") :]


def with_actions(portfolio: Portfolio) -> list[PlannedRow]:
    return [item for item in by_plan_value(portfolio) if item.plan.actions]


def standing_finding(portfolio: Portfolio) -> str:
    if portfolio.group:
        return f"The group has reached {percent(portfolio.group.ir / 10)} of its industries' ceiling"
    who = "The firm" if len(portfolio.rows) == 1 else "The median firm"
    return f"{who} has reached {percent(median(row.ir for row in portfolio.rows) / 10)} of its industry's ceiling"


def main_finding(portfolio: Portfolio) -> str:
    if not (total := portfolio.plans_total):
        return standing_finding(portfolio)
    cost, gain = (rough_money(amount, total.currency) for amount in (total.one_off_cost, total.yearly_gain))
    plans = "A plan" if total.plans == 1 else "Plans"
    return f"{plans} for {counted(portfolio, total.plans)} would cost about {cost}, and bring about {gain} a year"


def _lead(portfolio: Portfolio) -> str:
    text = f"{main_finding(portfolio)}."
    if total := portfolio.plans_total:
        running = rough_money(total.running_cost, total.currency)
        overall = rough_chance(total.chance_of_loss)
        worst = rough_chance(max(item.plan.chance_of_loss for item in with_actions(portfolio)))
        chances = overall if worst == overall else f"{overall} for all together, and {worst} for the riskiest"
        return (
            f"{text} That is once the gain has fully arrived, and before running costs of {running} a year."
            f" The chance of a loss is {chances}."
        )
    if portfolio.planned and with_actions(portfolio):
        return f"{text} The plans are not added up, since an exchange rate is missing."
    if portfolio.planned:
        return f"{text} At the costs assumed, no {noun(portfolio)} has a plan that pays for itself."
    return text


def _plan_figures(total: PlansTotal) -> list[KeyFigure]:
    def rough(amount: float) -> str:
        return rough_money(amount, total.currency)

    gains = rough_range(total.yearly_gain_p10, total.yearly_gain_p90, total.currency)
    values = rough_range(total.npv_p10, total.npv_p90, total.currency)
    return [
        KeyFigure("One-off cost", rough(total.one_off_cost), f"and {rough(total.running_cost)} a year to run"),
        KeyFigure("Yearly gain, in full", rough(total.yearly_gain), f"likely {gains}"),
        KeyFigure("Net present value", rough(total.npv), f"likely {values}"),
    ]


def key_figures(portfolio: Portfolio) -> KeyFigures:
    rows = portfolio.rows
    if group := portfolio.group:
        band = span((group.ir_low, group.ir_high), 1)
        scores = [
            KeyFigure("Group score (AITG)", number(group.aitg), f"± {number(group.uq)}, weighted by revenue"),
            KeyFigure("Relative score (IR)", number(group.ir, 1), f"out of 10; band {band}"),
        ]
    else:
        ends = span((rows[-1].ir, rows[0].ir), 1) if len(rows) > 1 else span((rows[0].ir_low, rows[0].ir_high), 1)
        scores = [KeyFigure("Median relative score", number(median(row.ir for row in rows), 1), f"out of 10; {ends}")]
    if portfolio.plans_total:
        return KeyFigures([*_plan_figures(portfolio.plans_total), scores[0]])
    at_risk = sum(row.risk_level in _PRESSING_RISK for row in rows)
    return KeyFigures(
        [*scores, KeyFigure("High risk of disruption", f"{at_risk:,}", f"of {count(len(rows), noun(portfolio))}")]
    )


def leaders_finding(portfolio: Portfolio) -> str:
    paying = [item for item in with_actions(portfolio) if item.plan.npv > 0]
    if not paying:
        return "No plan pays for itself"
    if portfolio.currency is None or len(paying) <= _LEADERS:
        return f"{capital(counted(portfolio, len(paying)))} {'has' if len(paying) == 1 else 'have'} a plan that pays"
    values = [portfolio.in_common(item.row, item.plan.npv) for item in paying]
    share = percent(sum(values[:_LEADERS]) / sum(values))
    return f"The {_LEADERS} most valuable plans hold {share} of the value of the {len(paying):,} that pay"


def _where_to_start(portfolio: Portfolio) -> Iterator[Paragraph]:
    planned = with_actions(portfolio)
    if paying := [item for item in planned if item.plan.npv > 0]:
        first = [item.row for item in paying[:_LEADERS]]
        best = max(paying, key=lambda item: item.return_on_cost)
        text = f"{leaders_finding(portfolio)}: {names(first if portfolio.currency else [item.row for item in paying])}."
        if best.row not in first and portfolio.currency:
            text += f" {best.row.company} has the best return on its cost."
        yield Paragraph(text, "Where to start.")
    losing = [item.row for item in planned if item.plan.npv <= 0]
    idle = [item.row for item in by_plan_value(portfolio) if not item.plan.actions]
    doubts = [f"The saved plan loses money at {names(losing)}."] if losing else []
    if idle and planned:
        doubts.append(f"At the costs assumed, no plan pays for itself at {names(idle)}.")
    if doubts:
        yield Paragraph(" ".join(doubts), "Where to wait.")


def weakest_finding(portfolio: Portfolio) -> str:
    lowest = min(portfolio.dimensions.values())
    weakest = [name for name, score in portfolio.dimensions.items() if score < lowest + 0.005]
    if len(weakest) > 1:
        return "No one dimension is the weakest"
    return f"{weakest[0]} is the weakest dimension, at {number(lowest, 1)} out of 10 on average"


def _scored(row: PortfolioRow) -> str:
    return f"{row.company} ({number(row.ir, 1)})"


def _standing(portfolio: Portfolio) -> Paragraph:
    first, last = portfolio.rows[0], portfolio.rows[-1]
    sentences = [f"{standing_finding(portfolio)}."] if portfolio.plans_total else []
    if first.ir_rank != last.ir_rank:
        overlap = ", though their bands overlap" if first.ir_low <= last.ir_high else ""
        sentences.append(f"Relative scores run from {_scored(first)} down to {_scored(last)}{overlap}.")
    return Paragraph(" ".join([*sentences, f"{weakest_finding(portfolio)}."]), "Where they stand.")


def _risk(portfolio: Portfolio) -> Iterator[Paragraph]:
    if exposed := sorted(
        (row for row in portfolio.rows if row.risk_level in _PRESSING_RISK), key=lambda row: -row.adri
    ):
        text = f"The risk of disruption is high or critical at {counted(portfolio, len(exposed))}: {names(exposed)}."
        yield Paragraph(text, "Who is exposed.")


def _rests_on(portfolio: Portfolio) -> Iterator[Paragraph]:
    plans, sentences = [item.plan for item in with_actions(portfolio)], []

    def share_of_plans(number: int) -> str:
        return part_of(number, len(plans), "plan")

    if proposed := sum(plan.proposed for plan in plans):
        sentences.append(f"The actions are this tool's proposal in {share_of_plans(proposed)}.")
    if on_norms := sum(plan.rests_on_norms for plan in plans):
        sentences.append(f"Industry norms stand in for some of the accounts in {share_of_plans(on_norms)}.")
    if uncosted := sum(plan.placeholder_share > 0 for plan in plans):
        sentences.append(f"Some or all costs are placeholders in {share_of_plans(uncosted)}.")
    if (total := portfolio.plans_total) and total.npv > 0:
        cash = rough_money(abs(total.cash_value), total.currency)
        first_years = f"return {cash} more than" if total.cash_value >= 0 else f"fall {cash} short of"
        sentences.append(f"Discounted, the first five years {first_years} the cost; the rest is value at exit.")
    if sentences:
        yield Paragraph(" ".join(sentences), "What it rests on.")


def _framework(portfolio: Portfolio) -> Iterator[Paragraph]:
    if below := below_range_sentence(portfolio):
        yield Paragraph(below, "The framework's value.")
    elif group := portfolio.group:
        value, likely = rough_money(group.delta_ev, group.currency), rough_range(group.p10, group.p90, group.currency)
        text = (
            f"To an acquirer, closing every unit's whole gap is worth {value} (likely {likely}), largely undiscounted."
        )
        yield Paragraph(text, "The framework's value.")


def summary_paragraphs(portfolio: Portfolio) -> list[Paragraph]:
    """The finding, and then what follows it, each with a lead."""
    points = [*_where_to_start(portfolio), _standing(portfolio), *_risk(portfolio)]
    points += [*_rests_on(portfolio), *_framework(portfolio)]
    if portfolio.left_out:
        kind = "file" if portfolio.from_folder else "row"
        points.append(Paragraph(f"{count(portfolio.left_out, kind)} could not be scored.", "Left out."))
    return [Paragraph(_lead(portfolio)), *points]


def summary_section(portfolio: Portfolio) -> Section:
    lead, *points = summary_paragraphs(portfolio)
    figures = key_figures(portfolio)
    on_the_slide = [*_where_to_start(portfolio), _standing(portfolio), *_risk(portfolio)][:3]
    slide = Slide(main_finding(portfolio), [figures, Bullets(on_the_slide)], notes=lead.text)
    return Section("summary", "Summary", [lead, figures, *points], slides=[slide])


def basis_points(portfolio: Portfolio) -> list[Paragraph]:
    return [*_rests_on(portfolio), *_framework(portfolio)]
