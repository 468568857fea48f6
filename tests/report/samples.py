"""Writes the sample reports: python -m tests.report.samples"""

import os
import sys
from dataclasses import replace
from unittest import mock

from aitg_tui.intake.load import load
from aitg_tui.report.brand.profile import UNBRANDED
from aitg_tui.report.formats.writers import FORMATS, write_report
from aitg_tui.report.options import ReportOptions
from tests.support import MID_SIZED, ROOT

FOLDER = ROOT / "reports" / "samples"
SAMPLES = {f"brackenridge{ending}": ReportOptions() for ending in FORMATS}
SAMPLES["brackenridge-short.pdf"] = ReportOptions(short=True)
# The body alone keeps these two small.
SAMPLES |= {f"brackenridge{ending}": ReportOptions(sections=("body",)) for ending in (".pdf", ".docx")}
EPOCH = "1795176000"  # 2026-11-20, two days after the example's interview


def write_sample(name, folder):
    with mock.patch.dict(os.environ, SOURCE_DATE_EPOCH=EPOCH):
        return write_report(
            load(MID_SIZED).assessment, folder / name, replace(SAMPLES[name], brand=UNBRANDED), force=True
        )


if __name__ == "__main__":
    for name in SAMPLES:
        for warning in write_sample(name, FOLDER):
            print(warning, file=sys.stderr)
        print(FOLDER / name)
