"""From the value pools to the change in enterprise value, a step a row."""

from collections.abc import Iterator

from aitg_tui.report.chart_data import Quantity, Tone, Waterfall, WaterfallStep
from aitg_tui.report.charts.axes import extent, money_ticks
from aitg_tui.report.charts.canvas import FILLS, LIGHT, LOSS, RANGE, RULE, Canvas, Pen, chart
from aitg_tui.report.charts.rows import RowLabel, draw_rows
from aitg_tui.report.document import Chart
from aitg_tui.scoring.scorecard import Scorecard


def _steps(card: Scorecard) -> Iterator[WaterfallStep]:
    outcome = card.outcome
    terminal, interim, cost = float(outcome.terminal_value), float(outcome.interim_cash_flow), float(outcome.cost_npv)
    run_rate, reached = sum(pool.run_rate for pool in card.pools), 0.0
    for pool in sorted(card.pools, key=lambda pool: -pool.run_rate):
        part = terminal * pool.run_rate / run_rate if run_rate else 0.0
        yield WaterfallStep(pool.name, card.money(part, signed=True), reached, reached + part, Tone.LIGHT)
        reached += part
    gross, net = terminal + interim, Tone.LOSS if card.delta_ev < 0 else Tone.MID
    yield WaterfallStep("Terminal value", card.money(terminal), 0, terminal, Tone.DARK, total=True)
    yield WaterfallStep("Cash flow over five years", card.money(interim, signed=True), terminal, gross, Tone.LIGHT)
    yield WaterfallStep("Program cost, discounted", card.money(-cost), gross, card.delta_ev, Tone.LOSS)
    yield WaterfallStep("Value to be had (ΔEV)", card.money(card.delta_ev), 0, card.delta_ev, net, total=True)


def _title(card: Scorecard) -> str:
    if card.delta_ev < 0:
        return "The program costs more than it brings"
    largest, second, *_ = sorted(card.pools, key=lambda pool: -pool.run_rate)
    if largest.run_rate == second.run_rate:
        return "Where the value comes from"
    return f"{largest.name} is the largest source of value"


def waterfall_chart(card: Scorecard) -> Chart:
    steps, spread = list(_steps(card)), card.simulation.delta_ev
    currency = card.assessment.company.currency
    likely = f"Likely range, {card.value_range()}"

    def draw(canvas: Canvas) -> None:
        span = extent([0, spread.p10, spread.p90, *(step.end for step in steps)], 0.01)
        labels = [RowLabel(step.label, step.figure, strong=step.total) for step in steps]
        rows = draw_rows(canvas, labels, span, money_ticks(currency), "")
        x = rows.axis
        rows.rule(0, Pen(RULE))
        for lane, below, step in zip(rows.lanes, [*rows.lanes[1:], None], steps, strict=True):
            if below and not canvas.narrow:
                canvas.line([(x(step.end), lane.middle), (x(step.end), below.middle)], Pen(RULE, 0.7))
            canvas.bar(x(step.start), x(step.end), lane.middle - 7, lane.middle + 7, FILLS[step.tone])
        canvas.whisker((x(spread.p10), lane.middle), (x(spread.p90), lane.middle))
        canvas.legend([(LIGHT, "Adds value"), (LOSS, "Cost or loss"), (RANGE, likely)])

    figures = "; ".join(f"{step.label} {step.figure}" for step in steps)
    alt = f"Each pool's part of the terminal value, then cash flow and cost: {figures}. {likely}."
    return chart("waterfall", _title(card), alt, Waterfall(steps, Quantity(currency=currency)), draw)
