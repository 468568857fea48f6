"""One window: edits, drafts, the history and undo."""

import itertools
import sqlite3
from contextlib import closing

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aitg_tui.assessment import edits
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.common.errors import InputError
from aitg_tui.common.text import slug
from aitg_tui.store.editor import Editor
from aitg_tui.store.files import create, read_assessment
from tests.store.helpers import sound, sql
from tests.support import AWKWARD_TEXTS, CASE_NAMES, case, firm, with_industry

NOTE = "answers.Q1.note"
VALUES = {
    "answers.Q1.response": [0, 4, None],
    "answers.Q1.flagged": [True, None],
    NOTE: [*AWKWARD_TEXTS, "two\nlines", " spaces ", None],
    "answers.Q10.response": [1, None],
    "financials.wacc": [0.0, 0.09, None],
    "financials.capex": [[1e6, 0.0], None],
    "financials.ebitda": [-5e6, 0.0, None],
    "pools.labor.baseline": [0.0, 1e7, None],
    "direct.DIM.score": [0.0, 7.5, None],
    "parameters.wave_midpoints": [[10.0, 30.0, 50.0], None],
    "targets.Q1": [3.0, None],
}
EDIT = st.sampled_from([(path, value) for path, values in VALUES.items() for value in values])


def changes_of(editor, path):
    return [(entry.old, entry.new) for entry in editor.history() if entry.path == path]


@pytest.mark.parametrize("name", CASE_NAMES)
def test_a_file_gives_back_what_was_put_in(name, tmp_path):
    create(tmp_path / f"a #1?%20{slug('é')}.aitg", case(name))
    stored = sound(tmp_path / f"a #1?%20{slug('é')}.aitg")
    assert stored.model_dump() == case(name).model_dump()
    assert stored.fingerprint == case(name).fingerprint


def test_editing_one_field_never_touches_another_and_undo_takes_all_back(tmp_path):
    paths, start = (tmp_path / f"{number}.aitg" for number in itertools.count()), case("interview")

    @settings(max_examples=20)
    @given(st.lists(st.tuples(EDIT, st.booleans()), max_size=6))
    def check(steps):
        create(path := next(paths), start)
        with closing(Editor(path)) as editor:
            original = editor.assessment.fields
            for (field, value), draft in steps:
                others = sql(path, "SELECT * FROM fields WHERE path != ?", field)
                editor.edit({field: value}, draft=draft)
                assert sql(path, "SELECT * FROM fields WHERE path != ?", field) == others
                assert editor.assessment.fields.get(field) == value
            assert sound(path).fields == editor.assessment.fields
            while editor.undo():
                pass
            assert read_assessment(path).fields == original

    check()


def test_a_wrong_value_changes_nothing(editor, path):
    before = path.read_bytes()
    with pytest.raises(InputError, match=r"answers\.Q1\.response"):
        editor.edit({NOTE: "kept out too", "answers.Q1.response": 9})
    assert (path.read_bytes(), editor.assessment.answer("Q1").note, editor.undo()) == (before, "", None)


def test_opening_and_closing_changes_no_byte(path):
    before = path.read_bytes()
    Editor(path).close()
    assert path.read_bytes() == before


