"""Whether the edits are in the file: the title bar's corner, and the banner of a failed save."""

from rich.text import Text

from aitg_tui.common.text import one_line
from aitg_tui.store.editor import Editor
from aitg_tui.tui import theme


def save_status(editor: Editor, running_jobs: str) -> Text:
    if editor.failure:
        return Text("✗ NOT SAVED ", f"bold {theme.BAD}")
    if running_jobs:
        return Text(f"{one_line(running_jobs)} ", theme.CAUTION)
    if editor.waiting:
        return Text("Saving… ", theme.CAUTION)
    if editor.is_erasing:
        return Text("Erasing evidence… ", theme.CAUTION)
    return Text.assemble(("✓ Saved ", theme.GOOD), (f"{one_line(editor.path.name)} ", theme.QUIET))


def failure_banner(editor: Editor) -> Text | None:
    if not editor.failure:
        return None
    words = f"{editor.failure.faults[0].advice} Your edits are kept here. Press W to save elsewhere."
    return Text.assemble(("Not saved. ", "bold"), words, style=theme.clickable("save_elsewhere"))
