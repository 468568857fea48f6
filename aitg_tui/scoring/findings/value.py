"""Findings about the framework's value (ΔEV): what it rests on, and where it does not fit the firm."""

import re
from collections.abc import Iterator
from itertools import compress

import numpy as np

from aitg_tui.common.display import money, percent, small_percent
from aitg_tui.common.text import listed
from aitg_tui.model import survey
from aitg_tui.scoring import conditions
from aitg_tui.scoring.findings.finding import Finding
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.tornado import Swing, break_even, rerun, tornado, value_at_scale

MIDDLE_SCALE = 0.5
_PLAINER_CHANGES = {
    "capture_cap": (
        "a stricter cap on what the pools capture together",
        "a looser cap on what the pools capture together",
    ),
    "factor_levels": ("the feasibility answers read more harshly", "the feasibility answers read more kindly"),
}


def _loses_at_any_score(card: Scorecard) -> bool:
    even_scores = np.linspace(1, 10, 19)
    scores = np.tile(card.firm.scores, (len(even_scores), 1))
    scores[:, : survey.SPLIT] = even_scores[:, None]
    return card.delta_ev < 0 and bool((rerun(card, {"scores": scores}).delta_ev < 0).all())


def _scale(card: Scorecard) -> Finding:
    key = "small_scale" if conditions.small_scale(card.outcome) else "reduced_scale"
    reach = f"only {small_percent(float(card.outcome.scale_factor))} of each possible gain"
    if card.parameters.scale_factor is None:
        text = "The framework values AI as if a firm trained its own models, which in this industry takes revenue near"
        text += f" {money(float(card.firm.scale_threshold))}. It credits this firm with {reach}."
    else:
        text = f"The assessor has set the firm to reach {reach}."

    needed = break_even(card).scale_factor
    at_half = f"would be {card.money(value_at_scale(card, MIDDLE_SCALE))} at {percent(MIDDLE_SCALE)}"
    if not needed:
        text += f" Its value covers the cost at no share, and {at_half}."
    elif card.delta_ev < 0:
        text += f" Its value breaks even at {small_percent(needed)}, and {at_half}."
    else:
        text += f" Its value {at_half}."
    if needed and _loses_at_any_score(card):
        text += " So size, not the answers, makes that value negative."

    if not card.below_range:
        return Finding(key, "caution", "Scale removes most of the framework's value", text, "scale_factor")
    text += " This is no advice against investing: a firm of this size buys its AI, and the business case of a plan"
    text += " shows whether that pays."
    to_do = "See the Plan, or run `aitg plan`."
    return Finding(key, "caution", "The framework's value is made for larger firms", text, "scale_factor", to_do)


def _screening_estimate(card: Scorecard) -> Finding:
    screened = list(compress(card.pools, conditions.screened_pools(card.firm)))
    which = "All seven sources of gain are"
    if len(screened) < len(card.pools):
        which = f"Some sources of gain ({listed(pool.name.lower() for pool in screened)}) are"
    text = f"{which} sized as a standard share of revenue, not from the firm's accounts."
    to_do = "Enter its own figures before relying on the value."
    if any(pool.key == "labor" for pool in screened):
        payroll = percent(card.parameters.labor_share / (card.engine.pools["labor"].uplift or 1))
        text += f" Labor's share is generous: it implies a payroll of {payroll} of revenue."
        to_do = "Enter its own figures, payroll first, before relying on the value."
    title = "The framework's value is a screening estimate"
    return Finding("screening_estimate", "caution", title, text, "run_rate", to_do)


def _vendor_cap(card: Scorecard) -> Finding:
    binds = card.outcome.scale_before_cap > card.outcome.scale_factor
    before = small_percent(float(card.outcome.scale_before_cap))
    text = "The firm uses only vendors' AI, so the framework credits it with at most"
    text += f" {percent(card.parameters.vendor_cap)} of each possible gain. "
    text += f"It would otherwise be {before}." if binds else f"At {before} it is below that anyway."
    return Finding("vendor_cap", "caution" if binds else "note", "The vendor cap applies", text, "scale_factor")


def about_the_value(card: Scorecard, graded: bool) -> Iterator[Finding]:
    outcome, parameters = card.outcome, card.parameters
    if conditions.small_scale(outcome) or (outcome.scale_factor < MIDDLE_SCALE and parameters.scale_factor is None):
        yield _scale(card)
    if conditions.screening_estimate(card.firm):
        yield _screening_estimate(card)
    if card.firm.vendor_only:
        yield _vendor_cap(card)
    ebitda = card.assessment.financials.amount("ebitda")
    if ebitda is not None and conditions.gain_above_half_ebitda(outcome, ebitda):
        text = f"The framework's yearly gain of {card.money(outcome.run_rate)} stands against an EBITDA of"
        text += f" {card.money(ebitda)}."
        to_do = "Check the pools before relying on it."
        title = "The gain is more than half of EBITDA"
        yield Finding("run_rate_above_ebitda", "caution", title, text, "run_rate", to_do)
    if graded and card.simulation.held_by_size:
        text = "The return on cost is high enough for Invest, but that also needs a low case above"
        text += f" {money(parameters.invest_bar)}, a bar meant for very large firms."
        to_do = "The setting is invest_bar."
        yield Finding("invest_bar", "note", "Only size keeps the signal from Invest", text, "signal", to_do)


def _change_words(swing: Swing, end: int) -> str:
    if swing.key in _PLAINER_CHANGES:
        return _PLAINER_CHANGES[swing.key][end]
    without_symbol = re.sub(r" \(.*\)", "", swing.label)
    return f"the {without_symbol[0].lower()}{without_symbol[1:]} at {swing.settings[end]} rather than {swing.base}"


def decisive_constants(card: Scorecard, graded: bool) -> Iterator[Finding]:
    """Where a constant of ours, within its range, changes the value's tier or sign."""

    def shown(worth: float, tier: int) -> str:
        return f"{card.money(worth)} (value tier {tier})" if graded else card.money(worth)

    cases = {}
    for swing in tornado(card, ("assumed", "fitted")):
        for end, (worth, tier) in enumerate(zip(swing.values, swing.tiers, strict=True)):
            if tier != card.tier or (worth < 0) != (card.delta_ev < 0):
                cases[swing.key] = f"{shown(worth, tier)} with {_change_words(swing, end)}"
    if cases:
        text = "The framework leaves some constants open, and this assessment fills them in. In place of"
        text += f" {shown(card.delta_ev, card.tier)}, its value would be"
        text += f" {'; or '.join(cases.values())}."
        title = "A modeling assumption decides the framework's value"
        yield Finding("decisive_constant", "caution", title, text, next(iter(cases)))
