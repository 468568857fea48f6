"""Scoring a table of firms, or a folder of assessments."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from aitg_tui.assessment.assessment import Changes
from aitg_tui.common.errors import Fault, InputError, refuse
from aitg_tui.common.files import checked_size, read_structured, unreadable
from aitg_tui.common.text import some
from aitg_tui.intake.load import SUFFIXES, is_spreadsheet, load
from aitg_tui.intake.survey_table.table_map import NO_MAP, TableMap
from aitg_tui.portfolio.firm_table import FirmTable
from aitg_tui.portfolio.ranking import Firms, PortfolioRow, Progress, firms_of, ranked_rows
from aitg_tui.scoring.scorecard import scorecard_of

_NAMES_SHOWN = 5


@dataclass(frozen=True)
class Portfolio:
    source: Path
    rows: Sequence[PortfolioRow]
    """Highest IR first."""
    faults: Sequence[Fault]
    """What is wrong with the rows or files that were left out."""
    left_out: int
    notices: Sequence[str]
    basis: Sequence[tuple[str, str]]
    """The calibrations and questionnaires that the firms were scored with, as labels and values."""

    @property
    def simulated(self) -> bool:
        return bool(self.rows) and self.rows[0].signal is not None


def _is_result(path: Path) -> bool:
    """Whether `aitg score --json` wrote this file."""
    with suppress(InputError):
        return path.suffix.lower() == ".json" and "scores" in read_structured(path)
    return False


def _assessments_in(folder: Path) -> tuple[list[Path], list[str]]:
    """And a notice of what was passed over: beside assessments, spreadsheets are evidence or results."""
    try:
        paths = sorted(
            path for path in folder.iterdir() if path.suffix.lower() in SUFFIXES and path.name[0] not in ".~"
        )
    except OSError as error:
        raise unreadable(folder, error) from None
    if not (paths := [path for path in paths if not _is_result(path)]):
        raise refuse(folder, "The folder holds no assessment.", "Put .aitg files or answer sheets in it.")
    whole = [path for path in paths if not is_spreadsheet(path)]
    if not whole or len(whole) == len(paths):
        return paths, []
    others = some([path.name for path in paths if is_spreadsheet(path)], _NAMES_SHOWN)
    return whole, [f"{folder}: Spreadsheets beside assessments are not read: {others}."]


def _repeated(rows: Sequence[PortfolioRow], source: Path) -> list[str]:
    names = [f"'{name}'" for name, uses in Counter(row.company for row in rows).items() if uses > 1]
    return [f"{source}: Each is ranked more than once: {some(names, _NAMES_SHOWN)}."] if names else []


def score_portfolio(
    path: Path,
    overrides: Changes | None = None,
    *,
    scale: str | None = None,
    table_map: TableMap = NO_MAP,
    simulate: bool = False,
    progress: Progress | None = None,
) -> Portfolio:
    """Raises InputError only for what stops every firm. `overrides` apply to each firm."""
    table_map = table_map.with_settings(scale)
    groups: list[Firms] = []
    faults: list[Fault] = []
    notices: list[str] = []
    basis: set[tuple[str, str]] = set()
    if path.is_dir():
        files, notices = _assessments_in(path)
        offered = len(files)
        for file in files:
            try:
                loaded = load(file, overrides, table_map=table_map)
                groups.append(firms_of(scorecard_of(loaded.assessment), file))
            except InputError as error:
                faults += (error if str(file) in str(error) else error.within(file)).faults
            else:
                notices += loaded.notices
                basis |= {("Calibration", loaded.assessment.calibration.label)}
                basis |= {("Questionnaire", loaded.assessment.instrument.label)}
        if len(basis) > 2:
            notices.append(
                f"{path}: The firms differ in calibration or questionnaire, so their scores may not compare."
            )
    elif is_spreadsheet(path):
        table = FirmTable(path, overrides or {}, table_map)
        groups, faults, notices, offered = [table.firms], table.faults, table.notices, table.size
        basis = {("Calibration", table.calibration.label), ("Questionnaire", table.instrument.label)}
    else:
        checked_size(path)
        raise refuse(path, "This is not a table of firms.", "Give a CSV file, a workbook, or a folder of assessments.")
    rows = ranked_rows(groups, simulated=simulate, progress=progress)
    return Portfolio(path, rows, faults, offered - len(rows), [*notices, *_repeated(rows, path)], sorted(basis))
