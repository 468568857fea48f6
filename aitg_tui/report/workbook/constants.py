"""The constants that the formulas read, each under its own key and with its origin."""

from dataclasses import replace

from aitg_tui.model.parameters import Parameters
from aitg_tui.report.workbook import titles
from aitg_tui.report.workbook.book import Book, Page
from aitg_tui.report.workbook.cells import Fixed, Input
from aitg_tui.report.workbook.rules import rule_of
from aitg_tui.scoring.assumptions import ORIGIN_MEANINGS, assumptions_of

GROUPS = {
    "Business case (our extension)": "vendor_scale working_capital_line risk_line customer_line step_costs"
    " least_net_revenue running_cost_share",
    "Answers and evidence": "factor_levels open_factor uq_base tier_penalties coverage_penalties",
    "Industry ceiling": "iass_weights friction_threshold friction_exponent capability_index frontier_cap",
    "Curve and feasibility": "wave_heights wave_steepness wave_midpoints delay_exponents residual_weights"
    " ramp_midpoint ramp_base_months ramp_months_per_point ramp_steepness",
    "Value": "scale_steepness vendor_cap labor_share screening_share aggregator rho capture_steepness capture_floor"
    " capture_cap cost_share tier_bars multiple_spread",
    "Disruption risk": "open_moat adri_scale risk_thresholds",
}
TOTALS = {"iass_weights": 1, "wave_heights": 10, "residual_weights": 1}
MOST_VALUES = 6
_STYLES = {"rate": "rate", "usd": "amount"}


def write_constants(book: Book) -> None:
    page = Page(book, titles.CONSTANTS, (44, *[10] * MOST_VALUES, 23, 10, 58), landscape=True)
    origins = "; ".join(f"“{origin}” is {meaning}" for origin, meaning in ORIGIN_MEANINGS.items())
    page.title("Constants", f"Calibration {book.card.assessment.calibration.label}. As origins go, {origins}.")
    assumptions = assumptions_of(book.card.assessment)
    unused = ("tier_bars",) if book.card.assessment.engagement.self_assessment else ()
    for group, keys in GROUPS.items():
        page.heading(group)
        labels = (Fixed(label, style="small") for label in ("Name in formulas", "Origin", "Source"))
        page.header("Constant", Fixed("Value", style="center", span=MOST_VALUES), *labels)
        for key in (key for key in keys.split() if key not in unused):
            item, rule = assumptions[key], rule_of(Parameters, key)
            values = item.value if isinstance(item.value, tuple) else (item.value,)
            review, style = item.origin in ("assumed", "fitted"), _STYLES.get(item.unit, "")
            if key == "ramp_midpoint" and item.value != "fixed":
                rule = replace(rule, unlisted=("fixed",))  # right for Wave 1 only
            page.add(
                item.label,
                *(Input(value, rule, review=review, total=TOTALS.get(key), name=key, style=style) for value in values),
                *[None] * (MOST_VALUES - len(values)),
                Fixed(key, style="note"),
                Fixed(item.origin, style="small"),
                Fixed(item.source, style="note"),
            )
