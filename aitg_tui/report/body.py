"""The sections that a board reads, each with its slides."""

from dataclasses import replace

from aitg_tui.planning.plan import Plan
from aitg_tui.planning.progress import progress_of
from aitg_tui.report.document import Section
from aitg_tui.report.sections import slides, summary
from aitg_tui.report.sections.business_case import illustrated_case_section
from aitg_tui.report.sections.dimensions import dimensions_section
from aitg_tui.report.sections.own_words import conclusion_section
from aitg_tui.report.sections.plan import plan_section
from aitg_tui.report.sections.position import position_section
from aitg_tui.report.sections.progress import progress_section
from aitg_tui.report.sections.risks import risks_section
from aitg_tui.report.subject import ReportSubject


def _scored(key: str, subject: ReportSubject, plan: Plan) -> Section | None:
    if key == "summary":
        section = summary.summary_section(plan.card, subject.findings, plan)
        return replace(section, blocks=[*section.blocks, summary.READING], slides=slides.summary_slides(plan, section))
    if key == "position":
        section = position_section(plan.card)
        return replace(section, slides=slides.position_slides(plan, section))
    if key == "plan":
        section = plan_section(plan)
        # With no first step to show, it would only repeat the summary.
        return replace(section, slides=slides.plan_slides(plan, section)) if len(section.blocks) > 1 else None
    if key == "case" and (case := illustrated_case_section(plan)):
        return replace(case, slides=slides.case_slides(plan, case))
    if key == "progress" and (progress := progress_of(plan.card)):
        section = progress_section(progress)
        return replace(section, slides=slides.progress_slides(progress, section))
    if key == "risks":
        section = risks_section(plan, subject.findings)
        return replace(section, slides=slides.risks_slides(plan, subject.findings, section))
    return None


def body_section(key: str, subject: ReportSubject) -> Section | None:
    """None where it has nothing to show."""
    if key == "conclusion":
        words = conclusion_section(subject.assessment, subject.stale)
        return replace(words, slides=slides.conclusion_slides(words)) if words else None
    if key == "dimensions":
        section = dimensions_section(subject.standing, subject.plan, subject.stale)
        return replace(section, slides=slides.dimensions_slides(subject.standing, subject.plan, section))
    if subject.plan:
        return _scored(key, subject, subject.plan)
    if key == "summary":
        section = summary.unfinished_summary(subject.standing)
        return replace(section, slides=slides.unfinished_slides(subject.standing, section))
    return None
