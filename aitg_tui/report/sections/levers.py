"""What to do first: levers, missing evidence, the roadmap and the target."""

from aitg_tui.common.display import number, share, times
from aitg_tui.model.keys import COMPONENTS, DIMENSIONS
from aitg_tui.report.document import Block, Heading, Paragraph, Row, Section, Table
from aitg_tui.scoring import whatif
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.whatif import EvidenceLever, Lever, Step, Target

HELD = Paragraph(
    "A gain is what the step would add to today's opportunity, before the step's own cost, and is as uncertain as the"
    " value. Single gains do not add up; a roadmap's do. The score (AITG), the score against the industry (IR) and the"
    " risk (ADRI) are what a new assessment would give after the step. Its value would differ, since it would count"
    " part of the gain as already earned. Feasibility steps add value without moving those three.",
    quiet=True,
)
EVIDENCE_COLUMNS = ("Recovers", "Internal", "Public")
NARROWING = Paragraph(
    "The last two columns are how far the score's band narrows with an internal document, and with a public filing.",
    quiet=True,
)
NO_EVIDENCE_WANTED = Paragraph("No missing evidence holds down the score or widens its band.")
NO_GAIN = Paragraph("No step adds value: either every answer is at the top, or no gap is left to close.")


def step_title(step: Step) -> str:
    return f"{step.title}, {step.start:g} to {step.end:g}"


def step_meaning(step: Step) -> str:
    outside = " (partly outside the firm's control)" * (step.component == "REG")
    return step.words + (" (already claimed: evidence would do)" if step.claimed else outside)


def step_words(step: Step) -> str:
    return f"{step.key} {step_title(step)}: {step_meaning(step)}"


def rescored_cells(lever: Lever) -> list[str]:
    return [number(lever.aitg), number(lever.ir), number(lever.adri, 1)]


def levers_blocks(card: Scorecard, most: int | None = None) -> list[Block]:
    found = [lever for lever in whatif.levers(card) if lever.delta_ev_gain > 0][:most]
    rows = [
        Row(
            [step_words(lever.step), card.money(lever.delta_ev_gain, signed=True), *rescored_cells(lever)],
            figure=lever.step.key,
        )
        for lever in found
    ]
    return [Table(["One step up", "Adds", "AITG", "IR", "ADRI"], "lrrrr", rows) if rows else NO_GAIN]


def roadmap_blocks(card: Scorecard) -> list[Block]:
    rows = [
        Row(
            [
                str(order),
                step_words(lever.step),
                card.money(lever.delta_ev_gain, signed=True),
                card.money(lever.delta_ev),
                *rescored_cells(lever),
            ],
            figure=lever.step.key,
        )
        for order, lever in enumerate(whatif.roadmap(card), start=1)
    ]
    text = f"Each step is the best one given those before it. Today's value is {card.money(card.delta_ev)}."
    table = Table(["#", "Step", "Adds", "Value", "AITG", "IR", "ADRI"], "rlrrrrr", rows)
    return [Paragraph(text), table] if rows else [NO_GAIN]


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
    rows = [
        row("Value (ΔEV)", card.money(card.delta_ev), card.money(worth), change, strong=True),
        row("Likely", card.value_range(), card.value_range(whatif.target_simulation(card, target)), ""),
        row(
            "Return on cost",
            times(card.value_density),
            times(density),
            number(density - card.value_density, 1, signed=True),
        ),
        points("Score (AITG)", card.aitg, float(rescored.aitg)),
        points("Against industry (IR)", card.ir, float(rescored.ir)),
        points("Risk (ADRI)", card.adri, float(rescored.adri), 1),
    ]
    return Table(["", "Today", "Target", "Change"], "lrrr", rows)


def target_blocks(card: Scorecard) -> list[Block]:
    targets, today, target = whatif.targets_in_use(card), whatif.todays_levels(card), whatif.target_of(card)
    if not targets:
        return [Paragraph("No target is set. Set one in the application, or with --set targets.Q9=3.")]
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
        Table(["Target", "Today", "Aim", "Which means"], "lrrl", steps),
        *([Paragraph(f"It moves {'; '.join(moved)}.", quiet=True)] if moved else []),
    ]


def levers_section(card: Scorecard, most: int | None = None) -> Section:
    blocks: list[Block] = [
        Heading("Levers"),
        *levers_blocks(card, most),
        Heading("Roadmap"),
        *roadmap_blocks(card),
        HELD,
        Heading("Evidence worth getting"),
        *evidence_blocks(card, most),
    ]
    return Section("levers", "What to do first", blocks)


def target_section(card: Scorecard) -> Section:
    return Section("target", "Today and the target", [*target_blocks(card), HELD])
