"""What could go wrong: standing still, delivering the plan, and relying on the figures."""

from collections.abc import Sequence

from aitg_tui.common.display import percent, rough_chance, times
from aitg_tui.model.keys import RISK_LEVELS
from aitg_tui.model.survey import SPLIT
from aitg_tui.planning.plan import Plan
from aitg_tui.report.document import Block, Bullets, Heading, Paragraph, Row, Section, Table
from aitg_tui.report.sections.business_case import caution_paragraphs
from aitg_tui.report.sections.dimensions import answer_row, answers_table, desk_words
from aitg_tui.report.sections.findings import finding_paragraphs
from aitg_tui.report.sections.phrases import joined, named
from aitg_tui.scoring.findings import Finding
from aitg_tui.scoring.scorecard import Scorecard

YEARS_STILL = 3
_ADVICE = (
    "At that level, the framework advises a yearly review.",
    "That leaves time to plan the change over three to five years.",
    "At that level, the framework advises acting now.",
    "At that level, the framework advises that the board takes it up now.",
)
_NOTICEABLE_DELAY = 1.05
STAFF = Paragraph(
    "No figure here counts the effect on jobs. Whether each action helps staff or replaces them, and who bears the"
    " change, needs a decision of its own.",
    "The effect on staff is left out.",
)
MODEL = Paragraph(
    "The framework was illustrated on 14 large listed firms, and nothing shows that a higher score causes a gain.",
    "These are a model's estimates.",
)


def _displacement(card: Scorecard) -> str:
    return rough_chance(card.displacement_chance(YEARS_STILL))


def urgency_sentences(card: Scorecard) -> str:
    return (
        f"The risk of standing still is {card.risk_level.lower()}: the model puts the chance of losing ground to rivals"
        f" within three years at {_displacement(card)}. {_ADVICE[RISK_LEVELS.index(card.risk_level)]}"
    )


def displacement_sentence(card: Scorecard) -> str:
    return (
        f"If the firm does nothing for three years, the model sees a chance of {_displacement(card)} that rivals take a"
        " point of its market share, or 1.5 points of its margin."
    )


def risks_finding(plan: Plan) -> str:
    still = f"The risk of standing still is {plan.card.risk_level.lower()}"
    if not plan.case.actions:
        return still
    return f"{still}; the modeled chance that the plan loses money is {rough_chance(plan.case.range.chance_of_loss)}"


def _disruption(plan: Plan, findings: Sequence[Finding]) -> Paragraph:
    card = plan.card
    sentences = [
        displacement_sentence(card),
        "That is only an indication, drawn from its gap, the pace of AI in its industry, and how well it is shielded.",
    ]
    if any(finding.key == "assumed_moat" for finding in findings):
        sentences.append("Its defenses are assumed to be average; stronger or weaker ones would change the level.")
    if plan.case.actions:
        sentences.append("The business case counts nothing for lowering this risk.")
    return Paragraph(joined(*sentences), f"The risk is {card.risk_level.lower()}.", figure="adri")


def conditions_table(plan: Plan) -> Table:
    """The five feasibility factors, in the words of their answers."""
    standing = plan.card.standing
    rows = [
        Row([factor.name, f"Judged nearest to: {desk_words(standing, factor)}", "–"], figure=factor.key)
        if factor.desk
        else answer_row(factor.readings[0], plan)
        for factor in standing.factors
    ]
    return answers_table("Condition", rows, "The conditions for delivery")


def delivery_points(plan: Plan) -> list[Paragraph]:
    case, card = plan.case, plan.card
    delay = case.timing.midpoint / card.parameters.ramp_base_months
    pace = f"Half of a gain arrives after about {case.timing.midpoint:.0f} months"
    if delay >= _NOTICEABLE_DELAY:
        pace += f", {times(delay).replace('×', ' times')} as long as with full capacity for change and ready data"
    lost = 1 - float(case.valuation.residual(case.scores[SPLIT:]))
    points = [Paragraph(f"{pace}.", "Pace.", figure="delay")]
    if lost >= 0.005:
        text = f"Vendors, rivals and regulation are taken to cost {percent(lost)} of it. The figures allow for that."
        points.append(Paragraph(text, "Leakage.", figure="residual"))
    if assumed := [factor.name for factor in card.standing.factors if factor.assumed]:
        points.append(Paragraph(f"A middling level is assumed for {named(assumed)}.", "Not yet answered."))
    if case.actions and case.deepest_outlay:
        text = f"If it delivers nothing, the firm loses the one-off cost, and {case.rough(case.running_cost)} for each"
        text += f" year that it runs. Even as planned, cash is down by as much as {case.rough(case.deepest_outlay)}."
        points.append(Paragraph(text, "What the plan puts at stake.", figure="plan.cash_flows"))
    return points


def all_cautions(plan: Plan, findings: Sequence[Finding]) -> list[Paragraph]:
    doubtful = [finding for finding in findings if finding.key == "doubtful_amount"]
    return [*finding_paragraphs(doubtful, with_to_do=False), *caution_paragraphs(plan)]


def general_cautions(plan: Plan) -> list[Paragraph]:
    """What holds for every firm."""
    return [STAFF, MODEL] if plan.case.actions else [MODEL]


def risks_section(plan: Plan, findings: Sequence[Finding]) -> Section:
    blocks: list[Block] = [
        Heading("Standing still"),
        _disruption(plan, findings),
        Heading("Delivery"),
        Bullets(delivery_points(plan)),
        conditions_table(plan),
        Heading("Cautions"),
        Bullets([*all_cautions(plan, findings), *general_cautions(plan)]),
    ]
    return Section("risks", "Risks", blocks)
