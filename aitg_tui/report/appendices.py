"""The sections for whoever challenges a figure: all that the body leaves out."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from aitg_tui.planning.plan import Plan
from aitg_tui.report import charts
from aitg_tui.report.contents import APPENDICES
from aitg_tui.report.document import Block, Chart, Heading, Paragraph, Section
from aitg_tui.report.sections import (
    answers,
    context,
    governance,
    levers,
    method,
    outlook,
    scorecard,
    sensitivity,
    value,
)
from aitg_tui.report.sections.findings import findings_section
from aitg_tui.report.sections.glossary import glossary_section
from aitg_tui.report.sections.phrases import in_prose
from aitg_tui.report.sections.plan import actions_in_detail_section
from aitg_tui.report.sections.workings import workings_section
from aitg_tui.report.subject import ReportSubject
from aitg_tui.scoring.outlook import outlook_of
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.sensitivity import sensitivity_of
from aitg_tui.scoring.whatif import targets_in_use

LEVERS_SHOWN = 8
SWINGS_SHOWN = 12
Blocks = Sequence[Block]


def _levers(plan: Plan) -> Blocks:
    card = plan.card
    at_the_targets = levers.target_section(card).blocks if targets_in_use(card) else []
    return [*levers.levers_section(card, LEVERS_SHOWN).blocks, *at_the_targets]


def _scorecard(plan: Plan) -> Blocks:
    uncertainty, risk = scorecard.uncertainty_section(plan.card), scorecard.risk_section(plan.card)
    return [
        *scorecard.scorecard_section(plan.card).blocks,
        Heading(uncertainty.title),
        *uncertainty.blocks,
        Heading(risk.title),
        *risk.blocks,
    ]


def _of_the_framework(chart: Chart, card: Scorecard, subject: str) -> Chart:
    """The contents list every chart, where its finding must not pass for the plan's, or for a verdict."""
    finding = subject if card.below_range else in_prose(chart.title)
    return replace(chart, title=f"The framework's value: {finding}")


def _value(plan: Plan) -> Blocks:
    card = plan.card
    chart = _of_the_framework(charts.waterfall_chart(card), card, "how it adds up")
    return [value.introduction(card), chart, *value.bridge_blocks(card)]


def _sensitivity(plan: Plan) -> Blocks:
    card = plan.card
    spread = sensitivity_of(card)
    outcomes = [_of_the_framework(charts.distribution_chart(card), card, "its simulated outcomes")]
    swings = []
    if spread.tornado:
        swings = [_of_the_framework(charts.tornado_chart(card, spread.tornado[:SWINGS_SHOWN]), card, "what moves it")]
    verdict = ", which is no verdict on a firm of this size" if card.below_range else ""
    scope = Paragraph(f"None of this is about the plan. It tests the value bridge's result (ΔEV){verdict}:")
    return [scope, *sensitivity.sensitivity_section(card, spread, outcomes, swings, SWINGS_SHOWN).blocks]


def _outlook(plan: Plan) -> Blocks:
    card = plan.card
    ahead = replace(outlook_of(card), target=plan.case.aitg if plan.case.actions else None)
    return [charts.trajectory_chart(card, ahead), *outlook.outlook_section(card, ahead, with_risk=False).blocks]


def _firms(plan: Plan) -> Blocks:
    return [charts.landscape_chart(plan.card), *context.firms_section(plan.card).blocks]


def _respondents(subject: ReportSubject) -> Blocks:
    return answers.disagreement_section(subject.standing).blocks if subject.assessment.respondents else []


def _limits(subject: ReportSubject) -> Blocks:
    rescoring = governance.rescoring_paragraph(subject.assessment)
    return [*method.limits_section().blocks, rescoring, *governance.workforce_blocks(subject.standing)]


_OF_A_SCORED_FIRM: dict[str, Callable[[Plan], Blocks]] = {
    "actions": lambda plan: actions_in_detail_section(plan).blocks,
    "workings": lambda plan: workings_section(plan).blocks,
    "levers": _levers,
    "scorecard": _scorecard,
    "value": _value,
    "sensitivity": _sensitivity,
    "outlook": _outlook,
    "firms": _firms,
}
_OF_ANY_FIRM: dict[str, Callable[[ReportSubject], Blocks]] = {
    "scorecard": lambda subject: scorecard.progress_section(subject.standing).blocks,
    "findings": lambda subject: findings_section(subject.findings, with_to_do=False).blocks,
    "respondents": _respondents,
    "answers": lambda subject: answers.answers_section(subject.standing).blocks,
    "assumptions": lambda subject: method.assumptions_section(subject.assessment).blocks,
    "limits": _limits,
    "glossary": lambda subject: glossary_section(subject.assessment).blocks,
}
_WITH_SIDE_LEADS = ("actions", "answers")


def appendix(key: str, subject: ReportSubject) -> Section | None:
    """None where it has nothing to show."""
    blocks: Blocks = []
    if subject.plan and key in _OF_A_SCORED_FIRM:
        blocks = _OF_A_SCORED_FIRM[key](subject.plan)
    elif key in _OF_ANY_FIRM:
        blocks = _OF_ANY_FIRM[key](subject)
    return Section(key, APPENDICES[key], blocks, side_leads=key in _WITH_SIDE_LEADS, appendix=True) if blocks else None
