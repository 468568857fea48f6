"""Bars drawn with characters: a score with its band, and the tornado."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.text import Text

from aitg_tui.tui import theme
from aitg_tui.tui.widgets.drawing import Drawing, labeled_lines

if TYPE_CHECKING:
    from aitg_tui.scoring.scorecard import Scorecard
    from aitg_tui.scoring.tornado import Swing

METER_LEGEND = "● score  ┣━┫ band  │ ceiling"


@lru_cache(maxsize=512)
def meter(score: float | None, band: tuple[float, float] | None, ceiling: float, width: int) -> Text:
    def cell(points: float) -> int:
        return min(int(points * width / max(10, ceiling)), width - 1)

    cells = [("·", theme.QUIET)] * width
    cells[cell(ceiling)] = ("│", "bold")
    if score is not None and band:
        (low, high), middle = map(cell, band), cell(score)
        cells[: high + 1] = [("━", theme.ACCENT)] * low + [("━", "bold")] * (high + 1 - low)
        cells[low], cells[high], cells[cell(ceiling)] = ("┣", "bold"), ("┫", "bold"), ("│", "bold")
        cells[middle] = ("●", "bold")
    bar = Text()
    for (character, style), run in groupby(cells):
        bar.append(character * len(list(run)), style)
    return bar


def meter_axis(ceiling: float, width: int) -> str:
    axis = [" "] * width
    for tick in range(0, 11, 2):
        label = str(tick)
        start = min(int(tick * width / max(10, ceiling)), width - len(label))
        axis[start : start + len(label)] = label
    return "".join(axis)


def bridge_bars(card: "Scorecard") -> Drawing:
    """The waterfall: each bar starts where the one before it ends."""
    terminal, cash = float(card.outcome.terminal_value), float(card.outcome.interim_cash_flow)
    steps = [
        ("terminal_value", "Terminal value", 0.0, terminal),
        ("interim_cash_flow", "Cash flow over five years", terminal, terminal + cash),
        ("cost_npv", "Cost, discounted", terminal + cash, card.delta_ev),
        ("delta_ev", "Value to be had (ΔEV)", 0.0, card.delta_ev),
    ]
    low, high = min(0.0, card.delta_ev), terminal + cash

    def drawing(width: int) -> RenderableType:
        lines, room = [], max(min(width, 100) - 38, 8)
        for key, label, start, end in steps:
            left, right = sorted(round((amount - low) / (high - low) * room) for amount in (start, end))
            block, color = ("▆", theme.ACCENT) if end >= start else ("▒", theme.CAUTION)
            words = f"{label:<26}{card.money(end - start):>9}  ", "bold" if key == "delta_ev" else ""
            lines.append(Text.assemble(words, " " * left, (block * (right - left), color), style=theme.pick(key)))
        return Group(*lines)

    return drawing


def tornado_bars(card: "Scorecard", swings: Sequence["Swing"]) -> Drawing:
    """A bar an input, from the value at one end of its range to the value at the other."""

    def drawing(width: int) -> RenderableType:
        values = [card.delta_ev, *(worth for swing in swings for worth in swing.values)]
        low, high = min(values), max(values)
        figure = max(len(card.money(worth)) for worth in values) + 1
        label_room = min(48, (width - 2 * figure) * 11 // 20)
        room = max(width - label_room - 2 * figure - 1, 12)

        def place(worth: float) -> int:
            return round((worth - low) / (high - low) * (room - 1))

        today = place(card.delta_ev)
        lines: list[Text] = []
        for swing in swings:
            least, most = sorted(swing.values)
            left, right = min(place(least), today), max(place(most), today)
            name = f"{swing.label} †" if swing.origin in ("assumed", "fitted") else swing.label
            bar = Text.assemble(("▒" * (today - left), theme.CAUTION), "│", ("█" * (right - today), theme.ACCENT))
            before, after = f"{card.money(least)} ".rjust(figure + left + 1), f" {card.money(most)}"
            lines += labeled_lines(name, label_room, Text.assemble(before, bar, after), theme.pick(swing.key))
        indent, base = " " * (label_room + figure + 1), f"as used: {card.money(card.delta_ev)}"
        axis = "".join("┬" if cell == today else "─" for cell in range(room))
        caption = " " * max(0, min(len(indent) + today - len(base) // 2, width - len(base))) + base
        return Group(Text(caption, "bold"), Text(indent + axis, theme.QUIET), *lines)

    return drawing
