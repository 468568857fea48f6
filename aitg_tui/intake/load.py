"""One way in for every kind of file."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.common.errors import InputError, refuse
from aitg_tui.common.files import checked_size
from aitg_tui.common.text import listed
from aitg_tui.intake.answer_sheet.reading import SHEET_SUFFIXES, AnswerSheet
from aitg_tui.model.industries.lookup import match_industry
from aitg_tui.store import database
from aitg_tui.store.files import read_assessment

if TYPE_CHECKING:
    from aitg_tui.intake.survey_table.table_map import TableMap

SPREADSHEET_SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
SUFFIXES = (database.SUFFIX, *SHEET_SUFFIXES, *SPREADSHEET_SUFFIXES)


@dataclass(frozen=True)
class Loaded:
    """An assessment from any kind of file."""

    assessment: Assessment
    notices: tuple[str, ...] = ()
    """What the user should know about how the file was read."""
    states_version: bool = True
    """False for an answer sheet that names no questionnaire."""


def is_spreadsheet(path: Path) -> bool:
    return path.suffix.lower() in SPREADSHEET_SUFFIXES


def industry_notices(given: object, assessment: Assessment) -> list[str]:
    """Which industry was taken for these words, unless they were its id or its name."""
    notice = match_industry(assessment.calibration.industries, given).notice if isinstance(given, str) else ""
    return [notice] if notice else []


def read_whole(path: Path, overrides: Changes | None = None, defaults: Changes | None = None) -> Loaded:
    """An .aitg file or an answer sheet. `defaults` fill in what a sheet leaves out."""
    suffix = path.suffix.lower()
    if suffix == database.SUFFIX:
        assessment = read_assessment(path)
        try:
            return Loaded(assessment.edited(overrides) if overrides else assessment)
        except InputError as error:
            raise error.within(path) from None
    if suffix not in SHEET_SUFFIXES:
        checked_size(path)
        raise refuse(path, "This kind of file is not known.", f"Give one that ends with {listed(SUFFIXES, 'or')}.")
    written = AnswerSheet(path)
    industry = None if "company.industry" in (overrides or {}) else written.industry
    states_version = "instrument" in written.tables
    assessment = written.assessment(overrides or {}, defaults or {})
    notices = [*written.notices, *industry_notices(industry, assessment)]
    return Loaded(assessment, tuple(f"{path}: {notice}" for notice in notices), states_version)


def load(
    path: Path, overrides: Changes | None = None, *, scale: str | None = None, table_map: "TableMap | None" = None
) -> Loaded:
    """`overrides` supply or replace inputs. `scale` and `table_map` say how to read a spreadsheet."""
    if not is_spreadsheet(path):
        unused = (f"{path}: --scale is for spreadsheets, so these answers were read as 0–4.",)
        scale = scale or (table_map.scale if table_map else None)
        loaded = read_whole(path, overrides)
        return loaded if scale in (None, "0-4") else Loaded(loaded.assessment, (*loaded.notices, *unused))
    from aitg_tui.intake.importing.preview import merged
    from aitg_tui.intake.survey_table.reading import firm_in
    from aitg_tui.intake.survey_table.table_map import NO_MAP

    table_map = (table_map or NO_MAP).with_settings(scale)
    plan = merged(*firm_in([path], table_map, overrides or {}, {"company.name": path.stem}))
    claimed = [key for key, answer in plan.result.answers.items() if answer.claim]
    claims = f"{path}: The evidence for {listed(claimed)} is only a claim. Import the file to accept it."
    return Loaded(plan.result.edited(overrides or {}), (*plan.notices, *([claims] if claimed else [])))
