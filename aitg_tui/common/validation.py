"""pydantic types for typed-in values, and pydantic's errors in our words."""

import datetime
from collections.abc import Mapping
from typing import Annotated, Any, Self, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic_core import ErrorDetails, InitErrorDetails

from aitg_tui.common import limits, numbers
from aitg_tui.common.errors import BadValueError, Code, Fault, InputError
from aitg_tui.common.text import inert, suggest


class Record(BaseModel):
    """An immutable table of values, in which an unknown key is an error that suggests the nearest."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @model_validator(mode="wrap")
    @classmethod
    def _suggest_keys(cls, data: Any, handler: Any) -> Self:
        try:
            record: Self = handler(data)
        except ValidationError as error:
            details = [_with_suggestion(detail, cls) for detail in error.errors()]
            raise ValidationError.from_exception_data(cls.__name__, details) from None
        return record


def _with_suggestion(detail: ErrorDetails, model: type[BaseModel]) -> InitErrorDetails:
    kind, context = detail["type"], detail.get("ctx", {})
    if kind == "extra_forbidden":
        keys = [name for name, field in model.model_fields.items() if not field.exclude]
        unknown = BadValueError("This key is not known.", suggest(str(detail["loc"][-1]), keys), Code.UNKNOWN_KEY)
        kind, context = "value_error", {"error": unknown}
    return InitErrorDetails(type=kind, loc=detail["loc"], input=detail["input"], ctx=context)


_BOUNDS = {
    "greater_than": ("too low", "above {gt:g}"),
    "greater_than_equal": ("too low", "of {ge:g} or more"),
    "less_than": ("too high", "below {lt:g}"),
    "less_than_equal": ("too high", "of {le:g} or less"),
}
_SHAPES = {
    "string": "text in quotes",
    "bool": "true or false",
    "tuple": "a list, such as [1, 2]",
    "model": "a table of keys and values",
    "dict": "a table of keys and values",
}


def _fault(detail: ErrorDetails) -> Fault:
    place = ".".join(str(part + 1 if isinstance(part, int) else part) for part in detail["loc"])
    kind, context, given = detail["type"], detail.get("ctx", {}), numbers.quoted(detail["input"])
    if isinstance(context.get("error"), BadValueError):
        fault: Fault = context["error"].at(place)
        return fault
    if kind == "missing":
        return Fault(place, "This value is missing.", "Add it.", Code.MISSING)
    if kind in _BOUNDS:
        cause, wanted = _BOUNDS[kind]
        return Fault(place, f"{given} is {cause}.", f"Give a value {wanted.format(**context)}.")
    if kind == "literal_error":
        return Fault(place, f"{given} is not a choice here.", f"Use {context['expected']}.")
    if kind in {"too_short", "too_long"}:
        wanted = f"least {context['min_length']}" if kind == "too_short" else f"most {context['max_length']}"
        return Fault(place, "The list has the wrong length.", f"Give at {wanted}.")
    if shape := _SHAPES.get(kind.split("_")[0]):
        return Fault(place, f"{given} does not fit here.", f"Give {shape}.")
    return Fault(place, f"{given} does not fit here.", f"{detail['msg']}.")


RecordT = TypeVar("RecordT", bound=BaseModel)


def validated(model: type[RecordT], data: object, context: Mapping[str, object] | None = None) -> RecordT:
    """The data as a model, or an InputError that lists every fault."""
    try:
        return model.model_validate(data, context=context)
    except ValidationError as error:
        details = error.errors()
        # pydantic counts only the good items, so a list with a bad one also seems too short.
        holders = {detail["loc"][:-1] for detail in details}
        real = [detail for detail in details if detail["type"] != "too_short" or detail["loc"] not in holders]
        raise InputError(map(_fault, real)) from None


def _clean_text(value: object) -> object:
    if not isinstance(value, str):
        return value
    if len(value) > limits.TEXT_CHARACTERS:
        raise BadValueError(
            f"The text is longer than {limits.TEXT_CHARACTERS:,} characters.", "Attach it as a file instead."
        )
    return inert(value)


def _filled(text: str) -> str:
    if not text.strip():
        raise BadValueError("This is empty.", "Type something here.")
    return text.strip()


def _money(value: object, info: ValidationInfo) -> float:
    return numbers.parse_money(value, currency=(info.context or {}).get("currency"))


def _date(value: object) -> datetime.date:
    if isinstance(value, datetime.date):
        return value.date() if isinstance(value, datetime.datetime) else value
    try:
        return datetime.date.fromisoformat(str(value).strip())
    except ValueError:
        raise BadValueError(f"{numbers.quoted(value)} is not a date.", "Write it as 2026-03-31.") from None


def _items(value: object) -> object:
    return numbers.split_list(value) if isinstance(value, str) else value


Text = Annotated[str, BeforeValidator(_clean_text)]
Name = Annotated[Text, AfterValidator(_filled)]
Number = Annotated[float, BeforeValidator(numbers.parse_number)]
Whole = Annotated[int, BeforeValidator(numbers.parse_whole)]
Rate = Annotated[float, BeforeValidator(numbers.parse_rate)]
Money = Annotated[float, BeforeValidator(_money)]
Date = Annotated[datetime.date, BeforeValidator(_date)]
Listed = BeforeValidator(_items)
"""Lets a list be typed on one line, as `40M, 25M, 10M`."""
