"""The short report. Whatever can be of any length is given a fixed room, so that two pages always hold it."""

from dataclasses import replace

from aitg_tui.common.text import count
from aitg_tui.planning.commentary import written
from aitg_tui.planning.plan import Plan
from aitg_tui.report.document import Block, Bullets, Paragraph, Section
from aitg_tui.report.sections import dimensions, method, position, risks, slides, summary
from aitg_tui.report.sections import plan as plans
from aitg_tui.report.sections.business_case import first_input_sentence
from aitg_tui.report.sections.own_words import LEADING, fits, own_words
from aitg_tui.report.sections.phrases import joined, sentence, shortened
from aitg_tui.report.subject import ReportSubject

ROOM_FOR_WORDS = 1400  # characters, for the conclusion and the recommendations together
ACTIONS_SHOWN = 8
FIRST_STEPS_SHOWN = 3
CAUTIONS_SHOWN = 3
LONGEST_LINE = 150


def _room_for_each(subject: ReportSubject) -> dict[str, int]:
    """One may take the room that the other leaves."""
    texts = {key: subject.assessment.commentary[key].text for key in written(subject.assessment) if key in LEADING}
    if fits("\n\n".join(texts.values()), ROOM_FOR_WORDS):
        return dict.fromkeys(texts, ROOM_FOR_WORDS)
    return {key: ROOM_FOR_WORDS // len(texts) for key in texts}


def cut_warnings(subject: ReportSubject) -> list[str]:
    return [
        f"The short report holds only the start of your {key}. Shorten it to about {room} characters to show all of it."
        for key, room in _room_for_each(subject).items()
        if not fits(subject.assessment.commentary[key].text, room)
    ]


def _conclusion(subject: ReportSubject) -> list[Section]:
    rooms = _room_for_each(subject)
    blocks = [block for key, room in rooms.items() for block in own_words(subject.assessment, key, subject.stale, room)]
    section = Section("conclusion", "", blocks)
    return [replace(section, slides=slides.conclusion_slides(section))] if blocks else []


def _plan(plan: Plan) -> list[Section]:
    blocks = plans.first_steps_blocks(plan, FIRST_STEPS_SHOWN) if not plan.case.actions else []
    if plan.case.actions:
        texts = [plans.brief_words(slot.action, LONGEST_LINE) for slot in plan.schedule]
        shown = texts if len(texts) <= ACTIONS_SHOWN + 1 else texts[:ACTIONS_SHOWN]
        blocks = [plans.actions_table(plan, shown, title=""), *plans.plan_notes(plan)]
    section = Section("plan", "The plan", blocks)
    return [replace(section, slides=slides.plan_slides(plan, section))] if blocks else []


def _limits(subject: ReportSubject) -> Section:
    """The first few cautions in full, and the rest by title."""
    cautions = risks.all_cautions(subject.plan, subject.findings) if subject.plan else []
    items = [replace(item, text=shortened(item.text, 2 * LONGEST_LINE)) for item in cautions[:CAUTIONS_SHOWN]]
    if rest := cautions[CAUTIONS_SHOWN:]:
        lead = f"The full report has {count(len(rest), 'more caution')}."
        items.append(Paragraph(joined(*(item.lead for item in rest)), lead))
    if subject.plan and subject.plan.case.actions and (first := first_input_sentence(subject.plan.case)):
        items.append(Paragraph(first, "To firm it up."))
    if left_out := subject.standing.not_applicable:
        room = 3 * LONGEST_LINE // len(left_out)
        reasons = [
            f"{shortened(item.question.title, room)}: {sentence(shortened(item.answer.not_applicable, room))}"
            for item in left_out
        ]
        items.append(Paragraph(joined(*reasons), "Left out as not applicable."))
    limits = joined("Limits of the framework:", *(item.lead for item in method.LIMITS), method.SOURCE)
    blocks: list[Block] = [Bullets(items)] if items else []
    if subject.plan:
        limits = joined(summary.READING.text, limits)
    return Section("risks", "Before relying on this", [*blocks, Paragraph(limits, quiet=True)])


def _scored(subject: ReportSubject, plan: Plan) -> list[Section]:
    opening = summary.summary_section(plan.card, subject.findings, plan, with_actions=False)
    # Without a plan's table, there is room for each dimension's weakest point.
    weakest = [] if plan.case.actions else [dimensions.overview_table(subject.standing, plan, "What the firm has")]
    scores = Section(
        "position", "Where the firm stands", [position.position_chart(plan.card), position.THE_INDEX, *weakest]
    )
    return [
        replace(opening, slides=slides.summary_slides(plan, opening)),
        *_plan(plan),
        replace(scores, slides=slides.position_slides(plan, scores)),
    ]


def _unfinished(subject: ReportSubject) -> list[Section]:
    opening = summary.unfinished_summary(subject.standing)
    scores = Section("dimensions", "Scores so far", [dimensions.overview_table(subject.standing, None)])
    return [
        replace(opening, slides=slides.unfinished_slides(subject.standing, opening)),
        replace(scores, slides=slides.dimensions_slides(subject.standing, None, scores)),
    ]


def short_sections(subject: ReportSubject) -> list[Section]:
    middle = _scored(subject, subject.plan) if subject.plan else _unfinished(subject)
    return [*_conclusion(subject), *middle, _limits(subject)]
