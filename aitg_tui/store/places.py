"""Where new files go."""

from pathlib import Path

from aitg_tui.common.errors import InputError
from aitg_tui.common.files import unused_path
from aitg_tui.common.home import home_folder
from aitg_tui.common.text import slug
from aitg_tui.store.database import SUFFIX
from aitg_tui.store.editor import Editor


def new_file_path(name: str, folder: Path = Path()) -> Path:
    return unused_path(folder / f"{slug(name)}{SUFFIX}")


def rescue(editor: Editor) -> bool:
    """Moves edits that cannot be saved to a copy in the user's own folder. False if they are still unsaved."""
    if editor.failure and not editor.save():
        try:
            editor.save_as(unused_path(home_folder() / "rescued" / editor.path.name))
        except InputError:
            return False
    return True
