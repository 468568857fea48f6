"""A chart's data as PowerPoint plots it: series that point into a worksheet, and axes."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from xlsxwriter.utility import xl_range_abs

from aitg_tui.common.display import money
from aitg_tui.report.chart_data import Bars, Curves, Quantity, Series, Tone, Waterfall
from aitg_tui.report.formats.office.markup import plain

Value = str | float | None
_UNITS = (
    (1e12, "T", "trillions"),
    (1e9, "B", "billions"),
    (1e6, "M", "millions"),
    (1e3, "k", "thousands"),
    (1.0, "", ""),
)
_ROOM_FOR_A_LABEL = 0.16
"""As a share of the axis."""
_MOST_TICKS = 6


@dataclass(frozen=True)
class SheetColumn:
    """A column of the chart's worksheet."""

    index: int
    name: str
    values: Sequence[Value]

    @property
    def name_cell(self) -> str:
        return f"Sheet1!{xl_range_abs(0, self.index, 0, self.index)}"

    @property
    def cells(self) -> str:
        return f"Sheet1!{xl_range_abs(1, self.index, max(len(self.values), 1), self.index)}"


@dataclass(frozen=True)
class PlotSeries:
    values: SheetColumn
    across: SheetColumn
    color: str
    """Empty for one that only holds others in place, or carries their labels."""
    style: Literal["bar", "line", "dashed", "dots"] = "bar"
    texts: Sequence[str] = ()
    """Labels that are written out."""
    label_format: str = ""
    """For labels that show the values, and follow them when they are edited."""
    label_place: str = "outEnd"
    label_color: str = "text"
    minus: SheetColumn | None = None
    plus: SheetColumn | None = None
    in_legend: bool = True


@dataclass(frozen=True)
class Scale:
    """An axis. Money is in a unit that suits its size, so that the worksheet is easy to edit."""

    low: float
    high: float
    step: float
    title: str
    number_format: str
    unit: float
    unit_name: str

    def within(self, values: Iterable[float | None]) -> list[Value]:
        return [None if value is None else float(value) / self.unit for value in values]


@dataclass
class Plot:
    kind: Literal["bars", "columns", "scatter"]
    scale: Scale
    across: Scale | None = None
    grouping: Literal["clustered", "stacked"] = "clustered"
    overlap: int = 100
    base: float = 0
    columns: list[SheetColumn] = field(default_factory=list)
    series: list[PlotSeries] = field(default_factory=list)

    def column(self, name: str, values: Sequence[Value]) -> SheetColumn:
        self.columns.append(SheetColumn(len(self.columns), plain(name), values))
        return self.columns[-1]


def _scale(measure: Quantity, values: Sequence[float], room_for_labels: float = 0) -> Scale:
    low, high = measure.limits or (min(values), max(values))
    high = high if high > low else low + max(abs(low), 1)
    unit, letter, unit_name = _UNITS[-1]
    if measure.currency:
        unit, letter, unit_name = next((row for row in _UNITS if max(-low, high) >= row[0]), _UNITS[-1])
    low, high = low / unit, high / unit
    if not measure.limits:
        room = room_for_labels * (high - low)
        low, high = low - room if low else 0, high + room
    least = (high - low) / _MOST_TICKS
    power = 10.0 ** math.floor(math.log10(least))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)
    low = math.floor(low / step) * step
    high = high if measure.limits else math.ceil(high / step) * step
    places = max(0, -math.floor(math.log10(step)))
    digits = f"#,##0.{'0' * places}" if places else "#,##0"
    sign = money(0, measure.currency).removesuffix("0") if measure.currency else ""
    pattern = f'"{sign}"{digits}"{letter}"'.replace('""', "")
    unit_name = f"{measure.currency} {unit_name}".strip()
    return Scale(low, high, step, measure.title, f'{pattern};"−"{pattern};0'.replace('""', ""), unit, unit_name)


def _bar_series(plot: Plot, bars: Bars, series: Series, categories: SheetColumn) -> PlotSeries:
    drawn = PlotSeries(plot.column(series.name, plot.scale.within(series.values)), categories, series.tone)
    if bars.measure.currency:
        drawn = replace(drawn, texts=series.labels)
    elif series.labels:
        places = max(len(label.partition(".")[2]) for label in series.labels)
        drawn = replace(drawn, label_format=f"0.{'0' * places}".rstrip("."))
    if bars.arrangement == "stacked":
        drawn = replace(drawn, label_place="inBase", label_color="on_dark")
    if series.ranges:
        pairs = list(zip(series.values, series.ranges, strict=True))
        minus = plot.column("Band below", plot.scale.within((value or 0) - low for value, (low, _) in pairs))
        plus = plot.column("Band above", plot.scale.within(high - (value or 0) for value, (_, high) in pairs))
        drawn = replace(drawn, minus=minus, plus=plus)
    return drawn


