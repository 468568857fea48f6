"""A large table, read a column at a time. Each distinct cell is read once, and no object is built for a row."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from copy import copy
from functools import cache
from typing import Any, TypeVar

from pydantic import BaseModel, create_model

from aitg_tui.assessment.parts import Company, DeskScore, Financials, Moat, PoolInput
from aitg_tui.common.errors import BadValueError, Fault, InputError
from aitg_tui.common.text import some
from aitg_tui.common.validation import Record, validated
from aitg_tui.model.parameters import Parameters
from aitg_tui.tables.reading import Cell, CellTable

Key = TypeVar("Key", bound=Hashable)
_ROWS_NAMED = 8
_MODELS: dict[str, type[BaseModel]] = {
    "company": Company,
    "financials": Financials,
    "moat": Moat,
    "pools": PoolInput,
    "direct": DeskScore,
    "parameters": Parameters,
}


@cache
def _one_field(table: str, name: str) -> type[Record]:
    field = _MODELS[table].model_fields[name]
    definition: dict[str, Any] = {name: (field.annotation, field)}
    return create_model(name, __base__=Record, **definition)


def valid(path: str, value: object, currency: str | None = None) -> Any:
    """The value as an assessment would hold it at this path, under the same rules."""
    table, *_, name = path.split(".")
    try:
        return getattr(validated(_one_field(table, name), {name: value}, {"currency": currency}), name)
    except InputError as error:
        raise BadValueError(error.faults[0].cause, error.faults[0].remedy) from None


class ColumnReader:
    """A table's cells by column, and the faults found in them by row."""

    def __init__(self, table: CellTable) -> None:
        self.table = table
        self.cells: list[Sequence[Cell]] = list(zip(*(row.cells for row in table.rows), strict=True))
        spilled = table.spilled()
        self.faults = {at: [spilled[row.number]] for at, row in enumerate(table.rows) if row.number in spilled}
        """By the position of each bad row."""

    def apart(self) -> "ColumnReader":
        """A reader of the same cells, whose faults reject no row of this one."""
        other = copy(self)
        other.faults = {}
        return other

    def reject(self, position: int, column: int | None, error: BadValueError) -> None:
        self.faults.setdefault(position, []).append(error.at(self.table.place(self.table.rows[position], column)))

    def _reject_alike(self, positions: Sequence[int], column: int | None, error: BadValueError) -> None:
        first, *others = positions
        numbers = some([str(self.table.rows[position].number) for position in others], _ROWS_NAMED)
        also = f" The same goes for {'row' if len(others) == 1 else 'rows'} {numbers}." if others else ""
        self.reject(first, column, BadValueError(error.cause + also, error.remedy, error.code))
        for position in others:
            self.faults.setdefault(position, [])

    def read(
        self,
        column: int | None,
        keys: Sequence[Key],
        parse: Callable[[Key], Any],
        bad: Any = None,
        *,
        fault_once: bool = False,
    ) -> list[Any]:
        """What `parse` makes of each row's key. Where it raises, the row is rejected and gets `bad`.

        With `fault_once`, the rows that have one cause share one fault.
        """
        values, errors = dict.fromkeys(keys, bad), {}
        for key in values:
            try:
                values[key] = parse(key)
            except BadValueError as error:
                errors[key] = error.with_traceback(None)
        bad_rows = [position for position, key in enumerate(keys) if key in errors] if errors else []
        alike = defaultdict(list)
        for position in bad_rows:
            alike[errors[keys[position]].cause if fault_once else position].append(position)
        for positions in alike.values():
            self._reject_alike(positions, column, errors[keys[positions[0]]])
        return list(map(values.__getitem__, keys))

    def checked(self, column: int, path: str, values: list[Any]) -> list[Any]:
        """The values under an assessment's rules. Those on numbers are bounds, so the two extremes stand for all."""
        given = [value for value in values if value is not None]
        if set(map(type, given)) == {float}:
            try:
                valid(path, min(given))
                valid(path, max(given))
                return values
            except BadValueError:
                pass
        return self.read(column, values, lambda value: None if value is None else valid(path, value))

    def faults_in_order(self) -> Iterator[Fault]:
        return (fault for position in sorted(self.faults) for fault in self.faults[position])
