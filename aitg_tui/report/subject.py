"""What a report is about, worked out once for all its sections."""

from dataclasses import dataclass

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.planning.commentary import StaleComment, stale_comments
from aitg_tui.planning.plan import Plan, plan_of
from aitg_tui.scoring.findings import Finding, findings_of
from aitg_tui.scoring.scorecard import scorecard_from
from aitg_tui.scoring.standing import Standing, standing_of


@dataclass(frozen=True)
class ReportSubject:
    """An assessment with its results."""

    standing: Standing
    plan: Plan | None
    """It holds the scorecard. None while a whole dimension is open."""
    findings: list[Finding]
    stale: list[StaleComment]

    @property
    def assessment(self) -> Assessment:
        return self.standing.assessment


def subject_of(assessment: Assessment) -> ReportSubject:
    standing = standing_of(assessment)
    card = scorecard_from(standing)
    plan = plan_of(card) if card else None
    return ReportSubject(standing, plan, findings_of(standing, card), stale_comments(assessment, plan))
