"""The Python API. Everything outside `aitg_tui`'s own names is private, and may change."""

import os
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from aitg_tui.assessment import assessment as _assessment
from aitg_tui.assessment.settings import changes_from
from aitg_tui.common.errors import InputError
from aitg_tui.intake import load as _load
from aitg_tui.intake.survey_table.table_map import NO_MAP, read_map
from aitg_tui.report.formats import writers
from aitg_tui.report.options import ReportOptions, section_names
from aitg_tui.scoring.result import result_of
from aitg_tui.scoring.scorecard import scorecard_from
from aitg_tui.scoring.standing import standing_of

__all__ = ["Assessment", "InputError", "Scorecard", "load", "score", "write_report"]


class Assessment:
    """A firm's answers, evidence and financials, from `load`."""

    def __init__(self, content: _assessment.Assessment) -> None:
        self._content = content

    @property
    def name(self) -> str:
        return self._content.company.name

    def __repr__(self) -> str:
        return f"<Assessment of {self.name!r}>"


class Scorecard:
    """An assessment's figures, from `score`. Each is None while a whole dimension is unanswered."""

    def __init__(self, assessment: Assessment) -> None:
        self._standing = standing_of(assessment._content)
        self._card = scorecard_from(self._standing)

    @property
    def aitg(self) -> float | None:
        return self._standing.aitg

    @property
    def uq(self) -> float | None:
        return self._standing.uq

    @property
    def delta_ev(self) -> float | None:
        return self._card.delta_ev if self._card else None

    def to_dict(self) -> dict[str, Any]:
        """Every figure, as `aitg score --json` prints it."""
        return result_of(self._standing)

    def __repr__(self) -> str:
        return f"<Scorecard of {self._standing.assessment.company.name!r}: AITG {self.aitg}>"


def _warn(messages: list[str] | tuple[str, ...]) -> None:
    for message in messages:
        warnings.warn(message, stacklevel=3)


def load(
    path: str | os.PathLike[str],
    settings: Mapping[str, object] | None = None,
    *,
    scale: str | None = None,
    map: str | os.PathLike[str] | None = None,
    encoding: str | None = None,
) -> Assessment:
    """Reads an .aitg file, an answer sheet or a spreadsheet. Raises InputError.

    `settings` supply or override inputs as `--set` does. The other keywords are the flags of their names.
    """
    table_map = (read_map(Path(map)) if map else NO_MAP).with_settings(scale, encoding)
    loaded = _load.load(Path(path), changes_from(settings or {}), table_map=table_map)
    _warn(loaded.notices)
    return Assessment(loaded.assessment)


def score(assessment: Assessment) -> Scorecard:
    return Scorecard(assessment)


def write_report(
    subject: Assessment | Scorecard,
    path: str | os.PathLike[str],
    *,
    short: bool = False,
    notes: bool = True,
    names: bool = True,
    force: bool = False,
    sections: Iterable[str] = (),
    brand: str | os.PathLike[str] | None = None,
    template: str | os.PathLike[str] | None = None,
) -> None:
    """Writes what `aitg report` does, with its options; the path's ending picks the format. Raises InputError."""
    content = subject._content if isinstance(subject, Assessment) else subject._standing.assessment
    look = writers.brand_for(Path(path), Path(brand) if brand else None, Path(template) if template else None)
    options = ReportOptions(short=short, notes=notes, names=names, sections=section_names(sections), brand=look)
    _warn(writers.write_report(content, Path(path), options, force=force))
