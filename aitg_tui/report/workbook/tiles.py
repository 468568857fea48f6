"""The dashboard's rows of three large figures."""

from typing import NamedTuple

from aitg_tui.common import display
from aitg_tui.planning.valuation import PAYBACK_YEARS
from aitg_tui.report.workbook.book import Book
from aitg_tui.report.workbook.cells import NONE, Phrase, figure, words
from aitg_tui.report.workbook.sensitivity import at_multiple

BELOW_RANGE = 'route="buy"'
_STALE = "Inputs have changed: run aitg for a new one"


class Tile(NamedTuple):
    label: str
    formula: str
    value: object
    detail: Phrase
    style: str = ""


def _while(condition: str, text: str, otherwise: Phrase) -> Phrase:
    """Words that hold at export, and for as long as the condition does."""
    return Phrase(f"IF({condition},{words(text).text},{otherwise.text})", text)


def plan_tiles(book: Book) -> list[Tile]:
    case, unit = book.plan.case, book.unit.finer
    running = words("and ") + unit.phrase("plan_running_cost", case.running_cost) + " a year to run\n"
    never = f"No payback within {PAYBACK_YEARS} years" if case.actions else "No action"
    without = f'IF(COUNT(action_places)=0,"No action","No payback within {PAYBACK_YEARS} years")'
    payback = f"Pays back in year {case.payback_year}" if case.payback_year else never
    running += Phrase(f'IF(ISNUMBER(payback_year),"Pays back in year "&payback_year,{without})', payback)
    gain = npv = words("No simulated range for these inputs")
    if book.scored and case.actions:
        spread = case.range
        gain = _while(
            "plan_as_exported", f"likely {case.rough_range(spread.yearly_gain)} (as simulated at export)", gain
        )
        losses = f"A loss in {display.rough_chance(spread.chance_of_loss)} of simulated cases"
        npv = _while("plan_as_exported", f"likely {case.rough_range(spread.npv)}\n{losses}", npv)
    return [
        Tile("One-off cost", "plan_cost", case.one_off_cost, running, "money"),
        Tile("Yearly gain, in full", "plan_gain", case.yearly_gain, gain + "\nbefore running costs", "money"),
        Tile("Net present value", "plan_npv", case.npv, npv, "money"),
    ]


def position_tiles(book: Book) -> list[Tile]:
    card = book.card
    low, high = card.aitg_band
    score = figure("aitg_low", low) + " to " + figure("aitg_high", high) + ", out of 10\nWave "
    score += figure("wave", card.wave, 0) + " of 3; relative to the ceiling (IR) "
    score += figure("relative_score", card.ir, 1)
    least, most = card.gap_band
    gap = figure("MAX(0,industry_ceiling-aitg_high)", least) + " to " + figure("MAX(0,industry_ceiling-aitg_low)", most)
    gap += words("\nThe industry's ceiling is ") + figure("industry_ceiling", card.ceiling)
    risk = figure("adri", card.adri, 1) + " out of 10\nIndicative: its scale is fitted"
    return [
        Tile("Score (AITG)", "aitg", card.aitg, score, "score"),
        Tile("Gap to the ceiling", "score_gap", card.gap, gap, "score"),
        Tile("Disruption risk (ADRI)", "risk_level", card.risk_level, risk),
    ]


def value_tiles(book: Book) -> list[Tile]:
    """For a firm within the framework's range. They withdraw if an edit takes it below."""
    last = _cost(book) if book.card.assessment.engagement.self_assessment else _signal(book)
    return [
        tile._replace(
            formula=f'IF({BELOW_RANGE},"{NONE}",{tile.formula})',
            detail=Phrase(f'IF({BELOW_RANGE},"No verdict at this size",{tile.detail.text})', tile.detail.value),
        )
        for tile in (_delta_ev(book), _density(book), last)
    ]


def _delta_ev(book: Book) -> Tile:
    card, unit = book.card, book.unit
    multiple, spread = float(card.outcome.exit_multiple), card.parameters.multiple_spread
    low = at_multiple(book, "MAX(0,exit_multiple-multiple_spread)", max(0, multiple - spread))
    high = at_multiple(book, "(exit_multiple+multiple_spread)", multiple + spread)
    detail = unit.phrase(low.text, low.value) + " to " + unit.phrase(high.text, high.value)
    detail += words(", multiple ± ") + figure("multiple_spread", spread, 1)
    if book.scored:
        drawn = card.simulation.delta_ev
        detail = _while("as_exported", f"{unit.shown(drawn.p10)} to {unit.shown(drawn.p90)} (P10 to P90)", detail)
    detail += words("\n") + unit.phrase("discounted_delta_ev", card.discounted_delta_ev) + " with all of it discounted"
    return Tile("Value to be had (ΔEV)", "delta_ev", card.delta_ev, detail, "money")


def _density(book: Book) -> Tile:
    card = book.card
    detail = words("Undiscounted cost ") + book.unit.phrase("total_cost", card.outcome.total_cost)
    if not card.assessment.engagement.self_assessment:
        detail += words("; Tier ") + figure("value_tier", card.tier, 0) + " of 3"
    if book.scored:
        drawn = card.simulation.value_density
        spread = f"{display.times(drawn.p10)} to {display.times(drawn.p90)} (P10 to P90)\n"
        detail = _while("as_exported", spread, words("")) + detail
    return Tile("Return on cost (value density)", "value_density", card.value_density, detail, "times")


def _signal(book: Book) -> Tile:
    signal, detail = words("Out of date"), words(_STALE)
    if book.scored:
        simulation = book.card.simulation
        losses = display.rough_chance(simulation.chance_of_loss)
        signal = _while("as_exported", simulation.signal, signal)
        detail = _while(
            "as_exported", f"A loss in {losses} of draws, which vary\nfive inputs of an undiscounted value", detail
        )
    return Tile("Signal", signal.text, signal.value, detail)


def _cost(book: Book) -> Tile:
    detail = words("Discounted. It is for closing the whole gap,\nnot for the plan")
    return Tile("Cost within ΔEV", "cost_npv", book.card.outcome.cost_npv, detail, "money")
