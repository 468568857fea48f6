"""Kills, full disks, read-only folders, and files that move or break while open."""

import itertools
import os
import random
import shutil
import signal
import tempfile
import time
from contextlib import closing
from pathlib import Path

import pytest

from aitg_tui.assessment import edits
from aitg_tui.common import files as common_files
from aitg_tui.common.errors import InputError
from aitg_tui.store import blobs, history
from aitg_tui.store.editor import Editor
from aitg_tui.store.files import create
from tests.store.helpers import content_for, document, finish, posix_only, sound, sql, start_child
from tests.support import firm

KILLS = 200
NOBODY = 65534
LONG_NOTE = "x" * 90_000


def numbered_content(number):
    return f"{number:08d}".encode() * 3000


def work_until_killed(path, sources, first, reports):
    """Step n sets two fields to n; every third also swaps in a new file. Each is reported once it is saved."""
    editor = Editor(path)
    os.write(reports, b"go\n")
    for number in itertools.count(first):
        changes = {"answers.Q1.note": str(number), "answers.Q2.note": str(number)}
        if number % 3 == 0:
            for key in editor.assessment.evidence:
                changes |= edits.detach(editor.assessment, "Q1", key)
            changes |= edits.attach("Q1", document(sources, numbered_content(number)))
        editor.edit(changes, draft=number % 3 == 1)
        assert editor.failure is None
        os.write(reports, b"%d\n" % number)


@posix_only
def test_killed_at_random_moments_the_file_holds_every_edit_that_was_reported_saved(path, tmp_path, monkeypatch):
    monkeypatch.setattr(common_files, "CHUNK_BYTES", 8000)
    monkeypatch.setattr(blobs, "CHUNKS_PER_TRANSACTION", 1)
    monkeypatch.setattr(blobs, "ABANDONED_AFTER_SECONDS", 0)
    with closing(Editor(path)) as editor:
        editor.edit({"answers.Q1.note": "0", "answers.Q2.note": "0"})
        editor.edit(edits.attach("Q1", document(tmp_path, numbered_content(0))))
    chance, held, mid_save, mid_copy = random.Random(7), 0, 0, 0
    for _ in range(KILLS):
        reader, writer = os.pipe()
        child = start_child(lambda: work_until_killed(path, tmp_path, held + 1, writer))  # noqa: B023
        os.close(writer)
        with os.fdopen(reader) as reports:
            assert reports.readline() == "go\n"
            # Half of the children save once first, so that even a slow machine gets somewhere.
            reported = [reports.readline()] if chance.random() < 0.5 else []
            time.sleep(chance.uniform(0, 0.015))
            os.kill(child, signal.SIGKILL)
            assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == -signal.SIGKILL
            saved = max(map(int, [*reported, *reports]), default=held)
        mid_save += len(list(path.parent.iterdir())) > 1
        stored = sound(path)
        mid_copy += bool(sql(path, "SELECT 1 FROM files WHERE sha256 IS NULL"))
        held = int(stored.answer("Q1").note)
        assert held in (saved, saved + 1)
        assert stored.answer("Q2").note == str(held)
        assert content_for(stored, "Q1") == numbered_content(held - held % 3)
    assert mid_save and mid_copy, "the kills must land where they can do harm"
    Editor(path).close()
    assert list(path.parent.iterdir()) == [path]
    assert len(sql(path, "SELECT * FROM files")) == 1


def test_a_journal_that_a_kill_left_empty_is_cleared(path):
    path.with_name("firm.aitg-journal").write_bytes(bytes(512))
    Editor(path).close()
    assert list(path.parent.iterdir()) == [path]


def test_ctrl_c_during_a_save_loses_nothing(editor, path, monkeypatch):
    def interrupted(*_, **__):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(history, "write_fields", interrupted)
        editor.edit(edits.answer("Q1", 0))
    editor.close()
    assert sound(path).answer("Q1").response == 0


def survives(editor, mishap, cause, recover):
    """Edits made during a mishap stay on screen, are reported as unsaved, and are all there after recovery."""
    editor.edit(edits.answer("Q3", 0))
    past = editor.history()
    mishap()
    editor.edit({"answers.Q1.note": LONG_NOTE}, position="Q2")
    editor.edit(edits.answer("Q2", 4))
    assert cause in str(editor.failure)
    assert not editor.save()
    assert editor.assessment.answer("Q1").note == LONG_NOTE
    recover()
    assert editor.failure is None
    editor.edit(edits.answer("Q4", 1))
    assert editor.history()[: len(past)] == past
    assert {entry.path for entry in editor.history()[len(past) :]} == {
        "answers.Q1.note",
        "answers.Q2.response",
        "answers.Q4.response",
    }
    editor.close()
    stored = sound(editor.path)
    assert [stored.answer(key).response for key in ("Q2", "Q3", "Q4")] == [4, 0, 1]
    assert stored.answer("Q1").note == LONG_NOTE
    with closing(Editor(editor.path)) as reopened:
        assert reopened.position == "Q2"
    assert not list(editor.path.parent.glob("*-journal"))


