"""Another file takes the place of the open one, as `cp` or a sync service makes it do."""

import shutil
from contextlib import closing
from pathlib import Path

import pytest

from aitg_tui.assessment import edits
from aitg_tui.common.errors import InputError
from aitg_tui.common.files import read_chunks
from aitg_tui.store import evidence_store
from aitg_tui.store.editor import Editor
from aitg_tui.store.files import create, read_assessment
from aitg_tui.store.places import keep_if_replaced, rescue
from tests.store.helpers import content_for, document, posix_only, sound, sql
from tests.store.test_format_1 import FIXTURE
from tests.support import firm

pytestmark = posix_only


@pytest.fixture(params=[shutil.copyfile, Path.replace], ids=["copied into it", "renamed over it"])
def put_over(request):
    return request.param


def colleagues_copy(path, saves, start=None):
    theirs = Path(shutil.copyfile(start or path, path.parent.parent / "theirs.aitg"))
    with closing(Editor(theirs)) as editor:
        for number in range(saves):
            editor.edit({"answers.Q2.note": f"theirs {number}"})
    return theirs


@pytest.mark.parametrize("their_saves", [0, 1, 2, 3])
@pytest.mark.parametrize("draft", [False, True])
def test_both_are_kept_whatever_the_number_of_saves(editor, path, put_over, their_saves, draft):
    theirs = colleagues_copy(path, their_saves)
    their_bytes = theirs.read_bytes()
    editor.edit({"answers.Q1.note": "mi"}, draft=draft)
    editor.edit({"answers.Q1.note": "mine"}, draft=draft)
    past = editor.history()
    put_over(theirs, path)
    editor.edit(edits.answer("Q3", 0), position="Q4")
    assert "replaced" in str(editor.failure)
    assert keep_if_replaced(editor)
    assert (editor.failure, editor.path.name, editor.position) == (None, "firm-kept.aitg", "Q4")
    assert "firm-kept.aitg" in editor.notices[0]
    kept = sound(editor.path)
    assert (kept.answer("Q1").note, kept.answer("Q2").note, kept.answer("Q3").response) == ("mine", "", 0)
    assert editor.history()[:-1] == past
    assert path.read_bytes() == their_bytes


def test_it_is_noticed_with_no_edit_unsaved_and_at_quit(editor, path, put_over):
    theirs = colleagues_copy(path, 1)
    editor.edit(edits.answer("Q1", 0))
    put_over(theirs, path)
    assert rescue(editor)
    assert sound(path.with_name("firm-kept.aitg")).answer("Q1").response == 0
    assert sound(path).answer("Q2").note == "theirs 0"


def test_a_later_copy_that_has_every_save_is_taken_in(editor, path, put_over):
    editor.edit(edits.answer("Q1", 0))
    theirs = colleagues_copy(path, 1)
    editor.move_to("Q2")
    put_over(theirs, path)
    assert editor.refresh()
    editor.edit(edits.answer("Q3", 4))
    stored = sound(path)
    assert (stored.answer("Q1").response, stored.answer("Q2").note, stored.answer("Q3").response) == (0, "theirs 0", 4)


@pytest.mark.parametrize("edited_first", [False, True])
def test_a_format_1_file_is_guarded_too(path, put_over, edited_first):
    shutil.copyfile(FIXTURE, path)
    create(other := path.with_name("other.aitg"), firm(0))
    theirs = Path(shutil.copyfile(FIXTURE, other)) if edited_first else other
    with closing(Editor(path)) as editor:
        if edited_first:
            editor.edit({"answers.Q1.note": "mine"})
        mine = editor.assessment
        put_over(theirs, path)
        editor.refresh()
        assert keep_if_replaced(editor)
    assert sound(editor.path).fields == mine.fields


def test_evidence_that_only_this_window_had_is_kept(window, path, tmp_path, put_over):
    theirs = colleagues_copy(path, 1)
    window().edit(edits.attach("Q1", item := document(tmp_path)))
    editor = window()
    put_over(theirs, path)
    with pytest.raises(InputError, match="replaced"):
        editor.stage(item, read_chunks(item.path))
    assert rescue(editor)
    assert content_for(sound(editor.path), "Q1") == b"minutes of the board"
    assert sql(path, "SELECT * FROM files") == []


def test_evidence_too_large_for_a_spare_is_named_as_lost(editor, path, tmp_path, monkeypatch):
    monkeypatch.setattr(evidence_store, "SPARE_BYTES", 5)
    theirs = colleagues_copy(path, 1)
    editor.edit(edits.attach("Q1", document(tmp_path)) | edits.answer("Q1", 4))
    shutil.copyfile(theirs, path)
    assert rescue(editor)
    assert "minutes.txt" in editor.notices[1]
    assert read_assessment(editor.path).answer("Q1").response == 4


@pytest.mark.parametrize("size", [0, 4096, 40_000])
def test_a_copy_that_is_still_arriving_is_not_written_to(editor, path, size):
    whole = colleagues_copy(path, 1).read_bytes()
    editor.edit(edits.answer("Q1", 0))
    path.write_bytes(whole[:size])
    editor.edit(edits.answer("Q2", 0))
    assert editor.failure
    assert (path.read_bytes(), list(path.parent.iterdir())) == (whole[:size], [path])
    path.write_bytes(whole)
    assert rescue(editor)
    assert (editor.path.name, path.read_bytes()) == ("firm-kept.aitg", whole)


def test_a_deleted_file_is_not_called_saved(editor, path):
    path.unlink()
    editor.refresh()
    assert "deleted" in str(editor.failure)
