"""How a calibration was made, what it changes, and how robust its industries' scores are."""

from aitg_tui.common.display import money, number, percent
from aitg_tui.common.text import count, listed
from aitg_tui.model.calibration import Calibration, Industry
from aitg_tui.model.keys import SUB_SCORE_NAMES, SUB_SCORES
from aitg_tui.report.document import Block, Paragraph, Row, Section, Table
from aitg_tui.report.study.common import bullets, span
from aitg_tui.study.calibration import capability, theta
from aitg_tui.study.calibration.capability import CapabilitySeries, FrontierGrid
from aitg_tui.study.calibration.raw_tables import ScaledIndustries
from aitg_tui.study.calibration.revision import Revision
from aitg_tui.study.calibration.robustness import NOTABLE_SWAP, WEIGHT_SWING, Robustness
from aitg_tui.study.calibration.theta import ThetaEstimates

MOST_OCCUPATIONS = 30


def _moved(before: float | None, after: float, places: int = 2) -> str:
    now = number(after, places)
    return now if before is None or number(before, places) == now else f"{number(before, places)} → {now}"


def revision_section(revision: Revision) -> Section:
    old, new = revision.base, revision.calibration
    index = _moved(old.parameters.capability_index, new.parameters.capability_index)
    blocks: list[Block] = [Paragraph(f"Made from {old.label}. AI capability index (C): {index}.")]
    rows = [
        Row(
            [
                key,
                _moved(item.iass_before, item.iass),
                _moved(item.theta_before, item.theta, 3),
                _moved(item.ceiling_before, item.ceiling),
            ]
        )
        for key, item in revision.shifts.items()
    ]
    blocks.append(Table(["Industry", "IASS", "θ", "Ceiling"], "lrrr", rows) if rows else Paragraph("No ceiling moves."))
    return Section("calibration", f"Calibration {new.label}", [*blocks, *bullets(revision.triggers())])


def industry_section(industry: Industry, calibration: Calibration) -> Section:
    parameters = calibration.parameters
    scores = zip(SUB_SCORE_NAMES.items(), industry.sub_scores, parameters.iass_weights, strict=True)
    rows = [Row([f"{name} ({key})", number(score), percent(weight)]) for (key, name), score, weight in scores]
    source = "the floors' product" if industry.floors else "from RFF"
    rows += [
        Row([f"Regulatory factor (ψ), {source}", number(industry.psi(parameters), 3), ""]),
        Row(["Susceptibility to AI (IASS)", number(industry.iass(parameters)), ""], strong=True),
        Row(["Scale threshold (S*)", money(industry.scale_threshold), ""]),
    ]
    return Section("industry", industry.name, [Table(["Part", "Value", "Weight"], "lrr", rows)])


def construction_section(built: ScaledIndustries, calibration: Calibration) -> Section:
    blocks: list[Block] = []
    if 0 < len(built.occupations) <= MOST_OCCUPATIONS:
        rows = [
            Row([name, number(item.routine_intensity), percent(item.automatable)])
            for name, item in built.occupations.items()
        ]
        blocks.append(Table(["Occupation", "Routine intensity (RTI)", "Automatable"], "lrr", rows))
    names = {
        "CTD": "Task density",
        "entropy": "Task entropy",
        "standardization": "Standard words",
        "PRI": "Repeatability",
    }
    shown = [key for key in names if key in next(iter(built.industries.values())).raw]
    rows = [Row([key, *(number(item.raw[name], 3) for name in shown)]) for key, item in built.industries.items()]
    blocks.append(Table(["Before scaling", *(names[key] for key in shown)], "l" + "r" * len(shown), rows))
    rows = [
        Row(
            [
                key,
                *(number(score, 1) for score in item.industry.sub_scores),
                number(item.industry.iass(calibration.parameters)),
                number(item.other_iass),
            ]
        )
        for key, item in built.industries.items()
    ]
    blocks.append(Table([f"By {built.scaling}", *SUB_SCORES, "IASS", f"By {built.other_scaling}"], "l" + "r" * 8, rows))
    note = "Measures are winsorized at their 5th and 95th percentiles, then scaled to 0–10. RFF is taken as given."
    return Section(
        "construction", "Industry sub-scores", [*blocks, *bullets(built.cautions), Paragraph(note, quiet=True)]
    )


