"""The user's corrections to how a table is read. It names headings and ids, so it fits a later export too."""

import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from aitg_tui.common.errors import BadValueError, Code, Fault, InputError, refuse
from aitg_tui.common.files import read_structured
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import listed, one_line, suggest
from aitg_tui.intake.survey_table.choices import DONT_KNOW, OPEN, SCALES
from aitg_tui.intake.survey_table.roles import USES_BY_TABLE, Role, parse_role

MAP_TABLES = (*USES_BY_TABLE, "choices", "industries")
MAP_SETTINGS = ("scale", "encoding")
CHOICE_MEANINGS = ("0", "1", "2", "3", "4", DONT_KNOW, OPEN)


def comparable(key: str) -> str:
    return one_line(unicodedata.normalize("NFKC", key).casefold())


@dataclass(frozen=True)
class TableMap:
    scale: str | None = None
    encoding: str | None = None
    sheets: Mapping[str, Role] = field(default_factory=dict)
    columns: Mapping[str, Role] = field(default_factory=dict)
    rows: Mapping[str, Role] = field(default_factory=dict)
    choices: Mapping[str, str] = field(default_factory=dict)
    """What a cell's text means, among `CHOICE_MEANINGS`."""
    industries: Mapping[str, str] = field(default_factory=dict)
    """Our industry, by the text that the table gives."""

    def with_settings(self, scale: str | None = None, encoding: str | None = None) -> "TableMap":
        """A flag outranks the map."""
        if scale not in (None, *SCALES):
            raise refuse("scale", f"{quoted(scale)} is not a scale.", f"Use {listed(SCALES, 'or')}.")
        return replace(self, scale=scale or self.scale, encoding=encoding or self.encoding)

    def with_setting(self, name: str, value: str | None) -> "TableMap":
        changes: dict[str, Any] = {name: value}
        return replace(self, **changes)

    def corrected(self, table: str, key: str, value: Role | str | None) -> "TableMap":
        """With one entry set, or taken out by None."""
        entries = {name: held for name, held in getattr(self, table).items() if comparable(name) != comparable(key)}
        if value is not None:
            entries[key] = value
        changes: dict[str, Any] = {table: entries}
        return replace(self, **changes)


BY_THE_MAP = "as the map says"
NO_MAP = TableMap()


class Corrections:
    """Looks up a map's sheets, columns and rows while one file is read, and knows which entries fitted nothing."""

    def __init__(self, table_map: TableMap) -> None:
        self._map = table_map
        self._roles: dict[str, dict[str, Role]] = {
            table: {comparable(key): role for key, role in getattr(table_map, table).items()} for table in USES_BY_TABLE
        }
        self._used: set[tuple[str, str]] = set()
        self.preset: dict[tuple[str, str, str], Role] = {}
        """Roles that a file of our own has, by table, sheet and key. The user's map outranks them."""

    def has(self, table: str) -> bool:
        return bool(self._roles[table])

    def role(self, table: str, sheet: str, names: Iterable[str]) -> tuple[Role, str] | None:
        """The role given under any of a line's names, and by whom. `Sheet!name` outranks a bare name."""
        names = list(names)
        for key in map(comparable, [*(f"{sheet}!{name}" for name in names), *names]) if self.has(table) else ():
            if key in self._roles[table]:
                self._used.add((table, key))
                return self._roles[table][key], BY_THE_MAP
        presets = (self.preset.get((table, sheet, name)) for name in names)
        return next(((role, "as aitg's own workbook has it") for role in presets if role), None)

    def unused(self) -> list[str]:
        return [
            key
            for table in USES_BY_TABLE
            for key in getattr(self._map, table)
            if (table, comparable(key)) not in self._used
        ]


def _entry(table: str, value: object) -> Role | str:
    if table == "choices":
        if (meaning := str(value).casefold().replace("’", "'")) not in CHOICE_MEANINGS:
            raise BadValueError(f"{quoted(value)} is not an answer.", f'Give 0 to 4, "{DONT_KNOW}" or "{OPEN}".')
        return meaning
    if not isinstance(value, str):
        raise BadValueError("This is not text.", 'Put both sides in quotes, as in "Heading" = "Q1".')
    return value if table == "industries" else parse_role(value, table)


def _entries(table: str, written: object, faults: list[Fault]) -> dict[str, Role | str]:
    if not isinstance(written, dict):
        faults.append(Fault(table, "This is not a table.", f"Start it with [{table}]."))
        return {}
    entries, seen = {}, set()
    for key, value in written.items():
        try:
            if comparable(key) in seen:
                raise BadValueError("It is given twice.", "Keep one.")
            seen.add(comparable(key))
            entries[key] = _entry(table, value)
        except BadValueError as error:
            faults.append(error.at(f"{table}.{quoted(key)}"))
    return entries


def read_map(path: Path) -> TableMap:
    faults: list[Fault] = []
    parts: dict[str, Any] = {}
    for name, written in read_structured(path).items():
        if name in MAP_TABLES:
            parts[name] = _entries(name, written, faults)
        elif name not in MAP_SETTINGS:
            remedy = suggest(name, (*MAP_SETTINGS, *MAP_TABLES))
            faults.append(Fault(name, "This key is not known.", remedy, Code.UNKNOWN_KEY))
        elif name == "scale" and str(written) not in SCALES:
            faults.append(Fault(name, f"{quoted(written)} is not a scale.", f"Use {listed(SCALES, 'or')}."))
        else:
            parts[name] = str(written)
    if faults:
        raise InputError(faults).within(path)
    return TableMap(**parts)
