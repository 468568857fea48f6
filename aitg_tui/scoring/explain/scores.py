"""Derivations of the scores, their uncertainty, and the disruption risk."""

from collections.abc import Iterator

from aitg_tui.common.display import number, percent, share
from aitg_tui.common.text import listed
from aitg_tui.model import risk, survey
from aitg_tui.model.keys import DIMENSIONS, MOAT_PARTS, SUB_SCORES
from aitg_tui.scoring import interpretation
from aitg_tui.scoring.assumptions import ORIGIN_MEANINGS
from aitg_tui.scoring.explain.figure import Figure, formula
from aitg_tui.scoring.explain.inputs import entered
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.standing import Component


def _where_to_look(card: Scorecard, item: Component) -> tuple[str, ...]:
    where = interpretation.public_evidence(card, item.key) if item.key in DIMENSIONS else ""
    return (f"Public evidence, for a firm that publishes: {where}",) if where else ()


def _component(card: Scorecard, item: Component) -> Figure:
    score = item.score or 0.0
    shown = number(score) if item.key in DIMENSIONS else share(score)
    if item.desk:
        sentence = f"Scored at the desk as {item.desk.score:g}, on Tier {item.desk.tier} evidence."
        sentence += f" With no evidence it is capped at {score:g}." if item.desk_capped else ""
        notes = (f"Interviewer's note: {item.desk.note}",) if item.desk.note else ()
        return Figure(
            item.key,
            item.label,
            score,
            shown,
            sentence,
            origin="desk score",
            details=(*notes, *_where_to_look(card, item)),
        )
    questions = tuple(reading.id for reading in item.readings)
    counted = [str(reading.counted) for reading in item.readings if reading.counted is not None]
    left_out = [reading.id for reading in item.readings if reading.status == "not_applicable"]
    if item.key in DIMENSIONS:
        sentence = "The mean of its answered questions, where answers 0 to 4 score 1, 3, 5, 7 and 9."
        working = formula("1 + 2 × mean answer", f"1 + 2 × ({' + '.join(counted)}) / {len(counted)}")
        if left_out:
            sentence += f" Left out as not applicable: {listed(left_out)}."
        return Figure(
            item.key, item.label, score, shown, sentence, working, questions, details=_where_to_look(card, item)
        )
    if item.assumed:
        sentence = "Its question is open, so a middle value is assumed."
        return Figure(item.key, item.label, score, shown, sentence, "", (*questions, "open_factor"))
    working = formula("the factor level of its answer", f"level {counted[0]}")
    sentence = "One of five factors for how feasible change is here; 1 is best."
    return Figure(item.key, item.label, score, shown, sentence, working, (*questions, "factor_levels"))


def _iass(card: Scorecard) -> Figure:
    industry, parameters = card.assessment.industry, card.parameters
    terms = " × ".join(f"{s:g}^{w:g}" for s, w in zip(industry.sub_scores, parameters.iass_weights, strict=True))
    working = formula("ψ × weighted geometric mean of six sub-scores", f"{share(industry.psi(parameters))} × {terms}")
    details: tuple[str, ...] = (", ".join(f"{key} {industry.sub_score(key):g}" for key in SUB_SCORES),)
    sentence = f"How much of the work in this industry ({industry.name}) AI can take on."
    value, label = float(card.firm.iass), "Industry susceptibility (IASS)"
    if industry.published_iass:
        sentence += f" It is {ORIGIN_MEANINGS[industry.origin]} (Table S1), and used as published."
        details += (f"Recomputed from these sub-scores it is {number(industry.computed_iass(parameters))}.",)
        return Figure("iass", label, value, number(value), sentence, origin=industry.origin, details=details)
    inputs = ("iass_weights", "friction_threshold", "friction_exponent")
    return Figure("iass", label, value, number(value), sentence, working, inputs, details=details)


def _position(card: Scorecard) -> Iterator[Figure]:
    outcome, parameters = card.outcome, card.parameters
    aitg, top, frontier = number(card.aitg), number(card.ceiling), number(float(outcome.frontier), 3)
    yield Figure(
        "aitg",
        "Transformation score (AITG)",
        card.aitg,
        aitg,
        "How far the firm has come with AI, from 0 to 10.",
        formula(
            "mean of six dimensions", f"({' + '.join(number(d.score or 0) for d in card.standing.dimensions)}) / 6"
        ),
        DIMENSIONS,
    )
    yield Figure(
        "frontier",
        "Frontier multiplier (AFC)",
        float(outcome.frontier),
        frontier,
        "How much the progress of AI since the base year has raised this industry's ceiling.",
        formula(
            "min(1 + θ × (C − 1), cap)",
            f"min(1 + {card.firm.theta:g} × ({parameters.capability_index:g} − 1), {parameters.frontier_cap:g})",
        ),
        ("theta", "capability_index", "frontier_cap"),
    )
    yield Figure(
        "ceiling",
        "Industry ceiling",
        card.ceiling,
        top,
        f"The best score open to a firm in this industry today. {interpretation.regulation_sentence(card)}".strip(),
        formula("IASS × frontier multiplier", f"{number(float(card.firm.iass))} × {frontier}"),
        ("iass", "frontier"),
    )
    yield Figure(
        "gap",
        "Gap to the ceiling",
        card.gap,
        number(card.gap),
        f"The room that the firm has left, in points. {interpretation.gap_sentence(card)}",
        formula("max(0, ceiling − AITG)", f"max(0, {top} − {aitg})"),
        ("ceiling", "aitg"),
    )
    yield Figure(
        "ir",
        "Score against the industry (IR)",
        card.ir,
        number(card.ir),
        "The score as a share of the ceiling, out of 10. Use this one to compare across industries.",
        formula("min(10, 10 × AITG / ceiling)", f"min(10, 10 × {aitg} / {top})"),
        ("aitg", "ceiling"),
    )


