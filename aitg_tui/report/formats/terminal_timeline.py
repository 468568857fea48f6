"""A timeline in characters, as wide as the terminal allows."""

from dataclasses import dataclass

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from aitg_tui.common.text import inert, one_line
from aitg_tui.report.chart_data import Timeline, Tone

_MARKS = {Tone.DARK: "█", Tone.MID: "▓", Tone.LIGHT: "░", Tone.LOSS: "!", Tone.MUTED: "▒"}
_WIDEST_QUARTER = 8


@dataclass(frozen=True)
class TimelineView:
    """A line a task. Long labels are cut, so a table of the tasks belongs beside it."""

    timeline: Timeline

    def _heading(self, word_index: int, step: int) -> str:
        """That word of each quarter's name, but for repeats and for those that find no room."""
        words = ["".join(quarter.split()[word_index : word_index + 1]) for quarter in self.timeline.quarters]
        line, last = "", ""
        for index in range(len(words)):
            if words[index] != last and (not line or len(line) < index * step):
                line, last = line.ljust(index * step) + words[index], words[index]
        return line

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        tasks, quarters = self.timeline.tasks, len(self.timeline.quarters)
        labels = [one_line(inert(task.label)) for task in tasks]
        step = max(1, min(_WIDEST_QUARTER, options.max_width // 2 // quarters))
        room = max(8, min(options.max_width - step * quarters, max(map(cell_len, labels), default=0) + 2))
        for word_index in (0, 1):
            if heading := self._heading(word_index, step):
                yield Text(" " * room + heading, style="dim", no_wrap=True, overflow="crop")
        for label, task in zip(labels, tasks, strict=True):
            line = Text(label, no_wrap=True, overflow="crop")
            line.truncate(room - 2, overflow="ellipsis", pad=True)
            line.append("  ")
            for quarter in range(quarters):
                if task.start <= quarter <= task.end:
                    line.append(_MARKS[task.tone] * step)
                else:
                    line.append("·".ljust(step), style="dim")
            yield line
        if legend := self.timeline.legend:
            yield Text("   ".join(f"{_MARKS[tone]} {meaning}" for tone, meaning in legend.items()), style="dim")
