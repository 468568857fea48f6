"""One page for the investment committee."""

from aitg_tui.common import clock, display
from aitg_tui.report.workbook import charts, titles
from aitg_tui.report.workbook.book import Book, Page
from aitg_tui.report.workbook.bridge import SCREENING
from aitg_tui.report.workbook.cells import Fixed, Formula, Phrase, Scored, figure, words
from aitg_tui.report.workbook.components import DESK_CAPPED
from aitg_tui.report.workbook.sensitivity import at_multiple
from aitg_tui.scoring.conditions import SMALL_SCALE

COLUMNS, COLUMN_WIDTH = 12, 10
CHART_ROWS = 18
TILE = COLUMNS // 3
_STALE = "Inputs have changed: run aitg for a new one"


def write_dashboard(book: Book) -> None:
    assessment = book.card.assessment
    page = Page(book, titles.DASHBOARD, [COLUMN_WIDTH] * COLUMNS)
    date = assessment.engagement.date or clock.today()
    page.title(assessment.company.name, f"AI Transformation Gap Index  ·  {assessment.industry.name}  ·  {date}")
    _state(page)
    page.add(height=6)
    _tiles(page, _position(book))
    page.add(height=6)
    _tiles(page, _value(book))
    page.add(height=6)
    top = page.row
    for _ in range(2 * CHART_ROWS):
        page.add(height=charts.ROW_POINTS)
    _cautions(page)
    page.sheet.print_area(0, 0, page.row - 2, COLUMNS - 1)
    page.sheet.fit_to_pages(1, 1)
    page.row += 2
    charts.draw_charts(page, top, CHART_ROWS)
    page.sheet.activate()


def _state(page: Page) -> None:
    exported = "The figures are as exported. Change any blue cell on the other sheets, and this page follows."
    waiting = words("No score yet: a whole dimension is open. The answers so far allow ")
    low, high = page.book.card.standing.aitg_range
    waiting += figure("aitg_lowest", low) + " to " + figure("aitg_highest", high) + "."
    formula = (
        f'IF(invalid_inputs>0,"An input is invalid: see the {titles.CHECKS} sheet.",IF(NOT(ready),{waiting.text},'
        f'IF(as_exported,"{exported}","Inputs have changed since the export, so the figures differ from the report.")))'
    )
    row = page.row
    page.add(Formula(formula, exported if page.book.scored else waiting.value, style="caption", span=0), ruled=False)
    page.highlight(f"A{row}", f'LEFT(A{row},11)<>"{exported[:11]}"')


Tile = tuple[str, Scored, Phrase]


def _tiles(page: Page, tiles: list[Tile]) -> None:
    page.add(*(Fixed(label, style="tile", span=TILE) for label, _, _ in tiles), ruled=False, height=22)
    page.add(*(cell for _, cell, _ in tiles), ruled=False)
    page.add(*(detail.cell(style="caption tile", span=TILE) for _, _, detail in tiles), ruled=False, height=30)


def _large(formula: str, value: object, style: str = "") -> Scored:
    return Scored(formula, value, style=f"{style} large tile", span=TILE)


def _position(book: Book) -> list[Tile]:
    card = book.card

    def between(formulas: list[str], values: tuple[float, float]) -> Phrase:
        return figure(formulas[0], values[0]) + " to " + figure(formulas[1], values[1])

    gaps = [f"MAX(0,industry_ceiling-aitg_{end})" for end in ("high", "low")]
    score = between(["aitg_low", "aitg_high"], card.aitg_band) + ", out of 10\nWave " + figure("wave", card.wave, 0)
    score += words(" of 3; relative to the ceiling (IR) ") + figure("relative_score", card.ir, 1)
    gap = between(gaps, card.gap_band) + "\nThe industry's ceiling is " + figure("industry_ceiling", card.ceiling)
    risk = figure("adri", card.adri, 1) + " out of 10\nIndicative: its scale is fitted"
    return [
        ("Score (AITG)", _large("aitg", card.aitg, "score"), score),
        ("Gap to the ceiling", _large("score_gap", card.gap, "score"), gap),
        ("Disruption risk (ADRI)", _large("risk_level", card.risk_level), risk),
    ]


