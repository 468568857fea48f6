"""The page and its charts as a real browser lays them out."""

import html
import json
import os
import re
import shutil
import subprocess
from importlib.resources import files
from pathlib import Path

import pytest

from aitg_tui.report.charts.lettering import FONTS
from aitg_tui.report.compose import build_document
from aitg_tui.report.formats.html import render_html
from aitg_tui.report.options import ReportOptions
from tests.report.drawings import FIRMS, drawings, faults
from tests.report.firms import awkward, troubled

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")


def measured(folder, body, expression):
    """The value of a JavaScript expression, once a local page with this body has loaded."""
    script = f"onload = () => document.body.textContent = JSON.stringify({expression})"
    page = folder / "page.html"
    page.write_text(f"<!DOCTYPE html><meta charset=utf-8><script>{script}</script><body>{body}", encoding="utf-8")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    options = ["--headless", "--disable-gpu", "--no-first-run", f"--user-data-dir={folder / 'profile'}"]
    command = [CHROMIUM, *options, *OFFLINE, *as_root, "--dump-dom", page.as_uri()]
    dom = subprocess.run(command, capture_output=True, check=True, encoding="utf-8", timeout=120).stdout
    return json.loads(html.unescape(re.search(r"<body>(.*)</body>", dom, re.DOTALL)[1]))


def lettered_in(family):
    """A style that sets the charts in this font. Source Sans Pro is loaded from the product's own copy."""
    folder = Path(str(files("font_source_sans_pro"))) / "files"
    faces = [
        f"@font-face {{font-family: 'Source Sans Pro'; font-weight: {weight}; src: url('{(folder / name).as_uri()}')}}"
        for weight, name in ((400, "SourceSansPro-Regular.ttf"), (600, "SourceSansPro-Semibold.ttf"))
    ]
    return f"<style>{''.join(faces)} svg {{font-family: {family}, sans-serif}}</style>"


@pytest.mark.parametrize("family", [FONTS, "'Source Sans Pro'", "Arial, 'Liberation Sans'", "'DejaVu Sans', Verdana"])
def test_labels_neither_collide_nor_clip_in_a_narrow_a_usual_or_a_wide_font(tmp_path, family):
    svgs = [svg for key in FIRMS for svg in drawings(key)]
    # A line's box is taller than its letters, by up to a point at each end.
    boxes = """[...document.querySelectorAll('svg')].map(svg => [
        [...svg.querySelectorAll('text')].map(text => {
            const {x, y, width, height} = text.getBBox()
            return [text.textContent, x, y + 1, x + width, y + height - 1]
        }), svg.width.baseVal.value, svg.height.baseVal.value])"""
    charts = measured(tmp_path, lettered_in(family) + "".join(svgs), boxes)
    assert len(charts) == len(svgs)
    assert [fault for chart in charts for fault in faults(*chart)] == []


def test_the_page_fits_a_phone_and_a_desktop_with_legible_charts(tmp_path):
    documents = [build_document(make(), ReportOptions()) for make in (troubled, awkward)]
    pages = [render_html(document) for document in documents]
    widths = (360, 700, 1280)
    frames = [f'<iframe width={width} srcdoc="{html.escape(page)}"></iframe>' for page in pages for width in widths]
    layout = """[...document.querySelectorAll('iframe')].map(({contentDocument: page}) => ({
        overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
        scales: [...page.querySelectorAll('svg')]
            .map(svg => svg.clientWidth / svg.viewBox.baseVal.width).filter(Boolean),
    }))"""
    results = measured(tmp_path, "".join(frames), layout)
    assert [result["overflow"] for result in results] == [0] * len(frames)
    assert {len(result["scales"]) for result in results} == {len(list(each.charts())) for each in documents}
    assert all(min(result["scales"]) > 0.85 for result in results)
