"""An assessment as an answer sheet with its evidence files. Reading it back loses nothing."""

import datetime
import json
import re
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path, PurePosixPath
from typing import Any

from aitg_tui.assessment.assessment import Assessment, plain
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.display import typed_money
from aitg_tui.common.errors import refuse
from aitg_tui.common.files import check_replaceable, whole_file
from aitg_tui.common.numbers import parse_money
from aitg_tui.common.text import slug
from aitg_tui.intake.answer_sheet.reading import SUFFIXES
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.store.files import evidence_chunks

_AMOUNTS = {"revenue", "ebitda", "cost", "capex", "opex", "baseline", "line"}
_AMOUNTS |= {"payroll", "direct_costs", "budget", "measured_gain", "running"}
_A_ROW_AN_ENTRY = ("pools", "answers", "direct", "plan")


def _file_names(assessment: Assessment, folder: str) -> dict[str, tuple[str, Evidence]]:
    """Where each distinct file goes, by SHA-256. A name may come from anyone, so only its letters and digits stay."""
    names: dict[str, tuple[str, Evidence]] = {}
    taken = set()
    for item in sorted(assessment.evidence.values(), key=lambda item: (item.name, item.key)):
        if item.sha256 and item.sha256 not in names and assessment.served_by(item.key):
            stem, ending = re.split(r"(?=\.[A-Za-z0-9]{1,10}\Z)|\Z", item.name, maxsplit=1)
            name = f"{slug(stem, 'file')}{ending.lower()}"
            name = f"{item.sha256[:12]}-{name}" if name in taken else name
            taken.add(name)
            names[item.sha256] = f"{folder}/{name}", item
    return names


def _amount(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_amount(item) for item in value]
    if isinstance(value, str):
        return value
    return typed if parse_money(typed := typed_money(value)) == value else value


def _evidence(item: Evidence, files: dict[str, tuple[str, Evidence]]) -> dict[str, Any]:
    entry: dict[str, Any] = {item.kind: item.name}
    if item.kind == "file":
        entry["file"] = files[item.sha256 or ""][0]
        entry |= {} if PurePosixPath(entry["file"]).name == item.name else {"name": item.name}
    return entry | item.model_dump(include={"tier", "date", "renew", "sha256"}, exclude_defaults=True)


def _tables(assessment: Assessment, files: dict[str, tuple[str, Evidence]]) -> dict[str, Any]:
    tables = assessment.model_dump(exclude_defaults=True, exclude={"evidence", "instrument", "calibration"})
    for table in (tables["financials"], *tables.get("pools", {}).values(), *tables.get("plan", {}).values()):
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
    return {name: table for name, table in tables.items() if table}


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

    document = tomlkit.document()
    for name, table in tables.items():
        if name in _A_ROW_AN_ENTRY:
            document[name] = tomlkit.table()
            for key, entry in table.items():
                document[name][key] = inline(entry)
        else:
            document[name] = table
    return tomlkit.dumps(document)


def sheet_files(assessment: Assessment, sheet_name: str) -> Iterator[tuple[str, Iterable[bytes]]]:
    """The sheet and then its evidence files, each as a relative POSIX path and its bytes.

    The name's ending picks TOML or JSON. Evidence is read only as its bytes are iterated.
    """
    name = PurePosixPath(sheet_name)
    if name.suffix.lower() not in SUFFIXES:
        raise refuse(sheet_name, "An answer sheet is TOML or JSON.", "End the name with .toml or .json.")
    files = _file_names(assessment, f"{slug(name.stem)}-evidence")
    tables = _tables(assessment, files)
    if name.suffix.lower() == ".json":
        text = json.dumps(tables, indent=2, ensure_ascii=False, default=datetime.date.isoformat) + "\n"
    else:
        text = _toml(tables)
    yield sheet_name, [text.encode("utf-8")]
    for path, item in files.values():
        yield str(name.parent / path), evidence_chunks(assessment, item)


def export_sheet(assessment: Assessment, path: Path, force: bool = False) -> list[Path]:
    """Writes every file or none, and returns their paths, the sheet's first."""
    files = {path.parent / name: chunks for name, chunks in sheet_files(assessment, path.name)}
    for target in files:
        check_replaceable(target, force)
    # The drafts take their names as the stack unwinds, so the sheet appears last.
    with ExitStack() as stack:
        for target, chunks in files.items():
            with stack.enter_context(whole_file(target, force=force)).open("wb") as file:
                file.writelines(chunks)
    return list(files)
