import hashlib
import io
import json
import random
import tracemalloc
import zipfile
from contextlib import closing

import pypdf
import pytest

from aitg_tui.assessment import edits
from aitg_tui.assessment.evidence import file_evidence
from aitg_tui.common.errors import InputError
from aitg_tui.report.bundle import write_bundle
from aitg_tui.report.options import ReportOptions
from aitg_tui.store.editor import Editor
from aitg_tui.store.files import create
from tests.support import CASES, case, firm, run
from tests.test_cases import assert_matches

NOTES = ["answers.Q2.note", "answers.Q2.reason", "answers.Q2.claim", "direct.DIM.note", "respondents.0001.notes.Q2"]
NAMES = ["respondents.0001.name", "respondents.0001.role", "respondents.0002.name"]


@pytest.fixture
def assessment(tmp_path):
    """The interview case in a file, in which every note and name has had two versions."""
    create(tmp_path / "firm.aitg", case("interview"))
    with closing(Editor(tmp_path / "firm.aitg")) as editor:
        for version in ("Early", "Late"):
            editor.edit(dict.fromkeys(NOTES, f"{version}Remark") | dict.fromkeys(NAMES, f"{version}Person"))
        editor.edit({"respondents.0001.answers.Q2": 2, **edits.remove_respondent(editor.assessment, "0002")})
        return editor.assessment


def unpacked(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def bundled(assessment, path, **options):
    assert write_bundle(assessment, path, ReportOptions(**options)) == []
    return unpacked(path.read_bytes())


def every_word(files):
    pages = pypdf.PdfReader(io.BytesIO(files["report.pdf"])).pages
    parts = [*files.values(), *unpacked(files["model.xlsx"]).values()]
    return b"\n".join(parts).decode("utf-8", "replace") + "\n".join(page.extract_text() for page in pages)


def test_a_third_party_gets_the_same_figures_from_the_bundle_alone(assessment, tmp_path):
    files = bundled(assessment, tmp_path / "audit.zip", notes=False, names=False)
    assessment.stored_in.unlink()
    with zipfile.ZipFile(tmp_path / "audit.zip") as archive:
        archive.extractall(tmp_path / "elsewhere")
    printed = run("score", tmp_path / "elsewhere" / "answers.toml", "--json").stdout
    assert printed == files["result.json"].decode()
    result = json.loads(printed)
    assert result["provenance"]["fingerprint"] == assessment.fingerprint
    assert assessment.fingerprint in files["README.txt"].decode()
    assert_matches(result["value"], json.loads((CASES / "interview.json").read_text(encoding="utf-8"))["value"])


def test_the_manifest_covers_every_other_file_and_the_bytes_repeat(assessment, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    files = bundled(assessment, tmp_path / "audit.zip", short=True)
    manifest = files.pop("SHA256SUMS").decode().splitlines()
    assert manifest == [f"{hashlib.sha256(content).hexdigest()}  {name}" for name, content in files.items()]
    assert files["answers-evidence/platform-review.txt"] == (CASES / "evidence" / "platform-review.txt").read_bytes()
    bundled(assessment, tmp_path / "again.zip", short=True)
    assert (tmp_path / "again.zip").read_bytes() == (tmp_path / "audit.zip").read_bytes()


@pytest.mark.parametrize(("option", "hidden", "kept"), [("notes", "Remark", "Person"), ("names", "Person", "Remark")])
def test_what_is_left_out_is_in_no_file_in_any_version(assessment, tmp_path, option, hidden, kept):
    files = bundled(assessment, tmp_path / "audit.zip", **{option: False})
    words = every_word(files)
    assert [f"{version}{hidden}" in words for version in ("Early", "Late")] == [False, False]
    assert [f"{version}{kept}" in words for version in ("Early", "Late")] == [True, True]
    path = (NOTES if option == "notes" else NAMES)[0]
    changes = [(entry["old"], entry["new"]) for entry in json.loads(files["history.json"]) if entry["path"] == path]
    assert changes == [(None, "(withheld)"), ("(withheld)", "(withheld)")]


def test_evidence_that_has_changed_stops_the_export_and_keeps_the_old_bundle(tmp_path):
    (source := tmp_path / "memo.txt").write_bytes(b"as attached")
    unfinished = firm({}).edited(edits.attach("Q1", file_evidence(source)))
    source.write_bytes(b"since changed")
    (tmp_path / "audit.zip").write_bytes(b"the old bundle")
    with pytest.raises(InputError, match=r"memo\.txt.*changed"):
        write_bundle(unfinished, tmp_path / "audit.zip", ReportOptions(), force=True)
    assert {path.name for path in tmp_path.iterdir()} == {"memo.txt", "audit.zip"}
    assert (tmp_path / "audit.zip").read_bytes() == b"the old bundle"


def test_evidence_is_streamed(tmp_path):
    size = 40_000_000
    (source := tmp_path / "recording.bin").write_bytes(random.Random(1).randbytes(size))
    unfinished = firm({}).edited(edits.attach("Q1", file_evidence(source)))
    tracemalloc.start()
    try:
        write_bundle(unfinished, tmp_path / "audit.zip", ReportOptions(short=True))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < size / 2 < size < (tmp_path / "audit.zip").stat().st_size
