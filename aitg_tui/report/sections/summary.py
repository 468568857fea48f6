"""The page that a board member reads in a minute, and the findings."""

from aitg_tui.common.display import number, percent, span, times
from aitg_tui.common.text import count
from aitg_tui.report.document import Block, Bullets, KeyFigure, KeyFigures, Paragraph, Section
from aitg_tui.scoring.findings import Finding, binding_dimension
from aitg_tui.scoring.interpretation import BELOW_RANGE, cost_words, loss_sentence, regulation_sentence, signal_meaning
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.whatif import levers


def key_figures(card: Scorecard) -> KeyFigures:
    return KeyFigures(
        [
            KeyFigure("Score (AITG)", number(card.aitg), f"±{number(card.uq)}, ceiling {number(card.ceiling)}", "aitg"),
            KeyFigure("Value to be had (ΔEV)", card.money(card.delta_ev), f"likely {card.value_range()}", "delta_ev"),
            KeyFigure("Net return on cost", times(card.value_density), f"likely {card.density_range}", "value_density"),
            KeyFigure(
                "Disruption risk",
                card.risk_level,
                f"ADRI {number(card.adri, 1)} of 10 ({span(card.adri_band, 1)})",
                "adri",
            ),
        ]
    )


def _standing(card: Scorecard) -> str:
    text = f"The firm scores {number(card.aitg)} out of 10 (likely {span(card.aitg_band)}). "
    industry = f"its industry, {card.assessment.industry.name}"
    if card.gap == 0:
        return text + f"That is at or past the ceiling of {number(card.ceiling)} for {industry}."
    return (
        text
        + (
            f"That is {percent(card.ir / 10)} of the {number(card.ceiling)} that today's AI allows in {industry},"
            f" and leaves a gap of {number(card.gap)} points. {regulation_sentence(card)}"
        ).rstrip()
    )


def _worth(card: Scorecard) -> str:
    simulation, cost = card.simulation, cost_words(card)
    if card.delta_ev > 0:
        text = f"AI could add about {card.money(card.delta_ev)} of enterprise value over five years"
        text += f" (likely {card.value_range()}), after a cost of {cost}."
        text += f" That is a net {times(card.value_density)} the cost, where 0× breaks even."
    else:
        text = f"A program costing {cost} would not pay back in five years: its net value is about"
        text += f" {card.money(card.delta_ev)} (likely {card.value_range()})."
    text += f" {loss_sentence(card)}"
    text += f" As a screen for investors, the signal is {simulation.signal}: {signal_meaning(card)}."
    return f"{text} {BELOW_RANGE}" if card.below_range else text


def _urgency(card: Scorecard, findings: dict[str, Finding]) -> str:
    if card.displacement_chance(3) < 0.01:
        return f"The risk of disruption is low: the model sees next to none in standing still. {card.risk_action}."
    return (
        f"The risk of disruption is {card.risk_level.lower()}: standing still for three years carries a chance of"
        f" roughly {percent(card.displacement_chance(3))} of losing share or margin to rivals. {card.risk_action}."
    ) + " The firm's defenses (its moat) are assumed to be average, and could change that level." * (
        "assumed_moat" in findings
    )


def _obstacle(card: Scorecard) -> str:
    binding, gain = binding_dimension(card)
    text = f"{binding.name}, at {number(binding.score or 0)}, limits the value most."
    if not gain:
        text = f"No dimension does: even the lowest, at {number(binding.score or 0)}, has no more value to add."
    if card.outcome.delay > 1.05:
        text += f" Change takes {times(float(card.outcome.delay))} as long as at a fully ready firm."
    best = next(iter(levers(card)), None)
    if best and best.delta_ev_gain > 0:
        step = best.step
        text += f" The best single step is on {step.key}, “{step.title}”, worth about {card.money(best.delta_ev_gain)}."
    return text


def _trust(card: Scorecard) -> str:
    standing = card.standing
    answers = [reading for reading in standing.readings.values() if reading.status in ("answered", "capped")]
    desks = sum(item.desk is not None for item in standing.components.values())
    parts = ["Limited Confidence: most inputs rest on the firm's own word or papers."] * card.limited_confidence
    if answers:
        parts.append(
            f"Evidence backs {sum(bool(item.evidence) for item in answers)} of {count(len(answers), 'answer')}."
        )
    if desks:
        parts.append(f"{count(desks, 'score was', 'scores were')} set at the desk, without interview.")
    if standing.capped:
        parts.append(
            f"{count(len(standing.capped), 'high answer is', 'high answers are')} capped for lack of evidence."
        )
    if standing.open:
        parts.append(f"{count(len(standing.open), 'answer is', 'answers are')} open, so the result is provisional.")
    if standing.disputed:
        parts.append(f"Respondents disagree on {count(len(standing.disputed), 'question')}.")
    if card.screening_estimate:
        parts.append("The value is a screening estimate, from standard shares of revenue.")
    if card.firm.vendor_only:
        parts.append("The cap for firms with only vendors' AI applies.")
    if not card.assessment.instrument.is_standard:
        parts.append("The questionnaire is not the standard one.")
    return " ".join([*parts, "The value is a model's estimate, and its range varies only five of the inputs."])


def summary_section(card: Scorecard, findings: list[Finding]) -> Section:
    by_key = {item.key: item for item in findings}
    blocks: list[Block] = [
        key_figures(card),
        Paragraph(_standing(card), "Where it stands.", figure="aitg"),
        Paragraph(_worth(card), "What it is worth.", figure="delta_ev"),
        Paragraph(_urgency(card, by_key), "How urgent.", figure="adri"),
        Paragraph(_obstacle(card), "What holds it back.", figure=binding_dimension(card)[0].key),
        Paragraph(_trust(card), "How far to trust it.", figure="uq"),
    ]
    return Section("summary", "Summary", blocks, side_leads=True)


def finding_paragraphs(findings: list[Finding]) -> list[Paragraph]:
    return [Paragraph(item.full_text, f"{item.title}.", figure=item.figure) for item in findings]


def findings_section(findings: list[Finding]) -> Section:
    return Section("findings", "Findings", [Bullets(finding_paragraphs(findings))])
