"""The assumptions with their origins, and the framework's limits."""

from collections.abc import Iterable, Iterator

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.display import money, number, percent
from aitg_tui.model.calibration import Origin
from aitg_tui.model.keys import MOAT_PARTS
from aitg_tui.planning.accounts import LINE_NAMES
from aitg_tui.report.document import Block, Bullets, Paragraph, Row, Section, Table
from aitg_tui.report.sections.phrases import capitalized
from aitg_tui.scoring.assumptions import ORIGIN_MEANINGS, Assumption, framework_assumptions, plan_assumptions

SOURCE = "The framework is that of Dean Barr's paper, “The AI Transformation Gap Index” (February 2026)."
ROUNDING = "Figures are rounded only for display, so a sum may be off in its last digit."
_OF_THE_INVESTORS_VERDICT = ("tier_bars", "invest_bar", "signal_densities")
_ORIGINS: tuple[Origin, ...] = ("given", "assumed", "fitted", "paper")
"""What is the assessor's or ours is more open to challenge, so it comes first."""
LIMITS = (
    Paragraph(
        "The framework was illustrated on 14 large US-listed firms and back-tested on ten, by its own author."
        " Agreement between assessors has not been established.",
        "A small sample.",
    ),
    Paragraph(
        "Firms that score well may prosper for other reasons. Nothing here shows that raising the score causes"
        " the value.",
        "No causal claim.",
    ),
    Paragraph(
        "It takes an owner's view. Effects on jobs and communities are left out, as are losses from AI failures,"
        " attacks and penalties.",
        "No workforce or harm effects.",
    ),
    Paragraph(
        "The figures are a model's estimates from the answers given, and the ranges cover only some of its inputs.",
        "Not investment advice.",
    ),
)


def _firm_rows(assessment: Assessment) -> Iterator[Row]:
    company, given = assessment.company, assessment.financials

    def amounts(*values: float) -> str:
        return ", ".join(money(value, company.currency) for value in values)

    yield Row(["Industry", assessment.industry.name])
    yield Row(["Yearly revenue", amounts(given.revenue)], figure="revenue")
    if company.currency != "USD":
        yield Row(
            [f"US dollars per {company.currency}", f"{company.usd_rate:g}" if company.usd_rate else "1 (not given)"]
        )
    single = {capitalized(name): given.amount(line) for line, name in LINE_NAMES.items()}
    single |= {"Cost of a full program": given.cost, "Budget for the plan": given.budget}
    yield from (Row([label, amounts(value)]) for label, value in single.items() if value is not None)
    yield from (
        Row([f"{label}, by year", amounts(*values)])
        for label, values in (("Capex", given.capex), ("Opex", given.opex))
        if values
    )
    yield Row(["Uses only vendors' AI", "yes" if company.vendor_ai_only else "no"])
    for part in ("overall", *MOAT_PARTS):
        if (moat := getattr(assessment.moat, part)) is not None:
            yield Row([f"Moat: {part.replace('_', ' ')}", number(moat)])


def _pools_table(assessment: Assessment) -> Table:
    rows = []
    for key, pool in assessment.calibration.pools.items():
        given, currency = assessment.pool(key), assessment.company.currency
        if given.baseline is not None:
            baseline = f"{money(given.baseline, currency)} (given)"
        elif given.line is not None:
            uplift, origin = (pool.uplift, "paper") if given.uplift is None else (given.uplift, "given")
            baseline = f"{money(given.line, currency)} (given) × {percent(uplift, 1)} ({origin})"
        else:
            baseline = "screening share of revenue"
        rows.append(Row([pool.name, baseline, number(pool.capture_rate), ", ".join(pool.dimensions)]))
    return Table(["Pool", "Baseline", "Capture rate (paper)", "Needs"], "llrl", rows, "The pools of the value bridge")


def _constants_table(title: str, constants: Iterable[Assumption]) -> Table:
    rows = [
        Row([item.label, item.shown, item.origin, item.source], figure=item.key)
        for item in sorted(constants, key=lambda item: _ORIGINS.index(item.origin))
    ]
    return Table(["Constant", "Value", "Origin", "Source"], "llll", rows, title)


def assumptions_section(assessment: Assessment) -> Section:
    hidden = _OF_THE_INVESTORS_VERDICT if assessment.engagement.self_assessment else ()
    of_the_framework = [item for key, item in framework_assumptions(assessment).items() if key not in hidden]
    origins = "; ".join(f"“{origin}” is {ORIGIN_MEANINGS[origin]}" for origin in _ORIGINS)
    blocks: list[Block] = [
        Table(["Input", "Value"], "ll", list(_firm_rows(assessment)), "Given for this firm"),
        _pools_table(assessment),
        Paragraph(f"The constants' origins: {origins}. “Us” is the makers of this tool.", quiet=True),
        _constants_table("Constants of the business case", plan_assumptions(assessment).values()),
        _constants_table("Constants of the framework", of_the_framework),
    ]
    return Section("assumptions", "Assumptions", blocks)


def limits_section() -> Section:
    return Section(
        "limits", "Limits of the framework", [Bullets(LIMITS), Paragraph(f"{SOURCE} {ROUNDING}", quiet=True)]
    )
