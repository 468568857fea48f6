"""Files that are not whole, not ours, or not yet readable are refused by name and left as they are."""

import json
import random

import pytest

from aitg_tui.assessment import edits
from aitg_tui.common.errors import InputError
from aitg_tui.store.editor import Editor
from aitg_tui.store.files import read_assessment
from tests.store.helpers import document, restamp, sql, verify


def cut(size):
    return lambda path: path.write_bytes(path.read_bytes()[:size])


def foreign_database(path):
    path.unlink()
    sql(path, "CREATE TABLE fields (path, value)")
    sql(path, "PRAGMA journal_mode = WAL")


def point_outside(path):
    item = {"kind": "file", "name": "a", "tier": "C", "sha256": "0" * 64, "size": 1, "path": "elsewhere.txt"}
    sql(path, "INSERT INTO fields VALUES ('evidence.a', ?)", json.dumps(item))
    restamp(path)


SPOILED = {
    **{f"cut to {size}": (cut(size), "cut short") for size in (0, 10, 99, 100, 4096, 10_000, -4096, -1)},
    "text": (lambda path: path.write_bytes(b"[company]\n" * 20), "not an aitg assessment"),
    "another database": (foreign_database, "not an aitg assessment"),
    "newer": (lambda path: sql(path, "PRAGMA user_version = 3"), "newer aitg saved it, in format 3"),
    "a table missing": (lambda path: sql(path, "DROP TABLE fields"), "damaged"),
    "not JSON": (lambda path: sql(path, "UPDATE fields SET value = '{'"), "damaged"),
    "a path that is no text": (lambda path: sql(path, "INSERT INTO fields VALUES (NULL, '1')"), "damaged"),
    "a wrong value": (lambda path: sql(path, "INSERT INTO fields VALUES ('moat.overall', 'NaN')"), "moat.overall"),
    "pointing outside": (point_outside, "outside itself"),
}


@pytest.mark.parametrize("name", SPOILED)
def test_it_is_refused_by_name_and_untouched(path, name):
    spoil, cause = SPOILED[name]
    spoil(path)
    before = path.read_bytes(), path.stat().st_mtime_ns
    for attempt in (Editor, read_assessment, verify):
        with pytest.raises(InputError, match=rf"firm\.aitg.*{cause}"):
            attempt(path)
    assert (path.read_bytes(), path.stat().st_mtime_ns) == before
    assert list(path.parent.iterdir()) == [path]


def test_a_missing_file_is_not_created(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        Editor(tmp_path / "missing.aitg")
    assert list(tmp_path.iterdir()) == []


def test_random_damage_gives_a_verdict_or_a_clear_error(editor, path, tmp_path):
    editor.edit(edits.attach("Q1", document(tmp_path, bytes(9000))))
    editor.close()
    whole, chance, noticed = path.read_bytes(), random.Random(3), 0
    for _ in range(100):
        start = chance.randrange(len(whole) - 300)
        path.write_bytes(whole[:start] + chance.randbytes(300) + whole[start + 300 :])
        try:
            noticed += bool(verify(path)[1])
            Editor(path).close()
        except InputError:
            noticed += 1
    assert noticed > 30, "the rest of a small file is empty space"
