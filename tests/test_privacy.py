"""A marker in every text field, its old values, the login name and the folder: which outputs hold which?

The fields come from walking the model and the outputs from the tables of formats, so new ones are covered.
"""

import io
import json
import re
import shutil
import zipfile
from contextlib import closing
from typing import Annotated, get_args, get_origin

import pypdf
import pytest

from aitg_tui.assessment import edits
from aitg_tui.assessment.assessment import Assessment, trait_of
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.assessment.redaction import private_mark
from aitg_tui.assessment.traits import Trait, table_in
from aitg_tui.intake.load import load
from aitg_tui.report.formats.writers import DOCUMENT_FORMATS, FORMATS
from aitg_tui.store.editor import Editor
from aitg_tui.store.files import create, history_of
from tests.store.helpers import document, sound, sql
from tests.support import firm, run

LOGIN, FOLDER, CHOICE, ERASED = "zqloginqz", "zqfolderqz", "zqchoiceqz", "zqerasedqz"
PEOPLE = ("0001-zqhashaqz", "0002-zqhashbqz")
REMOVED = "0003-zqhashcqz"
OPEN, PRIVATE, ONCE_PRIVATE = QUESTIONS = ("Q1", "Q5", "Q9")
KEYS = {"respondents": (*PEOPLE, REMOVED), "direct": ("APR", "OAC"), "commentary": ("conclusion", "DIM")}
NOT_FREE_TEXT = {"industry", "currency", "tier"}


def is_text(annotation):
    return (get_args(annotation)[0] if get_origin(annotation) is Annotated else annotation) is str


def text_paths(model, prefix=""):
    for name, about in model.model_fields.items():
        table, keyed = table_in(about)
        places = [f"{prefix}{name}.{key}" for key in KEYS.get(name, QUESTIONS)] if keyed else [prefix + name]
        if table and name not in ("instrument", "calibration", "evidence"):
            for place in places:
                yield from text_paths(table, f"{place}.")
        elif name not in NOT_FREE_TEXT and is_text(get_args(about.annotation)[1] if keyed else about.annotation):
            yield from places


PATHS = list(text_paths(Assessment))
NOTES = [path for path in PATHS if Trait.NOTE in trait_of(path)]
NAMES = [path for path in PATHS if Trait.PERSON in trait_of(path)]
PRIVATES = [path for path in PATHS if private_mark(path) and {PRIVATE, "OAC"} & set(path.split("."))]
ONCE_PRIVATES = [path for path in PATHS if private_mark(path) and ONCE_PRIVATE in path.split(".")]
EVIDENCE = {"zqtitleqz", "zqlinkqz", "zqfilenameqz", "zqcontentqz"}


def marker(path, version):
    return f"zq{version}{PATHS.index(path)}qz"


def markers(paths, versions=("old", "new")):
    return {marker(path, version) for path in paths for version in versions}


IDENTITIES = markers(NAMES) | {LOGIN} | {key.partition("-")[2] for key in KEYS["respondents"]}
NEVER = markers(PRIVATES) | markers(ONCE_PRIVATES, ["old"]) | {FOLDER, CHOICE, ERASED}
HISTORY = markers(PATHS, ["old"]) | markers([path for path in PATHS if REMOVED in path]) | {LOGIN}


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    folder = tmp_path_factory.mktemp(FOLDER)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LOGNAME", LOGIN)
        create(
            path := folder / "firm.aitg", firm(1, financials={"payroll": "30%"}, targets=dict.fromkeys(QUESTIONS, 3))
        )
        with closing(Editor(path)) as editor:
            votes = {
                f"respondents.{key}.answers.{question}": vote
                for key, vote in zip(KEYS["respondents"], (0, 3, 1), strict=True)
                for question in QUESTIONS
            }
            editor.edit({path: marker(path, "old") for path in PATHS} | votes)
            editor.edit({"direct.APR.score": 3, "direct.OAC.score": 3})
            editor.edit({private_mark(path): True for path in PRIVATES + ONCE_PRIVATES})
            editor.edit({path: marker(path, "new") for path in PATHS})
            editor.edit({private_mark(path): None for path in ONCE_PRIVATES})
            editor.edit(edits.remove_respondent(editor.assessment, REMOVED))
            # A question that does not apply shows less, so that marker moves to one of its own.
            reasons = {path: None for path in PATHS if path.endswith(".not_applicable")}
            editor.edit(reasons | edits.not_applicable("Q2", marker(f"answers.{OPEN}.not_applicable", "new")))
            erased = document(folder, ERASED.encode(), "draft.txt")
            for item in (
                text_evidence("reference", "Audit zqtitleqz"),
                text_evidence("url", "https://example.com/zqlinkqz"),
                document(folder, b"zqcontentqz", "zqfilenameqz.txt"),
                erased,
            ):
                editor.edit(edits.attach(OPEN, item))
            editor.edit(edits.detach(editor.assessment, OPEN, erased.key))
            editor.remember("respondent", CHOICE)
    return path


