"""What a board sees of each section of the body. Every title is a finding."""

import re
from collections.abc import Sequence
from dataclasses import replace

from aitg_tui.planning.cautions import rests_on, why_nothing_pays
from aitg_tui.planning.levers import first_steps
from aitg_tui.planning.plan import Plan
from aitg_tui.planning.progress import Progress
from aitg_tui.report.document import Block, Bullets, KeyFigures, OwnWords, Paragraph, Section, Slide
from aitg_tui.report.sections import budgets, business_case, dimensions, position, progress, risks, summary
from aitg_tui.report.sections import plan as plans
from aitg_tui.report.sections.phrases import counted, joined, prose
from aitg_tui.report.sections.timeline import timeline
from aitg_tui.scoring.findings import Finding
from aitg_tui.scoring.standing import Standing

LONGEST_TITLE = 110
ONE_SLIDE_OF_WORDS = 750  # characters
LONGEST_ACTION = 130
CAUTIONS_SHOWN = 3


def _bullets(*texts: str) -> Bullets:
    return Bullets([Paragraph(text) for text in texts if text])


def _paragraphs(words: OwnWords) -> list[Paragraph]:
    return [item for part in words.parts for item in (part.items if isinstance(part, Bullets) else [part])]


def spoken(blocks: Sequence[Block]) -> str:
    """A section's prose, for the speaker's notes."""
    lines = []
    for block in blocks:
        if isinstance(block, OwnWords):
            lines.append(joined(f"{block.label}:", *(item.text for item in _paragraphs(block))))
        elif isinstance(block, Paragraph | Bullets):
            lines += [joined(item.lead, item.text) for item in (block.items if isinstance(block, Bullets) else [block])]
    return "\n".join(lines)


def _own_title(words: OwnWords) -> str:
    """The assessor's finding is their first sentence, and is marked as theirs."""
    first = re.split(r"(?<=[a-z0-9)%]{3}[.!?])\s+(?=[A-Z])", _paragraphs(words)[0].text)[0].rstrip(".")
    return f"The assessor: “{first}”" if len(first) <= LONGEST_TITLE else words.label


def conclusion_slides(section: Section) -> list[Slide]:
    """The conclusion and the recommendations share a slide where they fit."""
    share = len(spoken(section.blocks)) <= ONE_SLIDE_OF_WORDS
    slides: list[Slide] = []
    for block in section.blocks:
        if isinstance(block, OwnWords) and not (slides and share):
            slides.append(Slide(_own_title(block), [block]))
        else:
            slides[-1] = replace(slides[-1], blocks=[*slides[-1].blocks, block])
    return slides


def summary_slides(plan: Plan, section: Section) -> list[Slide]:
    basis = (
        joined(summary.doubts_on_the_value(plan), rests_on(plan.case)) if plan.case.actions else why_nothing_pays(plan)
    )
    if plan.card.standing.open:
        basis += " Open questions make the result provisional."
    points = _bullets(basis, summary.framework_value(plan.card))
    blocks: list[Block] = [summary.summary_figures(plan), points, summary.READING]
    return [Slide(summary.headline(plan), blocks, spoken(section.blocks))]


def unfinished_slides(standing: Standing, section: Section) -> list[Slide]:
    done, total = standing.progress
    figures = [block for block in section.blocks if isinstance(block, KeyFigures)]
    points = Bullets([block for block in section.blocks if isinstance(block, Paragraph)])
    return [Slide(f"There is no score yet: {done} of {total} answers are in", [*figures, points])]


def position_slides(plan: Plan, section: Section) -> list[Slide]:
    card = plan.card
    stage, ceiling, _ = position.context_sentences(card)
    left_out = card.standing.not_applicable
    evidence = position.evidence_sentence(card.standing)
    if left_out:
        evidence = prose(evidence, f"{counted(len(left_out), 'question is', 'questions are')} not applicable.")
    blocks: list[Block] = [position.position_chart(card), _bullets(stage, ceiling, evidence), position.THE_INDEX]
    return [Slide(position.position_finding(card), blocks, spoken(section.blocks))]


def dimensions_slides(standing: Standing, plan: Plan | None, section: Section) -> list[Slide]:
    table = dimensions.overview_table(standing, plan)
    return [Slide(dimensions.extremes_finding(standing), [table], spoken(section.blocks))]


def _first_steps_slides(plan: Plan) -> list[Slide]:
    if not (steps := first_steps(plan.case.valuation)):
        return []
    title = f"The best first step pays for itself if it costs under {plan.case.rough(steps[0].most_worth_paying)}"
    return [Slide(title, plans.first_steps_blocks(plan), why_nothing_pays(plan))]


def plan_slides(plan: Plan, section: Section) -> list[Slide]:
    if not plan.case.actions:
        return _first_steps_slides(plan)
    texts = [plans.brief_words(slot.action, LONGEST_ACTION) for slot in plan.schedule]
    notes = plans.plan_notes(plan, on_dates=False)
    in_full = "\n".join(plans.full_words(slot.action) for slot in plan.schedule)
    chart = timeline(plan)
    return [
        Slide(
            plans.plan_finding(plan),
            [plans.actions_table(plan, texts, title=""), *notes],
            f"{spoken(section.blocks)}\n{in_full}",
        ),
        Slide(chart.title, [chart], chart.alt),
    ]


def case_slides(plan: Plan, section: Section) -> list[Slide]:
    case, slides = plan.case, []
    if case.actions:
        points = _bullets(
            business_case.value_parts(case),
            f"The likely range of the value is {case.rough_range(case.range.npv)}.",
            business_case.first_input_sentence(case),
        )
        blocks: list[Block] = [business_case.cash_chart(case), points, Paragraph(business_case.OURS, quiet=True)]
        slides.append(Slide(business_case.cash_finding(case), blocks, spoken(section.blocks)))
    if budgets.paying_offers(plan):
        points = _bullets(*budgets.budget_sentences(plan), budgets.against_the_curve(plan))
        slides.append(
            Slide(budgets.budget_finding(plan), [budgets.budget_curve_chart(plan), points, budgets.budget_note(plan)])
        )
    return slides


def progress_slides(made: Progress, section: Section) -> list[Slide]:
    points = _bullets(progress.moves_sentences(made), progress.gain_sentences(made), progress.measured_sentence(made))
    return [Slide(progress.progress_finding(made), [progress.progress_chart(made), points], spoken(section.blocks))]


def risks_slides(plan: Plan, findings: Sequence[Finding], section: Section) -> list[Slide]:
    card, cautions = plan.card, risks.all_cautions(plan, findings)
    points = [Paragraph(risks.displacement_sentence(card), "Standing still."), *risks.delivery_points(plan)]
    points += cautions[:CAUTIONS_SHOWN]
    if rest := cautions[CAUTIONS_SHOWN:]:
        points.append(Paragraph(joined(*(caution.lead for caution in rest)), "Also."))
    return [
        Slide(risks.risks_finding(plan), [Bullets([*points, *risks.general_cautions(plan)])], spoken(section.blocks))
    ]