def limit_file_size(size):
    import resource

    hard = resource.getrlimit(resource.RLIMIT_FSIZE)[1]
    resource.setrlimit(resource.RLIMIT_FSIZE, (size or hard, hard))


@posix_only
def test_a_disk_that_refuses_to_write_then_has_room_again(path, tmp_path):
    item = document(tmp_path, bytes(500_000))

    def work():
        editor = Editor(path)

        def recover():
            with pytest.raises(InputError, match="disk is full"):
                editor.edit(edits.attach("Q1", item))
            with pytest.raises(InputError, match="disk is full"):
                editor.save_as(path.with_name("copy.aitg"))
            assert list(path.parent.iterdir()) == [path]
            assert sound(path).answer("Q1").note == ""
            limit_file_size(None)
            assert editor.save()

        survives(editor, lambda: limit_file_size(path.stat().st_size), "disk is full", recover)

    finish(start_child(work))


def test_a_full_disk_then_another(editor, tmp_path):
    def fill():
        editor._file.connection.execute("PRAGMA max_page_count = 1")

    survives(editor, fill, "The disk is full.", lambda: editor.save_as(tmp_path / "elsewhere.aitg"))


@posix_only
@pytest.mark.parametrize("elsewhere", [False, True])
def test_a_read_only_folder(path, elsewhere):
    def work(home):
        if os.getuid() == 0:  # root may write anywhere
            os.chown(home, NOBODY, NOBODY)
            os.setuid(NOBODY)
        create(own := home / "locked" / "firm.aitg", firm())
        editor = Editor(own)

        def recover():
            assert sound(own).answer("Q3").response == 0
            if elsewhere:
                editor.save_as(home / "elsewhere.aitg")
            else:
                own.parent.chmod(0o700)
                assert editor.save()

        survives(editor, lambda: own.parent.chmod(0o500), "read-only", recover)

    sound(path)  # loads all that the child needs, while it may still read the source
    with tempfile.TemporaryDirectory() as home:
        finish(start_child(lambda: work(Path(home))))


@posix_only
def test_a_file_moved_and_moved_back(editor, path):
    moved = path.with_name("moved.aitg")
    survives(editor, lambda: path.rename(moved), "moved", lambda: moved.rename(path) and editor.save())


@posix_only
def test_a_deleted_file_is_saved_again_with_its_evidence(editor, path, tmp_path):
    editor.edit(edits.attach("Q9", item := document(tmp_path)))
    item.path.unlink()
    survives(editor, lambda: shutil.rmtree(path.parent), "deleted", lambda: editor.save_as(path))
    assert content_for(sound(path), "Q9") == b"minutes of the board"


@posix_only
def test_a_file_that_takes_the_name_is_left_alone(editor, path, tmp_path):
    def recover():
        newcomer = path.read_bytes()
        with pytest.raises(InputError, match="replaced"):
            editor.edit(edits.attach("Q1", document(tmp_path)))
        with pytest.raises(InputError, match="already exists"):
            editor.save_as(path)
        editor.save_as(tmp_path / "elsewhere.aitg")
        assert path.read_bytes() == newcomer

    survives(editor, lambda: create(path, firm(0), force=True), "replaced", recover)


@posix_only
def test_the_answers_are_rescued_from_a_file_that_is_wrecked_while_open(editor, path, tmp_path):
    editor.edit(edits.attach("Q9", document(tmp_path)))
    path.write_bytes(b"wrecked" * 1000)
    editor.edit(edits.answer("Q1", 0))
    assert editor.failure
    editor.save_as(rescued := tmp_path / "rescued.aitg")
    with closing(Editor(rescued)) as reopened:
        assert reopened.assessment.answer("Q1").response == 0
    assert content_for(sound(rescued), "Q9") == b"minutes of the board"
    assert [entry.new for entry in editor.history() if entry.path == "answers.Q1.response"] == [2, 0]
    assert path.read_bytes() == b"wrecked" * 1000


def test_a_crashed_files_journal_is_not_replayed_into_its_replacement(path):
    (journal := path.with_name("firm.aitg-journal")).write_bytes(b"left by a crash")
    create(path, firm(1), force=True)
    assert not journal.exists()
