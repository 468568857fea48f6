"""Reading an answer sheet: an assessment as TOML or JSON. docs/formats.md describes it."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from pathlib import Path, PureWindowsPath
from typing import Any

from aitg_tui.assessment.assessment import COMMENTS, Assessment, Changes, build
from aitg_tui.assessment.evidence import DEFAULT_TIERS, Evidence, file_evidence, is_url, text_evidence
from aitg_tui.assessment.instrument import STANDARD_VERSIONS, read_instrument, standard_instrument
from aitg_tui.assessment.settings import homes
from aitg_tui.common.errors import Code, Fault, InputError, refuse
from aitg_tui.common.files import read_structured
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import suggest
from aitg_tui.model.calibration import read_calibration
from aitg_tui.model.keys import COMPONENTS
from aitg_tui.tables.blanks import is_dont_know, is_open

SHEET_SUFFIXES = (".toml", ".json")
_SETTING_TABLES = ("company", "financials", "parameters")
_TABLES = [name for name, field in Assessment.model_fields.items() if not field.exclude and name != "evidence"]
_EVIDENCE_DETAILS = ("tier", "date", "renew", "name", "sha256", "withheld_key")
_LEVELS = ("1", "2", "3", "4")
_STAND_INS = {"company.name": "?", "company.industry": "?", "financials.revenue": "1B"}
_MISSING = {
    "company.industry": "Add it under [company], or pass --industry.",
    "financials.revenue": "Add it under [financials], or pass --revenue.",
}


def file_within(folder: Path, name: str) -> Path:
    """The file that a sheet names. It must lie in the sheet's own folder, or a sheet could attach any file."""
    outside = refuse(name, "The file lies outside the sheet's own folder.", "Copy it into that folder.")
    drive = PureWindowsPath(name).drive
    # Even looking at a network path would call another machine.
    if drive and (len(drive) > 2 or not Path(name).is_absolute()):
        raise outside
    try:
        spellings = [name, *(unicodedata.normalize(form, name) for form in ("NFC", "NFD"))]
        paths = [folder / spelling.replace("\\", "/") for spelling in spellings]
        path = next((path for path in paths if path.exists()), paths[0])
        inside = path.resolve().is_relative_to(folder.resolve())
    except (OSError, ValueError, RuntimeError) as error:
        raise refuse(name, f"This cannot be a file's name ({error}).", "Correct it.") from None
    if not inside:
        raise outside
    return path


def _key(written: str) -> str:
    """As the assessment spells it, whatever its case: Q25a, DIM, conclusion."""
    key = written.strip()
    if key.upper() in COMPONENTS:
        return key.upper()
    return key.lower() if key.lower() in COMMENTS else key.capitalize() if re.match(r"q\d", key, re.IGNORECASE) else key