def test_the_history_says_who_changed_what_and_when(editor, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1767225600")
    editor.edit(edits.answer("Q1", 3))
    last = editor.history()[-1]
    assert (last.at, last.who) == ("2026-01-01T00:00:00+00:00", "Lead assessor")
    assert (last.path, last.old, last.new) == ("answers.Q1.response", 2, 3)


@pytest.mark.parametrize("statement", ["DELETE FROM history", "UPDATE history SET who = 'another'"])
def test_the_history_is_append_only(path, statement):
    with pytest.raises(sqlite3.IntegrityError, match="append-only"):
        sql(path, statement)


def test_a_draft_is_saved_at_each_key_and_is_one_change(editor, path):
    for text in ("a", "ab", "abc"):
        editor.edit({NOTE: text}, draft=True)
        assert read_assessment(path).answer("Q1").note == text
        assert changes_of(editor, NOTE) == [(None, text)]
    editor.edit(edits.answer("Q2", 1))
    editor.edit({NOTE: "abcd"}, draft=True)
    assert changes_of(editor, NOTE) == [(None, "abc"), ("abc", "abcd")]
    notes = []
    while editor.undo():
        notes.append(sound(path).answer("Q1").note)
    assert notes == ["abc", "abc", ""]


def test_a_draft_whose_first_key_sets_a_second_field_is_one_step_too(editor):
    text = "commentary.conclusion.text"
    editor.edit({text: "a", "commentary.conclusion.written_for": "AITG 5"}, draft=True)
    for typed in ("ab", "abc"):
        editor.edit({text: typed}, draft=True)
    assert changes_of(editor, text) == [(None, "abc")]
    editor.undo()
    assert editor.assessment.commentary == {}


def test_drafts_enter_the_history_in_order_and_under_their_own_author(path, window, monkeypatch):
    first, second = window(), window()
    first.edit({"engagement.assessor": None})
    for editor, who, field, text in (
        (first, "first", "answers.Q9.note", "z"),
        (first, "first", NOTE, "a"),
        (second, "second", NOTE, "ab"),
    ):
        monkeypatch.setenv("LOGNAME", who)
        editor.edit({field: text}, draft=True)
    assert [(entry.who, entry.new) for entry in first.history()[-3:]] == [
        ("first", "z"),
        ("first", "a"),
        ("second", "ab"),
    ]


def test_a_draft_that_is_typed_and_deleted_leaves_no_trace(editor, path):
    editor.edit({NOTE: "off the record"}, draft=True)
    editor.edit({NOTE: ""}, draft=True)
    editor.move_to("Q2")
    assert changes_of(editor, NOTE) == []
    assert b"off the record" not in path.read_bytes()


def test_the_interview_resumes_and_undo_returns_to_its_question(editor, window):
    editor.move_to("Q5")
    editor.edit(edits.answer("Q5", 0), position="Q6")
    assert window().position == "Q6"
    assert editor.undo().after == {"answers.Q5.response": 0}
    assert (window().position, editor.assessment.answer("Q5").response) == ("Q5", 2)


def test_every_kind_of_value_can_be_restored_from_the_history(editor, path):
    item = text_evidence("url", "https://example.com/report", date="2026-01-05")
    editor.edit({field: values[0] for field, values in VALUES.items()} | edits.attach("Q1", item))
    editor.edit({"engagement.date": "2026-02-03"})
    earlier, known = editor.assessment, len(editor.history())
    editor.edit(dict.fromkeys(VALUES) | edits.detach(earlier, "Q1", item.key))
    editor.edit({"engagement.date": "2026-03-04", "financials.revenue": "500k", "company.industry": "legal"})
    editor.edit({"financials.revenue": "7B"})
    editor.edit({"calibration": with_industry(earlier.calibration, "ferries", earlier.industry)})
    later = editor.history()[known:]
    for entry in sorted(later, key=lambda entry: entry.path.startswith("evidence."))[::-1]:
        editor.edit({entry.path: entry.old})
    assert sound(path).fields == earlier.fields
    assert editor.history()[known : known + len(later)] == later


def test_restoring_a_link_to_evidence_that_is_gone_is_refused(editor):
    with pytest.raises(InputError, match="no longer in the assessment"):
        editor.edit(edits.link("Q1", "0123456789ab"))


def test_a_key_that_changes_nothing_does_not_end_a_draft_and_retyping_is_no_step(tmp_path):
    create(tmp_path / "firm.aitg", firm(financials={"exit_multiple": 9}))
    with closing(Editor(tmp_path / "firm.aitg")) as editor:
        for typed in ("1", "1,", "1,0", "1,08"):
            editor.edit({"financials.wacc": f"{typed}%"}, draft=True)
        for typed in ("8", "9x"):
            editor.edit({"financials.exit_multiple": typed}, draft=True)
        assert [entry.new for entry in editor.history() if entry.path == "financials.wacc"] == [0.0108]
        assert list(editor.undo().after) == ["financials.wacc"]
        editor.redo()
        assert editor.assessment.financials.wacc == 0.0108
