"""The assessor's words in a report, and the short report's fixed room."""

import subprocess
import sys

import pytest

import aitg_tui
from aitg_tui.assessment.edits import not_applicable
from aitg_tui.planning.commentary import stamped
from aitg_tui.report.compose import build_document
from aitg_tui.report.document import Bullets, OwnWords
from aitg_tui.report.formats.pdf import render_pdf
from aitg_tui.report.options import ReportOptions
from aitg_tui.report.sections.own_words import typed_parts
from aitg_tui.store import files
from tests.report.firms import LONG_NAME, reworded
from tests.report.reading import pdf_pages
from tests.report.subjects import brackenridge, contested, report_on, text_of
from tests.support import EXAMPLE, QUESTIONS, ROOT, run

WRAPPED = "This line was wrapped by an editor in the middle of a sentence, by"
CHANGED = "The figures have changed since"


@pytest.mark.parametrize(
    ("typed", "parts"),
    [
        ("One.\n\nTwo.\r\nThree.", ["One.", "Two.", "Three."]),
        ("Do this:\n- a\n* b\n• c\n•d\nDone.", ["Do this:", ["a", "b", "c", "d"], "Done."]),
        (f"{WRAPPED}\nMarch.", [f"{WRAPPED} March."]),
        ("- Start in\n  March.\n\n- Stop.", [["Start in March.", "Stop."]]),
        ("  - Indented\n  Not part of it", [["Indented"], "Not part of it"]),
        ("-5% is the margin.\n*Really*", ["-5% is the margin.", "*Really*"]),
        (f"1. {WRAPPED}\n2. Next", [f"1. {WRAPPED}", "2. Next"]),
        ("-\n \n", []),
    ],
)
def test_typed_text_becomes_paragraphs_and_bullets(typed, parts):
    found = typed_parts(typed)
    assert [[item.text for item in part.items] if isinstance(part, Bullets) else part.text for part in found] == parts


@pytest.mark.parametrize("short", [False, True])
def test_own_words_lead_and_are_set_apart(short):
    first, second, *_ = report_on("brackenridge", short).sections
    assert [type(block) for block in first.blocks] == [OwnWords, OwnWords]
    assert [block.label for block in first.blocks] == ["The assessor's conclusion", "The assessor's recommendations"]
    assert second.key == "summary"
    assert "Brackenridge did most of what it planned" in first.slides[0].title


def test_stale_words_are_marked_in_a_draft_and_always_warned_of():
    saved = stamped(brackenridge())
    assert build_document(saved, ReportOptions(short=True)).warnings == []
    changed = saved.edited({"answers.Q1.response": 1})
    draft, final = (
        build_document(changed.edited({"engagement.status": status}), ReportOptions(sections=("body",)))
        for status in ("draft", "final")
    )
    assert f"{CHANGED} this was written. Then: score 3.50; 4.50 with the plan." in text_of(*draft.sections)
    assert CHANGED not in text_of(*final.sections)
    assert draft.warnings == final.warnings
    names = ["conclusion", "recommendations", "comment on Data infrastructure"]
    assert [warning.partition(". ")[0] for warning in final.warnings] == [f"{CHANGED} you wrote the {n}" for n in names]


def test_the_command_and_the_api_warn_of_stale_words(tmp_path):
    path = tmp_path / "firm.aitg"
    files.create(path, stamped(brackenridge()).edited({"plan.Q2.cost": "900k"}))
    assert f"{CHANGED} you wrote the conclusion" in run("report", path, "--short", "-o", tmp_path / "a.md").stderr
    with pytest.warns(UserWarning, match=CHANGED):
        aitg_tui.write_report(aitg_tui.load(path), tmp_path / "b.md", short=True)


def crowded(assessment, words):
    changes = {"company.name": LONG_NAME, "engagement.prepared_for": LONG_NAME, "financials.budget": "1k"}
    changes |= {"company.currency": "CHF", "financials.payroll": "95%", "financials.revenue": "20B"}
    for key in ("conclusion", "recommendations"):
        changes |= {f"commentary.{key}.text": words, f"commentary.{key}.written_for": "other figures; " * 60}
    for key in ("Q3", "Q4", "Q7", "Q10", "Q16", "Q17", "Q22", "Q23"):
        changes |= not_applicable(key, "It does not apply, for many reasons. " * 20)
    for key in QUESTIONS:
        changes |= {f"targets.{key}": 4, f"plan.{key}.action": "Do a great deal. " * 40, f"plan.{key}.owner": LONG_NAME}
    return assessment.edited(changes)


@pytest.mark.parametrize(
    ("base", "words"),
    [(contested, "A long conclusion. " * 400), (reworded, "- Short.\n" * 200), (contested, "意思決定の自動化。" * 400)],
    ids=["prose", "bullets", "wide letters"],
)
def test_the_short_report_is_two_pages_with_any_content(base, words):
    document = build_document(crowded(base(), words), ReportOptions(short=True))
    assert len(pdf_pages(render_pdf(document)[0])) == 2
    assert "This continues in the full report." in text_of(document.sections[0])
    assert sum("only the start of your" in warning for warning in document.warnings) == 2


def test_the_short_report_does_not_load_scipy(tmp_path):
    script = (
        "import sys, aitg_tui; aitg_tui.write_report(aitg_tui.load(sys.argv[1]), sys.argv[2], short=True);"
        "sys.exit('scipy.stats' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, EXAMPLE, tmp_path / "short.md"], check=True, cwd=ROOT)