class AnswerSheet:
    """Turns a sheet's short forms into an assessment's tables, gathering faults on the way."""

    def __init__(self, path: Path) -> None:
        self.path, self.folder = path, path.parent
        self.notices: list[str] = []
        self.faults: list[Fault] = []
        self.evidence: dict[str, Evidence] = {}
        self.tables: dict[str, Any] = {"company": {}, "financials": {}}
        for name, table in read_structured(path).items():
            if name in _TABLES:
                self.tables[name] = _without_nulls(table)
            else:
                remedy = f"Put it under [{homes()[name]}]." if name in homes() else suggest(name, _TABLES)
                self.faults.append(Fault(name, "This key is not known.", remedy))
        self._drop_blanks()
        self._rehome_settings()
        self._expand(self.tables, "answers", self._answer)
        self._expand(self.tables, "direct", lambda _, desk: desk if isinstance(desk, dict) else {"score": desk})
        self._expand(self.tables, "plan", self._plan_entry)
        for name in ("targets", "commentary"):
            self._expand(self.tables, name)
        for name in ("levels", "claimed", "targets"):
            self._expand(self.tables.get("previous"), name, within="previous.")
        self._number_respondents()
        self._read_named_files()
        self.tables["evidence"] = self.evidence

    @property
    def industry(self) -> object:
        """As it is written."""
        company = self.tables["company"]
        return company.get("industry") if isinstance(company, dict) else None

    def assessment(self, overrides: Changes, defaults: Changes) -> Assessment:
        """`overrides` replace what the sheet says, and `defaults` fill in what it leaves out. Raises InputError."""
        defaults = {"company.name": self.path.stem, **defaults}
        _override(self.tables, {key: value for key, value in defaults.items() if not _has(self.tables, key)})
        financials = self.tables["financials"]
        if isinstance(financials, dict) and type(financials.get("revenue")) in (int, float):
            # As text, it is checked for being in millions.
            financials["revenue"] = f"{financials['revenue']!r}"
        try:
            assessment = build_with_all_faults(self.tables, overrides)
        except InputError as error:
            self.faults += [_with_flag(fault) for fault in error.faults]
        if self.faults:
            raise InputError(self.faults).within(self.path)
        return assessment

    def _drop_blanks(self) -> None:
        """A form's "" means "not given", and a respondent's open answers are left out."""
        people = self.tables.get("respondents")
        for name in _SETTING_TABLES:
            _drop(self.tables.get(name), lambda value: value == "")
        for person in people if isinstance(people, list) else []:
            if isinstance(person, dict):
                _drop(person.get("answers"), lambda value: is_open(value) or is_dont_know(value))

    def _rehome_settings(self) -> None:
        """A setting is known by its name, so it is understood under any of the three tables of settings."""
        for name in _SETTING_TABLES:
            table = self.tables.get(name)
            for key in list(table) if isinstance(table, dict) else []:
                home = homes().get(key, name)
                if home != name and isinstance(target := self.tables.setdefault(home, {}), dict):
                    if key in target:
                        self.faults.append(Fault(f"{name}.{key}", f"[{home}] gives it too.", "Keep one."))
                    target[key] = self.tables[name].pop(key)

    def _expand(
        self, parent: Any, name: str, expand: Callable[[str, Any], Any] | None = None, *, within: str = ""
    ) -> None:
        """Spells a table's keys as the assessment does, and writes out its values' short forms."""
        if not isinstance(parent, dict) or not isinstance(table := parent.get(name), dict):
            return
        parent[name] = expanded = {}
        for written, value in table.items():
            if (key := _key(written)) in expanded:
                self.faults.append(Fault(f"{within}{name}.{written}", f"{key} is given twice.", "Keep one."))
            expanded[key] = expand(key, value) if expand else value

    def _plan_entry(self, key: str, value: Any) -> dict[str, Any]:
        if isinstance(value, dict):
            return {part: given for part, given in value.items() if given != ""}
        if str(value).strip() in _LEVELS:
            remedy = f'Put a level to reach under [targets], or write a cost such as {key} = "60k".'
            self.faults.append(Fault(f"plan.{key}", f"{quoted(value)} looks like a level, not a cost.", remedy))
        return {} if value == "" else {"cost": value}

    def _answer(self, question: str, value: Any) -> dict[str, Any]:
        answer = dict(value) if isinstance(value, dict) else {"response": value}
        response = answer.get("response")
        if is_dont_know(response) or is_open(response):
            answer["response"] = None
            answer.setdefault("dont_know", is_dont_know(response))
        remedy = f'Give the reason: {question} = {{ not_applicable = "…" }}.'
        reason = answer.get("not_applicable", False)
        if reason is False:
            answer.pop("not_applicable", None)
            if isinstance(response, str) and response.strip().casefold() in ("n/a", "not applicable"):
                self.notices.append(f"{question} is left open, since N/A alone may mean no answer. {remedy}")
        elif reason is True or is_open(reason):
            del answer["not_applicable"]
            self.faults.append(Fault(f"answers.{question}.not_applicable", "It says nothing of why.", remedy))
        listed = answer.get("evidence", [])
        answer["evidence"] = {}
        for number, entry in enumerate(listed if isinstance(listed, list) else [listed], start=1):
            try:
                item = self._evidence(entry)
            except InputError as error:
                self.faults += error.within(f"answers.{question}.evidence.{number}").faults
            else:
                self.evidence[item.key], answer["evidence"][item.key] = item, True
        return answer

    def _evidence(self, entry: Any) -> Evidence:
        if isinstance(entry, str) and is_url(entry):
            return text_evidence("url", entry)
        kinds = [kind for kind in DEFAULT_TIERS if kind in entry] if isinstance(entry, dict) else []
        for key in entry if isinstance(entry, dict) else []:
            if key not in (known := (*DEFAULT_TIERS, *_EVIDENCE_DETAILS)):
                raise refuse(key, "This key is not known.", suggest(key, known))
        if len(kinds) != 1 or not isinstance(entry[kinds[0]], str):
            remedy = 'Write one of { file = "…" }, { url = "…" } or { reference = "…" }.'
            raise refuse("", f"{quoted(entry)} is not one item of evidence.", remedy)
        details = dict(entry)
        name, expected = details.pop(kinds[0]), details.pop("sha256", None)
        if kinds[0] != "file":
            details.pop("name", None)
            return text_evidence(kinds[0], name, **details)
        item = file_evidence(file_within(self.folder, name), **details)
        if expected not in (None, item.sha256):
            raise refuse(name, "The file is not the one that its sha256 describes.", "Restore it, or drop the sha256.")
        return item

    def _number_respondents(self) -> None:
        people = self.tables.get("respondents", [])
        if isinstance(people, list):
            for number, person in enumerate(people, start=1):
                if isinstance(person, dict) and isinstance(person.get("private"), list):
                    person["private"] = dict.fromkeys(map(str, person["private"]), True)
                for name in ("answers", "notes", "private"):
                    self._expand(person, name, within=f"respondents.{number:04d}.")
            self.tables["respondents"] = {f"{number:04d}": person for number, person in enumerate(people, start=1)}
        else:
            del self.tables["respondents"]
            self.faults.append(Fault("respondents", "This is not a list.", "Start each one with [[respondents]]."))

    def _read_named_files(self) -> None:
        if isinstance(named := self.tables.get("instrument"), dict) and set(named) == {"standard"}:
            if (version := str(self.tables.pop("instrument")["standard"])) in STANDARD_VERSIONS:
                self.tables["instrument"] = standard_instrument(version)
            else:
                self.faults.append(Fault("instrument.standard", f"There is no version {version}.", "Upgrade aitg."))
        for name, read in (("instrument", read_instrument), ("calibration", read_calibration)):
            if isinstance(self.tables.get(name), str):
                try:
                    self.tables[name] = read(file_within(self.folder, self.tables.pop(name)))
                except InputError as error:
                    self.faults += error.within(name).faults


