"""`aitg verify` and `aitg reassess`."""

import hashlib
import json

import pytest

from aitg_tui.assessment import edits
from aitg_tui.store.files import create
from tests.store.helpers import content_for, document, sound, sql
from tests.support import CASES, case, run


@pytest.fixture
def evidenced(editor, path, tmp_path):
    editor.edit(edits.attach("Q1", document(tmp_path)) | edits.attach("Q2", document(tmp_path, b"sums", "[b]ook.txt")))
    editor.close()
    return path


def test_verify_lists_what_it_checked(evidenced):
    result = run("verify", evidenced)
    assert (result.exit_code, result.stderr) == (0, "")
    for words in ("firm.aitg is sound", "Structure", "Fields", "History", "minutes.txt", "[b]ook.txt"):
        assert words in result.stdout
    report = json.loads(run("verify", evidenced, "--json").stdout)
    assert report["ok"]
    assert report["checks"][-1]["sha256"] == hashlib.sha256(b"minutes of the board").hexdigest()


@pytest.mark.parametrize(
    ("statement", "subject", "place"),
    [
        ("UPDATE chunks SET data = x'00' WHERE data = CAST('sums' AS BLOB)", "[b]ook.txt", "[b]ook.txt"),
        ("DELETE FROM chunks WHERE length(data) > 4", "minutes.txt", "minutes.txt"),
        ("UPDATE fields SET value = '4' WHERE path = 'answers.Q3.response'", "History", "answers.Q3.response"),
        ("DELETE FROM fields WHERE path = 'answers.Q3.response'", "History", "answers.Q3.response"),
        ("INSERT INTO history VALUES (999, '', '', 'answers.Q3.response', '0', '2')", "History", "answers.Q3.response"),
    ],
)
def test_verify_names_each_fault_and_exits_with_2(evidenced, statement, subject, place):
    sql(evidenced, statement)
    before, result, as_json = evidenced.read_bytes(), run("verify", evidenced), run("verify", evidenced, "--json")
    assert (result.exit_code, as_json.exit_code, evidenced.read_bytes()) == (2, 2, before)
    assert "has 1 fault" in result.stdout
    assert place in result.stderr
    assert [check["subject"] for check in json.loads(as_json.stdout)["checks"] if not check["ok"]] == [subject]


def test_verify_finds_damage_that_opening_does_not(evidenced):
    [(page,)] = sql(evidenced, "SELECT rootpage FROM sqlite_master WHERE name = 'state'")
    with evidenced.open("r+b") as file:
        file.seek((page - 1) * 4096)
        file.write(b"\xff" * 16)
    result = run("verify", evidenced, "--json")
    assert result.exit_code == 2
    assert [check["subject"] for check in json.loads(result.stdout)["checks"] if not check["ok"]] == ["Structure"]


def test_reassess_starts_the_next_round_and_leaves_the_last(tmp_path, monkeypatch):
    create(old := tmp_path / "old.aitg", case("interview"))
    before = old.read_bytes()
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1767225600")
    result = run("reassess", old, "-o", new := tmp_path / "new.aitg")
    assert (result.exit_code, old.read_bytes()) == (0, before)
    assert "Round 2 of Tidewater Freight" in result.stdout
    stored = sound(new)
    assert (stored.engagement.round, str(stored.engagement.date)) == (2, "2026-01-01")
    assert stored.answers == case("interview").answers
    assert [item.renew for item in stored.evidence.values()] == [True] * 5
    assert content_for(stored, "Q1") == (CASES / "evidence" / "platform-review.txt").read_bytes()


@pytest.mark.parametrize(
    ("name", "flags", "cause"),
    [("firm.aitg", ["--force"], "own file"), ("taken.aitg", [], "already exists"), ("new.toml", [], "End the name")],
)
def test_reassess_replaces_nothing_by_accident(path, name, flags, cause):
    path.with_name("taken.aitg").write_bytes(b"something else")
    before = {file: file.read_bytes() for file in path.parent.iterdir()}
    result = run("reassess", path, "-o", path.with_name(name), *flags)
    assert (result.exit_code, cause in result.stderr) == (2, True)
    assert {file: file.read_bytes() for file in path.parent.iterdir()} == before
