"""The value under other readiness and other multiples. Like every what-if, it holds today's position."""

from itertools import product
from typing import NamedTuple

import numpy as np

from aitg_tui.model import value
from aitg_tui.model.chain import Outcome
from aitg_tui.model.keys import COMPONENTS
from aitg_tui.model.parameters import Parameters
from aitg_tui.report.workbook import styles, titles
from aitg_tui.report.workbook.book import Book, Page
from aitg_tui.report.workbook.bridge import tier_of, unless_below_range
from aitg_tui.report.workbook.cells import Cell, Fixed, Formula, Input, Scored, note
from aitg_tui.report.workbook.feasibility import delay_of
from aitg_tui.report.workbook.lookup import ramp_of
from aitg_tui.report.workbook.rules import rule_of
from aitg_tui.scoring.sensitivity import MULTIPLES, READINESS
from aitg_tui.scoring.tornado import rerun

SIZE = len(READINESS) + 1
"""Today's level comes first along each axis."""
LETTERS = "BCDEFG"
"""The columns of those levels."""


class _Axis(NamedTuple):
    """The levels that are tried for a factor, and the sheet's row in which they start."""

    levels: list[float]
    row: int


def write_sensitivity(book: Book) -> None:
    card = book.card
    page = Page(book, titles.SENSITIVITY, (30, *[13] * 8))
    page.title(
        "Sensitivity",
        "The framework's value (ΔEV), not the plan's. These tables hold today's gap, place on the curve and value"
        " already earned, and change only the future. Changing an answer asks something else: what if the firm were"
        " there already, with less left to gain?",
    )
    columns = [COMPONENTS.index("OCC"), COMPONENTS.index("DR")]
    capacity, readiness = ([float(card.firm.scores[column]), *READINESS] for column in columns)
    future = np.tile(card.firm.scores, (SIZE * SIZE, 1))
    future[:, columns] = list(product(capacity, readiness))
    cases = card.engine.run(card.firm, future)
    worth = cases.delta_ev.reshape(SIZE, SIZE)

    def case(row: int, column: int) -> Scored:
        return Scored(f"INDEX(case_values,{row * SIZE + column + 1})", worth[row, column], style="money")

    page.heading("Value (ΔEV) by data readiness")
    _levels_header(page, "Other levels")
    levels_row = page.row
    page.add("Data readiness (DR)", *(_level("DR", index, level) for index, level in enumerate(readiness)))
    _outcomes(page, [case(0, column) for column in range(SIZE)])

    page.heading("Value (ΔEV) by capacity for change and data readiness")
    page.header("Capacity (OCC), down", Fixed("Data readiness (DR), across", style="center", span=SIZE))
    across = (
        Formula(f"{letter}{levels_row}", level, style="factor")
        for letter, level in zip(LETTERS, readiness, strict=True)
    )
    page.add(Fixed("Today's come first", style="note"), *across, strong=True)
    grid_row = page.row
    for row, level in enumerate(capacity):
        page.add(_level("OCC", row, level), *(case(row, column) for column in range(SIZE)))
    page.sheet.conditional_format(f"B{grid_row}:G{page.row - 1}", styles.HEAT)

    _multiples(page)
    _workings(page, cases, _Axis(capacity, grid_row), _Axis(readiness, levels_row))


def _workings(page: Page, cases: Outcome, capacity: _Axis, readiness: _Axis) -> None:
    page.heading("Workings: one row for each cell of the readiness tables")
    page.sheet.set_h_pagebreaks([page.row - 2])
    page.add(note("The share of the run rate gained since today, year by year, under each case's own delay."))
    years = range(1, value.HOLD_YEARS + 1)
    page.header(Fixed("OCC", style="right"), "DR", "Midpoint (t50)", *(f"Year {year}" for year in years), "ΔEV")
    for index, (row, column) in enumerate(product(range(SIZE), repeat=2)):
        at = page.row
        gains = [
            Scored(f"MAX(0,{ramp_of(f'INDEX(year_months,{year})', f'C{at}')}-ramp_start)", gain[index], style="rate")
            for year, gain in zip(years, cases.ramp_gains, strict=True)
        ]
        total = f"run_rate*residual*(H{at}*exit_multiple+NPV(wacc,D{at}:H{at}))-cost_npv"
        page.add(
            Formula(f"$A${capacity.row + row}", capacity.levels[row], style="factor"),
            Formula(f"${LETTERS[column]}${readiness.row}", readiness.levels[column], style="factor"),
            Scored(f"base_midpoint*{delay_of(f'A{at}', f'B{at}')}", cases.t50[index], style="months"),
            *gains,
            Scored(total, cases.delta_ev[index], name="case_values", style="money"),
        )


def _levels_header(page: Page, others: str) -> None:
    page.header("", "Today", Fixed(others, style="center", span=SIZE - 1))


def _level(key: str, index: int, level: float) -> Cell:
    if index == 0:
        return Formula(f"score_{key}", level, style="factor")
    return Input(level, rule_of(Parameters, "open_factor"), name=f"levels_{key}", style="factor")


def _outcomes(page: Page, values: list[Scored]) -> None:
    """Three rows: the value, its return on cost, and its tier."""
    card, row = page.book.card, page.row
    densities, tiers = [], []
    for letter, cell in zip(LETTERS, values, strict=True):
        density = cell.value / card.outcome.total_cost
        densities.append(Scored(f"{letter}{row}/total_cost", density, style="times"))
        tiers.append(unless_below_range(page.book, tier_of(f"{letter}{row + 1}"), value.tier(density, card.parameters)))
    page.add("Value to be had (ΔEV)", *values)
    page.sheet.conditional_format(f"B{row}:G{row}", styles.HEAT)
    page.add("Return on cost", *densities)
    if not card.assessment.engagement.self_assessment:
        page.add("Tier", *tiers)


def at_multiple(book: Book, formula: str, multiple: float) -> Scored:
    worth = rerun(book.card, {"exit_multiple": np.asarray(multiple)}).delta_ev
    return Scored(f"INDEX(cash_flows,{value.HOLD_YEARS})*{formula}+interim_cash_flow-cost_npv", worth, style="money")


def _multiples(page: Page) -> None:
    page.heading("Value (ΔEV) by exit multiple")
    _levels_header(page, "Other multiples")
    today, row, rule = float(page.book.card.outcome.exit_multiple), page.row, rule_of(Parameters, "exit_multiple")
    others = (Input(multiple, rule, name="other_multiples", style="times") for multiple in MULTIPLES)
    page.add("Exit multiple", Formula("exit_multiple", today, style="times"), *others)
    multiples = zip(LETTERS, (today, *MULTIPLES), strict=True)
    _outcomes(page, [at_multiple(page.book, f"{letter}{row}", multiple) for letter, multiple in multiples])
