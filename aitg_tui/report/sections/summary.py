"""The page that a board member reads in a minute. It leads with the plan."""

from collections.abc import Sequence

from aitg_tui.common.display import number, percent
from aitg_tui.planning.cautions import cautions_of, rests_on, why_nothing_pays
from aitg_tui.planning.plan import Plan, plan_of
from aitg_tui.planning.progress import progress_of
from aitg_tui.report.document import Block, Bullets, KeyFigure, KeyFigures, Paragraph, Section
from aitg_tui.report.sections.phrases import counted, in_prose, joined, named, prose, score, sentence
from aitg_tui.report.sections.plan import no_plan_condition, payback_words, plan_key_figures, plan_sentences
from aitg_tui.report.sections.position import evidence_sentence, standing_sentences
from aitg_tui.report.sections.progress import progress_sentences
from aitg_tui.report.sections.risks import urgency_sentences
from aitg_tui.report.sections.timeline import period_words
from aitg_tui.scoring.findings import Finding
from aitg_tui.scoring.interpretation import BELOW_RANGE, SWEET_SPOT, signal_meaning
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.standing import Standing

FIRST_ACTIONS_SHOWN = 3
READING = Paragraph(
    "Amounts are a model's estimates, before tax. “Likely” spans eight in ten simulated outcomes.", quiet=True
)
_ON_THE_VALUE = {
    "loses": "As costed, it does not pay.",
    "late_value": "Once discounted, it pays only if the gain outlasts five years.",
    "over_budget": "It is over budget.",
}
_ON_THE_INPUTS = ("accounts", "usd_rate", "underpriced")


def summary_figures(plan: Plan) -> KeyFigures:
    card = plan.card
    position = KeyFigure(
        "Score out of 10", score(card.aitg), f"the industry's ceiling is {score(card.ceiling)}", "aitg"
    )
    risk = KeyFigure("Risk of standing still", card.risk_level, f"{number(card.adri, 1)} on a scale to 10", "adri")
    if plan.case.actions:
        return KeyFigures([*plan_key_figures(plan).items, position, risk])
    return KeyFigures([KeyFigure("Plan", "None pays", no_plan_condition(plan)), position, risk])


def first_actions(plan: Plan) -> list[Paragraph]:
    waiting = [slot.action for slot in plan.schedule if slot.action.entry.status != "done"]
    return [
        Paragraph(joined(sentence(action.headline), f"({action.owner})" if action.owner else ""))
        for action in waiting[:FIRST_ACTIONS_SHOWN]
    ]


def _focus(plan: Plan) -> str:
    """Names the dimension that rises most, if one does."""
    dimensions = plan.card.standing.dimensions
    rises = {item.name: round(plan.case.scores[place] - (item.score or 0), 2) for place, item in enumerate(dimensions)}
    leaders = [name for name, rise in rises.items() if rise == max(rises.values())]
    return f", with the largest rise in {named(leaders)}" if len(leaders) == 1 else ""


def _what_to_do(plan: Plan, with_actions: bool) -> list[Block]:
    card, case, lead = plan.card, plan.case, "What to do."
    if not case.actions:
        hold = "Keep up what is in place, and assess again as AI raises the ceiling." if card.gap == 0 else ""
        return [Paragraph(joined(hold, why_nothing_pays(plan)), lead)]
    text = (
        f"The {'proposed plan' if plan.proposed else 'plan'} has {counted(len(case.actions), 'action')}, and runs"
        f" {period_words(plan)}."
    )
    if score(case.aitg) != score(card.aitg):
        text += f" It takes the score from {score(card.aitg)} to {score(case.aitg)}{_focus(plan)}."
    if with_actions and (first := first_actions(plan)):
        opening = "It starts with:" if len(case.actions) > len(first) else "It consists of:"
        return [Paragraph(f"{text} {opening}", lead, figure="plan.one_off_cost"), Bullets(first)]
    return [Paragraph(text, lead, figure="plan.one_off_cost")]


def doubts_on_the_value(plan: Plan) -> str:
    return joined(*(_ON_THE_VALUE.get(caution.key, "") for caution in cautions_of(plan)))


def framework_value(card: Scorecard) -> str:
    if card.below_range:
        return BELOW_RANGE
    cost = card.money(card.outcome.cost_npv) + (" in today's money" if card.cost_basis == "yearly" else "")
    return (
        f"The framework puts the enterprise value of a full AI program (ΔEV) at {card.money(card.delta_ev)} (likely"
        f" {card.value_range()}), after a cost of {cost}. Fully discounted, that is"
        f" {card.money(card.discounted_delta_ev)}."
    )


