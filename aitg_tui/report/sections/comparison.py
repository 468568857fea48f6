"""Firms, or rounds of one firm, side by side."""

from collections.abc import Callable, Sequence
from itertools import groupby

from aitg_tui.common.display import number, times
from aitg_tui.common.text import listed
from aitg_tui.model.keys import DIMENSIONS
from aitg_tui.report.document import Block, Bullets, Heading, Paragraph, Row, Section, Table
from aitg_tui.scoring.comparison import Comparison, Difference
from aitg_tui.scoring.interpretation import gives_verdict
from aitg_tui.scoring.scorecard import Scorecard

SIDE_BY_SIDE = 4
BETWEEN_FIRMS = "Two firms differ credibly by at least twice the root sum of squares of their uncertainties."
OWN_ROUNDS = "Two rounds of one firm are judged by the evidence for each answer that rose."
BELOW_RANGE = "The framework gives no value for a firm below its range of size: see that firm's plan."
STILL_TO_HAVE = "ΔEV is the value still to be had, so it can fall as a firm improves and earns it."

_SCORES: dict[str, Callable[[Scorecard], str]] = {
    "Score (AITG)": lambda card: f"{number(card.aitg)} ±{number(card.uq)}",
    "Ceiling": lambda card: number(card.ceiling),
    "Against industry (IR)": lambda card: f"{number(card.ir)} ±{number(card.ir_uq)}",
    "Gap": lambda card: number(card.gap),
    "Risk (ADRI)": lambda card: f"{number(card.adri, 1)} {card.risk_level}",
    "Confidence": lambda card: "Limited" if card.limited_confidence else "Normal",
}
_VALUES: dict[str, Callable[[Scorecard], str]] = {
    "Value (ΔEV)": lambda card: card.money(card.delta_ev),
    "Value, low (P10)": lambda card: card.money(card.simulation.delta_ev.p10),
    "Value, high (P90)": lambda card: card.money(card.simulation.delta_ev.p90),
    "Return on cost": lambda card: times(card.value_density),
}
_SIGNAL: dict[str, Callable[[Scorecard], str]] = {
    "Signal": lambda card: card.simulation.signal if gives_verdict(card) else "self-assessed"
}


def _table(cards: Sequence[Scorecard], labels: Sequence[str], with_signal: bool) -> Table:
    rows = [Row([key, *(number(card.standing.components[key].score or 0) for card in cards)]) for key in DIMENSIONS]
    rows += [Row([name, *map(shown, cards)], strong=name == "Score (AITG)") for name, shown in _SCORES.items()]
    if any(not card.below_range for card in cards):
        rows += [
            Row([name, *("below range" if card.below_range else shown(card) for card in cards)])
            for name, shown in (_VALUES | _SIGNAL if with_signal else _VALUES).items()
        ]
    return Table(["", *labels], "l" + "r" * len(cards), rows)


def _judgment(item: Difference) -> str:
    change = f"{item.measure.upper()} {number(item.difference, signed=True)}"
    if not item.own_rounds:
        verdict = "credible" if item.credible else "within the uncertainty"
        return f"{change} is {verdict} (a credible difference starts at {number(item.needed)})."
    if not round(item.difference, 2):
        return f"{item.measure.upper()} has not moved."
    if not item.credible:
        return f"{change} has no new evidence behind it."
    return f"{change} is credible" + (f", though {number(item.needed)} lacks new evidence." if item.needed else ".")


def _verdict(comparison: Comparison, differences: list[Difference]) -> Paragraph:
    sentences = [_judgment(item) for item in differences if item.measure not in DIMENSIONS]
    moved = [
        f"{item.measure} {number(item.difference, signed=True)}"
        for item in differences
        if item.measure in DIMENSIONS and item.credible
    ]
    pair = f"{comparison.labels[differences[0].second]} against {comparison.labels[differences[0].first]}."
    return Paragraph(" ".join([*sentences, f"Credible by dimension: {listed(moved) or 'none'}."]), pair)


def comparison_section(comparison: Comparison) -> Section:
    cards, labels = comparison.cards, comparison.labels
    # Between a firm's own rounds the signal misleads: progress uses up the value that it is based on.
    with_signal = not any(item.own_rounds for item in comparison.differences)
    blocks: list[Block] = [
        _table(cards[start : start + SIDE_BY_SIDE], labels[start : start + SIDE_BY_SIDE], with_signal)
        for start in range(0, len(cards), SIDE_BY_SIDE)
    ]
    pairs = groupby(comparison.differences, key=lambda item: (item.first, item.second))
    notes = [OWN_ROUNDS if item.own_rounds else BETWEEN_FIRMS for item in comparison.differences]
    notes += [*comparison.cautions, *(BELOW_RANGE if card.below_range else STILL_TO_HAVE for card in cards)]
    if all(card.below_range for card in cards):
        notes = [note for note in notes if note != STILL_TO_HAVE]
    blocks += [
        Heading("Which differences are credible"),
        Bullets([_verdict(comparison, list(differences)) for _, differences in pairs]),
        Paragraph(" ".join(dict.fromkeys(notes)), quiet=True),
    ]
    return Section("comparison", "Side by side", blocks)
