from contextlib import ExitStack, closing

import pytest

from aitg_tui.store.editor import Editor
from aitg_tui.store.files import create
from tests.support import firm


@pytest.fixture
def path(tmp_path):
    """A file in a folder of its own, with every answer at 2."""
    create(path := tmp_path / "work" / "firm.aitg", firm(engagement={"assessor": "Lead assessor"}))
    return path


@pytest.fixture
def window(path):
    """Opens one more window on that file."""
    with ExitStack() as stack:
        yield lambda: stack.enter_context(closing(Editor(path)))


@pytest.fixture
def editor(window):
    return window()
