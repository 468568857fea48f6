"""What a reader must be told about a scorecard, in plain words."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress
from typing import Literal

import numpy as np

from aitg_tui.assessment.plausibility import doubtful_amounts
from aitg_tui.assessment.wording import field_words
from aitg_tui.common.display import money, number, percent, share
from aitg_tui.common.text import count, listed
from aitg_tui.model import risk, survey
from aitg_tui.model.keys import DIMENSIONS, MOAT_PARTS, RISK_LEVELS
from aitg_tui.scoring import conditions
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.standing import Component, Standing
from aitg_tui.scoring.tornado import break_even, rerun, tornado, value_at_scale

MIDDLE_SCALE = 0.5
ASSUMED_MOAT_RANGE = (0.25, 0.75)
_PLAINER_CHANGES = {
    "capture_cap": (
        "a stricter cap on what the pools capture together",
        "a looser cap on what the pools capture together",
    ),
    "factor_levels": ("the feasibility answers read more harshly", "the feasibility answers read more kindly"),
}


@dataclass(frozen=True)
class Finding:
    key: str
    kind: Literal["caution", "note"]
    title: str
    text: str
    figure: str | None = None
    """The figure whose explanation says more."""


def findings_of(standing: Standing, card: Scorecard | None) -> list[Finding]:
    """Cautions first."""
    found = [*_about_the_value(card), *_about_the_score(card)] if card else []
    found += [*_about_the_answers(standing), *_about_the_inputs(standing)]
    found += _decisive_constants(card) if card else []
    return sorted(found, key=lambda finding: finding.kind != "caution")


def binding_dimension(card: Scorecard) -> tuple[Component, float]:
    """The dimension in which one more point, as far as its scale goes, adds the most value; and that value."""
    tops = [10 if item.desk else survey.question_score(survey.TOP_ANSWER) for item in card.standing.dimensions]
    raised = np.tile(card.firm.scores, (len(DIMENSIONS), 1))
    raised[:, : survey.SPLIT] = np.minimum(raised[:, : survey.SPLIT] + np.eye(len(DIMENSIONS)), np.array(tops))
    gains = card.engine.run(card.firm, raised).delta_ev - card.delta_ev
    if gains.max() <= 1e-9 * float(card.outcome.cost_npv):
        return card.standing.dimensions[int(card.standing.tally.dimensions.argmin())], 0.0
    return card.standing.dimensions[int(gains.argmax())], float(gains.max())


def _about_the_answers(standing: Standing) -> Iterator[Finding]:
    low, high = standing.aitg_range
    allowed = f"The open answers allow an AITG from {number(low)} to {number(high)}."
    if standing.open_dimensions:
        names = listed(item.label for item in standing.open_dimensions)
        yield Finding("no_score", "caution", "No score yet", f"Nothing is answered for {names}. {allowed}")
    elif conditions.provisional(standing.tally):
        text = f"Still open: {listed(item.id for item in standing.open)}. What is open is left out, not counted as 0."
        text += f" {allowed}" if high > low else ""
        if assumed := [item.key for item in standing.factors if item.assumed]:
            text += f" Until answered, {standing.assessment.constants.open_factor:g} is assumed for {listed(assumed)}."
        yield Finding("provisional", "caution", "The result is provisional", text, "aitg")

    if conditions.capped(standing.tally):
        text = f"For want of evidence, the middle level counts in place of what was said for {listed(standing.capped)}."
        lifted = float(survey.composite(standing.tally.if_evidenced[: survey.SPLIT]))
        if standing.aitg is not None and lifted > standing.aitg:
            text += f" With evidence the AITG would be {number(lifted)}, not {number(standing.aitg)}."
        title = f"{count(len(standing.capped), 'answer is', 'answers are')} capped"
        yield Finding("capped", "caution", title, text, standing.capped[0])

    if disputed := standing.disputed:
        text = f"They are two or more steps apart on {listed(item.id for item in disputed)}, so the firm has no shared"
        text += " view of where it stands there."
        if unsettled := [item.id for item in disputed if not item.settled]:
            text += f" Not yet settled: {'all of them' if len(unsettled) == len(disputed) else listed(unsettled)}."
        title = f"Respondents disagree on {count(len(disputed), 'question')}"
        yield Finding("disagreement", "caution" if unsettled else "note", title, text, disputed[0].id)

    if old := [key for key, reading in standing.readings.items() if any(e.renew for e in reading.evidence.values())]:
        text = f"Evidence from an earlier round still counts for {listed(old)}, and has not been confirmed since."
        yield Finding("renew", "caution", "Evidence is due for renewal", text, old[0])


def _about_the_inputs(standing: Standing) -> Iterator[Finding]:
    assessment = standing.assessment
    company = assessment.company
    if conditions.rate_assumed(company.currency, company.usd_rate):
        text = f"One {company.currency} is taken as one US dollar, which decides the scale factor. Set usd_rate."
        yield Finding("usd_rate", "caution", "No exchange rate is given", text, "scale_factor")
    if assessment.financials.cost and (assessment.financials.capex or assessment.financials.opex):
        text = "Yearly costs are given as well as a single cost. Only the yearly costs count."
        yield Finding("two_costs", "caution", "The single cost is not used", text, "cost_npv")
    if idle := [
        key for key, pool in assessment.pools.items() if pool.uplift is not None and assessment.pool(key).line is None
    ]:
        text = f"An uplift needs a line to apply to, and there is none for {listed(idle)}."
        yield Finding("idle_uplift", "caution", "An uplift is not used", text, f"{idle[0]}.baseline")
    if doubts := doubtful_amounts(assessment):
        text = "; ".join(f"the {field_words(assessment, path)} is {doubt}" for path, doubt in doubts.items())
        yield Finding("doubtful_amount", "caution", "An amount looks wrong", f"Beside the revenue, {text}.", "revenue")
    if not assessment.instrument.is_standard:
        text = f"The questions come from “{assessment.instrument.label}”, so scores may not compare with others'."
        yield Finding("own_questionnaire", "note", "This is not the standard questionnaire", text)


def _about_the_score(card: Scorecard) -> Iterator[Finding]:
    if conditions.at_ceiling(card.outcome):
        text = f"Its score of {number(card.aitg)} meets the industry's {number(card.ceiling)}, so the model sees no gap"
        text += " left to close. Check the industry and the high answers."
        yield Finding("at_ceiling", "caution", "The firm is at or past its ceiling", text, "gap")
    binding, gain = binding_dimension(card)
    if gain > 0:
        text = f"It scores {number(binding.score or 0)}. Value follows the weakest of the dimensions that it needs,"
        text += f" and one more point here adds more than anywhere else: about {card.money(gain)}."
        yield Finding("binding_dimension", "note", f"{binding.name} holds back the most value", text, binding.key)
    elif conditions.at_ceiling(card.outcome):
        text = f"It scores {number(binding.score or 0)}, but with no value to capture, raising it adds none."
        yield Finding("binding_dimension", "note", f"{binding.name} is the weakest dimension", text, binding.key)
    if card.limited_confidence:
        weak = percent(float(card.standing.tally.weak_shares.mean()))
        text = f"{weak} of the inputs to the six dimensions rest on the firm's word or its internal"
        text += " documents (Tiers D and C), as in most"
        text += " interviews. Public sources, such as filings and earnings calls, for half of them would lift this."
        yield Finding("limited_confidence", "caution", "Limited Confidence", text, "uq")
    yield from _assumed_moat(card)


def _assumed_moat(card: Scorecard) -> Iterator[Finding]:
    moat, firm = card.assessment.moat, card.firm
    if moat.overall is not None or all(getattr(moat, part) is not None for part in MOAT_PARTS):
        return
    ends = [card.parameters.model_copy(update={"open_moat": end}) for end in ASSUMED_MOAT_RANGE]
    risks = [risk.adri(card.gap, firm.cadr, risk.moat(firm.moat, firm.moat_parts, end), end) for end in ends]
    weak, strong = (RISK_LEVELS[int(risk.level(adri, card.parameters))] for adri in risks)
    if weak != strong:
        text = f"Moat factors that are not given are taken as {card.parameters.open_moat:g}. The risk would be {weak}"
        text += f" at {ASSUMED_MOAT_RANGE[0]} and {strong} at {ASSUMED_MOAT_RANGE[1]}. Enter the firm's own."
        yield Finding("assumed_moat", "note", "An assumed moat decides the risk level", text, "moat")


def _loses_at_any_score(card: Scorecard) -> bool:
    even = np.tile(card.firm.scores, (19, 1))
    even[:, : survey.SPLIT] = np.linspace(1, 10, len(even))[:, None]
    return card.delta_ev < 0 and bool((rerun(card, {"scores": even}).delta_ev < 0).all())


def _small_scale(card: Scorecard) -> Finding:
    scale, needed = float(card.outcome.scale_factor), break_even(card).scale_factor
    threshold = money(float(card.firm.scale_threshold))
    cause = "is set" if card.parameters.scale_factor is not None else f"follows from revenue far below {threshold}"
    text = f"The model lets the firm keep only {share(scale)} of each pool: that scale factor (Φ) {cause}."
    text += f" The value breaks even at Φ = {share(needed)}" if needed else " No Φ up to 1 covers the cost"
    text += f", and would be {card.money(value_at_scale(card, MIDDLE_SCALE))} at Φ = {MIDDLE_SCALE}."
    if needed and _loses_at_any_score(card):
        return Finding(
            "small_scale", "caution", "Scale, not the answers, makes the value negative", text, "scale_factor"
        )
    return Finding("small_scale", "caution", "Small scale removes most of the value", text, "scale_factor")


def _decisive_constants(card: Scorecard) -> Iterator[Finding]:
    cases = {}
    for swing in tornado(card, ("assumed", "fitted")):
        for end, (setting, worth, tier) in enumerate(zip(swing.settings, swing.values, swing.tiers, strict=True)):
            if tier != card.tier or (worth < 0) != (card.delta_ev < 0):
                change = f"the {swing.label[0].lower()}{swing.label[1:]} at {setting} rather than {swing.base}"
                change = _PLAINER_CHANGES.get(swing.key, (change, change))[end]
                cases[swing.key] = f"{card.money(worth)} (value tier {tier}) with {change}"
    if cases:
        text = "The framework leaves some constants open, so this tool chooses them. In place of"
        text += (
            f" {card.money(card.delta_ev)} (value tier {card.tier}), the value would be {'; or '.join(cases.values())}."
        )
        yield Finding(
            "decisive_constant", "caution", "A modeling assumption decides the result", text, next(iter(cases))
        )


def _about_the_value(card: Scorecard) -> Iterator[Finding]:
    outcome, parameters = card.outcome, card.parameters
    if conditions.small_scale(outcome):
        yield _small_scale(card)
    elif outcome.scale_factor < MIDDLE_SCALE and parameters.scale_factor is None:
        text = (
            f"Its revenue is below the industry's threshold of {money(float(card.firm.scale_threshold))}, so the model"
        )
        text += (
            f" lets it reach only {percent(float(outcome.scale_factor))} of each pool (the scale factor, Φ). At half,"
        )
        text += f" the value would be {card.money(value_at_scale(card, MIDDLE_SCALE))}. The range does not vary this."
        yield Finding("reduced_scale", "caution", "The firm's size removes most of the value", text, "scale_factor")
    if conditions.screening_estimate(card.firm):
        screened = [pool.name.lower() for pool in compress(card.pools, conditions.screened_pools(card.firm))]
        which = "All seven pools are" if len(screened) == len(card.pools) else f"Some pools ({listed(screened)}) are"
        text = f"{which} sized as a standard share of revenue, not from the firm's accounts. Enter its own figures"
        text += " before relying on the value."
        if card.pools[0].basis == "screening":
            payroll = percent(parameters.labor_share / (card.engine.pools["labor"].uplift or 1))
            text += (
                f" Start with labor, whose standard share is generous: it implies a payroll of {payroll} of revenue."
            )
        yield Finding("screening_estimate", "caution", "The value is a screening estimate", text, "run_rate")
    if card.firm.vendor_only:
        binds = outcome.scale_before_cap > outcome.scale_factor
        text = f"The firm uses only vendors' AI, so its scale factor cannot pass {parameters.vendor_cap:g}. "
        before = share(float(outcome.scale_before_cap))
        text += f"It would otherwise be {before}." if binds else f"At {before} it is below that anyway."
        yield Finding("vendor_cap", "caution" if binds else "note", "The vendor cap applies", text, "scale_factor")
    ebitda = card.assessment.financials.amount("ebitda")
    if ebitda is not None and conditions.gain_above_half_ebitda(outcome, ebitda):
        text = f"The yearly gain of {card.money(outcome.run_rate)} stands against an EBITDA of {card.money(ebitda)}."
        text += " Check the pools before relying on it."
        yield Finding("run_rate_above_ebitda", "caution", "The gain is more than half of EBITDA", text, "run_rate")
    if card.simulation.held_by_size:
        text = "The return on cost is high enough for Invest, but that also needs a low case (P10) above"
        text += f" {money(parameters.invest_bar)}, a bar meant for very large firms. The parameter is invest_bar."
        yield Finding("invest_bar", "note", "Only size keeps the signal from Invest", text, "signal")
