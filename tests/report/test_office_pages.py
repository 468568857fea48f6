"""Word files and slides as LibreOffice lays them out."""

import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from aitg_tui.report.brand.profile import Brand
from aitg_tui.report.document import Document, Paragraph, Section
from aitg_tui.report.formats.slides import render_slides
from aitg_tui.report.formats.word import render_word
from tests.report import office
from tests.report.reading import pdf_pages, squeezed
from tests.report.showcase import lengthy, ordinary

SOFFICE, PDFTOTEXT = shutil.which("soffice"), shutil.which("pdftotext")
pytestmark = pytest.mark.skipif(not (SOFFICE and PDFTOTEXT), reason="LibreOffice and pdftotext are needed")

_LOSSES = Paragraph(" ".join(f"{'i' * (index % 9 + 1)} −$2.56M" for index in range(100)))
LOSSES = Document("Firm", "", [], [Section("losses", "Losses", [_LOSSES])])


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pages")
    files = {
        "report.docx": render_word(ordinary())[0],
        "losses-in-word.docx": render_word(LOSSES)[0],
        "losses-on-slides.pptx": render_slides(LOSSES),
        "lengthy.pptx": render_slides(lengthy()),
        "narrow.pptx": render_slides(lengthy(), Brand(slides_template=office.old_deck(folder))),
    }
    for name, content in files.items():
        # LibreOffice would hide an overflow by shrinking the text, which PowerPoint does only once it is edited.
        office.rewritten(content, folder / name, ("ppt/slide", b"<a:normAutofit/>", b"<a:noAutofit/>"))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [SOFFICE, profile, "--headless", "--convert-to", "pdf", *files]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
    return folder


def test_words_contents_give_the_page_of_each_section(folder):
    _, contents, *_ = pages = pdf_pages((folder / "report.pdf").read_bytes())
    for _, section in ordinary().numbered():
        page = int(
            re.search(
                rf"{re.escape(squeezed(section.title))}\.+(\d+)", "\n".join(map(squeezed, contents.splitlines()))
            )[1]
        )
        assert squeezed(section.title) in squeezed(pages[page - 1])


@pytest.mark.parametrize("name", ["lengthy", "narrow"])
def test_every_word_on_a_slide_lies_within_a_shape(name, folder):
    listing = subprocess.run([PDFTOTEXT, "-bbox", f"{name}.pdf", "-"], cwd=folder, check=True, capture_output=True)
    pages = ElementTree.fromstring(listing.stdout).findall(".//{*}page")
    slides = office.slides_of((folder / f"{name}.pptx").read_bytes())
    for number, (page, slide) in enumerate(zip(pages, slides, strict=True), start=1):
        shapes = [[emus / 12700 for emus in (s.left, s.top, s.width, s.height)] for s in slide.shapes]
        for word in page:
            left, top, right, bottom = (float(word.get(edge)) for edge in ("xMin", "yMin", "xMax", "yMax"))
            # pdftotext's box is the whole font's, and so taller than any letter.
            blank = 0.15 * (bottom - top)
            margins = (
                min(left - x, top + blank - y, x + width - right, y + height - bottom + blank)
                for x, y, width, height in shapes
            )
            assert max(margins) > -1, (number, word.text)


@pytest.mark.parametrize("name", ["losses-in-word", "losses-on-slides"])
def test_a_loss_never_leaves_its_sign_on_the_line_before(name, folder):
    text = "".join(pdf_pages((folder / f"{name}.pdf").read_bytes()))
    assert text.count("2.56M") == 100
    assert not re.search(r"−\s*\n", text)
