"""Findings about the score: its ceiling, what holds it back, and how well it is evidenced."""

from collections.abc import Iterator

import numpy as np

from aitg_tui.common.display import number, percent
from aitg_tui.model import risk, survey
from aitg_tui.model.keys import DIMENSIONS, MOAT_PARTS, RISK_LEVELS
from aitg_tui.scoring import conditions, interpretation
from aitg_tui.scoring.findings.finding import Finding
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.standing import Component

ASSUMED_MOAT_RANGE = (0.25, 0.75)
NEAR_CEILING_IR = 7.5
LOW_SUSCEPTIBILITY = 5.0
"""The IASS under which the paper has investors pass a sector over."""


def binding_dimension(card: Scorecard) -> tuple[Component, float]:
    """The dimension in which one more point, as far as its scale goes, adds the most value; and that value."""
    tops = [10 if item.desk else survey.question_score(survey.TOP_ANSWER) for item in card.standing.dimensions]
    raised = np.tile(card.firm.scores, (len(DIMENSIONS), 1))
    raised[:, : survey.SPLIT] = np.minimum(raised[:, : survey.SPLIT] + np.eye(len(DIMENSIONS)), np.array(tops))
    gains = card.engine.run(card.firm, raised).delta_ev - card.delta_ev
    if gains.max() <= 1e-9 * float(card.outcome.cost_npv):
        return card.standing.dimensions[int(card.standing.tally.dimensions.argmin())], 0.0
    return card.standing.dimensions[int(gains.argmax())], float(gains.max())


def _ceiling(card: Scorecard) -> Iterator[Finding]:
    if conditions.at_ceiling(card.outcome):
        text = f"Its score of {number(card.aitg)} meets the industry's {number(card.ceiling)}, so the model sees no gap"
        text += " left to close."
        to_do = "Check the industry and the high answers."
        yield Finding("at_ceiling", "caution", "The firm is at or past its ceiling", text, "gap", to_do)

    regulation = interpretation.regulation_sentence(card)
    if regulation and card.ir >= NEAR_CEILING_IR:
        text = f"{regulation} So the small gap reflects the rules more than it does a lead in AI: on the full scale,"
        text += f" the firm scores {number(card.aitg)} out of 10."
        yield Finding("regulated_ceiling", "caution", "Regulation sets the ceiling", text, "ceiling")
    elif card.firm.iass < LOW_SUSCEPTIBILITY:
        cause = regulation or "Much of its work is of a kind that today's AI cannot take on."
        text = f"{cause} Its openness to AI is {number(float(card.firm.iass))} out of 10, and an investor who seeks"
        text += f" gains from AI would pass over industries under {LOW_SUSCEPTIBILITY:g}. Single uses may still pay."
        yield Finding("low_ceiling", "note", "AI reaches little of this industry", text, "iass")


def _before_the_first_wave(card: Scorecard) -> Iterator[Finding]:
    place, turn = float(card.outcome.t_hat), card.parameters.wave_midpoints[0]
    if place < turn - 1:
        text = f"The framework expects nothing in EBITDA before month {turn:g} of its ideal program, and this firm is"
        text += f" about {turn - place:.0f} months short of that point at the ideal pace. Its first spending buys"
        text += " foundations."
        yield Finding("before_inflection", "note", "Gains will not show at once", text, "t_hat")


def _bottleneck(card: Scorecard) -> Iterator[Finding]:
    binding, gain = binding_dimension(card)
    score = number(binding.score or 0)
    if gain > 0:
        text = f"It scores {score}. Value follows the weakest of the dimensions that it needs, and one more point"
        text += " here adds more than anywhere else"
        # Below its range, the framework's amounts are too small to mean anything.
        text += "." if card.below_range else f": about {card.money(gain)} of the framework's value."
        yield Finding("binding_dimension", "note", f"{binding.name} holds back the most value", text, binding.key)
    elif conditions.at_ceiling(card.outcome):
        text = f"It scores {score}, but with no gap left, raising it adds nothing to the framework's value."
        yield Finding("binding_dimension", "note", f"{binding.name} is the weakest dimension", text, binding.key)


def _limited_confidence(card: Scorecard) -> Finding:
    standing = card.standing
    label = "The framework gives this label unless public sources back at least half of the score"
    unevidenced = [item for item in standing.dimensions if "D" in item.tiers]
    if not unevidenced:
        text = f"Evidence backs every part of the score, but most of it is the firm's own documents. {label}, so a"
        text += " firm that publishes little keeps it however well its answers are verified."
        return Finding("limited_confidence", "note", "Limited Confidence", text, "uq")

    on_its_word = percent(sum(item.tiers.count("D") / len(item.tiers) for item in unevidenced) / len(DIMENSIONS))
    text = f"{on_its_word} of the score rests on no document. {label}, which is rare in an interview."
    weakest = max(unevidenced, key=lambda item: item.tiers.count("D") / len(item.tiers))
    to_do = f"Ask for documents, first on {weakest.name}: each one narrows the score's band."
    if card.assessment.company.public_only:
        where = interpretation.public_evidence(card, weakest.key)
        to_do = f"Look for public sources, first on {weakest.name}. {where}".strip()
    return Finding("limited_confidence", "caution", "Limited Confidence", text, "uq", to_do)


def _assumed_moat(card: Scorecard) -> Iterator[Finding]:
    moat, firm = card.assessment.moat, card.firm
    if moat.overall is not None or all(getattr(moat, part) is not None for part in MOAT_PARTS):
        return
    ends = [card.parameters.model_copy(update={"open_moat": end}) for end in ASSUMED_MOAT_RANGE]
    risks = [risk.adri(card.gap, firm.cadr, risk.moat(firm.moat, firm.moat_parts, end), end) for end in ends]
    if_weak, if_strong = (RISK_LEVELS[int(risk.level(adri, card.parameters))] for adri in risks)
    if if_weak != if_strong:
        weak, strong = ASSUMED_MOAT_RANGE
        text = f"The firm's defenses against rivals (its moat) are taken as {card.parameters.open_moat:g} out of 1"
        text += f" where not given. The risk would be {if_weak} at {weak} and {if_strong} at {strong}."
        to_do = "Enter the firm's own."
        yield Finding("assumed_moat", "note", "An assumed moat decides the risk level", text, "moat", to_do)


def about_the_position(card: Scorecard) -> Iterator[Finding]:
    yield from _ceiling(card)
    yield from _bottleneck(card)
    yield from _before_the_first_wave(card)
    if card.limited_confidence:
        yield _limited_confidence(card)
    yield from _assumed_moat(card)