def _are_opposite(bars: Bars) -> bool:
    """Whether no two of a category's bars lie on the same side, so that they can share a line."""
    categories = zip(*(series.values for series in bars.series), strict=True)
    sides = ([value > bars.base for value in values if value not in (None, bars.base)] for values in categories)
    return all(len(set(own)) == len(own) for own in sides)


def _with_room_for_labels(bars: Bars) -> Bars:
    """Stacked bars hold their labels. If one is too short for that, all the figures join the names instead."""
    if bars.arrangement != "stacked" or not bars.measure.limits:
        return bars
    first, *others = bars.series
    free = [low for low, _ in first.ranges] or [value or 0 for value in first.values]
    if min(free) > _ROOM_FOR_A_LABEL * bars.measure.limits[1] or not first.labels:
        return bars
    names = [f"{name}: {label}" for name, label in zip(bars.categories, first.labels, strict=True)]
    return replace(bars, categories=names, series=[replace(first, labels=()), *others])


def _bars(bars: Bars) -> Plot:
    everything = [*bars.series, bars.line] if bars.line else bars.series
    values = [bars.base, *(value for series in everything for value in series.values if value is not None)]
    values += [end for series in bars.series for span in series.ranges for end in span]
    is_labeled = any(series.labels for series in bars.series)
    plot = Plot(
        "columns" if bars.upright else "bars", _scale(bars.measure, values, _ROOM_FOR_A_LABEL if is_labeled else 0)
    )
    plot.grouping = "stacked" if bars.arrangement == "stacked" else "clustered"
    plot.overlap = 0 if bars.arrangement == "beside" and not _are_opposite(bars) else 100
    plot.base = bars.base / plot.scale.unit
    categories = plot.column(plot.scale.unit_name, [plain(name) for name in bars.categories])
    plot.series = [_bar_series(plot, bars, series, categories) for series in bars.series]
    if line := bars.line:
        plot.series.append(
            PlotSeries(plot.column(line.name, plot.scale.within(line.values)), categories, line.tone, "line")
        )
    return plot


def _waterfall(waterfall: Waterfall) -> Plot:
    """Stacked bars on an unseen one. They stack away from zero, so a bar that crosses zero has a part on each side."""
    steps = waterfall.steps
    spans = [(min(step.start, step.end), max(step.start, step.end)) for step in steps]
    scale = _scale(waterfall.measure, [0, *(end for span in spans for end in span)], _ROOM_FOR_A_LABEL)
    plot = Plot("bars", scale, grouping="stacked")
    categories = plot.column(scale.unit_name, [plain(step.label) for step in steps])

    def add(name: str, values: Sequence[float | None], color: str, texts: Sequence[str] = ()) -> None:
        if any(values):
            column = plot.column(name, scale.within(values))
            plot.series.append(
                PlotSeries(column, categories, color, texts=texts, label_place="inBase", in_legend=False)
            )

    add("Start", [max(low, 0) + min(high, 0) for low, high in spans], "")
    names = {Tone.LIGHT: "Adds value", Tone.LOSS: "Cost or loss", Tone.DARK: "Subtotal", Tone.MID: "Total"}
    for tone in Tone:
        own = [span if step.tone == tone else (0, 0) for span, step in zip(spans, steps, strict=True)]
        name = names.get(tone, "Other")
        add(name, [max(high, 0) - max(low, 0) or None for low, high in own], tone)
        add(f"{name}, below zero", [min(low, 0) - min(high, 0) or None for low, high in own], tone)
    room = _ROOM_FOR_A_LABEL / 2 * (scale.high - scale.low) * scale.unit
    add("Room for the label", [room] * len(steps), "", [step.figure for step in steps])
    return plot


def _curves(curves: Curves) -> Plot:
    points = [point for curve in curves.curves for point in curve.points]
    across = _scale(curves.across, [0, *(point.x for point in points)], 0.02)
    plot = Plot("scatter", _scale(curves.upward, [0, *(point.y for point in points)], 0.05), across)
    for curve in curves.curves:
        xs = plot.column(f"{across.title} {across.unit_name}".strip(), across.within(point.x for point in curve.points))
        ys = plot.column(curve.name, plot.scale.within(point.y for point in curve.points))
        labels = [plain(point.label) for point in curve.points]
        texts = labels if any(labels) else []
        plot.series.append(PlotSeries(ys, xs, curve.tone, curve.style, texts, label_place="t"))
    return plot


def plot_of(data: Bars | Waterfall | Curves) -> Plot:
    match data:
        case Bars():
            return _bars(_with_room_for_labels(data))
        case Waterfall():
            return _waterfall(data)
        case Curves():
            return _curves(data)
