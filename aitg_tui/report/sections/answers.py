"""The record: each answer with its note and evidence, and where respondents differ."""

from collections.abc import Iterator

from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.display import file_size
from aitg_tui.common.text import count, listed
from aitg_tui.report.document import Block, Bullets, Heading, Paragraph, Quote, Row, Section, Table
from aitg_tui.report.sections.phrases import capitalized, joined, sentence
from aitg_tui.scoring.standing import Component, Reading, Standing, overridden_median

NOTE = "Interviewer's note:"


def overridden(standing: Standing) -> list[Reading]:
    """Where the assessor's own answer counts in place of a different one from the respondents."""
    return [reading for reading in standing.readings.values() if overridden_median(reading) is not None]


def _evidence(item: Evidence) -> Paragraph:
    content = f", {file_size(item.size)}, SHA-256 {item.sha256[:16]}…" if item.sha256 and item.size else ""
    return Paragraph(item.description + content, "Evidence:")


def _answer(reading: Reading) -> Iterator[Block]:
    question, answer = reading.question, reading.answer
    sentences = []
    if reading.given is not None:
        source = "Answer" if answer.response is not None else "Respondents' lower median"
        sentences.append(f"{source} {reading.given}: “{question.options[reading.given]}”.")
    if (median := overridden_median(reading)) is not None:
        sentences.append(f"This is the assessor's, and overrides the respondents' {median}.")
    if reading.status == "capped":
        sentences.append("Capped for lack of evidence.")
    sentences.append(f"{capitalized(reading.verdict)}.")
    if reading.status == "not_applicable":
        sentences.append(f"The reason given: {sentence(answer.not_applicable)}")
    if answer.flagged:
        sentences.append("Flagged for review.")
    yield Paragraph(joined(*sentences), f"{reading.id} {question.title}.", figure=reading.id)
    if answer.note.strip():
        yield Quote(answer.note, NOTE)
    items = [_evidence(item) for item in reading.evidence.values()]
    items += [Paragraph(answer.claim, "Offered, and not accepted as evidence:")] if answer.claim else []
    if items:
        yield Bullets(items)


def _component(standing: Standing, component: Component) -> Iterator[Block]:
    if desk := component.desk:
        capped = f" Capped for lack of evidence: counts as {component.score:g}." if component.desk_capped else ""
        yield Paragraph(
            f"Desk score {desk.score:g}, Tier {desk.tier}.{capped}", f"{component.label}.", figure=component.key
        )
        if desk.note.strip():
            yield Quote(desk.note, NOTE)
    people = [person for _, person in sorted(standing.assessment.respondents.items())]
    for reading in component.readings:
        notes = [
            Quote(note, f"Interviewer's note on the answer of {person.label}:")
            for person in people
            if (note := person.notes.get(reading.id, "")).strip()
        ]
        if not desk or reading.given is not None or reading.answer.note or reading.evidence or notes:
            yield from (*_answer(reading), *notes)


def answers_section(standing: Standing) -> Section:
    note = f"From the questionnaire “{standing.assessment.instrument.label}”. Answers run from 0 to 4."
    note += " A 3 or 4 counts only with evidence. Notes are the interviewer's working record, and no one's exact words."
    blocks: list[Block] = [Paragraph(note, quiet=True)]
    for dimension in standing.dimensions:
        blocks += [Heading(dimension.label), *_component(standing, dimension)]
    blocks.append(Heading("Feasibility"))
    for factor in standing.factors:
        blocks += _component(standing, factor)
    return Section("answers", "Answers and evidence", blocks, side_leads=True)


def settlement(reading: Reading) -> str:
    if reading.settled:
        return f"Settled at {reading.answer.response}: {reading.answer.reason}"
    if reading.answer.response is not None:
        return f"The assessor's {reading.answer.response} stands; no reason is given."
    return f"Not settled; the lower median, {reading.given}, is used."


def _votes_blocks(standing: Standing, title: str, readings: list[Reading]) -> list[Block]:
    people = standing.assessment.respondents
    rows = [
        Row(
            [
                f"{item.id} {item.question.title}",
                "; ".join(f"{people[key].name}: {vote}" for key, vote in item.votes.items()),
                settlement(item),
            ],
            figure=item.id,
        )
        for item in readings
    ]
    return [Table(["Question", "Answers", "Outcome"], "lll", rows, title)] if rows else []


def disagreement_section(standing: Standing) -> Section:
    people = [person.label for _, person in sorted(standing.assessment.respondents.items())]
    text = f"{count(len(people), 'respondent')}: {listed(people)}."
    if len(people) > 1 and not standing.disputed:
        text += " No two are more than a step apart."
    replaced = [reading for reading in overridden(standing) if not reading.disputed]
    where = "Where else" if len(replaced) < len(overridden(standing)) else "Where"
    blocks = [
        Paragraph(text),
        *_votes_blocks(standing, "Where they are two or more steps apart", standing.disputed),
        *_votes_blocks(standing, f"{where} the assessor's answer overrides theirs", replaced),
    ]
    return Section("respondents", "Where respondents differ", blocks)


def request_section(standing: Standing) -> Section:
    """What to ask the client for. It holds no notes, so it can be sent as it is."""
    items = []
    for reading in standing.readings.values():
        lead = f"{reading.id} {reading.question.title}."
        if reading.status == "capped" and reading.given is not None:
            items.append(
                Paragraph(f"To bear out “{reading.question.options[reading.given]}”: {reading.question.evidence}", lead)
            )
        items += [
            Paragraph(f"A current version of {item.name}", lead) for item in reading.evidence.values() if item.renew
        ]
    return Section(
        "request", "Evidence to ask for", [Bullets(items) if items else Paragraph("Nothing is outstanding.")]
    )
