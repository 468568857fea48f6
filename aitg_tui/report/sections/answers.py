"""The record: each answer with its note and evidence, and where respondents differ."""

from collections.abc import Iterator

from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.display import file_size
from aitg_tui.common.text import count, listed
from aitg_tui.report.document import Block, Bullets, Heading, Paragraph, Quote, Row, Section, Table
from aitg_tui.scoring.standing import Component, Reading, Standing


def _evidence(item: Evidence) -> Paragraph:
    content = f", {file_size(item.size)}, SHA-256 {item.sha256[:16]}…" if item.sha256 and item.size else ""
    return Paragraph(item.description + content, "Evidence:")


def _answer(reading: Reading) -> Iterator[Block]:
    question, answer = reading.question, reading.answer
    verdict = f"{reading.verdict[0].upper()}{reading.verdict[1:]}."
    if reading.given is None:
        text = verdict
    else:
        source = "Answer" if answer.response is not None else "Respondents' lower median"
        capped = "Capped for lack of evidence. " * (reading.status == "capped")
        text = f"{source} {reading.given}: “{question.options[reading.given]}”. {capped}{verdict}"
    yield Paragraph(
        text + " Flagged for review." * answer.flagged, f"{reading.id} {question.title}.", figure=reading.id
    )
    if answer.note.strip():
        yield Quote(answer.note, "Note:")
    items = [_evidence(item) for item in reading.evidence.values()]
    items += [Paragraph(answer.claim, "Offered, and not accepted as evidence:")] if answer.claim else []
    if items:
        yield Bullets(items)


def _component(standing: Standing, component: Component) -> Iterator[Block]:
    if desk := component.desk:
        capped = f" Capped for lack of evidence: counts as {component.score:g}." * component.desk_capped
        yield Paragraph(
            f"Desk score {desk.score:g}, Tier {desk.tier}.{capped}", f"{component.label}.", figure=component.key
        )
        if desk.note.strip():
            yield Quote(desk.note, "Note:")
    people = [person for _, person in sorted(standing.assessment.respondents.items())]
    for reading in component.readings:
        if not desk or reading.given is not None or reading.answer.note or reading.evidence:
            yield from _answer(reading)
            yield from (Quote(note, f"{person.label}:") for person in people if (note := person.notes.get(reading.id)))


def answers_section(standing: Standing) -> Section:
    note = f"From the questionnaire “{standing.assessment.instrument.label}”. Answers run from 0 to 4."
    blocks: list[Block] = [Paragraph(f"{note} A 3 or 4 counts only with evidence.", quiet=True)]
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


def disagreement_section(standing: Standing) -> Section:
    people = dict(sorted(standing.assessment.respondents.items()))
    text = f"{count(len(people), 'respondent')}: {listed(person.label for person in people.values())}."
    rows = [
        Row(
            [
                f"{item.id} {item.question.title}",
                "; ".join(f"{people[key].name}: {vote}" for key, vote in item.votes.items()),
                settlement(item),
            ],
            figure=item.id,
        )
        for item in standing.disputed
    ]
    text += " They differ by two steps or more on these questions." if rows else " No two are more than a step apart."
    table = [Table(["Question", "Answers", "Outcome"], "lll", rows)] if rows else []
    return Section("disagreement", "Where respondents differ", [Paragraph(text), *table])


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
