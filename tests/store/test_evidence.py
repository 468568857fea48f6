"""Evidence files inside the file."""

import hashlib
import random
import shutil
import time
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from aitg_tui.assessment import edits
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.common.errors import InputError
from aitg_tui.common.files import CHUNK_BYTES, read_chunks
from aitg_tui.store import blobs, database
from aitg_tui.store.files import save_evidence
from tests.store.helpers import content_for, document, posix_only, sound, sql, unwritable


@pytest.fixture
def small_batches(monkeypatch):
    monkeypatch.setattr(blobs, "CHUNKS_PER_TRANSACTION", 1)


def later(monkeypatch):
    now = time.time() + blobs.ABANDONED_AFTER_SECONDS + 1
    monkeypatch.setattr(time, "time", lambda: now)


def test_the_file_holds_the_bytes_once_and_not_where_they_came_from(editor, path, tmp_path):
    content = random.Random(1).randbytes(CHUNK_BYTES * 2 + 1)
    item, twin = document(tmp_path, content), document(tmp_path, content, "copy.txt")
    editor.edit({**edits.attach("Q1", item), **edits.attach("Q2", twin)})
    editor.edit(edits.attach("Q1", item))
    item.path.unlink()
    assert path.stat().st_size < 1.2 * len(content)
    assert str(tmp_path).encode() not in path.read_bytes()
    assert len(editor.undo().after) == 4, "attaching it again was no edit"
    editor.edit({**edits.attach("Q1", twin), **edits.attach("Q2", twin)})
    editor.edit(edits.detach(editor.assessment, "Q1", twin.key))
    stored = sound(path)
    save_evidence(stored, stored.evidence[twin.key], tmp_path / "out.txt")
    assert (tmp_path / "out.txt").read_bytes() == content


def test_removing_evidence_leaves_none_of_its_bytes(editor, path, tmp_path):
    items = {size: document(tmp_path, b"<secret %d>" % size * size, f"{size}.txt") for size in (1, 300, 200_000, 9000)}
    for item in items.values():
        editor.edit(edits.attach("Q1", item))
    for size, item in items.items():
        assert b"<secret %d>" % size in path.read_bytes()
        editor.edit(edits.detach(editor.assessment, "Q1", item.key) | {"answers.Q1.note": "n" * (size % 9001)})
        assert b"<secret %d>" % size not in path.read_bytes()
        sound(path)


def test_no_bytes_stay_behind_in_pages_that_sqlite_has_rearranged(tmp_path):
    """Without the chunks' padding, about one small file in 500 leaves a piece."""
    (path := tmp_path / "churned.aitg").touch()
    chance, held = random.Random(5), {}
    with closing(database.initialize(path)) as connection:
        for number in range(1200):
            if len(held) < chance.choice([10, 60]) or chance.random() < 0.4:
                content = b"<%06d>" % number * chance.randrange(2, chance.choice([60, 700]))
                held[number] = hashlib.sha256(content).hexdigest()
                item = Evidence(kind="file", name="a", tier="C", sha256=held[number], size=len(content))
                blobs.adopt(connection, blobs.stage(connection, item, [content]))
            else:
                gone = chance.choice(list(held))
                connection.execute("DELETE FROM files WHERE sha256 = ?", (held.pop(gone),))
                assert b"<%06d>" % gone not in path.read_bytes()


def test_removal_shrinks_the_file_and_cannot_be_undone(editor, path, tmp_path):
    editor.edit(edits.attach("Q1", item := document(tmp_path, b"x" * CHUNK_BYTES)))
    editor.edit(edits.detach(editor.assessment, "Q1", item.key))
    assert path.stat().st_size < CHUNK_BYTES / 5
    with pytest.raises(InputError, match=r"minutes\.txt.*erased"):
        editor.undo()
    assert editor.assessment.evidence == sound(path).evidence == {}


def test_attaching_streams_and_reports_progress(editor, tmp_path, small_batches):
    item, pieces = document(tmp_path, bytes(12 * CHUNK_BYTES)), []
    tracemalloc.start()
    try:
        staged = editor.stage(item, read_chunks(item.path), pieces.append)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    editor.edit(edits.attach("Q1", item), staged=[staged])
    assert pieces == [CHUNK_BYTES] * 12
    assert peak < 4 * CHUNK_BYTES


