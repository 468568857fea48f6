"""What a report holds and leaves out, and whose look it has."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from aitg_tui.assessment import redaction
from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.text import slug
from aitg_tui.report.brand.profile import Brand, load_brand


@dataclass(frozen=True)
class ReportOptions:
    short: bool = False
    """Two pages, for an investment committee."""
    notes: bool = True
    names: bool = True
    """The respondents' names and roles: a role such as CFO names its holder."""
    sections: tuple[str, ...] = ()
    """The sections to keep, as the user named them. Empty for the usual ones."""
    brand: Brand | None = None
    """None for the user's saved profile."""

    def chosen_brand(self) -> Brand:
        return self.brand or load_brand()


def section_names(typed: str | Iterable[str]) -> tuple[str, ...]:
    """The names in one or more lists with commas."""
    text = typed if isinstance(typed, str) else ",".join(typed)
    return tuple(text.lower().replace(",", " ").split())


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
