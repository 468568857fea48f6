"""The audit bundle: the report with everything that a third party needs to get the same figures."""

import hashlib
import json
import zipfile
from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.assessment.redaction import private_notes_of
from aitg_tui.common import clock
from aitg_tui.common.files import whole_file
from aitg_tui.common.text import listed
from aitg_tui.intake.answer_sheet.writing import sheet_files
from aitg_tui.report.compose import build_document
from aitg_tui.report.document import Document
from aitg_tui.report.formats.html import render_html
from aitg_tui.report.formats.pdf import render_pdf
from aitg_tui.report.options import ReportOptions, redacted
from aitg_tui.report.workbook import workbook_bytes
from aitg_tui.scoring.result import result_of
from aitg_tui.scoring.standing import standing_of
from aitg_tui.store.sharing import redacted_history

SHEET = "answers.toml"
MANIFEST = "SHA256SUMS"
_EARLIEST_ZIP_TIME = (1980, 1, 1, 0, 0, 0)
_PRIVATE_FILE = 0o100600 << 16
_UNIX = 3

_GUIDE = f"""
Contents
  report.pdf, report.html  The report.
  model.xlsx               The calculation, as a live workbook.
  {SHEET}             Every input that was scored. It names the evidence files in answers-evidence/.
  result.json              Every figure, unrounded.
  history.json             Who changed which input, and when. Empty unless the source was an .aitg file.
  {MANIFEST}               The SHA-256 of each of these.

To check it, unpack it and run, with the version of aitg that is named above:
  sha256sum --check {MANIFEST}
  aitg score {SHEET} --json

The second command prints what result.json holds. The checksums show damage in transit. They are no
signature: to rule out tampering, compare {MANIFEST} with a copy that you had from the assessor.
"""


def _readme(assessment: Assessment, document: Document, options: ReportOptions) -> str:
    lines = [f"Audit bundle: {document.title}", "", *(f"{label}: {text}" for label, text in document.provenance)]
    left_out = []
    if not options.notes:
        left_out.append("notes")
    elif private_notes_of(assessment):
        left_out.append("private notes")
    if not options.names:
        left_out.append("the names of respondents and plan owners")
    if left_out:
        lines += [f"Withheld, with no effect on any figure: {listed(left_out)}"]
    return "\n".join([*lines, _GUIDE])


def _json(data: object) -> bytes:
    """As `--json` prints it, so that the two can be compared byte for byte."""
    return (json.dumps(data, indent=2, allow_nan=False) + "\n").encode("ascii")


def _add(archive: zipfile.ZipFile, name: str, chunks: Iterable[bytes]) -> str:
    """Streams one file in, and gives its line of the manifest."""
    now = clock.now()
    info = zipfile.ZipInfo(
        name, max((now.year, now.month, now.day, now.hour, now.minute, now.second), _EARLIEST_ZIP_TIME)
    )
    info.create_system, info.external_attr = _UNIX, _PRIVATE_FILE
    # Evidence can be huge, and is mostly compressed already.
    info.compress_type = zipfile.ZIP_STORED if "/" in name else zipfile.ZIP_DEFLATED
    digest = hashlib.sha256()
    with archive.open(info, "w") as file:
        for chunk in chunks:
            digest.update(chunk)
            file.write(chunk)
    return f"{digest.hexdigest()}  {name}\n"


def write_bundle(assessment: Assessment, path: Path, options: ReportOptions, *, force: bool = False) -> list[str]:
    """Returns warnings for the user. Evidence that fails its hash stops the export, and leaves no file."""
    shown, document = redacted(assessment, options), build_document(assessment, options)
    brand = options.chosen_brand()
    pdf, warnings = render_pdf(document, brand)
    history = redacted_history(assessment, notes=options.notes, names=options.names)
    contents = {
        "README.txt": _readme(assessment, document, options).encode("utf-8"),
        "report.pdf": pdf,
        "report.html": render_html(document, brand).encode("utf-8"),
        "model.xlsx": workbook_bytes(assessment, options),
        "result.json": _json(result_of(standing_of(shown))),
        "history.json": _json([asdict(entry) for entry in history]),
    }
    with whole_file(path, force=force) as draft, zipfile.ZipFile(draft, "w") as archive:
        manifest = [_add(archive, name, [content]) for name, content in contents.items()]
        manifest += [_add(archive, name, chunks) for name, chunks in sheet_files(shown, SHEET)]
        _add(archive, MANIFEST, ["".join(manifest).encode("utf-8")])
    return [*document.warnings, *warnings]
