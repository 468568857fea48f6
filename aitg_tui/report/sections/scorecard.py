"""The scores, their uncertainty, and the risk of standing still."""

from aitg_tui.common.display import number, percent, share, span, times
from aitg_tui.model import survey
from aitg_tui.model.keys import TIER_NAMES, TIERS
from aitg_tui.report.document import Block, Heading, KeyFigure, KeyFigures, Paragraph, Row, Section, Table
from aitg_tui.scoring.interpretation import gap_sentence, regulation_sentence, urgency_sentence
from aitg_tui.scoring.outlook import INACTION_YEARS
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.standing import Standing


def key_figures(card: Scorecard) -> KeyFigures:
    """The framework's own. Its value is left out for a firm below its range."""
    risk = f"ADRI {number(card.adri, 1)} of 10 ({span(card.adri_band, 1)})"
    figures = [
        KeyFigure("Score (AITG)", number(card.aitg), f"±{number(card.uq)}, ceiling {number(card.ceiling)}", "aitg")
    ]
    if card.below_range:
        figures.append(KeyFigure("Gap to the ceiling", number(card.gap), f"likely {span(card.gap_band)}", "gap"))
    else:
        figures += [
            KeyFigure("Value to be had (ΔEV)", card.money(card.delta_ev), f"likely {card.value_range()}", "delta_ev"),
            KeyFigure("Net return on cost", times(card.value_density), f"likely {card.density_range}", "value_density"),
        ]
    return KeyFigures([*figures, KeyFigure("Disruption risk", card.risk_level, risk, "adri")])


def dimensions_table(standing: Standing, *, named: bool = True) -> Table:
    rows = [
        Row(
            [
                item.label if named else item.key,
                "open" if item.score is None else number(item.score),
                span(item.band, 1) if item.band else "",
                item.basis,
            ],
            figure=item.key,
        )
        for item in standing.dimensions
    ]
    return Table(
        ["Dimension", "Score", "Band", "Rests on"],
        "lrrl",
        rows,
        "The dimensions, and their tiers of evidence",
    )


def position_table(card: Scorecard) -> Table:
    rows = [
        Row(["Transformation score (AITG)", number(card.aitg), span(card.aitg_band)], strong=True, figure="aitg"),
        Row(["Industry ceiling", number(card.ceiling), ""], figure="ceiling"),
        Row(["Gap to the ceiling", number(card.gap), span(card.gap_band)], figure="gap"),
        Row(["Score against the industry (IR)", number(card.ir), span(card.ir_band)], figure="ir"),
        Row([f"Wave: {card.wave_name}", f"{card.wave} of 3", ""], figure="wave"),
    ]
    return Table(["Measure", "Value", "Band"], "lrr", rows, "Position")


def feasibility_table(card: Scorecard) -> Table:
    outcome = card.outcome
    rows = [Row([item.label, share(item.score or 0), item.basis], figure=item.key) for item in card.standing.factors]
    rows += [
        Row(["Feasibility (IFS)", share(card.feasibility), "their mean; shown only"], figure="feasibility"),
        Row(["Delay against a ready firm", times(float(outcome.delay), 2), "OCC and DR"], True, "delay"),
        Row(["Share of value kept after risk", share(float(outcome.residual)), "VTR, CRS and REG"], True, "residual"),
    ]
    return Table(["Factor", "Value", "Rests on"], "lrl", rows, "Feasibility")


def gap_paragraph(card: Scorecard) -> Paragraph:
    return Paragraph(f"{gap_sentence(card)} {regulation_sentence(card)}".strip(), "Reading the gap.", figure="gap")


def scorecard_section(card: Scorecard) -> Section:
    blocks: list[Block] = [
        dimensions_table(card.standing),
        position_table(card),
        gap_paragraph(card),
        feasibility_table(card),
    ]
    return Section("scorecard", "Scorecard", blocks)


def progress_section(standing: Standing) -> Section:
    """What there is to show while a whole dimension is open."""
    done, total = standing.progress
    text = f"{done} of {total} answers are in. The industry's ceiling is {number(standing.ceiling)}."
    return Section("scorecard", "Scores so far", [Paragraph(text), dimensions_table(standing)])


def uncertainty_parts(card: Scorecard) -> Table:
    standing, parameters = card.standing, card.parameters
    frontier, rater = survey.base_uncertainty_parts(parameters)
    base = f"frontier {number(frontier, 3)}, model {number(rater, 3)} and rater {number(rater, 3)}, added as squares"
    evidence = number(float(standing.tally.penalties.mean()))
    rows = [
        Row(["Base", number(parameters.uq_base), base], figure="uq_base"),
        Row(["Evidence", evidence, "mean tier penalty over the six dimensions"], figure="uq_evidence"),
    ]
    if coverage := card.assessment.company.public_only:
        cells = ["Public sources only", number(standing.coverage_penalty), coverage.replace("_", " ")]
        rows.append(Row(cells, figure="coverage_penalties"))
    confidence = "Limited Confidence" if card.limited_confidence else ""
    rows.append(Row(["Uncertainty (UQ)", f"±{number(card.uq)}", confidence], strong=True, figure="uq"))
    return Table(["Part", "Points", "From"], "lrl", rows, "What makes up the uncertainty")


def uncertainty_section(card: Scorecard) -> Section:
    standing = card.standing
    inputs = dict.fromkeys(TIERS, 0.0)
    for component in standing.components.values():
        # A desk score is one input, so each half of a split tier counts as a half.
        for tier in component.tiers:
            inputs[tier] += 1 / len(component.tiers) if component.desk else 1
    rows = [
        Row([f"{tier}: {TIER_NAMES[tier]}", f"{inputs[tier]:g}", number(penalty)])
        for tier, penalty in zip(TIERS, card.parameters.tier_penalties, strict=True)
    ]
    text = f"The score of {number(card.aitg)} may be off by {number(card.uq)} either way. The base is there for every"
    blocks: list[Block] = [
        Paragraph(f"{text} firm; the rest shrinks as the evidence gets stronger."),
        uncertainty_parts(card),
        Heading("Strength of the evidence"),
        Table(["Evidence tier", "Inputs", "Penalty"], "lrr", rows),
    ]
    return Section("uncertainty", "Uncertainty", blocks)


def displacement_table(card: Scorecard) -> Table:
    chances = [percent(card.displacement_chance(years)) for years in INACTION_YEARS]
    columns = ["Years of inaction", *map(str, INACTION_YEARS)]
    rows = [Row(["Chance of displacement", *chances], figure="adri")]
    return Table(columns, "l" + "r" * len(chances), rows, "The risk of waiting")


def risk_section(card: Scorecard) -> Section:
    text = f"The disruption risk index (ADRI) is {number(card.adri, 1)} out of 10 ({span(card.adri_band, 1)} across the"
    text += f" score's band). It comes from a gap of {number(card.gap)}, AI spreading among rivals at"
    text += f" {card.firm.cadr:g} out of 10, and a moat of {number(float(card.outcome.moat))} out of 1."
    text = f"{text} {urgency_sentence(card)}".strip()
    caveat = "Displacement means losing a point of market share, or 1.5 points of EBITDA margin. The paper gives no"
    caveat += " scale for this index and ours is fitted to its 14 firms, so treat it as indicative."
    blocks: list[Block] = [
        Paragraph(text, f"{card.risk_level}. {card.risk_action}.", figure="adri"),
        displacement_table(card),
        Paragraph(caveat, quiet=True),
    ]
    return Section("risk", "Disruption risk", blocks)
