"""Asking a line at a time, and the three questions that start an assessment."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

from aitg_tui.assessment import edits
from aitg_tui.cli.output import say, warn
from aitg_tui.common.display import number
from aitg_tui.common.errors import BadValueError, InputError
from aitg_tui.intake.load import load
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.planning.commentary import stamped
from aitg_tui.store import files
from aitg_tui.store.database import SUFFIX
from aitg_tui.store.places import new_file_path

Reply = TypeVar("Reply")


def read_line(prompt: str) -> str:
    """Raises EOFError when the input ends."""
    return input(f"{prompt} ").strip()


def ask(prompt: str, read: Callable[[str], Reply]) -> Reply:
    while True:
        try:
            return read(read_line(prompt))
        except BadValueError as error:
            say(str(error))
        except InputError as error:
            say(error.faults[0].advice)


def _filled(text: str) -> str:
    if not text:
        raise BadValueError("This is needed.", "Type it, then press Enter.")
    return text


def _industry(text: str) -> str:
    calibration = builtin_calibration()
    if text in ("", "list"):
        raise BadValueError("The industries are:", "; ".join(item.name for item in calibration.industries.values()))
    key = calibration.find_industry(text)
    industry = calibration.industries[key]
    say(f"{industry.name}, with a ceiling of {number(industry.ceiling(calibration.parameters))}.")
    return key


def begin(path: Path | None) -> Path:
    if path and path.suffix.lower() != SUFFIX:
        loaded, target = load(path), new_file_path(path.stem)
        for notice in loaded.notices:
            warn(notice)
        files.create(target, stamped(loaded.assessment))
        return target
    if not path or not path.exists():
        name = ask("The firm's name:", _filled)
        industry = ask("Its industry, by name or NAICS code, or Enter for the list:", _industry)
        assessment = ask("Its yearly revenue, such as 3.4B:", partial(edits.new_assessment, name, industry))
        path = path or new_file_path(name)
        files.create(path, assessment)
    return path
