"""How sure the value is."""

from collections.abc import Sequence
from itertools import pairwise

from aitg_tui.common.display import percent, share, times
from aitg_tui.report.document import Block, Heading, Paragraph, Row, Section, Table
from aitg_tui.scoring.interpretation import gives_verdict
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.sensitivity import SOURCE_NAMES, Sensitivity, Variant, histogram

_SETTING_NAMES = {
    "min": "Weakest dimension alone (min)",
    "ces": "Mostly the weakest (CES)",
    "mean": "Plain average (mean)",
    "position": "Later for a firm further on (position)",
    "wave": "By the firm's wave of adoption (wave)",
    "fixed": "As in Wave 1, for every firm (fixed)",
}


def _index(value: float) -> str:
    return percent(value) if value >= 0.005 else "<1%"


def histogram_table(card: Scorecard, bins: int = 12, width: int = 40) -> Table:
    """The distribution as text, for where there is no chart."""
    counts, edges = histogram(card, bins)
    rows = []
    for draws, (low, high) in zip(counts, pairwise(edges), strict=True):
        marks = [name.upper() for name, worth in card.simulation.delta_ev._asdict().items() if low <= worth < high]
        bar = " ".join(["█" * round(width * draws / max(counts)), *marks])
        rows.append(Row([card.money(low), card.money(high), _index(draws / card.parameters.draws), bar]))
    return Table(["Value from", "to", "Draws", ""], "rrrl", rows)


def shares_blocks(sensitivity: Sensitivity) -> list[Block]:
    rows = []
    for source, of_value in sorted(sensitivity.sobol.delta_ev.items(), key=lambda item: -item[1].total):
        of_density = sensitivity.sobol.value_density[source]
        indices = (of_value.first_order, of_value.total, of_density.first_order, of_density.total)
        rows.append(Row([SOURCE_NAMES[source], *map(_index, indices)], figure=f"{source}_spread"))
    note = "Sobol indices: each input's share of the variance alone (first order), and in all, with its interactions."
    columns = ["Uncertain input", "Value: alone", "in all", "Return: alone", "in all"]
    return [Heading("Where the spread comes from"), Table(columns, "lrrrr", rows), Paragraph(note, quiet=True)]


def tornado_table(card: Scorecard, sensitivity: Sensitivity, most: int | None = None) -> Table:
    rows = []
    for swing in sensitivity.tornado[:most]:
        tried = (" / " if "," in swing.settings[0] else " to ").join(swing.settings)
        rows.append(Row([swing.label, swing.origin, tried, *map(card.money, swing.values)], figure=swing.key))
    return Table(["Input", "Origin", "Tried", "Value from", "to"], "lllrr", rows, "One input at a time")


def variants_table(card: Scorecard, title: str, variants: Sequence[Variant], unit: str = "") -> Table:
    rows, graded = [], gives_verdict(card)
    for item in variants:
        name = _SETTING_NAMES[item.setting] if isinstance(item.setting, str) else f"{item.setting:g}{unit}"
        cells = [
            f"{name}, as used" if item.current else name,
            card.money(item.delta_ev),
            times(item.value_density),
        ]
        rows.append(Row([*cells, str(item.tier)] if graded else cells, strong=item.current))
    columns = ["If it were", "Value", "Return", *(["Tier"] if graded else [])]
    return Table(columns, "l" + "r" * (len(columns) - 1), rows, title)


def grid_blocks(card: Scorecard, sensitivity: Sensitivity) -> list[Block]:
    grid = sensitivity.grid
    low, high = min(map(min, grid.delta_ev)), max(map(max, grid.delta_ev))
    rows = []
    for row, (occ, values) in enumerate(zip(grid.occ, grid.delta_ev, strict=True)):
        cells = [
            f"*{card.money(worth)}" if (row, column) == grid.today else card.money(worth)
            for column, worth in enumerate(values)
        ]
        shades = [(worth - low) / (high - low) if high > low else 0.0 for worth in values]
        rows.append(Row([f"{occ:g}", *cells], heat=[None, *shades]))
    note = "The value by capacity for change (OCC, down) and data readiness (DR, across); * marks today."
    return [
        variants_table(card, "Data readiness (DR)", sensitivity.readiness),
        Table(
            ["OCC / DR", *(f"{dr:g}" for dr in grid.dr)],
            "l" + "r" * len(grid.dr),
            rows,
            "Capacity for change and data readiness",
        ),
        Paragraph(f"{note} Today's gap and starting point are held.", quiet=True),
    ]


def break_even_table(card: Scorecard, sensitivity: Sensitivity) -> Table:
    even, outcome = sensitivity.break_even, card.outcome
    no_multiple = "pays at any" if card.delta_ev > 0 else "none pays"
    rows = [
        Row(
            [card.cost_label, card.money(outcome.total_cost), card.money(even.cost) if even.cost else "none pays"],
            figure="cost",
        ),
        Row(
            [
                "Exit multiple",
                times(float(outcome.exit_multiple)),
                no_multiple if even.exit_multiple is None else times(even.exit_multiple),
            ],
            figure="exit_multiple",
        ),
        Row(
            [
                "Scale factor (Φ)",
                share(float(outcome.scale_factor)),
                share(even.scale_factor) if even.scale_factor else "none pays",
            ],
            figure="scale_factor",
        ),
    ]
    return Table(["Input", "As used", "Value is zero at"], "lrr", rows)


def alternatives_blocks(card: Scorecard, sensitivity: Sensitivity) -> list[Block]:
    return [
        Heading("Break-even"),
        break_even_table(card, sensitivity),
        variants_table(card, "Exit multiple", sensitivity.multiples, "×"),
        variants_table(card, "What limits a pool", sensitivity.aggregators),
        variants_table(card, "When value arrives", sensitivity.midpoint_rules),
    ]


def verdict(sensitivity: Sensitivity) -> Paragraph:
    return Paragraph(sensitivity.verify_first, "Next step.")


def sensitivity_section(
    card: Scorecard,
    sensitivity: Sensitivity,
    spread: Sequence[Block],
    swings: Sequence[Block] = (),
    most: int | None = None,
) -> Section:
    """`spread` and `swings` picture the distribution and the tornado, as the medium allows."""
    blocks: list[Block] = [
        *spread,
        *shares_blocks(sensitivity),
        *swings,
        tornado_table(card, sensitivity, most),
        *grid_blocks(card, sensitivity),
        *alternatives_blocks(card, sensitivity),
    ]
    if not card.below_range:
        blocks.append(verdict(sensitivity))
    return Section("sensitivity", "How sure the value is", blocks)
