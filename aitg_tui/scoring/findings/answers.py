"""Findings about what was answered and entered. They need no score."""

from collections.abc import Iterator

from aitg_tui.assessment.plausibility import doubtful_amounts
from aitg_tui.assessment.wording import field_words
from aitg_tui.common.display import number
from aitg_tui.common.text import count, listed
from aitg_tui.model import survey
from aitg_tui.scoring import conditions
from aitg_tui.scoring.findings.finding import Finding
from aitg_tui.scoring.standing import Standing


def _missing(standing: Standing) -> Iterator[Finding]:
    low, high = standing.aitg_range
    allowed = f"The open answers allow an AITG from {number(low)} to {number(high)}."
    if standing.open_dimensions:
        names = listed(item.label for item in standing.open_dimensions)
        yield Finding("no_score", "caution", "No score yet", f"Nothing is answered for {names}. {allowed}")
    elif conditions.provisional(standing.tally):
        text = f"Still open: {listed(item.id for item in standing.open)}. What is open is left out, not counted as 0."
        if high > low:
            text += f" {allowed}"
        if assumed := [factor.name.lower() for factor in standing.factors if factor.assumed]:
            text += f" Until then, {standing.assessment.constants.open_factor:g} of 1 is assumed for {listed(assumed)}."
        yield Finding("provisional", "caution", "The result is provisional", text, "aitg")

    if left_out := standing.not_applicable:
        names = listed(f"{reading.id} ({reading.question.title})" for reading in left_out)
        text = f"Left out as not applicable to this firm: {names}. The score rests on the other questions, so it"
        text += " compares less closely with that of a firm that answered all."
        title = f"{count(len(left_out), 'question does', 'questions do')} not apply"
        yield Finding("not_applicable", "caution", title, text, left_out[0].id)


def about_the_answers(standing: Standing) -> Iterator[Finding]:
    yield from _missing(standing)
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


def about_the_inputs(standing: Standing) -> Iterator[Finding]:
    assessment = standing.assessment
    company, financials = assessment.company, assessment.financials
    if conditions.rate_assumed(company.currency, company.usd_rate):
        text = f"One {company.currency} is taken as one US dollar, which decides how large the firm counts as."
        yield Finding("usd_rate", "caution", "No exchange rate is given", text, "scale_factor", "Set usd_rate.")
    if financials.cost and (financials.capex or financials.opex):
        text = "Yearly costs are given as well as a single cost. Only the yearly costs count."
        yield Finding("two_costs", "caution", "The single cost is not used", text, "cost_npv", "Clear one of the two.")
    idle = [
        key for key, pool in assessment.pools.items() if pool.uplift is not None and assessment.pool(key).line is None
    ]
    if idle:
        names = listed(assessment.calibration.pools[key].name.lower() for key in idle)
        text = f"An uplift is given for {names}, with no yearly amount to apply it to."
        to_do = f"Set {listed(f'{key}.line' for key in idle)}."
        yield Finding("idle_uplift", "caution", "An uplift is not used", text, f"{idle[0]}.baseline", to_do)
    if doubts := doubtful_amounts(assessment):
        text = "; ".join(f"the {field_words(assessment, path)} is {doubt}" for path, doubt in doubts.items())
        yield Finding("doubtful_amount", "caution", "An amount looks wrong", f"Beside the revenue, {text}.", "revenue")
    if not assessment.instrument.is_standard:
        text = f"The questions come from “{assessment.instrument.label}”, so scores may not compare with others'."
        yield Finding("own_questionnaire", "note", "This is not the standard questionnaire", text)
