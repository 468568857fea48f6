"""The constants behind a result, each with its value as used and its origin."""

from dataclasses import dataclass

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common import display
from aitg_tui.model.calibration import ConstantValue, Origin

GIVEN = "Set in this assessment"
ORIGIN_MEANINGS: dict[Origin, str] = {
    "paper": "stated in the paper",
    "fitted": "fitted by us to the paper's results",
    "assumed": "assumed by us",
    "given": "given by the assessor",
}


@dataclass(frozen=True)
class Assumption:
    key: str
    label: str
    value: ConstantValue
    unit: str
    origin: Origin
    source: str

    @property
    def shown(self) -> str:
        return show_constant(self.value, self.unit)


def show_constant(value: ConstantValue, unit: str = "") -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, tuple):
        return ", ".join(show_constant(item, unit) for item in value)
    if unit == "usd":
        return display.money(value)
    return f"{value * 100:.4g}%" if unit == "rate" else f"{value:.0f}" if unit == "whole" else f"{value:.4g}"


def assumptions_of(assessment: Assessment) -> dict[str, Assumption]:
    """The industry's constants, then the calibration's."""
    industry, parameters = assessment.industry, assessment.constants
    table = "Table S1" if industry.origin == "paper" else "The custom industry"
    theta_origin = industry.theta_origin or industry.origin
    theta_source = "Table S1" if theta_origin == "paper" else "The calibration"
    threshold_source = {"paper": "The paper's figure for the industry", "assumed": "The median of the paper's figures"}
    rows: list[tuple[str, str, ConstantValue, str, Origin, str]] = [
        ("iass", "Industry susceptibility (IASS)", industry.iass(parameters), "", industry.origin, table),
        ("theta", "Industry sensitivity to the frontier (θ)", industry.theta, "", theta_origin, theta_source),
        (
            "cadr",
            "Speed of AI's spread among rivals (CADR)",
            industry.sub_score("CADR"),
            "",
            industry.origin,
            table,
        ),
        (
            "scale_threshold",
            "Industry scale threshold (S*)",
            industry.scale_threshold,
            "usd",
            industry.threshold_origin,
            threshold_source.get(industry.threshold_origin, "The calibration")
            + ": at this revenue, a firm reaches half of each pool",
        ),
    ]
    rows += [
        (key, item.label, getattr(parameters, key), item.unit, item.origin, item.source)
        for key, item in assessment.calibration.all_constants.items()
    ]
    own = {"exit_multiple": assessment.financials.exit_multiple, "wacc": assessment.financials.wacc}
    given = {**assessment.parameters, **{key: value for key, value in own.items() if value is not None}}
    if parameters.scale_factor is not None:
        rows.append(("scale_factor", "Scale factor (Φ), in place of the formula", 0.0, "", "given", GIVEN))
    return {
        key: Assumption(key, label, given[key], unit, "given", GIVEN)
        if key in given
        else Assumption(key, label, value, unit, origin, source)
        for key, label, value, unit, origin, source in rows
    }
