"""A spreadsheet's evidence cell. A URL or a file in the spreadsheet's folder is evidence; other text is a claim."""

import re
from dataclasses import dataclass
from pathlib import Path

from aitg_tui.assessment.evidence import DEFAULT_TIERS, is_placeholder, is_url
from aitg_tui.common.errors import BadValueError, InputError
from aitg_tui.common.numbers import quoted
from aitg_tui.intake.answer_sheet.reading import file_within
from aitg_tui.model.keys import TIERS
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import Cell, checked, text_of

_BETWEEN = re.compile(r"\n|;\s|\|")
_BEFORE_URL = re.compile(r"(?:[,;]?\s+|[,;])(?=https?://|www\.)", re.IGNORECASE)
_FILE_NAME = re.compile(r".+\.[A-Za-z][A-Za-z0-9]{1,4}")


@dataclass(frozen=True)
class Citation:
    urls: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()
    claim: str = ""
    missing: tuple[str, ...] = ()
    """Names within the claim that look like files, but are not usable ones in the folder."""

    @property
    def default_tier(self) -> str:
        return DEFAULT_TIERS["url"] if self.urls else DEFAULT_TIERS["file"] if self.files else "D"


def _local_file(name: str, spreadsheet: Path) -> Path | None:
    try:
        path = file_within(spreadsheet.parent, name)
        return path if path.is_file() and path.stat().st_size and not path.samefile(spreadsheet) else None
    except (InputError, OSError):
        return None


def read_citation(cell: Cell, spreadsheet: Path) -> Citation:
    text = text_of(checked(cell))
    if is_open(text) or is_placeholder(text):
        return Citation()
    urls, files, claims = [], [], []
    for part in filter(None, map(str.strip, _BETWEEN.split(text))):
        if all(map(is_url, pieces := _BEFORE_URL.split(part.strip("<>")))):
            urls += pieces
        elif path := _local_file(part, spreadsheet):
            files.append(path)
        elif len(pieces := re.split(r"[,;] ?", part)) > 1 and all(_local_file(name, spreadsheet) for name in pieces):
            files += [file_within(spreadsheet.parent, name) for name in pieces]
        elif not is_placeholder(part):
            claims.append(part)
    claim = "; ".join(claims) if urls or files or not claims else text
    missing = tuple(name for name in claims if _FILE_NAME.fullmatch(name) and "://" not in name)
    return Citation(tuple(urls), tuple(files), claim, missing)


def read_tier(cell: Cell) -> str | None:
    if is_open(checked(cell)):
        return None
    match = re.fullmatch(rf"(?:TIER\s*)?([{''.join(TIERS)}])(?:\s+[-–—(].*|:.*)?", text_of(cell).upper())
    if not match:
        raise BadValueError(f"{quoted(cell)} is not a tier.", "Give A, B, C or D, or leave it blank.")
    return match[1]
