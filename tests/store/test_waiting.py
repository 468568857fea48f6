"""A window that never waits: for a file that is held, or for evidence to be erased."""

import threading
from contextlib import closing

import pytest

from aitg_tui.assessment import edits
from aitg_tui.common.files import CHUNK_BYTES, read_chunks
from aitg_tui.common.home import home_folder
from aitg_tui.store import blobs, evidence_store
from aitg_tui.store import editor as editor_module
from aitg_tui.store.editor import Editor
from aitg_tui.store.places import rescue
from tests.store.helpers import content_for, document, held, sound, sql

every_lock = pytest.mark.parametrize("lock", ["SHARED", "IMMEDIATE", "EXCLUSIVE"])


@pytest.fixture
def editor(path, monkeypatch):
    monkeypatch.setattr(editor_module, "GRACE_SECONDS", 600)
    with closing(Editor(path, wait=0)) as editor:
        yield editor
    evidence_store.finish_erasing()


@every_lock
def test_edits_wait_in_memory_and_are_saved_once_the_file_is_free(editor, path, tmp_path, lock):
    item = document(tmp_path)
    staged = editor.stage(item, read_chunks(item.path))
    with held(path, lock):
        editor.edit(edits.answer("Q1", 0), position="Q2")
        editor.edit(edits.attach("Q1", item), staged=[staged])
        editor.edit(edits.answer("Q2", 0))
        editor.undo()
        editor.remember("respondent", "0001")
        assert editor.history()
        assert (editor.waiting, editor.failure, editor.save()) == (True, None, False)
        assert editor._file.connection.execute("PRAGMA busy_timeout").fetchone() == (0,)
    assert (editor.save(), editor.waiting, editor.needs_saving) == (True, False, False)
    stored = sound(path)
    assert [stored.answer(key).response for key in ("Q1", "Q2")] == [0, 2]
    assert content_for(stored, "Q1") == b"minutes of the board"
    with closing(Editor(path)) as later:
        assert (later.position, later.recall("respondent")) == ("Q2", "0001")


def test_a_long_wait_is_a_failure(editor, path, monkeypatch):
    with held(path):
        editor.edit(edits.answer("Q1", 0))
        monkeypatch.setattr(editor_module, "GRACE_SECONDS", 0)
        editor.save()
        assert not editor.waiting
        assert "Another program is holding" in str(editor.failure)


def test_a_note_typed_while_the_file_is_held_is_still_one_change(editor, path):
    editor.edit({"answers.Q1.note": "a"}, draft=True)
    with held(path):
        editor.edit({"answers.Q1.note": "ab"}, draft=True)
    editor.save()
    editor.edit({"answers.Q1.note": "abc"}, draft=True)
    assert [entry.new for entry in editor.history() if entry.path == "answers.Q1.note"] == ["abc"]


@every_lock
def test_quitting_while_it_is_held_rescues_everything(editor, path, tmp_path, lock, monkeypatch):
    monkeypatch.setattr(evidence_store, "SPARE_BYTES", 0)
    editor.edit(edits.attach("Q1", document(tmp_path)))
    past = editor.history()
    with held(path, lock):
        editor.edit(edits.answer("Q1", 0))
        assert rescue(editor)
    stored = sound(home_folder() / "rescued" / path.name)
    assert (stored.answer("Q1").response, content_for(stored, "Q1")) == (0, b"minutes of the board")
    assert editor.history()[:-1] == past


def test_edits_are_saved_while_evidence_is_erased(editor, path, tmp_path, monkeypatch):
    editor.edit(edits.attach("Q1", item := document(tmp_path, b"<secret>" * CHUNK_BYTES)))
    paused, go_on = threading.Event(), threading.Event()
    monkeypatch.setattr(editor._evidence, "_give_way", lambda: (paused.set(), go_on.wait(60)))
    editor.edit(edits.detach(editor.assessment, "Q1", item.key))
    assert paused.wait(60)
    editor.edit(edits.answer("Q2", 0))
    assert (editor.is_erasing, sound(path).answer("Q2").response) == (True, 0)
    assert sql(path, "SELECT count(*) FROM chunks") == [(4,)]
    go_on.set()
    evidence_store.finish_erasing()
    assert not editor.is_erasing
    assert b"<secret>" not in path.read_bytes()


def test_an_erasure_that_was_cut_off_is_finished_on_opening(window, path, tmp_path, monkeypatch):
    first = window()
    first.edit(edits.attach("Q1", item := document(tmp_path)))
    with monkeypatch.context() as patch:
        patch.setattr(blobs, "erase_condemned", lambda *_: None)
        first.edit(edits.detach(first.assessment, "Q1", item.key))
    assert b"of the board" in path.read_bytes()
    window()
    assert b"of the board" not in path.read_bytes()