def readable(content):
    """The bytes, and all that is packed in them."""
    yield content
    if content.startswith(b"PK\x03\x04"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            for name in archive.namelist():
                yield from readable(archive.read(name))
    elif content.startswith(b"%PDF"):
        reader = pypdf.PdfReader(io.BytesIO(content))
        yield repr((reader.metadata, reader.outline)).encode()
        yield from (re.sub(r"[\s\u00ad\u200b-]", "", page.extract_text()).encode() for page in reader.pages)


def found_in(*contents):
    texts = (part.replace(b"\0", b"").lower() for content in contents for part in readable(content))
    return {match.decode() for text in texts for match in re.findall(rb"zq[a-z]+\d*qz", text)}


def written(tmp_path, *arguments, ending):
    """The markers in all that the command writes, the files' names included."""
    result = run(*arguments, "-o", tmp_path / "out" / f"out{ending}")
    assert result.exit_code == 0, result.stderr
    files = [file for file in (tmp_path / "out").rglob("*") if file.is_file()]
    return found_in(*(file.name.encode() for file in files), *(file.read_bytes() for file in files))


def test_the_walk_finds_each_kind_of_text():
    assert {"answers.Q5.note", "answers.Q5.reason", "direct.OAC.note", f"respondents.{PEOPLE[0]}.notes.Q5"} <= {
        *PRIVATES
    }
    assert {"plan.Q1.owner", f"respondents.{REMOVED}.address"} <= {*NAMES}
    assert {"company.name", "commentary.conclusion.text", "answers.Q1.claim"} <= {*PATHS}


def test_the_search_finds_every_marker_in_the_file_itself(marked):
    assert found_in(marked.read_bytes()) >= markers(PATHS) | IDENTITIES | EVIDENCE | {CHOICE}


FLAGS = {(): set(), ("--no-notes",): markers(NOTES), ("--no-names",): IDENTITIES}
FLAGS[("--no-notes", "--no-names")] = markers(NOTES) | IDENTITIES
every_choice = pytest.mark.parametrize("flags", FLAGS, ids=" ".join)


@pytest.mark.parametrize("flags", [(), ("--no-notes", "--no-names")], ids=" ".join)
@pytest.mark.parametrize("ending", FORMATS)
def test_a_report(marked, tmp_path, ending, flags):
    found = written(tmp_path, "report", marked, *flags, ending=ending)
    assert marker("company.name", "new") in found
    assert found & (NEVER | FLAGS[flags] | (set() if ending == ".zip" else HISTORY)) == set()
    if not flags and ending != ".pptx":
        assert marker(f"answers.{OPEN}.note", "new") in found


@pytest.mark.parametrize(("flag", "kept"), [("--no-notes", NAMES), ("--no-names", NOTES)])
def test_a_bundle_keeps_the_history_of_what_is_not_left_out(marked, tmp_path, flag, kept):
    found = written(tmp_path, "report", marked, flag, "--short", ending=".zip")
    assert found & (NEVER | FLAGS[(flag,)]) == set()
    assert found >= markers(set(kept) - {*PRIVATES, *ONCE_PRIVATES})


@every_choice
@pytest.mark.parametrize(("command", "ending"), [("export", ".toml"), ("export", ".json"), ("share", ".aitg")])
def test_a_copy_holds_all_of_today_that_is_not_left_out_and_nothing_else(marked, tmp_path, command, ending, flags):
    original = load(marked).assessment
    today = found_in(original.model_dump_json().encode()) | EVIDENCE
    found = written(tmp_path, command, marked, *flags, ending=ending)
    keys = IDENTITIES - markers(NAMES)
    assert found & (NEVER | FLAGS[flags] | HISTORY) == set()
    assert found - keys == today - NEVER - FLAGS[flags] - keys
    assert run("score", tmp_path / "out" / f"out{ending}", "--json").stdout.count(original.fingerprint) == 1


def test_private_notes_are_exported_only_when_asked_for_by_name(marked, tmp_path):
    assert "private notes" in run("export", marked, "-o", tmp_path / "plain.toml").stdout
    found = written(tmp_path, "export", marked, "--private-notes", ending=".toml")
    assert found >= markers([path for path in PRIVATES if REMOVED not in path], ["new"])
    assert load(tmp_path / "out" / "out.toml").assessment.answer(PRIVATE).private
    assert run("export", marked, "-o", tmp_path / "both.toml", "--private-notes", "--no-notes").exit_code == 2


@pytest.mark.parametrize("flags", [("--no-evidence",), ("--no-notes", "--no-names", "--no-evidence")], ids=" ".join)
def test_a_shared_copy_has_the_same_figures_and_no_past(marked, tmp_path, flags, monkeypatch):
    monkeypatch.setenv("LOGNAME", LOGIN)
    assert written(tmp_path, "share", marked, *flags, ending=".aitg") & (NEVER | HISTORY | EVIDENCE) == set()
    copy = tmp_path / "out" / "out.aitg"
    ours, theirs = (json.loads(run("score", file, "--json").stdout) for file in (marked, copy))
    for key in ("scores", "feasibility", "trajectory", "risk", "value", "simulation", "provenance"):
        assert theirs[key] == ours[key]
    assert {(entry.who, entry.old) for entry in history_of(sound(copy))} == {("shared copy", None)}
    assert sql(copy, "SELECT * FROM state") == sql(copy, "SELECT * FROM files") == []


@pytest.mark.parametrize(("name", "cause"), [("firm.aitg", "own file"), ("copy.toml", "End the name")])
def test_sharing_never_replaces_the_original(marked, name, cause):
    before, result = marked.read_bytes(), run("share", marked, "-o", marked.with_name(name), "--force")
    assert (result.exit_code, cause in result.stderr, marked.read_bytes()) == (2, True, before)


def printed(*arguments):
    result = run(*arguments, env={"COLUMNS": "400"})
    assert result.exit_code == 0, result.stderr
    return found_in(result.output.encode()) - {FOLDER}


@pytest.mark.parametrize("form", [(), ("--json",)], ids=" ".join)
@pytest.mark.parametrize(
    "command", ["score", "plan", "levers", "target", "verify", f"explain {PRIVATE}", "explain OAC", "explain AITG"]
)
def test_what_a_command_prints(marked, command, form):
    name, *rest = command.split()
    assert printed(name, marked, *rest, *form) & (NEVER | HISTORY) == set()


@pytest.mark.parametrize("form", [("--dry-run",), ("--json",)], ids=" ".join)
@pytest.mark.parametrize("private_side", ["source", "target"])
def test_an_import_shows_no_private_note_that_it_passes_over(marked, tmp_path, form, private_side):
    original = load(marked).assessment
    others = {path: "Another note" for path in PRIVATES if path in original.fields}
    create(other := tmp_path / "other.aitg", original.edited(others | dict.fromkeys(map(private_mark, others))))
    own = shutil.copyfile(marked, tmp_path / "own.aitg")
    source, target = (own, other) if private_side == "source" else (other, own)
    assert printed("import", source, "--into", target, *form) & NEVER == set()


@pytest.mark.parametrize("flags", [(), ("--respondent", "The CFO")], ids=" ".join)
def test_a_private_note_stays_private_in_the_file_that_imports_it(marked, tmp_path, flags):
    original = load(marked).assessment
    alone = original.edited({path: None for path in original.fields if path.startswith("respondents.")})
    create(source := tmp_path / "source.aitg", alone if flags else original)
    create(target := tmp_path / "target.aitg", firm({}))
    printed("import", source, "--into", target, *flags)
    assert marker(f"answers.{PRIVATE}.note", "new") in found_in(target.read_bytes())
    assert written(tmp_path, "export", target, ending=".toml") & NEVER == set()


def test_a_private_note_stays_private_in_the_next_round(marked, tmp_path):
    printed("reassess", marked, "-o", later := tmp_path / "later.aitg")
    assert written(tmp_path, "share", later, ending=".aitg") & NEVER == set()


@pytest.mark.parametrize("ending", [*DOCUMENT_FORMATS, ".csv", ".xlsx"])
def test_a_portfolio(marked, tmp_path, ending):
    found = written(tmp_path, "portfolio", marked.parent, ending=ending)
    assert marker("company.name", "new") in found
    assert found & (NEVER | HISTORY | markers(NOTES) | IDENTITIES) == set()
