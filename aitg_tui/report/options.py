"""What a report leaves out."""

from dataclasses import dataclass
from pathlib import Path

from aitg_tui.assessment import redaction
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
    words = [slug(assessment.company.name)]
    if round_number > 1:
        words.append(f"round-{round_number}")
    if options.short:
        words.append("short")
    return Path("reports", "-".join(words) + ending)


def redacted(assessment: Assessment, options: ReportOptions) -> Assessment:
    return redaction.redacted(assessment, notes=options.notes, names=options.names)
