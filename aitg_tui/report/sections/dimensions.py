"""Each dimension as a consultant would tell it: what the firm has, its main gap, and what the plan does about it."""

from collections.abc import Sequence

from aitg_tui.assessment.instrument import RUBRIC_SCORES
from aitg_tui.model.keys import DIMENSIONS
from aitg_tui.model.survey import TOP_ANSWER
from aitg_tui.planning.commentary import StaleComment
from aitg_tui.planning.plan import Plan
from aitg_tui.planning.schedule import Slot, quarter_name
from aitg_tui.report.document import Block, Bullets, Heading, Paragraph, Row, Section, Table
from aitg_tui.report.sections.own_words import own_words
from aitg_tui.report.sections.phrases import (
    capitalized,
    counted,
    in_prose,
    joined,
    named,
    prose,
    score,
    sentence,
)
from aitg_tui.scoring.standing import Component, Reading, Standing

LEVELS = f"Levels run from 0 to {TOP_ANSWER}"


def answer_words(reading: Reading) -> str:
    """What the firm has, in the words of the option that it chose."""
    if reading.status == "not_applicable":
        return f"Not applicable: {reading.answer.not_applicable}"
    if reading.given is None:
        return "Not known" if reading.status == "unknown" else "Not answered"
    option = reading.question.options[reading.given]
    return f"Claimed, without evidence: {in_prose(option)}" if reading.status == "capped" else option


def desk_words(standing: Standing, component: Component) -> str:
    """The description that lies nearest to a desk score."""
    assessment = standing.assessment
    marks = RUBRIC_SCORES if component.key in DIMENSIONS else assessment.constants.factor_levels
    distances = [abs(mark - (component.score or 0)) for mark in marks]
    return assessment.instrument.levels(component.key)[distances.index(min(distances))]


def _slots(plan: Plan | None, dimension: Component) -> list[Slot]:
    return [slot for slot in plan.schedule if slot.action.component == dimension.key] if plan else []


def answer_row(reading: Reading, plan: Plan | None) -> Row:
    level = "–" if reading.counted is None else str(reading.counted)
    for action in plan.case.actions if plan else ():
        if action.key == reading.id:
            level += f" → {action.end:g}"
    return Row([reading.question.title, answer_words(reading), level], figure=reading.id)


def answers_table(first_column: str, rows: Sequence[Row], title: str = "") -> Table:
    return Table([first_column, "Today", "Level"], "llr", rows, title)


def weakest_answer(dimension: Component, plan: Plan | None) -> Reading | None:
    """Among equals, one that the plan takes up. None for a desk score, or where all are at the top."""
    planned = {slot.action.key for slot in _slots(plan, dimension)}
    short = [item for item in dimension.readings if item.counted is not None and item.counted < TOP_ANSWER]
    if dimension.desk or not short:
        return None
    return min(short, key=lambda item: (item.counted, item.status == "capped", item.id not in planned))


def _gap(standing: Standing, dimension: Component, plan: Plan | None) -> str:
    today, weakest = dimension.score or 0, weakest_answer(dimension, plan)
    if dimension.desk:
        return f"It is {score(standing.ceiling - today)} points below the industry's ceiling."
    if weakest is None:
        return "None: every answer is at the top level."
    if weakest.status == "capped":
        return "Evidence. The firm reports more than it has shown."
    return joined(sentence(weakest.question.title), weakest.question.why)


def _planned(plan: Plan, dimension: Component) -> str:
    if not (slots := _slots(plan, dimension)):
        return "It has no action here."
    aim = score(plan.case.scores[DIMENSIONS.index(dimension.key)])
    outcome = f"the score to {aim} by {quarter_name(max(slot.due for slot in slots))}."
    if dimension.desk:
        return f"Takes {outcome}"
    topics = named([slot.action.title for slot in slots])
    return prose(f"{counted(len(slots), 'action')}, on {topics}, {'takes' if len(slots) == 1 else 'take'} {outcome}")


