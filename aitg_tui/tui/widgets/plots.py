"""Plots with axes. Lines differ in their marks as well as in color."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from rich.text import Text
from textual_plot import HiResMode, NumericAxisFormatter, PlotWidget

from aitg_tui.common.display import chance, number
from aitg_tui.scoring.outlook import MONTHS_AHEAD, MONTHS_BEHIND, Outlook
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.sensitivity import histogram
from aitg_tui.tui import theme

BINS = 34


class AxisLabels(NumericAxisFormatter):
    def __init__(self, label: Callable[[float], str], most: int = 6) -> None:
        self.label, self.most = label, most

    def get_ticks(self, min_: float, max_: float, max_ticks: int = 8) -> list[float]:
        # A label at the very edge would be cut off.
        return [tick for tick in super().get_ticks(min_, max_, self.most) if tick < max_ - 0.04 * (max_ - min_)]

    def get_labels_for_ticks(self, ticks: Sequence[float]) -> list[str]:
        return [self.label(tick) for tick in ticks]


class AxesPlot(PlotWidget, can_focus=False):
    def __init__(self) -> None:
        super().__init__(allow_pan_and_zoom=False)

    def start(self, x: tuple[float, float], y: tuple[float, float], x_label: str, y_label: str) -> None:
        self.margin_top, self.margin_bottom, self.margin_left = 1, 3, 7
        self.clear()
        self.set_xlimits(*x)
        self.set_ylimits(*y)
        self.set_xlabel(x_label)
        self.set_ylabel(y_label)


def histogram_plot(card: Scorecard) -> Callable[[AxesPlot], None]:
    counts, edges = histogram(card, BINS)
    shares = [100 * count / card.parameters.draws for count in counts]
    middles = [(low + high) / 2 for low, high in pairwise(edges)]

    def draw(plot: AxesPlot) -> None:
        plot.start((edges[0], edges[-1]), (0, max(shares) * 1.15), "Value to be had (ΔEV)", "Draws")
        plot.set_x_formatter(AxisLabels(card.money, 5))
        plot.set_y_formatter(AxisLabels(lambda share: f"{share:g}%", 4))
        styles = [theme.BAD if middle < 0 else theme.ACCENT for middle in middles]
        plot.bar(middles, shares, width=edges[1] - edges[0], bar_style=styles, hires_mode=HiResMode.HALFBLOCK)
        for worth in card.simulation.delta_ev:
            plot.add_v_line(worth, "bold")

    return draw


def histogram_key(card: Scorecard) -> Text:
    simulation = card.simulation
    marks = [f"{name.upper()} {card.money(worth)}" for name, worth in simulation.delta_ev._asdict().items()]
    return Text.assemble("│ ", (" │ ".join(marks), "bold"), f"   Loss: {chance(simulation.chance_of_loss)} of draws")


def path_plot(card: Scorecard, outlook: Outlook) -> Callable[[AxesPlot], None]:
    def draw(plot: AxesPlot) -> None:
        plot.start((-MONTHS_BEHIND, MONTHS_AHEAD), (-0.5, max(10, card.ceiling) + 0.5), "Months from today", "Score")
        plot.styles.min_height = 17  # a row for each point of the score
        plot.set_xticks(range(-MONTHS_BEHIND, MONTHS_AHEAD + 1, 12))
        plot.set_yticks(range(0, 11, 2))
        across = np.linspace(-MONTHS_BEHIND, MONTHS_AHEAD, 400)
        plot.scatter(across, [card.ceiling] * len(across), "─", theme.QUIET)
        if outlook.target is not None:
            ahead = across[across >= 0]
            plot.scatter(ahead, [outlook.target] * len(ahead), "┄", theme.CAUTION)
        plot.plot(outlook.past_months, outlook.past, theme.QUIET, HiResMode.BRAILLE)
        plot.plot(outlook.months, outlook.firm, theme.ACCENT, HiResMode.BRAILLE)
        plot.scatter(outlook.months[3::3], outlook.ready_peer[3::3], "+", theme.GOOD)
        plot.scatter([0], [card.aitg], "◆", f"bold {theme.CAUTION}")

    return draw


def path_key(card: Scorecard, outlook: Outlook) -> Text:
    key = Text.assemble(
        ("◆", f"bold {theme.CAUTION}"),
        f" you are here ({number(card.aitg)})   ",
        ("⠔⠊", theme.ACCENT),
        " ideal curve   ",
        ("+", theme.GOOD),
        " if fully ready   ",
        ("─", theme.QUIET),
        f" ceiling {number(card.ceiling)}",
    )
    if outlook.target is not None:
        key.append(Text.assemble("\n", ("┄", theme.CAUTION), f" plan target {number(outlook.target)}"))
    return key
