"""One question: its options, what its answer counts as, and the advice for asking it."""

from collections.abc import Iterator

from rich.console import Group, RenderableType
from rich.text import Text

from aitg_tui.common.text import one_line
from aitg_tui.model.survey import UNEVIDENCED_CAP
from aitg_tui.scoring.standing import Reading, Standing, overridden_median
from aitg_tui.tui import theme
from aitg_tui.tui.base.interview_state import InterviewState
from aitg_tui.tui.widgets.bars import key_hint
from aitg_tui.tui.widgets.drawing import Drawing, HangingText, cut, spread

_LEAD_WIDTH = 10
_WARNING = f"bold {theme.CAUTION}"


def _row(lead: str, body: Text, style: str = theme.QUIET) -> HangingText:
    return HangingText(Text(lead.ljust(_LEAD_WIDTH), style), body)


def _options(reading: Reading, interview: InterviewState, roomy: bool) -> Iterator[RenderableType]:
    votes = [] if interview.concealing else list(reading.votes.values())
    for level, words in enumerate(reading.question.options):
        chosen = level == interview.own_answer(reading)
        lead = Text.assemble((str(level), theme.KEY), (" ● ", theme.GOOD) if chosen else (" ○ ", theme.QUIET))
        body = Text.assemble((words, "bold" if chosen else ""))
        if level in votes:
            body.append(f"  ×{votes.count(level)}", theme.ACCENT)
        body.stylize(theme.pick(str(level)))
        if roomy and level:
            yield ""
        yield HangingText(lead, body)


def _verdict(reading: Reading) -> str:
    if reading.given is None:
        return f"{reading.verdict}."
    given = str(reading.given)
    if reading.votes:
        given = f"Their lower median, {given}," if reading.answer.response is None else f"Your own {given}"
    if reading.status == "desk":
        return f"{given} is {reading.verdict}."
    return f"{given} {reading.verdict}{'' if reading.evidence else ' (no evidence)'}."


def _answer_rows(standing: Standing, reading: Reading, interview: InterviewState) -> Iterator[RenderableType]:
    if reading.status == "capped":
        verdict = (f"{reading.given} {reading.verdict}.  ", theme.CAUTION)
        yield _row("! Capped", Text.assemble(verdict, key_hint("e", "attaches evidence", "evidence")), _WARNING)
    elif reading.answer.not_applicable:
        yield _row("Left out", Text(f"Not applicable: {one_line(reading.answer.not_applicable)}"))
    elif reading.status != "open":
        yield _row("Answer", Text(_verdict(reading)))
    if reading.votes:
        people = standing.assessment.respondents
        votes = Text(" · ".join(f"{one_line(people[key].name)}: {vote}" for key, vote in reading.votes.items()))
        if reading.disputed:
            votes.append(Text("  settled", theme.GOOD) if reading.settled else Text("  they differ", theme.CAUTION))
        yield _row("Spread", votes)
    if (median := overridden_median(reading)) is not None:
        words = Text(f"Your {reading.answer.response} overrides the respondents' {median}.  ", theme.CAUTION)
        if not interview.respondent:
            words.append(key_hint("delete", "lets theirs count", "clear"))
        yield _row("! Yours", words, _WARNING)


def _evidence_rows(reading: Reading) -> Iterator[RenderableType]:
    for item in reading.evidence.values():
        yield _row("Attached", Text(item.description), theme.GOOD)
    if claim := one_line(reading.answer.claim):
        yield _row("Claimed", Text.assemble(f"“{claim}”  ", key_hint("k", "accepts it", "accept_claim")))


def note_label(private: bool, respondent_name: str = "") -> Text:
    words = "Interviewer's private note" if private else "Interviewer's note"
    if respondent_name:
        words += f", with {one_line(respondent_name)}"
    return Text(words, _WARNING if private else theme.QUIET)


def _note_rows(standing: Standing, reading: Reading, interview: InterviewState, noting: bool) -> Iterator[HangingText]:
    def row(writing_for: str | None, label: Text, note: str) -> Iterator[HangingText]:
        current = writing_for == interview.respondent
        if note and not (current and noting):
            body = Text.assemble(label, (": ", theme.QUIET), note)
            body.stylize(theme.clickable("note") if current else "")
            yield _row("Note", body)

    yield from row(None, note_label(reading.answer.private), reading.answer.note)
    for key, person in sorted(standing.assessment.respondents.items()):
        yield from row(key, note_label(reading.id in person.private, person.name), person.notes.get(reading.id, ""))


