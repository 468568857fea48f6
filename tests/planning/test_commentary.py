import pytest

from aitg_tui.assessment.redaction import redacted
from aitg_tui.planning.commentary import save_comment, stale_comments, stamped
from tests.support import firm


def commented(assessment, *keys):
    for key in keys:
        assessment = assessment.edited(save_comment(assessment, key, "Some words."))
    return assessment


@pytest.fixture(scope="module")
def saved():
    planned = firm(1, revenue="300M", targets={"Q1": 2}, plan={"Q1": {"cost": "100k"}})
    return commented(planned, "conclusion", "DIM", "WAR")


def stale_keys(assessment):
    return [comment.key for comment in stale_comments(assessment)]


def test_a_saved_comment_holds_its_figures_in_words(saved):
    assert saved.commentary["conclusion"].written_for.startswith("score 3.00; ")
    assert "plan's cost $100k" in saved.commentary["conclusion"].written_for
    assert saved.commentary["DIM"].written_for == "score 3.00; 3.50 with the plan"


@pytest.mark.parametrize(
    ("changes", "stale"),
    [
        ({"answers.Q1.note": "A note", "engagement.status": "final", "plan.Q1.owner": "CFO"}, []),
        ({"answers.Q9.response": 2}, ["conclusion", "WAR"]),
        ({"plan.Q1.cost": "200k"}, ["conclusion"]),
        ({"financials.revenue": "400M"}, ["conclusion"]),
        ({"targets.Q2": 2}, ["conclusion", "DIM"]),
    ],
)
def test_a_comment_goes_stale_only_with_the_figures_that_it_is_about(saved, changes, stale):
    assert stale_keys(saved.edited(changes)) == stale


def test_the_warning_names_what_changed_and_saving_again_confirms(saved):
    changed = saved.edited({"plan.Q1.cost": "200k"})
    (comment,) = stale_comments(changed)
    assert "Then: plan's cost $100k" in comment.warning
    assert "Now: plan's cost $200k" in comment.warning
    assert "score" not in comment.warning
    assert stale_keys(commented(changed, "conclusion")) == []


def test_leaving_out_notes_names_and_evidence_makes_nothing_stale(saved):
    assert stale_keys(redacted(saved, notes=False, names=False, evidence=False)) == []


def test_blank_text_removes_the_comment(saved):
    assert "DIM" not in saved.edited(save_comment(saved, "DIM", " \n")).commentary


def test_a_comment_from_a_sheet_is_watched_once_stamped_and_an_old_stamp_stays():
    sheet = firm(1, commentary={"conclusion": "New.", "DIM": {"text": "Old.", "written_for": "score 1.00"}})
    change = {"answers.Q9.response": 2}
    assert stale_keys(sheet.edited(change)) == ["DIM"]
    assert stale_keys(stamped(sheet)) == ["DIM"]
    assert stale_keys(stamped(sheet).edited(change)) == ["conclusion", "DIM"]


def test_words_written_before_there_is_a_score_go_stale_once_there_is_one():
    early = commented(firm({"Q1": 1}), "conclusion")
    assert stale_keys(early) == []
    finished = early.edited({f"answers.Q{number}.response": 1 for number in range(1, 25)})
    assert stale_comments(finished)[0].then == "no score"
