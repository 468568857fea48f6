"""What the framework's figures raise by themselves."""

from aitg_tui.report.document import Bullets, Paragraph, Section
from aitg_tui.scoring.findings import Finding


def finding_paragraphs(findings: list[Finding], *, with_to_do: bool = True) -> list[Paragraph]:
    """What to do about a finding is for whoever runs the assessment, so a report leaves it out."""
    return [
        Paragraph(item.full_text if with_to_do else item.text, f"{item.title}.", figure=item.figure)
        for item in findings
    ]


def findings_section(findings: list[Finding], *, with_to_do: bool = True) -> Section:
    items = finding_paragraphs(findings, with_to_do=with_to_do)
    return Section("findings", "Findings", [Bullets(items) if items else Paragraph("There are none.")])