def _concealed_rows(reading: Reading) -> Iterator[RenderableType]:
    """The same whatever is hidden, so that they give nothing away."""
    if reading.answer.not_applicable:
        yield _row("Left out", Text("Not applicable to this firm."))
    hidden = ("Others' answers, notes and scores.  ", theme.QUIET)
    yield _row("Hidden", Text.assemble(hidden, key_hint("z", "reveals them", "reveal")))


def _advice_rows(standing: Standing, reading: Reading) -> Iterator[RenderableType]:
    question, assessment = reading.question, standing.assessment
    if question.guidance:
        yield _row("Guidance", Text(question.guidance))
    advice = {"Why": question.why, "Ask": question.follow_up, "Evidence": question.evidence}
    if assessment.company.public_only and (dimension := assessment.instrument.dimensions.get(question.feeds)):
        advice["Public"] = dimension.public_evidence
    yield from (_row(lead, Text(words, theme.QUIET)) for lead, words in advice.items() if words)


def _heading(standing: Standing, reading: Reading, width: int) -> Text:
    title = Text.assemble((f"{reading.id}  {one_line(reading.question.title)}", theme.KEY))
    if reading.answer.flagged:
        title.append("  * flagged", theme.BAD)
    position = f"{list(standing.readings).index(reading.id) + 1} of {len(standing.readings)}"
    component = standing.components[reading.question.feeds]
    group = one_line(component.name) if len(component.readings) > 1 else "Feasibility"
    where = Text(f"{group} · {position}", theme.QUIET)
    return spread(title, where if title.cell_len + where.cell_len < width else Text(position, theme.QUIET), width)


def question_drawing(standing: Standing, interview: InterviewState, *, noting: bool, roomy: bool) -> Drawing:
    reading = standing.readings[interview.question_id]
    if interview.concealing:
        state = list(_concealed_rows(reading))
    else:
        state = [
            *_answer_rows(standing, reading, interview),
            *_evidence_rows(reading),
            *_note_rows(standing, reading, interview, noting),
        ]
    gap = [""] if roomy else []
    body = [
        *gap,
        Text(reading.question.text, "bold"),
        "",
        *_options(reading, interview, roomy),
        "",
        *([*state, *gap] if state else []),
        *_advice_rows(standing, reading),
    ]
    return lambda width: Group(_heading(standing, reading, width), *body)


def _last_answer(reading: Reading, interview: InterviewState) -> Text:
    given = interview.own_answer(reading)
    if reading.answer.not_applicable or (given is None and not interview.respondent):
        return Text(f"✓ {reading.id}: {reading.verdict}", theme.QUIET)
    if given is None:
        return Text(f"✓ {reading.id}: no answer", theme.QUIET)
    if given > UNEVIDENCED_CAP and not reading.evidence and reading.status != "desk":
        capped = (f"! {reading.id}: {given} counts as {UNEVIDENCED_CAP}, Tier D.  ", _WARNING)
        if not interview.respondent and overridden_median(reading) is not None:
            capped = (f"! {reading.id}: {given} counts as {UNEVIDENCED_CAP}, and overrides respondents.  ", _WARNING)
        return Text.assemble(capped, key_hint("a", f"attaches evidence to {reading.id}", "attach_last"))
    if not interview.respondent and (median := overridden_median(reading)) is not None:
        overriding = (f"! {reading.id}: your {given} overrides the respondents' {median}.  ", _WARNING)
        return Text.assemble(overriding, key_hint("u", "undoes it", "undo"))
    if interview.respondent or (given <= UNEVIDENCED_CAP and reading.status != "desk"):
        return Text(f"✓ {reading.id}: {given}", theme.QUIET)
    return Text(f"✓ {reading.id}: {given} {reading.verdict}", theme.QUIET)


def last_answer_line(standing: Standing, interview: InterviewState) -> Drawing:
    """What the answer just given counts as, since the interview has moved on from it."""
    line = Text()
    if reading := standing.readings.get(interview.last_answered or ""):
        line = _last_answer(reading, interview)
    elif len(interview.still_to_ask(standing)) == len(standing.readings):
        line = Text("Press 0 to 4. A 3 or 4 needs evidence, now or later.", theme.ACCENT)
        if not interview.respondent:
            line = Text.assemble(line, "  ", key_hint("w", "changes who answers", "choose_respondent"))
    return lambda width: cut(line, width)
