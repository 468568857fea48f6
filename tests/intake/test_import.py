import json
from contextlib import closing

import pytest

from aitg_tui.assessment import edits
from aitg_tui.common.errors import InputError
from aitg_tui.intake.importing.merge import import_into, plan_import
from aitg_tui.intake.load import load
from aitg_tui.store.editor import Editor
from aitg_tui.store.files import create, evidence_chunks, read_assessment, stored_files
from tests.intake.sheets import ANSWERS, FLAGS, URL, given_in, long_rows, write_csv
from tests.store.helpers import verify
from tests.support import EXAMPLE, firm, run


@pytest.fixture
def target(tmp_path):
    create(tmp_path / "firm.aitg", firm({"Q1": 1}))
    return tmp_path / "firm.aitg"


def edit(path, changes):
    with closing(Editor(path)) as editor:
        editor.edit(changes(editor.assessment) if callable(changes) else changes)


def labels(path):
    return [person.label for _, person in sorted(read_assessment(path).respondents.items())]


def test_a_new_file_holds_the_answers_and_the_evidence_files(tmp_path):
    (tmp_path / "review.txt").write_bytes(b"reviewed")
    source = write_csv(tmp_path / "a.csv", long_rows(evidence={"Q1": "review.txt", "Q2": "TBD", "Q8": "Minutes"}))
    result = run("import", source, "--into", tmp_path / "new.aitg", *FLAGS)
    (tmp_path / "review.txt").unlink()
    assessment, faults = verify(tmp_path / "new.aitg")
    assert (given_in(assessment), faults, assessment.answer("Q8").claim) == (ANSWERS, [], "Minutes")
    assert b"".join(evidence_chunks(assessment, *stored_files(assessment))) == b"reviewed"
    assert "29 answers, 1 item of evidence and 1 claim" in result.stdout
    assert "'TBD' is not evidence" in result.stdout


def test_the_assessors_answers_are_kept_and_listed(target, tmp_path):
    edit(target, {**edits.answer("Q2", None), "answers.Q3.note": "Mine"})
    source = write_csv(tmp_path / "a.csv", [["Revenue", "9B"], *long_rows(note={"Q3": "Theirs"})])
    kept = json.loads(run("import", source, "--into", target, "--json").stdout)["kept"]
    assert {item["field"]: (item["kept"], item["offered"]) for item in kept} == {
        "financials.revenue": (6e9, 9e9),
        "answers.Q1.response": (1, 4),
        "answers.Q2.response": (None, 0),
        "answers.Q3.note": ("Mine", "Theirs"),
    }
    assert given_in(read_assessment(target)) == {key: value for key, value in ANSWERS.items() if key != "Q2"} | {
        "Q1": 1
    }


@pytest.mark.parametrize("heading", ["Email", "Timestamp", "Team"])
def test_importing_again_doubles_nobody_even_after_a_renaming(target, tmp_path, heading):
    rows = [[heading, *ANSWERS], *([f"person {n}", *ANSWERS.values()] for n in range(3))]
    import_into(target, [write_csv(tmp_path / "a.csv", rows[:3])])
    edit(target, lambda assessment: {f"respondents.{min(assessment.respondents)}.name": "CFO"})
    assert not import_into(target, [write_csv(tmp_path / "copy.csv", rows[:3], ";")]).changes
    import_into(target, [write_csv(tmp_path / "later.csv", rows)])
    assert len(labels(target)) == 3


def test_an_export_of_the_file_brings_nothing_new(target, tmp_path):
    rows = [["Name", *ANSWERS, "Q1 evidence"], ["CFO", *ANSWERS.values(), URL], ["", *ANSWERS.values(), "Minutes"]]
    import_into(target, [write_csv(tmp_path / "a.csv", rows)])
    run("export", target, "-o", tmp_path / "out.toml")
    plan = import_into(target, [tmp_path / "out.toml"])
    assert (plan.changes, plan.kept) == ({}, [])


def test_several_unnamed_sheets_are_respondents(tmp_path):
    sources = [write_csv(tmp_path / f"{n}.csv", long_rows({"Q1": n, "Q2": 0})) for n in (4, 0, 1)]
    run("import", *sources, "--into", tmp_path / "new.aitg", *FLAGS)
    assert labels(tmp_path / "new.aitg") == ["4", "0", "1"]
    assert given_in(read_assessment(tmp_path / "new.aitg")) == {"Q1": 1, "Q2": 0}


