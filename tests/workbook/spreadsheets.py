"""Reading workbooks, and having LibreOffice calculate them afresh."""

import io
import shutil
import subprocess
from functools import lru_cache

import openpyxl
import pytest
from openpyxl.utils import rows_from_range

from aitg_tui.report.options import ReportOptions
from aitg_tui.report.workbook import workbook_bytes

SOFFICE = shutil.which("soffice")
needs_libreoffice = pytest.mark.skipif(not SOFFICE, reason="LibreOffice (soffice) is needed to recalculate workbooks")

# Without this setting, LibreOffice keeps the values that a file brings.
ALWAYS_RECALCULATE = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop>
</item>
</oor:items>
"""


def exported(assessment, **options):
    return workbook_bytes(assessment, ReportOptions(**options))


def opened(content, *, values=True):
    return _values(content) if values else openpyxl.load_workbook(io.BytesIO(content))


@lru_cache(50)
def _values(content):
    """Tests only read these, and loading is slow."""
    return openpyxl.load_workbook(io.BytesIO(content), data_only=True)


def named(workbook, name):
    [(title, cells)] = workbook.defined_names[name].destinations
    return [workbook[title][place] for row in rows_from_range(cells.replace("$", "")) for place in row]


def value(workbook, name):
    [cell] = named(workbook, name)
    return cell.value


def all_cells(workbook):
    return [cell for sheet in workbook for row in sheet.iter_rows() for cell in row if cell.value is not None]


def with_inputs(content, inputs):
    """`inputs` gives values by name, or by name and place within that range."""
    workbook, edited = opened(content, values=False), io.BytesIO()
    for key, new in inputs.items():
        name, index = key if isinstance(key, tuple) else (key, 0)
        cell = named(workbook, name)[index]
        assert cell.data_type != "f", f"{name} is not an input"
        cell.value = new
    workbook.save(edited)
    return edited.getvalue()


def recalculated(contents, folder):
    """One run of LibreOffice for all of them."""
    profile = folder / "profile"
    (profile / "user").mkdir(parents=True)
    (profile / "user" / "registrymodifications.xcu").write_text(ALWAYS_RECALCULATE, encoding="utf-8")
    paths = {key: folder / f"{number}.xlsx" for number, key in enumerate(contents)}
    for key, path in paths.items():
        path.write_bytes(contents[key])
    command = [SOFFICE, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", "xlsx"]
    subprocess.run([*command, "--outdir", folder / "out", *paths.values()], check=True, capture_output=True)
    return {key: (folder / "out" / path.name).read_bytes() for key, path in paths.items()}