def _value(book: Book) -> list[Tile]:
    card, unit, simulation = book.card, book.unit, book.card.simulation
    multiple, spread = float(card.outcome.exit_multiple), card.parameters.multiple_spread
    low = at_multiple(book, "MAX(0,exit_multiple-multiple_spread)", max(0, multiple - spread))
    high = at_multiple(book, "(exit_multiple+multiple_spread)", multiple + spread)
    live = unit.phrase(low.text, low.value) + " to " + unit.phrase(high.text, high.value)
    live += words("\nas the exit multiple alone moves by ") + figure("multiple_spread", spread, 1)

    def while_exported(text: str, otherwise: Phrase) -> Phrase:
        return Phrase(f"IF(as_exported,{words(text).text},{otherwise.text})", text) if book.scored else otherwise

    ends = [unit.phrase("", end).value for end in (simulation.delta_ev.p10, simulation.delta_ev.p90)]
    worth = while_exported(f"{ends[0]} to {ends[1]}\nin 8 of 10 simulated cases (P10 to P90)", live)
    density = words("Tier ") + figure("value_tier", card.tier, 0) + " of 3; undiscounted cost "
    density += unit.phrase("total_cost", card.outcome.total_cost)
    spread_of_density = (
        f"{display.times(simulation.value_density.p10)} to {display.times(simulation.value_density.p90)}"
    )
    density = while_exported(f"{spread_of_density} (P10 to P90)\n", words("")) + density
    signal = while_exported(simulation.signal, words("Out of date"))
    losses = display.chance(simulation.chance_of_loss)
    loss = f"A loss in {losses} of draws, which vary\nfive inputs of an undiscounted value"
    if card.below_range:
        signal = while_exported("None at this size", words("Out of date"))
        loss = "ΔEV is made for larger firms:\nsee the plan's business case"
    return [
        ("Value to be had (ΔEV)", _large("delta_ev", card.delta_ev, "money"), worth),
        ("Return on cost (value density)", _large("value_density", card.value_density, "times"), density),
        ("Signal", _large(signal.text, signal.value), while_exported(loss, words(_STALE))),
    ]


def _cautions(page: Page) -> None:
    card, standing, outcome = page.book.card, page.book.card.standing, page.book.card.outcome
    still_open = 'COUNTIF(survey_status,"open")+COUNTIF(survey_status,"don\'t know")'
    capped = "+".join(
        ['COUNTIF(survey_status,"capped")']
        + [f'COUNTIF({bases},"{DESK_CAPPED}")' for bases in ("dimension_bases", "factor_bases")]
    )
    screened = sum(pool.basis == "screening" for pool in card.pools)

    def yes_if(condition: str, holds: object) -> Scored:
        return Scored(f'IF({condition},"yes","no")', "yes" if holds else "no", style="center")

    def number_of(formula: str, number: int) -> Formula:
        return Formula(formula, number, style="center")

    cautions = [
        (number_of(still_open, len(standing.open)), "Open questions, which make the result provisional"),
        (number_of(f'COUNTIF(pool_bases,"{SCREENING}")', screened), "Pools that are only a screening estimate"),
        (number_of(capped, len(standing.capped)), "Answers capped for want of evidence"),
        (yes_if('cost_basis="share of revenue"', card.cost_basis == "share"), "The cost is only a share of revenue"),
        (yes_if('limited_confidence="yes"', card.limited_confidence), "Limited Confidence: little public evidence"),
        (
            yes_if(f"scale_factor<{SMALL_SCALE}", outcome.scale_factor < SMALL_SCALE),
            "Too small for ΔEV: see the business case",
        ),
        (yes_if("score_gap=0", card.gap == 0), "The firm is at or past its ceiling"),
        (yes_if('vendor_ai_only="yes"', card.firm.vendor_only), "Only vendors' AI, so the scale factor has a cap"),
    ]
    page.add(height=6)
    page.add(Fixed("Bear in mind", style="heading", span=0), ruled=False)
    first, half = page.row, COLUMNS // 2
    for (left, about_left), (right, about_right) in zip(cautions[::2], cautions[1::2], strict=True):
        page.add(left, Fixed(about_left, span=half - 1), right, Fixed(about_right, span=half - 1))
    for start, end in ("AF", "GL"):
        flag = f"${start}{first}"
        page.highlight(f"{start}{first}:{end}{page.row - 1}", f'OR({flag}="yes",N({flag})>0)')
