"""Format 2, and the upgrade to it. Once it is released, never make the fixture again.

The fixture sets every field that format 2 has. format-2.json is what was put in it.
"""

import json
import os
import shutil
from contextlib import closing
from pathlib import Path

import pytest

from aitg_tui.assessment import edits
from aitg_tui.assessment.assessment import Assessment, plain
from aitg_tui.assessment.instrument import first_instrument
from aitg_tui.assessment.traits import table_in
from aitg_tui.intake.load import load
from aitg_tui.store import schema, stamp
from aitg_tui.store.editor import Editor
from aitg_tui.store.files import create, history_of
from tests.store import test_format_1 as format_1
from tests.store.helpers import content_for, finish, posix_only, sound, sql, start_child
from tests.support import firm, run

FIXTURE = format_1.FIXTURE.with_name("format-2.aitg")
EXPECTED = json.loads(FIXTURE.with_suffix(".json").read_text(encoding="utf-8"))


@pytest.fixture
def path(tmp_path):
    return Path(shutil.copyfile(FIXTURE, tmp_path / FIXTURE.name))


@pytest.fixture
def old(tmp_path):
    return Path(shutil.copyfile(format_1.FIXTURE, tmp_path / "old.aitg"))


def stored(assessment):
    return {
        path: plain(value) for path, value in assessment.fields.items() if path not in ("instrument", "calibration")
    }


def test_it_opens_whole_and_reading_changes_nothing(path):
    assessment = sound(path)
    assert stored(assessment) == EXPECTED["fields"]
    assert assessment.fingerprint == EXPECTED["fingerprint"]
    assert assessment.instrument.playbook["Q1"]["3"].action == "Join the depots' data"
    assert content_for(assessment, "Q1") == b"minutes of the board"
    assert json.loads(run("score", path, "--json").stdout)["scores"]["aitg"] == 5  # every answer is 2
    with closing(Editor(path)) as editor:
        assert (editor.position, editor.recall("respondent")) == ("Q12", "0001")
    assert (sql(path, "PRAGMA user_version"), path.read_bytes()) == ([(2,)], FIXTURE.read_bytes())


def default_of(field):
    return field.default_factory() if field.default_factory else field.default


def unset(model, records, prefix=""):
    """The model's fields that none of these records sets."""
    for name, field in model.model_fields.items():
        if name in ("instrument", "calibration"):
            continue
        values = [getattr(record, name) for record in records]
        table, keyed = table_in(field)
        if table:
            parts = [part for value in values for part in value.values()] if keyed else values
            yield from unset(table, parts, f"{prefix}{name}.")
        elif not field.exclude and all(value == default_of(field) for value in values):
            yield prefix + name


def test_the_latest_formats_fixture_sets_every_field(path):
    """An earlier release would refuse a new field, so it needs a new format, with its own fixture."""
    assert (schema.FORMAT_VERSION, list(unset(Assessment, [sound(path)]))) == (2, [])


@pytest.mark.parametrize("ending", [".toml", ".json"])
def test_an_exported_sheet_gives_every_field_back(path, ending):
    run("export", path, "-o", sheet := path.with_suffix(ending), "--private-notes")
    again = load(sheet).assessment
    assert (stored(again), again.fingerprint) == (EXPECTED["fields"], EXPECTED["fingerprint"])
    if ending == ".toml":
        assert 'text = """\nStart with the data.\n\n- Then "pilot" it' in sheet.read_text(encoding="utf-8")


@pytest.mark.parametrize("text", ['a\n"', 'a\n""', '"""\n""""""', "a\\\n  b\\", "a\n\t'''\\n", "\na\n\n"])
def test_any_text_of_several_lines_survives_a_sheet(tmp_path, text):
    create(source := tmp_path / "firm.aitg", written := firm(commentary={"conclusion": text}))
    run("export", source, "-o", tmp_path / "sheet.toml")
    assert load(tmp_path / "sheet.toml").assessment.commentary == written.commentary


def test_evidence_whose_date_was_confirmed_is_exported(path):
    with closing(Editor(path)) as editor:
        [key] = editor.assessment.evidence_for("Q1")
        editor.edit(edits.confirm_evidence(editor.assessment, key, editor.assessment.engagement.date))
    run("export", path, "-o", sheet := path.with_suffix(".toml"))
    assert load(sheet).assessment.fingerprint == sound(path).fingerprint


def test_every_field_can_be_set_merged_and_undone(path, tmp_path):
    full = sound(path)
    bare = firm({}, instrument=full.instrument)
    create(new := tmp_path / "new.aitg", bare)
    changes = {path: value for path, value in bare.changes_to(full).items() if "evidence" not in path}
    with closing(Editor(new)) as first, closing(Editor(new)) as second:
        first.edit(changes)
        second.edit({"plan.Q9.owner": "The COO"})
        assert sound(new).fields == bare.edited(changes | {"plan.Q9.owner": "The COO"}).fields
        assert [entry.new for entry in history_of(sound(new)) if entry.path == "previous"] == [plain(full.previous)]
        first.undo()
        assert sound(new).fields == bare.edited({"plan.Q9.owner": "The COO"}).fields
        first.redo()
        assert sound(new).previous == full.previous


def test_looking_through_a_format_1_file_leaves_it_format_1(old):
    for command in ("score", "verify", "plan", "explain"):
        assert run(command, old).exit_code == 0
    for command, name in (("export", "a.toml"), ("share", "b.aitg"), ("reassess", "c.aitg")):
        assert run(command, old, "-o", old.with_name(name)).exit_code == 0
    Editor(old).close()
    assert old.read_bytes() == format_1.FIXTURE.read_bytes()
    with closing(Editor(old)) as editor:
        editor.move_to("Q3")
    assert sql(old, "PRAGMA user_version") == [(1,)]


def test_its_first_edit_upgrades_it_and_changes_nothing_else(old):
    before, past = sound(old), history_of(sound(old))
    with closing(Editor(old)) as editor, closing(Editor(old)) as other:
        editor.edit({"commentary.conclusion.text": "Start with the data."})
        other.edit({"answers.Q1.flagged": True, "plan.Q1.owner": "The COO"})
    after = sound(old)
    assert sql(old, "PRAGMA user_version") == [(2,)]
    assert after.fields.items() >= before.fields.items()
    assert {"commentary.conclusion.text", "plan.Q1.owner"} <= after.fields.keys()
    assert (after.fingerprint, history_of(after)[: len(past)]) == (format_1.EXPECTED["fingerprint"], past)


def test_an_upgraded_file_keeps_the_questionnaire_that_it_was_answered_in(tmp_path):
    create(old := tmp_path / "old.aitg", firm())
    sql(old, "DROP TABLE stamp")
    sql(old, "PRAGMA user_version = 1")
    with closing(Editor(old)) as editor:
        editor.edit({"answers.Q1.note": "Heard"})
    assert (sound(old).instrument, sound(old).fingerprint) == (first_instrument(), firm().fingerprint)


@posix_only
def test_an_upgrade_that_is_killed_leaves_format_1(old):
    def work():
        stamp.count_save = lambda *_: os._exit(0)
        editor = Editor(old)
        editor._file.connection.execute("PRAGMA cache_size = 1")  # so that the file itself is written to early
        editor.edit({"commentary.conclusion.text": "x" * 90_000})
        raise AssertionError("not killed")

    finish(start_child(work))
    assert old.read_bytes() != format_1.FIXTURE.read_bytes()
    sound(old)
    assert old.read_bytes() == format_1.FIXTURE.read_bytes()
