"""A business case in a few lines: its headline figures, and what each budget buys."""

from collections.abc import Callable

from rich.console import Group, RenderableType
from rich.text import Text

from aitg_tui.common.display import rough_chance
from aitg_tui.planning.business_case import BusinessCase
from aitg_tui.planning.plan import Plan
from aitg_tui.planning.valuation import PAYBACK_YEARS
from aitg_tui.report.document import KeyFigure
from aitg_tui.report.sections.plan import total_cost
from aitg_tui.tui import theme
from aitg_tui.tui.widgets.drawing import Drawing, cut

WIDEST_FIGURES = 120
_EIGHTHS = " ▁▂▃▄▅▆▇█"


def _figures(case: BusinessCase, *, terse: bool) -> list[KeyFigure]:
    spread, running, year = case.range, case.rough(case.running_cost), case.payback_year
    gains, values = case.rough_range(spread.yearly_gain), case.rough_range(spread.npv)
    upkeep, likely = (f"+ {running} a year", "") if terse else (f"and {running} a year to run", "likely ")
    payback = f"pays back in year {year}" if year else f"no payback in {PAYBACK_YEARS} years"
    return [
        KeyFigure("One-off cost", total_cost(case), upkeep, "plan.one_off_cost"),
        KeyFigure("Yearly gain", case.rough(case.yearly_gain), likely + gains, "plan.yearly_gain"),
        KeyFigure("Net present value", case.rough(case.npv), likely + values, "plan.npv"),
        KeyFigure("Chance of a loss", rough_chance(spread.chance_of_loss), payback, "plan.chance_of_loss"),
    ]


def _width_of(figure: KeyFigure) -> int:
    return max(len(figure.label), len(figure.value), len(figure.detail))


def case_figures(case: BusinessCase) -> Callable[[int], RenderableType]:
    """Four figures side by side. A click on one runs the screen's `explain_figure`."""
    full, terse = _figures(case, terse=False), _figures(case, terse=True)

    def drawing(width: int) -> RenderableType:
        figures = full if sum(_width_of(item) + 2 for item in full) <= width else terse
        spare = min(width, WIDEST_FIGURES) - sum(map(_width_of, figures))
        gap = max(1, spare // (len(figures) - 1))
        labels, values, details = Text(style=theme.QUIET), Text(style="bold"), Text()
        for item in figures:
            room, action = _width_of(item) + gap, theme.clickable(f"explain_figure({item.figure!r})")
            for line, cell in ((labels, item.label), (values, item.value), (details, item.detail)):
                line.append(cell if item is figures[-1] else cell.ljust(room), action)
        return Group(*(cut(line, width) for line in (labels, values, details)))

    return drawing


def budget_curve(plan: Plan, height: int) -> Drawing:
    """The best plan's value at each budget. What the budget cannot reach is drawn faint."""
    curve, money = plan.curve, plan.card.money
    best = curve.offers[-1]
    marked = plan.budget if plan.budget is not None and plan.budget < 2 * best.cost else None
    widest = 1.1 * max(best.cost, marked or 0, 1)

    def drawing(width: int) -> RenderableType:
        top, zero = f"{money(best.npv)} ┤", "0 └"
        margin = len(top)
        room = max(width - margin, 10)
        budgets = [widest * (x + 1) / room for x in range(room)]
        eighths = [round(8 * height * max(curve.within(budget).npv, 0) / best.npv) for budget in budgets]
        reach = room if marked is None else min(round(room * marked / widest), room - 1)
        lines: list[Text] = []
        for row in reversed(range(height)):
            label = "│" if lines else top
            bars = "".join(_EIGHTHS[min(max(size - 8 * row, 0), 8)] for size in eighths)
            lines.append(Text.assemble(f"{label:>{margin}}", (bars[:reach], theme.ACCENT), (bars[reach:], theme.QUIET)))
        axis = "─" * room if marked is None else f"{'─' * reach}▲".ljust(room, "─")
        start = "budget →" if marked is None else f"▲ your budget, {money(marked)}"
        end = money(widest)
        return Group(*lines, Text(f"{zero:>{margin}}{axis}"), Text(" " * margin + start + end.rjust(room - len(start))))

    return drawing
