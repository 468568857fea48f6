import errno
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.parse import unquote

import pytest

from aitg_tui.common.errors import InputError
from aitg_tui.report.formats.writers import FORMATS, write_report
from aitg_tui.report.options import ReportOptions
from tests.report.firms import FEW_DRAWS
from tests.report.reading import pdf_pages, rendered
from tests.support import EXAMPLE, ROOT, firm

FIRM = firm(2, parameters=FEW_DRAWS)
SHORT = ReportOptions(short=True)
STARTS = {".md": b"# Test Freight", ".html": b"<!DOCTYPE html>", ".pdf": b"%PDF"}
MAIN_PARTS = {
    ".docx": "word/document.xml",
    ".pptx": "ppt/presentation.xml",
    ".xlsx": "xl/workbook.xml",
    ".zip": "README.txt",
}


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("ending", FORMATS)
def test_the_ending_picks_the_format_and_only_force_replaces_a_file(ending, tmp_path):
    path = tmp_path / f"report{ending.upper()}"
    path.write_bytes(b"mine")
    with pytest.raises(InputError, match="--force"):
        write_report(FIRM, path, SHORT)
    assert contents(tmp_path) == {path: b"mine"}
    assert write_report(FIRM, path, SHORT, force=True) == []
    if ending in STARTS:
        assert path.read_bytes().startswith(STARTS[ending])
    else:
        with zipfile.ZipFile(path) as archive:
            assert MAIN_PARTS[ending] in archive.namelist()


def test_an_unknown_ending_is_refused_with_the_choices(tmp_path):
    with pytest.raises(InputError, match=r"report\.odt.*\.md \(Markdown\), \.html"):
        write_report(FIRM, tmp_path / "report.odt")


def test_the_charts_folder_holds_just_what_the_markdown_links_to(tmp_path):
    path = tmp_path / "Q3 (draft).md"
    for options, charts in ((ReportOptions(), 9), (SHORT, 1)):
        write_report(FIRM, path, options, force=True)
        elements = rendered(path.read_text(encoding="utf-8")).elements
        linked = {tmp_path / unquote(attributes["src"]) for tag, attributes in elements if tag == "img"}
        assert linked == set((tmp_path / "Q3 (draft)-charts").iterdir())
        assert len(linked) == charts


def test_a_disk_that_fills_midway_leaves_the_old_report_whole(tmp_path, monkeypatch):
    write_report(FIRM, tmp_path / "report.md", SHORT)
    before, write, written = contents(tmp_path), Path.write_bytes, []

    def filling(path, content):
        written.append(write(path, content))
        if len(written) == 2:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", filling)
    with pytest.raises(InputError, match="the disk is full"):
        write_report(firm(1, parameters=FEW_DRAWS), tmp_path / "report.md", SHORT, force=True)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("ending", [".md", ".html", ".pdf"])
def test_notes_and_names_can_be_left_out(ending, tmp_path):
    private = {"answers.Q1.note": "Quince", "respondents.a.name": "Medlar", "respondents.a.role": "Damson"}
    assessment, path = FIRM.edited({**private, "respondents.a.answers.Q1": 0}), tmp_path / f"report{ending}"
    for kept in (True, False):
        write_report(assessment, path, ReportOptions(notes=kept, names=kept), force=True)
        content = path.read_bytes()
        text = "".join(pdf_pages(content)) if ending == ".pdf" else content.decode("utf-8")
        assert [word in text for word in private.values()] == [kept] * 3


def modules_loaded_by(*arguments):
    program = "import sys, aitg_tui.cli as cli; cli.aitg(sys.argv[1:], standalone_mode=False); print(*sys.modules)"
    command = [sys.executable, "-c", program, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, check=True, capture_output=True, encoding="utf-8").stdout.split()


def test_the_help_names_every_format_and_loads_none():
    printed = modules_loaded_by("report", "--help")
    assert all(ending in " ".join(printed) for ending in FORMATS)
    assert not {"numpy", "pydantic", "docx", "pptx", "typst", "jinja2"} & set(printed)


def test_the_short_markdown_report_loads_no_scipy(tmp_path):
    assert "scipy" not in modules_loaded_by("report", EXAMPLE, "--short", "-o", tmp_path / "short.md")
