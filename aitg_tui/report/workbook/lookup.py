"""t̂: a table of the curve brackets the score, a straight line gives a first month, and Newton steps refine it.

The table runs from months to scores, so it needs no solving and follows any change to the waves.
"""

import math

import numpy as np

from aitg_tui.model import trajectory, value
from aitg_tui.model.arrays import Array
from aitg_tui.report.workbook import titles
from aitg_tui.report.workbook.book import Book, Page
from aitg_tui.report.workbook.cells import Fixed, Formula, Scored, note
from aitg_tui.report.workbook.feasibility import base_midpoint_of, wave_of

TABLE_STEPS = 100
NEWTON_STEPS = 4
TAIL = 7
"""This many times 1 / steepness from its midpoint, a wave is within a thousandth of its end."""


def ramp_of(months: str, midpoint: str) -> str:
    return f"1/(1+EXP(MIN(700,ramp_steepness*({midpoint}-{months}))))"


def _curve(months: str) -> str:
    return f"SUMPRODUCT(wave_heights/(1+EXP(wave_steepness*(wave_midpoints-{months}))))"


def _slope(months: str) -> str:
    return f"SUMPRODUCT(wave_heights*wave_steepness/(2+2*COSH(wave_steepness*({months}-wave_midpoints))))"


def write_lookup(book: Book) -> None:
    waves = trajectory.base_waves(book.card.parameters)
    reach = TAIL / min(waves.steepness)
    start = math.floor(round(min(waves.midpoints) - reach, 9))
    step = math.ceil(round((max(waves.midpoints) + reach - start) / TABLE_STEPS, 9))
    months = start + step * np.arange(TABLE_STEPS + 1.0)

    page = Page(book, titles.LOOKUP, (36, 14, 14, 18, 22))
    page.title(
        "Place on the adoption curve",
        "A score is reached after so many months on a curve of three waves. The table brackets the firm's score, and"
        " Newton steps make the month exact, so the value moves smoothly with the score.",
    )
    _solve(page, waves, months)
    page.heading("The curve")
    tail = f"{TAIL}/MIN(wave_steepness)"
    first = Formula(f"INT(ROUND(MIN(wave_midpoints)-{tail},9))", start, name="curve_start", style="whole")
    page.line("First month", first, "Early enough for the lowest score.")
    stride = f"ROUNDUP(ROUND((MAX(wave_midpoints)+{tail}-curve_start)/{TABLE_STEPS},9),0)"
    page.line("Months a row", Formula(stride, step, name="curve_step", style="whole"), "Enough to reach the highest.")
    page.header(Fixed("Month (t-hat)", style="right"), "Score", "Wave", "Midpoint (t50)", "Already arrived (R0)")
    page.sheet.repeat_rows(page.row - 2)
    page.sheet.fit_to_pages(1, 2)
    _table(page, waves, months)


def _solve(page: Page, waves: trajectory.Waves, months: Array) -> None:
    card, scores = page.book.card, waves.score(months)
    score = float(trajectory.clamp_score(card.aitg))
    above = int(np.searchsorted(scores, score, side="right"))
    low, high = months[above - 1], months[above]
    page.heading("This firm")
    clamped = f"MEDIAN({trajectory.LOWEST_SCORE},aitg,{trajectory.HIGHEST_SCORE})"
    page.line("Score", Scored(clamped, score, name="curve_target", style="exact"), "Kept just inside 0 and 10.")
    row = Scored("MATCH(curve_target,curve_scores,1)", above, name="curve_row", style="whole")
    page.line("Last row at or below it", row)
    page.line("That row's month", Scored("INDEX(curve_months,curve_row)", low, name="curve_month", style="whole"))
    page.header("Step", "Month", "Score there", "Slope there", "")
    below = "INDEX(curve_scores,curve_row)"
    formula = f"curve_month+curve_step*(curve_target-{below})/(INDEX(curve_scores,curve_row+1)-{below})"
    month = float(np.interp(score, scores[above - 1 : above + 1], [low, high]))
    for number in range(NEWTON_STEPS):
        reached, slope = map(float, waves.score_and_slope(month))
        at, score_there, slope_there = (f"{column}{page.row}" for column in "BCD")
        page.add(
            f"Newton step {number}" if number else "Straight line between the two rows",
            Scored(formula, month, style="exact"),
            Scored(_curve(at), reached, style="exact"),
            Scored(_slope(at), slope, style="exact"),
            note(""),
        )
        formula = f"MEDIAN(curve_month,{at}-({score_there}-curve_target)/{slope_there},curve_month+curve_step)"
        month = float(np.clip(month - (reached - score) / slope if slope else month, low, high))
    result = Scored(formula, card.outcome.t_hat, name="t_hat", style="exact")
    page.line("Months along the curve (t-hat)", result, "One more step. None may leave the two rows.", strong=True)


def _table(page: Page, waves: trajectory.Waves, months: Array) -> None:
    parameters, scores, first = page.book.card.parameters, waves.score(months), page.row
    for month, score in zip(months, scores, strict=True):
        wave = trajectory.wave(score, parameters)
        midpoint = page.book.card.outcome.delay * trajectory.base_midpoint(score, parameters)
        arrived = value.ramp(month, midpoint, parameters)
        row = page.row
        page.add(
            Formula(
                "curve_start" if row == first else f"A{row - 1}+curve_step", month, name="curve_months", style="whole"
            ),
            Formula(_curve(f"A{row}"), score, name="curve_scores", style="factor"),
            Formula(wave_of(f"B{row}"), wave, style="whole"),
            Formula(f"delay*({base_midpoint_of(f'B{row}')})", midpoint, style="months"),
            Formula(ramp_of(f"A{row}", f"D{row}"), arrived, style="rate"),
        )
    page.highlight(f"A{first}:E{page.row - 1}", f"$A{first}={page.first_of('curve_month').replace('B', '$B$')}")
