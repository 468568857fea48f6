"""The IFS calculator: five factors, and the delay and the residual that follow from them."""

from aitg_tui.model.keys import FACTORS
from aitg_tui.model.trajectory import LEAST_DELAY_FACTOR
from aitg_tui.report.workbook import components, titles
from aitg_tui.report.workbook.book import Book, Page
from aitg_tui.report.workbook.cells import Formula, Scored

RISKS = ("VTR", "CRS", "REG")


def delay_of(capacity: str, readiness: str) -> str:
    first, second = (
        f"MAX({factor},{LEAST_DELAY_FACTOR})^INDEX(delay_exponents,{number})"
        for number, factor in enumerate((capacity, readiness), start=1)
    )
    return f"1/({first}*{second})"


def residual_of(prefix: str) -> str:
    """From the cells named `prefix`_VTR, and so on."""
    return "*".join(f"{prefix}_{key}^INDEX(residual_weights,{number})" for number, key in enumerate(RISKS, start=1))


def wave_of(score: str) -> str:
    first, second = "INDEX(wave_heights,1)", "INDEX(wave_heights,2)"
    return f"1+({score}+1E-9>={first})+({score}+1E-9>={first}+{second})"


def base_midpoint_of(score: str) -> str:
    otherwise = f'ramp_base_months+IF(ramp_midpoint="position",ramp_months_per_point*{score},0)'
    return f'IF(ramp_midpoint="wave",INDEX(wave_midpoints,{wave_of(score)}),{otherwise})'


def write_feasibility(book: Book) -> None:
    card, outcome = book.card, book.card.outcome
    page = Page(book, titles.IFS, (44, 12, 12, 12, 11, 11, 16))
    page.title(
        "Feasibility",
        "The first two factors decide how late the value arrives, and the other three how much of it survives. A desk"
        " score above 0, up to 1, replaces the question; at Tier D it counts for at most 0.75.",
    )
    page.heading("The five factors")
    page.header("Factor", "Value", *components.HEADER)
    for factor in card.standing.factors:
        page.add(*components.component_cells(page, factor))
    components.close_table(page, card.standing.factors, "factor_bases")
    scores = [f"score_{key}" for key in FACTORS]
    mean = Formula(f"AVERAGE({','.join(scores)})", card.standing.tally.factors.mean(), style="factor")
    page.line("Mean of the five (IFS)", mean, "For reference: it does not enter the value.")

    page.heading("How late the value arrives")
    page.line(
        "Delay",
        Formula(delay_of("score_OCC", "score_DR"), outcome.delay, name="delay", style="factor"),
        "How many times longer change takes than at a fully ready firm.",
    )
    page.line(
        "Base midpoint, in months",
        Scored(base_midpoint_of("aitg"), outcome.base_midpoint, name="base_midpoint", style="months"),
        "Later for a higher score: by the point (“position”), or by the wave (“wave”).",
    )
    page.line(
        "Month when half has arrived (t50)",
        Scored("delay*base_midpoint", outcome.t50, name="midpoint", style="months"),
        "Delay × base midpoint, counted from the start of the curve.",
        strong=True,
    )

    page.heading("How much of it survives")
    page.line(
        "Share that survives (residual)",
        Formula(residual_of("score"), outcome.residual, name="residual", style="factor"),
        "The weighted geometric mean of the last three factors.",
        strong=True,
    )