def _override(tables: dict[str, Any], changes: Changes) -> None:
    for path, value in changes.items():
        *parents, last = path.split(".")
        table = tables
        for parent in parents:
            table = table.setdefault(parent, {}) if isinstance(table, dict) else table
        if isinstance(table, dict):
            table.pop(last, None)
            table.update({} if value is None else {last: value})


def build_with_all_faults(tables: dict[str, Any], overrides: Changes) -> Assessment:
    """`build` checks that the parts agree only once each is right, so it is tried again without the wrong ones."""
    _override(tables, overrides)
    try:
        return build(tables)
    except InputError as error:
        first, wrong = error.faults, {fault.place for fault in error.faults}
    _override(tables, {place: _STAND_INS.get(place) for place in wrong})
    try:
        build(tables)
    except InputError as error:
        # What only follows from leaving a part out is no fault of the file's.
        further = (fault for fault in error.faults if fault.code is not Code.MISSING and fault.place not in wrong)
        related = any(place.startswith(("instrument", "calibration", "company.currency")) for place in wrong)
        raise InputError([*first, *([] if related else further)]) from None
    raise InputError(first)


def _drop(table: Any, unwanted: Callable[[Any], bool]) -> None:
    for key in [key for key, value in table.items() if unwanted(value)] if isinstance(table, dict) else []:
        del table[key]


def _without_nulls(value: Any) -> Any:
    """JSON's null means "not given"."""
    if isinstance(value, dict):
        return {key: _without_nulls(item) for key, item in value.items() if item is not None}
    return [_without_nulls(item) for item in value] if isinstance(value, list) else value


def read_sheet(path: Path, overrides: Changes | None = None, defaults: Changes | None = None) -> Assessment:
    return AnswerSheet(path).assessment(overrides or {}, defaults or {})


def _has(tables: Any, path: str) -> bool:
    for key in path.split("."):
        if not isinstance(tables, Mapping) or key not in tables:
            return False
        tables = tables[key]
    return True


def _with_flag(fault: Fault) -> Fault:
    missing = fault.place in _MISSING and fault.code is Code.MISSING
    return Fault(fault.place, fault.cause, _MISSING[fault.place]) if missing else fault
