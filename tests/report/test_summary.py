"""Firms whose summary follows the formulas, and would read as absurd without a word more."""

import pytest

from aitg_tui.assessment.edits import attach
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.report.sections.summary import summary_section
from aitg_tui.scoring.scorecard import scorecard_of
from tests.support import QUESTIONS, firm


def summary_of(answers, industry, revenue):
    proof = text_evidence("reference", "Audit report")
    shown = {path: value for key in QUESTIONS for path, value in attach(key, proof).items()}
    return repr(summary_section(scorecard_of(firm(answers, industry, revenue).edited(shown)), []))


@pytest.mark.parametrize(
    ("answers", "industry", "revenue", "said", "unsaid"),
    [
        (4, "manufacturing", "6B", "Keep up what is in place", "Do Not Invest"),
        (1, "government", "20B", "no buyer", "signal"),
        (1, "investment-banking", "3B", "past the top of the scale", "no buyer"),
        (dict.fromkeys(QUESTIONS, 3) | {"Q1": 1}, "real-estate", "600M", "still below it", "Keep up"),
    ],
)
def test_the_summary_says_what_the_figures_mean(answers, industry, revenue, said, unsaid):
    summary = summary_of(answers, industry, revenue)
    assert (said in summary, unsaid in summary) == (True, False)
