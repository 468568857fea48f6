"""Summaries that show in their figures, whatever their label."""

from collections.abc import Callable, Sequence
from statistics import mean, median, median_high, median_low

from aitg_tui.tables.reading import Cell, text_of

_STATISTICS: dict[str, Callable[[Sequence[float]], float]] = {
    "highest": max,
    "lowest": min,
    "sum": sum,
    "mean": mean,
    "rounded mean": lambda values: int(mean(values) + 0.5),
    "median": median,
    "lower median": median_low,
    "upper median": median_high,
}
_FEWEST_TO_TELL = 12
_ROUNDING = 0.06


def _number(cell: Cell) -> float | None:
    try:
        return float(text_of(cell).replace(",", "."))
    except ValueError:
        return None


def _beside_others(cells: Sequence[Cell], others: Sequence[Sequence[Cell]]) -> list[tuple[float, list[float]]]:
    """Each answer that is a number, with the other people's to the same question."""
    return [
        (own, [number for other in others if (number := _number(other[at])) is not None])
        for at, cell in enumerate(cells)
        if (own := _number(cell)) is not None
    ]


def statistic_of(cells: Sequence[Cell], others: Sequence[Sequence[Cell]]) -> str | None:
    """The statistic of other people's answers that these are throughout, which no person's would be by chance."""
    answers = _beside_others(cells, others)
    differing = [own for own, values in answers if len(set(values)) > 1]
    if len(differing) < _FEWEST_TO_TELL or len(set(differing)) == 1 or cells in others:
        return None
    for name, statistic in _STATISTICS.items():
        if all(values and abs(statistic(values) - own) < _ROUNDING for own, values in answers):
            return name
    return None


def is_extreme(name: str, cells: Sequence[Cell], others: Sequence[Sequence[Cell]]) -> bool:
    """Whether nobody's answer is ever above those of "Max", or below those of "Min"."""
    extreme = min if name.casefold() == "min" else max
    answers = _beside_others(cells, others)
    return bool(answers and others) and all(extreme([own, *values]) == own for own, values in answers)
