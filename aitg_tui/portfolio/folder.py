"""A folder of assessments: each firm's latest round, and nothing that is no assessment."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.assessment.instrument import standard_instrument
from aitg_tui.common.errors import Code, InputError, refuse
from aitg_tui.common.files import read_structured, unreadable
from aitg_tui.common.text import one_line, some
from aitg_tui.intake.answer_sheet.reading import SHEET_SUFFIXES
from aitg_tui.intake.load import SUFFIXES, Loaded, is_spreadsheet, load
from aitg_tui.intake.survey_table.interpreting import interpret
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.intake.survey_table.table_map import TableMap
from aitg_tui.portfolio.batch import batch_of
from aitg_tui.portfolio.found_firms import FoundFirms
from aitg_tui.scoring.scorecard import scorecard_of
from aitg_tui.store.database import SUFFIX

_NAMES_SHOWN = 8
_TABLES_OF_A_SHEET = {"company", "financials", "answers", "direct", "respondents"}
_KEYS_OF_A_RESULT = {"scores", "provenance"}
"""What `--json` prints names the company too."""


def _files_in(folder: Path) -> list[Path]:
    try:
        return sorted(path for path in folder.iterdir() if not path.name.startswith((".", "~")) and not path.is_dir())
    except OSError as error:
        raise unreadable(folder, error) from None


def _may_be_whole_assessment(path: Path) -> bool:
    """A file that cannot be read may be a damaged one, so it stays, and its fault is reported."""
    if path.suffix.lower() not in SHEET_SUFFIXES:
        return path.suffix.lower() in SUFFIXES and not is_spreadsheet(path)
    try:
        keys = {key.casefold() for key in read_structured(path)}
    except InputError as error:
        return error.faults[0].code is not Code.NOT_A_TABLE
    return not keys or (not keys.isdisjoint(_TABLES_OF_A_SHEET) and keys.isdisjoint(_KEYS_OF_A_RESULT))


def _asks_nothing(path: Path, overrides: Changes, table_map: TableMap) -> bool:
    """Whether a spreadsheet opens, and has none of the questions."""
    questions = Questions(overrides.get("instrument") or standard_instrument(), table_map)
    try:
        return not any(sheet.questions for sheet in interpret(path, questions, table_map).sheets)
    except InputError:
        return False


def _is_later(one: Assessment, other: Assessment) -> bool:
    ours, theirs = one.engagement, other.engagement
    if ours.round != theirs.round:
        return ours.round > theirs.round
    return bool(ours.date and theirs.date and ours.date > theirs.date)


def _latest(loaded: dict[Path, Loaded]) -> tuple[list[Path], list[Path]]:
    """The files that count, and those that are an earlier round or a copy. A firm is known by its name."""
    by_firm: dict[str, dict[Path, Assessment]] = defaultdict(dict)
    for path, item in loaded.items():
        by_firm[one_line(item.assessment.company.name).casefold()][path] = item.assessment
    counting: set[Path] = set()
    for rounds in by_firm.values():
        latest = [path for path, one in rounds.items() if not any(_is_later(other, one) for other in rounds.values())]
        # Of two copies, the .aitg file counts, since the application can open it.
        latest.sort(key=lambda path: (path.suffix.lower() != SUFFIX, len(path.name)))
        counting.update({rounds[path].fingerprint: path for path in reversed(latest)}.values())
    return [path for path in loaded if path in counting], [path for path in loaded if path not in counting]


def _names(paths: Sequence[Path]) -> str:
    return some([path.name for path in paths], _NAMES_SHOWN)


def _leave_out(found: FoundFirms, path: Path, error: InputError) -> None:
    names_the_file = all(fault.place.startswith(str(path)) for fault in error.faults)
    found.faults += (error if names_the_file else error.within(path)).faults
    found.left_out += 1


def read_folder(folder: Path, overrides: Changes, table_map: TableMap) -> FoundFirms:
    """Spreadsheets count only where there is no other assessment: beside one, they are evidence or results."""
    files, found, loaded = _files_in(folder), FoundFirms(), {}
    candidates = list(filter(_may_be_whole_assessment, files)) or list(filter(is_spreadsheet, files))
    passed_over = [path for path in files if path not in candidates]
    for path in candidates:
        try:
            loaded[path] = load(path, overrides, table_map=table_map)
        except InputError as error:
            if is_spreadsheet(path) and _asks_nothing(path, overrides, table_map):
                passed_over.append(path)
            else:
                _leave_out(found, path, error)
    if not (loaded or found.faults):
        raise refuse(folder, "The folder holds no assessment.", "Put .aitg files or answer sheets in it.")

    counting, superseded = _latest(loaded)
    for path in counting:
        assessment = loaded[path].assessment
        try:
            found.batches.append(batch_of(scorecard_of(assessment), path))
        except InputError as error:
            _leave_out(found, path, error)
        else:
            found.notices += [notice for notice in loaded[path].notices if notice not in found.notices]
            found.scored_with(assessment.instrument, assessment.calibration)
    if passed_over:
        found.notices.append(f"{folder}: These files are not assessments, and were not read: {_names(passed_over)}.")
    if superseded:
        found.notices.append(f"{folder}: Only a firm's latest round counts, and once, so not {_names(superseded)}.")
    questionnaires = {"standard" if item.is_standard else label for label, item in found.instruments.items()}
    if len(questionnaires) > 1 or len(found.calibrations) > 1:
        found.notices.append(f"{folder}: The firms differ in calibration or questionnaire, so scores may not compare.")
    return found
