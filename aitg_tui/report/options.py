"""What a report leaves out."""

from dataclasses import dataclass
from pathlib import Path

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.text import slug


@dataclass(frozen=True)
class ReportOptions:
    short: bool = False
    """Two pages, for an investment committee."""
    notes: bool = True
    names: bool = True
    """The respondents' names and roles: a role such as CFO names its holder."""


def default_report_path(assessment: Assessment, options: ReportOptions, ending: str = ".md") -> Path:
    round_number = assessment.engagement.round
    name = slug(assessment.company.name) + f"-round-{round_number}" * (round_number > 1) + "-short" * options.short
    return Path("reports", name + ending)


def is_note(path: str) -> bool:
    return path.endswith((".note", ".reason", ".claim")) or ".notes." in path


def is_personal(path: str) -> bool:
    return path.startswith("respondents.") and path.endswith((".name", ".role"))


def redacted(assessment: Assessment, options: ReportOptions) -> Assessment:
    """Every format is written from this copy, so none can leak what is left out. The figures stay the same."""
    changes: dict[str, str | None] = {}
    if not options.notes:
        # Only a reason marks a disagreement as settled, so it is replaced rather than dropped.
        changes |= {
            path: "(withheld)" if path.endswith(".reason") else None for path in assessment.fields if is_note(path)
        }
    if not options.names:
        for number, key in enumerate(sorted(assessment.respondents), start=1):
            changes |= {f"respondents.{key}.name": f"Respondent {number}", f"respondents.{key}.role": None}
    return assessment.edited(changes) if changes else assessment
