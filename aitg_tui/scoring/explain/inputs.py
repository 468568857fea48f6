"""Where derivations end: answers, constants, and what the assessor entered."""

from collections.abc import Iterator

from aitg_tui.common.display import number
from aitg_tui.model.keys import MOAT_PARTS, TIER_NAMES
from aitg_tui.scoring.assumptions import ORIGIN_MEANINGS, assumptions_of
from aitg_tui.scoring.explain.figure import Figure
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.standing import Reading


def entered(key: str, label: str, value: float, shown: str, sentence: str = "Entered in this assessment.") -> Figure:
    return Figure(key, label, value, shown, sentence, origin="given")


def _answer(card: Scorecard, reading: Reading) -> Figure:
    question, people = reading.question, card.assessment.respondents
    details = [f"Asked: {question.text}"]
    if reading.answer.not_applicable:
        sentence = "It does not apply to this firm, so it is left out rather than counted as 0."
    elif reading.given is None:
        sentence = "It has no answer, so it is left out rather than counted as 0."
    else:
        source = "The answer" if reading.answer.response is not None else "The respondents' lower median"
        sentence = f"{source} is {reading.given}: “{question.options[reading.given]}”."
        if reading.status == "capped":
            sentence += f" With no evidence it counts as {reading.counted}."
        details.append(f"Tier {reading.tier}: {TIER_NAMES[reading.tier]}")
    if reading.status == "desk":
        sentence += " A desk score replaces it."
    details += [f"Evidence: {item.description}" for item in reading.evidence.values()]
    details += [f"{people[key].label}: {vote}" for key, vote in reading.votes.items()]
    details += [f"Interviewer's note: {reading.answer.note}"] if reading.answer.note else []
    unanswered = "not applicable" if reading.answer.not_applicable else "open"
    shown = unanswered if reading.counted is None else str(reading.counted)
    label = f"{reading.id} {question.title}"
    return Figure(reading.id, label, reading.counted, shown, sentence, origin="answer", details=tuple(details))


def figures(card: Scorecard) -> Iterator[Figure]:
    assessment = card.assessment
    yield from (_answer(card, reading) for reading in card.standing.readings.values())
    for item in assumptions_of(assessment).values():
        sentence = f"A constant, {ORIGIN_MEANINGS[item.origin]}. {item.source}."
        yield Figure(item.key, item.label, item.value, item.shown, sentence, origin=item.origin)

    revenue, rate = assessment.financials.revenue, float(card.firm.usd_rate)
    yield entered("revenue", "Yearly revenue", revenue, card.money(revenue))
    label = f"US dollars per {assessment.company.currency}"
    if assessment.company.usd_rate is None:
        yield Figure("usd_rate", label, rate, "1", "No rate is given, so 1 is taken.", origin="assumed")
    else:
        yield entered("usd_rate", label, rate, f"{rate:g}")
    for part in MOAT_PARTS:
        if (given := getattr(assessment.moat, part)) is not None:
            yield entered(part, f"Moat: {part.replace('_', ' ')}", given, number(given))
