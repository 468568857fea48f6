"""The steps of an engagement, and what to do next."""

from rich.text import Text

from aitg_tui.tui import theme
from aitg_tui.tui.base.next_step import NextStep
from aitg_tui.tui.base.views import PATH, View
from aitg_tui.tui.widgets.bars import key_hint
from aitg_tui.tui.widgets.drawing import cut, spread
from aitg_tui.tui.widgets.fast_text import FastText


class PathBar(FastText):
    def __init__(self, here: View) -> None:
        super().__init__(self._draw)
        self._here = here
        self._next: NextStep | None = None
        self._steps = Text("›", theme.QUIET).join(self._step(view) for view in PATH)

    def _step(self, view: View) -> Text:
        if view is self._here:
            return Text(f" {view.key} {view.title} ", theme.CURRENT_TAB)
        return Text.assemble(" ", key_hint(view.key, view.title, view.action), " ")

    def show_next(self, step: NextStep | None) -> None:
        if step != self._next:
            self._next = step
            self.redraw()

    def _draw(self, width: int) -> Text:
        if not (step := self._next):
            return cut(self._steps, width)
        if step.view is not self._here:
            advice = key_hint(step.view.key, step.words, step.view.action)
        else:
            advice = key_hint(step.key, step.words, step.action) if step.key else Text(step.words)
        short = Text.assemble(("Next: ", theme.QUIET), advice)
        full = Text.assemble(short, (f" ({step.reason}) ", theme.QUIET))
        for ending in (full, Text.assemble(short, " "), short):
            if self._steps.cell_len + ending.cell_len < width:
                return spread(self._steps, ending, width)
        return cut(self._steps, width)