def test_an_ordinary_edit_does_no_more_work_with_evidence_in_the_file(editor, tmp_path):
    def steps(response):
        counted = []
        editor._file.connection.set_progress_handler(lambda: counted.append(1), 1)
        editor.edit(edits.answer("Q2", response))
        return len(counted)

    steps(0)
    without = steps(1)
    editor.edit(edits.attach("Q1", document(tmp_path, bytes(5 * CHUNK_BYTES))))
    steps(0)
    assert steps(1) == without > 0


def test_edits_are_saved_while_a_worker_copies(editor, path, tmp_path, small_batches):
    item = document(tmp_path, content := random.Random(2).randbytes(4 * CHUNK_BYTES))
    with ThreadPoolExecutor(1) as worker:
        copying = worker.submit(editor.stage, item, read_chunks(item.path))
        for response in range(5):
            editor.edit(edits.answer("Q2", response))
            assert editor.failure is None
        editor.edit(edits.attach("Q1", item), staged=[copying.result()])
    assert (content_for(sound(path), "Q1"), sound(path).answer("Q2").response) == (content, 4)


def test_a_copy_that_is_cancelled_changed_or_never_used_leaves_nothing(editor, path, tmp_path, small_batches):
    def cancel(_):
        raise KeyboardInterrupt

    item = document(tmp_path, b"confidential" * 200_000)
    with pytest.raises(KeyboardInterrupt):
        editor.stage(item, read_chunks(item.path), cancel)
    assert b"confidential" not in path.read_bytes()
    editor.stage(item, read_chunks(item.path))
    item.path.write_bytes(b"confidential, and edited since")
    with pytest.raises(InputError, match="changed since it was fingerprinted"):
        editor.edit(edits.attach("Q1", item))
    editor.close()
    assert b"confidential" not in path.read_bytes()
    assert sound(path).evidence == {}


def test_a_file_that_would_fill_the_disk_is_refused_at_once(editor, tmp_path, monkeypatch):
    usage = shutil.disk_usage(tmp_path)._replace(free=5)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)
    with pytest.raises(InputError, match="needs 20 bytes, and the disk has 5 bytes free"):
        editor.edit(edits.attach("Q1", document(tmp_path)))


def test_another_window_spares_the_copies_of_an_import_that_is_still_going(editor, window, path, tmp_path, monkeypatch):
    first, second = document(tmp_path), document(tmp_path, b"accounts", "accounts.txt")
    editor.stage(first, read_chunks(first.path))
    later(monkeypatch)
    editor.stage(second, read_chunks(second.path))
    window()
    assert len(sql(path, "SELECT * FROM files")) == 2
    later(monkeypatch)
    window()
    assert sql(path, "SELECT * FROM chunks") == []


def test_a_copy_taken_for_abandoned_is_made_again(editor, window, path, tmp_path, monkeypatch):
    item = document(tmp_path)
    staged = editor.stage(item, read_chunks(item.path))
    later(monkeypatch)
    window()
    editor.edit(edits.attach("Q1", item), staged=[staged])
    assert content_for(sound(path), "Q1") == b"minutes of the board"


def test_evidence_is_never_saved_without_its_content(editor, window, path, tmp_path, monkeypatch):
    with unwritable(editor):
        editor.edit(edits.attach("Q1", document(tmp_path)) | edits.answer("Q1", 4))
    later(monkeypatch)
    window()
    assert editor.save()
    assert (sound(path).evidence, sound(path).answer("Q1").response) == ({}, 4)
    assert editor.notices == ["Another window erased minutes.txt before it was saved here. Attach it again."]


@posix_only
def test_files_are_private_to_their_owner_and_stand_alone(editor, path, tmp_path):
    modes = {}
    editor._file.connection.set_trace_callback(
        lambda _: modes.update({file.name: file.stat().st_mode & 0o777 for file in path.parent.iterdir()})
    )
    editor.edit(edits.attach("Q1", item := document(tmp_path)))
    assert modes == {"firm.aitg": 0o600, "firm.aitg-journal": 0o600}
    assert list(path.parent.iterdir()) == [path]
    editor.save_as(copy := tmp_path / "copy.aitg")
    save_evidence(editor.assessment, editor.assessment.evidence[item.key], out := tmp_path / "out.txt")
    assert {file.stat().st_mode & 0o777 for file in (copy, out)} == {0o600}
