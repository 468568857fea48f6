"""Two corrections to how Textual talks to a real terminal."""

import io
import string
import sys
from types import SimpleNamespace
from typing import Any

from textual._ansi_sequences import ANSI_SEQUENCES_KEYS


def split_escape_from_next_key() -> None:
    """Escape and the next key, typed quickly, look like one key with Alt, which no binding here uses.

    Textual would type ™ for Escape and 2. O starts the arrow keys, and b and f are a Mac's moves by word.
    """
    sequences: Any = ANSI_SEQUENCES_KEYS
    keys = {character: character for character in string.ascii_letters + string.digits if character not in "Obf"}
    keys |= {"/": "slash", "?": "question_mark", ":": "colon", "-": "minus", " ": "space"}
    for character, key in keys.items():
        sequences[f"\x1b{character}"] = (SimpleNamespace(value="escape"), SimpleNamespace(value=key))


class _Forgiving(io.FileIO):
    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except OSError:
            return len(data)


def outlive_the_terminal() -> None:
    """Textual stalls once a write fails. With the terminal gone, the keys still waiting must get saved."""
    if sys.platform != "win32":
        raw = _Forgiving(sys.stderr.fileno(), "w", closefd=False)
        sys.__stderr__ = io.TextIOWrapper(io.BufferedWriter(raw), "utf-8", "replace")  # type: ignore[misc]
