"""Text of several lines that is saved before it is shown."""

from collections.abc import Callable

from textual import events
from textual.widgets import TextArea
from textual.widgets.text_area import Edit, EditResult

from aitg_tui.common.text import inert


class NoteEditor(TextArea):
    """`save` gets the whole text within each edit. Textual's Changed message would come after the repaint."""

    TAKES_KEYS_IN_BULK = True  # see textual_patches/key_order.py

    def __init__(self, text: str = "", *, save: Callable[[str], object] | None = None, id: str | None = None) -> None:
        super().__init__(text, compact=True, highlight_cursor_line=False, id=id)
        self._save = save

    def _save_text(self) -> None:
        if self._save:
            self._save(self.text)

    def edit(self, edit: Edit) -> EditResult:
        result = super().edit(edit)
        self._save_text()
        return result

    def undo(self) -> None:
        super().undo()
        self._save_text()

    def redo(self) -> None:
        super().redo()
        self._save_text()

    def follow(self, text: str) -> None:
        """Shows the stored text, if that is not what it holds."""
        if inert(self.text) != text:
            self.load_text(text)
            self.move_cursor(self.document.end)

    def on_paste(self, event: events.Paste) -> None:
        # Textual's own handler asks for the focus, and would get it only after every key typed ahead.
        event.prevent_default()
        event.stop()
        result = self.replace(inert(event.text), *self.selection, maintain_selection_offset=False)
        self.move_cursor(result.end_location)