def series_section(series: CapabilitySeries) -> Section:
    rows = [
        Row(
            [
                point.period,
                *(number(value, 3) for value in (point.composite, point.linked, point.smoothed, point.index)),
                "; ".join(
                    f"{word} {listed(names)}"
                    for word, names in (("adds", point.added), ("drops", point.retired))
                    if names
                ),
            ],
            strong=point is series.points[-1],
        )
        for point in series.points
    ]
    saturated = [
        f"{item.benchmark} is saturated at {percent(item.mean, 1)} ({count(item.models, 'leading model')}). Past"
        f" {percent(capability.SATURATION)}, the paper replaces a benchmark; score both in one period to link them."
        for item in series.saturated
    ]
    note = (
        "Composite: the weighted best scores so far. Linked: the same, unmoved by a change of benchmarks. Smoothed:"
        f" half that, and half the last smoothed figure. Index: rebased at {series.base_period}."
    )
    table = Table(["Period", "Composite", "Linked", "Smoothed", "Index", "Benchmarks"], "lrrrrl", rows)
    return Section(
        "capability",
        "AI capability index (C)",
        [table, *bullets([*saturated, *series.cautions]), Paragraph(note, quiet=True)],
    )


def estimates_section(estimates: ThetaEstimates) -> Section:
    update = estimates.method == "update"
    measure, show = ("Automatable", percent) if update else ("Addressable", number)
    rows = [
        Row([key, show(item.before), show(item.after), number(item.theta, 3)])
        for key, item in estimates.industries.items()
    ]
    notes = [
        f"{key}: the rule gives {number(item.unbounded, 3)}, and θ stays within {theta.LOWEST} to {theta.HIGHEST}."
        for key, item in estimates.industries.items()
        if not theta.LOWEST <= item.unbounded <= theta.HIGHEST
    ]
    if estimates.stalled:
        notes.append(f"The index rose by less than {theta.STALL}, so θ is not updated.")
    rule = (
        f"θ gains {theta.LEARNING_RATE} × the change in the automatable share of tasks (ATD)"
        if update
        else "θ is the addressable score's growth, as a share of where it began,"
    )
    blocks: list[Block] = [Table(["Industry", f"{measure} before", "After", "θ"], "lrrr", rows), *bullets(notes)]
    blocks.append(Paragraph(f"{rule} ÷ the index's rise of {estimates.index_change:g}.", quiet=True))
    return Section("theta", f"Sensitivity to the frontier (θ): {estimates.method}", blocks)


def grid_section(grid: FrontierGrid) -> Section:
    rows = [
        Row([number(value), *(("*" if cell == grid.cap else "") + number(cell, 3) for cell in cells)])
        for value, cells in zip(grid.thetas, grid.multipliers, strict=True)
    ]
    note = (
        "The multiplier turns an industry's IASS into its ceiling. Rows are its sensitivity (θ), and columns the AI"
        f" capability index (C), which is now {number(grid.capability_index)}. *At the cap of {number(grid.cap)}."
    )
    table = Table(["θ \\ C", *map(number, grid.indices)], "l" + "r" * len(grid.indices), rows)
    return Section("grid", "Frontier multiplier (AFC)", [table, Paragraph(note, quiet=True)])


def robustness_section(result: Robustness) -> Section:
    rows = [
        Row(
            [
                key,
                number(item.iass),
                span((item.p5, item.p95)),
                str(item.rank),
                str(item.rank_p5) if item.rank_p5 == item.rank_p95 else f"{item.rank_p5}–{item.rank_p95}",
                number(item.linear),
                str(item.linear_rank),
            ]
        )
        for key, item in result.industries.items()
    ]
    moved = sum(item.rank != item.linear_rank for item in result.industries.values())
    opening = (
        f"Over {result.draws:,} draws of the weights, each within ±{WEIGHT_SWING}, an industry's mean rank is"
        f" {number(result.rank_shift)} places from its own, on average. A plain weighted (linear) mean in place of the"
        f" geometric one changes {count(moved, 'rank')}."
    )
    blocks: list[Block] = [
        Paragraph(opening),
        Table(["Industry", "IASS", "P5 to P95", "Rank", "P5–P95", "Linear", "Rank"], "lrrrrrr", rows),
    ]
    if result.swaps:
        rows = [Row([swap.higher, swap.lower, percent(swap.chance)]) for swap in result.swaps]
        blocks.append(Table(["Industry", "Falls below", "In draws"], "llr", rows))
    else:
        blocks.append(Paragraph(f"No pair changes places in more than {percent(NOTABLE_SWAP)} of the draws."))
    note = f"IASS is by the formula, which for some industries is not quite the published figure. Seed {result.seed}."
    return Section(
        "robustness", "How far the industry scores depend on the weights", [*blocks, Paragraph(note, quiet=True)]
    )
