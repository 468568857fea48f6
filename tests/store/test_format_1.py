"""Every later release must pass this as it stands. Never make the fixture again: add one for each new format.

The fixture is the interview case with every other kind of field set so that the value stays the same.
format-1.json is what release 1.0 read from it, defaults included. docs/file.md has the rules.
"""

import json
import shutil
from contextlib import closing
from pathlib import Path

import pytest

from aitg_tui.assessment import edits
from aitg_tui.scoring.result import result_of
from aitg_tui.scoring.standing import standing_of
from aitg_tui.store.editor import Editor
from aitg_tui.store.files import history_of
from tests.store.helpers import content_for, sound, sql
from tests.support import CASES, run
from tests.test_cases import assert_matches

FIXTURE = Path(__file__).with_name("fixtures") / "format-1.aitg"
EXPECTED = json.loads(FIXTURE.with_suffix(".json").read_text(encoding="utf-8"))


@pytest.fixture
def path(tmp_path):
    return Path(shutil.copyfile(FIXTURE, tmp_path / FIXTURE.name))


def test_it_opens_whole_and_reading_changes_nothing(path):
    assessment = sound(path)
    assert_matches(assessment.model_dump(mode="json"), EXPECTED["assessment"])
    assert assessment.fingerprint == EXPECTED["fingerprint"]
    assert assessment.instrument.label == "Freight survey (fictional) 1"
    assert assessment.calibration.label == "Barr 2026.02+coastal-freight"
    assert content_for(assessment, "Q1") == (CASES / "evidence" / "platform-review.txt").read_bytes()
    assert sql(path, "PRAGMA user_version") == [(1,)]
    assert path.read_bytes() == FIXTURE.read_bytes()


def test_it_gives_the_figures_that_it_always_gave(path):
    result, interview = result_of(standing_of(sound(path))), json.loads((CASES / "interview.json").read_bytes())
    interview["scores"]["uq"] += 0.525  # for public-only scoring of a private firm
    assert_matches(result, {key: interview[key] for key in ("feasibility", "trajectory", "risk", "value")})
    assert_matches(result["scores"], {key: interview["scores"][key] for key in ("dimensions", "aitg", "ceiling", "uq")})


def test_its_history_is_whole_with_the_draft_that_was_being_typed(path):
    entries = history_of(sound(path))
    assert len(entries) == EXPECTED["changes"]
    assert [(entry.at, entry.who, entry.new) for entry in entries if entry.path == "answers.Q2.response"] == [
        ("2026-03-02T09:00:00+00:00", "Lead assessor", 2),
        ("2026-03-02T09:30:00+00:00", "Lead assessor", 1),
        ("2026-03-02T09:40:00+00:00", "Lead assessor", 2),
    ]
    assert entries[-1].new == "Still being typed: a|b =1+1\nsecond li"


def test_work_goes_on_in_it(path):
    with closing(Editor(path)) as editor:
        assert editor.position == "Q12"
        editor.edit(edits.answer("Q12", 1))
    assert sound(path).answer("Q12").response == 1


def test_every_part_of_a_report_can_be_made_from_it(path, tmp_path):
    assert run("report", path, "-o", tmp_path / "audit.zip").exit_code == 0
