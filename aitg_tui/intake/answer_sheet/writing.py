"""An assessment as an answer sheet with its evidence files. Reading it back loses nothing."""

import datetime
import json
import re
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from aitg_tui.assessment.assessment import Assessment, plain
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.assessment.redaction import redacted
from aitg_tui.common.display import typed_money
from aitg_tui.common.errors import refuse
from aitg_tui.common.files import check_replaceable, whole_file
from aitg_tui.common.numbers import parse_money
from aitg_tui.common.text import slug
from aitg_tui.intake.answer_sheet.reading import SHEET_SUFFIXES
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.store.files import evidence_chunks

_AMOUNTS = {"revenue", "ebitda", "cost", "capex", "opex", "baseline", "line"}
_AMOUNTS |= {"payroll", "direct_costs", "budget", "measured_gain", "running", "planned_cost", "planned_gain"}
_A_ROW_AN_ENTRY = ("pools", "answers", "direct", "plan")
_TRIPLE_QUOTE = '"""'
_ENDING = re.compile(r"\.[A-Za-z0-9]{1,10}\Z")
_EVIDENCE_DETAILS = {"tier", "date", "renew", "sha256", "withheld_key"}


class _EvidenceFile(NamedTuple):
    relative_path: str
    item: Evidence


_FilesByHash = dict[str, _EvidenceFile]


def _safe_name(name: str) -> str:
    """A name may come from anyone, so only its letters and digits stay."""
    ending = found[0] if (found := _ENDING.search(name)) else ""
    return slug(name.removesuffix(ending), "file") + ending.lower()


def _evidence_files(assessment: Assessment, folder: str) -> _FilesByHash:
    """Where each distinct file goes."""
    files: _FilesByHash = {}
    taken = set()
    in_use = [item for key, item in assessment.evidence.items() if assessment.served_by(key)]
    for item in sorted(in_use, key=lambda item: (item.name, item.key)):
        if item.sha256 and item.sha256 not in files:
            name = _safe_name(item.name)
            if name in taken:
                name = f"{item.sha256[:12]}-{name}"
            taken.add(name)
            files[item.sha256] = _EvidenceFile(f"{folder}/{name}", item)
    return files


def _amount(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_amount(item) for item in value]
    if isinstance(value, str):
        return value
    return typed if parse_money(typed := typed_money(value)) == value else value


def _evidence(item: Evidence, files: _FilesByHash) -> dict[str, Any]:
    entry: dict[str, Any] = {item.kind: item.name}
    if item.kind == "file":
        entry["file"] = files[item.sha256 or ""].relative_path
        if PurePosixPath(entry["file"]).name != item.name:
            entry["name"] = item.name
    return entry | item.model_dump(include=_EVIDENCE_DETAILS, exclude_defaults=True)


def _tables(assessment: Assessment, files: _FilesByHash) -> dict[str, Any]:
    tables = assessment.model_dump(exclude_defaults=True, exclude={"evidence", "instrument", "calibration"})
    entries = [*tables.get("pools", {}).values(), *tables.get("plan", {}).values()]
    for table in (tables["financials"], tables.get("previous", {}), *entries):
        table.update({key: _amount(value) for key, value in table.items() if key in _AMOUNTS})
    answers = {}
    for key in assessment.instrument.by_id:
        answer = assessment.answer(key).model_dump(exclude_defaults=True, exclude={"evidence"})
        if evidence := [_evidence(item, files) for item in assessment.evidence_for(key).values()]:
            answer["evidence"] = evidence
        if answer:
            answers[key] = answer["response"] if list(answer) == ["response"] else answer
    tables["answers"] = answers
    tables["respondents"] = [person for _, person in sorted(tables.get("respondents", {}).items())]
    instrument = assessment.instrument
    tables["instrument"] = {"standard": instrument.version} if instrument.is_standard else plain(instrument)
    if assessment.calibration != builtin_calibration():
        tables["calibration"] = plain(assessment.calibration)
    # An earlier round may have nothing but its defaults, and still says that there was one.
    return {name: table for name, table in tables.items() if table or name == "previous"}


def _toml(tables: dict[str, Any]) -> str:
    import tomlkit

    def inline(value: Any) -> Any:
        if isinstance(value, dict):
            table = tomlkit.inline_table()
            table.update({key: inline(item) for key, item in value.items()})
            return table
        if isinstance(value, list | tuple):
            array = tomlkit.array()
            array.extend(inline(item) for item in value)
            return array
        return value

    def in_lines(value: Any) -> Any:
        """Text of several lines is written so, starting on a line of its own."""
        if isinstance(value, dict):
            return {key: in_lines(item) for key, item in value.items()}
        if isinstance(value, list):
            return [in_lines(item) for item in value]
        if isinstance(value, str) and "\n" in value:
            escaped = value.replace("\\", "\\\\").replace(_TRIPLE_QUOTE, '""\\"')
            return tomlkit.value(f"{_TRIPLE_QUOTE}\n{escaped}{_TRIPLE_QUOTE}")
        return value

    document = tomlkit.document()
    for name, table in tables.items():
        if name in _A_ROW_AN_ENTRY:
            document[name] = tomlkit.table()
            for key, entry in table.items():
                document[name][key] = inline(entry)
        else:
            document[name] = in_lines(table)
    return tomlkit.dumps(document)


def sheet_files(assessment: Assessment, sheet_name: str) -> Iterator[tuple[str, Iterable[bytes]]]:
    """The sheet and then its evidence files, each as a relative POSIX path and its bytes.

    The name's ending picks TOML or JSON. Evidence is read only as its bytes are iterated.
    """
    name = PurePosixPath(sheet_name)
    if name.suffix.lower() not in SHEET_SUFFIXES:
        raise refuse(sheet_name, "An answer sheet is TOML or JSON.", "End the name with .toml or .json.")
    files = _evidence_files(assessment, f"{slug(name.stem)}-evidence")
    tables = _tables(assessment, files)
    if name.suffix.lower() == ".json":
        text = json.dumps(tables, indent=2, ensure_ascii=False, default=datetime.date.isoformat) + "\n"
    else:
        text = _toml(tables)
    yield sheet_name, [text.encode("utf-8")]
    for path, item in files.values():
        yield str(name.parent / path), evidence_chunks(assessment, item)


def export_sheet(
    assessment: Assessment,
    path: Path,
    force: bool = False,
    *,
    notes: bool = True,
    names: bool = True,
    private: bool = False,
) -> list[Path]:
    """Writes every file or none, and returns their paths, the sheet's first. Each flag says what is kept."""
    shown = redacted(assessment, notes=notes, names=names, private=private)
    files = {path.parent / name: chunks for name, chunks in sheet_files(shown, path.name)}
    for target in files:
        check_replaceable(target, force)
    # The drafts take their names as the stack unwinds, so the sheet appears last.
    with ExitStack() as stack:
        for target, chunks in files.items():
            with stack.enter_context(whole_file(target, force=force)).open("wb") as file:
                file.writelines(chunks)
    return list(files)
