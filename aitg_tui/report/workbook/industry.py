"""The IASS calculator: from an industry's sub-scores to its ceiling."""

from aitg_tui.model import ceiling
from aitg_tui.model.calibration import Industry
from aitg_tui.model.keys import SUB_SCORE_NAMES, SUB_SCORES
from aitg_tui.report.workbook import titles
from aitg_tui.report.workbook.book import Book, Page
from aitg_tui.report.workbook.cells import Formula, Input, given_or, note
from aitg_tui.report.workbook.rules import rule_of

FLOOR_CELLS = 3


def write_industry(book: Book) -> None:
    card, industry, parameters = book.card, book.card.assessment.industry, book.card.parameters
    page = Page(book, titles.IASS, (42, 12, 10, 56))
    page.title("Industry ceiling", f"{industry.name}. {titles.PURPOSES[titles.IASS]}")
    page.heading("How open the industry is to AI")
    page.header("Sub-score", "0 to 10", "Weight", "")
    for number, (key, score) in enumerate(zip(SUB_SCORES, industry.sub_scores, strict=True)):
        page.add(
            f"{SUB_SCORE_NAMES[key]} ({key})",
            Input(score, rule_of(Industry, "sub_scores"), name="sub_scores", style="score"),
            Formula(f"INDEX(iass_weights,{number + 1})", parameters.iass_weights[number], style="rate link"),
            note(""),
        )
    mean = ceiling.geometric_mean(industry.sub_scores, parameters.iass_weights)
    weights = page.cells_of("sub_scores").replace("B", "C")
    page.line(
        "Weighted geometric mean",
        Formula(f"EXP(SUMPRODUCT({weights},LN(sub_scores)))", mean, name="sub_score_mean", style="score"),
    )

    page.heading("Regulation")
    floors = [*industry.floors, *[None] * (FLOOR_CELLS - len(industry.floors))]
    for number, floor in enumerate(floors, start=1):
        cell = Input(floor, rule_of(Industry, "floors", optional=True), name="regulatory_floors", style="factor")
        page.line(f"Regulatory floor {number}", cell, "Optional: a share of the ceiling that one rule leaves open.")
    friction = f"(INDEX(sub_scores,{SUB_SCORES.index('RFF') + 1})/friction_threshold)^friction_exponent"
    psi = f"MIN(1,IF(COUNT(regulatory_floors)>0,PRODUCT(regulatory_floors),{friction}))"
    page.line(
        "Regulatory factor (ψ)",
        Formula(psi, industry.psi(parameters), name="regulatory_factor", style="factor"),
        "The product of the floors if there are any; otherwise it follows from regulatory freedom.",
    )

    page.heading("The ceiling")
    computed = industry.computed_iass(parameters)
    page.line(
        "Susceptibility from the sub-scores",
        Formula("regulatory_factor*sub_score_mean", computed, name="computed_iass", style="score"),
    )
    rule = rule_of(Industry, "published_iass", optional=True)
    page.line(
        "Susceptibility as published",
        Input(industry.published_iass, rule, name="published_iass", style="score"),
        "Clear this cell to let the sub-scores above decide the ceiling.",
    )
    iass = Formula(given_or("published_iass", "computed_iass"), card.firm.iass, name="iass", style="score")
    page.line("Susceptibility (IASS), as used", iass)
    theta = Input(float(card.firm.theta), rule_of(Industry, "theta"), name="theta", style="score")
    page.line("Sensitivity to the frontier (θ)", theta, "How much better AI lifts this industry's ceiling.")
    frontier = "MIN(1+theta*(capability_index-1),frontier_cap)"
    page.line(
        "Frontier multiplier (AFC)",
        Formula(frontier, card.outcome.frontier, name="frontier", style="factor"),
        "1 + θ × (capability index − 1), up to its cap.",
    )
    top = Formula("iass*frontier", card.ceiling, name="industry_ceiling", style="score")
    page.line("Industry ceiling (IASS*)", top, "Susceptibility × frontier multiplier.", strong=True)
