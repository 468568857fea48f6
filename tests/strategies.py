"""Fictional firms of every kind, for property tests."""

from hypothesis import strategies as st

from aitg_tui.assessment import edits
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.model.keys import COMPONENTS, DIMENSIONS
from tests.support import QUESTIONS, firm

FIRST_OF_EACH_DIMENSION = set(QUESTIONS[:24:4])


@st.composite
def firms(draw):
    """Every dimension has an answer, so each has a score."""
    still_open = draw(st.sets(st.sampled_from(QUESTIONS), max_size=6)) - FIRST_OF_EACH_DIMENSION
    answers = {key: draw(st.integers(0, 4)) for key in QUESTIONS if key not in still_open}
    changes = {
        "parameters.aggregator": draw(st.sampled_from(["ces", "min", "mean"])),
        "parameters.ramp_midpoint": draw(st.sampled_from(["position", "wave", "fixed"])),
        "parameters.draws": 100,
        "company.vendor_ai_only": draw(st.booleans()),
    }
    for key, tier in draw(st.dictionaries(st.sampled_from(QUESTIONS), st.sampled_from("ABC"))).items():
        changes |= edits.attach(key, text_evidence("reference", "Annual report", tier=tier))
    for key in draw(st.sets(st.sampled_from(COMPONENTS), max_size=4)):
        changes[f"direct.{key}.score"] = draw(st.floats(0, 10) if key in DIMENSIONS else st.floats(0.01, 1))
        changes[f"direct.{key}.tier"] = draw(st.sampled_from(["A", "B/C", "C/D", "D"]))
    industry = draw(st.sampled_from(list(builtin_calibration().industries)))
    return firm(answers, industry, 10 ** draw(st.floats(6, 12))).edited(changes)
