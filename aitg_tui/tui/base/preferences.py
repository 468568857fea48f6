"""What the application remembers between runs: recent files and the theme. Losing it loses no work."""

import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from aitg_tui.common.home import home_folder

RECENT_KEPT = 9


class RecentFile(NamedTuple):
    path: Path
    name: str
    done: int
    total: int


def _read() -> dict[str, Any]:
    with suppress(OSError, ValueError):
        if isinstance(saved := json.loads((home_folder() / "preferences.json").read_bytes()), dict):
            return saved
    return {}


def _update(**values: Any) -> None:
    from aitg_tui.common.errors import InputError
    from aitg_tui.common.files import write_whole

    with suppress(InputError):
        write_whole(home_folder() / "preferences.json", json.dumps({**_read(), **values}), force=True)


def _remembered() -> list[RecentFile]:
    try:
        return [
            RecentFile(Path(path), str(name), int(done), int(total)) for path, name, done, total in _read()["recent"]
        ]
    except (KeyError, TypeError, ValueError):
        return []


def recent_files() -> list[RecentFile]:
    return [item for item in _remembered() if os.path.isfile(item.path)]  # noqa: PTH113 (never raises)


def remember(latest: RecentFile) -> None:
    known = _remembered()
    items = [latest, *(item for item in known if item.path != latest.path)][:RECENT_KEPT]
    if items != known:
        _update(recent=[[str(item.path), item.name, item.done, item.total] for item in items])


def wants_light() -> bool:
    return _read().get("light") is True


def remember_light(light: bool) -> None:
    _update(light=light)
