"""The interview at a glance: each question's state, and the running scores."""

from collections.abc import Collection
from functools import lru_cache, partial

from rich.console import Group, RenderableType
from rich.segment import Segment
from rich.style import Style
from rich.text import Text

from aitg_tui.common.display import number, span
from aitg_tui.scoring.standing import Reading, Standing
from aitg_tui.tui import theme
from aitg_tui.tui.widgets.drawing import Drawing, LaidOutLine, SegmentRow, cut, spread
from aitg_tui.tui.widgets.meters import meter

LEGEND = "! capped  * flagged  · open  ? don't know"
_MARKS = {
    "capped": ("!", f"bold {theme.CAUTION}"),
    "open": ("·", theme.QUIET),
    "unknown": ("?", ""),
    "desk": ("–", theme.QUIET),
}


def _mark(reading: Reading, respondent: str | None) -> tuple[str, str]:
    if respondent:
        return (str(reading.votes[respondent]), "") if respondent in reading.votes else _MARKS["open"]
    return _MARKS.get(reading.status, (str(reading.counted), ""))


def _flag(reading: Reading) -> tuple[str, str]:
    return ("*", f"bold {theme.BAD}") if reading.answer.flagged else (" ", "")


def _progress(standing: Standing, respondent: str | None) -> tuple[int, int]:
    done, total = standing.progress
    return len(standing.assessment.respondents[respondent].answers) if respondent else done, total


def _groups(standing: Standing) -> list[tuple[str, str, float | None, list[Reading]]]:
    groups = [(item.key, item.name, item.score, list(item.readings)) for item in standing.dimensions]
    return [*groups, ("IFS", "Feasibility", None, [item.readings[0] for item in standing.factors])]


@lru_cache(maxsize=512)
def _line(key: str, title: str, mark: tuple[str, str], flag: tuple[str, str], width: int) -> Text:
    return Text.assemble(mark, flag, f" {key:<5}", cut(title, width - 8), style=theme.pick(key))


def outline_list(standing: Standing, respondent: str | None, only: Collection[str] | None = None) -> Drawing:
    def drawing(width: int) -> RenderableType:
        lines = []
        for _, name, _, readings in _groups(standing):
            chosen = [item for item in readings if only is None or item.id in only]
            lines += [cut(Text(name, theme.QUIET), width)] if chosen else []
            lines += [
                _line(item.id, item.question.title, _mark(item, respondent), _flag(item), width) for item in chosen
            ]
        return Group(*lines) if lines else Text("No question fits.")

    return drawing


@lru_cache(maxsize=512)
def _cell(key: str, mark: tuple[str, str], flag: tuple[str, str], current: bool) -> SegmentRow:
    here = Style(reverse=current or None) + theme.clickable(f"jump({key!r})")
    return Segment(mark[0], Style.parse(mark[1] or "none") + here), Segment(flag[0], Style.parse(flag[1] or "none"))


def outline_strip(standing: Standing, current: str, respondent: str | None) -> Drawing:
    """For a small window: two lines under a rule that holds the legend. It is redrawn at every key."""
    quiet, bold = Style.parse(theme.QUIET), Style.parse("bold")
    scores, marks = [Segment(" ")], [Segment(" ")]
    for key, _, score, readings in _groups(standing):
        room = 5 if key == "IFS" else 4
        place = next((index for index, item in enumerate(readings) if item.id == current), 0)
        shown = readings[max(0, min(place - 1, len(readings) - room)) :][:room]
        scores += (
            Segment(f"{key} ", quiet),
            Segment(("" if score is None else number(score, 1)).ljust(2 * room - 3), bold),
        )
        marks += (
            part for item in shown for part in _cell(item.id, _mark(item, respondent), _flag(item), item.id == current)
        )
        marks.append(Segment(" " * (2 * (room - len(shown)) + 1)))
    total = "–" if standing.aitg is None else f"{number(standing.aitg, 1)}±{number(standing.uq or 0, 1)}"
    ends = (
        Segment(f"AITG {total} ", Style.parse(theme.KEY)),
        Segment("{}/{} ".format(*_progress(standing, respondent)), quiet),
    )

    def drawing(width: int) -> RenderableType:
        rule = Text(f"─ {LEGEND} ".ljust(width, "─")[:width], theme.QUIET)
        lines = (
            LaidOutLine((*Segment.adjust_line_length(line, max(width - end.cell_length, 0)), end))
            for line, end in zip((scores, marks), ends, strict=True)
        )
        return Group(rule, *lines)

    return drawing


@lru_cache(maxsize=512)
def _figure_line(width: int, label: str, figure: str, style: str = "bold") -> Text:
    return spread(Text(label), Text(figure, style), width)


def running_scores(standing: Standing, respondent: str | None) -> Drawing:
    """For a large window."""

    def drawing(width: int) -> RenderableType:
        row = partial(_figure_line, width)
        lines: list[RenderableType] = [Text("Running scores", theme.KEY), ""]
        for item in standing.dimensions:
            lines.append(row(item.name, "–" if item.score is None else number(item.score, 1)))
            lines += [meter(item.score, item.band, standing.ceiling, width), ""]
        lines += [row("Industry ceiling │", number(standing.ceiling))]
        if standing.aitg is not None:
            lines.append(row("Score (AITG)", f"{number(standing.aitg)} ±{number(standing.uq or 0)}", theme.KEY))
            lines.append(row("Against industry (IR)", number(standing.ir or 0)))
        if standing.open:
            lines.append(row("Could still be", span(standing.aitg_range, 1)))
        lines += [
            "",
            row("Answered", "{} of {}".format(*_progress(standing, respondent))),
            row("Capped", str(len(standing.capped))),
            "",
        ]
        return Group(*lines, Text(LEGEND.replace("  ·", "\n·"), theme.QUIET))

    return drawing
