"""What a line typed, pasted or dropped on the terminal means: files, a web address, or a reference."""

import os
import re
import shlex
from pathlib import Path
from urllib.parse import unquote, urlsplit

from aitg_tui.assessment.evidence import Kind, is_url
from aitg_tui.common.errors import BadValueError

_PATH_LIKE = re.compile(r"^(file:|~?[/\\]|\.\.?[/\\]|[A-Za-z]:[/\\])|\.[A-Za-z][A-Za-z0-9]{1,4}$", re.IGNORECASE)


def _path(text: str) -> Path:
    if text.lower().startswith("file:"):
        address = urlsplit(text.replace("#", "%23").replace("?", "%3F").replace("[", "%5B").replace("]", "%5D"))
        host = f"//{address.netloc}" if os.name == "nt" and address.netloc not in ("", "localhost") else ""
        text = host + re.sub(r"^/(?=[A-Za-z]:)", "", unquote(address.path))
    return Path(os.path.expanduser(text))  # noqa: PTH111 (pathlib's raises for an unknown user)


def _readings(text: str) -> list[list[Path]]:
    """As it stands, without its quotes, and as a shell would split it. Terminals drop paths in all three ways."""
    text = text.strip().removeprefix("& ")
    spellings = [[text], [text.strip("\"'“”‘’")]]
    for posix in (True, False):
        try:
            spellings.append([word if posix else word.strip("\"'") for word in shlex.split(text, posix=posix)])
        except ValueError:
            continue
    return [[_path(word) for word in words] for words in spellings if words and all(words)]


def existing_paths(text: str) -> list[Path]:
    """One or several; none unless all that the text names exist."""
    return next((paths for paths in _readings(text) if all(map(os.path.exists, paths))), [])


def typed_path(text: str) -> Path:
    """One path, which need not exist yet."""
    found = existing_paths(text)
    return found[0] if len(found) == 1 else _path(text.strip().strip("\"'"))


def evidence_kind(text: str) -> Kind:
    """A mistyped path must not pass as a reference, which would lift the cap with nothing attached."""
    if is_url(text):
        return "url"
    paths = existing_paths(text)
    if paths and all(path.is_file() for path in paths):
        return "file"
    if _PATH_LIKE.search(text.strip().strip("\"'")):
        cause = "This is a folder, not a file." if paths else "There is no such file."
        raise BadValueError(cause, "Check the path. To cite a document without attaching it, give its title and page.")
    return "reference"
