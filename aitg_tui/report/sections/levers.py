"""Single steps and missing evidence, ranked; and the scores at the targets."""

from aitg_tui.common.display import number, share, times
from aitg_tui.model.keys import COMPONENTS, DIMENSIONS
from aitg_tui.planning.explain import costed_lever_key
from aitg_tui.planning.levers import CostedLever, costed_levers
from aitg_tui.planning.valuation import valuation_of
from aitg_tui.report.document import Block, Heading, Paragraph, Row, Section, Table
from aitg_tui.scoring import whatif
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.whatif import EvidenceLever, Target

HELD = Paragraph(
    "The score (AITG), the score against the industry (IR) and the risk (ADRI) are what a new assessment would give."
    " The framework's value (ΔEV) holds today's position, and takes no account of what the steps cost.",
    quiet=True,
)
EVIDENCE_COLUMNS = ("Recovers", "Internal", "Public")
NARROWING = Paragraph(
    "The last two columns are how far the score's band narrows with an internal document, and with a public filing.",
    quiet=True,
)
NO_EVIDENCE_WANTED = Paragraph("No missing evidence holds down the score or widens its band.")
NO_GAIN = Paragraph("No single step adds value: every dimension that could rise is at the industry's ceiling.")
ALONE = Paragraph(
    "Each row is the business case of that step alone, so the rows do not add up: easing one bottleneck exposes the"
    " next. The framework scores a dimension's questions alike, so a gain is that of raising the dimension, and no"
    " finding about the one action. Steps on feasibility are not listed, since they only speed up or protect the gain"
    " of others. * A placeholder cost.",
    quiet=True,
)


def lever_words(lever: CostedLever) -> str:
    action = lever.action
    remark = ""
    if lever.claimed:
        remark = " The firm claims this already, so evidence may do."
    elif action.underpriced:
        remark = " Its hires would cost far more than this."
    return f"{action.key} {action.move}: {action.text}{remark}"


def levers_blocks(card: Scorecard, most: int | None = None) -> list[Block]:
    """By our business case. What a step adds to the framework's value stands beside it, for a firm in its range."""
    in_range = not card.below_range
    added = {(lever.step.key, lever.step.end): lever.delta_ev_gain for lever in whatif.levers(card)}
    rows = []
    for lever in [lever for lever in costed_levers(valuation_of(card)) if lever.yearly_gain > 0][:most]:
        action = lever.action
        cost = f"{card.money(action.cost)}*" if action.placeholder else card.money(action.cost)
        cells = [lever_words(lever), cost, card.money(lever.yearly_gain), card.money(lever.npv)]
        if in_range:
            gain = added.get((action.key, action.end))
            cells.append("–" if gain is None else card.money(gain, signed=True))
        rows.append(Row(cells, figure=costed_lever_key(action.key)))
    if not rows:
        return [NO_GAIN]
    columns = ["One step alone", "Cost", "Gain a year", "Net value", *(["Adds to ΔEV"] if in_range else [])]
    return [Table(columns, "l" + "r" * (len(columns) - 1), rows), ALONE]


def evidence_cells(lever: EvidenceLever) -> list[str]:
    recovers = f"{number(lever.aitg_gain, signed=True)} AITG" if lever.aitg_gain > 1e-9 else ""
    recovers = f"{number(lever.factor_gain, 3, signed=True)} factor" if lever.factor_gain > 1e-9 else recovers
    return [recovers, *(number(-by, 3) if by > 1e-9 else "" for by in (lever.uq_reduction, lever.uq_reduction_public))]


def evidence_blocks(card: Scorecard, most: int | None = None) -> list[Block]:
    rows = [
        Row([f"{lever.key} {lever.title}: {lever.ask}", *evidence_cells(lever)], figure=lever.key)
        for lever in whatif.evidence_levers(card)[:most]
    ]
    return [Table(["Ask for", *EVIDENCE_COLUMNS], "lrrr", rows), NARROWING] if rows else [NO_EVIDENCE_WANTED]


def target_table(card: Scorecard, target: Target) -> Table:
    def row(label: str, today: str, then: str, change: str, strong: bool = False) -> Row:
        return Row([label, today, then, change], strong)

    def points(label: str, today: float, then: float, places: int = 2) -> Row:
        return row(label, number(today, places), number(then, places), number(then - today, places, signed=True))

    worth, density, rescored = float(target.outcome.delta_ev), float(target.outcome.value_density), target.rescored
    change = card.money(worth - card.delta_ev, signed=True)
    value_rows = [
        row("Value (ΔEV)", card.money(card.delta_ev), card.money(worth), change, strong=True),
        row("Likely", card.value_range(), card.value_range(whatif.target_simulation(card, target)), ""),
        row(
            "Return on cost",
            times(card.value_density),
            times(density),
            number(density - card.value_density, 1, signed=True),
        ),
    ]
    rows = [
        *([] if card.below_range else value_rows),
        points("Score (AITG)", card.aitg, float(rescored.aitg)),
        points("Against industry (IR)", card.ir, float(rescored.ir)),
        points("Risk (ADRI)", card.adri, float(rescored.adri), 1),
    ]
    return Table(["Measure", "Today", "Target", "Change"], "lrrr", rows, "The framework's figures at the targets")


def target_blocks(card: Scorecard) -> list[Block]:
    targets, today, target = whatif.targets_in_use(card), whatif.todays_levels(card), whatif.target_of(card)
    if not targets:
        return [Paragraph("No target is set. `aitg plan` proposes some.")]
    steps = [
        Row(
            [
                f"{key} {whatif.title_of(card, key)}",
                f"{today[key]:g}" if key in today else "open",
                f"{level:g}",
                whatif.describe_level(card, key, level),
            ]
        )
        for key, level in targets.items()
    ]
    moved = [
        f"{key} {shown(before)} to {shown(after)}"
        for key, before, after in zip(COMPONENTS, card.firm.scores.tolist(), target.scores.tolist(), strict=True)
        if before != after
        for shown in [number if key in DIMENSIONS else share]
    ]
    return [
        target_table(card, target),
        Table(["Target", "Today", "Aim", "What the aim looks like"], "lrrl", steps, "The targets"),
        *([Paragraph(f"It moves {'; '.join(moved)}.", quiet=True)] if moved else []),
    ]


def levers_section(card: Scorecard, most: int | None = None) -> Section:
    blocks: list[Block] = [
        Heading("Steps, by their business case"),
        *levers_blocks(card, most),
        Heading("Evidence worth getting"),
        *evidence_blocks(card, most),
    ]
    return Section("levers", "Levers", blocks)


def target_section(card: Scorecard) -> Section:
    return Section("target", "Today and the target", [*target_blocks(card), HELD])
