"""What a firm can be set against: industries, the paper's firms, and other assessments."""

from aitg_tui.common.display import money, money_range, number, share, times
from aitg_tui.model.calibration import Calibration, Industry
from aitg_tui.model.keys import DIMENSIONS, SUB_SCORE_NAMES, SUB_SCORES
from aitg_tui.model.parameters import Parameters
from aitg_tui.model.published import PublishedFirm, published_firms
from aitg_tui.report.document import Block, Paragraph, Row, Section, Table
from aitg_tui.scoring.scorecard import Scorecard

INDUSTRY_KEY = (
    "; ".join(f"{key} {name.lower()}" for key, name in SUB_SCORE_NAMES.items())
    + ". IASS is the susceptibility to AI that they add up to, and ψ the regulatory limit within it. θ is how much"
    " progress in AI raises IASS to the ceiling."
)
PUBLISHED_NOTE = Paragraph(
    "Published figures (Barr 2026), from public sources and not recomputed here. The return takes the cost as 1.2% of"
    " revenue. The paper's case studies estimate the full five-year cost, mostly several times that, and the return"
    " on it, under an earlier calibration; a costed program is closer to those. These are very large firms, and their"
    " risk index has a scale that the paper does not state, so neither compares closely with ours.",
    quiet=True,
)


def recomputed_iass(industry: Industry, parameters: Parameters) -> str:
    """The formula's IASS, where it differs visibly from the published one."""
    computed = industry.computed_iass(parameters)
    return number(computed) if abs(computed - industry.iass(parameters)) > 0.01 else ""


def industry_words(industry: Industry, parameters: Parameters) -> str:
    text = f"{industry.name}{f', NAICS {industry.naics}' if industry.naics else ''}."
    text += f" Scale threshold {money(industry.scale_threshold)} ({industry.threshold_origin})."
    if recomputed := recomputed_iass(industry, parameters):
        text += f" The published IASS is used; its sub-scores give {recomputed}."
    return text


def industries_section(calibration: Calibration) -> Section:
    parameters = calibration.parameters
    ceilings, details = [], []
    for key, item in calibration.industries.items():
        figures = [number(item.iass(parameters)), recomputed_iass(item, parameters), number(item.theta)]
        ceilings.append(Row([key, item.naics, share(item.psi(parameters)), *figures, number(item.ceiling(parameters))]))
        threshold = money(item.scale_threshold)
        if item.threshold_origin == "assumed":
            threshold += "*"
        details.append(Row([key, *(number(score, 1) for score in item.sub_scores), threshold]))
    note = "The published IASS is used. Where the sub-scores below give another value, that is shown too."
    blocks: list[Block] = [
        Table(["Industry", "NAICS", "ψ", "IASS", "Recomputed", "θ", "Ceiling"], "lrrrrrr", ceilings),
        Paragraph(note, quiet=True),
        Table(["Industry", *SUB_SCORES, "Scale"], "l" + "r" * 7, details),
        Paragraph(f"{INDUSTRY_KEY} Scale is the revenue at which the scale factor is 0.5; * is assumed.", quiet=True),
    ]
    return Section("industries", f"Industries in the calibration {calibration.label}", blocks)


def _published_return(firm: PublishedFirm) -> str:
    return f"{times(firm.density_low)} to {times(firm.density_high)}"


def firms_table(card: Scorecard | None = None) -> Table:
    """Highest score against the industry first."""

    def row(firm: PublishedFirm | Scorecard) -> Row:
        scores = [*map(number, (firm.aitg, firm.ceiling, firm.ir, firm.gap)), number(firm.adri, 1)]
        if isinstance(firm, PublishedFirm):
            return Row([firm.name, *scores, _published_return(firm)])
        returns = "none at this size" if firm.below_range else firm.density_range
        return Row(["This firm (assessed here)", *scores, returns], strong=True, figure="ir")

    firms: list[PublishedFirm | Scorecard] = [*published_firms(), *([card] if card else [])]
    rows = [row(firm) for firm in sorted(firms, key=lambda firm: -firm.ir)]
    return Table(
        ["Firm, as published", "AITG", "Ceiling", "IR", "Gap", "ADRI", "Return on cost"],
        "lrrrrrr",
        rows,
        "Scores and returns",
    )


def full_costs_table() -> Table:
    """The case studies' returns on their full costs, beside those on the standard cost."""
    rows = []
    for firm in sorted(published_firms(), key=lambda firm: -firm.ir):
        if case := firm.case_study:
            on_full_cost = f"{times(case.density_low)} to {times(case.density_high)}"
            rows.append(
                Row([firm.name, money_range(case.cost_low, case.cost_high), on_full_cost, _published_return(firm)])
            )
    return Table(
        ["Case study", "Full five-year cost", "Return on that", "On 1.2% of revenue"],
        "lrrr",
        rows,
        "Returns on the full cost",
    )


def firm_dimensions_blocks(card: Scorecard | None = None) -> list[Block]:
    rows = [Row([firm.name, *map(number, firm.dimensions.values())]) for firm in published_firms() if firm.dimensions]
    note = Paragraph(f"The paper gives dimension scores for these {len(rows)} firms only.", quiet=True)
    if card:
        own = (number(item.score or 0) for item in card.standing.dimensions)
        rows.append(Row(["This firm (assessed here)", *own], strong=True, figure="aitg"))
    return [Table(["Firm, as published", *DIMENSIONS], "l" + "r" * len(DIMENSIONS), rows, "Scores by dimension"), note]


def firms_section(card: Scorecard | None = None) -> Section:
    return Section(
        "firms",
        "The paper's 14 firms",
        [firms_table(card), full_costs_table(), PUBLISHED_NOTE, *firm_dimensions_blocks(card)],
    )
