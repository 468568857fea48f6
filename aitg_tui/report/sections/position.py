"""Where the firm stands, and what its score rests on."""

from collections.abc import Iterator
from dataclasses import replace

from aitg_tui.common.text import listed
from aitg_tui.model.published import published_firms
from aitg_tui.report import charts
from aitg_tui.report.document import Block, Bullets, Chart, Heading, Paragraph, Section
from aitg_tui.report.sections.answers import overridden
from aitg_tui.report.sections.phrases import (
    counted,
    in_prose,
    joined,
    named,
    prose,
    score,
    sentence,
    spelled,
)
from aitg_tui.scoring import whatif
from aitg_tui.scoring.interpretation import regulation_sentence
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.standing import Reading, Standing, overridden_median

THE_INDEX = Paragraph("The overall score is the AI Transformation Gap Index (AITG): the mean of the six.", quiet=True)
_WAVE_WORDS = (
    "the first of three stages of adoption, in which a firm lays its foundations",
    "the second of three stages of adoption, in which generative AI and agents spread through the work",
    "the last of three stages of adoption, in which AI runs processes on its own",
)


def _shown_gap(card: Scorecard) -> float:
    """Between the two scores as they are shown, so that a reader's own subtraction agrees."""
    return float(score(card.ceiling)) - float(score(card.aitg))


def standing_sentences(card: Scorecard) -> str:
    text = f"The firm scores {score(card.aitg)} out of 10, give or take {score(card.uq)}."
    ceiling = f"the ceiling of {score(card.ceiling)} for its industry, {in_prose(card.assessment.industry.name)}"
    gap = _shown_gap(card)
    text += f" That is {score(gap)} points below {ceiling}." if gap > 0 else f" That is at or past {ceiling}."
    if gap <= 0 and any((item.score or 0) < card.ceiling for item in card.standing.dimensions):
        text += " Some dimensions are still below it."
    if float(score(card.ceiling)) > 10:
        text += " AI's advance has lifted that ceiling past the top of the scale."
    return joined(text, regulation_sentence(card, places=1))


def position_finding(card: Scorecard) -> str:
    if _shown_gap(card) <= 0:
        return (
            f"The firm scores {score(card.aitg)}, which is at or past its industry's ceiling of {score(card.ceiling)}"
        )
    return (
        f"The firm scores {score(card.aitg)} out of 10, {score(_shown_gap(card))} points below its industry's ceiling"
    )


def evidence_sentence(standing: Standing) -> str:
    answers = [reading for reading in standing.readings.values() if reading.status in ("answered", "capped")]
    backed = sum(bool(reading.evidence) for reading in answers)
    desks = sum(item.desk is not None for item in standing.components.values())
    sentences = []
    if answers:
        part = f"{spelled(backed)} of the {counted(len(answers), 'answer')}"
        sentences.append(f"Evidence backs {'every answer' if backed == len(answers) else part}.")
    if desks:
        sentences.append(f"{counted(desks, 'score was', 'scores were')} judged without an interview.")
    return prose(*sentences)


def context_sentences(card: Scorecard) -> list[str]:
    published = [firm.aitg for firm in published_firms()]
    ceiling = regulation_sentence(card, places=1)
    if ceiling:
        ceiling += " So a small gap here says more about the rules than about a lead in AI."
    return [
        f"The score puts the firm in {_WAVE_WORDS[card.wave - 1]}.",
        ceiling or f"The ceiling, {score(card.ceiling)}, is the most that today's AI allows in this industry.",
        f"The {len(published)} large listed firms on which the framework was illustrated score from"
        f" {score(min(published))} to {score(max(published))}.",
    ]


def position_chart(card: Scorecard) -> Chart:
    return replace(charts.dimensions_chart(card), title=position_finding(card))


def _titles(readings: list[Reading]) -> str:
    return named([reading.question.title for reading in readings])


def _evidence(card: Scorecard) -> Iterator[Paragraph]:
    standing = card.standing
    text = f"{evidence_sentence(standing)} The score may be off by {score(card.uq)} either way."
    if card.limited_confidence:
        text += " The framework labels a score Limited Confidence unless public sources back half of it."
    yield Paragraph(text, "How firm it is.", figure="uq")
    if standing.capped:
        titles = named([whatif.title_of(card, key) for key in standing.capped])
        text = f"On {titles}, the firm reports more than it has shown, so the middle level counts."
        lifted = score(float(standing.tally.if_evidenced[: len(standing.dimensions)].mean()))
        if lifted != score(card.aitg):
            text += f" With evidence, the score would be {lifted}."
        yield Paragraph(text, "Claims without evidence.", figure=standing.capped[0])
    if old := [item for item in standing.readings.values() if any(paper.renew for paper in item.evidence.values())]:
        yield Paragraph(f"On {_titles(old)}, it has not been confirmed since.", "Evidence from the last round.")


def _left_out(standing: Standing) -> Iterator[Paragraph]:
    if standing.open:
        low, high = map(score, standing.aitg_range)
        text = f"There is no answer yet on {_titles(standing.open)}, so the result is provisional."
        if low != high:
            text += f" The score could end anywhere from {low} to {high}."
        yield Paragraph(text, "Open questions.", figure="aitg")
    for reading in standing.not_applicable:
        text = f"It is left out of the score. The reason given: {sentence(reading.answer.not_applicable)}"
        yield Paragraph(text, f"Not applicable: {in_prose(reading.question.title)}.", figure=reading.id)


def _voices(standing: Standing) -> Iterator[Paragraph]:
    settled = [reading for reading in standing.disputed if reading.settled]
    if people := standing.assessment.respondents:
        text = f"The answers come from {counted(len(people), 'person', 'people')} at the firm."
        if unsettled := [reading for reading in standing.disputed if not reading.settled]:
            text += f" They differ widely on {_titles(unsettled)}, so the firm has no shared view there."
        if settled:
            text += f" They differed on {_titles(settled)}, which the assessor has settled."
        yield Paragraph(text, "Respondents.")
    if replaced := [reading for reading in overridden(standing) if reading not in settled]:
        text = f"The assessor's own answer overrides the respondents' on {_titles(replaced)}."
        raised = sum((reading.given or 0) > (overridden_median(reading) or 0) for reading in replaced)
        directions = {"higher": raised, "lower": len(replaced) - raised}
        if all(directions.values()):
            text += f" It is {listed(f'{word} on {spelled(number)}' for word, number in directions.items())}."
        else:
            text += f" It is {'higher' if raised else 'lower'} than theirs."
        yield Paragraph(text, "The assessor's judgment.")


def position_section(card: Scorecard) -> Section:
    standing, instrument = card.standing, card.assessment.instrument
    opening = (
        f"On the AI Transformation Gap Index (AITG), the firm scores {score(card.aitg)} out of 10: the mean of six"
        " dimensions."
    )
    basis = [*_evidence(card), *_left_out(standing), *_voices(standing)]
    if not instrument.is_standard:
        text = f"The questions come from “{instrument.label}”, so the scores may not compare with other firms'."
        basis.append(Paragraph(text, "Not the standard questionnaire."))
    blocks: list[Block] = [
        Paragraph(joined(opening, *context_sentences(card)), figure="aitg"),
        position_chart(card),
        Heading("What the score rests on"),
        Bullets(basis),
    ]
    return Section("position", "Where the firm stands", blocks)
