"""One question: its options, what its answer counts as, and the guidance for asking it."""

from collections.abc import Iterator

from rich.console import Group, RenderableType
from rich.text import Text

from aitg_tui.common.text import one_line
from aitg_tui.model.survey import UNEVIDENCED_CAP
from aitg_tui.scoring.standing import Reading, Standing
from aitg_tui.tui import theme
from aitg_tui.tui.widgets.drawing import Drawing, HangingText, cut, spread

_LEAD = 10


def _row(lead: str, body: Text, style: str = theme.QUIET) -> HangingText:
    return HangingText(Text(lead.ljust(_LEAD), style), body)


def _key(key: str, words: str, action: str) -> Text:
    return Text.assemble((key, theme.KEY), f" {words}", style=theme.clickable(action))


def _options(reading: Reading, chosen: int | None, roomy: bool) -> Iterator[RenderableType]:
    for level, words in enumerate(reading.question.options):
        votes = sum(vote == level for vote in reading.votes.values())
        lead = Text.assemble((str(level), theme.KEY), (" ● ", theme.GOOD) if level == chosen else (" ○ ", theme.QUIET))
        body = Text.assemble((words, "bold" if level == chosen else ""), (f"  ×{votes}" * bool(votes), theme.ACCENT))
        body.stylize(theme.pick(str(level)))
        yield HangingText(lead, body)
        if roomy and level < len(reading.question.options) - 1:
            yield ""


def _state(standing: Standing, reading: Reading) -> Iterator[RenderableType]:
    answer, people = reading.answer, standing.assessment.respondents
    if reading.status == "capped":
        verdict = Text.assemble(
            (f"{reading.given} {reading.verdict}.  ", theme.CAUTION), _key("e", "attaches evidence", "evidence")
        )
        yield _row("! Capped", verdict, f"bold {theme.CAUTION}")
    elif reading.status != "open":
        whose = "the lower median of " if answer.response is None else "your own " * bool(reading.votes)
        given = "" if reading.given is None else f"{whose}{reading.given} {'is ' * (reading.status == 'desk')}"
        bare = " (no evidence)" * (reading.status == "answered" and not reading.evidence)
        yield _row("Answer", Text(f"{given}{reading.verdict}{bare}."))
    if reading.votes:
        votes = Text(" · ".join(f"{one_line(people[key].name)} {vote}" for key, vote in reading.votes.items()))
        if reading.disputed:
            votes.append(
                "  settled" if reading.settled else "  they differ", theme.GOOD if reading.settled else theme.CAUTION
            )
        yield _row("Spread", votes)
    for item in reading.evidence.values():
        yield _row("Attached", Text(item.description), theme.GOOD)
    if answer.claim:
        yield _row("Claimed", Text.assemble(f"“{one_line(answer.claim)}”  ", _key("k", "accepts it", "accept_claim")))


def question_drawing(standing: Standing, reading: Reading, respondent: str | None, note: str, roomy: bool) -> Drawing:
    question = reading.question
    chosen = reading.votes.get(respondent) if respondent else reading.answer.response
    position = f"{list(standing.readings).index(reading.id) + 1} of {len(standing.readings)}"
    component = standing.components[question.feeds]
    group = component.name if len(component.readings) > 1 else "Feasibility"

    def drawing(width: int) -> RenderableType:
        heading = Text.assemble(
            (f"{reading.id}  {one_line(question.title)}", theme.KEY),
            ("  * flagged" * reading.answer.flagged, theme.BAD),
        )
        where = Text(
            f"{one_line(group)} · {position}" if heading.cell_len + len(group) + 14 < width else position, theme.QUIET
        )
        state = list(_state(standing, reading))
        state += [_row("Note", Text.assemble((note, theme.clickable("note"))))] * bool(note)
        advice = (("Why", question.why), ("Ask", question.follow_up), ("Evidence", question.evidence))
        guidance = [_row(lead, Text(words, theme.QUIET)) for lead, words in advice if words]
        gap = [""] * roomy
        return Group(
            spread(heading, where, width), *gap, Text(question.text, "bold"), "",
            *_options(reading, chosen, roomy), "", *state, *gap * bool(state), *guidance,
        )  # fmt: skip

    return drawing


def last_answer_line(standing: Standing, question_id: str | None, respondent: str | None) -> Drawing:
    """What the answer just given counts as, since the interview has moved on from it."""
    line = Text()
    if respondent:
        name = cut(standing.assessment.respondents[respondent].label, 24)
        line = Text.assemble(Text.assemble(" Answering: ", name, " ", style=f"reverse {theme.ACCENT}"), " ")
    if reading := standing.readings.get(question_id or ""):
        given = reading.votes.get(respondent) if respondent else reading.given
        if given is not None and given > UNEVIDENCED_CAP and not reading.evidence and reading.status != "desk":
            line.append(f"! {reading.id}: {given} counts as {UNEVIDENCED_CAP}, Tier D.  ", f"bold {theme.CAUTION}")
            line.append_text(
                _key("a", "attaches evidence" if respondent else f"attaches evidence to {reading.id}", "attach_last")
            )
        elif respondent or (given is not None and given <= UNEVIDENCED_CAP and reading.status != "desk"):
            line.append(f"✓ {reading.id}: {'no answer' if given is None else given}", theme.QUIET)
        else:
            line.append(f"✓ {reading.id}: {'' if given is None else f'{given} '}{reading.verdict}", theme.QUIET)
    elif not respondent and len(standing.open) == len(standing.readings):
        line.append("Press 0 to 4. A 3 or 4 needs evidence, now or later.", theme.ACCENT)
    return lambda width: cut(line, width)
