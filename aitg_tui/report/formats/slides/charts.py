"""A plot as a native chart, with the workbook that "Edit Data" opens."""

import datetime
import io
from dataclasses import dataclass
from typing import Any

import xlsxwriter
from pptx.enum.chart import XL_CHART_TYPE

from aitg_tui.common import clock
from aitg_tui.report.chart_data import Timeline
from aitg_tui.report.formats.office.markup import markup
from aitg_tui.report.formats.office.metrics import Type
from aitg_tui.report.formats.slides.deck import Deck
from aitg_tui.report.formats.slides.pieces import LINE_HEIGHT, ChartPiece, SlideBox
from aitg_tui.report.formats.slides.plots import Plot, plot_of

_LABEL_SIZES = (12, 11, 10, 9)
_WIDEST_LABELS = 0.42
_AXIS_HEIGHT, _TITLE_HEIGHT, _LEGEND_HEIGHT = 24, 20, 28


@dataclass(frozen=True)
class _ChartSource:
    """Stands in for python-pptx's chart data, which has no bands or mixed plots, and turns "=…" into a formula."""

    xml: bytes
    xlsx_blob: bytes

    def xml_bytes(self, _chart_type: object) -> bytes:
        return self.xml


def _workbook(plot: Plot) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": clock.now().astimezone(datetime.UTC)})
        sheet = book.add_worksheet("Sheet1")
        sheet.set_column(0, len(plot.columns), 24)
        for column in plot.columns:
            for row, value in enumerate([column.name, *column.values]):
                if isinstance(value, str):
                    sheet.write_string(row, column.index, value)
                elif value is not None:
                    sheet.write_number(row, column.index, value)
    return content.getvalue()


def _bars_area(plot: Plot, box: SlideBox, has_legend: bool, stretch: float) -> tuple[SlideBox, float]:
    """Where the bars go, in shares of the chart, and the size at which their names fit beside them."""
    names = [str(name) for name in plot.series[0].across.values]
    below = _AXIS_HEIGHT + (_TITLE_HEIGHT if plot.scale.title else 0) + (_LEGEND_HEIGHT if has_legend else 0)
    lane = (box.height - below) / max(len(names), 1)
    for size in _LABEL_SIZES:
        font = Type(size, stretch=stretch)
        room = min(max(map(font.width, names), default=0) + 2, _WIDEST_LABELS * box.width)
        if all(font.lines(name, room) * size * LINE_HEIGHT <= lane for name in names):
            break
    left = (room + 14) / box.width
    return SlideBox(left, 0.005, 0.96 - left, 0.995 - below / box.height), size


def add_chart(deck: Deck, slide: Any, piece: ChartPiece) -> None:
    chart = piece.chart
    assert not isinstance(chart.data, Timeline), "A timeline is set as a table."
    plot = plot_of(chart.data)
    has_legend = sum(series.in_legend for series in plot.series) > 1
    area, label_size = _bars_area(plot, piece.box, has_legend, deck.stretch) if plot.kind == "bars" else (None, 12)
    xml = markup("chart.xml", "chart", deck, plot, area, label_size, has_legend)
    frame = slide.shapes.add_chart(
        XL_CHART_TYPE.BAR_CLUSTERED, *deck.emus(piece.box), _ChartSource(xml, _workbook(plot))
    )
    frame.name = chart.title
    frame.element.xpath("p:nvGraphicFramePr/p:cNvPr")[0].set("descr", chart.alt)
