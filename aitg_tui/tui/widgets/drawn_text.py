"""Textual's Static, for a drawing: its text is never read as markup, and may depend on the width."""

from rich.text import Text
from textual import events
from textual.geometry import Size
from textual.widgets import Static

from aitg_tui.tui.widgets.drawing import Drawing, SegmentRow, draw


class DrawnText(Static):
    DEFAULT_CSS = "DrawnText { text-wrap: nowrap; text-overflow: clip; }"

    def __init__(self, drawing: Drawing = "", *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes, markup=False)
        self._drawing = drawing

    def show(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self.refresh(layout=self.styles.is_auto_height)

    def _rows(self, width: int) -> list[SegmentRow]:
        return draw(self.app.console, self._drawing, width) if self._drawing else []

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._rows(width))

    def render(self) -> Text:
        lines = [Text.assemble(*((part.text, part.style or "") for part in row)) for row in self._rows(self.size.width)]
        for line in lines:
            line.rstrip()
        return Text("\n").join(lines)

    def on_resize(self) -> None:
        self.refresh()

    async def on_click(self, event: events.Click) -> None:
        if (action := event.style.meta.get("action")) and not self.text_selection:
            event.stop()
            await self.screen.run_action(action)