def test_a_one_person_sheet_takes_a_name_and_a_role(target, tmp_path):
    (tmp_path / "b.toml").write_text("[answers]\nQ2 = 3", encoding="utf-8")
    run("import", write_csv(tmp_path / "a.csv", long_rows()), "--into", target, "--respondent", "A", "--role", "CFO")
    run("import", tmp_path / "b.toml", "--into", target, "--role", "CTO")
    assert labels(target) == ["A (CFO)", "CTO"]
    assert list(read_assessment(target).answers) == ["Q1"]
    two = write_csv(tmp_path / "two.csv", [ANSWERS, ANSWERS.values(), ANSWERS.values()])
    assert run("import", two, "--into", target, "--respondent", "B").exit_code == 2


def test_a_bad_source_or_a_dry_run_changes_nothing(target, tmp_path):
    before, good = target.read_bytes(), write_csv(tmp_path / "good.csv", long_rows())
    bad = write_csv(tmp_path / "bad.csv", long_rows(ANSWERS | {"Q9": "lots"}))
    for into in (target, tmp_path / "new.aitg"):
        result = run("import", good, bad, tmp_path / "gone.csv", "--into", into, *FLAGS)
        assert (result.exit_code, "row 10" in result.stderr, "gone.csv" in result.stderr) == (2, True, True)
        assert "dry run" in run("import", good, "--into", into, *FLAGS, "--dry-run").stdout
    assert run("import", target, "--into", target).exit_code == 2
    assert (target.read_bytes(), (tmp_path / "new.aitg").exists()) == (before, False)


def test_an_accepted_claim_and_a_changed_tier_survive_another_import(target, tmp_path):
    source = write_csv(tmp_path / "a.csv", long_rows(evidence={"Q1": URL, "Q8": "Board minutes"}))
    import_into(target, [source])
    edit(target, lambda assessment: edits.accept_claim(assessment, "Q8"))
    (key, item), *_ = read_assessment(target).evidence_for("Q1").items()
    edit(target, {f"evidence.{key}": item.model_copy(update={"tier": "A"})})
    assert not import_into(target, [source]).changes


def test_another_aitg_file_brings_its_evidence_in_one_edit(target, tmp_path):
    create(tmp_path / "other.aitg", load(EXAMPLE).assessment)
    with closing(Editor(target)) as editor:
        before = editor.assessment
        plan = plan_import(before, [tmp_path / "other.aitg"])
        assert "another firm" in plan.notices[0]
        editor.edit(plan.changes, staged=plan.stage(editor))
        assessment, faults = verify(target)
        assert ([item.name for item in stored_files(assessment)], faults) == (["data-platform-review.txt"], [])
        editor.undo()
        assert not before.changes_to(editor.assessment)


@pytest.mark.parametrize(
    "text",
    [
        "[direct]\nDIM = { score = 9, tier = 'A' }",
        "[direct]\nPAC = { score = 9, tier = 'A' }",
        "[company]\ncurrency = 'JPY'\nusd_rate = 0.007\n[financials]\nebitda = '90B'",
    ],
)
def test_nothing_is_taken_that_would_change_what_a_set_field_means(tmp_path, text):
    (tmp_path / "a.toml").write_text(text, encoding="utf-8")
    plan = plan_import(firm({"Q1": 1}, direct={"PAC": {"score": 8}}), [tmp_path / "a.toml"])
    assert not plan.changes
    assert len(plan.kept) > 1


def test_a_cover_in_another_currency_does_not_lend_its_amounts(tmp_path):
    source = write_csv(tmp_path / "a.csv", [["Currency", "USD"], ["usd_rate", 1], *long_rows()])
    plan = plan_import(firm({}, company={"currency": "EUR"}), [source])
    assert plan.result.company.usd_rate is None


def test_the_target_must_be_an_aitg_file(tmp_path):
    with pytest.raises(InputError, match=r"End the name with \.aitg"):
        import_into(tmp_path / "firm.toml", [EXAMPLE])
