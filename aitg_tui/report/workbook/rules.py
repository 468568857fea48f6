"""What an input cell may hold. One rule gives its drop-down or limits, its red warning and its check."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal, get_args, get_origin, get_type_hints

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from aitg_tui.common import limits
from aitg_tui.common.numbers import parse_rate
from aitg_tui.common.text import listed

JUST_ABOVE = 1e-300
"""Stands for "above zero" where a limit must be inclusive."""


@dataclass(frozen=True)
class Rule:
    """A range of numbers, or a list of choices."""

    low: float = -limits.AMOUNT
    high: float = limits.AMOUNT
    choices: tuple[str | int, ...] = ()
    optional: bool = False
    unlisted: tuple[str, ...] = ()
    """Choices that are valid, but that the drop-down does not offer."""

    @property
    def offered(self) -> list[str | int]:
        return [choice for choice in self.choices if choice not in self.unlisted]

    @property
    def words(self) -> str:
        if self.choices:
            wanted = listed(map(str, self.offered), "or")
        elif self.low <= -limits.AMOUNT:
            wanted = "A number"
        else:
            low = "Above 0" if self.low == JUST_ABOVE else f"From {self.low:,.10g}"
            wanted = low if self.high >= limits.AMOUNT else f"{low}, up to {self.high:,.10g}"
        return f"{wanted}; or empty" if self.optional else wanted

    def broken(self, cells: str) -> str:
        """A formula that is 1 for each of the cells that breaks the rule."""
        if self.choices:
            matches = (
                f'({cells}="{choice}")' if isinstance(choice, str) else f"({cells}={choice})" for choice in self.choices
            )
            holds = f'({cells}<>"")*({"+".join(matches)})'
        else:
            holds = f"ISNUMBER({cells})*({cells}>={self.low:G})*({cells}<={self.high:G})"
        return f'({cells}<>"")*(1-{holds})' if self.optional else f"(1-{holds})"

    @property
    def validation(self) -> dict[str, Any]:
        refusal = {"error_title": "This does not fit here", "error_message": f"{self.words}."}
        if self.choices:
            return {"validate": "list", "source": self.offered, **refusal}
        return {"validate": "decimal", "criteria": "between", "minimum": self.low, "maximum": self.high, **refusal}


def _parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    for part in annotation.metadata if isinstance(annotation, FieldInfo) else get_args(annotation):
        yield from _parts(part)


def rule_of(model: type[BaseModel], field: str, *, optional: bool = False) -> Rule:
    """The limits that the assessment itself puts on a field, or on each item of a list."""
    lows, highs = [Rule.low], [Rule.high]
    for part in _parts(get_type_hints(model, include_extras=True)[field]):
        if get_origin(part) is Literal:
            return Rule(choices=get_args(part), optional=optional)
        if getattr(part, "func", None) is parse_rate:
            lows.append(0)
            highs.append(1)
        lows += [getattr(part, "ge", Rule.low), getattr(part, "gt", Rule.low) + JUST_ABOVE]
        highs.append(getattr(part, "le", Rule.high))
    return Rule(max(lows), min(highs), optional=optional)