def _dimension_blocks(standing: Standing, dimension: Component, plan: Plan | None) -> list[Block]:
    if dimension.score is None:
        left_out = [
            f"{item.question.title}. {sentence(answer_words(item))}" for item in dimension.readings if not item.is_open
        ]
        return [Heading(f"{dimension.name}: no score yet"), Paragraph(joined("Nothing is answered yet.", *left_out))]
    heading, points = f"{dimension.name}: {score(dimension.score)} out of 10", []
    if dimension.score < standing.ceiling:
        points.append(Paragraph(_gap(standing, dimension, plan), "Main gap.", figure=dimension.key))
    else:
        heading += ", at or past the ceiling"
    blocks: list[Block] = [Heading(heading)]
    if dimension.desk:
        today = f"Judged without interview, and nearest to this: {sentence(desk_words(standing, dimension))}"
        unshown = "A higher score was entered without evidence, and does not count." if dimension.desk_capped else ""
        points.insert(0, Paragraph(joined(today, unshown), "Today."))
    else:
        blocks.append(answers_table("Topic", [answer_row(reading, plan) for reading in dimension.readings]))
    if plan and plan.case.actions and (dimension.score < standing.ceiling or _slots(plan, dimension)):
        points.append(Paragraph(_planned(plan, dimension), "The plan."))
    return [*blocks, Bullets(points)] if points else blocks


def extremes_finding(standing: Standing) -> str:
    """The strongest and the weakest of the dimensions that have a score."""
    scores = {item.name: score(item.score) for item in standing.dimensions if item.score is not None}
    if len(scores) < 2:
        return "Too few dimensions have a score to compare them"
    best, worst = max(scores.values(), key=float), min(scores.values(), key=float)
    if best == worst:
        return f"No dimension stands out: each {'' if standing.aitg else 'with an answer '}scores {best}"

    def at(level: str) -> str:
        names = [name for name, shown in scores.items() if shown == level]
        return f"{named(names) if len(names) <= 2 else counted(len(names), 'dimension')} ({level})"

    opening = "So far, the firm" if standing.open_dimensions else "The firm"
    return f"{opening} is strongest in {at(best)}, and weakest in {at(worst)}"


def overview_table(standing: Standing, plan: Plan | None, title: str = "") -> Table:
    """The six dimensions in a line each."""
    planned = bool(plan and plan.case.actions)
    rows = []
    for place, dimension in enumerate(standing.dimensions):
        weakest = weakest_answer(dimension, plan)
        if dimension.score is None:
            words = "Not answered"
        elif dimension.desk:
            words = desk_words(standing, dimension)
        else:
            words = (
                f"{weakest.question.title}: {in_prose(answer_words(weakest))}" if weakest else "All at the top level"
            )
        cells = [dimension.name, capitalized(words), "–" if dimension.score is None else score(dimension.score)]
        rows.append(Row([*cells, score(plan.case.scores[place])] if plan and planned else cells, figure=dimension.key))
    desks_only = all(dimension.desk for dimension in standing.dimensions)
    columns = ["Dimension", "Nearest description" if desks_only else "Weakest point today", "Score"]
    return Table([*columns, "Planned"], "llrr", rows, title) if planned else Table(columns, "llr", rows, title)


def dimensions_section(standing: Standing, plan: Plan | None, stale: Sequence[StaleComment]) -> Section:
    opening = (
        f"{extremes_finding(standing)}. Weak points matter most, since each gain from AI needs several dimensions."
    )
    if plan and any(action.key in standing.readings for action in plan.case.actions):
        opening += f" {LEVELS}, and an arrow marks the one that the plan aims for."
    elif not all(dimension.desk for dimension in standing.dimensions):
        opening += f" {LEVELS}."
    blocks: list[Block] = [Paragraph(opening)]
    for dimension in standing.dimensions:
        blocks += _dimension_blocks(standing, dimension, plan)
        blocks += own_words(standing.assessment, dimension.key, stale)
    return Section("dimensions", "Strengths and gaps by dimension", blocks)
