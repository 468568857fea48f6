"""The Excel companion: the model as live formulas, each holding the value that the engine gives it."""

import io

import numpy as np

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.model.chain import Engine
from aitg_tui.report.options import ReportOptions, redacted
from aitg_tui.report.workbook import titles
from aitg_tui.report.workbook.actions import write_actions
from aitg_tui.report.workbook.book import Book, new_workbook
from aitg_tui.report.workbook.bridge import write_bridge
from aitg_tui.report.workbook.business_case import write_business_case
from aitg_tui.report.workbook.checks import write_checks
from aitg_tui.report.workbook.constants import write_constants
from aitg_tui.report.workbook.dashboard import write_dashboard
from aitg_tui.report.workbook.feasibility import write_feasibility
from aitg_tui.report.workbook.industry import write_industry
from aitg_tui.report.workbook.instructions import write_instructions
from aitg_tui.report.workbook.lookup import write_lookup
from aitg_tui.report.workbook.scorer import write_scorer
from aitg_tui.report.workbook.sensitivity import write_sensitivity
from aitg_tui.report.workbook.survey import write_respondents, write_survey
from aitg_tui.scoring.scorecard import Scorecard, firm_of, scorecard_from
from aitg_tui.scoring.standing import standing_of

__all__ = ["workbook_bytes"]

_WRITERS = {
    titles.INSTRUCTIONS: write_instructions,
    titles.DASHBOARD: write_dashboard,
    titles.CASE: write_business_case,
    titles.ACTIONS: write_actions,
    titles.SURVEY: write_survey,
    titles.RESPONDENTS: write_respondents,
    titles.SCORER: write_scorer,
    titles.IASS: write_industry,
    titles.IFS: write_feasibility,
    titles.LOOKUP: write_lookup,
    titles.VCB: write_bridge,
    titles.SENSITIVITY: write_sensitivity,
    titles.CONSTANTS: write_constants,
    titles.CHECKS: write_checks,
}


def _card(assessment: Assessment) -> Scorecard:
    """While a dimension is open, any score stands in for it: every cell that it reaches shows no figure."""
    standing = standing_of(assessment)
    if card := scorecard_from(standing):
        return card
    engine = Engine(assessment.constants, assessment.calibration.pools)
    firm = firm_of(assessment, np.nan_to_num(standing.tally.scores))
    return Scorecard(standing, engine, firm, engine.run(firm), uq=0)


def workbook_bytes(assessment: Assessment, options: ReportOptions) -> bytes:
    """There is no short form, since the figures need every sheet. It exists however many questions are open."""
    assessment, content = redacted(assessment, options), io.BytesIO()
    with new_workbook(content, assessment, f"AI Transformation Gap Index: {assessment.company.name}") as workbook:
        workbook.set_tab_ratio(85)
        sheets = [title for title in _WRITERS if title != titles.RESPONDENTS or assessment.respondents]
        book = Book(workbook, _card(assessment), sheets)
        for title in sheets:
            _WRITERS[title](book)
        book.define_names()
    return content.getvalue()
