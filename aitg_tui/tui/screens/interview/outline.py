"""The interview at a glance: each question's state, and the running scores."""

from collections.abc import Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from rich.console import Group, RenderableType
from rich.segment import Segment
from rich.style import Style
from rich.text import Text

from aitg_tui.common.display import number, span
from aitg_tui.scoring.standing import Reading, Standing
from aitg_tui.tui import theme
from aitg_tui.tui.base.interview_state import InterviewState
from aitg_tui.tui.widgets.drawing import Drawing, LaidOutLine, SegmentRow, cut, spread
from aitg_tui.tui.widgets.meters import meter
from aitg_tui.tui.widgets.pick_list import PickOption

LEGEND = ("! capped  * flagged  · open", "? don't know  / n/a")
_FEASIBILITY = "IFS"


class _Sign(NamedTuple):
    character: str
    style: str = "none"


class _QuestionGroup(NamedTuple):
    key: str
    name: str
    score: float | None
    readings: list[Reading]


_SIGNS = {
    "capped": _Sign("!", f"bold {theme.CAUTION}"),
    "open": _Sign("·", theme.QUIET),
    "unknown": _Sign("?"),
    "desk": _Sign("–", theme.QUIET),
    "not_applicable": _Sign("/", theme.QUIET),
}


def _mark(reading: Reading, interview: InterviewState) -> _Sign:
    if not (interview.respondent or interview.concealing):
        return _SIGNS.get(reading.status, _Sign(str(reading.counted)))
    if reading.answer.not_applicable:
        return _SIGNS["not_applicable"]
    vote = reading.votes.get(interview.respondent or "")
    return _SIGNS["open"] if vote is None else _Sign(str(vote))


def _flag(reading: Reading) -> _Sign:
    return _Sign("*", f"bold {theme.BAD}") if reading.answer.flagged else _Sign(" ")


def _answered(standing: Standing, interview: InterviewState) -> int:
    return len(standing.readings) - len(interview.still_to_ask(standing))


def _groups(standing: Standing) -> Iterator[_QuestionGroup]:
    for item in standing.dimensions:
        yield _QuestionGroup(item.key, item.name, item.score, list(item.readings))
    yield _QuestionGroup(_FEASIBILITY, "Feasibility", None, [item.readings[0] for item in standing.factors])


@lru_cache(maxsize=512)
def _line(key: str, title: str, mark: _Sign, flag: _Sign, width: int) -> Text:
    return cut(Text.assemble(mark, flag, f" {key:<5}", cut(title, width), style=theme.pick(key)), width)


def outline_list(standing: Standing, interview: InterviewState) -> Drawing:
    """For a large window."""

    def drawing(width: int) -> RenderableType:
        lines = []
        for group in _groups(standing):
            lines.append(cut(Text(group.name, theme.QUIET), width))
            for item in group.readings:
                lines.append(_line(item.id, item.question.title, _mark(item, interview), _flag(item), width))
        return Group(*lines)

    return drawing


def question_options(standing: Standing, interview: InterviewState, wanted: str) -> list[PickOption]:
    """The questions whose number starts so, or else those that have these words."""
    readings = standing.readings
    by_number = [key for key in readings if key.removeprefix("Q").startswith(wanted.removeprefix("q"))]
    by_words = [
        key for key, item in readings.items() if wanted in f"{item.question.title} {item.question.text}".casefold()
    ]
    options = []
    for group in _groups(standing):
        if chosen := [item for item in group.readings if item.id in (by_number or by_words)]:
            options.append(PickOption(None, Text(group.name, theme.QUIET)))
        for item in chosen:
            label = Text.assemble(_mark(item, interview), _flag(item), f" {item.id:<5}", item.question.title)
            options.append(PickOption(item.id, label))
    return options or [PickOption(None, Text("No question fits."))]


@lru_cache(maxsize=512)
def _cell(key: str, mark: _Sign, flag: _Sign, current: bool) -> SegmentRow:
    here = Style(reverse=current or None) + theme.clickable(f"jump({key!r})")
    return Segment(mark.character, Style.parse(mark.style) + here), Segment(flag.character, Style.parse(flag.style))


def _around(readings: list[Reading], current: str, room: int) -> list[Reading]:
    """As many as there is room for, with the current one among them."""
    place = next((index for index, item in enumerate(readings) if item.id == current), 0)
    first = max(0, min(place - 1, len(readings) - room))
    return readings[first : first + room]


def _total(standing: Standing, interview: InterviewState) -> str:
    if interview.concealing:
        return "Score hidden "
    return "AITG – " if standing.aitg is None else f"AITG {number(standing.aitg, 1)}±{number(standing.uq or 0, 1)} "


def outline_strip(standing: Standing, interview: InterviewState) -> Drawing:
    """For a small window: two lines under a rule that holds the legend."""
    quiet, bold, current = Style.parse(theme.QUIET), Style.parse("bold"), interview.question_id
    scores, marks = [Segment(" ")], [Segment(" ")]
    for group in _groups(standing):
        room = 5 if group.key == _FEASIBILITY else 4
        score = "" if group.score is None or interview.concealing else number(group.score, 1)
        scores += (Segment(f"{group.key} ", quiet), Segment(score.ljust(2 * room - 3), bold))
        shown = _around(group.readings, current, room)
        for item in shown:
            marks += _cell(item.id, _mark(item, interview), _flag(item), item.id == current)
        marks.append(Segment(" " * (2 * (room - len(shown)) + 1)))
    total = Segment(_total(standing, interview), Style.parse(theme.KEY))
    progress = Segment(f"{_answered(standing, interview)}/{len(standing.readings)} ", quiet)

    def line(start: list[Segment], end: Segment, width: int) -> LaidOutLine:
        return LaidOutLine((*Segment.adjust_line_length(start, max(width - end.cell_length, 0)), end))

    def drawing(width: int) -> RenderableType:
        rule = Text(f"─ {'  '.join(LEGEND)} ".ljust(width, "─")[:width], theme.QUIET)
        return Group(rule, line(scores, total, width), line(marks, progress, width))

    return drawing


@lru_cache(maxsize=512)
def _figure_line(width: int, label: str, figure: str, style: str = "bold") -> Text:
    return spread(Text(label), Text(figure, style), width)


def _score_lines(standing: Standing, width: int) -> Iterator[RenderableType]:
    row = partial(_figure_line, width)
    for item in standing.dimensions:
        yield row(item.name, "–" if item.score is None else number(item.score, 1))
        yield meter(item.score, item.band, standing.ceiling, width)
        yield ""
    yield row("Industry ceiling │", number(standing.ceiling))
    if standing.aitg is not None:
        yield row("Score (AITG)", f"{number(standing.aitg)} ±{number(standing.uq or 0)}", theme.KEY)
        yield row("Against industry (IR)", number(standing.ir or 0))
    if standing.open:
        yield row("Could still be", span(standing.aitg_range, 1))
    yield ""
    yield row("Capped", str(len(standing.capped)))


def running_scores(standing: Standing, interview: InterviewState) -> Drawing:
    """For a large window."""

    def drawing(width: int) -> RenderableType:
        hidden = [Text("Hidden while a respondent answers.", theme.QUIET), ""]
        return Group(
            Text("Running scores", theme.KEY),
            "",
            *(hidden if interview.concealing else _score_lines(standing, width)),
            _figure_line(width, "Answered", f"{_answered(standing, interview)} of {len(standing.readings)}"),
            "",
            Text("\n".join(LEGEND), theme.QUIET),
        )

    return drawing
