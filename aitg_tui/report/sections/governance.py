"""What the framework asks of those who act on a score."""

import datetime

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.display import number
from aitg_tui.report.document import Block, Bullets, Heading, Paragraph
from aitg_tui.scoring.standing import Standing

ROTATION_MONTHS = 24


def workforce_blocks(standing: Standing) -> list[Block]:
    """The paper's three checks on a program's effect on staff."""
    augmentation = standing.components["WAR"]
    design = "Record where the plan helps staff with their work and where it replaces them, and prefer the first."
    if augmentation.score is not None:
        design += f" {augmentation.name} scores {number(augmentation.score, 1)} out of 10 today."
    checks = [
        Paragraph(design, "Help or replace.", figure="WAR"),
        Paragraph("Assess which roles, sites and groups bear the change. No figure here counts that.", "Who bears it."),
        Paragraph(
            "Pressure from rivals does not settle how fast people should be displaced. Give that its own decision.",
            "Two kinds of urgency.",
        ),
    ]
    return [Heading("Before acting: the effect on staff"), Bullets(checks)]


def _months_between(earlier: datetime.date, later: datetime.date) -> int:
    whole = 12 * (later.year - earlier.year) + later.month - earlier.month
    return whole - 1 if later.day < earlier.day else whole


def rescoring_paragraph(assessment: Assessment) -> Paragraph:
    """The paper's rule that scorers rotate, and whether this round came within its window."""
    text = f"The framework asks that no team scores the same firm twice within {ROTATION_MONTHS} months, since a score"
    text += " that becomes a target gets gamed."
    today, before = assessment.engagement.date, assessment.previous.date if assessment.previous else None
    if today and before and 0 <= _months_between(before, today) < ROTATION_MONTHS:
        text += f" This round follows that of {before}: if one team scored both, have another check what moved."
    else:
        text += " Have another team score the next round, or check its evidence."
    return Paragraph(text, "Scoring again.")