def _uncertainty(card: Scorecard) -> Iterator[Figure]:
    standing, parameters = card.standing, card.parameters
    penalties = standing.tally.penalties.tolist()
    for item, penalty in zip(standing.dimensions, penalties, strict=True):
        sources = (item.key,) if item.desk else tuple(reading.id for reading in item.readings)
        yield Figure(
            f"{item.key}.penalty",
            f"Evidence penalty, {item.key}",
            penalty,
            number(penalty, 3),
            "Weaker evidence widens the band.",
            formula("mean penalty of its inputs' tiers", f"mean penalty of {', '.join(item.tiers)}"),
            (*sources, "tier_penalties"),
        )
    evidence = float(standing.tally.penalties.mean())
    yield Figure(
        "uq_evidence",
        "Uncertainty from the evidence",
        evidence,
        number(evidence, 3),
        "The part of the band that better evidence would remove.",
        formula("mean of six penalties", f"({' + '.join(number(item, 3) for item in penalties)}) / 6"),
        tuple(f"{key}.penalty" for key in DIMENSIONS),
    )
    low, high = card.aitg_band
    frontier, rater = survey.base_uncertainty_parts(parameters)
    words, numbers = "base + evidence", f"{parameters.uq_base:g} + {number(evidence, 3)}"
    inputs = ["uq_base", "uq_evidence"]
    if standing.coverage_penalty:
        words += " + public-only"
        numbers += f" + {standing.coverage_penalty:g}"
        inputs.append("coverage_penalties")
    yield Figure(
        "uq",
        "Uncertainty (UQ)",
        card.uq,
        f"±{number(card.uq)}",
        f"How far the score may be off: it probably lies between {number(low)} and {number(high)}.",
        formula(words, numbers),
        tuple(inputs),
        details=(
            f"The base is the root sum of squares of frontier {frontier:g}, model {rater:.3f}, rater {rater:.3f}.",
        ),
    )


def _risk(card: Scorecard) -> Iterator[Figure]:
    parameters, given, moat = card.parameters, card.assessment.moat, float(card.outcome.moat)
    sentence = "How well the firm is shielded from rivals, from 0 to 1."
    if given.overall is not None:
        yield entered("moat", "Moat", moat, number(moat), f"{sentence} Entered in this assessment.")
    else:
        parts = {part: getattr(given, part) for part in MOAT_PARTS}
        terms = " + ".join(f"{parameters.open_moat if part is None else part:g}" for part in parts.values())
        inputs = tuple(dict.fromkeys("open_moat" if value is None else part for part, value in parts.items()))
        yield Figure("moat", "Moat", moat, number(moat), sentence, formula("mean of four", f"({terms}) / 4"), inputs)
    urgency = risk.urgency(parameters)
    yield Figure(
        "urgency",
        "Urgency",
        urgency,
        number(urgency),
        "Faster progress in AI makes a gap more dangerous.",
        formula("1 + 0.5 × (C − 1, within 0 to 1)", f"1 + 0.5 × ({parameters.capability_index:g} − 1, within 0 to 1)"),
        ("capability_index",),
    )
    yield Figure(
        "adri",
        "Disruption risk (ADRI)",
        card.adri,
        number(card.adri, 1),
        f"The risk of standing still, from 0 to 10: {card.risk_level}. It reads as a chance of about"
        f" {percent(card.displacement_chance(1))} a year of losing share or margin to rivals, and is only indicative.",
        formula(
            "min(10, gap × CADR × (1 − moat) × urgency / scale)",
            f"min(10, {number(card.gap)} × {card.firm.cadr:g} × (1 − {number(moat)}) × {number(urgency)}"
            f" / {parameters.adri_scale:g})",
        ),
        ("gap", "cadr", "moat", "urgency", "adri_scale", "risk_thresholds"),
    )


def figures(card: Scorecard) -> Iterator[Figure]:
    yield from (_component(card, item) for item in card.standing.components.values())
    yield _iass(card)
    yield from _position(card)
    yield from _uncertainty(card)
    yield from _risk(card)
