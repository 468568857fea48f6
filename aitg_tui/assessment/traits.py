"""What each field of an assessment is. The fingerprint and every redaction follow from this alone."""

from enum import Flag, auto
from functools import cache
from typing import get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo


class Trait(Flag):
    """Declared in a field's annotation: `note: Annotated[Text, Trait.NOTE]`."""

    INPUT = auto()
    """Moves figures, or says whose they are. It is part of the fingerprint."""
    TALLIED = auto()
    """Moves figures only through a question's evidence and votes, which the fingerprint takes without names."""
    NOTE = auto()
    """Working text, which `--no-notes` leaves out."""
    PRIVATE = auto()
    """Stays in the file when the `private` field beside it is set."""
    PERSON = auto()
    """Names or identifies someone at the firm, which `--no-names` leaves out."""
    PLAIN = auto()
    """None of these: it moves no figure, and is meant for the reader."""


def declared_trait(field: FieldInfo) -> Trait | None:
    return next((item for item in field.metadata if isinstance(item, Trait)), None)


def table_in(field: FieldInfo) -> tuple[type[BaseModel] | None, bool]:
    """The table that a field holds, if any, and whether it holds one under each of its keys."""
    keyed = get_origin(field.annotation) is dict
    held = get_args(field.annotation)[1] if keyed else field.annotation
    return (held if isinstance(held, type) and issubclass(held, BaseModel) else None), keyed


@cache
def declaration(model: type[BaseModel], path: str) -> tuple[Trait, int]:
    """The trait of the field at a dotted path, and which part of the path declares it."""
    name, *rest = path.split(".")
    field = model.model_fields[name]
    if trait := declared_trait(field):
        return trait, 0
    table, keyed = table_in(field)
    skipped = 1 if keyed else 0
    if table is None or len(rest) <= skipped:
        raise LookupError(f"{model.__name__}.{name} declares no Trait")
    trait, depth = declaration(table, ".".join(rest[skipped:]))
    return trait, 1 + skipped + depth
