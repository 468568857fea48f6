"""Where new files go, and where work goes that its own file cannot take."""

from contextlib import suppress
from pathlib import Path

from aitg_tui.common.errors import Code, InputError
from aitg_tui.common.files import unused_path
from aitg_tui.common.home import home_folder
from aitg_tui.common.text import slug
from aitg_tui.store.database import SUFFIX
from aitg_tui.store.editor import Editor


def new_file_path(name: str, folder: Path = Path()) -> Path:
    return unused_path(folder / f"{slug(name)}{SUFFIX}")


def _rescue_path(editor: Editor) -> Path:
    return unused_path(home_folder() / "rescued" / editor.path.name)


def keep_if_replaced(editor: Editor) -> bool:
    """If another file has taken this one's place, leaves that alone and goes on beside it. Says whether it did."""
    if not editor.failure or editor.failure.faults[0].code is not Code.REPLACED:
        return False
    taken = editor.path
    for refuge in (unused_path(taken.with_stem(f"{taken.stem}-kept")), _rescue_path(editor)):
        with suppress(InputError):
            editor.save_as(refuge)
            name = refuge.name if refuge.parent == taken.parent else refuge
            notice = f"{taken.name} was replaced by another file. Both are kept: your work goes on in {name}."
            editor.notices.insert(0, f"{notice} To join them, import one into the other.")
            return True
    return False


def rescue(editor: Editor, wait: float = 0) -> bool:
    """Moves work that cannot be saved within `wait` seconds to a copy. False if it is still unsaved."""
    editor.refresh()
    if not editor.needs_saving or editor.save_within(wait) or keep_if_replaced(editor):
        return True
    left = editor.path
    try:
        editor.save_as(_rescue_path(editor))
    except InputError:
        return False
    editor.notices.insert(0, f"{left} could not be saved. Your work is in {editor.path}")
    return True
