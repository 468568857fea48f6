"""The samples say what the product says today.

Bytes would differ with typst's layout and with numpy's random stream, so the words must be the same and the figures
close. The headline figures, which no simulation touches, must be exact.
"""

import re
import zipfile

import pytest
from python_calamine import CalamineWorkbook

from aitg_tui.intake.load import load
from aitg_tui.planning.plan import saved_plan
from aitg_tui.scoring.scorecard import scorecard_of
from tests.report.office import slides_text, word_text
from tests.report.reading import Page, pdf_pages, rendered
from tests.report.samples import FOLDER, SAMPLES, write_sample
from tests.support import MID_SIZED

STALE = "Run: python -m tests.report.samples"
NUMBER = re.compile(r"\d[\d,]*(?:\.\d+)?")


def text_of(path):
    if path.suffix == ".pdf":
        return "\n".join(pdf_pages(path.read_bytes()))
    if path.suffix in (".docx", ".pptx"):
        return (word_text if path.suffix == ".docx" else slides_text)(path.read_bytes())
    if path.suffix == ".xlsx":
        with CalamineWorkbook.from_path(path) as book:
            rows = [row for name in book.sheet_names for row in book.get_sheet_by_name(name).to_python()]
        return "\n".join(" ".join(f"{cell:.4f}" if type(cell) is float else str(cell) for cell in row) for row in rows)
    if path.suffix == ".zip":
        with zipfile.ZipFile(path) as bundle:
            return "\n".join(bundle.namelist())
    text = path.read_text(encoding="utf-8")
    return (rendered(text) if path.suffix == ".md" else Page(text)).text


def lines_of(text):
    """Each line's wording and its figures. They are sorted, as two simulated shares may swap places."""
    lines = [(NUMBER.sub("#", line), NUMBER.findall(line)) for line in text.splitlines()]
    return sorted(lines, key=lambda line: line[0])


def close(old, new):
    last_place = 10 ** -len(old.partition(".")[2])
    return float(old.replace(",", "")) == pytest.approx(float(new.replace(",", "")), rel=0.05, abs=3 * last_place)


@pytest.mark.parametrize("name", SAMPLES)
def test_the_sample_is_current_and_small(name, tmp_path):
    assert write_sample(name, tmp_path) == []
    kept, fresh = text_of(FOLDER / name), text_of(tmp_path / name)
    assert (FOLDER / name).stat().st_size < 600_000
    if name.endswith(".pdf"):
        assert set(re.findall(r"[^\W\d]+", kept)) == set(re.findall(r"[^\W\d]+", fresh)), STALE
    else:
        assert [wording for wording, _ in lines_of(kept)] == [wording for wording, _ in lines_of(fresh)], STALE
        for (wording, old), (_, new) in zip(lines_of(kept), lines_of(fresh), strict=True):
            assert all(map(close, old, new)), f"{wording}: {old} is now {new}. {STALE}"
    if name.endswith((".md", ".html", ".pdf", ".docx")):
        assessment = load(MID_SIZED).assessment
        plan = saved_plan(scorecard_of(assessment))
        exact = [assessment.fingerprint, *map(plan.case.rough, (plan.case.one_off_cost, plan.case.npv))]
        assert [figure for figure in exact if figure not in kept] == [], STALE


def test_the_markdown_sample_has_its_charts():
    elements = rendered((FOLDER / "brackenridge.md").read_text(encoding="utf-8")).elements
    linked = {FOLDER / attributes["src"] for tag, attributes in elements if tag == "img"}
    assert linked == set((FOLDER / "brackenridge-charts").iterdir())
