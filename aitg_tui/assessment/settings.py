"""Short names for settings, as `--set` and answer sheets accept them."""

from collections.abc import Iterable, Mapping
from functools import cache

from aitg_tui.assessment.parts import Company, Engagement, Financials, Moat
from aitg_tui.common.errors import Fault, InputError, refuse
from aitg_tui.common.text import suggest
from aitg_tui.common.validation import Record
from aitg_tui.model.keys import COMPONENTS, POOLS
from aitg_tui.model.parameters import Parameters

_TABLES: dict[str, type[Record]] = {
    "parameters": Parameters,
    "moat": Moat,
    "engagement": Engagement,
    "company": Company,
    "financials": Financials,
}
_OTHER_TABLES = ("pools", "answers", "direct", "targets", "plan", "commentary")


@cache
def homes() -> dict[str, str]:
    """The table in which each setting lives. The firm's own multiple and discount rate are financials."""
    return {name: table for table, model in _TABLES.items() for name in model.model_fields}


def field_path(key: str) -> str | None:
    """The path that a key such as `wacc`, `Q3`, `DIM.tier`, `labor.line`, `plan.Q3.cost` or `moat.overall` means."""
    parts = key.strip().split(".")
    table = parts.pop(0) if parts[0] in (*_TABLES, *_OTHER_TABLES) and len(parts) > 1 else None
    name, *rest = parts
    if table == "plan":
        return ".".join(
            ["plan", name.upper() if name.upper() in COMPONENTS else name.capitalize(), *(rest or ["cost"])]
        )
    if table == "commentary" or name in ("conclusion", "recommendations"):
        return ".".join(["commentary", name.upper() if name.upper() in COMPONENTS else name, *(rest or ["text"])])
    if name[:1] in "Qq" and name[1:2].isdecimal():
        name = name.capitalize()
        return f"targets.{name}" if table == "targets" else ".".join(["answers", name, *(rest or ["response"])])
    if name.upper() in COMPONENTS:
        return (
            f"targets.{name.upper()}"
            if table == "targets"
            else ".".join(["direct", name.upper(), *(rest or ["score"])])
        )
    if name in POOLS and (rest or table == "pools"):
        return ".".join(["pools", name, *(rest or ["baseline"])])
    if name == "moat" and not rest:
        return "moat.overall"
    return f"{homes()[name]}.{name}" if name in homes() and not rest else None


def changes_from(settings: Mapping[str, object]) -> dict[str, object]:
    """Changes from values by short name."""
    changes, faults = dict[str, object](), []
    for key, value in settings.items():
        if path := field_path(key):
            # As text, a revenue is checked for being in millions.
            changes[path] = str(value) if path == "financials.revenue" and value is not None else value
        else:
            faults.append(Fault(key, "This key is not known.", suggest(key.split(".")[-1], homes())))
    if faults:
        raise InputError(faults)
    return changes


def parse_assignments(assignments: Iterable[str]) -> dict[str, object]:
    """Changes from `KEY=VALUE` texts. An empty value clears the field."""
    settings = {}
    for assignment in assignments:
        key, equals, value = assignment.partition("=")
        if not equals:
            raise refuse(f"--set {assignment}", "There is no value.", "Write it as KEY=VALUE.")
        settings[key] = value.strip() or None
    try:
        return changes_from(settings)
    except InputError as error:
        raise error.within("--set") from None
