import re

import pytest

from aitg_tui.assessment import edits
from aitg_tui.assessment.evidence import file_evidence, text_evidence
from aitg_tui.assessment.instrument import standard_instrument
from aitg_tui.assessment.settings import parse_assignments
from aitg_tui.common import limits
from aitg_tui.common.errors import BadValueError, InputError
from aitg_tui.intake.pasted_evidence import evidence_kind, existing_paths
from aitg_tui.model.calibration import builtin_calibration
from tests.support import case, firm

# The numbers in each question's five options, from the paper's survey.
THRESHOLDS = {
    "Q1": [[], [25], [25, 60], [60, 90], [90, 99]],
    "Q5": [[5], [5, 15], [15, 40], [40, 65], [65]],
    "Q8": [[], [], [3, 4], [], []],
    "Q9": [[5], [5, 15], [15, 40], [40, 65], [65]],
    "Q10": [[], [10], [], [], []],
    "Q13": [[], [10], [10, 30], [30, 55], [55]],
    "Q15": [[], [], [1, 2], [], []],
    "Q16": [[], [], [2, 3], [4, 5], []],
    "Q17": [[], [5], [5, 15], [15, 35], [35]],
    "Q18": [[], [1, 2], [], [], []],
    "Q20": [[], [], [], [], [20]],
    "Q22": [[], [10], [10, 50], [50, 200], [200]],
}


def test_the_instrument_has_29_complete_answers_with_the_papers_thresholds():
    questions = standard_instrument().questions
    assert [item.id for item in questions] == [f"Q{n}" for n in range(1, 25)] + [f"Q25{part}" for part in "abcde"]
    fours = [key for key in ("DIM", "PAC", "WAR", "DAR", "APR", "OAC") for _ in range(4)]
    assert [item.feeds for item in questions] == [*fours, "OCC", "DR", "VTR", "CRS", "REG"]
    for item in questions:
        assert all((item.why, item.follow_up, item.evidence))
        found = [list(map(int, re.findall(r"\d+", option))) for option in item.options]
        assert found == THRESHOLDS.get(item.id, [[]] * 5), item.id


def test_editing_one_field_touches_no_other():
    before = case("interview")
    assert before.changes_to(before.edited({"answers.Q3.note": "Seen."})) == {"answers.Q3.note": "Seen."}
    assert before.changes_to(before.edited({"financials.wacc": "9%"})) == {"financials.wacc": 0.09}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"financials.wac": 1}, "financials.wac: This key is not known. Did you mean 'wacc'?"),
        ({"parameters.roh": 4}, "Did you mean 'rho'?"),
        ({"pools.labour.line": "1M"}, "Did you mean 'labor'?"),
        ({"answers.Q25.response": 2}, "Give its parts: Q25a"),
        ({"answers.Q1.response": 5}, "5 is not an answer"),
        ({"answers.Q1.response": True}, "not an answer"),
        ({"answers.Q1.response": 2.5}, "not an answer"),
        ({"financials.revenue": "-3B"}, "too low"),
        ({"financials.cost": 0}, "too low"),
        ({"financials.capex": [0, 0]}, "add up to nothing"),
        ({"financials.capex": ["-1M"]}, "financials.capex.1"),
        ({"financials.exit_multiple": float("nan")}, "not a finite number"),
        ({"direct.OCC.score": 7}, "not a factor"),
        ({"direct.DIM.tier": "E"}, "not a tier"),
        ({"company.industry": "banking"}, "matches investment-banking and commercial-banking"),
        ({"company.industry": "logistcs"}, "Did you mean 'logistics'?"),
        ({"company.usd_rate": 1.1}, "The currency is USD"),
        ({"parameters.draws": 10**9}, "too high"),
        ({"parameters.factor_levels": "1, 0.9, 0.8, 0.7, 0.6"}, "lowest to highest"),
        ({"targets.Q1": 7}, "not an answer"),
    ],
)
def test_a_wrong_value_is_refused_with_its_cause(changes, message):
    with pytest.raises(InputError, match=re.escape(message)):
        firm().edited(changes)


@pytest.mark.parametrize(
    ("query", "key"),
    [
        ("Logistics", "logistics"),
        ("5241", "insurance"),
        ("524126", "insurance"),
        ("236", "construction"),
        ("pharma", "life-sciences"),
    ],
)
def test_an_industry_is_found_by_id_name_or_code(query, key):
    assert builtin_calibration().find_industry(query) == key


def test_settings_have_short_names():
    typed = ["wacc=9%", "q25A=2", "DIM=4", "DIM.tier=B", "labor.line=2B", "moat=0.4", "targets.Q9=3", "rho="]
    assert list(parse_assignments(typed)) == [
        "financials.wacc",
        "answers.Q25a.response",
        "direct.DIM.score",
        "direct.DIM.tier",
        "pools.labor.line",
        "moat.overall",
        "targets.Q9",
        "parameters.rho",
    ]


def test_the_fingerprint_follows_the_inputs_and_ignores_notes_and_names():
    before = case("interview")
    assert before.edited({"answers.Q2.note": "x", "engagement.assessor": "y"}).fingerprint == before.fingerprint
    changes = [
        {"answers.Q2.response": 1},
        {"parameters.seed": 1},
        edits.attach("Q3", text_evidence("reference", "Audit 2026")),
    ]
    assert len({before.fingerprint, *(before.edited(change).fingerprint for change in changes)}) == 4


@pytest.mark.parametrize("text", ["yes", "TBD", "n/a", " ", "-", "see attached"])
def test_a_placeholder_is_no_reference(text):
    with pytest.raises(InputError):
        text_evidence("reference", text)


def test_an_empty_file_is_no_evidence(tmp_path):
    (tmp_path / "empty.pdf").touch()
    with pytest.raises(InputError, match="empty"):
        file_evidence(tmp_path / "empty.pdf")


def test_evidence_past_the_size_limit_is_refused_unread(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "EVIDENCE_BYTES", 3)
    (tmp_path / "large.pdf").write_bytes(b"four")
    pieces = []
    with pytest.raises(InputError, match=r"large\.pdf.*over the limit"):
        file_evidence(tmp_path / "large.pdf", pieces.append)
    assert pieces == []


def test_a_dropped_path_may_be_quoted_escaped_or_a_url(tmp_path):
    path = tmp_path / "board pack (final) #2.pdf"
    path.write_bytes(b"x")
    escaped = re.sub(r"([ ()#])", r"\\\1", path.as_posix())
    for text in (str(path), f"'{path}' ", f'"{path}"', escaped, path.as_uri()):
        assert (existing_paths(text), evidence_kind(text)) == ([path], "file"), text
    assert existing_paths(f'"{path}" "{path}"') == [path, path]


@pytest.mark.parametrize("text", ["~/no/such/file", "/no/such", "C:\\no\\such", "file:///no/such", "no-such.pdf"])
def test_a_mistyped_path_does_not_pass_as_a_reference(text):
    with pytest.raises(BadValueError, match="no such file"):
        evidence_kind(text)


def test_other_text_is_a_url_or_a_reference():
    assert [evidence_kind(text) for text in ("https://example.com/a.pdf", "Board's pack, p. 7")] == ["url", "reference"]
