"""One flipped bit never changes a figure in silence, and a mended copy can be made."""

import random
import shutil

import pytest

from aitg_tui.assessment import edits
from aitg_tui.common.errors import InputError
from aitg_tui.store.files import history_of, read_assessment
from tests.store.helpers import content_for, document, sound, sql
from tests.store.test_format_1 import FIXTURE
from tests.support import run

either_format = pytest.mark.parametrize("version", [1, 2])


def flip(path, position, bit=0):
    content = bytearray(path.read_bytes())
    content[position] ^= 1 << bit
    path.write_bytes(content)


def places_of(path, field):
    """Where the field's path and value lie: in its own row, its index and the history."""
    content, name = path.read_bytes(), field.encode()
    starts = [start for start in range(len(content)) if content.startswith(name, start)]
    return [start + offset for start in starts for offset in range(-4, len(name) + 2)]


@either_format
def test_a_flipped_bit_is_refused_or_harmless(path, version):
    if version == 1:
        shutil.copyfile(FIXTURE, path)
    whole, fields, chance, refused = path.read_bytes(), read_assessment(path).fields, random.Random(4), 0
    for position in [*places_of(path, "answers.Q3.response"), *chance.sample(range(len(whole)), 60)]:
        path.write_bytes(whole)
        flip(path, position, chance.choice([0, 0, 1, 5]))
        try:
            assert read_assessment(path).fields == fields
        except InputError:
            refused += 1
    assert refused > 20


@either_format
def test_scoring_names_the_value_and_the_way_out(path, version):
    if version == 1:
        shutil.copyfile(FIXTURE, path)
    before, past = sound(path), history_of(sound(path))
    sql(path, "UPDATE fields SET value = '0' WHERE path = 'answers.Q2.response'")
    damaged, result = path.read_bytes(), run("score", path)
    assert (result.exit_code, result.stdout) == (2, "")
    assert "answers.Q2.response" in result.stderr
    assert "--recover" in result.stderr
    result = run("verify", path, "--recover", mended := path.with_name("mended.aitg"))
    assert (result.exit_code, path.read_bytes()) == (0, damaged)
    assert (sound(mended).fields, history_of(sound(mended))) == (before.fields, past)
    # Only format 2's checksum can say which of the two copies is right.
    assert ("Check answers.Q2.response: the copy has 2, and the file also had 0" in result.stderr) is (version == 1)


def test_a_damaged_history_is_left_behind_and_the_evidence_is_not(editor, path, tmp_path):
    editor.edit(edits.attach("Q1", document(tmp_path)))
    sql(path, "INSERT INTO history VALUES (999, '', '', 'answers.Q3.response', '2', '4')")
    result = run("verify", path, "--recover", mended := path.with_name("mended.aitg"))
    assert "history is damaged" in result.stderr
    assert (sound(mended).fields, content_for(sound(mended), "Q1")) == (
        editor.assessment.fields,
        b"minutes of the board",
    )


def test_a_save_does_not_vouch_for_damage_done_while_the_file_was_open(editor, path):
    flip(path, path.read_bytes().index(b"answers.Q3.response2") + len("answers.Q3.response"))
    editor.edit(edits.answer("Q1", 0))
    assert run("verify", path).exit_code == 2


def test_a_damaged_checksum_is_a_fault_of_its_own(path):
    sql(path, "UPDATE stamp SET checksum = 'abc'")
    assert [run(command, path).exit_code for command in ("score", "verify")] == [2, 2]
    assert run("verify", path, "--recover", path.with_name("mended.aitg")).exit_code == 0


def test_opening_reads_no_evidence(editor, path, tmp_path):
    editor.edit(edits.attach("Q1", document(tmp_path)))
    sql(path, "DROP TABLE chunks")
    assert read_assessment(path).fields == editor.assessment.fields
