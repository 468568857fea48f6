"""The constants behind a result, each with its value as used and its origin."""

from dataclasses import dataclass, replace

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common import display
from aitg_tui.model.calibration import ConstantValue, Origin, plan_constant_keys

GIVEN = "Set in this assessment"
ORIGIN_MEANINGS: dict[Origin, str] = {
    "paper": "stated in the paper",
    "fitted": "fitted by us to the paper's results",
    "assumed": "assumed by us",
    "given": "given by the assessor",
}
_THRESHOLD_SOURCES = {"paper": "The paper's figure for the industry", "assumed": "The median of the paper's figures"}


@dataclass(frozen=True)
class Assumption:
    """A constant as one assessment uses it."""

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
    if unit == "rate":
        return f"{value * 100:.4g}%"
    return f"{value:.0f}" if unit == "whole" else f"{value:.4g}"


def _of_the_industry(assessment: Assessment) -> list[Assumption]:
    industry = assessment.industry
    table = "Table S1" if industry.origin == "paper" else "The custom industry"
    theta_origin = industry.theta_origin or industry.origin
    theta_source = "Table S1" if theta_origin == "paper" else "The calibration"
    threshold_source = _THRESHOLD_SOURCES.get(industry.threshold_origin, "The calibration")
    iass, cadr = industry.iass(assessment.constants), industry.sub_score("CADR")
    return [
        Assumption("iass", "Industry susceptibility (IASS)", iass, "", industry.origin, table),
        Assumption("theta", "Industry sensitivity to the frontier (θ)", industry.theta, "", theta_origin, theta_source),
        Assumption("cadr", "Speed of AI's spread among rivals (CADR)", cadr, "", industry.origin, table),
        Assumption(
            key="scale_threshold",
            label="Industry scale threshold (S*)",
            value=industry.scale_threshold,
            unit="usd",
            origin=industry.threshold_origin,
            source=f"{threshold_source}: at this revenue, a firm reaches half of each pool",
        ),
    ]


def assumptions_of(assessment: Assessment) -> dict[str, Assumption]:
    """Every constant: the industry's, the calibration's, and those of a plan's business case."""
    parameters, financials = assessment.constants, assessment.financials
    found = _of_the_industry(assessment) + [
        Assumption(key, item.label, getattr(parameters, key), item.unit, item.origin, item.source)
        for key, item in assessment.calibration.all_constants.items()
    ]
    if parameters.scale_factor is not None:
        label = "Scale factor (Φ), in place of the formula"
        found.append(Assumption("scale_factor", label, parameters.scale_factor, "", "given", GIVEN))
    own = {"exit_multiple": financials.exit_multiple, "wacc": financials.wacc}
    given = {**assessment.parameters, **{key: value for key, value in own.items() if value is not None}}
    return {
        item.key: replace(item, value=given[item.key], origin="given", source=GIVEN) if item.key in given else item
        for item in found
    }


def framework_assumptions(assessment: Assessment) -> dict[str, Assumption]:
    """The constants behind the framework's own figures."""
    return {key: item for key, item in assumptions_of(assessment).items() if key not in plan_constant_keys()}


def plan_assumptions(assessment: Assessment) -> dict[str, Assumption]:
    """The constants that only a plan's business case reads."""
    return {key: item for key, item in assumptions_of(assessment).items() if key in plan_constant_keys()}
