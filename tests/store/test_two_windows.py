"""Two windows on one file."""

import os
import sqlite3
from contextlib import closing, nullcontext

import pytest

from aitg_tui.assessment import edits
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.common.errors import InputError
from aitg_tui.store import database
from aitg_tui.store.editor import Editor
from aitg_tui.store.files import read_assessment
from tests.store.helpers import content_for, document, finish, posix_only, sound, sql, start_child, unwritable
from tests.support import QUESTIONS

NAME, VOTE = "respondents.0001.name", "respondents.0001.answers.Q1"
REPORT = text_evidence("reference", "Annual report, p. 4")


@pytest.fixture(params=["at once", "after a failed save"])
def cross(request, window):
    """From a shared start, each of two windows makes a change without seeing the other's. Gives the later one."""

    def run(start, first_change, second_change):
        first = window()
        first.edit(start)
        second = window()
        mine, theirs = second_change(second.assessment), first_change(first.assessment)
        if request.param == "at once":
            first.edit(theirs)
        with unwritable(second) if request.param != "at once" else nullcontext():
            second.edit(mine)
        if request.param != "at once":
            first.edit(theirs)
        assert second.save()
        first.refresh()
        assert first.assessment.fields == second.assessment.fields == sound(second.path).fields
        return second

    return run


def test_each_keeps_its_edits(cross):
    editor = cross({}, lambda _: {"answers.Q1.note": "heard"}, lambda _: edits.answer("Q1", 4))
    answer = editor.assessment.answer("Q1")
    assert (answer.note, answer.response, editor.notices) == ("heard", 4, [])


def test_on_one_field_the_later_stands_and_the_history_has_both(cross):
    editor = cross({}, lambda _: edits.answer("Q1", 0), lambda _: edits.answer("Q1", 4))
    assert [entry.new for entry in editor.history() if entry.path == "answers.Q1.response"] == [2, 0, 4]


def test_choosing_what_a_stale_window_already_shows_is_an_edit(window, path):
    first, second = window(), window()
    first.edit(edits.answer("Q1", 0))
    second.edit(edits.answer("Q1", 2))
    assert sound(path).answer("Q1").response == 2


def test_an_answer_for_a_removed_respondent_brings_them_back(cross):
    editor = cross({NAME: "Respondent 1"}, lambda seen: edits.remove_respondent(seen, "0001"), lambda _: {VOTE: 3})
    assert editor.assessment.respondents["0001"].answers == {"Q1": 3}
    assert NAME in editor.notices[0]


def test_removing_a_respondent_takes_an_unseen_answer_into_the_history(cross):
    editor = cross({NAME: "Respondent 1"}, lambda _: {VOTE: 3}, lambda seen: edits.remove_respondent(seen, "0001"))
    assert editor.assessment.respondents == {}
    assert [entry.new for entry in editor.history() if entry.path == VOTE] == [3, None]
    assert VOTE in editor.notices[0]


def test_values_that_clash_leave_a_valid_file_and_the_rest_of_both_edits(cross):
    theirs = {"company.usd_rate": 1.1, VOTE: 1, NAME: "Respondent 1"}
    editor = cross({"company.currency": "EUR"}, lambda _: theirs, lambda _: {"company.currency": "USD"})
    fields = editor.assessment.fields
    assert [fields.get(path) for path in theirs] == [None, 1, "Respondent 1"]


def test_evidence_stays_if_the_other_window_has_just_used_it(cross, tmp_path):
    item = document(tmp_path)
    editor = cross(
        edits.attach("Q1", item), lambda _: edits.link("Q2", item.key), lambda seen: edits.detach(seen, "Q1", item.key)
    )
    assert editor.assessment.served_by(item.key) == ["Q2"]
    assert content_for(editor.assessment, "Q2") == b"minutes of the board"


def test_a_removed_reference_comes_back_for_its_new_use(cross):
    key = REPORT.key
    editor = cross(
        edits.attach("Q1", REPORT), lambda seen: edits.detach(seen, "Q1", key), lambda _: edits.link("Q2", key)
    )
    assert (editor.assessment.evidence_for("Q1"), editor.assessment.evidence_for("Q2")) == ({}, {key: REPORT})


def test_using_a_file_that_the_other_window_erased_is_refused(window, path, tmp_path):
    first = window()
    first.edit(edits.attach("Q1", item := document(tmp_path)))
    second = window()
    first.edit(edits.detach(first.assessment, "Q1", item.key))
    with pytest.raises(InputError, match="erased"):
        second.edit(edits.link("Q2", item.key))
    assert second.assessment.evidence == sound(path).evidence == {}


def test_undo_spares_what_the_other_window_has_changed_or_used(window, path):
    first, second = window(), window()
    first.edit({NAME: "Respondent 1"})
    first.edit(edits.attach("Q1", REPORT) | edits.answer("Q1", 4) | edits.answer("Q2", 4))
    assert second.refresh()
    second.edit(edits.link("Q3", REPORT.key) | edits.answer("Q2", 0) | {VOTE: 1})
    first.undo()
    stored = sound(path)
    assert [stored.answer(key).response for key in ("Q1", "Q2")] == [2, 0]
    assert (stored.evidence_for("Q1"), stored.evidence_for("Q3")) == ({}, {REPORT.key: REPORT})
    with pytest.raises(InputError, match="cannot be undone"):
        first.undo()


def test_refresh_reports_news_once_even_if_a_save_took_it_in(window):
    first, second = window(), window()
    assert not second.refresh()
    first.edit(edits.answer("Q1", 0))
    second.move_to("Q2")
    assert [second.refresh(), second.refresh()] == [True, False]


def test_a_file_that_a_newer_aitg_takes_over_is_not_written_to(editor, path):
    sql(path, "PRAGMA user_version = 3")
    before = path.read_bytes()
    editor.edit(edits.answer("Q1", 0))
    editor.close()
    assert "newer aitg" in str(editor.failure)
    assert path.read_bytes() == before


def test_an_edit_waits_for_a_program_that_holds_the_file(window, path, monkeypatch):
    monkeypatch.setattr(database, "LOCK_WAIT_SECONDS", 0.01)
    editor = window()
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.execute("BEGIN EXCLUSIVE")
        editor.edit(edits.answer("Q1", 0))
        assert "Another program is holding" in str(editor.failure)
    editor.close()
    assert (editor.failure, sound(path).answer("Q1").response) == (None, 0)


@posix_only
def test_two_processes_that_race_lose_nothing(path):
    def work(field, remove):
        with closing(Editor(path)) as editor:
            for key in QUESTIONS:
                editor.edit({f"answers.{key}.{field}": key})
                person = {NAME: "Respondent 1"} if "0001" not in editor.assessment.respondents else {}
                vote = {**person, f"respondents.0001.answers.{key}": 1}
                editor.edit(edits.remove_respondent(editor.assessment, "0001") if remove else vote)
        assert editor.failure is None

    for child in [start_child(lambda: work("note", True)), start_child(lambda: work("claim", False))]:
        finish(child)
    stored = sound(path)
    assert [(stored.answer(key).note, stored.answer(key).claim) for key in QUESTIONS] == [(k, k) for k in QUESTIONS]


@posix_only
def test_reading_a_file_does_not_drop_the_lock_of_a_save_in_this_process(editor, path):
    import fcntl

    def must_be_locked():
        with pytest.raises(OSError, match=r"unavailable|denied"):
            fcntl.lockf(os.open(path, os.O_RDWR), fcntl.LOCK_EX | fcntl.LOCK_NB)

    with database.transaction(editor._file.connection):
        read_assessment(path)
        finish(start_child(must_be_locked))
