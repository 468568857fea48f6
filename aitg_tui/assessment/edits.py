"""The changes that the usual actions make to an assessment."""

import datetime
import secrets

from aitg_tui.assessment.assessment import Assessment, Changes, build
from aitg_tui.assessment.evidence import Evidence, text_evidence
from aitg_tui.assessment.instrument import standard_instrument
from aitg_tui.common import clock
from aitg_tui.common.numbers import currency_named


def new_assessment(name: str, industry: str, revenue: str) -> Assessment:
    """The revenue's own sign or code, as in `€850M`, sets the currency."""
    company = {"name": name, "industry": industry, "currency": currency_named(revenue) or "USD"}
    tables = {"company": company, "financials": {"revenue": revenue}, "engagement": {"date": clock.today()}}
    return build({**tables, "instrument": standard_instrument()})


def answer(question_id: str, response: int | None, respondent: str | None = None) -> Changes:
    """The assessor's answer, or a respondent's. None is "don't know"."""
    if respondent:
        return {f"respondents.{respondent}.answers.{question_id}": response}
    path = f"answers.{question_id}"
    return {f"{path}.response": response, f"{path}.dont_know": response is None, f"{path}.not_applicable": None}


def not_applicable(question_id: str, reason: str) -> Changes:
    return {**clear_answer(question_id), f"answers.{question_id}.not_applicable": reason}


def clear_answer(question_id: str, respondent: str | None = None) -> Changes:
    return dict.fromkeys(answer(question_id, None, respondent))


def settle(question_id: str, response: int, reason: str) -> Changes:
    return {**answer(question_id, response), f"answers.{question_id}.reason": reason}


def link(question_id: str, evidence_key: str) -> Changes:
    return {f"answers.{question_id}.evidence.{evidence_key}": True}


def attach(question_id: str, item: Evidence) -> Changes:
    return {f"evidence.{item.key}": item, **link(question_id, item.key)}


def detach(assessment: Assessment, question_id: str, evidence_key: str) -> Changes:
    """An item that serves no other question leaves the assessment."""
    changes = dict.fromkeys(link(question_id, evidence_key))
    if assessment.served_by(evidence_key) == [question_id]:
        changes[f"evidence.{evidence_key}"] = None
    return changes


def confirm_evidence(assessment: Assessment, evidence_key: str, date: datetime.date) -> Changes:
    """Evidence from an earlier round still holds as of this date."""
    item = assessment.evidence[evidence_key]
    return {f"evidence.{evidence_key}": item.model_copy(update={"renew": False, "date": date})}


def accept_claim(assessment: Assessment, question_id: str) -> Changes:
    item = text_evidence("reference", assessment.answer(question_id).claim, date=clock.today())
    return {**attach(question_id, item), f"answers.{question_id}.claim": None}


def new_respondent_key(assessment: Assessment) -> str:
    """Keys sort in order of arrival, and two windows never choose the same one."""
    return f"{len(assessment.respondents) + 1:04d}-{secrets.token_hex(3)}"


def remove_respondent(assessment: Assessment, key: str) -> Changes:
    return {path: None for path in assessment.fields if path.startswith(f"respondents.{key}.")}