def acquirers_view(plan: Plan, findings: Sequence[Finding]) -> str:
    """The framework's own value, and why it is not the plan's."""
    card = plan.card
    if card.below_range:
        return BELOW_RANGE
    sentences = [framework_value(card)]
    if plan.case.actions:
        sentences.append(
            "It differs from the plan's value, and does not add to it, because it prices the whole opportunity at"
            " today's capabilities, where the plan counts only what its actions change."
        )
    if card.gap == 0:
        sentences.append("With no gap left to the ceiling, it counts the cost and no gain.")
    elif card.screening_estimate:
        sentences.append("It is a screening estimate, resting on standard shares of revenue.")
    if card.gap and any(finding.key == "decisive_constant" for finding in findings):
        sentences.append("Other fair assumptions would change it materially.")
    if card.firm.vendor_only:
        sentences.append("The cap for firms with only vendors' AI applies.")
    if card.assessment.company.industry == "government":
        sentences.append("A public body has no buyer, so this is only a measure of size.")
    elif card.simulation.signal == "Do Not Invest" and card.gap < SWEET_SPOT[0]:
        sentences.append("So little is left for a full program to add that this is a mark of strength, and no verdict.")
    elif not card.assessment.engagement.self_assessment:
        sentences.append(
            f"The signal to an investor in that program is {card.simulation.signal}: {signal_meaning(card)}."
        )
        if card.simulation.signal == "Do Not Invest" and plan.case.npv > 0:
            sentences.append("That is no verdict on the plan, which is costed on its own.")
    return joined(*sentences)


def trust_sentences(plan: Plan, findings: Sequence[Finding]) -> str:
    card, standing = plan.card, plan.card.standing
    sentences = [rests_on(plan.case) if plan.case.actions else ""]
    for caution in cautions_of(plan):
        if caution.key in _ON_THE_INPUTS:
            sentences.append(f"{caution.title}.")
        elif caution.key == "large_gain":
            sentences.append("The gain is larger, beside profit, than most firms report.")
    sentences += [f"{finding.title}." for finding in findings if finding.key == "doubtful_amount"]
    sentences.append(evidence_sentence(standing))
    if capped := len(standing.capped):
        sentences.append(f"{counted(capped, 'high answer counts', 'high answers count')} for less until evidenced.")
    if still_open := len(standing.open):
        sentences.append(f"{counted(still_open, 'answer is', 'answers are')} open, so the result is provisional.")
    if left_out := len(standing.not_applicable):
        sentences.append(f"{counted(left_out, 'question is', 'questions are')} left out as not applicable.")
    if unsettled := sum(not reading.settled for reading in standing.disputed):
        sentences.append(f"Respondents disagree on {counted(unsettled, 'question')}.")
    if settled := sum(reading.settled for reading in standing.disputed):
        sentences.append(f"The assessor has settled {counted(settled, 'disagreement')}.")
    if card.limited_confidence:
        sentences.append("For want of public sources, the score is labeled Limited Confidence.")
    if not card.assessment.instrument.is_standard:
        sentences.append("The questionnaire is not the standard one.")
    return prose(*sentences)


def summary_section(
    card: Scorecard, findings: Sequence[Finding], plan: Plan | None = None, *, with_actions: bool = True
) -> Section:
    """Pass `plan_of(card)` if it is at hand."""
    plan = plan or plan_of(card)
    blocks: list[Block] = [summary_figures(plan), *_what_to_do(plan, with_actions)]
    if plan.case.actions:
        blocks.append(
            Paragraph(joined(plan_sentences(plan), doubts_on_the_value(plan)), "What it is worth.", figure="plan.npv")
        )
    blocks.append(Paragraph(standing_sentences(card), "Where it stands.", figure="aitg"))
    if progress := progress_of(card):
        blocks.append(Paragraph(progress_sentences(progress), "Progress.", figure="progress.yearly_gain"))
    framework_figure = "scale_factor" if card.below_range else "delta_ev"
    blocks += [
        Paragraph(urgency_sentences(card), "How urgent.", figure="adri"),
        Paragraph(acquirers_view(plan, findings), "The acquirer's view.", figure=framework_figure),
        Paragraph(trust_sentences(plan, findings), "How far to trust it.", figure="uq"),
    ]
    return Section("summary", "Summary", blocks, side_leads=True)


def headline(plan: Plan) -> str:
    """The summary in one sentence."""
    card, case = plan.card, plan.case
    if not case.actions:
        return f"The firm scores {score(card.aitg)} out of 10, and no plan pays for itself {no_plan_condition(plan)}"
    if case.yearly_gain <= 0:
        return "The model sees no gain in the plan as it stands"
    if case.npv < 0:
        return f"The plan would bring about {case.rough(case.yearly_gain)} a year, which does not repay its cost"
    return (
        f"The {'proposal' if plan.proposed else 'plan'} should bring about {case.rough(case.yearly_gain)} a year,"
        f" and {payback_words(case)}"
    )


def unfinished_summary(standing: Standing) -> Section:
    """While a whole dimension is open, there is no score and no plan."""
    done, total = standing.progress
    low, high = standing.aitg_range
    industry = in_prose(standing.assessment.industry.name)
    missing = named([item.name for item in standing.open_dimensions], most=len(standing.dimensions))
    figures = [
        KeyFigure("Answers in", f"{done} of {total}", f"{percent(done / total)} of the questionnaire"),
        KeyFigure("Score out of 10", "No score yet", f"it can lie from {score(low)} to {score(high)}"),
        KeyFigure("The industry's ceiling", score(standing.ceiling), "the most that today's AI allows"),
    ]
    blocks: list[Block] = [
        KeyFigures(figures),
        Paragraph(
            f"The assessment is unfinished: nothing is answered on {missing}. The answers so far allow a score from"
            f" {score(low)} to {score(high)}, against a ceiling of {score(standing.ceiling)} in {industry}.",
            "Where it stands.",
        ),
        Paragraph(
            "A score, a plan and its business case follow once every dimension has an answer.", "What is to come."
        ),
    ]
    return Section("summary", "Summary", blocks, side_leads=True)
