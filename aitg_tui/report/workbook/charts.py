"""The dashboard's four charts, and the cells below the printed page that they are drawn from."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from aitg_tui.model.published import published_firms
from aitg_tui.model.value import HOLD_YEARS
from aitg_tui.report.workbook.book import Page
from aitg_tui.report.workbook.cells import Cell, Fixed, Formula, Scored, words
from aitg_tui.report.workbook.styles import FONT, GRAY, NAVY, RED, RULE, TEAL

ROW_POINTS = 16.5
LABEL_SPAN = 4
_TEXT = {"name": FONT, "size": 8, "color": GRAY}
_GRID = {"visible": True, "line": {"color": RULE, "width": 0.5}}
_CEILING = {"color": TEAL, "width": 1.5, "dash_type": "dash"}
_LEGEND = {"position": "bottom", "font": _TEXT}
_NO_LINE = {"none": True}
OFF_THE_CHART = -1
"""Where the firm's point waits while there is no score: text there would upset the whole series."""


def draw_charts(page: Page, top: int, rows: int) -> None:
    page.heading("What the charts are drawn from")
    half = len(page.widths) // 2
    size = {"width": half * (page.widths[0] * 7 + 5) - 4, "height": rows * ROW_POINTS * 4 / 3 - 4}
    of_value = _pools if page.book.card.below_range else _waterfall
    for index, draw in enumerate((_cash_flows, of_value, _dimensions, _frontier)):
        chart, title = draw(page)
        chart.set_title({"name": title, "name_font": {"name": FONT, "size": 10, "bold": True, "color": NAVY}})
        chart.set_size(size)
        chart.set_chartarea({"border": {"color": RULE}})
        options = {"description": title, "x_offset": 2, "y_offset": 2}
        page.sheet.insert_chart(top - 1 + index // 2 * rows, index % 2 * half, chart, options)


def _data(page: Page, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> list[list[Any]]:
    """Writes a table whose first cell is a label, and gives the range of each of its columns."""
    page.row += 1
    page.header(Fixed(header[0], span=LABEL_SPAN), *header[1:])
    first = page.row - 1
    for row in rows:
        page.add(*row)
    columns = [0, *range(LABEL_SPAN, LABEL_SPAN + len(header) - 1)]
    return [[page.sheet.name, first, column, page.row - 2, column] for column in columns]


def _axis(title: str = "", **options: Any) -> dict[str, Any]:
    named = {"name": title, "name_font": {**_TEXT, "bold": False}} if title else {}
    return {"num_font": _TEXT, "line": {"color": RULE}, "major_gridlines": {"visible": False}, **named, **options}


def _dimensions(page: Page) -> tuple[Any, str]:
    card, workbook = page.book.card, page.book.workbook
    rows = [
        (
            Fixed(item.label, span=LABEL_SPAN),
            Formula(f"score_{item.key}", item.score, style="score"),
            Formula(f"planned_{item.key}", page.book.plan.case.scores[index], style="score"),
            Formula("industry_ceiling", card.ceiling, style="score"),
        )
        for index, item in enumerate(card.standing.dimensions)
    ]
    labels, today, planned, ceiling = _data(page, ("Dimension", "Today", "At the targets", "Ceiling"), rows)
    chart, line = workbook.add_chart({"type": "column"}), workbook.add_chart({"type": "line"})
    # Excel plots an open dimension as 0, which must not get a label.
    values = {"value": True, "num_format": "0.0;;", "font": {**_TEXT, "bold": True, "color": NAVY}}
    for name, scores, color in (("Today", today, NAVY), ("At the targets", planned, TEAL)):
        looks = {"fill": {"color": color}, "gap": 60, "data_labels": values}
        chart.add_series({"name": name, "categories": labels, "values": scores, **looks})
    line.add_series({"name": "Industry ceiling", "categories": labels, "values": ceiling, "line": _CEILING})
    chart.combine(line)
    chart.set_x_axis(_axis(num_font={**_TEXT, "size": 7, "rotation": 360}))
    chart.set_y_axis(_axis(min=0, major_unit=2, num_format="0"))
    chart.set_legend(_LEGEND)
    return chart, "The six dimensions against the ceiling"


def _frontier(page: Page) -> tuple[Any, str]:
    card, scored = page.book.card, page.book.scored
    header = ("Ceiling", "Score")

    def point(label: str, x: Cell, y: Cell) -> tuple[Cell, ...]:
        return Fixed(label, span=LABEL_SPAN), x, y

    score = Formula(f"IF(ready,aitg,{OFF_THE_CHART})", card.aitg if scored else OFF_THE_CHART, style="score")
    own = point("This firm", Formula("industry_ceiling", card.ceiling, style="score"), score)
    published = [
        point(firm.name, Fixed(firm.ceiling, style="score"), Fixed(firm.aitg, style="score"))
        for firm in published_firms()
    ]
    edge = [point("At the ceiling", Fixed(end, style="score"), Fixed(end, style="score")) for end in (0, 10)]
    chart = page.book.workbook.add_chart({"type": "scatter"})
    for name, rows, looks in (
        ("Ceiling", edge, {"marker": {"type": "none"}, "line": _CEILING}),
        ("Published firms", published, {"marker": _marker("circle", 4, "#A5AFB8")}),
        ("This firm", [own], {"marker": _marker("diamond", 13, RED)}),
    ):
        _, ceilings, scores = _data(page, (name, *header), rows)
        chart.add_series({"name": name, "categories": ceilings, "values": scores, **looks})
    chart.set_x_axis(_axis("Industry ceiling", min=0, major_unit=2, num_format="0"))
    chart.set_y_axis(_axis("Score (AITG)", min=0, max=10, major_unit=2, num_format="0", major_gridlines=_GRID))
    chart.set_legend(_LEGEND)
    return chart, "Position against the AI frontier"


def _marker(shape: str, size: int, color: str) -> dict[str, Any]:
    return {"type": shape, "size": size, "fill": {"color": color}, "border": {"color": color}}


def _cash_flows(page: Page) -> tuple[Any, str]:
    workbook, case = page.book.workbook, page.book.plan.case
    shown = case.long_cash_flows[: max(HOLD_YEARS, case.payback_year or 0) + 1]
    rows = [
        (
            Fixed(f"Year {year}" if year else "Now", span=LABEL_SPAN),
            Scored(f"INDEX(plan_cash_flows,{year + 1})", flow, style="fine money link"),
            Scored(f"INDEX(plan_running_totals,{year + 1})", total, style="fine money link"),
        )
        for year, (flow, total) in enumerate(zip(shown, accumulate(shown), strict=True))
    ]
    labels, flows, totals = _data(page, ("The plan's cash", "Cash flow", "Running total"), rows)
    chart, line = workbook.add_chart({"type": "column"}), workbook.add_chart({"type": "line"})
    chart.add_series({"name": "Cash flow", "categories": labels, "values": flows, "fill": {"color": TEAL}, "gap": 60})
    line.add_series(
        {"name": "Running total", "categories": labels, "values": totals, "line": {"color": NAVY, "width": 2}}
    )
    chart.combine(line)
    chart.set_x_axis(_axis(label_position="low", line={"color": GRAY}))
    chart.set_y_axis(_axis(num_format=page.book.unit.number_format, major_gridlines=_GRID, line=_NO_LINE))
    chart.set_legend(_LEGEND)
    return chart, "The plan's cash flows, before tax"


class _Amount(NamedTuple):
    formula: str
    value: Any


def _waterfall(page: Page) -> tuple[Any, str]:
    """Stacked columns on an unseen base. The cost is in two parts, since it may reach below zero."""
    outcome, unit = page.book.card.outcome, page.book.unit
    terminal = _Amount("terminal_value", outcome.terminal_value)
    interim = _Amount("interim_cash_flow", outcome.interim_cash_flow)
    net = _Amount("delta_ev", outcome.delta_ev)
    above_zero = min(outcome.cost_npv, terminal.value + interim.value)
    cost_parts = {
        "Base": _Amount("MAX(0,delta_ev)", max(0, net.value)),
        "Cost": _Amount("MIN(cost_npv,terminal_value+interim_cash_flow)", above_zero),
        "Below zero": _Amount("MIN(0,delta_ev)", min(0, net.value)),
    }
    colors = {"Base": "", "Gain": TEAL, "Cost": RED, "Below zero": RED, "Net": NAVY}

    def step(label: str, amount: _Amount, parts: dict[str, _Amount]) -> list[Cell]:
        return [
            (words(f"{label}\n") + unit.phrase(*amount)).cell(span=LABEL_SPAN),
            *(Scored(*parts[part], style="money") if part in parts else Fixed(None) for part in colors),
        ]

    rows = [
        step("Value at exit", terminal, {"Gain": terminal}),
        step("Cash until then", interim, {"Base": terminal, "Gain": interim}),
        step("Cost", _Amount("-cost_npv", -outcome.cost_npv), cost_parts),
        step("Value to be had", net, {"Net": net}),
    ]
    labels, *columns = _data(page, ("Step", *colors), rows)
    chart = page.book.workbook.add_chart({"type": "column", "subtype": "stacked"})
    for (name, color), values in zip(colors.items(), columns, strict=True):
        fill = {"color": color} if color else _NO_LINE
        chart.add_series({"name": name, "categories": labels, "values": values, "fill": fill, "gap": 50})
    chart.set_x_axis(_axis(label_position="low", line={"color": GRAY}))
    chart.set_y_axis(_axis(num_format=unit.number_format, major_gridlines=_GRID, line=_NO_LINE))
    chart.set_legend({"none": True})
    return chart, "The framework's value (ΔEV), from its gains and cost"


def _pools(page: Page) -> tuple[Any, str]:
    rows = [
        (
            Fixed(pool.name, span=LABEL_SPAN),
            Scored(
                f"INDEX(plan_pool_gains,{index + 1})", page.book.plan.case.pool_gains[index], style="fine money link"
            ),
        )
        for index, pool in enumerate(page.book.card.pools)
    ]
    labels, gains = _data(page, ("Pool", "Yearly gain"), rows)
    chart = page.book.workbook.add_chart({"type": "bar"})
    values = {"value": True, "num_format": page.book.unit.finer.number_format, "font": _TEXT}
    chart.add_series(
        {"name": "Yearly gain", "categories": labels, "values": gains, "fill": {"color": TEAL}, "gap": 50}
        | {"data_labels": values}
    )
    chart.set_y_axis(_axis(reverse=True))
    chart.set_x_axis(_axis(visible=False, min=0))
    chart.set_legend({"none": True})
    return chart, "The plan's yearly gain by pool, in full"
